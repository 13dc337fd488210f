//! A stretch of consecutive samples.

use steadyline_model::{Column, Fraction, ROWS, Rows};
use wide::f64x2;

/// Only the first `len` values of a column count.
#[derive(Clone)]
pub struct Block {
    /// The index of the first sample.
    pub start: usize,
    pub len: usize,
    pub t: Column,
    pub v: Column,
    pub bound: Column,
    pub rows: Rows,
}

impl Block {
    /// The names of the series but the queues and the wip, in the CSV and in JavaScript.
    pub const SERIES: [&str; 8] = ["t", "V", "V1", "V2", "bound", "u", "outflow", "residual"];

    pub(crate) fn new(processors: usize) -> Self {
        Self {
            start: 0,
            len: 0,
            t: [0.0; ROWS],
            v: [0.0; ROWS],
            bound: [0.0; ROWS],
            rows: Rows::new(processors),
        }
    }

    /// Every series but the queues and the wip, with its name.
    pub fn series(&self) -> [(&'static str, &[f64]); 8] {
        let Rows { v1, v2, u, outflow, residual, .. } = &self.rows;
        let columns = [&self.t, &self.v, v1, v2, &self.bound, u, outflow, residual];
        std::array::from_fn(|i| (Self::SERIES[i], &columns[i][..self.len]))
    }

    pub fn queues(&self) -> impl Iterator<Item = &[f64]> {
        self.rows.queues.iter().map(|column| &column[..self.len])
    }

    pub fn wip(&self) -> &[f64] {
        &self.rows.wip[..self.len]
    }

    /// The place of sample `k` in the columns, if the block has it.
    pub(crate) fn place_of(&self, k: usize) -> Option<usize> {
        k.checked_sub(self.start).filter(|i| *i < self.len)
    }

    /// Fills a stretch of the columns that follow from the rows. Its bound is `anchor` times `fading`. Both `from` and the
    /// length of `fading` are even.
    pub(crate) fn complete(&mut self, from: usize, clock: Fraction, anchor: f64, fading: &[f64]) {
        let [anchor, numerator, denominator, two] =
            [anchor, clock.numerator, clock.denominator, 2.0].map(f64x2::splat);
        let first = (self.start + from) as f64;
        let mut k = f64x2::from([first, first + 1.0]);
        let Self { t, v, bound, rows: Rows { v1, v2, .. }, len, .. } = self;
        let [t, v, v1, v2, bound] = [t, v, v1, v2, bound].map(|column| column.as_chunks_mut::<2>().0);
        for (i, fading) in (from / 2..len.div_ceil(2).min(ROWS / 2)).zip(fading.as_chunks::<2>().0) {
            (t[i], bound[i]) =
                ((k * numerator / denominator).to_array(), (anchor * f64x2::from(*fading)).to_array());
            v[i] = (f64x2::from(v1[i]) + f64x2::from(v2[i])).to_array();
            k += two;
        }
    }
}
