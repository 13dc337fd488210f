//! Builds a verdict from a run's blocks as they pass.

use steadyline_model::lyapunov::UNDERFLOW;
use steadyline_model::{Tally, laws};

use crate::block::Block;
use crate::plan::Plan;
use crate::scan::{exceeds, sum};
use crate::trend::Sketch;
use crate::verdict::{Cause, Cutoff, CutoffReason, Diagnosis, Outcome, Peak, Verdict};

/// V counts as above the bound beyond this factor.
pub const TOLERANCE: f64 = 1.0 + 1e-9;
/// V counts as rising beyond this factor, which is above the rounding error of the longest sums.
const RISE: f64 = 1.0 + 1e-10;
/// Ratios are capped here, so that they stay finite.
pub const LARGEST_RATIO: f64 = 1e300;
/// No step shrinks V by fifty decades, so a 0 that follows a V above this is no underflow.
pub const JUMP_TO_ZERO: f64 = 1e-250;

pub(crate) struct Judge {
    floor: f64,
    steps: usize,
    initial: f64,
    previous: f64,
    peak: (usize, f64),
    first_failure: Option<usize>,
    /// After a failure: the last sample above the bound, and V / V_up at the last one that is judged.
    last_failure: usize,
    last_ratio: Option<f64>,
    first_rise: Option<usize>,
    rises: usize,
    /// The number of samples up to the last V above the floor, and that V.
    live: (usize, f64),
    /// V in the sample after that.
    after_live: f64,
    /// The first sample with V_up below the floor.
    bound_end: Option<usize>,
    /// The number of samples up to the last with a queue.
    queued: usize,
    first_queue_filled: Option<usize>,
    outflow_sum: f64,
    queue_sum: f64,
    sketch: Sketch,
}

impl Judge {
    pub fn new(plan: &Plan, floor: f64) -> Self {
        Self {
            floor,
            steps: plan.setup.steps(),
            initial: 0.0,
            previous: f64::INFINITY,
            peak: (0, 1.0),
            first_failure: None,
            last_failure: 0,
            last_ratio: None,
            first_rise: None,
            rises: 0,
            live: (0, 0.0),
            after_live: 0.0,
            bound_end: None,
            queued: 0,
            first_queue_filled: None,
            outflow_sum: 0.0,
            queue_sum: 0.0,
            sketch: Sketch::new(),
        }
    }

    pub fn has_failed(&self) -> bool {
        self.first_failure.is_some()
    }

    /// The largest V / V_up so far, and its sample.
    pub fn peak(&self) -> (usize, f64) {
        self.peak
    }

    pub fn floor(&self) -> f64 {
        self.floor
    }

    pub fn read(&mut self, block: &Block) {
        let (start, v, bound) = (block.start, &block.v[..block.len], &block.bound[..block.len]);
        if start == 0 {
            self.initial = v[0];
        }
        // With V(0) = 0 the bound is 0 throughout, and any V above the floor breaks it.
        if self.bound_end.is_none() && self.initial >= self.floor && bound[block.len - 1] < self.floor {
            self.bound_end = bound.iter().position(|limit| *limit < self.floor).map(|i| start + i);
        }
        let judged = self.bound_end.map_or(block.len, |end| end.saturating_sub(start));
        self.compare(start, &v[..judged], bound);
        if self.has_failed() && judged > 0 {
            self.follow_excess(start, &v[..judged], bound);
        }
        self.previous = v[block.len - 1];

        if let Some(last) = v.iter().rposition(|v| *v >= self.floor) {
            self.live = (start + last + 1, v[last]);
            self.sketch.read(block, last + 1);
        }
        if let Some(after) = self.live.0.checked_sub(start).and_then(|i| v.get(i)) {
            self.after_live = *after;
        }
        self.add_product(block);
    }

    fn compare(&mut self, start: usize, v: &[f64], bound: &[f64]) {
        let (mut previous, mut peak) = (self.previous, self.peak.1);
        // Most blocks have neither a rise nor a new peak.
        if let [first, later @ ..] = v
            && *first <= previous * RISE
            && !exceeds(later, v, RISE)
            && !exceeds(v, bound, peak)
        {
            return;
        }
        for (i, (&v, &bound)) in v.iter().zip(bound).enumerate() {
            if v > previous * RISE && v >= self.floor {
                self.rises += 1;
                self.first_rise.get_or_insert(start + i - 1);
            }
            if v > peak * bound && v >= self.floor {
                peak = if v / bound < LARGEST_RATIO { v / bound } else { LARGEST_RATIO };
                if peak > self.peak.1 {
                    self.peak = (start + i, peak);
                }
                if peak > TOLERANCE {
                    self.first_failure.get_or_insert(start + i);
                }
            }
            previous = v;
        }
    }

    fn follow_excess(&mut self, start: usize, v: &[f64], bound: &[f64]) {
        let (is_above, last) =
            (|i: &usize| v[*i] > TOLERANCE * bound[*i] && v[*i] >= self.floor, v.len() - 1);
        if is_above(&last) || exceeds(v, bound, TOLERANCE) {
            self.last_failure = (0..=last).rfind(is_above).map_or(self.last_failure, |i| start + i);
        }
        self.last_ratio =
            Some(if v[last] < self.floor { 0.0 } else { (v[last] / bound[last]).min(LARGEST_RATIO) });
    }

    /// Integrals run over the K steps, as the scheme's own balance does.
    fn add_product(&mut self, block: &Block) {
        let steps = block.len.min(self.steps - block.start);
        self.outflow_sum += sum(&block.rows.outflow[..steps]);
        for (e, column) in block.rows.queues.iter().enumerate() {
            let (queue, total) = (&column[..block.len], sum(&column[..steps]));
            if total == 0.0 && queue[block.len - 1] == 0.0 {
                continue;
            }
            self.queue_sum += total;
            let last = queue.iter().rposition(|q| *q > 0.0).unwrap_or_default();
            self.queued = self.queued.max(block.start + last + 1);
            if e == 0 && self.first_queue_filled.is_none() {
                self.first_queue_filled = queue.iter().position(|q| *q > 0.0).map(|i| block.start + i);
            }
        }
    }

    /// Where and why V stays below the floor.
    fn end_of_v(&self) -> Option<(usize, CutoffReason)> {
        let (count, last) = self.live;
        let zero = self.after_live == 0.0 && self.previous == 0.0 && (count == 0 || last > JUMP_TO_ZERO);
        (count <= self.steps).then(|| (count, if zero { CutoffReason::Zero } else { self.floor_reason() }))
    }

    fn floor_reason(&self) -> CutoffReason {
        if self.floor > UNDERFLOW { CutoffReason::Rounding } else { CutoffReason::Underflow }
    }

    pub fn outcome(&self, plan: &Plan, tally: Tally, created: f64) -> Outcome {
        let (setup, kappa) = (&plan.setup, plan.kappa());
        let time = |k: usize| k as f64 * setup.tau();
        let (has_ratios, end_of_v) = (self.initial >= self.floor, self.end_of_v());
        let reaches_zero = matches!(end_of_v, Some((_, CutoffReason::Zero)));
        let cutoff = match (end_of_v, self.bound_end) {
            (Some((k, _)), Some(end)) if k <= end => end_of_v,
            (_, Some(end)) => Some((end, self.floor_reason())),
            (_, None) => end_of_v,
        };
        let verdict = Verdict {
            holds: self.first_failure.is_none(),
            first_failure: self.first_failure.map(time),
            peak: has_ratios.then(|| Peak { t: time(self.peak.0), ratio: self.peak.1 }),
            first_rise: self.first_rise.map(time),
            rising_steps: self.rises,
            queues_empty_from: (self.queued <= self.steps).then(|| time(self.queued)),
            final_ratio: (has_ratios && (end_of_v.is_none() || reaches_zero))
                .then(|| (self.previous / self.initial).min(LARGEST_RATIO)),
            decay_rate: self.sketch.rate(self.floor).filter(|_| !reaches_zero).map(|rate| rate / setup.tau()),
            analytic_rate: setup.analytic_rate(),
            kappa_star: setup.kappa_star(),
            eigenvalues: setup.weights().eigenvalues(setup.routes(), kappa),
            no_queue_condition: setup.weights().no_queue_condition(setup.routes(), kappa),
            infeasible_steps: tally.infeasible,
            limited_steps: tally.limited,
            created,
            delivered: self.outflow_sum * setup.tau(),
            queue_time: self.queue_sum * setup.tau(),
            cutoff: cutoff.map(|(k, reason)| Cutoff { t: time(k), reason }),
            avoidable: None,
        };
        let diagnosis = Diagnosis {
            causes: self.causes(plan, &verdict, tally),
            trend: self.sketch.trend(setup, &verdict),
            back_under: self
                .last_ratio
                .filter(|ratio| *ratio <= TOLERANCE)
                .map(|_| time(self.last_failure + 1)),
            last_ratio: self.last_ratio.filter(|_| has_ratios),
            idle_peak: None,
            breaks_full_step_bound: has_ratios
                && self.sketch.exceeds(setup.nu_at_full_step() * setup.tau(), self.floor),
            held_back_steps: tally.held_back,
        };
        Outcome { verdict, diagnosis }
    }

    /// Why a law that is built to meet the theorem's inequality has failed: which of its premises broke before.
    fn causes(&self, plan: &Plan, verdict: &Verdict, tally: Tally) -> Vec<Cause> {
        let (setup, law) = (&plan.setup, laws::describe(plan.law));
        let Some(failure) = self.first_failure.filter(|_| law.allowance.is_some() && !law.guarded) else {
            return vec![];
        };
        let broken_by = |end: usize| {
            let before = |event: Option<usize>| event.filter(|k| *k <= end).map(|k| k as f64 * setup.tau());
            let mut causes: Vec<Cause> =
                before(self.first_queue_filled).map(Cause::FirstQueue).into_iter().collect();
            causes.extend(before(tally.first_infeasible).map(Cause::Infeasible));
            if law.has_gain && !verdict.no_queue_condition {
                let gains_anyway =
                    !setup.weights().no_queue_condition(setup.routes(), plan.kappa().min(verdict.kappa_star));
                causes.push(if gains_anyway { Cause::Weights } else { Cause::GainAboveStar });
            }
            causes
        };
        // A faint excess from the grid may come before the one that matters.
        let end = failure.max(self.peak.0);
        let is_upset = setup.delay_steps() > 0
            || tally.first_disturbed.is_some_and(|k| k <= end)
            || setup.stoppages().any(|(_, steps)| !steps.is_empty() && steps.start <= end);
        let found = [failure, end].map(broken_by).into_iter().find(|causes| !causes.is_empty());
        found.unwrap_or(if is_upset { vec![] } else { vec![Cause::Grid] })
    }
}
