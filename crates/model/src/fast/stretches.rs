//! A processor's cells, laid out for SIMD.
//!
//! The processor is cut into eight equal stretches, one for each lane, so a cell's upstream neighbour is the
//! same lane of the row before: every load is aligned and nothing is shuffled. The few cells left over sit at
//! the inlet and are updated one by one.

use wide::f64x2;

pub(super) const LANES: usize = 8;
pub(super) type Row = [f64x2; LANES / 2];

/// A cell below this adds exactly 0 to V. Clearing such cells now and then keeps them from lingering as
/// subnormal numbers, which many processors multiply slowly.
const NEGLIGIBLE: f64 = 1e-170;
/// The steps between two calls of [`Stretches::tidy`].
pub(super) const TIDY_EVERY: u32 = 64;

#[derive(Clone, Debug)]
pub(super) struct Stretches {
    pub first: Vec<f64>,
    pub rows: Vec<Row>,
}

pub(super) fn row(lane: &dyn Fn(usize) -> f64) -> Row {
    std::array::from_fn(|pair| f64x2::from([lane(2 * pair), lane(2 * pair + 1)]))
}

#[inline(always)]
pub(super) fn total([a, b, c, d]: Row) -> f64 {
    let [even, odd] = ((a + b) + (c + d)).to_array();
    even + odd
}

impl Stretches {
    /// `cell` counts from the inlet.
    pub fn new(len: usize, cell: &dyn Fn(usize) -> f64) -> Self {
        let (count, spare) = (len / LANES, len % LANES);
        Self {
            first: (0..spare).map(cell).collect(),
            rows: (0..count).map(|i| row(&|lane| cell(spare + lane * count + i))).collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.first.len() + LANES * self.rows.len()
    }

    pub fn cell(&self, j: usize) -> f64 {
        let Some(j) = j.checked_sub(self.first.len()) else { return self.first[j] };
        let lane = j / self.rows.len();
        self.rows[j % self.rows.len()][lane / 2].to_array()[lane % 2]
    }

    #[inline(always)]
    pub fn last(&self) -> f64 {
        match self.rows.last() {
            Some(last) => last[LANES / 2 - 1].to_array()[1],
            None => self.first[self.first.len() - 1],
        }
    }

    /// What lies upstream of the first row, if there is one: each stretch is fed by the end of the one before it.
    #[inline(always)]
    pub fn feed(&self, ghost: f64) -> Option<Row> {
        let last = self.rows.last()?;
        let [a, b, c, d] = [last[0].to_array(), last[1].to_array(), last[2].to_array(), last[3].to_array()];
        let feed = self.first.last().copied().unwrap_or(ghost);
        Some([[feed, a[0]].into(), [a[1], b[0]].into(), [b[1], c[0]].into(), [c[1], d[0]].into()])
    }

    /// Multiplies every cell, and clears the negligible ones.
    #[inline(never)]
    pub fn tidy(&mut self, factor: f64) {
        let (factors, least) = (f64x2::splat(factor), f64x2::splat(NEGLIGIBLE));
        for pair in self.rows.as_flattened_mut() {
            *pair = (*pair & pair.abs().simd_gt(least)) * factors;
        }
        for cell in &mut self.first {
            *cell = if cell.abs() > NEGLIGIBLE { *cell * factor } else { 0.0 };
        }
    }
}
