//! The laws that feed in the most that an inequality of the paper allows.

use std::any::Any;

use super::Linear;
use crate::feedback::{BadOrder, Feedback, Order, Readings};

/// Mixed feedback: u = z + √Y with Y of (4.11) while a queue holds product, and else LF.
#[derive(Clone, Copy)]
pub(crate) struct Mixed(pub Linear);

impl Feedback for Mixed {
    #[inline(always)]
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        if readings.has_queue() {
            Ok(most(readings, readings.balance.queue_growth))
        } else {
            self.0.order(readings)
        }
    }

    fn without_queues(&self) -> Option<Linear> {
        Some(self.0)
    }

    fn as_any(&self) -> &dyn Any {
        self
    }
}

/// u = z + √X with X of (3.12), in every step.
pub(super) struct Continuous;

impl Feedback for Continuous {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        Ok(most(readings, readings.balance.queue_drift))
    }
}

/// The largest u with A_1 (u − z)² ≤ F − `queue_term`. It is 0 while the first queue holds product.
#[inline(always)]
fn most(readings: &Readings, queue_term: f64) -> Order {
    if readings.queue(0) > 0.0 {
        return Order::within_capacity(f64::NEG_INFINITY, readings.setup);
    }
    let (allowance, inlet) = (readings.balance.surplus - queue_term, readings.setup.coefficients()[0].inlet);
    let excess = if allowance > 0.0 { (allowance / inlet).sqrt() } else { 0.0 };
    // Subnormal values are rounding noise, whatever their sign.
    Order { infeasible: allowance < -f64::MIN_POSITIVE, ..Order::within_capacity(excess, readings.setup) }
}
