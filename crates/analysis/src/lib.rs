//! Runs of the model, and all that is read from them: verdicts, the safe gain and the stability map.
//!
//! Long work advances in slices of about a millisecond, so that its caller can report progress, pause or give up.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// Each module uses only those above it.
pub mod scan;

mod plan;

mod verdict;

mod block;

mod trend;

mod judge;

mod frames;

mod stream;

mod trial;

mod inquiry;

mod run;

mod sequence;

mod gain;

mod map;

pub use block::Block;
pub use frames::Frames;
pub use gain::{GainSearch, SafeGain};
pub use inquiry::Depth;
pub use judge::{JUMP_TO_ZERO, LARGEST_RATIO, TOLERANCE};
pub use map::{CellClass, Grid, MapCell};
pub use plan::Plan;
pub use run::{Recording, Run, Series};
pub use sequence::{Event, RunSequence, Schedule};
pub use stream::Extras;
pub use verdict::{Cause, Cutoff, CutoffReason, Diagnosis, Outcome, Peak, Trend, Upset, Verdict};
