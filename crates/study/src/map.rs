//! The stability map as a task whose parts are its cells.

use std::ops::Range;

use serde::Serialize;
use steadyline_analysis::MapCell;
use steadyline_scenario::{Error, Judge, Scenario, ScenarioMap};

use crate::judge::judge;
use crate::task::{Division, Parts, Task};

pub struct MapTask {
    pub map: ScenarioMap,
    work: f64,
    /// Whether the API gives the measures of each cell.
    with_measures: bool,
}

/// The map as the API gives it.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct MapGrid {
    x: GridAxis,
    y: GridAxis,
    laws: Vec<GridLaw>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct GridAxis {
    key: String,
    values: Vec<f64>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct GridLaw {
    law: String,
    /// Row by row.
    cells: Vec<Vec<Option<GridCell>>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct GridCell {
    holds: bool,
    peak: Option<f64>,
    decay_rate: Option<f64>,
    delivered: f64,
    avoidable: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measures: Option<CellMeasures>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct CellMeasures {
    throughput: f64,
    wip: f64,
    lead_time: Option<f64>,
    order_spread: f64,
    hold_share: Option<f64>,
    throughput_error: Option<f64>,
    wip_error: Option<f64>,
}

impl GridCell {
    fn new(cell: MapCell, with_measures: bool) -> Self {
        let MapCell { holds, peak, decay_rate, delivered, avoidable, .. } = cell;
        let MapCell {
            throughput, wip, lead_time, order_spread, hold_share, throughput_error, wip_error, ..
        } = cell;
        let measures = CellMeasures {
            throughput,
            wip,
            lead_time,
            order_spread,
            hold_share,
            throughput_error,
            wip_error,
        };
        Self { holds, peak, decay_rate, delivered, avoidable, measures: with_measures.then_some(measures) }
    }
}

impl MapTask {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        Ok(Self {
            map: ScenarioMap::new(scenario)?,
            work: ScenarioMap::cost(scenario),
            with_measures: scenario.is_random() || judge(scenario) == Judge::Flow,
        })
    }

    pub fn grid(&self) -> MapGrid {
        let ScenarioMap { axes, grid } = &self.map;
        let (size, [x, y]) = (grid.size(), axes.targets.map(|target| target.short_name()));
        let cell = |law, i, j| grid.cell(law, i, j).map(|cell| GridCell::new(cell, self.with_measures));
        let law = |law: usize| GridLaw {
            law: axes.case(law).plan.name().into(),
            cells: (0..size).map(|j| (0..size).map(|i| cell(law, i, j)).collect()).collect(),
        };
        MapGrid {
            x: GridAxis { key: x, values: axes.x.clone() },
            y: GridAxis { key: y, values: axes.y.clone() },
            laws: (0..grid.laws()).map(law).collect(),
        }
    }
}

impl Task for ScenarioMap {
    fn advance(&mut self) -> Result<f64, Error> {
        Ok(self.compute())
    }
}

impl Task for MapTask {
    fn advance(&mut self) -> Result<f64, Error> {
        self.map.advance()
    }

    fn parts(&mut self) -> Option<&mut dyn Parts> {
        Some(self)
    }
}

impl Parts for MapTask {
    fn division(&self) -> Division {
        Division { parts: self.map.grid.size().pow(2), work: self.work }
    }

    fn restrict(&mut self, cells: Range<usize>) {
        self.map.grid.restrict(cells);
    }

    fn compute(&mut self, cells: Range<usize>) -> Result<Vec<f64>, Error> {
        self.restrict(cells.clone());
        while self.map.compute() < 1.0 {}
        Ok(self.map.grid.results(cells))
    }

    fn merge(&mut self, first: usize, results: &[f64]) {
        self.map.grid.merge(first, results);
    }
}
