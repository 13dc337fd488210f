//! Tests of reading and writing scenarios, one module a topic.

mod assignments;
mod errors;
mod format_1;
mod formulas;
mod fuzz;
mod limits;
mod named;
mod presets;
mod remarks;
mod round_trip;
mod running_presets;
mod spellings;
mod texts;
mod units;
mod vary;
mod view;
