//! What Steadyline's controls need: a scenario's fields, and edits to it. It is not published.

#![forbid(unsafe_code)]

// Each module uses only those above it.
pub mod edit;

pub mod plant_edit;

pub mod form;
