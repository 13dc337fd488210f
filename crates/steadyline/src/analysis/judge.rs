//! Builds a verdict from a run's blocks as they pass.

use super::decay::DecayFit;
use super::verdict::{Cutoff, CutoffReason, Peak, Verdict};
use crate::Law;
use crate::app::{Block, Plan};
use crate::law::Tally;
use crate::scan::{exceeds, sum};
use crate::setup::{QueueModel, UNDERFLOW};

/// V counts as above the bound beyond this factor.
pub const TOLERANCE: f64 = 1.0 + 1e-9;
/// V counts as rising beyond this factor, which is above the rounding error of the longest sums.
const RISE: f64 = 1.0 + 1e-10;
/// Ratios are capped here, so that they stay finite.
pub const LARGEST_RATIO: f64 = 1e300;
/// No step shrinks V by fifty decades, so a 0 that follows a V above this is no underflow.
pub const JUMP_TO_ZERO: f64 = 1e-250;

impl Plan {
    /// The level below which V means nothing.
    ///
    /// Smooth queues and formulas work with the flux itself, so around z > 0 they resolve f − z only to the
    /// rounding error of z; a smooth queue stalls ε/τ times sooner. The floor is V at 100 times that error.
    pub fn floor(&self) -> f64 {
        let setup = &self.setup;
        let roundings = match setup.queue_model {
            QueueModel::Smooth(epsilon) if setup.processors() > 1 => epsilon / setup.tau(),
            _ if self.law == Law::Custom && setup.inflow.number().is_none() => 1.0,
            _ => 0.0,
        };
        let error = 100.0 * f64::EPSILON * setup.steady_state() * roundings;
        let weight: f64 = setup.stages.iter().map(|stage| stage.flux_weight * setup.length).sum();
        (error * error * weight).max(UNDERFLOW)
    }
}

pub(crate) struct Judge {
    floor: f64,
    steps: usize,
    initial: f64,
    previous: f64,
    peak: (usize, f64),
    first_failure: Option<usize>,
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
    fit: DecayFit,
}

impl Judge {
    pub fn new(plan: &Plan) -> Self {
        Self {
            floor: plan.floor(),
            steps: plan.setup.steps(),
            initial: 0.0,
            previous: f64::INFINITY,
            peak: (0, 1.0),
            first_failure: None,
            first_rise: None,
            rises: 0,
            live: (0, 0.0),
            after_live: 0.0,
            bound_end: None,
            queued: 0,
            first_queue_filled: None,
            outflow_sum: 0.0,
            queue_sum: 0.0,
            fit: DecayFit::new(),
        }
    }

    pub fn has_failed(&self) -> bool {
        self.first_failure.is_some()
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
        self.previous = v[block.len - 1];

        if let Some(last) = v.iter().rposition(|v| *v >= self.floor) {
            self.live = (start + last + 1, v[last]);
            self.fit.read(start, &v[..=last]);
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
                peak = (v / bound).min(LARGEST_RATIO);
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

    /// Integrals run over the K steps, as the scheme's own balance does.
    fn add_product(&mut self, block: &Block) {
        let steps = block.len.min(self.steps - block.start);
        self.outflow_sum += sum(&block.outflow[..steps]);
        for (e, column) in block.queues.iter().enumerate() {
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

    pub fn verdict(&self, plan: &Plan, tally: Tally, created: f64) -> Verdict {
        let (setup, kappa) = (&plan.setup, plan.kappa());
        let time = |k: usize| k as f64 * setup.tau();
        let (has_ratios, end_of_v) = (self.initial >= self.floor, self.end_of_v());
        let reaches_zero = matches!(end_of_v, Some((_, CutoffReason::Zero)));
        let cutoff = match (end_of_v, self.bound_end) {
            (Some((k, _)), Some(end)) if k <= end => end_of_v,
            (_, Some(end)) => Some((end, self.floor_reason())),
            (_, None) => end_of_v,
        };
        Verdict {
            holds: self.first_failure.is_none(),
            first_failure: self.first_failure.map(time),
            peak: has_ratios.then(|| Peak { t: time(self.peak.0), ratio: self.peak.1 }),
            first_rise: self.first_rise.map(time),
            rising_steps: self.rises,
            queues_empty_from: (self.queued <= self.steps).then(|| time(self.queued)),
            final_ratio: (has_ratios && (end_of_v.is_none() || reaches_zero))
                .then(|| (self.previous / self.initial).min(LARGEST_RATIO)),
            decay_rate: self.fit.rate(self.floor).filter(|_| !reaches_zero).map(|rate| rate / setup.tau()),
            analytic_rate: setup.analytic_rate(),
            kappa_star: setup.kappa_star(),
            eigenvalues: setup.eigenvalues(kappa),
            no_queue_condition: setup.no_queue_condition(kappa),
            infeasible_steps: tally.infeasible,
            limited_steps: tally.limited,
            created,
            delivered: self.outflow_sum * setup.tau(),
            queue_time: self.queue_sum * setup.tau(),
            cutoff: cutoff.map(|(k, reason)| Cutoff { t: time(k), reason }),
            first_infeasible: tally.first_infeasible.map(time),
            first_disturbed: match setup.disturbance.number() {
                Some(constant) => (constant != 0.0).then_some(0.0),
                None => tally.first_disturbed.map(time),
            },
            first_queue_filled: self.first_queue_filled.map(time),
        }
    }
}
