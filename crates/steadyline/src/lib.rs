//! Feedback stabilization of a production line, after V. Baumgärtner, S. Göttlich and S. Knapp,
//! *Feedback Stabilization for a coupled PDE-ODE Production System* (2019, arXiv:1903.11507).
//!
//! Processors in series carry product by advection, and a queue waits in front of each. A [`Law`] sets the
//! inflow. A Lyapunov function V measures the distance from the steady state, and should stay under the
//! bound V_up(t) = V(0) exp(−ν t).
//!
//! # Compare two laws
//!
//! A [`Scenario`] is read from the same keys as a Steadyline link. Each [`Run`] has its [`Series`] and a
//! [`Verdict`].
//!
//! ```
//! use steadyline::Scenario;
//!
//! let runs = Scenario::parse("capacity=6,4&laws=lf,mf")?.simulate()?;
//! assert_eq!(runs[0].summary(), "LF exceeds the bound by up to 63 %, at t = 1.64.");
//! assert!(runs[1].verdict.holds);
//! assert_eq!(runs[1].series.v.len(), runs[1].setup().steps() + 1);
//! # Ok::<(), steadyline::Error>(())
//! ```
//!
//! # Build a line, and give it a law of your own
//!
//! A [`Setup`] is a line with every value resolved and checked. [`Parameters`] make one without any text.
//!
//! ```
//! use steadyline::{Parameters, Processor, Setup};
//!
//! let mut parameters = Parameters::default();
//! parameters.processors.push(Processor::new(5.0));
//! let setup = Setup::new(parameters)?;
//! // Feed back less while the second queue (index 1) holds product.
//! let run = setup.run(|line| if line.queue(1) > 0.0 { 0.2 } else { 0.6 } * line.plant_outflow())?;
//! assert_eq!(run.series.queues.len(), 3);
//! assert!(run.verdict.decay_rate.unwrap() > setup.nu());
//! # Ok::<(), steadyline::Error>(())
//! ```
//!
//! # Step it yourself
//!
//! A [`Line`] is the state of a setup. A clone can be stepped ahead.
//!
//! ```
//! use steadyline::{Line, Scenario};
//!
//! let scenario = Scenario::parse("horizon=10")?;
//! let setup = &scenario.setups()[0];
//! let mut line = Line::new(setup)?;
//! let mut v = Vec::new();
//! for _ in 0..=setup.steps() {
//!     // Feed nothing in while the second queue (index 1) drains.
//!     let u = if line.queue(1) > 0.0 { 0.0 } else { 0.7 * line.outflow(1) };
//!     v.push(line.step(u)?.v());
//! }
//! assert!(v[setup.steps()] < 0.01 * v[0]);
//! # Ok::<(), steadyline::Error>(())
//! ```
//!
//! # Find where the bound holds
//!
//! [`Scenario::safe_gain`] searches one key, and [`Scenario::stability_map`] covers two.
//!
//! ```
//! use steadyline::{SafeGain, Scenario};
//!
//! let scenario = Scenario::parse("laws=lf&map_x=kappa:0.5,0.6&map_size=2")?;
//! assert!(matches!(scenario.safe_gain()?, SafeGain::Largest(0.5..0.6)));
//! let map = scenario.stability_map()?;
//! assert!(map.cell(0, 0, 1).unwrap().holds && !map.cell(0, 1, 1).unwrap().holds);
//! # Ok::<(), steadyline::Error>(())
//! ```
//!
//! # Judge a running plant
//!
//! Every run has its [`Measures`]. Where processors fail at random, [`Scenario::histories`] runs many [`Histories`].
//!
//! ```
//! use steadyline::Scenario;
//!
//! let plant = "capacity=8,6,7&processing_time=0.5&uptime=10&repair=0.5&warmup=10";
//! let scenario = Scenario::parse(&format!("{plant}&laws=lean,ample&law.lean=out+7-wip&law.ample=out+12-wip"))?;
//! assert!(scenario.simulate()?[0].measures.wip < 7.1);
//! let histories = scenario.histories()?;
//! let gain = histories[1].difference(&histories[0], |history| history.measures.throughput);
//! assert!(gain.mean > 0.0 && gain.is_beyond_error());
//! # Ok::<(), steadyline::Error>(())
//! ```
//!
//! # Handle bad input
//!
//! An [`Error`] names the key, the value and the rule, and has an [`ErrorKind`].
//!
//! ```
//! use steadyline::{ErrorKind, Scenario};
//!
//! let error = Scenario::parse("cfl=1.5").unwrap_err();
//! assert_eq!((error.key(), error.kind()), (Some("cfl"), &ErrorKind::Value));
//! assert_eq!(error.to_string(), "cfl = 1.5: must be a number above 0 and at most 1.");
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

// The parts have more than is promised here, so each type with behaviour is wrapped.
mod error;
mod histories;
mod line;
mod map;
mod scenario;
mod setup;

pub use error::Error;
pub use histories::Histories;
pub use line::Line;
pub use map::StabilityMap;
pub use scenario::Scenario;
pub use setup::{Readings, Run, Setup};
pub use steadyline_analysis::{
    Band, Banded, Cutoff, CutoffReason, Estimate, History, MapCell, Measures, Peak, SafeGain, Series, Verdict,
};
pub use steadyline_model::{
    Breakdown, HandOrder, Law, Parameters, Processor, QueueModel, Route, Sample, Signal, Start,
};
pub use steadyline_scenario::ErrorKind;
