//! Times, rates and processors in a scenario's own units and names.

use steadyline_catalogue::say;
use steadyline_catalogue::text::{rounded, time};
use steadyline_scenario::Scenario;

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

    /// Its name, or "processor 3".
    pub fn processor(&self, e: usize) -> String {
        say!("processor {number}", number = e + 1)
    }
}
