//! Errors and runs as JavaScript gets them, each with its sentence.

use serde::Serialize;
use steadyline_analysis::{Measures, Outcome, Verdict};
use steadyline_scenario::{Case, Error, ErrorKind};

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
            readings: steadyline_scenario::readings(error).to_vec(),
            position: if let ErrorKind::Formula { position } = error.kind() { Some(*position) } else { None },
        }
    }
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct Varied {
    key: String,
    value: f64,
}

/// A run without its series.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct RunFacts<'a> {
    law: &'a str,
    kappa: f64,
    nu: f64,
    tau: f64,
    steps: usize,
    vary: Option<Varied>,
    verdict: &'a Verdict,
    summary: String,
    measures: &'a Measures,
}

impl<'a> RunFacts<'a> {
    pub fn new(case: &'a Case, Outcome { verdict, diagnosis, measures, .. }: &'a Outcome) -> Self {
        let setup = &case.plan.setup;
        Self {
            law: case.plan.name(),
            kappa: case.plan.kappa(),
            nu: setup.nu(),
            tau: setup.tau(),
            steps: setup.steps(),
            vary: case.varied.map(|(target, value)| Varied { key: target.name(), value }),
            summary: case.summary(verdict, diagnosis),
            verdict,
            measures,
        }
    }
}
