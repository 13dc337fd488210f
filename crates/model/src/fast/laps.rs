//! Many steps at once, for a plant of pure shifts without queues under a law that is linear then.
//!
//! What will leave a processor for the rest of its lap is already in its ring. So all arrivals are known, whatever the
//! routes, and the steps can be taken one processor after the other in short loops. The results are those of
//! [`Plant::step`], to the bit.

use std::ops::Range;

use super::cells::{Cells, Form};
use crate::laws::Linear;
use crate::lyapunov::{flux_part, residual, surplus};
use crate::plant::Plant;
use crate::routes::Link;
use crate::samples::{Column, ROWS, Rows};
use crate::setup::{Coefficients, Setup};

pub(crate) struct Laps {
    law: Linear,
    /// a_e − z_e in the coming steps, for each processor.
    arrivals: Vec<Column>,
}

impl Laps {
    /// `None` for a plant that never qualifies.
    pub fn new(setup: &Setup, law: Linear) -> Option<Self> {
        let all_shift = setup.coefficients().iter().all(|processor| processor.courant == 1.0);
        let qualifies =
            !setup.is_plain() && all_shift && setup.smoothing().is_none() && setup.delay_steps() == 0;
        qualifies.then(|| Self { law, arrivals: vec![[0.0; ROWS]; setup.processors()] })
    }

    /// Records as many of `places` as pass without a queue, a limit on u or a new lap, and returns their number.
    #[inline(never)]
    pub fn take(&mut self, plant: &mut Plant<Cells>, rows: &mut Rows, places: Range<usize>) -> usize {
        let count = self.foresee(plant, &mut rows.outflow[places.clone()]);
        if count == 0 {
            return 0;
        }
        let (count, needs_count) = self.follow_stock(plant, rows, places.start..places.start + count);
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
            let mut released = plant.queues[e].work.excess_release;
            if let Form::Shift(shift) = &mut cells.form {
                cells.outflow = shift.exchange(releases, |i, outflow, energy| {
                    v1[i] += flux_part(&processor, energy);
                    sums[i] += surplus(&processor, outflow, counted * releases[i]);
                    released += releases[i];
                });
            }
            plant.queues[e].work.excess_release = released;
            queues[e][places.clone()].fill(0.0);
        }
        let (first, orders) = (setup.coefficients()[0].clone(), &self.arrivals[0][..count]);
        for i in 0..count {
            sums[i] = residual(&first, orders[i], sums[i], 0.0);
            (u[i], outflow[i]) = (first.steady + orders[i], first.steady + outflow[i]);
        }
        if needs_count {
            plant.count_stock();
        }
        plant.arrive_at(plant.steps_taken() + count);
        count
    }

    /// Records the wip of the foreseen steps. Returns their number, which is less if the stock must be counted sooner,
    /// and whether it must.
    #[inline(always)]
    fn follow_stock(&self, plant: &mut Plant<Cells>, rows: &mut Rows, places: Range<usize>) -> (usize, bool) {
        let (tau, mut stock, mut result) = (plant.setup().tau(), plant.stock, (places.len(), false));
        let flows = self.arrivals[0].iter().zip(&rows.outflow[places.clone()]);
        for (i, (wip, (order, outflow))) in rows.wip[places].iter_mut().zip(flows).enumerate() {
            *wip = stock.level();
            if stock.add(tau * (order - outflow)) {
                result = (i + 1, true);
                break;
            }
        }
        plant.stock = stock;
        result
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
