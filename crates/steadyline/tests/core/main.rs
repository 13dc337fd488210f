//! The crate's tests, one module a topic, in one binary so that they link once.

mod presets;
mod support;
