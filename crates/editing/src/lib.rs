//! What Steadyline's controls need: a scenario's fields, and edits to it. It is not published.

#![forbid(unsafe_code)]

// Each module uses only those above it.
mod quantity;

mod refusal;

mod effect;

mod gain;

mod scale;

mod follow;

mod edit;

pub mod plant;

mod paste;

mod laws;

mod sweep;

mod tool;

mod review;

mod field;

mod catalog;

mod inspection;

pub use catalog::{Controls, KeyInfo, controls, keys};
pub use edit::edit;
pub use effect::Effect;
pub use field::Field;
pub use inspection::{Inspection, inspect};
pub use refusal::Refusal;
pub use review::{Review, review};
pub use tool::{Made, Tool, ToolUse, use_tool};
