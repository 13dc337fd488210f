//! Courant number 1: upwind is a pure shift, and a step costs O(1).
//!
//! The cells sit in a ring, in the order in which they leave. The weighted sum has two parts: `head`, over
//! the cells that entered in this lap, and a suffix sum over the older ones, rebuilt once a lap. Nothing is
//! ever subtracted: V falls by hundreds of decades, and the rounding error of a difference would outlive it.

use std::sync::Arc;

use crate::algebra::fading;

#[derive(Clone, Debug)]
pub(super) struct Shift {
    values: Vec<f64>,
    /// The weighted sum over a cell and the later ones, when that cell is at the outlet.
    tails: Vec<f64>,
    /// exp(−decay · j)
    weights: Arc<[f64]>,
    ratio: f64,
    /// The cell at the outlet.
    next: usize,
    head: f64,
}

impl Shift {
    pub fn new(cells: &[f64], decay: f64) -> Self {
        let mut shift = Self {
            values: cells.iter().rev().copied().collect(),
            tails: vec![0.0; cells.len()],
            weights: fading(decay, cells.len()).into(),
            ratio: (-decay).exp(),
            next: 0,
            head: 0.0,
        };
        shift.start_lap();
        shift
    }

    #[inline(never)]
    fn start_lap(&mut self) {
        let count = self.values.len();
        let (values, tails, weights) = (&self.values[..], &mut self.tails[..count], &self.weights[..count]);
        let mut suffix = 0.0;
        for (i, weight) in (0..count).rev().zip(weights) {
            suffix += values[i] * values[i] * weight;
            tails[i] = suffix * weights[i];
        }
        (self.next, self.head) = (0, 0.0);
    }

    /// The outflows of the rest of this lap.
    #[inline(always)]
    pub fn leaving(&self) -> &[f64] {
        &self.values[self.next..]
    }

    pub fn energy(&self) -> f64 {
        self.head + self.tails[self.next]
    }

    /// One step for each inflow; no more than are [`leaving`](Self::leaving). `watch` sees each step's number, and the
    /// energy before it. Returns the new outflow.
    #[inline(always)]
    pub fn exchange(&mut self, inflows: &[f64], mut watch: impl FnMut(usize, f64)) -> f64 {
        let (count, ratio, mut head) = (inflows.len(), self.ratio, self.head);
        let (values, tails) = (&mut self.values[self.next..][..count], &self.tails[self.next..][..count]);
        for i in 0..count {
            watch(i, head + tails[i]);
            values[i] = inflows[i];
            head = head * ratio + inflows[i] * inflows[i];
        }
        (self.next, self.head) = (self.next + count, head);
        if self.next == self.values.len() {
            self.start_lap();
        }
        self.values[self.next]
    }

    #[inline(always)]
    pub fn cell(&self, j: usize) -> f64 {
        self.values[if j < self.next { self.next - 1 - j } else { self.next + self.values.len() - 1 - j }]
    }
}
