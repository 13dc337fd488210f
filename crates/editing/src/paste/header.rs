//! What a column's title says: which key it holds, and in which unit.

use steadyline_scenario::{Key, Unit};

/// Parts of the titles that people give to each column, in English and German. The first match wins.
const TITLES: [(Key, &[&str]); 5] = [
    (Key::Repair, &["repair", "mttr", "downtime", "repar"]),
    (Key::Uptime, &["fail", "uptime", "mtbf", "mttf", "ausf", "fällt"]),
    (
        Key::Capacity,
        &["capa", "rate", "throughput", "parts", "kapa", "leistung", "durchsatz", "teile", "stück"],
    ),
    (Key::ProcessingTime, &["time", "duration", "zeit", "dauer"]),
    (Key::Names, &["name", "station", "machine", "process", "step", "maschine", "prozess"]),
];

const GERMAN_UNITS: [(Unit, &[&str]); 4] = [
    (Unit::Second, &["sek", "sekunde", "sekunden"]),
    (Unit::Minute, &["minuten"]),
    (Unit::Hour, &["std", "stunde", "stunden"]),
    (Unit::Day, &["tag", "tage"]),
];

pub fn key(title: &str) -> Option<Key> {
    let title = title.to_ascii_lowercase();
    let is_label = |(key, _): &&(Key, _)| title.starts_with(&key.label().to_ascii_lowercase());
    let has_part = |(_, parts): &&(Key, &[&str])| parts.iter().any(|part| title.contains(part));
    TITLES.iter().find(is_label).or_else(|| TITLES.iter().find(has_part)).map(|(key, _)| *key)
}

/// Whether a row with this cell sums up the others.
pub fn is_total(cell: &str) -> bool {
    let word = cell.trim_end_matches(':');
    ["total", "totals", "sum", "average", "summe", "gesamt"]
        .iter()
        .any(|total| total.eq_ignore_ascii_case(word))
}

/// The last unit that a text names, as in "Capacity (parts/h)" or "parts per hour".
pub fn unit(text: &str) -> Option<Unit> {
    let german =
        |word: &str| GERMAN_UNITS.iter().find(|(_, words)| words.contains(&word)).map(|(unit, _)| *unit);
    text.to_ascii_lowercase()
        .rsplit(|c: char| !c.is_alphabetic())
        .find_map(|word| Unit::find(word).or_else(|| german(word)))
}
