//! What a run shows.

/// The findings on one run. Times are those of samples.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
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
    /// Product that left the last processor.
    pub delivered: f64,
    /// The sum of all queues, integrated over time.
    pub queue_time: f64,
    /// Where V or V_up became too small to judge, if it did.
    pub cutoff: Option<Cutoff>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) first_infeasible: Option<f64>,
    /// When the disturbance first acted.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) first_disturbed: Option<f64>,
    /// When queue 1 first held product.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) first_queue_filled: Option<f64>,
}

/// The largest V / V_up of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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
#[non_exhaustive]
pub enum CutoffReason {
    /// V is exactly 0 from here on.
    Zero,
    /// V or V_up is below 1e-300.
    Underflow,
    /// V or V_up has reached the rounding error of the steady state.
    Rounding,
}
