//! Upwind transport through one processor, with its share of V1.

mod blend;
mod folded;
mod lanes;
mod shift;

use blend::Blend;
use folded::Folded;
use shift::Shift;

/// The cells of one processor, as deviations f − z.
#[derive(Clone, Debug)]
pub(crate) struct Transport {
    /// The last cell.
    pub outflow: f64,
    scheme: Scheme,
}

#[derive(Clone, Debug)]
enum Scheme {
    Shift(Shift),
    Blend(Box<Blend>),
    Folded(Box<Folded>),
}

impl Transport {
    /// `cells` run from the inlet; `decay` is η h.
    pub fn new(cells: &[f64], courant: f64, decay: f64) -> Self {
        let scheme = if courant == 1.0 {
            Scheme::Shift(Shift::new(cells, decay))
        } else {
            Scheme::Blend(Box::new(Blend::new(cells, courant, decay)))
        };
        Self { outflow: cells[cells.len() - 1], scheme }
    }

    /// One step, with `inflow` in the ghost cell. Returns the energy before it: Σ_j (f_j − z)² exp(−decay · j).
    #[inline(always)]
    pub fn push(&mut self, inflow: f64) -> f64 {
        let mut energy = 0.0;
        self.outflow = match &mut self.scheme {
            Scheme::Shift(shift) => shift.exchange(&mut [inflow], |_, _, _, sum| energy = sum),
            Scheme::Blend(blend) => {
                energy = blend.push(inflow);
                blend.cells.last()
            }
            Scheme::Folded(folded) => {
                energy = folded.push(inflow);
                folded.outflow()
            }
        };
        energy
    }

    /// Gives up exact constants for speed, where that gains any.
    pub fn fold(&mut self) {
        if let Scheme::Blend(blend) = &self.scheme
            && let Some(folded) = Folded::new(blend)
        {
            self.scheme = Scheme::Folded(Box::new(folded));
        }
    }

    #[cfg(test)]
    pub fn is_folded(&self) -> bool {
        matches!(self.scheme, Scheme::Folded(_))
    }

    /// The outflows of the next steps, as far as they are known already.
    #[inline(always)]
    pub fn leaving(&self) -> &[f64] {
        if let Scheme::Shift(shift) = &self.scheme { shift.leaving() } else { &[] }
    }

    /// One step for each inflow in `flow`, which it replaces by the outflow; no more than are
    /// [`leaving`](Self::leaving). `watch` sees each step's number, inflow, outflow and energy.
    #[inline(always)]
    pub fn exchange(&mut self, flow: &mut [f64], watch: impl FnMut(usize, f64, f64, f64)) {
        if let Scheme::Shift(shift) = &mut self.scheme {
            self.outflow = shift.exchange(flow, watch);
        }
    }

    pub fn cell(&self, j: usize) -> f64 {
        match &self.scheme {
            Scheme::Shift(shift) => shift.cell(j),
            Scheme::Blend(blend) => blend.cells.cell(j),
            Scheme::Folded(folded) => folded.cell(j),
        }
    }
}
