//! Tests of the scheme and its analysis, one module a topic.

mod cases;
mod experiments;
mod fast;
mod frames;
mod gain;
mod guarded;
mod map;
mod plants;
mod properties;
mod scheme;
mod typed;
mod verdicts;
