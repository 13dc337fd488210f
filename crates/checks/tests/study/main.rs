//! Tests of studies and of what is said about them, one module a topic.

mod csv;
mod ladder;
mod tables;
mod words;
