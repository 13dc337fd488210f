//! Errors and runs as JavaScript gets them, each with its sentence.

use serde::Serialize;
use steadyline_analysis::{Measures, Outcome, Verdict};
use steadyline_scenario::{Error, ErrorKind};
use steadyline_study::{Band, RunHistories, SeriesSink, StreamedRuns};

use crate::case::CaseWords;
use crate::errors;

/// An error as plain data, which can cross from a worker.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Fault {
    pub message: String,
    /// The same in the labels of the screen.
    pub labelled: String,
    pub key: Option<String>,
    pub value: Option<String>,
    /// Of a mistake in the formula `value`, in characters.
    pub position: Option<usize>,
    /// Where a formula can be read in several ways, each of them.
    pub readings: Vec<String>,
    /// A name in the formula that could become a parameter.
    pub unknown_name: Option<String>,
}

impl Fault {
    /// One that is about no key.
    pub fn plain(message: String) -> Self {
        Self { labelled: message.clone(), message, ..Self::default() }
    }
}

impl From<&Error> for Fault {
    fn from(error: &Error) -> Self {
        Self {
            message: errors::error(error),
            labelled: errors::labelled(error),
            unknown_name: error.unknown_name().map(String::from),
            key: error.key().map(String::from),
            value: error.value().map(String::from),
            readings: error.readings().to_vec(),
            position: if let ErrorKind::Formula { position } = error.kind() { Some(*position) } else { None },
        }
    }
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct Varied<'a> {
    key: String,
    value: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'a str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct Statistics {
    mean: Measures,
    error: Option<Measures>,
    hold_share: Option<f64>,
    bands: Vec<NamedBand>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct NamedBand {
    series: String,
    t: Vec<f64>,
    low: Vec<f64>,
    median: Vec<f64>,
    high: Vec<f64>,
}

/// A run without its series and its single histories.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct RunFacts<'a> {
    law: &'a str,
    kappa: f64,
    nu: f64,
    tau: f64,
    steps: usize,
    vary: Option<Varied<'a>>,
    verdict: &'a Verdict,
    summary: String,
    measures: &'a Measures,
    statistics: Option<Statistics>,
}

impl From<&RunHistories> for Statistics {
    fn from(histories: &RunHistories) -> Self {
        let named = |(series, Band { t, low, median, high, .. })| NamedBand { series, t, low, median, high };
        let all = histories.all();
        Self {
            mean: all.mean(),
            error: (all.count() > 1).then(|| all.errors()),
            hold_share: all.hold_share().map(|share| share.mean),
            bands: histories.named_bands().into_iter().map(named).collect(),
        }
    }
}

impl<'a> RunFacts<'a> {
    pub fn new(runs: &'a StreamedRuns<impl SeriesSink>, run: usize) -> Self {
        let (case, Outcome { verdict, diagnosis, measures, .. }) = (&runs.cases[run], &runs.outcomes[run]);
        let (setup, histories) = (&case.plan.setup, runs.histories(run));
        Self {
            law: case.plan.name(),
            kappa: case.plan.kappa(),
            nu: setup.nu(),
            tau: setup.tau(),
            steps: setup.steps(),
            vary: case.varied.map(|(target, value)| Varied {
                key: target.short_name(),
                value,
                text: case.varied_word(),
            }),
            summary: case.summary(verdict, diagnosis),
            verdict,
            measures,
            statistics: histories.map(Statistics::from),
        }
    }
}
