//! Why a run has broken the bound: which premise of the theorem it broke before.

use steadyline_model::{Law, Tally, fast, laws};

use crate::meter::Meter;
use crate::plan::Plan;
use crate::verdict::Cause;

/// The causes of the first failure, and those that come after it and up to the peak. Both are samples.
pub(crate) fn causes(
    plan: &Plan,
    meter: &Meter,
    tally: Tally,
    failure: usize,
    peak: usize,
) -> [Vec<Cause>; 2] {
    let (setup, law) = (&plan.setup, laws::describe(plan.law));
    let is_upset = |end: usize| {
        setup.delay_steps() > 0
            || tally.first_disturbed.is_some_and(|k| k <= end)
            || setup.stoppages().any(|(_, steps)| !steps.is_empty() && steps.start <= end)
    };
    let breaks_condition = |kappa: f64| !setup.weights().no_queue_condition(setup.routes(), kappa);
    let of_gain = || {
        let by_weights = breaks_condition(plan.kappa().min(setup.kappa_star()));
        (law.has_gain && breaks_condition(plan.kappa())).then_some(if by_weights {
            Cause::Weights
        } else {
            Cause::GainAboveStar
        })
    };
    if plan.law == Law::Linear {
        // LF promises nothing once a queue has filled.
        let is_linear = meter.first_queued.is_none_or(|k| k > failure) && !is_upset(failure);
        return [of_gain().filter(|_| is_linear).into_iter().collect(), vec![]];
    } else if law.allowance.is_none() || law.guarded {
        return [vec![], vec![]];
    }
    let broken_by = |end: usize| {
        let before = |event: Option<usize>| event.filter(|k| *k <= end).map(|k| setup.time(k));
        let overfull = fast::starts_overfull(setup).then_some(Cause::Overfull);
        let first_queue = before(meter.first_queue_filled).map(Cause::FirstQueue);
        [overfull, first_queue, before(tally.first_infeasible).map(Cause::Infeasible), of_gain()]
            .into_iter()
            .flatten()
    };
    let mut first: Vec<Cause> = broken_by(failure).collect();
    let later: Vec<Cause> = broken_by(peak).filter(|cause| !first.contains(cause)).collect();
    if first.is_empty() && !is_upset(failure.max(peak)) {
        first.push(Cause::Grid);
    }
    [first, later]
}
