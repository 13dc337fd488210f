//! Every series of every run, one row a sample.

use steadyline_analysis::{Depth, Event, Extras, RunSequence};
use steadyline_scenario::{Case, Error, Scenario};

use super::rows::Rows;

pub struct SeriesRows {
    scenario: Scenario,
    cases: Vec<Case>,
    runs: RunSequence,
}

impl SeriesRows {
    pub fn new(scenario: &Scenario) -> Self {
        let runs = RunSequence::new(scenario.plans(), Extras { norm: true, frames: None }, Depth::None);
        Self { scenario: scenario.clone(), cases: scenario.cases(), runs }
    }

    pub fn advance(&mut self, rows: &mut Rows) -> Result<f64, Error> {
        let processors = self.cases.iter().map(|case| case.plan.setup.processors()).max().unwrap_or_default();
        let mut write = |run: usize, event: Event| {
            let Event::Block(block) = event else { return };
            let mut new = rows.add(block.len);
            new.run(run, &self.cases);
            for (name, values) in block.series() {
                new.numbers(name, values);
            }
            let mut queues = block.queues();
            for e in 1..=processors {
                new.numbers(&format!("q{e}"), queues.next().unwrap_or_default());
            }
            new.numbers("norm", &block.rows.norm[..block.len]).numbers("wip", block.wip());
        };
        self.runs.advance(&mut write).map_err(|fault| self.scenario.explain(fault))
    }
}
