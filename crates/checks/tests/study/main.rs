//! Tests of studies and of what is said about them, one module a topic.

mod claims;
mod csv;
mod flow;
mod goals;
mod histories;
mod said;
mod tables;
mod words;
