//! Edits as a form makes them: one field changes, and dependent values follow.

use steadyline_model::signal::{LARGEST, SMALLEST};
use steadyline_model::{laws, time_step};
use steadyline_scenario::spelling::{join_list, number, same_name, split_list};
use steadyline_scenario::text::{exact, round};
use steadyline_scenario::{Draft, Key, Shape, Target};

/// Sets a key, or one processor's value of it, and adjusts what would become invalid.
pub fn edit(draft: &mut Draft, Target { key, processor }: Target, text: &str) {
    match processor {
        Some(e) => set_item(draft, key, e, text),
        None if key == Key::Kappa => set_gain(draft, text),
        None if key.spec().shape == Shape::Each => set_for_all(draft, key, text),
        None => draft.set(key, text),
    }
    match key {
        Key::Capacity => lower_flux_to_capacity(draft),
        Key::Horizon => draft.set(Key::Zoom, "all"),
        Key::Laws | Key::Vary => draft.remove(Key::Hide),
        Key::Inflow => include_custom_law(draft),
        Key::QueueModel | Key::Cells | Key::Length | Key::Speed | Key::Cfl => raise_epsilon_to_step(draft),
        _ => {}
    }
}

/// The field for all processors is one for a single value, so a comma in it is a decimal comma if it can be.
fn set_for_all(draft: &mut Draft, key: Key, text: &str) {
    let reads = |text: &str| {
        let mut alone = Draft::default();
        alone.set(key, text);
        alone.values().is_ok()
    };
    let is_single = split_list(text).len() > 1 && (number(text).is_some() || reads(&format!("({text})")));
    if is_single && (key.spec().formula.is_some() || number(text).is_some()) {
        set_items(draft, key, &[text.into()]);
    } else {
        draft.set(key, text);
    }
}

fn set_item(draft: &mut Draft, key: Key, e: usize, text: &str) {
    let mut items = draft.items(key);
    // A word that stands for all processors gives way to the numbers that it stood for.
    if items.iter().all(|item| same_name(item, "auto") || same_name(item, "none")) {
        let short = |x: f64| {
            if x == 0.0 && key != Key::FluxWeight { x } else { round(x, 6).clamp(SMALLEST, LARGEST) }
        };
        let numbers = draft.values().map(|values| values.numbers(key)).unwrap_or_default();
        items = numbers.into_iter().map(|x| exact(short(x.unwrap_or_default()))).collect();
    }
    match items.get_mut(e) {
        Some(item) => *item = text.into(),
        None => items.push(text.into()),
    }
    set_items(draft, key, &items);
}

pub(crate) fn set_items(draft: &mut Draft, key: Key, items: &[String]) {
    let text = match items {
        // Alone in its list, an item with a decimal comma would be read as two.
        [only] if split_list(only).len() > 1 => number(only).map_or(format!("({only})"), exact),
        _ => join_list(items),
    };
    draft.set(key, &text);
}

/// A law of the list that takes a gain.
pub(crate) struct GainUser {
    pub place: usize,
    pub law: &'static laws::Description,
    pub own: Option<String>,
}

pub(crate) fn gain_users(draft: &Draft) -> Vec<GainUser> {
    let user = |(place, item): (usize, &String)| {
        let (name, own) =
            item.split_once(':').map_or((&**item, None), |(name, own)| (name, Some(own.trim().into())));
        let law = laws::ALL.iter().find(|law| law.has_gain() && same_name(law.name(), name.trim()))?;
        Some(GainUser { place, law: laws::describe(*law), own })
    };
    draft.items(Key::Laws).iter().enumerate().filter_map(user).collect()
}

/// The law whose own gain the gain's control stands for: the only one that has one, unless another law has been
/// given a number by the key `kappa`. A reader who sees "LF (κ = 0.5)" expects the slider to move that κ.
pub(crate) fn gain_owner(draft: &Draft) -> Option<GainUser> {
    let (mut owners, others): (Vec<_>, Vec<_>) =
        gain_users(draft).into_iter().partition(|user| user.own.is_some());
    let key_is_idle = others.is_empty() || number(draft.get(Key::Kappa)).is_none();
    owners.pop().filter(|_| owners.is_empty() && key_is_idle)
}

fn set_gain(draft: &mut Draft, text: &str) {
    let (gain, is_auto) = (number(text).filter(|gain| *gain >= 0.0), same_name(text.trim(), "auto"));
    // A mistake goes into the key itself, so that its message appears at this field.
    let Some(owner) = gain_owner(draft).filter(|_| gain.is_some() || is_auto) else {
        return draft.set(Key::Kappa, text);
    };
    let mut items = draft.items(Key::Laws);
    items[owner.place] =
        gain.map_or(owner.law.name.into(), |gain| format!("{}:{}", owner.law.name, exact(gain)));
    draft.set(Key::Laws, &join_list(&items));
    draft.set(Key::Kappa, "auto");
}

fn lower_flux_to_capacity(draft: &mut Draft) {
    let (mut fluxes, mut lowered) = (draft.items(Key::Flux), false);
    for (flux, capacity) in fluxes.iter_mut().zip(draft.items(Key::Capacity)) {
        if matches!((number(flux), number(&capacity)), (Some(f), Some(mu)) if f > mu && mu > 0.0) {
            (*flux, lowered) = (capacity, true);
        }
    }
    if lowered {
        set_items(draft, Key::Flux, &fluxes);
    }
}

fn include_custom_law(draft: &mut Draft) {
    let mut laws = draft.items(Key::Laws);
    if !laws.iter().any(|law| same_name(law, "custom")) {
        laws.push("custom".into());
        draft.set(Key::Laws, &join_list(&laws));
    }
}

pub(crate) fn raise_epsilon_to_step(draft: &mut Draft) {
    let Ok(values) = draft.values() else { return };
    let tau = time_step(&values.parameters());
    if values[Key::QueueModel].is("smooth") && values.number(Key::Epsilon, 0).is_some_and(|e| e < tau) {
        let short = round(tau, 2);
        draft.set(Key::Epsilon, &exact(if short >= tau { short } else { round(tau * 1.05, 2) }));
    }
}
