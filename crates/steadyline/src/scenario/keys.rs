//! Every key's name, default, rule and help. The parser, the form and the link follow from this table.

use super::spelling::same_name;
use crate::formula::Names;

/// A key of a scenario. The order is that of a link; view keys start at `Figures`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Key {
    Format,
    Preset,
    Capacity,
    Speed,
    Flux,
    Queue,
    Length,
    Cells,
    Horizon,
    Cfl,
    Eta,
    EtaQueue,
    FluxWeight,
    QueueWeight,
    Kappa,
    Laws,
    QueueModel,
    Epsilon,
    Zeta,
    Inflow,
    Disturbance,
    Vary,
    Figures,
    Scale,
    Zoom,
    Time,
    Hide,
    MapX,
    MapY,
    MapValue,
    MapSize,
    Theme,
    Controls,
}

/// How many values a key takes, and of what sort.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// One value.
    One,
    /// One value for all processors, or one for each.
    Each,
    /// Any number of values.
    List,
    /// Laws, each with an optional gain.
    Laws,
    /// `key:values`.
    Sweep,
    /// `key` or `key:from,to`.
    Axis,
    /// Names of keys.
    Keys,
}

/// The numbers a key takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numbers {
    None,
    Any,
    Positive,
    NonNegative,
    Whole,
    UpToOne,
    BelowOne,
    Resolution,
}

impl Numbers {
    pub(crate) fn allow(self, x: f64) -> bool {
        match self {
            Self::None => false,
            Self::Any => true,
            Self::Positive => x > 0.0,
            Self::NonNegative => x >= 0.0,
            Self::Whole => x >= 1.0 && x.fract() == 0.0,
            Self::UpToOne => x > 0.0 && x <= 1.0,
            Self::BelowOne => (0.0..1.0).contains(&x),
            Self::Resolution => (2.0..=128.0).contains(&x) && x.fract() == 0.0,
        }
    }

    pub(crate) fn rule(self) -> Option<&'static str> {
        Some(match self {
            Self::None => return None,
            Self::Any => "a number",
            Self::Positive => "a number above 0",
            Self::NonNegative => "a number of at least 0",
            Self::Whole => "a whole number of at least 1",
            Self::UpToOne => "a number above 0 and at most 1",
            Self::BelowOne => "a number from 0 to below 1",
            Self::Resolution => "a whole number from 2 to 128",
        })
    }
}

/// All that is known about one key.
#[derive(Debug)]
pub struct Spec {
    pub key: Key,
    pub name: &'static str,
    /// Other spellings, in lower case.
    pub aliases: &'static [&'static str],
    pub label: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
    /// Empty where the default depends on the processor.
    pub default: &'static str,
    pub shape: Shape,
    pub numbers: Numbers,
    pub words: &'static [&'static str],
    pub formula: Option<Names>,
    /// A slider's start, end and step. The keys that have one are the numeric keys.
    pub slider: Option<[f64; 3]>,
}

const fn key(key: Key, name: &'static str, default: &'static str, shape: Shape, numbers: Numbers) -> Spec {
    let (label, symbol, help) = ("", "", "");
    Spec {
        key,
        name,
        aliases: &[],
        label,
        symbol,
        help,
        default,
        shape,
        numbers,
        words: &[],
        formula: None,
        slider: None,
    }
}

impl Spec {
    const fn shown(self, label: &'static str, symbol: &'static str, help: &'static str) -> Self {
        Self { label, symbol, help, ..self }
    }
    const fn alias(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }
    const fn or(self, words: &'static [&'static str]) -> Self {
        Self { words, ..self }
    }
    const fn or_formula(self, names: Names) -> Self {
        Self { formula: Some(names), ..self }
    }
    const fn slide(self, from: f64, to: f64, step: f64) -> Self {
        Self { slider: Some([from, to, step]), ..self }
    }
}

use Numbers::{Any, BelowOne, NonNegative, Positive, Resolution, UpToOne, Whole};
use Shape::{Axis, Each, Keys, Laws, List, One, Sweep};

/// The keys, in the order of [`Key`].
pub static SPECS: [Spec; 33] = [
    key(Key::Format, "format", "1", One, Whole),
    key(Key::Preset, "preset", "comparison", One, Numbers::None).or(&super::presets::NAMES),
    key(Key::Capacity, "capacity", "6,4", List, Positive)
        .shown("Capacity", "μ", "The most that a processor takes in per unit of time.")
        .alias(&["mu", "μ"])
        .slide(0.5, 12.0, 0.1),
    key(Key::Speed, "speed", "1", Each, Positive)
        .shown("Speed", "v", "How fast product moves through a processor.")
        .alias(&["v"])
        .slide(0.1, 4.0, 0.05),
    key(Key::Flux, "flux", "", Each, NonNegative)
        .shown("Initial flux", "f", "The flux at t = 0: a number up to the capacity, full, or a formula in x.")
        .alias(&["f0"])
        .or(&["full"])
        .or_formula(Names::Place)
        .slide(0.0, 6.0, 0.1),
    key(Key::Queue, "queue", "", Each, NonNegative)
        .shown("Initial queue", "q", "Product that waits in front of a processor at t = 0.")
        .alias(&["q0"])
        .slide(0.0, 5.0, 0.05),
    key(Key::Length, "length", "0.5", One, Positive)
        .shown("Length", "l", "The length of every processor.")
        .alias(&["l"])
        .slide(0.1, 3.0, 0.05),
    key(Key::Cells, "cells", "50", One, Whole)
        .shown("Cells", "N", "Grid cells per processor. More cells also mean shorter steps.")
        .alias(&["n"])
        .slide(1.0, 800.0, 1.0),
    key(Key::Horizon, "horizon", "30", One, Positive)
        .shown("Horizon", "T", "The time at which the run ends.")
        .alias(&["t"])
        .slide(1.0, 100.0, 1.0),
    key(Key::Cfl, "cfl", "1", One, UpToOne)
        .shown("Courant number", "cfl", "Cells per step in the fastest processor. Below 1, profiles smear.")
        .slide(0.05, 1.0, 0.01),
    key(Key::Eta, "eta", "0.5", Each, Positive)
        .shown("Flux weight decay", "η", "How fast the weight of the flux in V falls along a processor.")
        .alias(&["η"])
        .slide(0.01, 3.0, 0.01),
    key(Key::EtaQueue, "eta_queue", "0.5", Each, Positive)
        .shown("Queue weight decay", "η̃", "How fast the weight of a queue in V falls with time.")
        .alias(&["η\u{303}", "η~", "ηqueue"])
        .slide(0.01, 3.0, 0.01),
    key(Key::FluxWeight, "flux_weight", "auto", Each, Positive)
        .shown("Flux weight", "p", "The weight at an inlet. With auto, it continues from the outlet before.")
        .or(&["auto"])
        .slide(0.05, 3.0, 0.05),
    key(Key::QueueWeight, "queue_weight", "1", Each, Positive)
        .shown("Queue weight", "c", "The weight of a queue in V at t = 0.")
        .slide(0.05, 5.0, 0.05),
    key(Key::Kappa, "kappa", "auto", One, NonNegative)
        .shown("Gain", "κ", "The share of the outflow that is fed back. With auto it is κ*, the most that is safe without queues.")
        .alias(&["κ"])
        .or(&["auto"])
        .slide(0.0, 1.5, 0.01),
    key(Key::Laws, "laws", "lf,mf", Laws, Numbers::None)
        .shown("Laws", "", "One run for each law. LF and MF can have a gain of their own.")
        .or(&["lf", "mf", "continuous", "custom"]),
    key(Key::QueueModel, "queue_model", "clamped", One, Numbers::None)
        .shown("Queue model", "", "How a queue releases product: as in the paper, conserving it exactly, or smoothed by ε.")
        .or(&["clamped", "conservative", "smooth"]),
    key(Key::Epsilon, "epsilon", "0.05", One, Positive)
        .shown("Smoothing", "ε", "The time scale of smooth queues; at least one time step.")
        .alias(&["ε"])
        .slide(0.01, 0.5, 0.01),
    key(Key::Zeta, "zeta", "0", One, BelowOne)
        .shown("Steady state", "ζ", "The target flux, as a share of the smallest capacity.")
        .alias(&["ζ"])
        .slide(0.0, 0.95, 0.01),
    key(Key::Inflow, "inflow", "0", One, Any)
        .shown("Your own law", "u", "The inflow under the custom law. f1 is the outflow of processor 1, q1 its queue.")
        .or_formula(Names::State)
        .slide(0.0, 10.0, 0.1),
    key(Key::Disturbance, "disturbance", "0", One, Any)
        .shown("Disturbance", "", "Added to the inflow under every law.")
        .or_formula(Names::Time)
        .slide(-2.0, 2.0, 0.05),
    key(Key::Vary, "vary", "none", Sweep, Numbers::None)
        .shown("Vary", "", "Runs every law once for each value of one key.")
        .or(&["none"]),
    key(Key::Figures, "figures", "lyapunov,ratio", List, Numbers::None).or(&super::view::FIGURE_NAMES),
    key(Key::Scale, "scale", "log", One, Numbers::None).or(&["log", "linear"]),
    key(Key::Zoom, "zoom", "all", List, NonNegative).or(&["all"]),
    key(Key::Time, "time", "none", One, NonNegative).or(&["none"]),
    key(Key::Hide, "hide", "none", List, Whole).or(&["bound", "none"]),
    key(Key::MapX, "map_x", "kappa:0,1.26", Axis, Numbers::None).shown("Across", "", ""),
    key(Key::MapY, "map_y", "capacity1:2,8.3", Axis, Numbers::None).shown("Up", "", ""),
    key(Key::MapValue, "map_value", "peak", One, Numbers::None)
        .shown("Colour by", "", "")
        .or(&["peak", "rate", "delivered"]),
    key(Key::MapSize, "map_size", "64", One, Resolution),
    key(Key::Theme, "theme", "auto", One, Numbers::None).or(&["auto", "light", "dark"]),
    key(Key::Controls, "controls", "auto", Keys, Numbers::None).or(&["auto", "all", "none"]),
];

impl Key {
    pub fn spec(self) -> &'static Spec {
        &SPECS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.spec().name
    }

    /// The key with this name or alias, however it is spelled.
    pub fn find(name: &str) -> Option<Self> {
        SPECS.iter().map(|spec| spec.key).find(|key| key.is_called(name))
    }

    pub(crate) fn is_called(self, name: &str) -> bool {
        let spec = self.spec();
        same_name(name, spec.name) || spec.aliases.iter().any(|alias| same_name(name, alias))
    }

    /// Whether the key can hold a value for each processor.
    pub fn per_processor(self) -> bool {
        self == Self::Capacity || self.spec().shape == Each
    }

    /// Whether the key changes what is computed, not only what is shown.
    pub fn is_model(self) -> bool {
        self > Self::Preset && self < Self::Figures
    }

    pub(crate) fn names(wanted: fn(&Spec) -> bool) -> Vec<&'static str> {
        SPECS.iter().filter(|spec| wanted(spec)).map(|spec| spec.name).collect()
    }
}

#[test]
fn every_key_finds_its_own_row() {
    for spec in &SPECS {
        assert_eq!(spec.key.name(), spec.name);
        for name in spec.aliases.iter().chain([&spec.name]) {
            assert_eq!(Key::find(name), Some(spec.key));
        }
    }
}
