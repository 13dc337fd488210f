//! Long work that can be done in slices.

use crate::Error;
use crate::app::{Block, Extras, Plan, Stream};

/// Work that advances in small steps, so that its caller can report progress, pause or give up.
pub trait Task {
    /// Does about a millisecond of work at most. Returns the share done, which is 1 only at the end.
    fn advance(&mut self) -> Result<f64, Error>;

    /// Does all of the work.
    fn complete(mut self) -> Result<Self, Error>
    where
        Self: Sized,
    {
        while self.advance()? < 1.0 {}
        Ok(self)
    }
}

/// Hands out a list of runs in order, and knows how much of their work is done.
pub struct Schedule {
    waiting: std::vec::IntoIter<Plan>,
    total: f64,
    started: f64,
    current: f64,
}

impl Schedule {
    pub fn new(plans: Vec<Plan>) -> Self {
        let total = plans.iter().map(Plan::work).sum();
        Self { waiting: plans.into_iter(), total, started: 0.0, current: 0.0 }
    }

    pub fn take(&mut self) -> Option<Plan> {
        let plan = self.waiting.next()?;
        self.current = plan.work();
        self.started += self.current;
        Some(plan)
    }

    /// The share done if the run last taken is at `stream`; always below 1.
    pub fn progress(&self, stream: &Stream) -> f64 {
        0.999 * (self.started - self.current * (1.0 - stream.progress())) / self.total
    }
}

/// Streams a list of runs, one after the other, keeping nothing.
pub struct Relay {
    schedule: Schedule,
    extras: Extras,
    stream: Option<Stream>,
    index: usize,
}

impl Relay {
    pub fn new(plans: Vec<Plan>, extras: Extras) -> Self {
        Self { schedule: Schedule::new(plans), extras, stream: None, index: 0 }
    }

    /// Like [`Task::advance`]; shows each new block to `read`, with its run's index and stream.
    pub fn advance(&mut self, read: &mut dyn FnMut(usize, &Stream, &Block)) -> Result<f64, Error> {
        if self.stream.is_none() {
            self.stream = self.schedule.take().map(|plan| Stream::new(plan, self.extras));
        }
        let Some(stream) = &mut self.stream else { return Ok(1.0) };
        if stream.next_block()?.len > 0 {
            read(self.index, stream, stream.block());
        }
        let progress = self.schedule.progress(stream);
        if stream.is_done() {
            (self.stream, self.index) = (None, self.index + 1);
        }
        Ok(progress)
    }
}
