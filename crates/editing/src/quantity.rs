//! The unit that a time or a rate is shown in. A bare number that is typed over it is in that unit too.

use steadyline_scenario::spelling::number;
use steadyline_scenario::{Dimension, Draft, Key, Unit, Units};

/// `6 min` as the text of its number and its unit.
pub fn split(text: &str) -> Option<(&str, Unit)> {
    let before = text.trim().trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = Unit::find(&text.trim()[before.len()..])?;
    let amount = before.trim_end().trim_end_matches('/').trim_end();
    number(amount).map(|_| (amount, unit))
}

/// What follows a number of this dimension in a link: `min` or `/h`.
pub fn suffix(unit: Option<Unit>, dimension: Dimension) -> String {
    match (unit, dimension) {
        (Some(unit), Dimension::Time) => unit.symbol().into(),
        (Some(unit), Dimension::Rate) => format!("/{}", unit.symbol()),
        _ => String::new(),
    }
}

/// The unit of a key's slider: the first that its values carry, or else the scenario's.
pub fn unit_of(draft: &Draft, units: Units, key: Key) -> Option<Unit> {
    let own = units.time.and_then(|_| draft.items(key).iter().find_map(|item| Some(split(item)?.1)));
    own.or(if key.dimension() == Dimension::Rate { units.rate } else { units.time })
}

/// An item as its field shows it. Where the scenario has a unit, a time or a rate always names one.
pub fn shown(item: &str, dimension: Dimension, time: Option<Unit>) -> String {
    let bare = || number(item).and(time).map(|unit| (item, unit));
    match (split(item).or_else(bare), dimension) {
        (Some((amount, unit)), Dimension::Time) => format!("{amount} {}", unit.symbol()),
        (Some((amount, unit)), Dimension::Rate) if !item.contains(' ') => {
            format!("{amount}/{}", unit.symbol())
        }
        _ => item.into(),
    }
}

/// `text`, typed over the value `old` of a key, with the unit that the reader saw there.
pub fn typed_over(draft: &Draft, key: Key, old: &str, text: &str) -> String {
    let unit = match split(old) {
        Some((_, unit)) => Some(unit),
        None if number(old).is_some() => None,
        None => unit_of(draft, draft.units(), key),
    };
    match number(text) {
        Some(_) => format!("{}{}", text.trim(), suffix(unit, key.dimension())),
        None => text.into(),
    }
}
