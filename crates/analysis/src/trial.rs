//! A run that only has to say whether the bound holds, and ends as soon as that is certain.

use steadyline_model::Fault;
use steadyline_model::outlook::Outlook;

use crate::plan::Plan;
use crate::stream::{Extras, Stream};
use crate::verdict::Peak;

pub(crate) struct Trial {
    stream: Stream,
    outlook: Outlook,
    wants_peak: bool,
}

impl Trial {
    /// With `wants_peak`, it goes on after a failure until no higher peak can follow.
    pub fn new(plan: Plan, wants_peak: bool) -> Self {
        Self { outlook: Outlook::new(&plan.setup), stream: Stream::new(plan, Extras::default()), wants_peak }
    }

    /// Does a small amount of work. Returns whether the bound holds, once that is known.
    pub fn advance(&mut self) -> Result<Option<bool>, Fault> {
        if !self.stream.advance()? {
            return Ok(None);
        }
        let holds = !self.stream.judge.has_failed();
        Ok((self.stream.is_done() || !(holds || self.wants_peak) || self.has_peaked()).then_some(holds))
    }

    fn has_peaked(&self) -> bool {
        let (stream, (_, peak)) = (&self.stream, self.stream.judge.peak());
        let [now, last] = [stream.samples(), stream.plan.setup.steps()].map(|k| peak * stream.bound(k));
        stream.runner.as_ref().is_some_and(|runner| {
            let last = last.max(stream.judge.floor());
            runner.linear_law().is_some_and(|law| self.outlook.stays_under(runner.plant(), law, now, last))
        })
    }

    /// There is none if V(0) = 0.
    pub fn peak(&self) -> Option<Peak> {
        let (k, ratio) = self.stream.judge.peak();
        let t = k as f64 * self.stream.plan.setup.tau();
        (self.stream.bound(0) >= self.stream.judge.floor()).then_some(Peak { t, ratio })
    }
}
