//! Tests of reading and writing scenarios, one module a topic.

mod errors;
mod format_1;
mod formulas;
mod fuzz;
mod limits;
mod presets;
mod round_trip;
mod spellings;
mod view;
