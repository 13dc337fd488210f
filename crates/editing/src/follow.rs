//! Values that follow an edit, because it would otherwise be invalid or have no effect.

use steadyline_catalogue::text::{exact, round};
use steadyline_model::time_step;
use steadyline_scenario::spelling::same_name;
use steadyline_scenario::{Dimension, Draft, Figure, Judge, Key, Scenario};
use steadyline_study::judge;

use crate::quantity;
use crate::scale::{most_throughput, scale};

/// The share of the bottleneck's capacity that a target is lowered to.
const SAFE_LOAD: f64 = 0.9;

/// `key` has just been set.
pub fn follow(draft: &mut Draft, key: Key) {
    match key {
        Key::Horizon => draft.set(Key::Zoom, "all"),
        Key::Laws | Key::Vary => draft.remove(Key::Hide),
        Key::Figures => fit_map(draft),
        _ => {}
    }
    // In an assignment, the model's other keys are not the reader's to change.
    if draft.get(Key::Open) != "none" {
        return;
    }
    let is_set = !same_name(draft.get(key).trim(), "none");
    match key {
        Key::Capacity => lower_flux(draft),
        Key::Inflow => run_law(draft, "custom"),
        Key::Orders if is_set => run_law(draft, "hand"),
        Key::ProcessingTime if is_set => draft.remove(Key::Speed),
        Key::Zeta => draft.set(Key::Target, "none"),
        Key::Horizon => lower_warmup(draft),
        _ => {}
    }
    if matches!(key, Key::Capacity | Key::Routes) {
        lower_target(draft);
    }
    if matches!(key, Key::QueueModel | Key::Cells | Key::Length | Key::Speed | Key::Cfl | Key::ProcessingTime)
    {
        raise_epsilon(draft);
    }
}

/// The first time or rate that is typed with a unit gives the scenario one.
pub fn adopt_unit(draft: &mut Draft, key: Key, text: &str) {
    let lacks_one = draft.units().time.is_none() && draft.get(Key::Open) == "none";
    if let Some((_, unit)) =
        quantity::split(text).filter(|_| lacks_one && key.dimension() != Dimension::Plain)
    {
        draft.set(Key::Unit, unit.symbol());
    }
}

/// The map's defaults suit the paper's line. A running plant gets its own, once its map is shown.
fn fit_map(draft: &mut Draft) {
    let shows_map = draft.items(Key::Figures).iter().any(|name| Figure::find(name) == Some(Figure::Map));
    let Some(scenario) = shows_map.then(|| Scenario::from_draft(draft).ok()).flatten() else { return };
    let is_default = |draft: &Draft, key: Key| draft.get(key) == key.spec().default;
    if !draft.has_processing_times() || judge(&scenario) != Judge::Flow {
        return;
    }
    if let Some(target) =
        scale(Key::Target, draft, Some(scenario.values())).filter(|_| is_default(draft, Key::MapY))
    {
        draft.set(Key::MapY, &format!("target:0,{}{}", exact(target.to), target.suffix));
    }
    if is_default(draft, Key::MapValue) {
        draft.set(Key::MapValue, "delivered");
    }
}

fn lower_flux(draft: &mut Draft) {
    let (units, mut fluxes, mut lowered) = (draft.units(), draft.items(Key::Flux), false);
    for (flux, capacity) in fluxes.iter_mut().zip(draft.items(Key::Capacity)) {
        let [f, mu] = [&*flux, &capacity].map(|text| units.read(text, Dimension::Rate));
        if matches!((f, mu), (Some(f), Some(mu)) if f > mu && mu > 0.0) {
            (*flux, lowered) = (capacity, true);
        }
    }
    if lowered {
        draft.set_items(Key::Flux, &fluxes);
    }
}

/// The target as a share of the most that the plant can deliver.
pub fn load(draft: &Draft) -> Option<f64> {
    let target = draft.units().read(draft.get(Key::Target), Dimension::Rate)?;
    Some(target / most_throughput(&draft.values().ok()?)?)
}

/// Sets the target to about this share of the most that the plant can deliver.
pub fn set_load(draft: &mut Draft, load: f64) {
    let Some(most) = draft.values().ok().and_then(|values| most_throughput(&values)) else { return };
    let units = draft.units();
    let [wanted, most] = [load * most, most].map(|rate| units.shown(rate, Dimension::Rate));
    let short = [2, 3, 6].map(|digits| round(wanted, digits)).into_iter().find(|short| *short < 0.99 * most);
    draft.set(Key::Target, &(exact(short.unwrap_or(wanted)) + &units.suffix(Dimension::Rate)));
}

pub fn lower_target(draft: &mut Draft) {
    if load(draft).is_some_and(|load| load >= 1.0 - 1e-12) {
        set_load(draft, SAFE_LOAD);
    }
}

fn lower_warmup(draft: &mut Draft) {
    let units = draft.units();
    let [warmup, horizon] =
        [Key::Warmup, Key::Horizon].map(|key| units.read(draft.get(key), Dimension::Time));
    if let Some(horizon) =
        horizon.filter(|horizon| *horizon > 0.0 && warmup.is_some_and(|warmup| warmup >= *horizon))
    {
        let text = units.typed(horizon / 2.0, Dimension::Time, draft.get(Key::Horizon));
        draft.set(Key::Warmup, &text);
    }
}

pub fn run_law(draft: &mut Draft, name: &str) {
    let mut laws = draft.items(Key::Laws);
    if !laws.iter().any(|law| same_name(law, name)) {
        laws.push(name.into());
        draft.set_items(Key::Laws, &laws);
    }
}

pub fn raise_epsilon(draft: &mut Draft) {
    let Some(values) = draft.values().ok().filter(|values| values[Key::QueueModel].is("smooth")) else {
        return;
    };
    let tau = time_step(&values.parameters());
    if values.number(Key::Epsilon, 0).is_some_and(|epsilon| epsilon < tau) {
        let short = round(tau, 2);
        draft.set(Key::Epsilon, &exact(if short >= tau { short } else { round(tau * 1.05, 2) }));
    }
}
