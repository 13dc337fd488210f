//! One law in all histories of a random plant. No history keeps its series, so memory does not grow with the horizon.

mod bands;
mod batch;
mod history;
mod statistics;

use std::ops::Range;

use steadyline_model::Fault;
use steadyline_model::fast::lanes::LANES;

pub use self::bands::{Band, Banded};
use self::batch::{Batch, Progress};
pub use self::history::History;
pub use self::statistics::Estimate;
use crate::plan::Plan;

/// What to find besides the measures. Each costs time.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Keep {
    /// Whether each history holds the bound, and its peak.
    pub bound: bool,
    pub bands: bool,
}

/// Histories are counted from 0 here, and from 1 in a scenario.
pub struct Histories {
    plan: Plan,
    keep: Keep,
    /// The samples that the bands have, and how many of the first histories keep them.
    samples: Vec<usize>,
    banded: usize,
    results: Vec<Option<History>>,
    /// Those that this is to compute, and the first of them that is not done.
    share: Range<usize>,
    next: usize,
    batch: Option<Batch>,
    /// Histories before this one are run one at a time.
    lanes_from: usize,
}

impl Histories {
    /// So many histories are computed together. A range that is no multiple of it wastes time, and changes no result.
    pub const BATCH: usize = LANES;

    pub fn new(plan: Plan, keep: Keep) -> Self {
        let count = plan.setup.parameters().histories as usize;
        let samples = if keep.bands { bands::samples(plan.setup.steps()) } else { vec![] };
        let results = vec![None; count];
        Self { plan, keep, samples, banded: 0, results, share: 0..count, next: 0, batch: None, lanes_from: 0 }
            .among(1)
    }

    /// Shares the memory for bands with other runs, so many in all. All who exchange results must name the same number.
    pub fn among(self, runs: usize) -> Self {
        Self { banded: bands::histories(self.sampled_values(), runs), ..self }
    }

    fn sampled_values(&self) -> usize {
        self.samples.len() * bands::width(self.plan.setup.processors())
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn count(&self) -> usize {
        self.results.len()
    }

    pub fn done(&self) -> usize {
        self.each().count()
    }

    /// The first that is not done, among those that this is to compute. After a fault it is the one that has stopped.
    pub fn next(&self) -> usize {
        self.next
    }

    /// Those that are done, in their order.
    pub fn each(&self) -> impl Iterator<Item = &History> {
        self.results.iter().flatten()
    }

    /// From now on, computes only these histories: several workers can share them.
    pub fn restrict(&mut self, histories: Range<usize>) {
        self.share = histories.start..histories.end.min(self.count());
        (self.next, self.batch, self.lanes_from) = (histories.start, None, 0);
    }

    /// These histories as far as they are done, for another to [`merge`](Self::merge).
    pub fn results(&self, histories: Range<usize>) -> Vec<f64> {
        let mut numbers = vec![];
        let wanted = self.results.iter().take(histories.end).skip(histories.start);
        wanted.map_while(Option::as_ref).for_each(|history| history.write(&mut numbers));
        numbers
    }

    /// Takes the results of the histories from `start` on.
    pub fn merge(&mut self, start: usize, mut numbers: &[f64]) {
        let (size, sampled) = (History::size(&self.plan.setup), self.sampled_values());
        for (n, result) in self.results.iter_mut().enumerate().skip(start) {
            let Some(own) = numbers.split_off(..size + if n < self.banded { sampled } else { 0 }) else {
                return;
            };
            *result = History::read(&self.plan.setup, own);
        }
    }

    /// Does a small amount of work. Returns the share done, which is 1 only at the end.
    pub fn advance(&mut self) -> Result<f64, Fault> {
        if self.next >= self.share.end {
            return Ok(1.0);
        }
        let batch = match &mut self.batch {
            Some(batch) => batch,
            none => {
                let samples = if self.next < self.banded { &self.samples[..] } else { &[] };
                none.insert(Batch::new(
                    &self.plan,
                    self.next,
                    self.next >= self.lanes_from,
                    self.keep.bound,
                    samples,
                )?)
            }
        };
        match batch.advance(&self.plan)? {
            Progress::Pending => {}
            Progress::Refused => (self.batch, self.lanes_from) = (None, self.next + LANES),
            Progress::Done(histories) => {
                for mut history in histories.into_iter().take(self.share.end - self.next) {
                    if self.next >= self.banded {
                        history.samples = vec![];
                    }
                    (self.results[self.next], self.next) = (Some(history), self.next + 1);
                }
                self.batch = None;
            }
        }
        Ok((self.next - self.share.start) as f64 / self.share.len() as f64)
    }
}
