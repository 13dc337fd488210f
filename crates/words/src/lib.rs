//! Says typed findings and errors as sentences, through the catalogue.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

mod case;
pub mod errors;
mod table;
mod verdict;

pub use case::{CaseWords, excess};
pub use errors::error;
pub use table::{Table, convergence_tables, run_table};
pub use verdict::{delivered, findings, grid_notes, notes};
