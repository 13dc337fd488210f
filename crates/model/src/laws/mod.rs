//! The laws that a scenario can name. Each is one row of the table below.

mod custom;
pub mod guarded;
mod linear;
mod mixed;

use custom::Hand;
pub use custom::{Computed, Formula};
pub use linear::Linear;
use mixed::Continuous;
pub(crate) use mixed::Mixed;
use steadyline_catalogue::{Msg, msg};

use crate::feedback::Feedback;
use crate::setup::Setup;
use crate::signal::term;

/// All that is known about a law.
pub struct Description {
    /// In a link.
    pub name: &'static str,
    /// In a sentence.
    pub label: Msg,
    /// In a legend.
    pub legend: Msg,
    /// Whether it uses the gain κ. That says nothing about its being linear.
    pub has_gain: bool,
    /// The paper's letter for the most u² that its inequality allows, if the law is built to meet one.
    pub allowance: Option<&'static str>,
    /// Whether a [`Guard`](guarded::Guard) turns it down by looking ahead.
    pub guarded: bool,
    /// The law at work on a plant, with a gain.
    pub build: fn(&Setup, f64) -> Box<dyn Feedback>,
}

macro_rules! laws {
    ($($(#[$doc:meta])* $law:ident => $description:expr,)*) => {
        /// A rule for the inflow u.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Law {
            $($(#[$doc])* $law,)*
        }

        /// Every law, in the order of its variants.
        pub const ALL: &[Law] = &[$(Law::$law),*];

        pub const fn describe(law: Law) -> &'static Description {
            match law {
                $(Law::$law => const { &$description },)*
            }
        }
    };
}

laws! {
    /// Linear feedback (LF): u = z + κ (o − z).
    Linear => Description {
        name: "lf", label: msg("LF"), legend: msg("Linear feedback, LF"),
        has_gain: true, allowance: None, guarded: false,
        build: |_, kappa| Box::new(Linear { kappa }),
    },
    /// Mixed feedback (MF): LF while every queue is empty, else the most that the theorem's inequality allows.
    Mixed => Description {
        name: "mf", label: msg("MF"), legend: msg("Mixed feedback, MF"),
        has_gain: true, allowance: Some("Y"), guarded: false,
        build: |_, kappa| Box::new(Mixed(Linear { kappa })),
    },
    /// The law of the continuous system, applied at every step.
    Continuous => Description {
        name: "continuous", label: msg("Continuous law"), legend: msg("Continuous law"),
        has_gain: false, allowance: Some("X"), guarded: false,
        build: |_, _| Box::new(Continuous),
    },
    /// The scenario's `inflow`.
    Custom => Description {
        name: "custom", label: msg("Own law"), legend: msg("Own law"),
        has_gain: false, allowance: None, guarded: false,
        build: |setup, kappa| Box::new(Formula::new(term(&setup.parameters().inflow), setup, kappa)),
    },
    /// MF, turned down just enough by looking ahead. It is not in the paper.
    Guarded => Description {
        name: "guarded", label: msg("Guarded MF"), legend: msg("Guarded MF"),
        has_gain: true, allowance: Some("Y"), guarded: true,
        build: |_, kappa| Box::new(Mixed(Linear { kappa })),
    },
    /// The scenario's `orders`, as someone has set them by hand.
    Hand => Description {
        name: "hand", label: msg("Steering by hand"), legend: msg("Steering by hand"),
        has_gain: false, allowance: None, guarded: false,
        build: |_, _| Box::new(Hand),
    },
}

impl Law {
    /// The name in a scenario: `lf`, `mf`, `continuous`, `custom`, `guarded` or `hand`.
    pub const fn name(self) -> &'static str {
        describe(self).name
    }

    /// Whether the law uses the gain κ.
    pub const fn has_gain(self) -> bool {
        describe(self).has_gain
    }
}
