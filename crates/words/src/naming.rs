//! Times, rates and processors in a scenario's own units and names.

use steadyline_catalogue::text::{fixed, rounded};
use steadyline_scenario::{Case, Dimension, ProcessorNames, Scenario, Target, Units};
use steadyline_study::Estimate;

#[derive(Default)]
pub struct Naming {
    pub units: Units,
    pub names: ProcessorNames,
}

/// Three digits, or as many more as it takes to show that two numbers differ.
pub fn digits_to_tell(a: f64, b: f64) -> usize {
    (3..10).find(|digits| rounded(a, *digits) != rounded(b, *digits)).unwrap_or(3)
}

impl Naming {
    pub fn of(scenario: &Scenario) -> Self {
        Self { units: scenario.units(), names: scenario.names() }
    }

    pub fn of_case(case: &Case) -> Self {
        Self { units: case.units(), names: case.names() }
    }

    pub fn has_units(&self) -> bool {
        self.units.time.is_some()
    }

    /// "t = 1.5 h"
    pub fn moment(&self, t: f64) -> String {
        format!("t = {}", self.time(t, 5))
    }

    /// "1.5 h"
    pub fn time(&self, time: f64, digits: usize) -> String {
        self.units.written(time, Dimension::Time, digits)
    }

    /// "60/h"
    pub fn rate(&self, rate: f64, digits: usize) -> String {
        self.units.written(rate, Dimension::Rate, digits)
    }

    /// "12.4 ± 0.2", with as many decimals as the error leaves any meaning.
    pub fn estimated(&self, Estimate { mean, error }: Estimate) -> String {
        match error.filter(|error| *error > 5e-5 * mean.abs()) {
            None => rounded(mean, 3),
            Some(error) if (1e-3..1e5).contains(&mean.abs()) => {
                // An error that starts with a 1 gets a second digit.
                let decimals = (-(0.5 * error).log10().floor()).max(0.0) as usize;
                format!("{} ± {}", fixed(mean, decimals), fixed(error, decimals))
            }
            Some(error) => format!("{} ± {}", rounded(mean, 3), rounded(error, 1)),
        }
    }

    /// "41.2 ± 0.3/h"
    pub fn estimated_rate(&self, rate: Estimate) -> String {
        self.estimated(rate.times(self.units.shown(1.0, Dimension::Rate)))
            + &self.units.suffix(Dimension::Rate)
    }

    /// "1.50 ± 0.02 h"
    pub fn estimated_time(&self, time: Estimate) -> String {
        format!("{} {}", self.estimated(time), self.units.suffix(Dimension::Time)).trim_end().into()
    }

    /// A share in per cent, without the sign.
    pub fn percent(&self, share: Estimate) -> String {
        self.estimated(share.times(100.0))
    }

    /// Its name, or "processor 3".
    pub fn processor(&self, e: usize) -> String {
        self.names.in_sentence(e)
    }

    /// A key's label, with its processor's name if it has one.
    pub fn setting(&self, target: Target) -> String {
        match target.processor.and_then(|e| self.names.given(e)) {
            Some(name) => format!("{} ({name})", target.key.label()),
            None => target.label(),
        }
    }
}
