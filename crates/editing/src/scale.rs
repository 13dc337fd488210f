//! The ranges of sliders. A key's own range suits the paper's line, and is stretched to the plant at hand.

use serde::Serialize;
use steadyline_catalogue::text::round;
use steadyline_model::Routes;
use steadyline_scenario::{Dimension, Draft, Key, Values};

use crate::quantity;

/// The largest capacity of the paper's line, the time through one of its processors, and its horizon.
const PAPER: [f64; 3] = [6.0, 0.5, 30.0];

/// All but `factor` is in the unit of `suffix`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Scale {
    pub from: f64,
    pub to: f64,
    pub step: f64,
    /// What follows a value in a link: `min`, `/h` or nothing.
    pub suffix: String,
    /// Turns a number in the scenario's unit into one in the slider's.
    pub factor: f64,
    /// Where each processor has an end of its own, those ends.
    pub limits: Vec<f64>,
    /// Whether the range is set by the author or by a rule, and is not merely a good guess.
    pub exact: bool,
}

fn largest(numbers: impl IntoIterator<Item = Option<f64>>) -> f64 {
    numbers.into_iter().flatten().fold(0.0, f64::max)
}

fn power_below(x: f64) -> f64 {
    10f64.powi((x * 1.000_001).log10().floor() as i32)
}

/// The round factor that is nearest to `ratio`; 1 for any ratio that leaves a slider usable.
pub fn round_factor(ratio: f64) -> f64 {
    if (0.33..=1.7).contains(&ratio) || !ratio.is_normal() {
        return 1.0;
    }
    let power = power_below(ratio);
    let steps = [(1.42, 1.0), (3.2, 2.0), (7.1, 5.0)];
    power * steps.iter().find(|(end, _)| ratio / power < *end).map_or(10.0, |(_, round)| *round)
}

/// The time through each processor.
pub fn passages(values: &Values) -> Vec<f64> {
    let by_speed = |e| Some(values.number(Key::Length, 0)? / values.number(Key::Speed, e)?);
    let passage = |e| values.number(Key::ProcessingTime, e).or_else(|| by_speed(e)).unwrap_or(PAPER[1]);
    (0..values.processors()).map(passage).collect()
}

/// The most that the plant can deliver, unless its routes are invalid.
pub fn most_throughput(values: &Values) -> Option<f64> {
    let m = values.processors();
    let routes = match values[Key::Routes].is("series") {
        true => Routes::series(m),
        false => Routes::new(m, &values[Key::Routes].routes()).ok()?,
    };
    let limit = |(e, visits): (usize, &f64)| Some(values.number(Key::Capacity, e)? / visits);
    routes.visits().iter().enumerate().filter_map(limit).reduce(f64::min)
}

/// None for a key that is no number. Without `values`, the scenario is invalid and has no scale to fit.
pub fn scale(key: Key, draft: &Draft, values: Option<&Values>) -> Option<Scale> {
    let [from, to, step] = values.map_or(key.spec().slider, |values| values.slider(key))?;
    let units = values.map_or_else(|| draft.units(), Values::units);
    let suffix = quantity::suffix(quantity::unit_of(draft, units, key), key.dimension());
    let factor = units.read(&format!("1{suffix}"), key.dimension()).map_or(1.0, |one| 1.0 / one);
    let exact = matches!(key, Key::Param(_)) && draft.get(key).contains(':');
    let mut scale = Scale { from, to, step, suffix, factor, limits: vec![], exact };
    let Some(values) = values.filter(|_| key.own_name().is_none()) else { return Some(scale) };

    let (capacities, own) = (values.numbers(Key::Capacity), largest(values.numbers(key)));
    let rate = largest(capacities.iter().copied()) / PAPER[0];
    let passage = largest(passages(values).into_iter().map(Some)) / PAPER[1];
    let horizon = values.number(Key::Horizon, 0).unwrap_or(PAPER[2]);
    let stretch = round_factor(
        factor
            * match key {
                Key::Speed => own,
                Key::Queue => rate * passage,
                Key::Density => rate * passage * 0.5 / values.number(Key::Length, 0).unwrap_or(0.5),
                Key::Uptime if own > 0.0 => own / 20.0,
                Key::Repair => own / 2.0,
                Key::Horizon | Key::Warmup | Key::Uptime => horizon / PAPER[2],
                _ if key.dimension() == Dimension::Rate => rate,
                _ if key.dimension() == Dimension::Time => passage,
                _ => 1.0,
            },
    );
    let tidy = |x: f64| round(x, 12);
    (scale.from, scale.to, scale.step) =
        (tidy(from * stretch), tidy(to * stretch), tidy(step * power_below(stretch)));
    let step = scale.step;
    let just_below = |end: f64| tidy(((end * factor / step - 1e-6).ceil() - 1.0).max(1.0) * step);
    match key {
        Key::Flux => scale.limits = capacities.iter().flatten().map(|mu| tidy(mu * factor)).collect(),
        Key::Target => (scale.to, scale.exact) = (most_throughput(values).map_or(scale.to, just_below), true),
        Key::Warmup => (scale.to, scale.exact) = (just_below(horizon), true),
        Key::History => (scale.to, scale.exact) = (values.number(Key::Histories, 0).unwrap_or(to), true),
        Key::Cfl | Key::Zeta | Key::Histories => {}
        // A thumb that starts at the end could only go down.
        _ if own * factor >= scale.to => scale.to = round(2.0 * own * factor, 1),
        _ => {}
    }
    Some(scale)
}
