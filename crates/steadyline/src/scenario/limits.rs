//! The limits on a scenario's size, checked before any work.

use super::keys::Key;
use super::value::Values;
use crate::text::{grouped, rounded};
use crate::{Error, ErrorKind, Setup};

pub(crate) const PROCESSORS: usize = 100;
pub(crate) const TEXT_BYTES: usize = 16 * 1024;
pub(crate) const FORMULA_CHARACTERS: usize = 1000;
pub(crate) const FORMULA_NESTING: usize = 64;
pub(crate) const SMALLEST: f64 = 1e-12;
pub(crate) const LARGEST: f64 = 1e12;

/// One limit: what it counts, how much is allowed, and what to change.
pub(crate) struct Limit(&'static str, f64, &'static str);

pub(crate) const PROCESSOR_COUNT: Limit = Limit("processors", PROCESSORS as f64, "Use fewer capacities.");
pub(crate) const CELLS: Limit = Limit("cells per processor", 1e5, "Lower cells.");
pub(crate) const STEPS: Limit =
    Limit("steps per run", 2e6, "Lower horizon, cells or speed, or raise cfl or length.");
pub(crate) const RUNS: Limit = Limit("runs per scenario", 24.0, "Use fewer laws or fewer values in vary.");
pub(crate) const WEIGHT_DECAY: Limit = Limit("as the sum of eta × length", 500.0, "Lower eta or length.");
const STORED: Limit = Limit("stored values", 5e7, "Lower horizon or cells, or use fewer runs or processors.");
const UPDATES: Limit =
    Limit("cell updates", 2e10, "Lower cells or horizon, or use cfl = 1 and equal speeds.");

impl Limit {
    pub fn check(&self, needed: f64, key: Key, values: &Values) -> Result<(), Error> {
        let Self(what, limit, advice) = *self;
        if needed <= limit {
            return Ok(());
        }
        let amount = if needed.fract() == 0.0 { grouped(needed) } else { rounded(needed, 6) };
        let rule = format!("this needs {amount} {what}, and the limit is {}. {advice}", grouped(limit));
        Err(values.error(ErrorKind::Limit { needed, limit }, key, &rule))
    }
}

/// Checks the limits that count all runs together.
pub(crate) fn check_totals(setups: &[Setup], laws: usize, values: &Values) -> Result<(), Error> {
    let (mut stored, mut updates) = (0.0, 0.0);
    for setup in setups {
        let (runs, steps) = (laws as f64, setup.steps() as f64);
        stored += runs * (steps + 1.0) * (setup.processors() + 8) as f64;
        updates += runs * steps * setup.cell_updates() as f64;
    }
    STORED.check(stored, Key::Horizon, values)?;
    UPDATES.check(updates, Key::Cells, values)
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
