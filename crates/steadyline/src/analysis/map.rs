//! The stability map: every law on a grid of two keys, coarse first.

use crate::app::{Extras, Key, Plan, Stream, Target, Task};
use crate::text::round;
use crate::{Error, ErrorKind, Scenario};

/// The first pass takes every eighth cell.
const COARSEST: usize = 8;

/// What one law does in one cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct MapCell {
    /// Whether V ≤ V_up throughout.
    pub holds: bool,
    /// The largest V / V_up.
    pub peak: Option<f64>,
    /// The measured decay rate.
    pub decay_rate: Option<f64>,
    /// Product delivered.
    pub delivered: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Slot {
    Pending,
    Invalid,
    Done(MapCell),
}

/// Verdicts over the keys `map_x` and `map_y`. It keeps no series.
pub struct StabilityMap {
    scenario: Scenario,
    targets: [Target; 2],
    values: [Vec<f64>; 2],
    laws: usize,
    /// For each cell, row by row, one slot per law.
    slots: Vec<Slot>,
    kappa_stars: Vec<Option<f64>>,
    /// Cells in the order of computing, the next one last.
    waiting: Vec<usize>,
    /// The current cell's remaining runs with their slots, the next one last.
    plans: Vec<(usize, Plan)>,
    stream: Option<(usize, Stream)>,
}

impl Scenario {
    /// Runs every law on the grid that `map_x`, `map_y` and `map_size` give. `vary` is left out.
    pub fn stability_map(&self) -> Result<StabilityMap, Error> {
        StabilityMap::new(self)?.complete()
    }
}

/// Even steps, rounded to a hundredth of a step so that a cell's link stays short.
fn axis(target: Target, [from, to]: [f64; 2], size: usize) -> Vec<f64> {
    let step = (to - from) / (size - 1) as f64;
    let unit = if target.key == Key::Cells { 1.0 } else { 10f64.powf(step.log10().floor() - 2.0) };
    let inner = |i: usize| round(((from + step * i as f64) / unit).round() * unit, 15) + 0.0;
    (0..size)
        .map(|i| {
            if i == 0 {
                from
            } else if i + 1 == size {
                to
            } else {
                inner(i)
            }
        })
        .collect()
}

impl StabilityMap {
    /// The values of `map_x`.
    pub fn x(&self) -> &[f64] {
        &self.values[0]
    }

    /// The values of `map_y`.
    pub fn y(&self) -> &[f64] {
        &self.values[1]
    }

    /// The result of the scenario's `law`-th law at `x()[i]`, `y()[j]`; `None` if that scenario is invalid.
    pub fn cell(&self, law: usize, i: usize, j: usize) -> Option<MapCell> {
        if let Slot::Done(cell) = self.slot(law, i, j) { Some(cell) } else { None }
    }

    /// The scenario of a cell, or why it is invalid.
    pub fn scenario(&self, i: usize, j: usize) -> Result<Scenario, Error> {
        self.point_in(&self.scenario, i, j)
    }

    #[doc(hidden)]
    pub fn point_in(&self, scenario: &Scenario, i: usize, j: usize) -> Result<Scenario, Error> {
        scenario.at([(self.targets[0], self.x()[i]), (self.targets[1], self.y()[j])])
    }

    #[doc(hidden)]
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let view = scenario.view();
        let (size, targets) = (view.map_size, view.map_axes.map(|(target, _)| target));
        if targets[0] == targets[1] {
            let rule = "map_x has the same key. Choose two different keys.";
            return Err(scenario.values.error(ErrorKind::Conflict, Key::MapY, rule));
        }
        let mut waiting = vec![];
        let stride_of = |cell: usize| 1 << ((cell % size) | (cell / size) | COARSEST).trailing_zeros();
        for stride in [1, 2, 4, COARSEST] {
            waiting.extend((0..size * size).rev().filter(|cell| stride_of(*cell) == stride));
        }
        let laws = scenario.values[Key::Laws].items.len();
        Ok(Self {
            scenario: scenario.clone(),
            targets,
            values: view.map_axes.map(|(target, range)| axis(target, range, size)),
            laws,
            slots: vec![Slot::Pending; size * size * laws],
            kappa_stars: vec![None; size * size],
            waiting,
            plans: vec![],
            stream: None,
        })
    }

    /// A text that two scenarios share if they have the same map.
    #[doc(hidden)]
    pub fn identity(scenario: &Scenario) -> String {
        let view = scenario.view();
        let [x, y] = view.map_axes.map(|(target, [from, _])| (target, from));
        let wanted = |key: Key| {
            (key.is_model() && key != Key::Vary) || matches!(key, Key::MapX | Key::MapY | Key::MapSize)
        };
        // Setting one processor's value fixes the defaults of the others, which hides how they would vary.
        let fixes_defaults =
            |(target, _): (Target, f64)| target.processor.is_some() && target.key != Key::Capacity;
        match scenario.at([x, y]) {
            Ok(corner) if !fixes_defaults(x) && !fixes_defaults(y) => corner.link_of(wanted),
            _ => scenario.link_of(wanted),
        }
    }

    /// The cost in the unit of [`Plan::work`], if every cell costs what the scenario's first setup does.
    #[doc(hidden)]
    pub fn work(scenario: &Scenario) -> f64 {
        let runs = scenario.plans().iter().map(Plan::work).sum::<f64>() / scenario.setups().len() as f64;
        runs * scenario.view().map_size.pow(2) as f64
    }

    #[doc(hidden)]
    pub fn targets(&self) -> [Target; 2] {
        self.targets
    }

    #[doc(hidden)]
    pub fn laws(&self) -> usize {
        self.laws
    }

    /// The name of the `law`-th law.
    #[doc(hidden)]
    pub fn plan(&self, law: usize) -> Plan {
        let mut plan = self.scenario.plans().swap_remove(law);
        plan.setup.forget_vary();
        plan
    }

    #[doc(hidden)]
    pub fn kappa_star(&self, i: usize, j: usize) -> Option<f64> {
        self.kappa_stars[j * self.x().len() + i]
    }

    /// The computed cell that stands for (i, j) while the map is still coarse.
    #[doc(hidden)]
    pub fn stand_in(&self, law: usize, i: usize, j: usize) -> Option<(usize, usize)> {
        let corners = [1, 2, 4, COARSEST].map(|stride| (i / stride * stride, j / stride * stride));
        corners.into_iter().find(|(i, j)| self.slot(law, *i, *j) != Slot::Pending)
    }

    fn slot(&self, law: usize, i: usize, j: usize) -> Slot {
        assert!(law < self.laws && i < self.x().len(), "the map has no such cell");
        self.slots[(j * self.x().len() + i) * self.laws + law]
    }

    fn start_cell(&mut self, cell: usize) {
        let (size, first) = (self.x().len(), cell * self.laws);
        match self.scenario(cell % size, cell / size) {
            Ok(scenario) => {
                self.kappa_stars[cell] = Some(scenario.setups()[0].kappa_star());
                self.plans = scenario
                    .plans()
                    .into_iter()
                    .enumerate()
                    .map(|(law, plan)| (first + law, plan))
                    .rev()
                    .collect();
            }
            Err(_) => self.slots[first..first + self.laws].fill(Slot::Invalid),
        }
    }
}

impl Task for StabilityMap {
    fn advance(&mut self) -> Result<f64, Error> {
        if let Some((slot, stream)) = &mut self.stream {
            let stopped = stream.next_block().is_err();
            if stopped || stream.is_done() {
                self.slots[*slot] = if stopped {
                    Slot::Invalid
                } else {
                    let crate::Verdict { holds, peak, decay_rate, delivered, .. } = stream.verdict();
                    Slot::Done(MapCell { holds, peak: peak.map(|peak| peak.ratio), decay_rate, delivered })
                };
                self.stream = None;
            }
        } else if let Some((slot, plan)) = self.plans.pop() {
            self.stream = Some((slot, Stream::new(plan, Extras::default())));
        } else if let Some(cell) = self.waiting.pop() {
            self.start_cell(cell);
        } else {
            return Ok(1.0);
        }
        Ok(0.999 * (1.0 - self.waiting.len() as f64 / self.kappa_stars.len() as f64))
    }
}
