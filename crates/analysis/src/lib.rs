//! Runs of the model, and all that is read from them: verdicts, measures, histories, the safe gain and the stability map.
//!
//! Long work advances in slices of about a millisecond, so that its caller can report progress, pause or give up.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// What is asked, and what is found.
mod measures;
mod plan;
mod verdict;

// One run, and all that reads its blocks.
mod block;
mod causes;
mod frames;
mod judge;
mod meter;
mod run;
pub mod scan;
mod settling;
mod simulation;
mod trend;

// Work of many runs.
mod bound_check;
mod gain;
mod histories;
mod map;
mod map_cell;
mod sequence;
mod what_if;

pub use block::Block;
pub use frames::Frames;
pub use gain::{SafeGain, SafeGainSearch};
pub use histories::{Band, Banded, Estimate, Histories, History, Keep};
pub use judge::{JUMP_TO_ZERO, LARGEST_RATIO, TOLERANCE};
pub use map::Grid;
pub use map_cell::{CellClass, MapCell};
pub use measures::{Flow, Measures, Stock};
pub use plan::{LawFunction, OwnLaw, Plan, Rule};
pub use run::{Recorder, Run, Series};
pub use sequence::{Event, RunSequence, Schedule};
pub use simulation::Extras;
pub use verdict::{Cause, Cutoff, CutoffReason, Diagnosis, Outcome, Peak, Trend, Upset, Verdict};
pub use what_if::Depth;
