//! Times, rates and processors in a scenario's own units and names.

use steadyline_catalogue::text::{fixed, rounded};
use steadyline_scenario::{Case, Dimension, Key, ProcessorNames, Scenario, Target, Unit, Units};
use steadyline_study::Estimate;

pub struct Naming {
    units: Units,
    /// The unit in which the first processing time was typed, if it has its own.
    of_durations: Option<Unit>,
    pub names: ProcessorNames,
}

/// Three digits, or as many more as it takes to show that two numbers differ.
pub fn digits_to_tell(a: f64, b: f64) -> usize {
    (3..10).find(|digits| rounded(a, *digits) != rounded(b, *digits)).unwrap_or(3)
}

impl Naming {
    pub fn of(scenario: &Scenario) -> Self {
        let times = scenario.text(Key::ProcessingTime);
        let first = times.split(',').next().unwrap_or_default();
        let of_durations = Unit::find(&first[first.trim_end_matches(char::is_alphabetic).len()..]);
        Self { units: scenario.units(), of_durations, names: scenario.names() }
    }

    pub fn of_case(case: &Case) -> Self {
        Self { units: case.units(), of_durations: None, names: case.names() }
    }

    pub fn has_units(&self) -> bool {
        self.units.time.is_some()
    }

    /// "t = 1.5 h"
    pub fn moment(&self, t: f64) -> String {
        format!("t = {}", self.units.written(t, Dimension::Time, 5))
    }

    /// The factor that turns a result into the number to show, and what follows that. The time that a part takes is
    /// given in the unit of the processing times.
    pub fn scale(&self, dimension: Dimension) -> (f64, String) {
        match (dimension, self.of_durations.or(self.units.time)) {
            (Dimension::Time, Some(unit)) => {
                let length = Units { rate: Some(unit), ..self.units }.shown(1.0, Dimension::Rate);
                (1.0 / length, format!(" {}", unit.symbol()))
            }
            _ => (self.units.shown(1.0, dimension), self.units.suffix(dimension)),
        }
    }

    /// "35 min"
    pub fn amount(&self, x: f64, dimension: Dimension, digits: usize) -> String {
        let (factor, suffix) = self.scale(dimension);
        rounded(factor * x, digits) + &suffix
    }

    /// "60/h"
    pub fn rate(&self, rate: f64, digits: usize) -> String {
        self.amount(rate, Dimension::Rate, digits)
    }

    /// "12.4 ± 0.2". It has as many decimals as the error leaves any meaning, and four digits at most. An error that
    /// does not reach them is left out.
    pub fn estimated(&self, Estimate { mean, error }: Estimate) -> String {
        let Some(error) = error else { return rounded(mean, 3) };
        let magnitude = mean.abs().log10().floor();
        if error <= 0.5 * 10f64.powf(magnitude - 3.0) {
            return rounded(mean, 4);
        } else if !(-3.0..5.0).contains(&magnitude) {
            return format!("{} ± {}", rounded(mean, 3), rounded(error, 1));
        }
        // An error that starts with a 1 gets a second digit.
        let decimals = (-(0.5 * error).log10().floor()).min(3.0 - magnitude).max(0.0) as usize;
        format!("{} ± {}", fixed(mean, decimals), fixed(error, decimals))
    }

    /// "41.2 ± 0.3/h"
    pub fn estimated_rate(&self, rate: Estimate) -> String {
        let (factor, suffix) = self.scale(Dimension::Rate);
        self.estimated(rate.times(factor)) + &suffix
    }

    /// "35.2 ± 0.4 min"
    pub fn estimated_time(&self, time: Estimate) -> String {
        let (factor, suffix) = self.scale(Dimension::Time);
        self.estimated(time.times(factor)) + &suffix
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
