//! Scenarios: links, files and formulas in, typed parameters out, and back to text.
//!
//! A [`Draft`] holds the keys as they were typed. Reading each by its rule gives [`Values`], and checking those
//! against each other gives a [`Scenario`], whose [`Case`]s are the runs to compute. Whatever is refused on the way is
//! an [`Error`] that holds a [`Problem`] as data.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// Words and numbers
mod name;
mod outcome;
pub mod spelling;
mod units;

// What a scenario can have
mod figure;
mod formula;
mod keys;
mod presets;
mod processor_names;

// What can go wrong
mod error;
mod explain;
mod limits;
mod problem;

// From text to values
mod checked;
mod defaults;
mod draft;
mod json;
mod link;
mod read;
mod value;
mod values;

// From values to runs
mod case;
mod map;
mod resolve;
mod scenario;
mod variant;
mod view;

// What else a scenario tells
mod assignment;
mod goal;
mod remarks;

pub use assignment::HandIn;
pub use case::Case;
pub use draft::Draft;
pub use error::{Error, ErrorKind};
pub use explain::explain;
pub use figure::Figure;
pub use formula::{DEEPEST, Formula, MOST_CHARACTERS, Mistake, Names, Slip};
pub use goal::{Clause, Expression, Goal, Results};
pub use keys::{ALONE, Key, Numbers, Shape, Spec, Target};
pub use limits::{check_runs, checked_setup};
pub use map::{Axes, ScenarioMap};
pub use name::{LONGEST_NAME, Name};
pub use outcome::Outcome;
pub use presets::{PRESETS, Preset};
pub use problem::{Hint, JsonPart, Limit, Problem, Wanted};
pub use processor_names::ProcessorNames;
pub use remarks::{Reason, Remark};
pub use scenario::Scenario;
pub use steadyline_catalogue::text;
pub use units::{Dimension, Unit, Units};
pub use value::{Item, Value};
pub use values::Values;
pub use variant::Variant;
pub use view::{Judge, MapValue, View};
