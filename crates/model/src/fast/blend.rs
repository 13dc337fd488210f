//! Courant number below 1: one pass, in place, updates every cell and sums the squares.
//!
//! A constant flux stays exactly constant. The weights are geometric, so Horner's rule needs no table.

use wide::f64x2;

use super::stretches::{LANES, Row, Stretches, TIDY_EVERY, row, total};

#[derive(Clone, Debug)]
pub(super) struct Blend {
    pub cells: Stretches,
    pub courant: f64,
    pub decay: f64,
    /// exp(−decay)
    ratio: f64,
    /// exp(decay) and exp(2 decay): what a row weighs against the next one, and the one after that.
    growth: [f64x2; 2],
    /// The smaller of C and 1 − C.
    shares: f64x2,
    /// The weight of each lane's last cell, relative to the first lane's first.
    lane_weights: Row,
    steps: u32,
}

/// (1 − C) own + C upstream, measured from the nearer end so that nothing cancels and constants stay exact.
macro_rules! mix {
    ($fast:expr, $own:expr, $upstream:expr, $share:expr) => {
        if $fast { $upstream + ($own - $upstream) * $share } else { $own + ($upstream - $own) * $share }
    };
}

impl Blend {
    pub fn new(cells: &[f64], courant: f64, decay: f64) -> Self {
        let count = cells.len() / LANES;
        Self {
            cells: Stretches::new(cells.len(), &|j| cells[j]),
            courant,
            decay,
            ratio: (-decay).exp(),
            growth: [f64x2::splat(decay.exp()), f64x2::splat((2.0 * decay).exp())],
            shares: f64x2::splat(courant.min(1.0 - courant)),
            lane_weights: row(&|lane| (-decay * (((lane + 1) * count) as f64 - 1.0)).exp()),
            steps: 0,
        }
    }

    /// Returns the energy before the step. Summing the old values spares it the wait for the new ones.
    #[inline(never)]
    pub fn push(&mut self, inflow: f64) -> f64 {
        self.steps += 1;
        if self.steps == TIDY_EVERY {
            self.steps = 0;
            self.cells.tidy(1.0);
        }
        if self.courant > 0.5 { self.pass::<true>(inflow) } else { self.pass::<false>(inflow) }
    }

    pub fn energy(&self) -> f64 {
        (0..self.cells.len()).rev().fold(0.0, |later, j| self.cells.cell(j).powi(2) + self.ratio * later)
    }

    #[inline(always)]
    fn pass<const FAST: bool>(&mut self, inflow: f64) -> f64 {
        let (shares, [growth, stride]) = (self.shares, self.growth);
        let mut energy = 0.0;
        if let Some(mut before) = self.cells.feed(inflow) {
            let mut sums = [f64x2::ZERO; LANES / 2];
            // Updates two cells, and gives their old squares.
            macro_rules! update {
                ($row:expr, $pair:literal) => {{
                    let own = $row[$pair];
                    let new = mix!(FAST, own, before[$pair], shares);
                    ($row[$pair], before[$pair]) = (new, own);
                    own * own
                }};
            }
            // Two rows a round, spelled out because the wasm is built for size. More would not fit the registers.
            let (twos, rest) = self.cells.rows.as_chunks_mut::<2>();
            macro_rules! sweep {
                ($($pair:literal)*) => {
                    for [a, b] in twos {
                        $(sums[$pair] = sums[$pair] * stride + (update!(a, $pair) * growth + update!(b, $pair));)*
                    }
                    if let [row] = rest {
                        $(sums[$pair] = sums[$pair] * growth + update!(row, $pair);)*
                    }
                    energy = total([$(sums[$pair] * self.lane_weights[$pair]),*]);
                };
            }
            sweep!(0 1 2 3);
            let _ = before;
        }
        let (first, [share, _]) = (&mut self.cells.first, shares.to_array());
        for j in (0..first.len()).rev() {
            let upstream = if j == 0 { inflow } else { first[j - 1] };
            energy = energy * self.ratio + first[j] * first[j];
            first[j] = mix!(FAST, first[j], upstream, share);
        }
        energy
    }
}
