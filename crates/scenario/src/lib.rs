//! Scenarios: links, files and formulas in, typed parameters out, and back to text.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// Each module uses only those above it.
mod error;

pub mod spelling;

mod figure;

mod formula;

mod presets;

mod keys;

mod value;

mod resolve;

mod explain;

mod limits;

mod plant;

mod read;

mod link;

mod json;

mod draft;

mod view;

mod case;

mod scenario;

mod map;

pub use case::Case;
pub use draft::Draft;
pub use error::{Error, ErrorKind, readings, rule};
pub use explain::explain;
pub use figure::Figure;
pub use formula::{Formula, Names};
pub use keys::{Key, Place, Shape, Spec};
pub use limits::{check_runs, checked_setup};
pub use map::{Axes, ScenarioMap};
pub use presets::{PRESETS, Preset};
pub use resolve::{default_flux, default_queue};
pub use scenario::{Scenario, Variant};
pub use steadyline_catalogue::text;
pub use value::{Item, Target, Value, Values};
pub use view::{MapValue, View};
