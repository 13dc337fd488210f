//! The queue in front of a processor.

use crate::parameters::QueueModel;
use crate::samples::Work;
use crate::setup::Coefficients;

/// A queue's weight shrinks by one factor a step, and is set afresh from `exp` this often.
const REFRESH_EVERY: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Queue {
    /// q_e
    pub length: f64,
    /// Whether its processor is down.
    pub is_stopped: bool,
    /// g_e − z_e in this step
    pub release: f64,
    /// d_e = a_e − g_e in this step
    pub net: f64,
    /// Whether it holds or takes up product in this step.
    pub is_in_use: bool,
    /// Q_e(t), while the queue is in use; else 0.
    pub weight: f64,
    /// Product that it has released without having it, if it is clamped.
    pub created: f64,
    pub work: Work,
}

impl Queue {
    pub fn new(length: f64) -> Self {
        Self {
            length,
            is_stopped: false,
            release: 0.0,
            net: 0.0,
            is_in_use: false,
            weight: 0.0,
            created: 0.0,
            work: Work::default(),
        }
    }

    /// Sets this step's release, given a_e − z_e.
    #[inline(always)]
    pub fn serve(&mut self, arrival: f64, own: &Coefficients, t: f64, tau: f64) {
        let offered = match own.queue_model {
            _ if self.is_stopped => -own.steady,
            QueueModel::Smooth(epsilon) => self.length / epsilon - own.steady, // (2.5)
            _ if self.length == 0.0 => arrival,
            QueueModel::Clamped => own.headroom, // (2.8b)
            QueueModel::Conservative => arrival + self.length / tau,
        };
        self.release = if offered < own.headroom { offered } else { own.headroom };
        self.net = arrival - self.release;
        self.is_in_use = self.length > 0.0 || self.net != 0.0;
        if self.is_in_use && self.weight == 0.0 {
            self.weight = own.queue_weight_at(t);
        }
    }

    /// The Euler step (2.8d), stopped at 0.
    #[inline(always)]
    pub fn advance(&mut self, own: &Coefficients, tau: f64, step: usize) {
        self.work.excess_release += self.release;
        self.work.steps_down += usize::from(self.is_stopped);
        if !self.is_in_use {
            return;
        }
        let next = self.length + tau * self.net;
        self.length = if next <= own.residue { 0.0 } else { next };
        let is_kept = self.length > 0.0 && !step.is_multiple_of(REFRESH_EVERY);
        self.weight = if is_kept { self.weight * own.queue_fade } else { 0.0 };
        if next < -own.residue && own.queue_model == QueueModel::Clamped {
            self.created -= next;
        }
    }
}
