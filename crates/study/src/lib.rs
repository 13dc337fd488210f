//! Computes all that a scenario asks for, in slices: its runs, its tables and the data of its exports.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// Each module uses only those above it.
mod task;

mod gain;

mod map;

mod convergence;

mod ladder;

pub mod envelope;

mod quantity;

mod means;

mod reference;

mod track;

mod study;

mod study_and_map;

mod needs;

mod selection;

mod tradeoff;

mod by_hand;

mod finding;

mod grid;

mod export;

mod streamed;

pub use by_hand::{HandComparison, OrderGap};
pub use convergence::{Convergence, Refinement};
pub use export::{Column, ColumnValues, Export, Subject};
pub use finding::{Alternative, BoundFindings, Ending, Standing};
pub use gain::SafeGainTask;
pub use grid::{GridEffect, grid_effects};
pub use ladder::{Ladder, Rung};
pub use map::{MapGrid, MapTask};
pub use means::{Estimate, Means, ProcessorMeans};
pub use needs::{Need, Needs};
pub use quantity::Quantity;
pub use selection::Selection;
pub use streamed::{SeriesSink, StreamedRuns};
pub use study::Study;
pub use study_and_map::StudyAndMap;
pub use task::{Division, Parts, Task};
pub use track::Track;
pub use tradeoff::{BestCase, Tradeoff, TradeoffPoint, TradeoffSeries};
