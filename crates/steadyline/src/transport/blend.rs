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
    /// The weight of each lane's first cell, relative to the first lane's.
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
            lane_weights: row(|lane| (-decay * (lane * count) as f64).exp()),
            steps: 0,
        }
    }

    /// Returns the new outflow and weighted sum.
    #[inline(never)]
    pub fn push(&mut self, inflow: f64) -> (f64, f64) {
        self.steps += 1;
        if self.steps == CLEAR_EVERY {
            self.clear_negligible();
        }
        let energy = if self.courant > 0.5 { self.pass::<true>(inflow) } else { self.pass::<false>(inflow) };
        let outflow = match self.rows.last() {
            Some(last) => last[LANES / 2 - 1].to_array()[1],
            None => self.first[self.first.len() - 1],
        };
        (outflow, energy)
    }

    #[inline(always)]
    fn pass<const FAST: bool>(&mut self, inflow: f64) -> f64 {
        let share = if FAST { 1.0 - self.courant } else { self.courant };
        let mut energy = 0.0;
        if let Some(&last) = self.rows.last() {
            let (shares, ratio) = (f64x2::splat(share), f64x2::splat(self.ratio));
            // Each stretch is fed by the end of the one before it.
            let [a, b, c, d] =
                [last[0].to_array(), last[1].to_array(), last[2].to_array(), last[3].to_array()];
            let feed = self.first.last().copied().unwrap_or(inflow);
            let ghost = [[feed, a[0]].into(), [a[1], b[0]].into(), [b[1], c[0]].into(), [c[1], d[0]].into()];
            let mut sums = [f64x2::ZERO; LANES / 2];
            let mut own = last;
            macro_rules! update {
                ($target:expr, $upstream:expr, $($pair:literal)*) => {$(
                    let upstream: f64x2 = $upstream[$pair];
                    let new = mix!(FAST, own[$pair], upstream, shares);
                    $target[$pair] = new;
                    sums[$pair] = sums[$pair] * ratio + new * new;
                    own[$pair] = upstream;
                )*};
            }
            let mut rows = &mut self.rows[..];
            while let [.., before, target] = rows {
                update!(target, before, 0 1 2 3);
                let remaining = rows.len() - 1;
                rows = &mut rows[..remaining];
            }
            update!(rows[0], ghost, 0 1 2 3);
            let _ = own;
            let w = &self.lane_weights;
            let [even, odd] =
                ((sums[0] * w[0] + sums[1] * w[1]) + (sums[2] * w[2] + sums[3] * w[3])).to_array();
            energy = even + odd;
        }
        for j in (0..self.first.len()).rev() {
            let upstream = if j == 0 { inflow } else { self.first[j - 1] };
            let new = mix!(FAST, self.first[j], upstream, share);
            self.first[j] = new;
            energy = energy * self.ratio + new * new;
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
