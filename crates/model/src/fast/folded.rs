//! The pass of [`Blend`] in four operations a cell instead of six.
//!
//! Cell j holds σ ρ^j (f_j − z), with ρ = exp(−decay / 2). That folds the weights into the cells, so the energy is
//! a plain sum of squares. The scale σ grows by one factor a step, chosen so that the larger of the two upwind
//! coefficients becomes 1. The price: a constant flux stays constant only up to rounding.

use wide::f64x2;

use super::blend::Blend;
use super::stretches::{LANES, Stretches, TIDY_EVERY, total};

/// Shorter processors gain nothing.
const FEWEST_CELLS: usize = 32;
/// Beyond this η l, a cell could be cleared as negligible while its flux still counts downstream.
const STEEPEST: f64 = 20.0;

#[derive(Clone, Debug)]
pub(super) struct Folded {
    cells: Stretches,
    decay: f64,
    /// Whether the upstream cell has the coefficient 1, and the other coefficient.
    fast: bool,
    share: f64,
    shares: f64x2,
    /// 1/ρ^j at the last cell, and ρ^j at the ghost cell.
    outlet: f64,
    inlet: f64,
    /// σ, its factor per step, and the factor that takes it back to 1 when the cells are tidied.
    scale: f64,
    growth: f64,
    shrink: f64,
    steps: u32,
}

impl Folded {
    /// The same state, if this form suits the processor.
    pub fn new(&Blend { ref cells, courant, decay, .. }: &Blend) -> Option<Self> {
        let (len, fast) = (cells.len(), courant > 0.5);
        if len < FEWEST_CELLS || decay * len as f64 > STEEPEST {
            return None;
        }
        let (inlet, odds) = ((0.5 * decay).exp(), courant / (1.0 - courant));
        let share = if fast { inlet / odds } else { odds / inlet };
        // The growth follows from the rounded share, and keeps its small digits: an error here adds up over all steps.
        let excess = if fast { (0.5 * decay).exp_m1() + share } else { share * inlet };
        Some(Self {
            cells: Stretches::new(len, &|j| cells.cell(j) * (-0.5 * decay * j as f64).exp()),
            decay,
            fast,
            share,
            shares: f64x2::splat(share),
            outlet: (0.5 * decay * (len - 1) as f64).exp(),
            inlet,
            scale: 1.0,
            growth: 1.0 + excess,
            shrink: (-f64::from(TIDY_EVERY) * excess.ln_1p()).exp(),
            steps: 0,
        })
    }

    /// Returns the energy before the step.
    #[inline(never)]
    pub fn push(&mut self, inflow: f64) -> f64 {
        if self.steps == TIDY_EVERY {
            self.cells.tidy(self.shrink);
            (self.steps, self.scale) = (0, 1.0);
        }
        let (scale, ghost) = (self.scale, inflow * (self.inlet * self.scale));
        (self.steps, self.scale) = (self.steps + 1, scale * self.growth);
        (if self.fast { self.pass::<true>(ghost) } else { self.pass::<false>(ghost) }) / (scale * scale)
    }

    #[inline(always)]
    fn pass<const FAST: bool>(&mut self, ghost: f64) -> f64 {
        let Some(mut before) = self.cells.feed(ghost) else { unreachable!() };
        let (shares, mut sums) = (self.shares, [f64x2::ZERO; LANES / 2]);
        // Updates a row, and adds its old squares.
        macro_rules! update {
            ($row:expr) => { update!($row, 0 1 2 3) };
            ($row:expr, $($pair:literal)*) => {{$(
                let own = $row[$pair];
                $row[$pair] = if FAST { before[$pair] + own * shares } else { own + before[$pair] * shares };
                before[$pair] = own;
                sums[$pair] += own * own;
            )*}};
        }
        // Two rows a round: with more, V8 runs out of registers.
        let (twos, rest) = self.cells.rows.as_chunks_mut::<2>();
        for [a, b] in twos {
            update!(a);
            update!(b);
        }
        if let [row] = rest {
            update!(row);
        }
        let _ = before;
        let (mut energy, mut upstream) = (total(sums), ghost);
        for cell in &mut self.cells.first {
            let own = *cell;
            *cell = if FAST { upstream + own * self.share } else { own + upstream * self.share };
            (energy, upstream) = (energy + own * own, own);
        }
        energy
    }

    #[inline(always)]
    pub fn outflow(&self) -> f64 {
        self.cells.last() * (self.outlet / self.scale)
    }

    pub fn energy(&self) -> f64 {
        (0..self.cells.len()).map(|j| (self.cells.cell(j) / self.scale).powi(2)).sum()
    }

    pub fn cell(&self, j: usize) -> f64 {
        self.cells.cell(j) * ((0.5 * self.decay * j as f64).exp() / self.scale)
    }
}
