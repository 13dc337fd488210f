//! Every series of every run as CSV: one row a sample, ASCII, numbers that read back exactly.

use steadyline_analysis::{Block, Depth, Event, Extras, RunSequence};
use steadyline_scenario::text::exact;
use steadyline_scenario::{Case, Error, Scenario};

use crate::task::Task;

/// Writes the CSV piece by piece; take `text` away whenever you like.
pub struct Csv {
    scenario: Scenario,
    cases: Vec<Case>,
    runs: RunSequence,
    pub text: String,
}

impl Csv {
    pub fn new(scenario: &Scenario) -> Self {
        let (cases, mut text) = (scenario.cases(), String::from("run,law,kappa,"));
        if let Some((target, _)) = cases[0].varied {
            text += &format!("vary_{},", target.name());
        }
        text += &Block::SERIES.join(",");
        for e in 1..=cases[0].plan.setup.processors() {
            text += &format!(",q{e}");
        }
        text += ",norm\r\n";
        let runs = RunSequence::new(scenario.plans(), Extras { norm: true, frames: None }, Depth::None);
        Self { scenario: scenario.clone(), cases, runs, text }
    }
}

impl Task for Csv {
    fn advance(&mut self) -> Result<f64, Error> {
        let mut write = |run: usize, event: Event| {
            let (Event::Block(block), Case { plan, varied }) = (event, &self.cases[run]) else { return };
            let varied = varied.map_or(String::new(), |(_, x)| exact(x) + ",");
            let start = format!("{},{},{},{varied}", run + 1, plan.law.name(), exact(plan.kappa()));
            let columns: Vec<_> =
                block.series().map(|(_, column)| column).into_iter().chain(block.queues()).collect();
            for i in 0..block.len {
                self.text += &start;
                for column in &columns {
                    self.text += &exact(column[i]);
                    self.text.push(',');
                }
                self.text += &exact(block.rows.norm[i]);
                self.text += "\r\n";
            }
        };
        self.runs.advance(&mut write).map_err(|fault| self.scenario.explain(fault))
    }
}
