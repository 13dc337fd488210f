//! The Lyapunov function V of (3.4), the terms of the theorem's inequality (4.3), and the bound (4.13).

use crate::queues::Queue;
use crate::setup::{Coefficients, Setup};

/// Below this, V is too close to underflow to be trusted.
pub const UNDERFLOW: f64 = 1e-300;

/// A processor's share of V1, given its transport's energy.
#[inline(always)]
pub(crate) fn flux_part(processor: &Coefficients, energy: f64) -> f64 {
    processor.first_cell * energy
}

/// A processor's share of F: B_e (o_e − z_e)² − A_e (g_e − z_e)².
#[inline(always)]
pub(crate) fn surplus(processor: &Coefficients, outflow: f64, release: f64) -> f64 {
    processor.outlet * outflow * outflow - processor.inlet * release * release
}

/// The residual R of (4.3), given g_1 − z, F and the growth of all queues. The theorem asks for R ≤ 0.
#[inline(always)]
pub(crate) fn residual(first: &Coefficients, release: f64, surplus: f64, growth: f64) -> f64 {
    first.inlet * release * release - surplus + growth
}

/// What V loses and gains at the junctions in one step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Balance {
    /// F: what V loses at all outlets, less what it gains at every inlet but the first.
    pub surplus: f64,
    /// Σ (2 q_e d_e + τ d_e²) Q_e(t + τ): the queues' term of (4.3).
    pub queue_growth: f64,
    /// Σ 2 q_e d_e Q_e(t): their term of (3.6), the inequality of the continuous system.
    pub queue_drift: f64,
    /// Σ q_e² Q_e(t)
    pub v2: f64,
    /// Whether one of these queues holds product.
    pub has_queue: bool,
}

impl Balance {
    /// The first inlet is left out, because what enters there depends on the law.
    #[inline(always)]
    pub(crate) fn at_first_outlet(first: &Coefficients, outflow: f64) -> Self {
        Self { surplus: surplus(first, outflow, 0.0), ..Self::default() }
    }

    #[inline(always)]
    pub(crate) fn add_processor(&mut self, own: &Coefficients, outflow: f64, queue: &Queue, tau: f64) {
        self.surplus += surplus(own, outflow, queue.release);
        self.add_queue(own, queue, tau);
    }

    #[inline(always)]
    pub(crate) fn add_queue(&mut self, own: &Coefficients, queue: &Queue, tau: f64) {
        if queue.is_in_use {
            let Queue { length: q, net: d, weight, .. } = *queue;
            self.has_queue |= q > 0.0;
            self.v2 += q * q * weight;
            self.queue_drift += 2.0 * q * d * weight;
            self.queue_growth += (2.0 * q * d + tau * d * d) * (weight * own.queue_fade);
        }
    }
}

/// V_up = V(0) exp(−ν t) at sample `k`.
pub fn bound(setup: &Setup, initial: f64, k: usize) -> f64 {
    // In two halves, so that a large V(0) keeps the bound above underflow as long as it should be.
    let half = (-0.5 * setup.nu() * setup.tau() * k as f64).exp();
    initial * half * half
}

/// The level below which V means nothing.
///
/// Smooth queues, and a law that `reads_flux`, work with the flux itself. So around z > 0 they resolve f − z only
/// to the rounding error of z; a smooth queue stalls ε/τ times sooner. The floor is V at 100 times that error.
pub fn floor(setup: &Setup, reads_flux: bool) -> f64 {
    let roundings = setup.smoothing().map_or(f64::from(reads_flux), |epsilon| epsilon / setup.tau());
    let of = |(e, processor): (usize, &Coefficients)| {
        let error = 100.0 * f64::EPSILON * processor.steady * roundings;
        error * error * setup.weights().flux[e] * setup.length_of(e)
    };
    setup.coefficients().iter().enumerate().map(of).sum::<f64>().max(UNDERFLOW)
}
