//! What Steadyline's page needs beyond the numbers. It is not published.

#![forbid(unsafe_code)]

// Each module uses only those above it.
mod task;

mod csv;

mod table;

pub mod words;

mod ladder;

pub mod edit;

pub mod plant_edit;

pub mod form;

pub use csv::Csv;
pub use ladder::{Ladder, Rung};
pub use table::{Convergence, Table, run_table};
pub use task::{SafeGainTask, Task};
