//! Edits as a field makes them: one value changes, and those that depend on it follow.

use steadyline_catalogue::text::{exact, round};
use steadyline_model::signal::{LARGEST, SMALLEST};
use steadyline_scenario::spelling::{number, same_name, split_list};
use steadyline_scenario::{Draft, Key, Shape, Target};

use crate::follow::{adopt_unit, follow};
use crate::refusal::Refusal;
use crate::{gain, quantity, scale};

/// The link after one edit, valid or not. Without a value, the key goes back to its preset.
pub fn edit(text: &str, name: &str, value: Option<&str>) -> Result<String, Refusal> {
    let mut draft = Draft::read(text)?;
    let target = Target::find(name).ok_or_else(|| Refusal::NoSuchKey(name.into()))?;
    match value {
        Some(value) => {
            set_alone(&mut draft, target, value);
            follow(&mut draft, target.key);
        }
        None => draft.remove(target.key),
    }
    Ok(draft.to_link())
}

/// Sets a value, and lets no other follow it.
pub(crate) fn set_alone(draft: &mut Draft, Target { key, processor }: Target, text: &str) {
    adopt_unit(draft, key, text);
    let old = draft.items(key).get(processor.unwrap_or(0)).cloned().unwrap_or_default();
    let text = &if key.is_model() { quantity::typed_over(draft, key, &old, text) } else { text.into() };
    match (key, processor) {
        (Key::Names, Some(e)) => set_name(draft, e, text),
        (_, Some(e)) => set_item(draft, key, e, text),
        (Key::Kappa, _) => gain::set(draft, text),
        (Key::Param(_), _) => set_parameter(draft, key, text),
        _ if key.spec().shape == Shape::Each => set_for_all(draft, key, text),
        _ => draft.set(key, text),
    }
}

/// The field for all processors is one for a single value, so a comma in it is a decimal comma if it can be.
fn set_for_all(draft: &mut Draft, key: Key, text: &str) {
    let reads = |text: &str| {
        let mut alone = Draft::default();
        alone.set(key, text);
        alone.values().is_ok()
    };
    let is_formula = || key.spec().formula.is_some() && reads(&format!("({text})"));
    if split_list(text).len() > 1 && (is_amount(text) || is_formula()) {
        set_items(draft, key, &[text.into()]);
    } else {
        draft.set(key, text);
    }
}

fn is_amount(text: &str) -> bool {
    number(text).is_some() || quantity::split(text).is_some()
}

fn set_item(draft: &mut Draft, key: Key, e: usize, text: &str) {
    let mut items = draft.items(key);
    // A word that stands for all processors gives way to the numbers that it stood for.
    if items.iter().all(|item| same_name(item, "auto") || same_name(item, "none")) {
        if items.get(e).is_some_and(|word| same_name(word, text)) {
            return;
        }
        let short = |x: f64| {
            if x == 0.0 && key != Key::FluxWeight { x } else { round(x, 6).clamp(SMALLEST, LARGEST) }
        };
        let numbers = draft.values().map(|values| match key {
            Key::ProcessingTime => scale::passages(&values),
            _ => values.numbers(key).into_iter().map(Option::unwrap_or_default).collect(),
        });
        items = numbers.unwrap_or_default().into_iter().map(|x| exact(short(x))).collect();
    }
    // One processor cannot be without a value, and the error for an empty place says what it takes.
    let text = if same_name(text, "none") { "" } else { text };
    match items.get_mut(e) {
        Some(item) => *item = text.into(),
        None => items.push(text.into()),
    }
    set_items(draft, key, &items);
}

/// Each item is one value, so a comma in it is a decimal comma.
pub(crate) fn set_items(draft: &mut Draft, key: Key, items: &[String]) {
    let single = |item: &String| match split_list(item).len() {
        1 => item.clone(),
        _ if is_amount(item) => item.replace(',', "."),
        _ if items.len() == 1 && key.spec().formula.is_some() => format!("({item})"),
        // In brackets, a list that was typed into one processor's field is refused as the one value that it should be.
        _ if items.len() == 1 || item.contains(';') => format!("({})", item.replace(';', ",")),
        _ => item.clone(),
    };
    draft.set_items(key, &items.iter().map(single).collect::<Vec<_>>());
}

/// The name of each processor; empty for one that has none.
pub(crate) fn names(draft: &Draft) -> Vec<String> {
    let names = draft.names();
    (0..draft.processors()).map(|e| names.given(e).unwrap_or_default().into()).collect()
}

pub(crate) fn set_names(draft: &mut Draft, names: &[String]) {
    match names.iter().all(String::is_empty) {
        true => draft.set(Key::Names, "none"),
        false => draft.set_items(Key::Names, names),
    }
}

fn set_name(draft: &mut Draft, e: usize, text: &str) {
    let mut names = names(draft);
    names.resize(names.len().max(e + 1), String::new());
    names[e] = text.trim().into();
    set_names(draft, &names);
}

/// A bare number keeps the range of the parameter's slider, which grows to take it in.
fn set_parameter(draft: &mut Draft, key: Key, text: &str) {
    let parts: Vec<String> = draft.get(key).split(':').map(String::from).collect();
    let amount = |text: &str| number(quantity::split(text).map_or(text, |(amount, _)| amount));
    match (&parts[..], amount(text)) {
        ([_, least, most], Some(x)) => {
            let least = if amount(least).is_some_and(|least| x < least) { text } else { least };
            let most = if amount(most).is_some_and(|most| x > most) { text } else { most };
            draft.set(key, &format!("{text}:{least}:{most}"));
        }
        _ => draft.set(key, text),
    }
}
