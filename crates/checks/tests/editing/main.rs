//! Tests of the form and its edits, one module a topic.

mod edits;
mod form;
mod fuzz;
mod own_laws;
mod pasting;
mod plant_edits;
mod support;
