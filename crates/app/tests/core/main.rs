//! The crate's tests, one module a topic, in one binary so that they link once.

mod cases;
mod csv;
mod edits;
mod errors;
mod experiments;
mod format_1;
mod formulas;
mod frames;
mod fuzz;
mod gain;
mod limits;
mod map;
mod oracle;
mod presets;
mod properties;
mod random;
mod round_trip;
mod scheme;
mod spellings;
mod support;
mod tables;
mod verdicts;
mod view;
mod words;
