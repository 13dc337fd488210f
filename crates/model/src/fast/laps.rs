//! Many steps at once, for a plant of pure shifts without queues under a law that is linear then.
//!
//! What will leave a processor for the rest of its lap is already in its ring. So all arrivals are known, whatever the
//! routes, and the steps can be taken one processor after the other in short loops. The results are those of
//! [`Plant::step`], to the bit.

use std::ops::Range;

use wide::f64x2;

use super::cells::{Cells, Form};
use crate::laws::Linear;
use crate::lyapunov::flux_part;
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
        [&mut *v1, v2, &mut *sums].into_iter().for_each(|column| column.fill(0.0));
        for (e, cells) in plant.processors.iter_mut().enumerate() {
            let (own, releases) = (setup.coefficients()[e].clone(), &self.arrivals[e][..count]);
            // This is `lyapunov::surplus`. F leaves out the first inlet.
            let (outlet, inlet) =
                (f64x2::splat(own.outlet), f64x2::splat(if e > 0 { own.inlet } else { 0.0 }));
            update(sums, leaving(cells), releases, |sum, o, g| sum + (outlet * o * o - inlet * g * g));
            let mut released = plant.queues[e].work.excess_release;
            if let Form::Shift(shift) = &mut cells.form {
                cells.outflow = shift.exchange(releases, |i, energy| {
                    v1[i] += flux_part(&own, energy);
                    released += releases[i];
                });
            }
            plant.queues[e].work.excess_release = released;
            queues[e][places.clone()].fill(0.0);
        }
        let (z, inlet, orders) = (
            f64x2::splat(setup.steady_state()),
            f64x2::splat(setup.coefficients()[0].inlet),
            &self.arrivals[0],
        );
        // This is `lyapunov::residual`, without queues.
        update(sums, orders, orders, |surplus, g, _| inlet * g * g - surplus);
        update(u, orders, orders, |_, order, _| z + order);
        update(outflow, orders, orders, |excess, _, _| z + excess);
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
        gather(setup.routes().exits(), plant, &mut outflow[..count]);
        let (kappa, orders) = (f64x2::splat(self.law.kappa), &mut self.arrivals[0][..count]);
        update(orders, outflow, outflow, |_, outflow, _| kappa * outflow);
        let Coefficients { steady, headroom, .. } = setup.coefficients()[0];
        // An order that equals the capacity counts as limited.
        count = within(orders, -steady, headroom.next_down());
        for (e, processor) in setup.coefficients().iter().enumerate().skip(1) {
            let arrivals = &mut self.arrivals[e][..count];
            gather(setup.routes().into_queue(e), plant, arrivals);
            count = within(arrivals, f64::NEG_INFINITY, processor.headroom);
        }
        count
    }
}

/// The outflows of the next steps, as far as they are known already.
#[inline(always)]
fn leaving(cells: &Cells) -> &[f64] {
    if let Form::Shift(shift) = &cells.form { shift.leaving() } else { &[] }
}

/// Sums the coming flow along some routes, in the order of the plain step.
#[inline(never)]
fn gather(links: &[Link], plant: &Plant<Cells>, sums: &mut [f64]) {
    for (n, link) in links.iter().enumerate() {
        let (outflows, share) = (leaving(&plant.processors[link.from]), f64x2::splat(link.share));
        if n == 0 {
            update(sums, outflows, outflows, |_, outflow, _| share * outflow);
        } else {
            update(sums, outflows, outflows, |sum, outflow, _| sum + share * outflow);
        }
    }
}

/// Replaces each of `values` by a function of it and of those at its place in `a` and `b`, two at a time.
#[inline(always)]
fn update(values: &mut [f64], a: &[f64], b: &[f64], new: impl Fn(f64x2, f64x2, f64x2) -> f64x2) {
    let ((a, last_a), (b, last_b)) = (a[..values.len()].as_chunks::<2>(), b[..values.len()].as_chunks::<2>());
    let (pairs, last) = values.as_chunks_mut::<2>();
    for (pair, (a, b)) in pairs.iter_mut().zip(a.iter().zip(b)) {
        *pair = new(f64x2::from(*pair), f64x2::from(*a), f64x2::from(*b)).to_array();
    }
    if let ([value], [a], [b]) = (last, last_a, last_b) {
        *value = new(f64x2::splat(*value), f64x2::splat(*a), f64x2::splat(*b)).to_array()[0];
    }
}

/// How many of the first values lie from `low` to `high`.
#[inline(never)]
fn within(values: &[f64], low: f64, high: f64) -> usize {
    let (lows, highs) = (f64x2::splat(low), f64x2::splat(high));
    let is_within = |[a, b, c, d]: &&[f64; 4]| {
        let (first, second) = (f64x2::from([*a, *b]), f64x2::from([*c, *d]));
        !(first.fast_min(second).simd_lt(lows) | first.fast_max(second).simd_gt(highs)).any()
    };
    let checked = 4 * values.as_chunks().0.iter().take_while(is_within).count();
    checked + values[checked..].iter().take_while(|value| (low..=high).contains(value)).count()
}
