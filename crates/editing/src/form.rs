//! What the controls need to know: of the keys, and of one text, valid or not.

use serde::Serialize;
use steadyline_model::laws;
use steadyline_scenario::spelling::{number, same_name};
use steadyline_scenario::text::listed;
use steadyline_scenario::{Draft, Item, Key, Place, Scenario, Shape, Target};

use crate::edit::{gain_owner, gain_users};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub enum ControlKind {
    Number,
    Gain,
    Laws,
    Word,
    Sweep,
    Text,
}

/// One of a key's words.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Choice {
    word: &'static str,
    title: &'static str,
    takes_gain: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct KeyInfo {
    name: &'static str,
    label: &'static str,
    symbol: &'static str,
    help: &'static str,
    words: &'static [&'static str],
    choices: Vec<Choice>,
    slider: Option<[f64; 3]>,
    /// Whether it can have a value for each processor.
    each: bool,
    /// Whether it always shows a row for each.
    rows: bool,
    /// Whether it changes what is computed.
    model: bool,
    control: Option<ControlKind>,
    /// `main`, `map`, or the title of a fold.
    place: Option<&'static str>,
}

/// Every key, in the order of the form.
pub fn keys() -> Vec<KeyInfo> {
    let rank = |key: &Key| key.spec().place.map_or(u8::MAX, |(_, rank)| rank);
    let mut keys = vec![];
    for key in Key::ALL {
        keys.insert(keys.partition_point(|other| rank(other) <= rank(key)), *key);
    }
    keys.into_iter().map(key_info).collect()
}

fn key_info(key: Key) -> KeyInfo {
    let spec = key.spec();
    let control = match spec.shape {
        _ if key == Key::Kappa => ControlKind::Gain,
        _ if spec.slider.is_some() => ControlKind::Number,
        Shape::Laws => ControlKind::Laws,
        Shape::Sweep | Shape::Axis => ControlKind::Sweep,
        Shape::One => ControlKind::Word,
        _ => ControlKind::Text,
    };
    let choice = |(&word, &title): (&&'static str, &&'static str)| {
        let takes_gain =
            spec.shape == Shape::Laws && laws::ALL.iter().any(|law| law.name() == word && law.has_gain());
        Choice { word, title, takes_gain }
    };
    KeyInfo {
        name: spec.name,
        label: spec.label,
        symbol: spec.symbol,
        help: spec.help,
        words: spec.words,
        choices: spec.words.iter().zip(spec.titles).map(choice).collect(),
        slider: spec.slider,
        each: key.per_processor(),
        rows: key.per_processor() && matches!(spec.place, Some((Place::Main, _))),
        model: key.is_model(),
        control: spec.place.map(|_| control),
        place: spec.place.map(|(place, _)| match place {
            Place::Main => "main",
            Place::Map => "map",
            Place::Fold(title) => title,
        }),
    }
}

/// Why a control does nothing.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Override {
    pub text: String,
    /// Counted from 0, if it concerns only one.
    pub processor: Option<usize>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Field {
    pub name: &'static str,
    pub text: String,
    /// Whether the text itself has the key.
    pub given: bool,
    pub items: Vec<String>,
    /// What each item stands for.
    pub numbers: Vec<Option<f64>>,
    /// The names that a formula may use, if the key takes one.
    pub vocabulary: Option<String>,
    /// Its formulas as they were read.
    pub echo: Option<String>,
    pub overridden: Option<Override>,
    /// What the control acts on, where that is not all that its label suggests.
    pub scope: Option<String>,
}

/// `typed` is the text as it came, and `draft` the same in clean form if it is valid.
pub fn field(key: Key, typed: &Draft, draft: &Draft, scenario: Option<&Scenario>) -> Field {
    let (spec, values) = (key.spec(), scenario.map(Scenario::values));
    let items = draft.items(key);
    let mut numbers = values.filter(|_| spec.slider.is_some()).map_or(vec![], |values| values.numbers(key));
    numbers.resize(items.len(), None);
    let echo = values.zip(spec.formula).and_then(|(values, names)| {
        let echo =
            |item: &Item| if let Item::Formula(formula) = item { formula.echo(names) } else { item.text() };
        let has_formula = values[key].items.iter().any(|item| matches!(item, Item::Formula(_)));
        has_formula.then(|| values[key].items.iter().map(echo).collect::<Vec<_>>().join("; "))
    });
    let mut field = Field {
        name: spec.name,
        text: draft.get(key).into(),
        given: typed.given(key).is_some(),
        vocabulary: spec.formula.map(|names| names.vocabulary(draft.processors())),
        overridden: overridden(key, draft),
        scope: None,
        items,
        numbers,
        echo,
    };
    if key == Key::Kappa {
        show_own_gain(&mut field, draft);
    }
    field
}

fn show_own_gain(field: &mut Field, draft: &Draft) {
    let users = gain_users(draft);
    let names = |own: bool| {
        let names: Vec<String> =
            users.iter().filter(|user| user.own.is_some() == own).map(|user| user.law.short.into()).collect();
        listed(&names, "and")
    };
    match gain_owner(draft).and_then(|owner| owner.own) {
        Some(own) => {
            // A mistake stays in view.
            if same_name(&field.text, "auto") || number(&field.text).is_some_and(|gain| gain >= 0.0) {
                (field.numbers, field.items, field.text) = (vec![number(&own)], vec![own.clone()], own);
            }
            field.scope = (users.len() > 1)
                .then(|| format!("For {} alone; {} stays at κ*.", names(true), names(false)));
        }
        None if field.overridden.is_none() && users.iter().any(|user| user.own.is_some()) => {
            field.scope = Some(format!("For {} alone; a gain under Laws overrides it.", names(false)));
        }
        None => {}
    }
}

fn overridden(key: Key, draft: &Draft) -> Option<Override> {
    let whole = |text: &str| Some(Override { text: text.into(), processor: None });
    let (varied, values) = draft.get(Key::Vary).split_once(':').unwrap_or_default();
    let has_owner = key == Key::Kappa && gain_owner(draft).is_some();
    match (key, Target::find(varied).filter(|target| target.key == key && !has_owner)) {
        (_, Some(target)) => Some(Override {
            text: format!("Vary overrides {}: it runs {}.", target.symbol(), values.replace(',', ", ")),
            processor: target.processor,
        }),
        (Key::Kappa, _) if gain_users(draft).is_empty() => whole("None of these laws uses the gain."),
        (Key::Kappa, _) if !has_owner && gain_users(draft).iter().all(|user| user.own.is_some()) => {
            whole("Each law has a gain of its own, under Laws.")
        }
        (Key::Epsilon, _) if !same_name(draft.get(Key::QueueModel), "smooth") => {
            whole("Only smooth queues use it.")
        }
        (Key::Flux, _) if !same_name(draft.get(Key::Density), "none") => {
            whole("The initial density overrides it.")
        }
        _ => None,
    }
}
