//! The queue in front of a processor.

use crate::parameters::QueueModel;
use crate::setup::Coefficients;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Queue {
    /// q_e
    pub length: f64,
    /// g_e − z_e in this step
    pub release: f64,
    /// d_e = a_e − g_e in this step
    pub net: f64,
}

impl Queue {
    /// Sets this step's release, given a_e − z_e.
    #[inline(always)]
    pub fn serve(&mut self, arrival: f64, processor: &Coefficients, is_down: bool, tau: f64) {
        let offered = match processor.queue_model {
            _ if is_down => -processor.steady,
            QueueModel::Smooth(epsilon) => self.length / epsilon - processor.steady, // (2.5)
            _ if self.length == 0.0 => arrival,
            QueueModel::Clamped => processor.headroom, // (2.8b)
            QueueModel::Conservative => arrival + self.length / tau,
        };
        self.release = if offered < processor.headroom { offered } else { processor.headroom };
        self.net = arrival - self.release;
    }

    /// The Euler step (2.8d), stopped at 0. Returns the product that a clamped queue released without having it.
    #[inline(always)]
    pub fn advance(&mut self, processor: &Coefficients, tau: f64) -> f64 {
        let next = self.length + tau * self.net;
        self.length = if next <= processor.residue { 0.0 } else { next };
        if next < -processor.residue && processor.queue_model == QueueModel::Clamped { -next } else { 0.0 }
    }
}
