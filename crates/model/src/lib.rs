//! The plant and its scheme, from typed parameters. Equation numbers are those of V. Baumgärtner, S. Göttlich and
//! S. Knapp, *Feedback Stabilization for a coupled PDE-ODE Production System* (2019, arXiv:1903.11507).
//!
//! Start at [`Plant::step`], which defines the scheme. [`fast`] computes the same in less time.
//!
//! Every flux is kept as its distance from the steady state, so that decay goes on below the rounding error of z.
//! Processors are counted from 0.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

// Each module uses only those above it.
pub mod signal;

mod parameters;

mod fault;

mod algebra;

mod routes;

mod weights;

mod setup;

mod transport;

mod queues;

pub mod lyapunov;

mod feedback;

mod plant;

pub mod laws;

pub mod outlook;

pub mod fast;

pub mod guard;

mod runner;

pub use algebra::fading;
pub use fast::laps::{Column, ROWS, Rows};
pub use fault::{Fault, Input, Parameter, Range, RouteFault};
pub use feedback::{BadOrder, Feedback, Linear, Order, Readings};
pub use laws::Law;
pub use parameters::{Breakdown, Parameters, Processor, QueueModel, Route, Start};
pub use plant::{Plant, Sample, Step};
pub use routes::{Link, Routes};
pub use runner::{Runner, Tally};
pub use setup::{Coefficients, Setup, time_step};
pub use signal::Signal;
pub use transport::{Transport, Upwind};
pub use weights::Weights;
