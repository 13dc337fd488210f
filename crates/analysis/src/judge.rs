//! Builds a verdict from a run's blocks as they pass.

use steadyline_model::lyapunov::UNDERFLOW;
use steadyline_model::{Setup, Tally};

use crate::block::Block;
use crate::causes::causes;
use crate::measures::{Flow, Measures};
use crate::meter::Meter;
use crate::plan::Plan;
use crate::scan::exceeds;
use crate::settling::Settling;
use crate::trend::Sketch;
use crate::verdict::{Cutoff, CutoffReason, Diagnosis, Outcome, Peak, Verdict};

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
    sketch: Sketch,
    settling: Settling,
}

impl Judge {
    pub fn new(setup: &Setup, floor: f64) -> Self {
        Self {
            floor,
            steps: setup.steps(),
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
            settling: Settling::new(setup),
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
        self.settling.read(block);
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

    /// Where and why V stays below the floor.
    fn end_of_v(&self) -> Option<(usize, CutoffReason)> {
        let (count, last) = self.live;
        let zero = self.after_live == 0.0 && self.previous == 0.0 && (count == 0 || last > JUMP_TO_ZERO);
        (count <= self.steps).then(|| (count, if zero { CutoffReason::Zero } else { self.floor_reason() }))
    }

    fn floor_reason(&self) -> CutoffReason {
        if self.floor > UNDERFLOW { CutoffReason::Rounding } else { CutoffReason::Underflow }
    }

    pub fn outcome(&self, plan: &Plan, meter: &Meter, tally: Tally, created: f64) -> Outcome {
        let (setup, kappa) = (&plan.setup, plan.kappa());
        let time = |k: usize| setup.time(k);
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
            queues_empty_from: (meter.queued <= self.steps).then(|| time(meter.queued)),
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
            delivered: (meter.totals.early_outflow + meter.totals.outflow) * setup.tau(),
            queue_time: meter.queue_sum * setup.tau(),
            cutoff: cutoff.map(|(k, reason)| Cutoff { t: time(k), reason }),
            avoidable: None,
        };
        let flow = Flow::new(&[&meter.totals], setup);
        let [causes, later_causes] = self
            .first_failure
            .map(|failure| causes(plan, meter, tally, failure, self.peak.0))
            .unwrap_or_default();
        let diagnosis = Diagnosis {
            causes,
            later_causes,
            trend: self.sketch.trend(
                setup,
                &verdict,
                self.previous,
                flow.growing_queue.is_some(),
                self.settling.outflow(plan),
            ),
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
        Outcome { verdict, diagnosis, measures: Measures::new(&meter.totals, setup), flow }
    }
}
