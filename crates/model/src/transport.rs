//! Transport through one processor: the upwind scheme (2.8a), for the flux min(v ρ, μ) of (2.1b).

use crate::setup::Coefficients;

/// The cells of one processor, as f − z_e. [`Upwind`] defines what these methods compute.
pub trait Transport: Clone {
    /// `cells` run from the inlet.
    fn new(cells: Vec<f64>, processor: &Coefficients) -> Self;

    /// Cell `j`, counted from the inlet.
    fn cell(&self, j: usize) -> f64;

    /// What leaves the last cell.
    fn outflow(&self) -> f64;

    /// Σ_j (f_j − z_e)² exp(−η_e h j)
    fn energy(&self) -> f64;

    /// One step, with `inflow` in the ghost cell. Returns the energy before it.
    fn advance(&mut self, inflow: f64) -> f64;
}

/// The plain scheme: every cell is rewritten in every step.
#[derive(Clone, Debug)]
pub struct Upwind {
    cells: Vec<f64>,
    courant: f64,
    headroom: f64,
    /// exp(−η_e h)
    ratio: f64,
}

impl Upwind {
    pub(crate) fn cells(&self) -> &[f64] {
        &self.cells
    }

    /// Whether a cell holds more than can flow.
    pub(crate) fn is_overfull(&self) -> bool {
        self.cells.iter().any(|cell| *cell > self.headroom)
    }
}

impl Transport for Upwind {
    fn new(cells: Vec<f64>, processor: &Coefficients) -> Self {
        Self {
            cells,
            courant: processor.courant,
            headroom: processor.headroom,
            ratio: (-processor.decay).exp(),
        }
    }

    fn cell(&self, j: usize) -> f64 {
        self.cells[j]
    }

    fn outflow(&self) -> f64 {
        self.cells[self.cells.len() - 1].min(self.headroom)
    }

    fn energy(&self) -> f64 {
        self.cells.iter().rev().fold(0.0, |later, cell| cell * cell + self.ratio * later)
    }

    fn advance(&mut self, inflow: f64) -> f64 {
        let (energy, courant, mut upstream) = (self.energy(), self.courant, inflow);
        for cell in &mut self.cells {
            let flux = if *cell < self.headroom { *cell } else { self.headroom };
            // (1 − C) flux + C upstream, measured from the nearer end: nothing cancels, and a constant stays exact.
            let moved = if courant > 0.5 {
                upstream + (flux - upstream) * (1.0 - courant)
            } else {
                flux + (upstream - flux) * courant
            };
            (*cell, upstream) = ((*cell - flux) + moved, flux);
        }
        energy
    }
}
