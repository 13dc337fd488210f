//! The plant and its scheme, from typed parameters. Equation numbers are those of V. Baumgärtner, S. Göttlich and
//! S. Knapp, *Feedback Stabilization for a coupled PDE-ODE Production System* (2019, arXiv:1903.11507).
//!
//! Start at [`Plant::step`] and [`Upwind`], which define the scheme. [`fast`] computes the same in less time, so an edit
//! to the scheme shows only with the feature `plain`, which turns every fast path and early exit off.
//!
//! Every flux is kept as its distance from the steady state, so that decay goes on below the rounding error of z. A
//! name with "excess" in it means such a distance. Processors are counted from 0.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// From parameters to a checked setup.
mod algebra;
mod fault;
mod mesh;
mod parameters;
mod routes;
mod setup;
pub mod signal;
mod weights;

// The plain step, and what it is made of.
mod feedback;
pub mod laws;
pub mod lyapunov;
mod outages;
mod plant;
mod program;
mod queues;
mod random;
mod samples;
mod stock;
mod transport;

// Quicker ways to the same results.
pub mod fast;
pub mod outlook;
mod runner;

pub use algebra::fading;
pub use fault::{Fault, Input, Parameter, Range, RouteFault};
pub use feedback::{BadOrder, Feedback, Order, Readings};
pub use laws::{Law, Linear};
pub use mesh::{Fraction, time_step};
pub use parameters::{Breakdown, HandOrder, Parameters, Processor, QueueModel, Route, Start};
pub use plant::{Plant, Step};
pub use program::remembered;
pub use routes::{Link, Routes};
pub use runner::Runner;
pub use samples::{Column, ProcessorTotals, ROWS, Rows, Sample, Tally, Totals, Work};
pub use setup::{Coefficients, Overload, Setup};
pub use signal::Signal;
pub use transport::{Transport, Upwind};
pub use weights::Weights;
