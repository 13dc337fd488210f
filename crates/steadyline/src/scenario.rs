//! A line, its laws and what to show, read from text.

use std::fmt;

use steadyline_analysis::{SafeGain, SafeGainSearch};
use steadyline_scenario::{self as text, Variant};

use crate::error::Error;
use crate::setup::{Run, Setup};

/// A checked set of keys: a line, its laws, and what to show.
///
/// Its [`Display`](fmt::Display) form is a link's fragment, with only the keys that differ from the preset.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub(crate) keys: text::Scenario,
    setups: Vec<Setup>,
}

impl Scenario {
    pub(crate) fn of(keys: text::Scenario) -> Self {
        let setup =
            |variant: &Variant| Setup { variant: variant.clone(), values: Some(keys.values().clone()) };
        Self { setups: keys.variants().iter().map(setup).collect(), keys }
    }

    /// Reads a link, the part of one after `#` or `?`, or the JSON of a scenario file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        text::Scenario::parse(text).map(Self::of).map_err(Error)
    }

    /// A copy with one key replaced.
    pub fn with(&self, key: &str, value: impl fmt::Display) -> Result<Self, Error> {
        self.keys.with(key, value).map(Self::of).map_err(Error)
    }

    /// The line with every value resolved: once, or once for each value of `vary`.
    pub fn setups(&self) -> &[Setup] {
        &self.setups
    }

    /// Runs every law. With `vary`, all laws for the first value come first.
    pub fn simulate(&self) -> Result<Vec<Run>, Error> {
        let plans = self.keys.plans();
        let laws = plans.len() / self.setups.len();
        plans.into_iter().enumerate().map(|(i, plan)| self.setups[i / laws].record(plan)).collect()
    }

    /// The largest κ at which LF holds the bound, for every value of `vary`.
    ///
    /// At ζ = 0 the safe gains are one interval from 0, and bisection finds its end. At ζ > 0 they need not be, so
    /// the search first comes down a grid, and can miss an interval narrower than κ*/64 below κ*, or 1/32 up to 2.
    pub fn safe_gain(&self) -> Result<SafeGain, Error> {
        let mut search = SafeGainSearch::new(self.keys.setups());
        while search.advance().map_err(|fault| Error(self.keys.explain(fault)))? < 1.0 {}
        Ok(search.result())
    }

    /// The text of a scenario file.
    pub fn to_json(&self) -> String {
        self.keys.to_json()
    }
}

impl std::str::FromStr for Scenario {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl fmt::Display for Scenario {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.keys.fmt(out)
    }
}
