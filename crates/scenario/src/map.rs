//! The stability map of a scenario: its keys `map_x` and `map_y` give the plant of each cell.

use steadyline_analysis::{Grid, Plan};
use steadyline_catalogue::text::round;

use crate::case::Case;
use crate::error::Error;
use crate::keys::{Key, Target};
use crate::problem::Problem;
use crate::scenario::Scenario;

pub struct ScenarioMap {
    pub axes: Axes,
    pub grid: Grid,
}

/// Which scenario each cell stands for.
pub struct Axes {
    scenario: Scenario,
    pub targets: [Target; 2],
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

/// Even steps, rounded to a hundredth of a step so that a cell's link stays short.
fn axis(target: Target, [from, to]: [f64; 2], size: usize) -> Vec<f64> {
    let step = (to - from) / (size - 1) as f64;
    let unit =
        if target.key.spec().numbers.are_whole() { 1.0 } else { 10f64.powf(step.log10().floor() - 2.0) };
    let inner = |i: usize| round(((from + step * i as f64) / unit).round() * unit, 15) + 0.0;
    [from].into_iter().chain((1..size - 1).map(inner)).chain([to]).collect()
}

impl Axes {
    /// The scenario of a cell, or why it is invalid.
    pub fn scenario(&self, i: usize, j: usize) -> Result<Scenario, Error> {
        self.point_in(&self.scenario, i, j)
    }

    /// The same for a scenario that shares this map, but has another view.
    pub fn point_in(&self, scenario: &Scenario, i: usize, j: usize) -> Result<Scenario, Error> {
        scenario.at([(self.targets[0], self.x[i]), (self.targets[1], self.y[j])])
    }

    /// The `law`-th law, for its names.
    pub fn case(&self, law: usize) -> Case {
        self.scenario.cases()[law].unvaried()
    }
}

impl ScenarioMap {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let view = scenario.view();
        let (size, targets) = (view.map_size, view.map_axes.map(|(target, _)| target));
        if targets[0] == targets[1] {
            return Err(scenario.values().error(Problem::SameAxes, Key::MapY));
        }
        let [x, y] = view.map_axes.map(|(target, range)| axis(target, range, size));
        let grid = Grid::new(size, scenario.values()[Key::Laws].items.len());
        Ok(Self { axes: Axes { scenario: scenario.clone(), targets, x, y }, grid })
    }

    /// Does a small amount of work. Returns the share done, which is 1 only at the end.
    pub fn compute(&mut self) -> f64 {
        self.grid.advance(&|i, j| self.axes.scenario(i, j).ok().map(|cell| cell.plans()))
    }

    /// A text that two scenarios share if they have the same map.
    pub fn identity(scenario: &Scenario) -> String {
        let [x, y] = scenario.view().map_axes.map(|(target, [from, _])| (target, from));
        let wanted = |key: Key| {
            (key.is_model() && key != Key::Vary) || matches!(key, Key::MapX | Key::MapY | Key::MapSize)
        };
        // Setting one processor's value fixes the defaults of the others, which hides how they would vary.
        let fixes_defaults =
            |(target, _): (Target, f64)| target.processor.is_some() && target.key != Key::Capacity;
        match scenario.at([x, y]) {
            Ok(corner) if !fixes_defaults(x) && !fixes_defaults(y) => corner.link_of(&wanted),
            _ => scenario.link_of(&wanted),
        }
    }

    /// The cost in the unit of [`Plan::cost`], from four cells: an axis may be the horizon or the number of cells.
    pub fn cost(scenario: &Scenario) -> f64 {
        let (view, cost_of) =
            (scenario.view(), |cell: &Scenario| cell.plans().iter().map(cost_in_map).sum::<f64>());
        let [x, y] = view.map_axes.map(|(target, range)| {
            let values = axis(target, range, 6);
            [values[1], values[4]].map(|value| (target, value))
        });
        let cells = x.iter().flat_map(|x| y.iter().filter_map(|y| scenario.at([*x, *y]).ok()));
        let (sum, count) = cells.fold((0.0, 0.0), |(sum, count), cell| (sum + cost_of(&cell), count + 1.0));
        let each =
            if count > 0.0 { sum / count } else { cost_of(scenario) / scenario.variants().len() as f64 };
        each * view.map_size.pow(2) as f64
    }
}

/// A random cell shows means over all its histories.
fn cost_in_map(plan: &Plan) -> f64 {
    if plan.is_random() { plan.histories_cost() } else { plan.cost() }
}
