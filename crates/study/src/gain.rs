//! The search for a scenario's largest safe gain.

use steadyline_analysis::{SafeGain, SafeGainSearch};
use steadyline_scenario::{Error, Key, Scenario};

use crate::task::Task;

pub struct SafeGainTask {
    scenario: Scenario,
    pub search: SafeGainSearch,
}

impl SafeGainTask {
    pub fn new(scenario: &Scenario) -> Self {
        Self { scenario: scenario.clone(), search: SafeGainSearch::new(scenario.setups()) }
    }

    /// A text that two scenarios share if they have the same safe gain.
    pub fn identity(scenario: &Scenario) -> String {
        scenario.link_of(&|key| {
            key.is_model() && !matches!(key, Key::Kappa | Key::Laws | Key::Inflow | Key::Law(_) | Key::Orders)
        })
    }

    /// There is none if no gain is safe, and it is infinite if all are.
    pub fn gain(&self) -> Option<f64> {
        match self.search.result() {
            SafeGain::None => None,
            SafeGain::Largest(gain) => Some(gain),
            SafeGain::Unlimited => Some(f64::INFINITY),
        }
    }
}

impl Task for SafeGainTask {
    fn advance(&mut self) -> Result<f64, Error> {
        self.search.advance().map_err(|fault| self.scenario.explain(fault))
    }
}
