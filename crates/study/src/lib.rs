//! Computes all that a scenario asks for, in slices: its runs, its tables and the data of its exports.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// Each module uses only those above it.
mod task;

mod csv;

mod convergence;

mod ladder;

pub mod envelope;

mod quantity;

mod track;

mod study;

pub use convergence::{Convergence, Refinement};
pub use csv::Csv;
pub use ladder::{Ladder, Rung};
pub use quantity::Quantity;
pub use study::Study;
pub use task::{SafeGainTask, Task};
pub use track::Track;
