//! What a law can read, and what it answers.

use std::any::Any;

use crate::fault::{Fault, Input};
use crate::laws::Linear;
use crate::lyapunov::Balance;
use crate::queues::Queue;
use crate::setup::Setup;

/// A rule for the inflow.
pub trait Feedback {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder>;

    /// A law qualifies for the fast paths by naming the linear law that it equals while every queue is empty and u
    /// lies within [0, μ_1]. Having a gain does not qualify it.
    fn without_queues(&self) -> Option<Linear> {
        None
    }

    /// The law itself, if it is one that the fast paths call directly.
    fn as_any(&self) -> &dyn Any {
        &()
    }
}

/// What a law orders in one step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Order {
    /// u − z
    pub excess: f64,
    /// Whether u was held at a limit.
    pub limited: bool,
    /// Whether no u meets the inequality that the law wants to meet.
    pub infeasible: bool,
}

/// Why a law gives no order.
#[derive(Clone, Copy, Debug)]
pub enum BadOrder {
    /// Its u is NaN, infinite or too large.
    Value(Input, f64),
    /// The function behind it wants the run to end.
    Aborted,
}

impl BadOrder {
    /// A law does not know its own name; its plan fills that in.
    #[cold]
    pub(crate) fn at(self, t: f64) -> Fault {
        match self {
            Self::Value(input, value) => Fault::Input { input, t, value },
            Self::Aborted => Fault::Aborted { name: String::new(), t },
        }
    }
}

impl Order {
    /// u − z, with u at least 0. What exceeds μ_1 fills the first queue.
    #[inline(always)]
    pub fn at_least_zero(excess: f64, setup: &Setup) -> Self {
        let limited = excess < -setup.steady_state();
        Self { excess: if limited { -setup.steady_state() } else { excess }, limited, infeasible: false }
    }

    /// u − z, with u in [0, μ_1].
    #[inline(always)]
    pub fn within_capacity(excess: f64, setup: &Setup) -> Self {
        match setup.coefficients()[0].headroom {
            headroom if excess >= headroom => Self { excess: headroom, limited: true, infeasible: false },
            _ => Self::at_least_zero(excess, setup),
        }
    }
}

/// An order is the law that always gives it.
impl Feedback for Order {
    fn order(&mut self, _: &Readings) -> Result<Order, BadOrder> {
        Ok(*self)
    }
}

/// The plant as a law sees it, at the start of a step.
pub struct Readings<'a> {
    pub setup: &'a Setup,
    pub step: usize,
    pub t: f64,
    /// o − z, for the whole plant.
    pub outflow_excess: f64,
    /// Without the first queue.
    pub balance: &'a Balance,
    pub(crate) outflow_excesses: &'a [f64],
    pub(crate) queues: &'a [Queue],
    pub(crate) wip: f64,
    /// V1, which takes a pass over all cells unless the processors are exact shifts.
    pub(crate) flux_part: &'a dyn Fn() -> f64,
}

impl Readings<'_> {
    /// o
    pub fn plant_outflow(&self) -> f64 {
        self.setup.steady_state() + self.outflow_excess
    }

    /// o_e
    pub fn outflow_of(&self, e: usize) -> f64 {
        self.setup.coefficients()[e].steady + self.outflow_excesses[e]
    }

    /// q_e
    #[inline(always)]
    pub fn queue(&self, e: usize) -> f64 {
        self.queues[e].length
    }

    #[inline(always)]
    pub fn has_queue(&self) -> bool {
        self.balance.has_queue || self.queue(0) > 0.0
    }

    /// All product in the plant.
    pub fn wip(&self) -> f64 {
        self.wip
    }

    /// V of this sample.
    pub fn v(&self) -> f64 {
        let first = self.queue(0).powi(2) * self.setup.coefficients()[0].queue_weight_at(self.t);
        (self.flux_part)() + (self.balance.v2 + first)
    }
}
