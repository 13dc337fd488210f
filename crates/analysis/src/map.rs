//! Every law on a square grid of plants, coarse first. It keeps no series.

use std::ops::Range;

use crate::bound_check::BoundCheck;
use crate::histories::{Histories, Keep};
use crate::map_cell::{CellClass, MapCell, Slot};
use crate::plan::Plan;
use crate::simulation::{Extras, Simulation};
use crate::what_if::{Depth, avoidable};

/// The first pass takes every eighth cell.
const STRIDES: [usize; 4] = [8, 4, 2, 1];

/// The cell being computed.
struct Current {
    /// Its first slot.
    first: usize,
    plans: Vec<Plan>,
    law: usize,
    simulation: Option<Simulation>,
    histories: Option<Histories>,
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
        let mut numbers = vec![];
        for cell in self.order.iter().take(places.end).skip(places.start) {
            numbers.push(self.kappa_stars[*cell].unwrap_or(f64::NAN));
            numbers
                .extend(self.slots[cell * self.laws..][..self.laws].iter().flat_map(|slot| slot.numbers()));
        }
        numbers
    }

    /// Takes the results of finished cells, from the place `start` on.
    pub fn merge(&mut self, start: usize, numbers: &[f64]) {
        for (cell, numbers) in
            self.order.iter().skip(start).zip(numbers.chunks_exact(1 + Slot::SIZE * self.laws))
        {
            self.kappa_stars[*cell] = Some(numbers[0]).filter(|gain| !gain.is_nan());
            for (slot, numbers) in self.slots[cell * self.laws..].iter_mut().zip(numbers[1..].as_chunks().0) {
                *slot = Slot::from_numbers(numbers);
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
                        histories: None,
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
        let is_random = self.plans.iter().any(Plan::is_random);
        if self.law < self.plans.len() {
            if let Some(slot) = if is_random { self.advance_histories() } else { self.advance_run() } {
                slots[self.law] = slot;
                (self.simulation, self.histories, self.law) = (None, None, self.law + 1);
            }
            return false;
        } else if is_random {
            return true;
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

    fn advance_run(&mut self) -> Option<Slot> {
        let start = || Simulation::new(self.plans[self.law].clone(), Extras::default(), Depth::None);
        let simulation = self.simulation.get_or_insert_with(start);
        if simulation.advance().is_ok() {
            simulation.outcome().map(Slot::of_run)
        } else {
            Some(Slot::Invalid)
        }
    }

    fn advance_histories(&mut self) -> Option<Slot> {
        let start = || Histories::new(self.plans[self.law].clone(), Keep { bound: true, bands: false });
        let histories = self.histories.get_or_insert_with(start);
        histories
            .advance()
            .map_or(Some(Slot::Invalid), |share| (share == 1.0).then(|| Slot::of_histories(histories)))
    }
}
