//! What labels call processors, queues and amounts, in a scenario's own names and units.

use steadyline_catalogue::say;
use steadyline_catalogue::text::{rounded, subscript};
use steadyline_scenario::{Case, Dimension, Unit, Units};

/// For a margin: its name, or "proc. 3".
pub fn short_processor(case: &Case, e: usize) -> String {
    case.names().given(e).map_or_else(|| say!("proc. {number}", number = e + 1), String::from)
}

/// The name of the processor that it stands before, or "q₃".
pub fn queue(case: &Case, e: usize) -> String {
    case.names().given(e).map_or_else(|| format!("q{}", subscript(e + 1)), String::from)
}

/// The title of an axis: "Time t (h)" or "Capacity (per h)".
pub fn with_unit(title: &str, units: Units, dimension: Dimension) -> String {
    match (dimension, units.time, units.rate) {
        (Dimension::Time, Some(unit), _) => format!("{title} ({})", unit.symbol()),
        (Dimension::Rate, _, Some(unit)) => say!("{title} (per {unit})", title = title, unit = unit.symbol()),
        _ => title.into(),
    }
}

pub fn target(z: f64, units: Units) -> String {
    say!("target flow z = {rate}", rate = units.written(z, Dimension::Rate, 4))
}

/// "t = 1.5 h"
pub fn moment(t: f64, units: Units, digits: usize) -> String {
    format!("t = {}", units.written(t, Dimension::Time, digits))
}

/// A processor's processing time, if it has one. All of a plant's are in one unit, in which none is below 1 if
/// that can be: "6 min" reads better than "0.1 h".
pub fn processing_time(case: &Case, e: usize) -> Option<String> {
    let (processors, units) = (&case.plan.setup.parameters().processors, case.units());
    let time = processors[e].processing_time?;
    let Some(own) = units.time else { return Some(rounded(time, 3)) };
    let length = |unit: Unit| Units { rate: Some(unit), ..units }.shown(1.0, Dimension::Rate);
    let shortest = processors.iter().filter_map(|other| other.processing_time).fold(time, f64::min);
    let suits = |unit: &Unit| length(*unit) <= length(own).min(1.000_001 * shortest);
    let unit = Unit::ALL.into_iter().rfind(suits).unwrap_or(Unit::Second);
    Some(format!("{} {}", rounded(time / length(unit), 3), unit.symbol()))
}
