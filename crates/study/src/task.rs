//! Long work that can be done in slices.

use steadyline_analysis::GainSearch;
use steadyline_scenario::{Error, Key, Scenario, ScenarioMap};

/// Work that advances in small steps, so that its caller can report progress, pause or give up.
pub trait Task {
    /// Does about a millisecond of work at most. Returns the share done, which is 1 only at the end.
    fn advance(&mut self) -> Result<f64, Error>;

    /// Does all of the work.
    fn complete(mut self) -> Result<Self, Error>
    where
        Self: Sized,
    {
        while self.advance()? < 1.0 {}
        Ok(self)
    }
}

impl Task for ScenarioMap {
    fn advance(&mut self) -> Result<f64, Error> {
        Ok(self.compute())
    }
}

/// The search for a scenario's largest safe gain.
pub struct SafeGainTask {
    scenario: Scenario,
    pub search: GainSearch,
}

impl SafeGainTask {
    pub fn new(scenario: &Scenario) -> Self {
        Self { scenario: scenario.clone(), search: GainSearch::new(scenario.setups()) }
    }

    /// A text that two scenarios share if they have the same safe gain.
    pub fn identity(scenario: &Scenario) -> String {
        scenario.link_of(&|key| key.is_model() && !matches!(key, Key::Kappa | Key::Laws | Key::Inflow))
    }
}

impl Task for SafeGainTask {
    fn advance(&mut self) -> Result<f64, Error> {
        self.search.advance().map_err(|fault| self.scenario.explain(fault))
    }
}
