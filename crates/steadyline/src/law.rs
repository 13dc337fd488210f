//! The feedback laws.

use crate::app::Plan;
use crate::line::Junctions;

/// A rule for the inflow u.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Law {
    /// Linear feedback (LF): u = z + κ (o_m − z).
    Linear,
    /// Mixed feedback (MF): LF while every queue is empty, else the most that the theorem's inequality allows.
    Mixed,
    /// The law of the continuous system, applied at every step.
    Continuous,
    /// The scenario's `inflow`.
    Custom,
}

impl Law {
    pub(crate) const ALL: [Self; 4] = [Self::Linear, Self::Mixed, Self::Continuous, Self::Custom];

    /// The name in a scenario: `lf`, `mf`, `continuous` or `custom`.
    pub fn name(self) -> &'static str {
        crate::app::Key::Laws.spec().words[self as usize]
    }

    /// Whether the law uses the gain κ.
    pub fn has_gain(self) -> bool {
        matches!(self, Self::Linear | Self::Mixed)
    }
}

/// How often a law could not do what it wanted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    /// Steps with Y < 0 (or X < 0), and the first of them.
    pub infeasible: usize,
    pub first_infeasible: Option<usize>,
    /// Steps in which u was held at 0 or μ_1.
    pub limited: usize,
    /// The first step in which a disturbance formula was large enough to matter.
    pub first_disturbed: Option<usize>,
}

/// A law at work on one line.
#[derive(Clone, Debug)]
pub(crate) struct Controller {
    law: Law,
    kappa: f64,
    /// A_1
    inlet: f64,
    /// The range of u − z.
    lowest: f64,
    highest: f64,
    pub tally: Tally,
}

impl Controller {
    pub fn new(plan: &Plan) -> Self {
        let (first, z) = (&plan.setup.stages[0], plan.setup.steady_state());
        let (law, kappa, inlet) = (plan.law, plan.kappa(), first.inlet);
        Self { law, kappa, inlet, lowest: -z, highest: first.capacity - z, tally: Tally::default() }
    }

    /// u − z in step `k`. Only the custom law reads `inflow`.
    #[inline(always)]
    pub fn control(&mut self, at: &Junctions, inflow: f64, k: usize) -> f64 {
        let wanted = match self.law {
            Law::Linear => self.kappa * at.outflow,
            Law::Mixed if !(at.first_queue | at.later_queue) => self.kappa * at.outflow,
            Law::Mixed | Law::Continuous if at.first_queue => f64::NEG_INFINITY,
            Law::Mixed => self.root(at.surplus - at.queue_growth, k),
            Law::Continuous => self.root(at.surplus - at.queue_drift, k),
            Law::Custom => inflow + self.lowest,
        };
        if wanted < self.lowest {
            self.tally.limited += 1;
            self.lowest
        } else if wanted >= self.highest && self.law != Law::Custom {
            self.tally.limited += 1;
            self.highest
        } else {
            wanted
        }
    }

    #[inline(always)]
    fn root(&mut self, allowance: f64, k: usize) -> f64 {
        // Subnormal values are rounding noise, whatever their sign.
        if allowance < -f64::MIN_POSITIVE {
            self.tally.infeasible += 1;
            self.tally.first_infeasible.get_or_insert(k);
        }
        if allowance > 0.0 { (allowance / self.inlet).sqrt() } else { 0.0 }
    }
}
