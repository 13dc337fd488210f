//! The marks of one hand-in.

use serde::Serialize;
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::Outcome;
use steadyline_study::{Marking, Unmarked};

use crate::errors;

/// Every hand-in for one assignment has the same names in `results` and in `open`.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Marked {
    pub met: usize,
    pub goals: Vec<bool>,
    pub results: Vec<MarkedResult>,
    pub open: Vec<MarkedValue>,
    /// The locked keys in which the hand-in differs from the assignment.
    pub changed: Vec<String>,
    /// Why it could not be read or run.
    pub problem: Option<String>,
    /// The scenario as it was marked.
    pub link: Option<String>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct MarkedResult {
    pub name: &'static str,
    pub value: Option<f64>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct MarkedValue {
    pub name: String,
    pub value: String,
}

impl From<&Marking> for Marked {
    fn from(marking: &Marking) -> Self {
        let (goals, hand_in) = (marking.goals_met(), marking.hand_in.as_ref());
        let open = marking.assignment.open().into_iter().enumerate().map(|(i, target)| MarkedValue {
            name: target.name(),
            value: hand_in.and_then(|hand_in| hand_in.open_values.get(i)).cloned().unwrap_or_default(),
        });
        let result = |outcome: Outcome| MarkedResult { name: outcome.name(), value: marking.result(outcome) };
        Self {
            met: goals.iter().filter(|met| **met).count(),
            goals,
            results: Outcome::ALL.map(result).into(),
            open: open.collect(),
            changed: hand_in.map(|hand_in| hand_in.changed.clone()).unwrap_or_default(),
            problem: marking.problem().map(problem),
            link: hand_in.map(|hand_in| hand_in.scenario.to_string()),
        }
    }
}

fn problem(problem: &Unmarked) -> String {
    match problem {
        Unmarked::NoScenario => say!("There is no scenario in this hand-in."),
        Unmarked::Refused(error) => errors::error(error),
        Unmarked::TooMuchWork { factor } => say!(
            "This would take {factor} times as long as the assignment, so it was not run.",
            factor = rounded(*factor, 2)
        ),
    }
}
