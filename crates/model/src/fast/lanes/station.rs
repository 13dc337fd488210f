//! One processor and its queue, in all histories of a batch.

use std::ops::Range;

use wide::f64x2;

use super::values::{LANES, PAIRS, Values, add, each_pair, pair, set};
use crate::fault::Fault;
use crate::outages::Outages;
use crate::parameters::QueueModel;
use crate::setup::{Coefficients, Setup};

/// The sums over all stations that one step adds up.
#[derive(Default)]
pub(super) struct Junctions {
    /// The arrival at the next station, as a − z. A station replaces it by its own outflow.
    pub flow: Values,
    /// Σ d_e, without the first queue.
    pub held_back: Values,
    /// Σ q_e after the step.
    pub waiting: Values,
}

/// A processor that is down keeps its cells, while the ring that all histories share turns on. So its cells are put
/// aside when it stops, and put back when it starts.
struct Stop {
    since: usize,
    cells: Vec<f64>,
}

pub(super) struct Station {
    pub own: Coefficients,
    /// The cells as f − z_e, in the order in which they leave, from `next` on.
    ring: Vec<Values>,
    next: usize,
    /// The most that can flow, as f − z_e: the headroom while it is up, and −z_e while it is down.
    pub limit: Values,
    pub queue: Values,
    outages: Vec<Outages>,
    stops: Box<[Option<Stop>; LANES]>,
    pub next_switch: usize,
    /// Σ (g_e − z_e) and Σ q_e since they were last taken.
    pub released: Values,
    pub queue_sum: Values,
    /// The steps of the window that finished stops have taken.
    steps_down: Vec<usize>,
}

impl Station {
    pub fn new(setup: &Setup, e: usize, first_history: u32) -> Result<Self, Fault> {
        let (all, own) = (setup.parameters(), setup.coefficients()[e].clone());
        Ok(Self {
            ring: setup.initial_cells(e)?.into_iter().rev().map(|cell| [cell; LANES]).collect(),
            next: 0,
            limit: [own.headroom; LANES],
            queue: [all.processors[e].queue; LANES],
            outages: (first_history..)
                .take(LANES)
                .map(|history| Outages::new(all, setup.tau(), e, history))
                .collect(),
            stops: Default::default(),
            next_switch: 0,
            released: [0.0; LANES],
            queue_sum: [0.0; LANES],
            steps_down: vec![0; LANES],
            own,
        })
    }

    /// o_e − z_e
    #[inline(always)]
    pub fn outflow(&self, i: usize) -> f64x2 {
        pair(&self.ring[self.next], i).fast_min(pair(&self.limit, i))
    }

    /// The same for all histories.
    #[inline(always)]
    pub fn outflows(&self, outflows: &mut Values) {
        let cell = &self.ring[self.next];
        each_pair!(|i| { set(outflows, i, pair(cell, i).fast_min(pair(&self.limit, i))) });
    }

    /// g_e − z_e in the step just taken.
    #[inline(always)]
    pub fn entered(&self) -> &Values {
        &self.ring[self.next.checked_sub(1).unwrap_or(self.ring.len() - 1)]
    }

    /// A mask of the histories in which it runs.
    #[inline(always)]
    pub fn is_up(&self, i: usize) -> f64x2 {
        pair(&self.limit, i).simd_eq(f64x2::splat(self.own.headroom))
    }

    /// g_e − z_e, given a_e − z_e.
    #[inline(always)]
    pub fn release(&self, i: usize, arrival: f64x2, tau: f64) -> f64x2 {
        offered(self.own.queue_model, &self.own, pair(&self.queue, i), arrival, tau)
            .fast_min(pair(&self.limit, i))
    }

    /// One step of the queue and the cells.
    #[inline(never)]
    pub fn advance(&mut self, junctions: &mut Junctions, tau: f64) {
        // Each arm gets its own copy of the loop, which then has no branch in it.
        match self.own.queue_model {
            QueueModel::Conservative => self.advance_as(QueueModel::Conservative, junctions, tau),
            QueueModel::Clamped => self.advance_as(QueueModel::Clamped, junctions, tau),
            QueueModel::Smooth(epsilon) => self.advance_as(QueueModel::Smooth(epsilon), junctions, tau),
        }
        self.next = if self.next + 1 == self.ring.len() { 0 } else { self.next + 1 };
    }

    #[inline(always)]
    fn advance_as(
        &mut self,
        model: QueueModel,
        Junctions { flow, held_back, waiting }: &mut Junctions,
        tau: f64,
    ) {
        let (cell, taus, residue) =
            (&mut self.ring[self.next], f64x2::splat(tau), f64x2::splat(self.own.residue));
        each_pair!(|i| {
            let (arrival, queue, limit) = (pair(flow, i), pair(&self.queue, i), pair(&self.limit, i));
            let release = offered(model, &self.own, queue, arrival, tau).fast_min(limit);
            set(flow, i, pair(cell, i).fast_min(limit));
            set(cell, i, release);
            add(&mut self.released, i, release);
            add(&mut self.queue_sum, i, queue);
            let net = arrival - release;
            let next = queue + taus * net;
            let next = next & next.simd_gt(residue);
            set(&mut self.queue, i, next);
            add(held_back, i, net);
            add(waiting, i, next);
        });
    }

    /// Stops and starts the processor in the histories that switch in this step.
    #[inline(never)]
    pub fn switch(&mut self, step: usize, window: &Range<usize>) {
        self.next_switch = usize::MAX;
        for lane in 0..LANES {
            let outages = &mut self.outages[lane];
            let is_down = (outages.next_switch == step).then(|| outages.switch(step));
            self.next_switch = self.next_switch.min(outages.next_switch);
            if is_down == Some(true) && self.stops[lane].is_none() {
                let (later, sooner) = self.ring.split_at(self.next);
                let mut cells = Vec::with_capacity(self.ring.len());
                [sooner, later].into_iter().for_each(|part| cells.extend(part.iter().map(|cell| cell[lane])));
                (self.stops[lane], self.limit[lane]) = (Some(Stop { since: step, cells }), -self.own.steady);
            } else if let Some(Stop { since, cells }) = self.stops[lane].take_if(|_| is_down == Some(false)) {
                let (later, sooner) = self.ring.split_at_mut(self.next);
                let (first, rest) = cells.split_at(sooner.len());
                sooner.iter_mut().zip(first).for_each(|(cell, kept)| cell[lane] = *kept);
                later.iter_mut().zip(rest).for_each(|(cell, kept)| cell[lane] = *kept);
                self.steps_down[lane] += step.min(window.end).saturating_sub(since.max(window.start));
                self.limit[lane] = self.own.headroom;
            }
        }
    }

    /// The steps of the window in which it was down, once that has ended.
    pub fn steps_down(&self, lane: usize, window: &Range<usize>) -> usize {
        let ongoing = self.stops[lane]
            .as_ref()
            .map_or(0, |stop| window.end.saturating_sub(stop.since.max(window.start)));
        self.steps_down[lane] + ongoing
    }

    /// Cell `j`, counted from the inlet.
    pub fn cell(&self, lane: usize, j: usize) -> f64 {
        let ahead = self.ring.len() - 1 - j;
        match &self.stops[lane] {
            Some(stop) => stop.cells[ahead],
            None => self.ring[(self.next + ahead) % self.ring.len()][lane],
        }
    }

    /// Σ_j (f_j − z_e)² exp(−η_e h j), from all cells.
    pub fn energy(&self) -> Values {
        let (ratio, mut sums) = ((-self.own.decay).exp(), [f64x2::ZERO; PAIRS]);
        let (ratios, (later, sooner)) = (f64x2::splat(ratio), self.ring.split_at(self.next));
        for part in [sooner, later] {
            for cell in part {
                each_pair!(|i| {
                    sums[i] = pair(cell, i) * pair(cell, i) + ratios * sums[i];
                });
            }
        }
        std::array::from_fn(|lane| match &self.stops[lane] {
            Some(stop) => stop.cells.iter().fold(0.0, |later, cell| cell * cell + ratio * later),
            None => sums[lane / 2].to_array()[lane % 2],
        })
    }
}

/// What a queue would release if its processor had no limit.
#[inline(always)]
fn offered(model: QueueModel, own: &Coefficients, queue: f64x2, arrival: f64x2, tau: f64) -> f64x2 {
    match model {
        QueueModel::Conservative => arrival + queue / f64x2::splat(tau),
        QueueModel::Clamped => queue.simd_eq(f64x2::ZERO).select(arrival, f64x2::splat(own.headroom)),
        QueueModel::Smooth(epsilon) => queue / f64x2::splat(epsilon) - f64x2::splat(own.steady),
    }
}
