//! The law of the paper's section 3.

use std::any::Any;

use crate::feedback::{BadOrder, Feedback, Order, Readings};

/// Linear feedback (LF), (3.13): u = z + κ (o − z).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linear {
    pub kappa: f64,
}

impl Linear {
    /// u − z, given o − z.
    #[inline(always)]
    pub fn excess(self, outflow_excess: f64) -> f64 {
        self.kappa * outflow_excess
    }
}

impl Feedback for Linear {
    #[inline(always)]
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        Ok(Order::within_capacity(self.excess(readings.outflow_excess), readings.setup))
    }

    fn without_queues(&self) -> Option<Linear> {
        Some(*self)
    }

    fn as_any(&self) -> &dyn Any {
        self
    }
}
