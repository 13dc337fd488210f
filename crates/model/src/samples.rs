//! What a run puts out.

/// What one step records, before the update.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The flux part V1 of the Lyapunov function.
    pub v1: f64,
    /// The queue part V2.
    pub v2: f64,
    /// The control u.
    pub u: f64,
    /// What leaves the plant: in a series, the outflow of the last processor.
    pub outflow: f64,
    /// The residual R of the theorem's inequality, which asks for R ≤ 0.
    pub residual: f64,
    /// All product in the queues and processors.
    pub wip: f64,
}

impl Sample {
    /// The Lyapunov function V = V1 + V2.
    pub fn v(&self) -> f64 {
        self.v1 + self.v2
    }
}

/// The most samples that are recorded at once. Fewer mean more calls into JavaScript, and more take longer to set up.
pub const ROWS: usize = 1024;

/// A stretch of one series.
pub type Column = [f64; ROWS];

/// Consecutive samples of a run.
#[derive(Clone)]
pub struct Rows {
    pub v1: Column,
    pub v2: Column,
    pub u: Column,
    pub outflow: Column,
    pub residual: Column,
    pub wip: Column,
    /// The norm (4.1), where it is asked for.
    pub norm: Column,
    /// Under a guard: the u that the law itself asked for.
    pub unguarded: Column,
    pub queues: Vec<Column>,
}

impl Rows {
    pub fn new(processors: usize) -> Self {
        let zero = [0.0; ROWS];
        Self {
            v1: zero,
            v2: zero,
            u: zero,
            outflow: zero,
            residual: zero,
            wip: zero,
            norm: zero,
            unguarded: zero,
            queues: vec![zero; processors],
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, i: usize, sample: &Sample) {
        (self.v1[i], self.v2[i], self.u[i]) = (sample.v1, sample.v2, sample.u);
        (self.outflow[i], self.residual[i], self.wip[i]) = (sample.outflow, sample.residual, sample.wip);
    }
}

/// What one processor has done over some steps.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Work {
    /// Σ (g_e − z_e)
    pub excess_release: f64,
    pub steps_down: usize,
}

/// How often a law could not do what it wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    /// Steps with Y < 0 (or X < 0), and the first of them.
    pub infeasible: usize,
    pub first_infeasible: Option<usize>,
    /// Steps in which u was held at 0 or μ_1.
    pub limited: usize,
    /// Steps in which a guard turned the law down.
    pub held_back: usize,
    /// The first step in which the disturbance was large enough to matter.
    pub first_disturbed: Option<usize>,
}

/// Sums over the samples of a run's window, from which its measures follow.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Totals {
    /// Σ o over the steps before the window.
    pub early_outflow: f64,
    pub outflow: f64,
    pub wip: f64,
    /// Σ (u − u_0) and Σ (u − u_0)², for the window's first order u_0. So a constant u has no spread at all.
    pub orders: [f64; 2],
    /// The wip at both ends of the window.
    pub wip_ends: [f64; 2],
    pub processors: Vec<ProcessorTotals>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ProcessorTotals {
    pub work: Work,
    /// Σ q_e over each quarter of the window.
    pub queue: [f64; 4],
    /// q_e(T)
    pub last_queue: f64,
}
