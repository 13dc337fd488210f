//! Snapshots of the flux, thinned in time and space to a fixed budget.

use steadyline_model::fast::{self, Cells};
use steadyline_model::{Plant, Setup};

const MOST_FRAMES: usize = 4096;
const MOST_POINTS: usize = 200;

/// The flux at some samples of a run, at some cells of each processor.
#[derive(Clone, Debug, PartialEq)]
pub struct Frames {
    /// Points per processor.
    pub points: usize,
    /// The cell of each point, one processor after the other.
    cells: Vec<usize>,
    stride: usize,
    last: usize,
    width: usize,
    values: Vec<f32>,
}

impl Frames {
    pub(crate) fn new(setup: &Setup, budget: usize) -> Self {
        let most_cells = (0..setup.processors()).map(|e| setup.cells_of(e)).max().unwrap_or(1);
        let points = (MOST_POINTS / setup.processors()).max(4).min(most_cells);
        let width = points * setup.processors();
        let stride = setup.steps().div_ceil((budget / width).clamp(2, MOST_FRAMES) - 1);
        let values = vec![0.0; width * (setup.steps().div_ceil(stride) + 1)];
        let cells =
            (0..width).map(|i| (2 * (i % points) + 1) * setup.cells_of(i / points) / (2 * points)).collect();
        Self { points, cells, stride, last: setup.steps(), width, values }
    }

    /// Keeps the plant's present state if it is due. Returns the steps until the next one is.
    pub(crate) fn offer(&mut self, plant: &Plant<Cells>) -> usize {
        let k = plant.steps_taken();
        if k.is_multiple_of(self.stride) || k == self.last {
            let frame = &mut self.values[k.div_ceil(self.stride) * self.width..][..self.width];
            fast::sample(plant, &self.cells, frame);
        }
        self.stride - k % self.stride
    }

    /// The frame nearest to sample `k`: its own sample, and the flux along the whole line.
    pub fn near(&self, k: usize) -> (usize, &[f32]) {
        let sample = |frame: usize| (frame * self.stride).min(self.last);
        let k = k.min(self.last);
        let (before, after) = (k / self.stride, k.div_ceil(self.stride));
        let frame = if k - sample(before) < sample(after) - k { before } else { after };
        (sample(frame), &self.values[frame * self.width..][..self.width])
    }

    /// The cell of processor `e` that one of its points shows. A short processor shows a cell at several points.
    pub fn cell(&self, e: usize, point: usize) -> usize {
        self.cells[e * self.points + point]
    }

    /// How many values are kept.
    pub fn stored(&self) -> usize {
        self.values.len()
    }
}
