//! What is worth saying about a run against the bound, as typed claims. Each must be true of the run's series.

use steadyline_analysis::{Cause, Cutoff, Diagnosis, Peak, Run, Trend, Verdict};
use steadyline_model::signal::constant;

/// From this peak on, a reader wants to know what becomes of V.
const LARGE_EXCESS: f64 = 2.0;

/// Whether the bound holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    StaysUnder,
    /// V is 0 throughout.
    StaysAtSteadyState,
    /// V(0) is 0, and so is the bound.
    LeavesSteadyState {
        t: f64,
    },
    Exceeds {
        from: f64,
        peak: Peak,
    },
    /// Against a bound that keeps falling, the size of such an excess only measures the horizon.
    BreaksAndSettles {
        t: f64,
        outflow: f64,
    },
}

/// What another law could have done about a failure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Alternative {
    FeedingLessHolds,
    FeedingTargetHolds,
    FeedingTargetFails,
    /// With the peak of the run without orders. A disturbance can still feed that run.
    NoLawHolds {
        peak: Option<f64>,
        is_disturbed: bool,
    },
}

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    QueuesGrow,
    BackUnder {
        t: f64,
    },
    Swings,
    Grows,
    /// These two have V / Vᵤₚ at the end.
    FallsFaster {
        ratio: f64,
    },
    FallsAlike {
        ratio: f64,
    },
    FallsSlower,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BoundFindings {
    pub standing: Standing,
    /// Why the bound first fails.
    pub causes: Vec<Cause>,
    /// What goes wrong after that, up to the peak.
    pub later_causes: Vec<Cause>,
    pub alternative: Option<Alternative>,
    pub ending: Option<Ending>,
    /// Whether the ending belongs in the brief verdict.
    pub ending_matters: bool,
    /// The run holds only the looser bound that a cfl below 1 gives.
    pub needs_looser_bound: bool,
    pub is_constant: bool,
    /// Where plot and verdict stop, if that is after the start.
    pub cutoff: Option<Cutoff>,
}

impl Standing {
    pub fn of(verdict: &Verdict, diagnosis: &Diagnosis) -> Self {
        match (verdict.first_failure, verdict.peak, diagnosis.trend) {
            (Some(t), Some(_), Trend::Settles(outflow)) if diagnosis.back_under.is_none() => {
                Self::BreaksAndSettles { t, outflow }
            }
            (Some(from), Some(peak), _) => Self::Exceeds { from, peak },
            (Some(t), None, _) => Self::LeavesSteadyState { t },
            (None, Some(_), _) => Self::StaysUnder,
            (None, None, _) => Self::StaysAtSteadyState,
        }
    }
}

impl BoundFindings {
    pub fn of(run: &Run) -> Self {
        let Run { verdict, diagnosis, .. } = run;
        // Where no law can hold the bound, this law's own troubles are beside the point. The weights are the plant's.
        let matters = |cause: &Cause| {
            verdict.avoidable != Some(false)
                || !matches!(cause, Cause::Infeasible(_) | Cause::GainAboveStar | Cause::Grid)
        };
        Self {
            standing: Standing::of(verdict, diagnosis),
            causes: diagnosis.causes.iter().copied().filter(matters).collect(),
            later_causes: diagnosis.later_causes.iter().copied().filter(matters).collect(),
            alternative: alternative(run),
            ending: ending(run),
            ending_matters: verdict.peak.is_none_or(|peak| peak.ratio >= LARGE_EXCESS)
                || !matches!(diagnosis.trend, Trend::Decays(_)),
            needs_looser_bound: verdict.holds && diagnosis.breaks_full_step_bound,
            is_constant: verdict.rising_steps == 0
                && verdict.final_ratio.is_some_and(|ratio| (ratio - 1.0).abs() < 1e-9),
            cutoff: verdict.cutoff.filter(|cutoff| cutoff.t > 0.0),
        }
    }
}

fn alternative(run: &Run) -> Option<Alternative> {
    let is_explained = matches!(run.diagnosis.causes[..], [Cause::Upset(_), ..]) && !run.plan.is_guarded();
    Some(match run.verdict.avoidable {
        _ if run.verdict.holds => return None,
        Some(true) if run.setup().steady_state() > 0.0 => Alternative::FeedingTargetHolds,
        Some(true) => Alternative::FeedingLessHolds,
        Some(false) => Alternative::NoLawHolds {
            peak: run.diagnosis.idle_peak.map(|peak| peak.ratio),
            is_disturbed: constant(&run.setup().parameters().disturbance) != Some(0.0),
        },
        None if is_explained => return None,
        None => Alternative::FeedingTargetFails,
    })
}

/// Whether V's peak falls from each eighth of the run to the next, through the second half.
fn falls_throughout(v: &[f64]) -> bool {
    let peak = |i: usize| v[i * v.len() / 8..(i + 1) * v.len() / 8].iter().copied().fold(0.0, f64::max);
    (4..7).all(|i| peak(i + 1) < 0.999 * peak(i))
}

/// Whether V passes its mean over the second half up and down, in each of the last two quarters.
fn swings_throughout(v: &[f64]) -> bool {
    let late = &v[v.len() / 2..];
    let mean = late.iter().sum::<f64>() / late.len() as f64;
    let passes = |part: &[f64]| part.windows(2).filter(|pair| (pair[0] > mean) != (pair[1] > mean)).count();
    passes(&late[..late.len() / 2]) >= 2 && passes(&late[late.len() / 2..]) >= 2
}

/// Whether the sum of the queues rises through the second half of a run. One queue alone can grow on what another
/// gives off, and stops when that one is empty; or it can swing with the inflow.
pub fn queues_grow_together(run: &Run) -> bool {
    let waiting = |k: usize| run.series.queues.iter().map(|queue| queue[k]).sum::<f64>();
    let steps = run.setup().steps();
    let (middle, last) = (waiting(steps / 2), waiting(steps));
    (3 * steps / 4..=steps).map(waiting).all(|sum| middle < sum && 0.9 * sum < last)
}

/// A line that settles is told of in the standing. A trend is read from the whole second half, so it is passed on only
/// if each part of that half bears it out: one late step in V is neither a fall nor a swing.
fn ending(run: &Run) -> Option<Ending> {
    let (diagnosis, setup) = (&run.diagnosis, run.setup());
    Some(match (diagnosis.trend, diagnosis.back_under, diagnosis.last_ratio) {
        (Trend::QueuesGrow, ..) if queues_grow_together(run) => Ending::QueuesGrow,
        _ if run.verdict.holds => return None,
        (_, Some(t), _) => Ending::BackUnder { t },
        (Trend::Swings, ..) if swings_throughout(&run.series.v) => Ending::Swings,
        (Trend::Grows, ..) => Ending::Grows,
        // By this factor V / Vᵤₚ changes over the second half of the run.
        (Trend::Decays(rate), _, Some(ratio)) if falls_throughout(&run.series.v) => {
            match (0.5 * (setup.nu() - rate) * setup.parameters().horizon).exp() {
                ..0.9 => Ending::FallsFaster { ratio },
                ..1.1 => Ending::FallsAlike { ratio },
                _ => Ending::FallsSlower,
            }
        }
        _ => return None,
    })
}
