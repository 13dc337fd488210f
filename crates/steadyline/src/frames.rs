//! Snapshots of the flux, thinned in time and space to a fixed budget.

use crate::{Line, Setup};

const MOST_FRAMES: usize = 4096;
const MOST_POINTS: usize = 200;

/// The flux at some samples of a run, at some cells of each processor.
#[derive(Clone, Debug, PartialEq)]
pub struct Frames {
    /// Points per processor.
    pub points: usize,
    stride: usize,
    last: usize,
    width: usize,
    values: Vec<f32>,
}

impl Frames {
    pub(crate) fn new(setup: &Setup, budget: usize) -> Self {
        let points = (MOST_POINTS / setup.processors()).max(4).min(setup.cells());
        let width = points * setup.processors();
        let stride = setup.steps().div_ceil((budget / width).clamp(2, MOST_FRAMES) - 1);
        let values = Vec::with_capacity(width * (setup.steps().div_ceil(stride) + 1));
        Self { points, stride, last: setup.steps(), width, values }
    }

    /// Keeps sample `k` if it is due.
    pub(crate) fn offer(&mut self, k: usize, line: &Line) {
        if k.is_multiple_of(self.stride) || k == self.last {
            let cells = line.setup().cells();
            for e in 0..line.setup().processors() {
                let centres = (0..self.points).map(|i| (2 * i + 1) * cells / (2 * self.points));
                self.values.extend(centres.map(|j| line.flux(e, j) as f32));
            }
        }
    }

    /// The frame nearest to sample `k`: its own sample, and the flux along the whole line.
    pub fn near(&self, k: usize) -> (usize, &[f32]) {
        let sample = |frame: usize| (frame * self.stride).min(self.last);
        let k = k.min(self.last);
        let (before, after) = (k / self.stride, k.div_ceil(self.stride));
        let frame = if k - sample(before) < sample(after) - k { before } else { after };
        (sample(frame), &self.values[frame * self.width..][..self.width])
    }

    /// How many values are kept.
    pub fn stored(&self) -> usize {
        self.values.len()
    }
}
