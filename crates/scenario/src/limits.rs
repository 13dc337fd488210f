//! The limits on a scenario's size, checked before any work.

use std::sync::Arc;

use steadyline_analysis::Plan;
use steadyline_model::{Parameters, Setup, guard};

use crate::error::{Error, ErrorKind};
use crate::explain::explain;
use crate::keys::Key;
use crate::text::{grouped, rounded};
use crate::value::Values;

const TEXT_BYTES: usize = 16 * 1024;

/// One limit: what it counts, how much is allowed, and what to change.
pub(crate) struct Limit(&'static str, f64, &'static str);

pub(crate) const PROCESSORS: Limit = Limit("processors", 100.0, "Use fewer capacities.");
pub(crate) const RUNS: Limit = Limit("runs per scenario", 24.0, "Use fewer laws or fewer values in vary.");
const ROUTES: Limit = Limit("routes", 400.0, "Use fewer.");
const BREAKDOWNS: Limit = Limit("breakdowns", 100.0, "Use fewer.");
const CELLS: Limit = Limit("cells per processor", 1e5, "Lower cells.");
const STEPS: Limit = Limit("steps per run", 2e6, "Lower horizon, cells or speed, or raise cfl or length.");
const WEIGHT_DECAY: Limit = Limit("as the sum of eta × length", 500.0, "Lower eta or length.");
const STORED: Limit = Limit("stored values", 5e7, "Lower horizon or cells, or use fewer runs or processors.");
const UPDATES: Limit =
    Limit("cell updates", guard::MOST_UPDATES, "Lower cells or horizon, or use cfl = 1 and equal speeds.");
const LOOKING: Limit =
    Limit("cell updates with the guarded law's look-ahead", UPDATES.1, "Lower horizon or cells.");

impl Limit {
    pub fn check(&self, needed: f64, key: Key, values: Option<&Values>) -> Result<(), Error> {
        let Self(what, limit, advice) = *self;
        if needed <= limit || needed.is_nan() {
            return Ok(());
        }
        let amount = if needed.fract() == 0.0 { grouped(needed) } else { rounded(needed, 6) };
        let rule = format!("this needs {amount} {what}, and the limit is {}. {advice}", grouped(limit));
        let text = values.map(|values| values[key].text()).unwrap_or_default();
        Err(Error::new(ErrorKind::Limit { needed, limit }, key.name(), &text, &rule))
    }
}

/// The plant, if it is valid and within the limits. `values` are those that it was read from, if any.
pub fn checked_setup(all: Parameters, values: Option<&Values>) -> Result<Arc<Setup>, Error> {
    let cells = values.and_then(|values| values.number(Key::Cells, 0)).unwrap_or(all.cells as f64);
    PROCESSORS.check(all.processors.len() as f64, Key::Capacity, values)?;
    ROUTES.check(all.routes.as_ref().map_or(0, Vec::len) as f64, Key::Routes, values)?;
    BREAKDOWNS.check(all.breakdowns.len() as f64, Key::Breakdowns, values)?;
    CELLS.check(cells, Key::Cells, values)?;
    WEIGHT_DECAY.check(all.processors.iter().map(|p| p.eta * all.length).sum(), Key::Eta, values)?;
    let setup = Setup::new(all).map_err(|fault| explain(fault, values))?;
    STEPS.check((setup.parameters().horizon / setup.tau() - 1e-6).ceil(), Key::Horizon, values)?;
    Ok(Arc::new(setup))
}

/// Checks the limits that count all runs together.
pub fn check_runs(plans: &[Plan], values: Option<&Values>) -> Result<(), Error> {
    let stored = |Plan { setup, .. }: &Plan| (setup.steps() + 1) as f64 * (setup.processors() + 8) as f64;
    STORED.check(plans.iter().map(stored).sum(), Key::Horizon, values)?;
    let updates = if plans.iter().any(Plan::is_guarded) { LOOKING } else { UPDATES };
    updates.check(plans.iter().map(Plan::cell_updates).sum(), Key::Cells, values)
}

pub(crate) fn check_text(text: &str) -> Result<(), Error> {
    if text.len() <= TEXT_BYTES {
        return Ok(());
    }
    let needed = text.len() as f64;
    let rule =
        format!("The scenario text has {} bytes, and the limit is 16 KB. Shorten it.", grouped(needed));
    Err(Error::keyless(ErrorKind::Limit { needed, limit: TEXT_BYTES as f64 }, &rule))
}
