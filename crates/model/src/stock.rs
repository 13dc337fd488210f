//! The product inside the processors, kept up to date without reading their cells.

use crate::setup::Setup;

/// The cells are counted afresh when the stock has fallen to this share of its peak.
pub(crate) const RECOUNT_BELOW: f64 = 1e-3;

/// A running balance of what enters and leaves.
///
/// Its rounding error is in proportion to its peak, and would outlive a stock that decays. Counting afresh after each
/// large fall keeps the error in proportion to the stock itself, and an empty plant holds exactly 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stock {
    inside: f64,
    peak: f64,
    noise: f64,
}

impl Stock {
    /// `cell(e, j)` is f − z_e.
    pub fn count(setup: &Setup, cell: &dyn Fn(usize, usize) -> f64) -> Self {
        let mut inside = 0.0;
        for (e, own) in setup.coefficients().iter().enumerate() {
            inside += own.cell_time * (0..setup.cells_of(e)).map(|j| own.steady + cell(e, j)).sum::<f64>();
        }
        let inside = inside.max(0.0);
        Self { inside, peak: inside, noise: Self::noise(setup) }
    }

    /// Fluxes are rounded to the size of z_e, so a fall by less than this is no reason to count.
    pub fn noise(setup: &Setup) -> f64 {
        1e-9 * setup.steady_state() * setup.raw_time()
    }

    /// Rounding around a steady state can leave the balance of an empty plant a little below 0.
    #[inline(always)]
    pub fn level(&self) -> f64 {
        if self.inside > 0.0 { self.inside } else { 0.0 }
    }

    /// Returns whether it is time to count afresh.
    #[inline(always)]
    pub fn add(&mut self, product: f64) -> bool {
        self.inside += product;
        self.peak = if self.inside > self.peak { self.inside } else { self.peak };
        self.inside + self.noise < RECOUNT_BELOW * self.peak
    }
}
