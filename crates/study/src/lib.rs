//! Computes all that a scenario asks for, in slices: its runs, its tables and the data of its exports.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// Each module uses only those above it.
mod task;

mod gain;

mod judge;

mod map;

mod convergence;

pub mod envelope;

mod quantity;

mod means;

mod histories;

mod goals;

mod reference;

mod track;

mod study;

mod study_and_map;

mod needs;

mod selection;

mod tradeoff;

mod ranking;

mod round;

mod by_hand;

mod finding;

mod grid;

mod export;

mod supplied;

mod streamed;

mod marking;

pub use by_hand::{HandComparison, OrderGap};
pub use convergence::{Convergence, Refinement};
pub use export::{Column, ColumnValues, Export, Subject};
pub use finding::{Alternative, BoundFindings, Ending, Standing, queues_grow_together};
pub use gain::SafeGainTask;
pub use grid::{GridEffect, grid_effects};
pub use histories::{HistorySet, RunHistories};
pub use judge::judge;
pub use map::{MapGrid, MapTask};
pub use marking::{Marking, Unmarked};
pub use means::{Estimate, Means, ProcessorMeans};
pub use needs::{Need, Needs};
pub use quantity::Quantity;
pub use ranking::Ranking;
pub use round::{Lever, Played, Round};
pub use selection::Selection;
pub use steadyline_analysis::Band;
pub use streamed::{SeriesSink, StreamedRuns};
pub use study::{Study, WITH_BANDS};
pub use study_and_map::StudyAndMap;
pub use supplied::with_supplied_laws;
pub use task::{Division, Parts, Task};
pub use track::Track;
pub use tradeoff::{BestCase, Tradeoff, TradeoffPoint, TradeoffSeries};
