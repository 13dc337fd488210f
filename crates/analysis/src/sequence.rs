//! Several runs, one after the other.

use steadyline_model::Fault;

use crate::block::Block;
use crate::plan::Plan;
use crate::simulation::{Extras, Simulation};
use crate::verdict::Outcome;
use crate::what_if::Depth;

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

/// Shows the blocks of a list of runs to its caller, and keeps nothing.
pub struct RunSequence {
    schedule: Schedule,
    extras: Extras,
    depth: Depth,
    simulation: Option<Simulation>,
    index: usize,
}

impl RunSequence {
    pub fn new(plans: Vec<Plan>, extras: Extras, depth: Depth) -> Self {
        Self { schedule: Schedule::new(plans), extras, depth, simulation: None, index: 0 }
    }

    /// Does a small amount of work, and shows what is new to `read`, with its run's index. Returns the share done,
    /// which is 1 only at the end.
    pub fn advance(&mut self, read: &mut dyn FnMut(usize, Event)) -> Result<f64, Fault> {
        if self.simulation.is_none() {
            self.simulation = self.schedule.take().map(|plan| Simulation::new(plan, self.extras, self.depth));
        }
        let Some(simulation) = &mut self.simulation else { return Ok(1.0) };
        if let Some(block) = simulation.advance()? {
            read(self.index, Event::Block(block));
        }
        let progress = self.schedule.progress(simulation.progress());
        if let Some(outcome) = simulation.outcome() {
            read(self.index, Event::Done(outcome));
            (self.simulation, self.index) = (None, self.index + 1);
        }
        Ok(progress)
    }
}
