//! A map as one scenario shows it.

use steadyline_analysis::{CellClass, MapCell};
use steadyline_scenario::{Judge, Key, MapValue, Scenario, ScenarioMap, Target};

use crate::names;

pub struct MapView<'a> {
    pub map: &'a ScenarioMap,
    /// The scenario shown, which can differ from the map's own in the two keys of the axes.
    pub scenario: &'a Scenario,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cell {
    Pending,
    Invalid,
    Done(CellClass, MapCell),
}

impl Cell {
    pub fn class(self) -> Option<CellClass> {
        if let Self::Done(class, _) = self { Some(class) } else { None }
    }
}

/// What the colours show.
#[derive(Clone, Copy, PartialEq)]
pub enum Amount {
    Peak,
    Rate,
    Delivered,
    Throughput,
}

impl MapView<'_> {
    pub(super) fn judges_bound(&self) -> bool {
        steadyline_study::judge(self.scenario) == Judge::Bound
    }

    /// A plant that is judged by its flow has no peak over a bound to show.
    pub(super) fn amount(&self, judges_bound: bool) -> Amount {
        match self.scenario.view().map_value {
            MapValue::Peak if judges_bound => Amount::Peak,
            MapValue::Peak => Amount::Throughput,
            MapValue::Rate => Amount::Rate,
            MapValue::Delivered => Amount::Delivered,
        }
    }

    pub(super) fn axis_title(&self, axis: usize) -> String {
        let target = self.map.axes.targets[axis];
        names::with_unit(&target.label(), self.scenario.units(), target.key.dimension())
    }

    pub(super) fn size(&self) -> usize {
        self.map.grid.size()
    }

    pub(super) fn cell(&self, law: usize, i: usize, j: usize) -> Cell {
        let grid = &self.map.grid;
        match grid.class(law, i, j).zip(grid.cell(law, i, j)) {
            Some((class, cell)) => Cell::Done(class, cell),
            None if grid.stand_in(law, i, j) == Some((i, j)) => Cell::Invalid,
            None => Cell::Pending,
        }
    }

    /// Row by row. A computed cell stands in for those near it that are yet to come.
    pub(super) fn cells(&self, law: usize) -> Vec<Cell> {
        let size = self.size();
        let shown =
            |at: usize| self.map.grid.stand_in(law, at % size, at / size).map(|(i, j)| self.cell(law, i, j));
        (0..size * size).map(|at| shown(at).unwrap_or(Cell::Pending)).collect()
    }

    /// The axes along which a law's results are the same everywhere, as a law with its own gain is along κ.
    /// There are none until the law's square is finished.
    pub(super) fn idle_axes(&self, law: usize) -> Vec<Target> {
        let n = self.size();
        let is_idle = |cell: &dyn Fn(usize, usize) -> Cell| {
            let mut compared = 0;
            let is_even = |line: usize| {
                let cells: Vec<Cell> =
                    (0..n).map(|k| cell(k, line)).filter(|cell| *cell != Cell::Invalid).collect();
                compared += cells.len().saturating_sub(1);
                cells.iter().all(|cell| *cell != Cell::Pending && *cell == cells[0])
            };
            (0..n).all(is_even) && compared > 0
        };
        let idle = [is_idle(&|i, j| self.cell(law, i, j)), is_idle(&|j, i| self.cell(law, i, j))];
        self.map
            .axes
            .targets
            .into_iter()
            .zip(idle)
            .filter(|(_, idle)| *idle)
            .map(|(target, _)| target)
            .collect()
    }

    pub(super) fn gain_axis(&self) -> Option<usize> {
        self.map.axes.targets.iter().position(|target| target.key == Key::Kappa)
    }

    /// The values that the scenario itself has on the two axes.
    pub(super) fn here(&self) -> Option<(f64, f64)> {
        let value = |target: Target| {
            *self.scenario.values().numbers(target.key).get(target.processor.unwrap_or(0))?
        };
        let [x, y] = self.map.axes.targets.map(value);
        x.zip(y)
    }
}
