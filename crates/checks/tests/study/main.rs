//! Tests of studies and of what is said about them, one module a topic.

mod claims;
mod csv;
mod said;
mod tables;
mod words;
