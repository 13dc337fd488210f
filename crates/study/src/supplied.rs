//! Laws that a caller supplies as functions.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use steadyline_analysis::LawFunction;
use steadyline_model::Readings;
use steadyline_scenario::{Draft, Error, Scenario};

/// What such a law reads in each step.
pub struct PlantState {
    pub t: f64,
    pub out: f64,
    pub wip: f64,
    pub outflows: Vec<f64>,
    pub queues: Vec<f64>,
}

impl From<&Readings<'_>> for PlantState {
    fn from(now: &Readings) -> Self {
        let processors = 0..now.setup.processors();
        Self {
            t: now.t,
            out: now.plant_outflow(),
            wip: now.wip(),
            outflows: processors.clone().map(|e| now.outflow_of(e)).collect(),
            queues: processors.map(|e| now.queue(e)).collect(),
        }
    }
}

/// Reads a scenario whose `laws` may have these names. `order` gets a name's place, and ends the run with `None`.
pub fn with_supplied_laws(
    text: &str,
    names: &[String],
    order: impl Fn(usize, PlantState) -> Option<f64> + Send + Sync + RefUnwindSafe + 'static,
) -> Result<Scenario, Error> {
    let (mut draft, order) = (Draft::read(text)?, Arc::new(order));
    for (place, name) in names.iter().enumerate() {
        let order = order.clone();
        draft.supply_law(name, LawFunction::new(move |now| order(place, now.into())))?;
    }
    Scenario::from_draft(&draft)
}
