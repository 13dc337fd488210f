//! Bindings: they convert values and decide nothing. The build derives TypeScript types from what they return.

mod answers;
mod canvas;
mod convert;
mod form;
mod job;
mod language;
mod panic;
mod simulation;
