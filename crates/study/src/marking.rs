//! One hand-in, computed anew on the lecturer's plant.

use steadyline_analysis::{Depth, Keep, Plan};
use steadyline_scenario::{Draft, Error, HandIn, Outcome, Scenario};

use crate::histories::HistorySet;
use crate::streamed::StreamedRuns;
use crate::task::Task;

/// A hand-in may take this many times the work of the assignment as it was given out, or else about two seconds.
const WORK_FACTOR: f64 = 20.0;
const WORK_ALWAYS_ALLOWED: f64 = 2e9;

/// Why a hand-in has no marks.
#[derive(Clone, Debug, PartialEq)]
pub enum Unmarked {
    NoScenario,
    /// It could not be read, or its run stopped.
    Refused(Error),
    /// It would take this many times the work of the assignment.
    TooMuchWork {
        factor: f64,
    },
}

/// A mistake in the hand-in is a result of this task, and never its error.
pub struct Marking {
    pub assignment: Scenario,
    /// There is none if it could not be read.
    pub hand_in: Option<HandIn>,
    runs: Result<StreamedRuns<()>, Unmarked>,
}

fn work(scenario: &Scenario) -> f64 {
    scenario.plans().iter().map(Plan::cost).sum::<f64>() + HistorySet::work(scenario)
}

impl Marking {
    /// `overrides` win over both others. It fails only for a mistake in them or in the assignment.
    pub fn new(assignment: &Scenario, hand_in: &str, overrides: &str) -> Result<Self, Error> {
        let overrides = Draft::read(overrides)?;
        let usual = work(&assignment.hand_in(&assignment.to_string(), &overrides)?.scenario);
        let is_empty = Draft::read(hand_in)
            .is_ok_and(|draft| draft.keys().iter().all(|key| draft.given(*key).is_none()));
        let read = if is_empty {
            Err(Unmarked::NoScenario)
        } else {
            assignment.hand_in(hand_in, &overrides).map_err(Unmarked::Refused)
        };
        let runs = read.clone().and_then(|HandIn { scenario, .. }| match work(&scenario) {
            work if work > WORK_ALWAYS_ALLOWED.max(WORK_FACTOR * usual) => {
                Err(Unmarked::TooMuchWork { factor: work / usual })
            }
            _ => Ok(StreamedRuns::new(&scenario, (), Depth::None, Keep { bound: true, bands: false })),
        });
        Ok(Self { assignment: assignment.clone(), hand_in: read.ok(), runs })
    }

    pub fn problem(&self) -> Option<&Unmarked> {
        self.runs.as_ref().err()
    }

    /// A result of the run with this place among the cases.
    fn result_of(&self, case: usize, outcome: Outcome) -> Option<f64> {
        self.runs.as_ref().ok()?.means(case).outcome(outcome)
    }

    /// A result of the law that the goals judge.
    pub fn result(&self, outcome: Outcome) -> Option<f64> {
        self.result_of(self.runs.as_ref().ok()?.cases.len() - 1, outcome)
    }

    pub fn goals_met(&self) -> Vec<bool> {
        let goals = self.hand_in.as_ref().map_or(&self.assignment, |hand_in| &hand_in.scenario).goals();
        let results = |case, outcome| self.result_of(case, outcome);
        goals.iter().map(|goal| self.runs.is_ok() && goal.is_met(&results)).collect()
    }
}

impl Task for Marking {
    fn advance(&mut self) -> Result<f64, Error> {
        self.runs.as_mut().map_or(Ok(1.0), Task::advance).or_else(|error| {
            self.runs = Err(Unmarked::Refused(error));
            Ok(1.0)
        })
    }
}
