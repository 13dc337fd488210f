//! The exercise: three marks for a law of one's own. The marks are computed for the scenario as it stands.

use serde::Serialize;
use steadyline_analysis::{Depth, Event, Extras, Plan, RunSequence, SafeGain, SafeGainSearch, Verdict};
use steadyline_model::Law;
use steadyline_model::signal::LARGEST;
use steadyline_scenario::text::rounded;
use steadyline_scenario::{Error, Scenario};

use crate::task::Task;

/// To beat LF, a law must deliver this many times as much.
const CLEAR_MARGIN: f64 = 1.05;
/// To match MF, this share.
const NEAR: f64 = 0.98;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Rung {
    pub reached: bool,
    pub text: String,
}

pub struct Ladder {
    scenario: Scenario,
    search: SafeGainSearch,
    runs: Option<RunSequence>,
    /// What MF delivers at κ*, and then LF at its largest safe gain, if it has one.
    marks: Vec<f64>,
}

impl Ladder {
    /// `None` unless the scenario is the exercise, on one plant and with a law of one's own.
    pub fn new(scenario: &Scenario) -> Option<Self> {
        let applies = scenario.preset().name == "exercise"
            && scenario.variants().len() == 1
            && scenario.plans().iter().any(|plan| plan.law == Law::Custom);
        let search = applies.then(|| SafeGainSearch::new(scenario.setups()))?;
        Some(Self { scenario: scenario.clone(), search, runs: None, marks: vec![] })
    }

    /// In the unit of [`Plan::cost`].
    pub fn cost(&self) -> f64 {
        self.search.cost()
    }

    /// How far the law with this verdict has come, once the marks are computed.
    pub fn rungs(&self, own: &Verdict) -> Vec<Rung> {
        let rung = |least: f64, text: String| Rung { reached: own.holds && own.delivered >= least, text };
        let (mf, number) = (self.marks.first().copied().unwrap_or_default(), |x| rounded(x, 4));
        let beat_lf = self.marks.get(1).map(|lf| {
            let least = CLEAR_MARGIN * lf;
            rung(
                least,
                format!("Also deliver {}: 5 % more than the best safe LF's {}.", number(least), number(*lf)),
            )
        });
        let near_mf = rung(
            NEAR * mf,
            format!("Also deliver {}: within 2 % of MF's {}.", number(NEAR * mf), number(mf)),
        );
        [Some(rung(0.0, "Hold the bound.".into())), beat_lf, Some(near_mf)].into_iter().flatten().collect()
    }

    fn rivals(&self) -> RunSequence {
        let setup = &self.scenario.variants()[0].setup;
        let plan = |law, gain| Plan::new(setup.clone(), law, Some(gain));
        let mut plans = vec![plan(Law::Mixed, setup.kappa_star())];
        plans.extend(match self.search.result() {
            SafeGain::None => None,
            SafeGain::Largest(gain) => Some(plan(Law::Linear, gain)),
            SafeGain::Unlimited => Some(plan(Law::Linear, LARGEST)),
        });
        RunSequence::new(plans, Extras::default(), Depth::None)
    }
}

impl Task for Ladder {
    fn advance(&mut self) -> Result<f64, Error> {
        let Some(runs) = &mut self.runs else {
            let share = self.search.advance().map_err(|fault| self.scenario.explain(fault))?;
            self.runs = (share == 1.0).then(|| self.rivals());
            return Ok(0.5 * share);
        };
        let mut note = |_, event: Event| {
            if let Event::Done(outcome) = event {
                self.marks.push(outcome.verdict.delivered);
            }
        };
        Ok(0.5 + 0.5 * runs.advance(&mut note).map_err(|fault| self.scenario.explain(fault))?)
    }
}
