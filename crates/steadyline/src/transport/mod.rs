//! Upwind transport through one processor, with its share of V1.

mod blend;
mod shift;

use blend::Blend;
use shift::Shift;

/// The cells of one processor, as deviations f − z.
#[derive(Clone, Debug)]
pub(crate) struct Transport {
    /// The last cell.
    pub outflow: f64,
    /// Σ_j (f_j − z)² exp(−decay · j).
    pub energy: f64,
    scheme: Scheme,
}

#[derive(Clone, Debug)]
enum Scheme {
    Shift(Shift),
    Blend(Box<Blend>),
}

impl Transport {
    /// `cells` run from the inlet; `decay` is η h.
    pub fn new(cells: &[f64], courant: f64, decay: f64) -> Self {
        let ratio = (-decay).exp();
        Self {
            outflow: cells[cells.len() - 1],
            energy: cells.iter().rev().fold(0.0, |sum, f| sum * ratio + f * f),
            scheme: if courant == 1.0 {
                Scheme::Shift(Shift::new(cells, decay))
            } else {
                Scheme::Blend(Box::new(Blend::new(cells, courant, decay)))
            },
        }
    }

    /// One step, with `inflow` in the ghost cell.
    #[inline(always)]
    pub fn push(&mut self, inflow: f64) {
        (self.outflow, self.energy) = match &mut self.scheme {
            Scheme::Shift(shift) => shift.push(inflow),
            Scheme::Blend(blend) => blend.push(inflow),
        };
    }

    pub fn cell(&self, j: usize) -> f64 {
        match &self.scheme {
            Scheme::Shift(shift) => shift.cell(j),
            Scheme::Blend(blend) => blend.cell(j),
        }
    }
}
