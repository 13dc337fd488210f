//! Computes one run a block of samples at a time, in memory that does not depend on the horizon.

use std::ops::Range;

use wide::f64x2;

use crate::analysis::judge::Judge;
use crate::app::{Key, Plan};
use crate::frames::Frames;
use crate::law::{Controller, Tally};
use crate::scenario::value::Item;
use crate::{Error, Law, Line, Verdict};

const BLOCK: usize = 256;
/// The work in one block at most, so that a caller can stop often. See [`Plan::work`] for the unit.
const BLOCK_WORK: f64 = 5e5;
/// A disturbance whose weighted square is below this share of V cannot break the bound.
const NEGLIGIBLE_DISTURBANCE: f64 = 1e-30;

/// Fewer steps at once than this cost more than single ones.
const WORTH_COASTING: usize = 4;

/// A stretch of one series.
pub type Column = [f64; BLOCK];

/// Consecutive samples of a run. Only the first `len` values of a column count.
#[derive(Clone)]
pub struct Block {
    /// The index of the first sample.
    pub start: usize,
    pub len: usize,
    pub t: Column,
    pub v: Column,
    pub v1: Column,
    pub v2: Column,
    pub bound: Column,
    pub u: Column,
    pub outflow: Column,
    pub residual: Column,
    /// Filled only if [`Extras::norm`] asks for it.
    pub norm: Column,
    pub queues: Vec<Column>,
}

impl Block {
    /// t, V, V1, V2, bound, u, outflow, residual, then each queue.
    pub fn columns(&self) -> Vec<&[f64]> {
        let own = [&self.t, &self.v, &self.v1, &self.v2, &self.bound, &self.u, &self.outflow, &self.residual];
        own.into_iter().chain(&self.queues).map(|column| &column[..self.len]).collect()
    }
}

/// What to record besides the usual series.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extras {
    /// The unweighted norm of (f − z, q).
    pub norm: bool,
    /// Snapshots of the flux, within this many values.
    pub frames: Option<usize>,
}

impl Plan {
    fn step_work(&self) -> f64 {
        let size = |item: &Item| if let Item::Formula(formula) = item { 20 + 5 * formula.size() } else { 0 };
        let inflow = if self.law == Law::Custom { size(&self.setup.inflow) } else { 0 };
        let fixed = 10 + 8 * self.setup.processors() + inflow + size(&self.setup.disturbance);
        fixed as f64 + 0.4 * self.setup.cell_updates() as f64
    }

    /// The run's cost, in very roughly a laptop's nanoseconds.
    pub fn work(&self) -> f64 {
        let per_cell =
            |flux: &Item| if let Item::Formula(formula) = flux { 20 + 5 * formula.size() } else { 20 };
        let building: usize = self.setup.stages.iter().map(|stage| per_cell(&stage.flux)).sum();
        self.step_work() * (self.setup.steps() + 1) as f64 + building as f64 * self.setup.cells() as f64
    }
}

/// A run in progress.
pub struct Stream {
    plan: Plan,
    line: Line,
    controller: Controller,
    /// The same line with plain weights and the same inflow: its V is the squared norm.
    twin: Option<Line>,
    frames: Option<Frames>,
    block: Box<Block>,
    /// exp(−ν τ i) for each place in a block; their number is even.
    fading: Vec<f64>,
    nu: f64,
    initial: f64,
    judge: Judge,
    /// The counts over the K steps, without the update after the last sample.
    totals: (Tally, f64),
}

impl Stream {
    pub fn new(plan: Plan, extras: Extras) -> Self {
        let (setup, zero) = (&plan.setup, [0.0; BLOCK]);
        let block_len = ((BLOCK_WORK / plan.step_work()) as usize).clamp(2, BLOCK) / 2 * 2;
        let nu = setup.nu();
        Self {
            line: Line::unbuilt(setup.clone()).following(&plan),
            controller: Controller::new(&plan),
            twin: extras.norm.then(|| Line::unbuilt(setup.unweighted())),
            frames: extras.frames.map(|budget| Frames::new(setup, budget)),
            block: Box::new(Block {
                start: 0,
                len: 0,
                t: zero,
                v: zero,
                v1: zero,
                v2: zero,
                bound: zero,
                u: zero,
                outflow: zero,
                residual: zero,
                norm: zero,
                queues: vec![zero; setup.processors()],
            }),
            fading: (0..block_len).map(|i| (-nu * setup.tau() * i as f64).exp()).collect(),
            nu,
            initial: 0.0,
            judge: Judge::new(&plan),
            totals: Default::default(),
            plan,
        }
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The block last computed.
    pub fn block(&self) -> &Block {
        &self.block
    }

    /// The share of the samples that are computed.
    pub fn progress(&self) -> f64 {
        (self.block.start + self.block.len) as f64 / (self.plan.setup.steps() + 1) as f64
    }

    pub fn is_done(&self) -> bool {
        self.block.start + self.block.len > self.plan.setup.steps()
    }

    /// Whether V has exceeded the bound so far.
    pub fn has_failed(&self) -> bool {
        self.judge.has_failed()
    }

    /// The verdict, once the stream is done.
    pub fn verdict(&self) -> Verdict {
        self.judge.verdict(&self.plan, self.totals.0, self.totals.1)
    }

    pub(crate) fn take_frames(&mut self) -> Option<Frames> {
        self.frames.take()
    }

    /// Does a small amount of work. The block is empty while the line is still being built.
    pub fn next_block(&mut self) -> Result<&Block, Error> {
        if !self.line.is_built() {
            self.line.build_station()?;
            self.twin.as_mut().map_or(Ok(()), Line::build_station)?;
            return Ok(&self.block);
        }
        let (start, steps) = (self.block.start + self.block.len, self.plan.setup.steps());
        let len = self.fading.len().min(steps + 1 - start);
        (self.block.start, self.block.len) = (start, len);
        let full_steps = len.min(steps.saturating_sub(start));
        self.record(0..full_steps)?;
        if full_steps < len {
            self.totals = (self.controller.tally, self.line.created());
            self.record(full_steps..len)?;
        }
        self.complete();
        self.judge.read(&self.block);
        Ok(&self.block)
    }

    fn record(&mut self, places: Range<usize>) -> Result<(), Error> {
        let setup = &self.plan.setup;
        let custom = self.plan.law == Law::Custom;
        let inflow = if custom { setup.inflow.number() } else { Some(0.0) };
        if let (Some(inflow), Some(disturbance), None, None) =
            (inflow, setup.disturbance.number(), &self.twin, &self.frames)
        {
            if disturbance == 0.0 && self.plan.law.has_gain() && self.line.can_coast() {
                self.coast(places);
            } else {
                self.step(places, inflow, disturbance);
            }
            return Ok(());
        }
        for i in places {
            if let Some(frames) = &mut self.frames {
                frames.offer(self.block.start + i, &self.line);
            }
            let inflow = if custom { self.line.evaluate(Key::Inflow)? } else { 0.0 };
            let disturbance = self.line.evaluate(Key::Disturbance)?;
            let arrival = self.step(i..i + 1, inflow, disturbance);
            let (inlet, v) = (self.plan.setup.stages[0].inlet, self.block.v1[i] + self.block.v2[i]);
            if inlet * disturbance * disturbance > NEGLIGIBLE_DISTURBANCE * v {
                self.controller.tally.first_disturbed.get_or_insert(self.block.start + i);
            }
            if let Some(twin) = &mut self.twin {
                self.block.norm[i] = twin.steer(arrival, 0.0).v().sqrt();
            }
        }
        Ok(())
    }

    /// Takes many steps at once where the line allows it, and single ones in between.
    fn coast(&mut self, mut places: Range<usize>) {
        let kappa = self.plan.kappa();
        while !places.is_empty() {
            let coasted = self.line.coast(kappa, &mut self.block, places.clone());
            places.start += coasted;
            if coasted < WORTH_COASTING {
                let end = places.end.min(places.start + 4 * WORTH_COASTING);
                self.step(places.start..end, 0.0, 0.0);
                places.start = end;
            }
        }
    }

    /// The hot loop. Returns the last a_1 − z.
    #[inline(never)]
    fn step(&mut self, places: Range<usize>, inflow: f64, disturbance: f64) -> f64 {
        let (block, controller, mut arrival) = (&mut *self.block, &mut self.controller, 0.0);
        for i in places.start..places.end.min(BLOCK) {
            for (column, queue) in block.queues.iter_mut().zip(self.line.queues()) {
                column[i] = queue;
            }
            let sample = self.line.advance(|at| controller.control(at, inflow, block.start + i), disturbance);
            (block.v1[i], block.v2[i], block.u[i]) = (sample.v1, sample.v2, sample.u);
            (block.outflow[i], block.residual[i], arrival) =
                (sample.outflow, sample.residual, sample.arrival);
        }
        arrival
    }

    /// Fills the columns that follow from the others.
    fn complete(&mut self) {
        let (block, tau) = (&mut *self.block, self.plan.setup.tau());
        if block.start == 0 {
            self.initial = block.v1[0] + block.v2[0];
        }
        // In two halves, so that a large V(0) keeps the bound above underflow as long as it should be.
        let half = (-0.5 * self.nu * tau * block.start as f64).exp();
        let [anchor, tau, two] = [self.initial * half * half, tau, 2.0].map(f64x2::splat);
        let mut k = f64x2::new([block.start as f64, block.start as f64 + 1.0]);
        let Block { t, v, v1, v2, bound, len, .. } = block;
        let [t, v, v1, v2, bound] = [t, v, v1, v2, bound].map(|column| column.as_chunks_mut::<2>().0);
        for (i, fading) in self.fading.as_chunks().0.iter().enumerate().take(len.div_ceil(2).min(BLOCK / 2)) {
            (t[i], bound[i]) = ((k * tau).to_array(), (anchor * f64x2::new(*fading)).to_array());
            v[i] = (f64x2::new(v1[i]) + f64x2::new(v2[i])).to_array();
            k += two;
        }
    }
}
