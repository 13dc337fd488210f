//! Tests of the scheme and its analysis, one module a topic.

mod builds;
mod cases;
mod diagnoses;
mod experiments;
mod fast;
mod frames;
mod gain;
mod guarded;
mod histories;
mod map;
mod own_laws;
mod plants;
mod properties;
mod running;
mod scheme;
mod time;
mod typed;
mod verdicts;
