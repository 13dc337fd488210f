//! What the form is made of, whatever the scenario: each key's control, and where it stands.

use serde::Serialize;
use steadyline_catalogue::{Msg, msg, say};
use steadyline_model::laws;
use steadyline_scenario::{Key, Shape, Target};

use crate::effect;
use crate::laws::STARTERS;
use crate::paste::COLUMNS;
use crate::sweep::offering;

/// The folds under "More settings". Every key of the model is in one.
pub(crate) const FOLDS: [(Msg, &[Key]); 6] = {
    use Key::*;
    [
        (msg("Capacities and queues"), &[Capacity, Queue, Flux, Density, Speed, Length]),
        (msg("Laws and target"), &[Kappa, Laws, Inflow, Orders, Zeta, Target, Vary]),
        (msg("Routes, breakdowns and delay"), &[Routes, Breakdowns, Delay, Disturbance]),
        (msg("Stations, times and units"), &[Names, ProcessingTime, Unit, Horizon, Warmup, Judge]),
        (msg("Random failures"), &[Uptime, Repair, Seed, Histories, History]),
        (msg("Weights and grid"), &[Eta, EtaQueue, FluxWeight, QueueWeight, QueueModel, Epsilon, Cells, Cfl]),
    ]
};

/// These are in view while the map is.
pub(crate) const MAP_KEYS: [Key; 3] = [Key::MapX, Key::MapY, Key::MapValue];

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub enum ControlKind {
    Number,
    Gain,
    History,
    Parameter,
    Laws,
    Formula,
    Word,
    Sweep,
    List,
    Stations,
}

/// One of a key's words.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Choice {
    word: &'static str,
    title: String,
    takes_gain: bool,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct KeyInfo {
    pub name: String,
    /// For a law or a parameter of the reader's own, its bare name.
    short_name: String,
    label: String,
    symbol: &'static str,
    help: String,
    words: Vec<&'static str>,
    choices: Vec<Choice>,
    /// Whether it can have a value for each processor.
    each: bool,
    /// Whether it always shows a row for each.
    rows: bool,
    /// Whether it changes what is computed.
    pub model: bool,
    pub control: Option<ControlKind>,
    /// Of `vary` and the map's axes, those that offer it.
    pub sweeps: Vec<String>,
    /// How they write it.
    pub swept_as: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Fold {
    title: String,
    pub keys: Vec<String>,
}

/// A law to start from.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct StarterInfo {
    title: String,
    about: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct StationColumn {
    key: String,
    title: String,
    /// What an empty cell stands for, and what it shows for that.
    empty: &'static str,
    hint: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Controls {
    pub folds: Vec<Fold>,
    pub starters: Vec<StarterInfo>,
    pub columns: Vec<StationColumn>,
}

pub(crate) fn names(keys: &[Key]) -> Vec<String> {
    keys.iter().map(|key| key.name().into()).collect()
}

/// The keys of all folds, in their order.
pub(crate) fn folded() -> impl Iterator<Item = Key> {
    FOLDS.iter().flat_map(|(_, keys)| keys.iter().copied())
}

/// Every key that all scenarios have, in the order of the form.
pub fn keys() -> Vec<KeyInfo> {
    let others = Key::ALL.iter().copied().filter(|key| !folded().any(|other| other == *key));
    folded().chain(others).map(key_info).collect()
}

pub fn controls() -> Controls {
    let column = |key: Key| {
        let (empty, hint) = match key {
            Key::ProcessingTime => ("none", String::new()),
            Key::Uptime => ("never", say!("never")),
            _ => ("", String::new()),
        };
        StationColumn { key: key.name().into(), title: key.label(), empty, hint }
    };
    Controls {
        folds: FOLDS.iter().map(|(title, keys)| Fold { title: title.say(), keys: names(keys) }).collect(),
        starters: STARTERS
            .iter()
            .map(|one| StarterInfo { title: one.title.say(), about: one.about.say() })
            .collect(),
        columns: COLUMNS.map(column).into(),
    }
}

fn control(key: Key) -> Option<ControlKind> {
    Some(match (key, key.spec().shape) {
        (Key::Law(_), _) => ControlKind::Formula,
        (Key::Param(_), _) => ControlKind::Parameter,
        _ if !folded().chain(MAP_KEYS).any(|other| other == key) => return None,
        (Key::Kappa, _) => ControlKind::Gain,
        (Key::History, _) => ControlKind::History,
        (Key::Names, _) => ControlKind::Stations,
        _ if key.is_numeric() => ControlKind::Number,
        (_, Shape::Laws) => ControlKind::Laws,
        (_, Shape::Sweep | Shape::Axis) => ControlKind::Sweep,
        (_, Shape::One) => ControlKind::Word,
        _ => ControlKind::List,
    })
}

pub(crate) fn key_info(key: Key) -> KeyInfo {
    let (spec, control) = (key.spec(), control(key));
    let choice = |&word: &&'static str| {
        let takes_gain = key == Key::Laws && laws::ALL.iter().any(|law| law.name() == word && law.has_gain());
        Choice { word, title: effect::choice(key, word), takes_gain }
    };
    KeyInfo {
        name: key.name().into(),
        short_name: key.own_name().unwrap_or(key.name()).into(),
        label: key.label(),
        symbol: spec.symbol,
        help: key.help(),
        words: spec.words.into(),
        choices: spec.words.iter().filter(|_| control.is_some()).map(choice).collect(),
        each: key.per_processor(),
        rows: matches!(key, Key::Capacity | Key::Queue),
        model: key.is_model(),
        sweeps: names(offering(key)),
        swept_as: Target::from(key).short_name(),
        control,
    }
}
