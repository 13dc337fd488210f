//! Long work that can be done in slices, and shared among threads.

use std::ops::Range;

use serde::Serialize;
use steadyline_scenario::Error;

/// Work that advances in small steps, so that its caller can report progress, pause or give up.
pub trait Task {
    /// Does about a millisecond of work at most. Returns the share done, which is 1 only at the end.
    fn advance(&mut self) -> Result<f64, Error>;

    /// Advances until the work is done or the time is up.
    fn advance_until(&mut self, time_is_up: &dyn Fn() -> bool) -> Result<f64, Error> {
        let mut steps = 0u32;
        loop {
            let share = self.advance()?;
            steps += 1;
            // A step can take less time than reading a browser's clock.
            if share == 1.0 || self.has_output_waiting() || (steps.is_multiple_of(4) && time_is_up()) {
                return Ok(share);
            }
        }
    }

    /// Does all of the work.
    fn complete(mut self) -> Result<Self, Error>
    where
        Self: Sized,
    {
        while self.advance()? < 1.0 {}
        Ok(self)
    }

    /// Whether the caller should take away what is written before the task goes on.
    fn has_output_waiting(&self) -> bool {
        false
    }

    /// The work that copies of this task can do on other threads.
    fn parts(&mut self) -> Option<&mut dyn Parts> {
        None
    }
}

/// Independent parts of a task, such as the cells of a map. The result does not depend on who computes which.
pub trait Parts {
    fn division(&self) -> Division;

    /// From now on the task computes only these parts, and reports 1 when they are done. Once all parts are in, it
    /// goes on to whatever follows them.
    fn restrict(&mut self, parts: Range<usize>);

    /// Computes these parts in one go, for another copy to [`merge`](Self::merge).
    fn compute(&mut self, parts: Range<usize>) -> Result<Vec<f64>, Error>;

    fn merge(&mut self, first: usize, results: &[f64]);
}

#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Division {
    pub parts: usize,
    /// Of all parts together, in rough nanoseconds.
    pub work: f64,
}
