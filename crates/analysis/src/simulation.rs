//! The one resumable run. It steps the plant a block of samples at a time, and shows each block to the judge and the
//! meter, and then to its caller. Its memory does not depend on the horizon.

use steadyline_model::fast::Cells;
use steadyline_model::{Fault, Feedback, ROWS, Runner, Tally, fading, lyapunov};

use crate::block::Block;
use crate::frames::Frames;
use crate::judge::Judge;
use crate::meter::Meter;
use crate::plan::Plan;
use crate::verdict::Outcome;
use crate::what_if::{Depth, WhatIf};

/// The cost of one block at most, so that a caller can stop often.
const BLOCK_COST: f64 = 5e5;
/// The bound is computed afresh for each stretch of so many samples. A longer block has whole stretches, so a run in
/// short blocks has the same bound to the bit.
const STRETCH: usize = 128;

/// What to record besides the usual series.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extras {
    /// The unweighted norm of (f − z, q).
    pub norm: bool,
    /// Snapshots of the flux, within this many values.
    pub frames: Option<usize>,
}

pub(crate) struct Simulation {
    pub plan: Plan,
    /// Until the plant is built: the law, and the processors so far.
    building: Option<(Box<dyn Feedback>, Vec<Cells>)>,
    pub runner: Option<Runner>,
    norm: bool,
    pub frames: Option<Frames>,
    block: Box<Block>,
    /// The rows of the block that are computed.
    filled: usize,
    block_len: usize,
    /// exp(−ν τ i) for each place in a stretch; their number is even.
    fading: Vec<f64>,
    initial: f64,
    pub judge: Judge,
    pub meter: Meter,
    /// The tally and the created product of the K steps, without the update after the last sample.
    counts: (Tally, f64),
    depth: Depth,
    /// Once all samples are computed: the outcome, and the further runs that explain it.
    what_if: Option<Box<WhatIf>>,
}

impl Simulation {
    pub fn new(plan: Plan, extras: Extras, depth: Depth) -> Self {
        let (law, floor) = (plan.feedback(), plan.floor());
        Self::with_law(plan, law, floor, extras, depth)
    }

    /// `law` stands in for the plan's.
    pub fn with_law(plan: Plan, law: Box<dyn Feedback>, floor: f64, extras: Extras, depth: Depth) -> Self {
        let setup = &plan.setup;
        let affordable = ((BLOCK_COST / plan.step_cost()) as usize).clamp(2, ROWS);
        let stretch = affordable.min(STRETCH) / 2 * 2;
        Self {
            building: Some((law, vec![])),
            runner: None,
            norm: extras.norm,
            frames: extras.frames.map(|budget| Frames::new(setup, budget)),
            block: Box::new(Block::new(setup.processors())),
            filled: 0,
            block_len: affordable / stretch * stretch,
            fading: fading(setup.nu() * setup.tau(), stretch),
            initial: 0.0,
            judge: Judge::new(setup, floor),
            meter: Meter::new(setup),
            counts: Default::default(),
            depth,
            what_if: None,
            plan,
        }
    }

    /// For a caller who may stop after any block.
    pub fn in_short_blocks(self) -> Self {
        Self { block_len: self.fading.len(), ..self }
    }

    /// The number of samples that are computed.
    pub fn samples(&self) -> usize {
        self.block.start + self.filled
    }

    pub fn progress(&self) -> f64 {
        self.samples() as f64 / (self.plan.setup.steps() + 1) as f64
    }

    /// V_up at sample `k`, once a block is complete.
    pub fn bound(&self, k: usize) -> f64 {
        lyapunov::bound(&self.plan.setup, self.initial, k)
    }

    /// There is none until all is done.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.what_if.as_ref().filter(|what_if| what_if.is_done()).map(|what_if| &what_if.outcome)
    }

    /// Does a small amount of work. Returns the block that this has completed, if any.
    pub fn advance(&mut self) -> Result<Option<&Block>, Fault> {
        if let Some(what_if) = &mut self.what_if {
            return what_if.advance().map(|()| None);
        }
        if !self.fill_block().map_err(|fault| self.plan.blame(fault))? {
            return Ok(None);
        }
        let (block, setup) = (&mut *self.block, &self.plan.setup);
        if block.start == 0 {
            self.initial = block.rows.v1[0] + block.rows.v2[0];
        }
        for from in (0..block.len).step_by(self.fading.len()) {
            let anchor = lyapunov::bound(setup, self.initial, block.start + from);
            block.complete(from, setup.clock(), anchor, &self.fading);
        }
        self.judge.read(block);
        self.meter.read(block);
        if self.samples() > setup.steps() {
            let outcome = self.judge.outcome(&self.plan, &self.meter, self.counts.0, self.counts.1);
            self.what_if = Some(Box::new(WhatIf::new(&self.plan, outcome, self.depth)));
        }
        Ok(Some(&self.block))
    }

    /// Returns whether the block's rows are complete.
    fn fill_block(&mut self) -> Result<bool, Fault> {
        let Some(runner) = &mut self.runner else { return self.build().map(|()| false) };
        let (block, window) = (&mut *self.block, self.plan.setup.window());
        if self.filled == block.len {
            block.start += block.len;
            (block.len, self.filled) = (self.block_len.min(window.end + 1 - block.start), 0);
        }
        while self.filled < block.len {
            let k = block.start + self.filled;
            let until_frame = self.frames.as_mut().map_or(ROWS, |frames| frames.offer(runner.plant()));
            let until_count =
                [window.start, window.end].into_iter().find(|end| *end > k).map_or(1, |end| end - k);
            let end = block.len.min(self.filled + until_frame.min(until_count));
            self.filled = runner.advance(&mut block.rows, self.filled..end)?;
            if self.filled < end {
                return Ok(false);
            } else if block.start + end == window.start {
                runner.take_work();
            } else if block.start + end == window.end {
                self.meter.set_work(runner.take_work());
                self.counts = (runner.tally, runner.plant().created());
            }
        }
        Ok(true)
    }

    fn build(&mut self) -> Result<(), Fault> {
        let Some((law, mut built)) = self.building.take() else { return Ok(()) };
        match Runner::build(&self.plan.setup, &mut built)? {
            Some(plant) => self.runner = Some(Runner::new(plant, law, self.plan.is_guarded(), self.norm)?),
            None => self.building = Some((law, built)),
        }
        Ok(())
    }
}
