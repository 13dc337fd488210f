//! Says typed findings and errors as sentences, through the catalogue.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// Each module uses only those above it.
pub mod errors;

mod naming;

mod case;

mod bound;

mod details;

mod flow;

mod by_hand;

mod histories;

mod goals;

mod marks;

mod measures;

mod table;

mod verdicts;

mod api;

pub use api::{Fault, RunFacts};
pub use case::{CaseWords, Excess};
pub use details::Detail;
pub use errors::error;
pub use goals::{Goal, GoalLine};
pub use marks::Marked;
pub use naming::Naming;
pub use table::{Table, convergence_tables, run_table, speed, tables};
pub use verdicts::{HistoryCount, RunVerdict, VerdictMark, Verdicts, verdicts};
