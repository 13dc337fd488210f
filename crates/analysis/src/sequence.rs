//! Several runs, one after the other.

use steadyline_model::Fault;

use crate::block::Block;
use crate::inquiry::Depth;
use crate::plan::Plan;
use crate::run::Running;
use crate::stream::{Extras, Stream};
use crate::verdict::Outcome;

/// Hands out a list of runs in order, and knows how much of their cost is spent.
pub struct Schedule {
    waiting: std::vec::IntoIter<Plan>,
    total: f64,
    started: f64,
    current: f64,
}

impl Schedule {
    pub fn new(plans: Vec<Plan>) -> Self {
        let total = plans.iter().map(Plan::cost).sum();
        Self { waiting: plans.into_iter(), total, started: 0.0, current: 0.0 }
    }

    pub fn take(&mut self) -> Option<Plan> {
        let plan = self.waiting.next()?;
        self.current = plan.cost();
        self.started += self.current;
        Some(plan)
    }

    /// The share done if the run last taken has come to `share`; always below 1.
    pub fn progress(&self, share: f64) -> f64 {
        0.999 * (self.started - self.current * (1.0 - share)) / self.total
    }
}

/// What a run has to show: each of its blocks, and then its outcome.
pub enum Event<'a> {
    Block(&'a Block),
    Done(&'a Outcome),
}

/// Streams a list of runs, and keeps nothing.
pub struct RunSequence {
    schedule: Schedule,
    extras: Extras,
    depth: Depth,
    running: Option<Running>,
    index: usize,
}

impl RunSequence {
    pub fn new(plans: Vec<Plan>, extras: Extras, depth: Depth) -> Self {
        Self { schedule: Schedule::new(plans), extras, depth, running: None, index: 0 }
    }

    /// Does a small amount of work, and shows what is new to `read`, with its run's index. Returns the share done,
    /// which is 1 only at the end.
    pub fn advance(&mut self, read: &mut dyn FnMut(usize, Event)) -> Result<f64, Fault> {
        if self.running.is_none() {
            self.running =
                self.schedule.take().map(|plan| Running::new(Stream::new(plan, self.extras), self.depth));
        }
        let Some(running) = &mut self.running else { return Ok(1.0) };
        if let Some(block) = running.advance()? {
            read(self.index, Event::Block(block));
        }
        let progress = self.schedule.progress(running.stream.progress());
        if let Some(outcome) = running.outcome() {
            read(self.index, Event::Done(outcome));
            (self.running, self.index) = (None, self.index + 1);
        }
        Ok(progress)
    }
}
