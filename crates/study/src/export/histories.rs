//! The measures of each history, or the bands.

use steadyline_analysis::{Band, History, Keep};
use steadyline_scenario::{Case, Error, Judge, Scenario};

use super::rows::Rows;
use super::tables::named_measures;
use crate::histories::HistorySet;
use crate::judge::judge;
use crate::means::Means;
use crate::task::Task;

/// Histories are written so many at a time.
const SLICE: usize = 200;

pub struct HistoryRows {
    pub set: HistorySet,
    cases: Vec<Case>,
    keep: Keep,
    /// The run that is being written, and how many of its histories are.
    position: (usize, usize),
}

impl HistoryRows {
    pub fn new(scenario: &Scenario, bands: bool) -> Result<Self, Error> {
        // Where nothing is random, all histories are the same one.
        let scenario = if scenario.is_random() { scenario } else { &scenario.with("histories", 1)? };
        let keep = Keep { bands, bound: !bands && judge(scenario) == Judge::Bound };
        Ok(Self { set: HistorySet::new(scenario, keep), cases: scenario.cases(), keep, position: (0, 0) })
    }

    pub fn advance(&mut self, rows: &mut Rows) -> Result<f64, Error> {
        let (computed, (run, done)) = (self.set.advance()?, self.position);
        if computed < 1.0 {
            return Ok(0.9 * computed);
        } else if run == self.cases.len() || !self.set.is_complete() {
            return Ok(1.0);
        }
        let histories = &self.set.runs[run];
        if self.keep.bands {
            histories.named_bands().iter().for_each(|(name, band)| self.band(rows, run, name, band));
        } else {
            let all = histories.all();
            all.each()
                .enumerate()
                .skip(done)
                .take(SLICE)
                .for_each(|(n, history)| self.history(rows, run, n, history));
        }
        let goes_on = !self.keep.bands && done + SLICE < histories.all().count();
        self.position = if goes_on { (run, done + SLICE) } else { (run + 1, 0) };
        Ok(0.9 + 0.099 * self.position.0 as f64 / self.cases.len() as f64)
    }

    fn band(&self, rows: &mut Rows, run: usize, name: &str, band: &Band) {
        rows.add(band.t.len())
            .run(run, &self.cases)
            .text("series", name)
            .numbers("t", &band.t)
            .numbers("p10", &band.low)
            .numbers("median", &band.median)
            .numbers("p90", &band.high)
            .number("histories", band.histories as f64);
    }

    fn history(&self, rows: &mut Rows, run: usize, n: usize, history: &History) {
        let processors = self.cases.iter().map(|case| case.plan.setup.processors()).max().unwrap_or_default();
        let mut row = rows.add(1);
        row.run(run, &self.cases).ordinal("history", n);
        for (name, estimate) in named_measures(&Means::of_measures(&history.measures, None), processors) {
            row.number(&name, estimate.map(|estimate| estimate.mean));
        }
        row.number("delivered", history.delivered);
        if self.keep.bound {
            row.number("holds", history.holds.map(f64::from)).number("peak", history.peak);
        }
    }
}
