//! Computes one run a block of samples at a time, in memory that does not depend on the horizon.

use steadyline_model::fast::Cells;
use steadyline_model::{Fault, Feedback, ROWS, Runner, Tally, fading, lyapunov};

use crate::block::Block;
use crate::frames::Frames;
use crate::judge::Judge;
use crate::plan::Plan;
use crate::verdict::Outcome;

/// The cost of one block at most, so that a caller can stop often.
const BLOCK_COST: f64 = 5e5;

/// What to record besides the usual series.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extras {
    /// The unweighted norm of (f − z, q).
    pub norm: bool,
    /// Snapshots of the flux, within this many values.
    pub frames: Option<usize>,
}

pub(crate) struct Stream {
    pub plan: Plan,
    /// Until the plant is built: the law, and the processors so far.
    building: Option<(Box<dyn Feedback>, Vec<Cells>)>,
    pub runner: Option<Runner>,
    norm: bool,
    pub frames: Option<Frames>,
    pub block: Box<Block>,
    /// The rows of the block that are computed.
    filled: usize,
    /// exp(−ν τ i) for each place in a block; their number is even.
    fading: Vec<f64>,
    initial: f64,
    pub judge: Judge,
    /// The counts over the K steps, without the update after the last sample.
    totals: (Tally, f64),
}

impl Stream {
    pub fn new(plan: Plan, extras: Extras) -> Self {
        let (law, floor) = (plan.feedback(), plan.floor());
        Self::with_law(plan, law, floor, extras)
    }

    /// `law` stands in for the plan's.
    pub fn with_law(plan: Plan, law: Box<dyn Feedback>, floor: f64, extras: Extras) -> Self {
        let setup = &plan.setup;
        let block_len = ((BLOCK_COST / plan.step_cost()) as usize).clamp(2, ROWS) / 2 * 2;
        Self {
            building: Some((law, vec![])),
            runner: None,
            norm: extras.norm,
            frames: extras.frames.map(|budget| Frames::new(setup, budget)),
            block: Box::new(Block::new(setup.processors())),
            filled: 0,
            fading: fading(setup.nu() * setup.tau(), block_len),
            initial: 0.0,
            judge: Judge::new(&plan, floor),
            totals: Default::default(),
            plan,
        }
    }

    /// The number of samples that are computed.
    pub fn samples(&self) -> usize {
        self.block.start + self.filled
    }

    pub fn progress(&self) -> f64 {
        self.samples() as f64 / (self.plan.setup.steps() + 1) as f64
    }

    pub fn is_done(&self) -> bool {
        self.samples() > self.plan.setup.steps()
    }

    /// V_up at sample `k`, once a block is complete.
    pub fn bound(&self, k: usize) -> f64 {
        lyapunov::bound(&self.plan.setup, self.initial, k)
    }

    /// The outcome without an inquiry, once the stream is done.
    pub fn outcome(&self) -> Outcome {
        self.judge.outcome(&self.plan, self.totals.0, self.totals.1)
    }

    /// Does a small amount of work. Returns whether that has completed a block.
    pub fn advance(&mut self) -> Result<bool, Fault> {
        let Some(runner) = &mut self.runner else { return self.build().map(|()| false) };
        let (block, steps) = (&mut *self.block, self.plan.setup.steps());
        if self.filled == block.len {
            block.start += block.len;
            (block.len, self.filled) = (self.fading.len().min(steps + 1 - block.start), 0);
        }
        while self.filled < block.len {
            let k = block.start + self.filled;
            if k == steps {
                self.totals = (runner.tally, runner.plant().created());
            }
            let until_frame = self.frames.as_mut().map_or(ROWS, |frames| frames.offer(runner.plant()));
            let end = block.len.min(self.filled + until_frame.min((steps - k).max(1)));
            self.filled = runner.advance(&mut block.rows, self.filled..end)?;
            if self.filled < end {
                return Ok(false);
            }
        }
        if block.start == 0 {
            self.initial = block.rows.v1[0] + block.rows.v2[0];
        }
        block.complete(
            self.plan.setup.tau(),
            lyapunov::bound(&self.plan.setup, self.initial, block.start),
            &self.fading,
        );
        self.judge.read(block);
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
