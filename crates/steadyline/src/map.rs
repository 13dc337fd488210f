//! Where the bound holds, over two keys.

use steadyline_analysis::MapCell;
use steadyline_scenario::{Axes, ScenarioMap};

use crate::error::Error;
use crate::scenario::Scenario;

/// Verdicts over the keys `map_x` and `map_y`. It keeps no series.
pub struct StabilityMap {
    axes: Axes,
    /// By law, then as `x`, then as `y`.
    cells: Vec<Vec<Vec<Option<MapCell>>>>,
}

impl Scenario {
    /// Runs every law on the grid that `map_x`, `map_y` and `map_size` give. `vary` is left out.
    pub fn stability_map(&self) -> Result<StabilityMap, Error> {
        let mut map = ScenarioMap::new(&self.keys).map_err(Error)?;
        while map.compute() < 1.0 {}
        let ScenarioMap { axes, grid } = map;
        let column = |law, i| (0..grid.size()).map(|j| grid.cell(law, i, j)).collect();
        let cells = (0..grid.laws()).map(|law| (0..grid.size()).map(|i| column(law, i)).collect()).collect();
        Ok(StabilityMap { axes, cells })
    }
}

impl StabilityMap {
    /// The values of `map_x`.
    pub fn x(&self) -> &[f64] {
        &self.axes.x
    }

    /// The values of `map_y`.
    pub fn y(&self) -> &[f64] {
        &self.axes.y
    }

    /// The result of the scenario's `law`-th law at `x()[i]`, `y()[j]`; `None` if that scenario is invalid.
    pub fn cell(&self, law: usize, i: usize, j: usize) -> Option<MapCell> {
        self.cells[law][i][j]
    }

    /// The scenario of a cell, or why it is invalid.
    pub fn scenario(&self, i: usize, j: usize) -> Result<Scenario, Error> {
        self.axes.scenario(i, j).map(Scenario::of).map_err(Error)
    }
}
