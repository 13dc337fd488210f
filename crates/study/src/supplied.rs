//! Laws that a caller supplies as functions.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use steadyline_analysis::LawFunction;
use steadyline_model::Readings;
use steadyline_scenario::{Draft, Error, Scenario};

/// t, the plant's outflow, the wip, each processor's outflow, and each queue.
fn flat(now: &Readings) -> Vec<f64> {
    let mut all = vec![now.t, now.plant_outflow(), now.wip()];
    all.extend((0..now.setup.processors()).map(|e| now.outflow_of(e)));
    all.extend((0..now.setup.processors()).map(|e| now.queue(e)));
    all
}

/// Reads a scenario whose `laws` may have these names. `order` gets a name's place and the readings of a step, and
/// ends the run with `None`.
pub fn with_supplied_laws(
    text: &str,
    names: &[String],
    order: impl Fn(usize, &[f64]) -> Option<f64> + Send + Sync + RefUnwindSafe + 'static,
) -> Result<Scenario, Error> {
    let (mut draft, order) = (Draft::read(text)?, Arc::new(order));
    for (place, name) in names.iter().enumerate() {
        let order = order.clone();
        draft.supply_law(name, LawFunction::new(move |now| order(place, &flat(now))))?;
    }
    Scenario::from_draft(&draft)
}
