//! Many steps at once, for a plant of pure shifts without queues under a law that is linear then.
//!
//! What will leave a processor for the rest of its lap is already in its ring. So all arrivals are known, whatever the
//! routes, and the steps can be taken one processor after the other in short loops. The results are those of
//! [`Plant::step`], to the bit.

use std::ops::Range;

use super::cells::{Cells, Form};
use crate::feedback::Linear;
use crate::lyapunov::{flux_part, residual, surplus};
use crate::plant::Plant;
use crate::routes::Link;
use crate::setup::{Coefficients, Setup};

/// The most samples that are recorded at once.
pub const ROWS: usize = 256;

/// A stretch of one series.
pub type Column = [f64; ROWS];

/// Consecutive samples of a run.
#[derive(Clone)]
pub struct Rows {
    pub v1: Column,
    pub v2: Column,
    pub u: Column,
    pub outflow: Column,
    pub residual: Column,
    /// The norm (4.1), where it is asked for.
    pub norm: Column,
    /// Under a guard: the u that the law itself asked for.
    pub unguarded: Column,
    pub queues: Vec<Column>,
}

impl Rows {
    pub fn new(processors: usize) -> Self {
        let zero = [0.0; ROWS];
        let queues = vec![zero; processors];
        Self {
            v1: zero,
            v2: zero,
            u: zero,
            outflow: zero,
            residual: zero,
            norm: zero,
            unguarded: zero,
            queues,
        }
    }
}

pub(crate) struct Laps {
    law: Linear,
    /// a_e − z_e in the coming steps, for each processor.
    arrivals: Vec<Column>,
}

impl Laps {
    /// `None` for a plant that never qualifies.
    pub fn new(setup: &Setup, law: Linear) -> Option<Self> {
        let all_shift = setup.coefficients().iter().all(|processor| processor.courant == 1.0);
        let qualifies = all_shift && setup.smoothing().is_none() && setup.delay_steps() == 0;
        qualifies.then(|| Self { law, arrivals: vec![[0.0; ROWS]; setup.processors()] })
    }

    /// Records as many of `places` as pass without a queue, a limit on u or a new lap, and returns their number.
    #[inline(never)]
    pub fn take(&mut self, plant: &mut Plant<Cells>, rows: &mut Rows, places: Range<usize>) -> usize {
        let count = self.foresee(plant, &mut rows.outflow[places.clone()]);
        if count == 0 {
            return 0;
        }
        let (setup, places) = (&*plant.setup, places.start..places.start + count);
        let Rows { v1, v2, u, outflow, residual: sums, queues, .. } = rows;
        let [v1, v2, u, outflow, sums] = [v1, v2, u, outflow, sums].map(|column| &mut column[places.clone()]);
        for i in 0..count {
            (v1[i], v2[i], sums[i]) = (0.0, 0.0, 0.0);
        }
        for (e, cells) in plant.processors.iter_mut().enumerate() {
            let (processor, releases) = (setup.coefficients()[e].clone(), &self.arrivals[e][..count]);
            // F leaves out the first inlet.
            let counted = f64::from(e > 0);
            if let Form::Shift(shift) = &mut cells.form {
                cells.outflow = shift.exchange(releases, |i, outflow, energy| {
                    v1[i] += flux_part(&processor, energy);
                    sums[i] += surplus(&processor, outflow, counted * releases[i]);
                });
            }
            queues[e][places.clone()].fill(0.0);
        }
        let (first, orders) = (setup.coefficients()[0].clone(), &self.arrivals[0][..count]);
        for i in 0..count {
            sums[i] = residual(&first, orders[i], sums[i], 0.0);
            (u[i], outflow[i]) = (first.steady + orders[i], first.steady + outflow[i]);
        }
        plant.arrive_at(plant.steps_taken() + count);
        count
    }

    /// Fills the arrivals, and `outflow` with o − z. Returns for how many steps they pass straight through.
    #[inline(always)]
    fn foresee(&mut self, plant: &Plant<Cells>, outflow: &mut [f64]) -> usize {
        let known =
            plant.processors.iter().fold(outflow.len(), |count, cells| count.min(leaving(cells).len()));
        let (setup, mut count) = (plant.setup(), known.min(plant.undisturbed_steps()));
        if count == 0 || plant.has_queue() {
            return 0;
        }
        gather(setup.routes().exits(), plant, &mut outflow[..count], f64::INFINITY);
        let (law, Coefficients { steady, headroom, .. }) = (self.law, &setup.coefficients()[0]);
        let allowed = -steady..*headroom;
        for (i, (order, outflow)) in self.arrivals[0].iter_mut().zip(&outflow[..count]).enumerate() {
            *order = law.excess(*outflow);
            if !allowed.contains(order) {
                count = i;
                break;
            }
        }
        for (e, processor) in setup.coefficients().iter().enumerate().skip(1) {
            count = gather(
                setup.routes().into_queue(e),
                plant,
                &mut self.arrivals[e][..count],
                processor.headroom,
            );
        }
        count
    }
}

/// The outflows of the next steps, as far as they are known already.
#[inline(always)]
fn leaving(cells: &Cells) -> &[f64] {
    if let Form::Shift(shift) = &cells.form { shift.leaving() } else { &[] }
}

/// Sums the coming flow along some routes, in the order of the plain step. Returns how long it is at most `limit`.
#[inline(never)]
fn gather(links: &[Link], plant: &Plant<Cells>, sums: &mut [f64], limit: f64) -> usize {
    let count = sums.len();
    for (n, link) in links.iter().enumerate() {
        let (outflows, share) = (&leaving(&plant.processors[link.from])[..count], link.share);
        for i in 0..count {
            sums[i] = if n == 0 { share * outflows[i] } else { sums[i] + share * outflows[i] };
            // A later route may bring less than its steady flow, so this can stop too early, but never too late.
            if sums[i] > limit {
                return gather(links, plant, &mut sums[..i], limit);
            }
        }
    }
    count
}
