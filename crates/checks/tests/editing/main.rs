//! Tests of the form and its edits, one module a topic.

mod edits;
mod form;
mod plant_edits;
