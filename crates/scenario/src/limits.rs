//! The limits on a scenario's work, checked before any of it is done.

use std::sync::Arc;

use steadyline_analysis::Plan;
use steadyline_model::{Parameters, Processor, Setup};

use crate::error::Error;
use crate::explain::{blame, explain};
use crate::keys::Key;
use crate::problem::Limit;
use crate::values::Values;

pub(crate) fn check(limit: Limit, needed: f64, key: Key, values: Option<&Values>) -> Result<(), Error> {
    limit.check(needed).map_err(|problem| blame(problem, key, values))
}

/// The plant, if it is valid and within the limits. `values` are those that it was read from, if any.
pub fn checked_setup(all: Parameters, values: Option<&Values>) -> Result<Arc<Setup>, Error> {
    let check = |limit, needed, key| check(limit, needed, key, values);
    let cells = values.and_then(|values| values.number(Key::Cells, 0)).unwrap_or(all.cells as f64);
    let times: Vec<f64> = all.processors.iter().filter_map(|one| one.processing_time).collect();
    let mean_time = times.iter().sum::<f64>() / times.len() as f64;
    let decay =
        |one: &Processor| one.eta * all.length * one.processing_time.map_or(1.0, |time| time / mean_time);
    check(Limit::Processors, all.processors.len() as f64, Key::Capacity)?;
    check(Limit::Routes, all.routes.as_ref().map_or(0, Vec::len) as f64, Key::Routes)?;
    check(Limit::Breakdowns, all.breakdowns.len() as f64, Key::Breakdowns)?;
    check(Limit::Orders, all.orders.len() as f64, Key::Orders)?;
    check(Limit::Cells, cells, Key::Cells)?;
    check(Limit::WeightDecay, all.processors.iter().map(decay).sum(), Key::Eta)?;
    // The shortest time gets at least one cell, so this is known before the grid is laid out.
    let (shortest, longest) =
        times.iter().fold((f64::INFINITY, 0.0_f64), |(a, b), time| (time.min(a), time.max(b)));
    if shortest > 0.0 {
        check(Limit::CellsByTime, (longest / shortest).round(), Key::ProcessingTime)?;
    }
    let setup = Setup::new(all).map_err(|fault| explain(fault, values))?;
    let most_cells = (0..setup.processors()).map(|e| setup.cells_of(e)).max().unwrap_or_default();
    check(Limit::CellsByTime, most_cells as f64, Key::ProcessingTime)?;
    let steps = (setup.parameters().horizon / setup.tau() - 1e-6).ceil();
    check(if times.is_empty() { Limit::Steps } else { Limit::StepsByTime }, steps, Key::Horizon)?;
    Ok(Arc::new(setup))
}

/// Checks the limits that count all runs together.
pub fn check_runs(plans: &[Plan], values: Option<&Values>) -> Result<(), Error> {
    let samples = |plan: &Plan| (plan.setup.steps() + 1) as f64;
    let stored =
        |plan: &Plan| samples(plan) * (plan.setup.processors() + 8) as f64 + plan.remembered() as f64;
    check(Limit::Stored, plans.iter().map(stored).sum(), Key::Horizon, values)?;
    let updates = if plans.iter().any(Plan::is_guarded) { Limit::LookAhead } else { Limit::Updates };
    check(updates, plans.iter().map(Plan::cell_updates).sum(), Key::Cells, values)?;
    let in_histories = |plan: &Plan| {
        let each = samples(plan) * plan.setup.processors() as f64 + plan.cell_updates();
        each * f64::from(plan.setup.parameters().histories)
    };
    let random = plans.iter().filter(|plan| plan.is_random());
    check(Limit::Histories, random.map(in_histories).sum(), Key::Histories, values)
}
