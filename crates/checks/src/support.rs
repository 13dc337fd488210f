//! Short ways to run a scenario and to compare numbers.

use steadyline::{Error, Run, Scenario};
use steadyline_analysis::{Depth, Extras, Recorder};

#[track_caller]
pub fn parse(text: &str) -> Scenario {
    match Scenario::parse(text) {
        Ok(scenario) => scenario,
        Err(error) => panic!("{text} is refused: {error}"),
    }
}

#[track_caller]
pub fn runs<const COUNT: usize>(text: &str) -> [Run; COUNT] {
    let all = parse(text).simulate().unwrap();
    assert_eq!(all.len(), COUNT, "{text}");
    all.try_into().unwrap()
}

#[track_caller]
pub fn run(text: &str) -> Run {
    let [only] = runs(text);
    only
}

/// The error of a scenario that must not parse.
#[track_caller]
pub fn refusal(text: &str) -> Error {
    match Scenario::parse(text) {
        Ok(scenario) => panic!("{text} is accepted as {scenario}"),
        Err(error) => error,
    }
}

/// Checks `x` to as many decimals as `printed` has.
#[track_caller]
pub fn assert_prints(x: f64, printed: &str) {
    let decimals = printed.split_once('.').map_or(0, |(_, digits)| digits.len());
    assert_eq!(format!("{x:.decimals$}"), printed);
}

/// Whether `a` is within the share `tolerance` of `b`.
pub fn near(a: f64, b: f64, tolerance: f64) -> bool {
    (a - b).abs() <= tolerance * b.abs()
}

pub fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::NEG_INFINITY, f64::max)
}

#[track_caller]
pub fn assert_peak(run: &Run, ratio: &str, t: &str) {
    let peak = run.verdict.peak.unwrap();
    assert!(!run.verdict.holds);
    assert_prints(peak.ratio, ratio);
    assert_prints(peak.t, t);
}

pub fn numbers(list: &serde_json::Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|x| x.as_f64().unwrap()).collect()
}

/// A scenario as the app sees it.
#[track_caller]
pub fn keys(text: &str) -> steadyline_scenario::Scenario {
    steadyline_scenario::Scenario::parse(text)
        .unwrap_or_else(|error| panic!("{text} is refused: {}", steadyline_words::error(&error)))
}

/// Every run of a scenario as the app sees it, with the causes of failures.
pub fn record_all(text: &str, extras: Extras) -> Vec<steadyline_analysis::Run> {
    let finish = |plan| Recorder::new(plan, extras, Depth::Causes).and_then(Recorder::finish).unwrap();
    keys(text).plans().into_iter().map(finish).collect()
}

/// The first of them.
pub fn record(text: &str, extras: Extras) -> steadyline_analysis::Run {
    record_all(text, extras).remove(0)
}

#[track_caller]
pub fn assert_mentions(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    for part in parts {
        assert!(text.contains(part), "“{text}” lacks “{part}”");
    }
}
