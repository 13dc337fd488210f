//! Every law on a square grid of plants, coarse first. It keeps no series.

use std::ops::Range;

use crate::bound_check::BoundCheck;
use crate::plan::Plan;
use crate::simulation::{Extras, Simulation};
use crate::verdict::{Cause, Outcome};
use crate::what_if::{Depth, avoidable};

/// The first pass takes every eighth cell.
const STRIDES: [usize; 4] = [8, 4, 2, 1];
/// The numbers that stand for one law's result in [`Grid::results`].
const FIELDS: usize = 6;

/// What one law does in one cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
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
    /// Whether a failure could have been avoided, as in a verdict.
    pub avoidable: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CellClass {
    Holds,
    /// The law meets the theorem's inequality, and V exceeds the bound only by the error of the grid.
    GridError,
    Fails,
    /// No law can hold the bound.
    Unavoidable,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Slot {
    Pending,
    Invalid,
    Done { cell: MapCell, is_grid_error: bool },
}

/// The cell being computed.
struct Current {
    /// Its first slot.
    first: usize,
    plans: Vec<Plan>,
    law: usize,
    simulation: Option<Simulation>,
    idle: Option<BoundCheck>,
}

pub struct Grid {
    size: usize,
    laws: usize,
    /// For each cell, row by row, one slot per law.
    slots: Vec<Slot>,
    kappa_stars: Vec<Option<f64>>,
    /// The cells in the order of computing, and the places in that order that are still to do.
    order: Vec<usize>,
    waiting: Range<usize>,
    current: Option<Current>,
}

impl Grid {
    pub fn new(size: usize, laws: usize) -> Self {
        let stride_of = |cell: usize| 1 << ((cell % size) | (cell / size) | STRIDES[0]).trailing_zeros();
        let pass = |stride| (0..size * size).filter(move |cell| stride_of(*cell) == stride);
        Self {
            size,
            laws,
            slots: vec![Slot::Pending; size * size * laws],
            kappa_stars: vec![None; size * size],
            order: STRIDES.into_iter().flat_map(pass).collect(),
            waiting: 0..size * size,
            current: None,
        }
    }

    /// Cells along each axis.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn laws(&self) -> usize {
        self.laws
    }

    /// `None` if the cell is invalid, or still to come.
    pub fn cell(&self, law: usize, i: usize, j: usize) -> Option<MapCell> {
        if let Slot::Done { cell, .. } = self.slot(law, i, j) { Some(cell) } else { None }
    }

    pub fn class(&self, law: usize, i: usize, j: usize) -> Option<CellClass> {
        let Slot::Done { cell, is_grid_error } = self.slot(law, i, j) else { return None };
        Some(match cell {
            MapCell { holds: true, .. } => CellClass::Holds,
            MapCell { avoidable: Some(false), .. } => CellClass::Unavoidable,
            _ if is_grid_error => CellClass::GridError,
            _ => CellClass::Fails,
        })
    }

    pub fn kappa_star(&self, i: usize, j: usize) -> Option<f64> {
        self.kappa_stars[j * self.size + i]
    }

    /// The computed cell that stands for (i, j) while the map is still coarse.
    pub fn stand_in(&self, law: usize, i: usize, j: usize) -> Option<(usize, usize)> {
        let mut corners = STRIDES.iter().rev().map(|stride| (i / stride * stride, j / stride * stride));
        corners.find(|(i, j)| self.slot(law, *i, *j) != Slot::Pending)
    }

    fn slot(&self, law: usize, i: usize, j: usize) -> Slot {
        assert!(law < self.laws && i < self.size, "the map has no such cell");
        self.slots[(j * self.size + i) * self.laws + law]
    }

    /// From now on, computes only the cells at these places in the order of computing: several grids can share a map.
    pub fn restrict(&mut self, places: Range<usize>) {
        (self.waiting, self.current) = (places.start..places.end.min(self.order.len()), None);
    }

    /// What is known of the cells at these places, for another grid to [`merge`](Self::merge).
    pub fn results(&self, places: Range<usize>) -> Vec<f64> {
        let (mut numbers, or_nan) = (vec![], |x: Option<f64>| x.unwrap_or(f64::NAN));
        for cell in self.order.iter().take(places.end).skip(places.start) {
            numbers.push(or_nan(self.kappa_stars[*cell]));
            for slot in &self.slots[cell * self.laws..][..self.laws] {
                numbers.extend(match *slot {
                    Slot::Done {
                        cell: MapCell { holds, peak, decay_rate, delivered, avoidable },
                        is_grid_error,
                    } => {
                        let (peak, rate, avoidable) =
                            (or_nan(peak), or_nan(decay_rate), or_nan(avoidable.map(f64::from)));
                        [holds.into(), peak, rate, delivered, avoidable, is_grid_error.into()]
                    }
                    _ => [f64::NAN; FIELDS],
                });
            }
        }
        numbers
    }

    /// Takes the results of finished cells, from the place `start` on.
    pub fn merge(&mut self, start: usize, numbers: &[f64]) {
        let given = |x: f64| (!x.is_nan()).then_some(x);
        for (cell, numbers) in self.order.iter().skip(start).zip(numbers.chunks_exact(1 + FIELDS * self.laws))
        {
            self.kappa_stars[*cell] = given(numbers[0]);
            let slots = self.slots[cell * self.laws..].iter_mut().zip(numbers[1..].as_chunks::<FIELDS>().0);
            for (slot, &[holds, peak, rate, delivered, avoidable, grid_error]) in slots {
                let (peak, decay_rate, avoidable) =
                    (given(peak), given(rate), given(avoidable).map(|x| x == 1.0));
                let cell = MapCell { holds: holds == 1.0, peak, decay_rate, delivered, avoidable };
                *slot = given(holds)
                    .map_or(Slot::Invalid, |_| Slot::Done { cell, is_grid_error: grid_error == 1.0 });
            }
        }
    }

    /// Does a small amount of work. `plans_at` gives a cell's runs, one for each law, or `None` if it is invalid.
    /// Returns the share done, which is 1 only at the end.
    pub fn advance(&mut self, plans_at: &dyn Fn(usize, usize) -> Option<Vec<Plan>>) -> f64 {
        if let Some(current) = &mut self.current {
            if current.advance(&mut self.slots[current.first..][..self.laws]) {
                self.current = None;
            }
        } else if let Some(cell) = self.waiting.next().map(|place| self.order[place]) {
            match plans_at(cell % self.size, cell / self.size) {
                Some(plans) => {
                    self.kappa_stars[cell] = Some(plans[0].setup.kappa_star());
                    self.current = Some(Current {
                        first: cell * self.laws,
                        plans,
                        law: 0,
                        simulation: None,
                        idle: None,
                    });
                }
                None => self.slots[cell * self.laws..][..self.laws].fill(Slot::Invalid),
            }
        } else {
            return 1.0;
        }
        0.999 * (1.0 - self.waiting.len() as f64 / self.order.len() as f64)
    }
}

impl Current {
    /// Runs each law, and then u = z if that has anything to tell. Returns whether the cell is done.
    fn advance(&mut self, slots: &mut [Slot]) -> bool {
        if let Some(plan) = self.plans.get(self.law) {
            let simulation = self
                .simulation
                .get_or_insert_with(|| Simulation::new(plan.clone(), Extras::default(), Depth::None));
            slots[self.law] = match (simulation.advance().is_ok(), simulation.outcome()) {
                (true, None) => return false,
                (true, Some(outcome)) => done(outcome),
                (false, _) => Slot::Invalid,
            };
            (self.simulation, self.law) = (None, self.law + 1);
            return false;
        }
        let setup = &self.plans[0].setup;
        let any = |holds: bool| {
            slots.iter().any(|slot| matches!(slot, Slot::Done { cell, .. } if cell.holds == holds))
        };
        let idle_holds = match (any(false), any(true)) {
            (false, _) => return true,
            // Where one law holds the bound, so does u = 0.
            (_, true) if setup.steady_state() == 0.0 => true,
            _ => match self.idle.get_or_insert_with(|| BoundCheck::new(Plan::idle(setup), false)).advance() {
                Ok(Some(holds)) => holds,
                Ok(None) => return false,
                Err(_) => return true,
            },
        };
        for slot in slots {
            if let Slot::Done { cell: cell @ MapCell { holds: false, .. }, .. } = slot {
                cell.avoidable = avoidable(setup, idle_holds);
            }
        }
        true
    }
}

fn done(Outcome { verdict, diagnosis, .. }: &Outcome) -> Slot {
    let (holds, peak) = (verdict.holds, verdict.peak.map(|peak| peak.ratio));
    let cell = MapCell {
        holds,
        peak,
        decay_rate: verdict.decay_rate,
        delivered: verdict.delivered,
        avoidable: None,
    };
    Slot::Done { cell, is_grid_error: diagnosis.causes == [Cause::Grid] && diagnosis.later_causes.is_empty() }
}
