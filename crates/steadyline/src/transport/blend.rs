//! Courant number below 1: one pass, in place, updates every cell and sums the squares.
//!
//! The processor is cut into eight equal stretches, one for each lane, so a cell's upstream neighbour is the
//! same lane of the row before: every load is aligned and nothing is shuffled. The weights are geometric,
//! so Horner's rule needs no table. The few cells left over sit at the inlet and are updated one by one.

use wide::f64x2;

const LANES: usize = 8;
type Row = [f64x2; LANES / 2];

/// A cell below this adds exactly 0 to V. Clearing such cells now and then keeps them from lingering as
/// subnormal numbers, which many processors multiply slowly.
const NEGLIGIBLE: f64 = 1e-170;
const CLEAR_EVERY: u32 = 64;

#[derive(Clone, Debug)]
pub(super) struct Blend {
    first: Vec<f64>,
    rows: Vec<Row>,
    courant: f64,
    /// exp(−decay)
    ratio: f64,
    /// exp(decay) and exp(2 decay): what a row weighs against the next one, and the one after that.
    growth: [f64; 2],
    /// The weight of each lane's last cell, relative to the first lane's first.
    lane_weights: Row,
    steps: u32,
}

fn row(lane: impl Fn(usize) -> f64) -> Row {
    std::array::from_fn(|pair| f64x2::new([lane(2 * pair), lane(2 * pair + 1)]))
}

/// (1 − C) own + C upstream, measured from the nearer end so that nothing cancels and constants stay exact.
macro_rules! mix {
    ($fast:expr, $own:expr, $upstream:expr, $share:expr) => {
        if $fast { $upstream + ($own - $upstream) * $share } else { $own + ($upstream - $own) * $share }
    };
}

impl Blend {
    pub fn new(cells: &[f64], courant: f64, decay: f64) -> Self {
        let (first, rest) = cells.split_at(cells.len() % LANES);
        let count = rest.len() / LANES;
        Self {
            first: first.to_vec(),
            rows: (0..count).map(|i| row(|lane| rest[lane * count + i])).collect(),
            courant,
            ratio: (-decay).exp(),
            growth: [decay.exp(), (2.0 * decay).exp()],
            lane_weights: row(|lane| (-decay * (((lane + 1) * count) as f64 - 1.0)).exp()),
            steps: 0,
        }
    }

    /// Returns the weighted sum before the step. Summing the old values spares it the wait for the new ones.
    #[inline(never)]
    pub fn push(&mut self, inflow: f64) -> f64 {
        self.steps += 1;
        if self.steps == CLEAR_EVERY {
            self.clear_negligible();
        }
        if self.courant > 0.5 { self.pass::<true>(inflow) } else { self.pass::<false>(inflow) }
    }

    #[inline(always)]
    pub fn outflow(&self) -> f64 {
        match self.rows.last() {
            Some(last) => last[LANES / 2 - 1].to_array()[1],
            None => self.first[self.first.len() - 1],
        }
    }

    #[inline(always)]
    fn pass<const FAST: bool>(&mut self, inflow: f64) -> f64 {
        let share = if FAST { 1.0 - self.courant } else { self.courant };
        let mut energy = 0.0;
        if let Some(&last) = self.rows.last() {
            let [shares, growth, stride] = [share, self.growth[0], self.growth[1]].map(f64x2::splat);
            // Each stretch is fed by the end of the one before it.
            let [a, b, c, d] =
                [last[0].to_array(), last[1].to_array(), last[2].to_array(), last[3].to_array()];
            let feed = self.first.last().copied().unwrap_or(inflow);
            let mut before: Row =
                [[feed, a[0]].into(), [a[1], b[0]].into(), [b[1], c[0]].into(), [c[1], d[0]].into()];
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
            let (twos, rest) = self.rows.as_chunks_mut::<2>();
            macro_rules! sweep {
                ($($pair:literal)*) => {
                    for [a, b] in twos {
                        $(sums[$pair] = sums[$pair] * stride + (update!(a, $pair) * growth + update!(b, $pair));)*
                    }
                    if let [row] = rest {
                        $(sums[$pair] = sums[$pair] * growth + update!(row, $pair);)*
                    }
                };
            }
            sweep!(0 1 2 3);
            let _ = before;
            let w = &self.lane_weights;
            let [even, odd] =
                ((sums[0] * w[0] + sums[1] * w[1]) + (sums[2] * w[2] + sums[3] * w[3])).to_array();
            energy = even + odd;
        }
        for j in (0..self.first.len()).rev() {
            let upstream = if j == 0 { inflow } else { self.first[j - 1] };
            energy = energy * self.ratio + self.first[j] * self.first[j];
            self.first[j] = mix!(FAST, self.first[j], upstream, share);
        }
        energy
    }

    fn clear_negligible(&mut self) {
        self.steps = 0;
        for pair in self.rows.as_flattened_mut() {
            *pair &= pair.abs().simd_gt(f64x2::splat(NEGLIGIBLE));
        }
        for cell in self.first.iter_mut().filter(|cell| cell.abs() <= NEGLIGIBLE) {
            *cell = 0.0;
        }
    }

    pub fn cell(&self, j: usize) -> f64 {
        let Some(j) = j.checked_sub(self.first.len()) else { return self.first[j] };
        let lane = j / self.rows.len();
        self.rows[j % self.rows.len()][lane / 2].to_array()[lane % 2]
    }
}
