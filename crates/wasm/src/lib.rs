//! Bindings: they convert values and decide nothing. tsify derives the TypeScript types of what crosses.

mod canvas;
mod convert;
mod form;
mod job;
mod jobs;
mod language;
mod panic;
mod simulation;
mod steer;
