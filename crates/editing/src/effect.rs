//! What an edit has done, above all to values that the reader did not touch.

use steadyline_catalogue::text::rounded;
use steadyline_catalogue::{say, say_count};
use steadyline_scenario::spelling::number;
use steadyline_scenario::{Dimension, Draft, Key, Target};

use crate::quantity;

/// Processors are counted from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    Set(Target, String),
    ZoomReset,
    CurvesShown,
    LawRuns,
    Added(usize),
    Removed(usize),
    BreaksDown { processor: usize, at: f64 },
    Repaired(usize),
    RouteAdded { from: usize, to: usize },
    RouteRemoved { from: usize, to: usize },
    ShareMoved { from: usize, to: usize, share: f64 },
    ExitMoved { from: usize, share: f64 },
    BreakdownsGone,
    Pasted(usize),
    ColumnIgnored(String),
    TotalIgnored,
}

/// How the keys that are `wanted` differ in `after`.
pub(crate) fn changes(before: &Draft, after: &Draft, wanted: &dyn Fn(Key) -> bool) -> Vec<Effect> {
    let mut effects = vec![];
    for key in after.keys().into_iter().filter(|key| wanted(*key)) {
        let (old, new) = (before.items(key), after.items(key));
        let changed: Vec<usize> = (0..new.len()).filter(|e| old.get(*e) != Some(&new[*e])).collect();
        match key {
            _ if old == new => {}
            Key::Zoom => effects.push(Effect::ZoomReset),
            Key::Hide => effects.push(Effect::CurvesShown),
            Key::Laws => effects.push(Effect::LawRuns),
            _ if !key.is_model() && !matches!(key, Key::MapX | Key::MapY) => {}
            _ if key.per_processor() && changed.len() < new.len() && changed.len() <= 2 => effects.extend(
                changed.iter().map(|&e| Effect::Set(Target { key, processor: Some(e) }, new[e].clone())),
            ),
            _ if new.iter().all(|item| *item == new[0]) => {
                effects.push(Effect::Set(key.into(), new[0].clone()))
            }
            _ => effects.push(Effect::Set(key.into(), new.join("; "))),
        }
    }
    effects
}

/// What the screen calls one of a key's words.
pub(crate) fn choice(key: Key, word: &str) -> String {
    match &*key.choice(word) {
        "none" => say!("none"),
        "never" => say!("never"),
        "series" => say!("in series"),
        title => title.into(),
    }
}

impl Effect {
    /// `before` and `after` are the scenarios on either side of the edit.
    pub fn say(&self, before: &Draft, after: &Draft) -> String {
        let (names, units) = (after.names(), after.units());
        let percent = |share: &f64| rounded(100.0 * share, 3);
        match self {
            Self::Set(target, text) => {
                let shown = quantity::shown(text, target.key.dimension(), units.time);
                let amount = quantity::split(text).map_or(&**text, |(amount, _)| amount);
                let value = match number(amount) {
                    Some(x) => shown.replacen(amount, &rounded(x, 6), 1),
                    None => choice(target.key, text),
                };
                let label = match target.processor.and_then(|e| names.given(e)) {
                    Some(name) => say!("{label} of {name}", label = target.key.label(), name = name),
                    None => target.label(),
                };
                say!("This also sets “{label}” to {value}.", label = label, value = value)
            }
            Self::ZoomReset => say!("The figures show all times again."),
            Self::CurvesShown => say!("The hidden curves are shown again."),
            Self::LawRuns => say!("This law now runs beside the others."),
            Self::Added(e) => say!("{name} is new.", name = names.label(*e)),
            Self::Removed(e) => say!("{name} is removed.", name = before.names().label(*e)),
            Self::BreaksDown { processor, at } => say!(
                "{name} breaks down at t = {time}. Move the cursor for another time.",
                name = names.label(*processor),
                time = units.written(*at, Dimension::Time, 6)
            ),
            Self::Repaired(e) => say!("The breakdowns of {name} are gone.", name = names.in_sentence(*e)),
            Self::RouteAdded { from, to } => {
                say!(
                    "There is now a route from {from} to {to}.",
                    from = names.in_sentence(*from),
                    to = names.in_sentence(*to)
                )
            }
            Self::RouteRemoved { from, to } => {
                say!(
                    "The route from {from} to {to} is removed.",
                    from = names.in_sentence(*from),
                    to = names.in_sentence(*to)
                )
            }
            Self::ShareMoved { from, to, share } => say!(
                "{from} now sends {percent} % to {to}.",
                from = names.label(*from),
                percent = percent(share),
                to = names.in_sentence(*to)
            ),
            Self::ExitMoved { from, share } => {
                say!(
                    "{from} now sends {percent} % out of the plant.",
                    from = names.label(*from),
                    percent = percent(share)
                )
            }
            Self::BreakdownsGone => say!("Its breakdowns went with it."),
            Self::Pasted(rows) => say_count!(*rows, "{count} row is pasted.", "{count} rows are pasted."),
            Self::TotalIgnored => say!("The row of totals is left out."),
            Self::ColumnIgnored(title) => say!("The column “{title}” is left out.", title = title),
        }
    }
}
