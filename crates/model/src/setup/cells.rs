//! The cells of each processor, and what they hold at the start.

use super::Setup;
use crate::fault::Fault;
use crate::mesh::Fraction;
use crate::parameters::Start;
use crate::program::Program;
use crate::signal::{LARGEST, constant, term};

/// A processing time that whole cells miss by more than this share is worth a remark.
const NOTABLE_TIMING_ERROR: f64 = 0.005;

impl Setup {
    /// N as it is given. With processing times, each processor has its own [`cells_of`](Self::cells_of).
    pub fn cells(&self) -> usize {
        self.parameters.cells
    }

    /// N_e
    pub fn cells_of(&self, e: usize) -> usize {
        self.mesh.cells[e]
    }

    pub fn total_cells(&self) -> usize {
        self.mesh.cells.iter().fold(0, |sum, cells| sum.saturating_add(*cells))
    }

    /// l_e
    pub fn length_of(&self, e: usize) -> f64 {
        self.mesh.lengths[e]
    }

    /// The time that product takes through processor `e` on this grid.
    pub fn passage(&self, e: usize) -> f64 {
        self.mesh.lengths[e] / self.mesh.speeds[e]
    }

    /// The processor whose processing time the grid misses most, and by what share of it, if that is notable.
    pub fn timing_error(&self) -> Option<(usize, f64)> {
        let errors = self
            .mesh
            .times
            .iter()
            .flatten()
            .enumerate()
            .map(|(e, time)| (e, (self.passage(e) / time - 1.0).abs()));
        errors.filter(|(_, error)| *error > NOTABLE_TIMING_ERROR).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// h
    pub fn cell_width(&self) -> f64 {
        self.mesh.width
    }

    /// x_j: the centre of cell `j`, from the inlet of any processor.
    pub fn position(&self, j: usize) -> f64 {
        Fraction::near(self.mesh.width).times(j as f64 + 0.5)
    }

    /// The cells of processor `e` at t = 0, from its inlet, as f − z_e. (2.8e)
    pub(crate) fn initial_cells(&self, e: usize) -> Result<Vec<f64>, Fault> {
        let (processor, width) = (&self.parameters.processors[e], Fraction::near(self.cell_width()));
        let (profile, factor, capacity) = match &processor.start {
            Start::Flux(flux) => (flux, 1.0, Some(processor.capacity)),
            Start::Density(density) => (density, processor.speed, None),
            Start::Steady => return Ok(vec![0.0; self.cells_of(e)]),
        };
        let mut program = Program::in_space(term(profile), self.cell_width());
        let mut cell = |j: usize| {
            let x = width.times(j as f64 + 0.5);
            match program.value(|_| x) {
                value if (0.0..=capacity.unwrap_or(LARGEST)).contains(&value) => {
                    Ok(factor * value - self.coefficients[e].steady)
                }
                value => Err(Fault::Profile { processor: e, x, value, capacity }),
            }
        };
        match constant(profile) {
            Some(_) => Ok(vec![cell(0)?; self.cells_of(e)]),
            None => (0..self.cells_of(e)).map(cell).collect(),
        }
    }
}
