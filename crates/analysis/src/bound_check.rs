//! A run that only has to say whether the bound holds, and ends as soon as that is certain.

use steadyline_model::Fault;
use steadyline_model::outlook::Outlook;

use crate::plan::Plan;
use crate::simulation::{Extras, Simulation};
use crate::verdict::Peak;
use crate::what_if::Depth;

pub(crate) struct BoundCheck {
    simulation: Simulation,
    outlook: Outlook,
    wants_peak: bool,
}

impl BoundCheck {
    /// With `wants_peak`, it goes on after a failure until no higher peak can follow.
    pub fn new(plan: Plan, wants_peak: bool) -> Self {
        Self {
            outlook: Outlook::new(&plan.setup),
            simulation: Simulation::new(plan, Extras::default(), Depth::None).in_short_blocks(),
            wants_peak,
        }
    }

    /// Does a small amount of work. Returns whether the bound holds, once that is known.
    pub fn advance(&mut self) -> Result<Option<bool>, Fault> {
        if self.simulation.advance()?.is_none() {
            return Ok(None);
        }
        let holds = !self.simulation.judge.has_failed();
        let is_certain =
            !self.simulation.plan.setup.is_plain() && (!(holds || self.wants_peak) || self.has_peaked());
        Ok((is_certain || self.simulation.outcome().is_some()).then_some(holds))
    }

    fn has_peaked(&self) -> bool {
        let (simulation, (_, peak)) = (&self.simulation, self.simulation.judge.peak());
        let [now, last] =
            [simulation.samples(), simulation.plan.setup.steps()].map(|k| peak * simulation.bound(k));
        simulation.runner.as_ref().is_some_and(|runner| {
            let last = last.max(simulation.judge.floor());
            runner.linear_law().is_some_and(|law| self.outlook.stays_under(runner.plant(), law, now, last))
        })
    }

    /// There is none if V(0) = 0.
    pub fn peak(&self) -> Option<Peak> {
        let (k, ratio) = self.simulation.judge.peak();
        let t = self.simulation.plan.setup.time(k);
        (self.simulation.bound(0) >= self.simulation.judge.floor()).then_some(Peak { t, ratio })
    }
}
