//! Runs a law on a plant in slices, by the fastest way that both qualify for.

use std::ops::Range;
use std::sync::Arc;

use crate::fast::{self, Cells, Direct, Laps};
use crate::fault::Fault;
use crate::feedback::{Feedback, Order};
use crate::laws::Linear;
use crate::laws::guarded::{Advice, Guard, Throttled};
use crate::plant::{Plant, Step};
use crate::samples::{ROWS, Rows, Tally, Work};
use crate::setup::Setup;

/// A disturbance whose weighted square is below this share of V cannot break the bound.
const NEGLIGIBLE_DISTURBANCE: f64 = 1e-30;
/// Fewer steps at once than this cost more than single ones.
const SHORTEST_LAP: usize = 4;
/// How often to ask whether the plant has become linear for good.
const FOLD_EVERY: usize = 1024;
/// The cost of the look-ahead in one slice, in the unit of [`fast::step_cost`].
const LOOK_AHEAD_SLICE: f64 = 3e5;

pub struct Runner {
    plant: Plant<Cells>,
    law: Box<dyn Feedback>,
    guard: Option<Guard>,
    is_guarded: bool,
    /// The same plant with plain weights and the same orders: its V is the squared norm.
    twin: Option<Plant<Cells>>,
    laps: Option<Laps>,
    may_fold: bool,
    pub tally: Tally,
}

impl Runner {
    /// Adds one more processor at t = 0 to `built`, and returns the plant once it has them all.
    pub fn build(setup: &Arc<Setup>, built: &mut Vec<Cells>) -> Result<Option<Plant<Cells>>, Fault> {
        built.push(Plant::processor(setup, built.len())?);
        Ok((built.len() == setup.processors()).then(|| Plant::of(setup.clone(), std::mem::take(built))))
    }

    /// `plant` is at t = 0. With `norm`, the rows get their norm too.
    pub fn new(
        plant: Plant<Cells>,
        law: Box<dyn Feedback>,
        is_guarded: bool,
        norm: bool,
    ) -> Result<Self, Fault> {
        let setup = plant.setup();
        Ok(Self {
            guard: is_guarded.then(|| Guard::new(setup)),
            twin: norm.then(|| Plant::new(Arc::new(setup.unweighted()))).transpose()?,
            laps: law.without_queues().filter(|_| !norm).and_then(|linear| Laps::new(setup, linear)),
            may_fold: !setup.is_plain()
                && setup.coefficients().iter().any(|processor| processor.courant < 1.0),
            tally: Tally::default(),
            plant,
            law,
            is_guarded,
        })
    }

    pub fn plant(&self) -> &Plant<Cells> {
        &self.plant
    }

    /// What each processor has done since this was last asked.
    pub fn take_work(&mut self) -> Vec<Work> {
        self.plant.take_work()
    }

    /// The linear law that is at work while the queues are empty, if there is one and no guard turns it down.
    pub fn linear_law(&self) -> Option<Linear> {
        self.law.without_queues().filter(|_| self.guard.is_none())
    }

    /// Records the next steps in `places`, and returns the first place that is left. Only a look-ahead leaves any.
    pub fn advance(
        &mut self,
        rows: &mut Rows,
        Range { mut start, end }: Range<usize>,
    ) -> Result<usize, Fault> {
        let mut budget = None;
        while let Some(guard) = self.guard.as_mut().filter(|_| start < end) {
            let budget = budget
                .get_or_insert_with(|| 1 + (LOOK_AHEAD_SLICE / fast::step_cost(self.plant.setup())) as usize);
            match guard.advise(&self.plant, &mut *self.law, budget)? {
                Advice::Pending => return Ok(start),
                Advice::Retire => self.guard = None,
                Advice::Share(share, steps) => {
                    let stop = end.min(start + steps);
                    self.step(rows, start..stop, Some(share))?;
                    start = stop;
                }
            }
        }
        let unguarded = start..end;
        while start < end {
            let to_fold = self.steps_to_fold();
            let laps = self.laps.as_mut().filter(|_| end - start >= SHORTEST_LAP);
            let taken = laps.map_or(0, |laps| laps.take(&mut self.plant, rows, start..end));
            start += taken;
            if taken < SHORTEST_LAP {
                let stop = end.min(start + if self.laps.is_some() { 4 * SHORTEST_LAP } else { to_fold });
                self.step(rows, start..stop, None)?;
                start = stop;
            }
        }
        if self.is_guarded {
            rows.unguarded[unguarded.clone()].copy_from_slice(&rows.u[unguarded]);
        }
        Ok(end)
    }

    /// Tries to fold the plant at fixed steps, and returns how far off the next one is. Folding changes the rounding,
    /// so it must not depend on where the caller's slices end.
    fn steps_to_fold(&mut self) -> usize {
        let k = self.plant.steps_taken();
        if self.may_fold && k > 0 && k.is_multiple_of(FOLD_EVERY) {
            self.may_fold = !self.linear_law().is_some_and(|law| fast::fold(&mut self.plant, law));
        }
        FOLD_EVERY - k % FOLD_EVERY
    }

    /// Single steps, with the law turned down to `share` if there is one.
    #[inline(never)]
    fn step(&mut self, rows: &mut Rows, places: Range<usize>, share: Option<f64>) -> Result<(), Fault> {
        let Self { plant, twin, tally, .. } = self;
        let (z, inlet) = (plant.setup().steady_state(), plant.setup().coefficients()[0].inlet);
        let mut throttled =
            Throttled { law: Direct::new(&mut *self.law), share: share.unwrap_or(1.0), wanted: 0.0 };
        for i in places.start..places.end.min(ROWS) {
            let k = plant.steps_taken();
            for (column, queue) in rows.queues.iter_mut().zip(&plant.queues) {
                column[i] = queue.length;
            }
            let Step { sample, order, disturbance } = plant.step(&mut throttled)?;
            rows.set(i, &sample);

            tally.limited += usize::from(order.limited);
            if order.infeasible {
                tally.infeasible += 1;
                tally.first_infeasible.get_or_insert(k);
            }
            if disturbance != 0.0 && inlet * disturbance * disturbance > NEGLIGIBLE_DISTURBANCE * sample.v() {
                tally.first_disturbed.get_or_insert(k);
            }
            if share.is_some() {
                rows.unguarded[i] = z + throttled.wanted;
                tally.held_back += usize::from(throttled.wanted != order.excess);
            }
            if let Some(twin) = twin {
                rows.norm[i] =
                    twin.step_for_v(&mut Order { excess: order.excess, ..Order::default() })?.sqrt();
            }
        }
        Ok(())
    }
}
