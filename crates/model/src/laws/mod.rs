//! The laws that a scenario can name. Each is one row of the table below.

mod custom;
mod mixed;

pub use custom::Computed;
use custom::Custom;
use mixed::Continuous;
pub(crate) use mixed::Mixed;

use crate::feedback::{Feedback, Linear};
use crate::setup::Setup;

/// All that is known about a law.
pub struct Description {
    /// In a link.
    pub name: &'static str,
    /// In a sentence.
    pub short: &'static str,
    /// In a legend.
    pub title: &'static str,
    /// Whether it uses the gain κ. That says nothing about its being linear.
    pub has_gain: bool,
    /// The paper's letter for the most u² that its inequality allows, if the law is built to meet one.
    pub allowance: Option<&'static str>,
    /// Whether a [`Guard`](crate::guard::Guard) turns it down by looking ahead.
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
        name: "lf", short: "LF", title: "Linear feedback, LF",
        has_gain: true, allowance: None, guarded: false,
        build: |_, kappa| Box::new(Linear { kappa }),
    },
    /// Mixed feedback (MF): LF while every queue is empty, else the most that the theorem's inequality allows.
    Mixed => Description {
        name: "mf", short: "MF", title: "Mixed feedback, MF",
        has_gain: true, allowance: Some("Y"), guarded: false,
        build: |_, kappa| Box::new(Mixed(Linear { kappa })),
    },
    /// The law of the continuous system, applied at every step.
    Continuous => Description {
        name: "continuous", short: "Continuous law", title: "Continuous law",
        has_gain: false, allowance: Some("X"), guarded: false,
        build: |_, _| Box::new(Continuous),
    },
    /// The scenario's `inflow`.
    Custom => Description {
        name: "custom", short: "Own law", title: "Own law",
        has_gain: false, allowance: None, guarded: false,
        build: |setup, _| Box::new(Custom::new(setup)),
    },
    /// MF, turned down just enough by looking ahead. It is not in the paper.
    Guarded => Description {
        name: "guarded", short: "Guarded MF", title: "Guarded MF",
        has_gain: true, allowance: Some("Y"), guarded: true,
        build: |_, kappa| Box::new(Mixed(Linear { kappa })),
    },
}

impl Law {
    /// The name in a scenario: `lf`, `mf`, `continuous`, `custom` or `guarded`.
    pub const fn name(self) -> &'static str {
        describe(self).name
    }

    /// Whether the law uses the gain κ.
    pub const fn has_gain(self) -> bool {
        describe(self).has_gain
    }
}
