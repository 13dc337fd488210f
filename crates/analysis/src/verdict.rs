//! What a run shows.

use crate::measures::{Flow, Measures};

/// The findings on one run. Times are those of samples.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Verdict {
    /// Whether V ≤ V_up throughout, within a relative 1e-9.
    pub holds: bool,
    /// When V first exceeds the bound.
    pub first_failure: Option<f64>,
    /// The largest V / V_up. There is none if V(0) = 0.
    pub peak: Option<Peak>,
    /// The start of the first step in which V rises.
    pub first_rise: Option<f64>,
    /// The number of steps in which V rises.
    pub rising_steps: usize,
    /// From when all queues stay empty. There is none if one is filled at the end.
    pub queues_empty_from: Option<f64>,
    /// V(T) / V(0). There is none if V(0) = 0, or if V(T) is lost to underflow or rounding.
    pub final_ratio: Option<f64>,
    /// The slope of −ln V over the second half of the run. There is none where V does not decay.
    pub decay_rate: Option<f64>,
    /// The limit of ν on ever finer grids at cfl = 1.
    pub analytic_rate: f64,
    /// The automatic gain κ*.
    pub kappa_star: f64,
    /// The eigenvalues of the no-queue condition at the run's gain.
    pub eigenvalues: Vec<f64>,
    /// Whether none of them is positive.
    pub no_queue_condition: bool,
    /// Steps with Y < 0 (X < 0 under the continuous law), in which no inflow meets the inequality.
    pub infeasible_steps: usize,
    /// Steps in which u was held at a limit.
    pub limited_steps: usize,
    /// Product that `clamped` queues released without having it.
    pub created: f64,
    /// Product that left the plant.
    pub delivered: f64,
    /// The sum of all queues, integrated over time.
    pub queue_time: f64,
    /// Where V or V_up became too small to judge, if it did.
    pub cutoff: Option<Cutoff>,
    /// Where the bound fails: true if it holds with u = z throughout; false if no law can hold it, which is known only
    /// at ζ = 0. There is none where the bound holds, or where u = z fails too at ζ > 0.
    pub avoidable: Option<bool>,
}

/// The largest V / V_up of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Peak {
    /// When it is first reached.
    pub t: f64,
    /// V / V_up, capped at 1e300.
    pub ratio: f64,
}

/// The end of the part of a run that can be judged.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Cutoff {
    /// The first sample beyond it.
    pub t: f64,
    /// Why it ends.
    pub reason: CutoffReason,
}

/// Why a verdict ends early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub enum CutoffReason {
    /// V is exactly 0 from here on.
    Zero,
    /// V or V_up is below 1e-300.
    Underflow,
    /// V or V_up has reached the rounding error of the steady state.
    Rounding,
}

/// All that is found about a run.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub verdict: Verdict,
    pub diagnosis: Diagnosis,
    pub measures: Measures,
    pub flow: Flow,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagnosis {
    /// Why the bound first fails, as far as the run itself shows, or further runs have found.
    pub causes: Vec<Cause>,
    /// What goes wrong after that, up to the peak.
    pub later_causes: Vec<Cause>,
    /// What V does in the end.
    pub trend: Trend,
    /// After a failure: from when V stays under the bound again.
    pub back_under: Option<f64>,
    /// V / V_up at the last sample that is judged.
    pub last_ratio: Option<f64>,
    /// The largest V / V_up under u = z, if that breaks the bound too.
    pub idle_peak: Option<Peak>,
    /// Whether V is known to exceed the bound that the same grid has at cfl = 1.
    pub breaks_full_step_bound: bool,
    /// Steps in which a guard turned the law down.
    pub held_back_steps: usize,
}

/// What the theorem does not allow for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Upset {
    Disturbance,
    /// Those that are listed.
    Breakdown,
    /// Those that come at random.
    Failures,
    Delay,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// Without this, the same law holds the bound.
    Upset(Upset),
    /// The first queue holds product from this time on, which the paper rules out.
    FirstQueue(f64),
    /// At this time no inflow meets the law's inequality.
    Infeasible(f64),
    /// A processor starts with more than can flow, which the paper rules out.
    Overfull,
    GainAboveStar,
    /// The flux weights break the no-queue condition, whatever the gain.
    Weights,
    /// The law met its inequality in every step until then, which secures the bound only up to O(h).
    Grid,
}

/// What V does over the second half of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Trend {
    /// It falls at this rate.
    Decays(f64),
    /// It has levelled off for good, at this outflow.
    Settles(f64),
    /// It goes up and down about a level.
    Swings,
    /// It grows, and is at its highest at the end.
    Grows,
    /// The queues grow, whatever V does: their weight in it fades.
    QueuesGrow,
    #[default]
    Unclear,
}
