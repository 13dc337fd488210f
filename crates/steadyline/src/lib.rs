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
//! # Step a line with your own law
//!
//! A [`Setup`] is a line with every value resolved, and a [`Line`] is its state.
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

mod analysis;
mod csv;
mod decimal;
mod error;
mod formula;
mod frames;
mod law;
mod line;
mod run;
mod scan;
mod scenario;
mod setup;
mod stream;
mod task;
mod text;
mod transport;

pub use analysis::gain::SafeGain;
pub use analysis::map::{MapCell, StabilityMap};
pub use analysis::verdict::{Cutoff, CutoffReason, Peak, Verdict};
pub use error::{Error, ErrorKind};
pub use law::Law;
pub use line::{Line, Sample};
pub use run::{Run, Series};
pub use scenario::Scenario;
pub use setup::Setup;

/// What the app's own crates need. Like every `#[doc(hidden)]` item, this is private to the workspace and can
/// change in any release.
#[doc(hidden)]
pub mod app {
    pub use crate::analysis::gain::GainSearch;
    pub use crate::analysis::judge::{JUMP_TO_ZERO, LARGEST_RATIO, TOLERANCE};
    pub use crate::analysis::table::{Convergence, Table, run_table};
    pub use crate::analysis::words::{findings, notes, summary};
    pub use crate::csv::Csv;
    pub use crate::frames::Frames;
    pub use crate::run::Recording;
    pub use crate::scan::{extremes, is_zero};
    pub use crate::scenario::keys::{Key, SPECS, Shape, Spec};
    pub use crate::scenario::presets::{PRESETS, Preset};
    pub use crate::scenario::value::Target;
    pub use crate::scenario::view::{Figure, MapValue, View};
    pub use crate::scenario::{Draft, Plan};
    pub use crate::setup::Stage;
    pub use crate::stream::{Block, Extras, Stream};
    pub use crate::task::{Relay, Schedule, Task};
    pub use crate::text::{exact, fixed, round, rounded, subscript};
}
