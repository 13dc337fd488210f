//! What could have been: after a failure, the same plant runs again with one thing changed. Beyond the paper.

use steadyline_model::signal::constant;
use steadyline_model::{Fault, Setup};

use crate::bound_check::BoundCheck;
use crate::plan::Plan;
use crate::verdict::{Cause, Outcome, Upset};

/// How much to find out about a failure, by further runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Depth {
    None,
    /// Whether u = z would have held the bound.
    Avoidable,
    /// Also whether a disturbance, a breakdown, random failures or the delay is why it fails.
    Causes,
}

enum Question {
    Idle,
    Without(Vec<Upset>),
}

pub(crate) struct WhatIf {
    plan: Plan,
    pub outcome: Outcome,
    /// The last of them is asked first.
    questions: Vec<Question>,
    check: Option<BoundCheck>,
}

fn upsets(setup: &Setup) -> Vec<Upset> {
    let present = [
        (Upset::Disturbance, constant(&setup.parameters().disturbance) != Some(0.0)),
        (Upset::Breakdown, setup.listed_stoppages().any(|(_, steps)| !steps.is_empty())),
        (Upset::Failures, setup.has_failures()),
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
            Upset::Failures => parameters.processors.iter_mut().for_each(|processor| processor.uptime = None),
            Upset::Delay => parameters.delay = 0.0,
        }
    }
    Ok(plan.on(Setup::new(parameters)?))
}

impl Depth {
    /// How many more runs of full length it may take.
    pub fn further_runs(self, setup: &Setup) -> f64 {
        match (self, upsets(setup).len()) {
            (Self::None, _) | (_, 0) => 0.0,
            (Self::Avoidable, _) => 1.0,
            (Self::Causes, count) => 1.0 + count as f64,
        }
    }
}

impl WhatIf {
    pub fn new(plan: &Plan, outcome: Outcome, depth: Depth) -> Self {
        let mut questions = vec![];
        if !outcome.verdict.holds && depth == Depth::Causes && !plan.calls_function() {
            // Each by itself, and if none of them is the reason alone, all together.
            let upsets = upsets(&plan.setup);
            questions.extend((upsets.len() > 1).then(|| Question::Without(upsets.clone())));
            questions.extend(upsets.iter().map(|upset| Question::Without(vec![*upset])));
        }
        questions.extend((!outcome.verdict.holds && depth != Depth::None).then_some(Question::Idle));
        Self { plan: plan.clone(), outcome, questions, check: None }
    }

    pub fn is_done(&self) -> bool {
        self.questions.is_empty()
    }

    /// Does a small amount of work.
    pub fn advance(&mut self) -> Result<(), Fault> {
        let Some(question) = self.questions.last() else { return Ok(()) };
        let check = match (&mut self.check, question) {
            (Some(check), _) => check,
            (none, Question::Idle) => none.insert(BoundCheck::new(Plan::idle(&self.plan.setup), true)),
            (none, Question::Without(upsets)) => {
                none.insert(BoundCheck::new(without(&self.plan, upsets)?, false))
            }
        };
        // A formula that fails only in a run that nobody asked for is no mistake of the scenario.
        let Some(holds) = check.advance().unwrap_or(Some(false)) else { return Ok(()) };
        let Outcome { verdict, diagnosis, .. } = &mut self.outcome;
        match question {
            Question::Idle => {
                verdict.avoidable = avoidable(&self.plan.setup, holds);
                diagnosis.idle_peak = check.peak().filter(|_| !holds);
            }
            Question::Without(upsets) if holds => {
                diagnosis.causes = upsets.iter().copied().map(Cause::Upset).collect();
                diagnosis.later_causes.clear();
                self.questions.clear();
            }
            Question::Without(_) => {}
        }
        self.questions.pop();
        self.check = None;
        Ok(())
    }
}

/// A step preserves order, and at ζ = 0 V grows with every flux and queue: so no law does better than u = 0.
/// At ζ > 0, u = z is only one candidate.
pub(crate) fn avoidable(setup: &Setup, idle_holds: bool) -> Option<bool> {
    (idle_holds || setup.steady_state() == 0.0).then_some(idle_holds)
}
