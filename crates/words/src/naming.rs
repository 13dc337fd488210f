//! Times, rates and processors in a scenario's own units and names.

use steadyline_catalogue::say;
use steadyline_catalogue::text::{fixed, rounded, time};
use steadyline_scenario::Scenario;
use steadyline_study::Estimate;

#[derive(Default)]
pub struct Naming {}

impl Naming {
    pub fn of(_scenario: &Scenario) -> Self {
        Self {}
    }

    /// "t = 1.5 h"
    pub fn moment(&self, t: f64) -> String {
        time(t)
    }

    /// "60/h"
    pub fn rate(&self, rate: f64, digits: usize) -> String {
        rounded(rate, digits)
    }

    /// "1.5 h"
    pub fn time(&self, time: f64, digits: usize) -> String {
        rounded(time, digits)
    }

    pub fn has_units(&self) -> bool {
        false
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
        self.estimated(rate)
    }

    pub fn estimated_time(&self, time: Estimate) -> String {
        self.estimated(time)
    }

    /// A share in per cent, without the sign.
    pub fn percent(&self, share: Estimate) -> String {
        self.estimated(Estimate { mean: 100.0 * share.mean, error: share.error.map(|error| 100.0 * error) })
    }

    /// Its name, or "Processor 3".
    pub fn processor_label(&self, e: usize) -> String {
        say!("Processor {number}", number = e + 1)
    }

    /// Its name, or "processor 3".
    pub fn processor(&self, e: usize) -> String {
        say!("processor {number}", number = e + 1)
    }
}
