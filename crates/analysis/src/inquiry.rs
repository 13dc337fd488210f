//! What could have been: after a failure, the same plant runs again with one thing changed. Beyond the paper.

use std::sync::Arc;

use steadyline_model::signal::constant;
use steadyline_model::{Fault, Setup};

use crate::plan::Plan;
use crate::trial::Trial;
use crate::verdict::{Cause, Outcome, Upset};

/// How far to inquire into a failure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Depth {
    None,
    /// Whether u = z would have held the bound.
    Avoidable,
    /// Also whether a disturbance, a breakdown or the delay is why it fails.
    Causes,
}

enum Question {
    Idle,
    Without(Vec<Upset>),
}

pub(crate) struct Inquiry {
    plan: Plan,
    pub outcome: Outcome,
    /// The next one last.
    questions: Vec<Question>,
    trial: Option<Trial>,
}

fn upsets(setup: &Setup) -> Vec<Upset> {
    let present = [
        (Upset::Disturbance, constant(&setup.parameters().disturbance) != Some(0.0)),
        (Upset::Breakdown, setup.stoppages().any(|(_, steps)| !steps.is_empty())),
        (Upset::Delay, setup.delay_steps() > 0),
    ];
    present.into_iter().filter_map(|(upset, is_present)| is_present.then_some(upset)).collect()
}

fn without(plan: &Plan, upsets: &[Upset]) -> Result<Plan, Fault> {
    let mut parameters = plan.setup.parameters().clone();
    for upset in upsets {
        match upset {
            Upset::Disturbance => parameters.disturbance = 0.0.into(),
            Upset::Breakdown => parameters.breakdowns.clear(),
            Upset::Delay => parameters.delay = 0.0,
        }
    }
    Ok(Plan { setup: Arc::new(Setup::new(parameters)?), ..*plan })
}

impl Depth {
    /// How many more runs an inquiry may take that cannot end early.
    pub fn further_runs(self, setup: &Setup) -> f64 {
        match (self, upsets(setup).len()) {
            (Self::None, _) | (_, 0) => 0.0,
            (Self::Avoidable, _) => 1.0,
            (Self::Causes, count) => 1.0 + count as f64,
        }
    }
}

impl Inquiry {
    pub fn new(plan: &Plan, outcome: Outcome, depth: Depth) -> Self {
        let mut questions = vec![];
        if !outcome.verdict.holds && depth == Depth::Causes {
            // Each by itself, and if none of them is the reason alone, all together.
            let upsets = upsets(&plan.setup);
            questions.extend((upsets.len() > 1).then(|| Question::Without(upsets.clone())));
            questions.extend(upsets.iter().map(|upset| Question::Without(vec![*upset])));
        }
        questions.extend((!outcome.verdict.holds && depth != Depth::None).then_some(Question::Idle));
        Self { plan: plan.clone(), outcome, questions, trial: None }
    }

    pub fn is_done(&self) -> bool {
        self.questions.is_empty()
    }

    /// Does a small amount of work.
    pub fn advance(&mut self) -> Result<(), Fault> {
        let Some(question) = self.questions.last() else { return Ok(()) };
        let trial = match (&mut self.trial, question) {
            (Some(trial), _) => trial,
            (none, Question::Idle) => none.insert(Trial::new(Plan::idle(&self.plan.setup), true)),
            (none, Question::Without(upsets)) => none.insert(Trial::new(without(&self.plan, upsets)?, false)),
        };
        // A formula that fails only in a run that nobody asked for is no mistake of the scenario.
        let Some(holds) = trial.advance().unwrap_or(Some(false)) else { return Ok(()) };
        let Outcome { verdict, diagnosis } = &mut self.outcome;
        match question {
            Question::Idle => {
                verdict.avoidable = avoidable(&self.plan.setup, holds);
                diagnosis.idle_peak = trial.peak().filter(|_| !holds);
            }
            Question::Without(upsets) if holds => {
                diagnosis.causes = upsets.iter().copied().map(Cause::Upset).collect();
                self.questions.clear();
            }
            Question::Without(_) => {}
        }
        self.questions.pop();
        self.trial = None;
        Ok(())
    }
}

/// A step preserves order, and at ζ = 0 V grows with every flux and queue: so no law does better than u = 0.
/// At ζ > 0, u = z is only one candidate.
pub(crate) fn avoidable(setup: &Setup, idle_holds: bool) -> Option<bool> {
    (idle_holds || setup.steady_state() == 0.0).then_some(idle_holds)
}
