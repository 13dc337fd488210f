//! A scenario's runs for a caller who keeps the samples, as `simulate` does in JavaScript.

use steadyline_analysis::scan::is_zero;
use steadyline_analysis::{Depth, Event, Extras, Outcome, RunSequence};
use steadyline_scenario::{Case, Error, Scenario};

use crate::task::Task;

pub trait SeriesSink {
    /// Starts a run with columns of zeros: one for each name, and then one for each queue.
    fn open(&self, names: &[&str], queues: usize, samples: usize);
    fn write(&self, column: usize, start: usize, values: &[f64]);
}

pub struct StreamedRuns<Sink> {
    scenario: Scenario,
    runs: RunSequence,
    sink: Sink,
    pub cases: Vec<Case>,
    pub outcomes: Vec<Outcome>,
}

impl<Sink: SeriesSink> StreamedRuns<Sink> {
    pub fn new(scenario: &Scenario, sink: Sink) -> Self {
        let runs = RunSequence::new(scenario.plans(), Extras::default(), Depth::Avoidable);
        Self { scenario: scenario.clone(), runs, sink, cases: scenario.cases(), outcomes: vec![] }
    }
}

impl<Sink: SeriesSink> Task for StreamedRuns<Sink> {
    fn advance(&mut self) -> Result<f64, Error> {
        let mut pass = |run: usize, event: Event| match event {
            Event::Block(block) => {
                let setup = &self.cases[run].plan.setup;
                let series = || block.series().into_iter().chain([("wip", block.wip())]);
                if block.start == 0 {
                    let names: Vec<&str> = series().map(|(name, _)| name).collect();
                    self.sink.open(&names, setup.processors(), setup.steps() + 1);
                }
                let columns = series().map(|(_, values)| values).chain(block.queues());
                // An empty queue need not touch the memory of its column.
                for (column, values) in columns.enumerate().filter(|(_, values)| !is_zero(values)) {
                    self.sink.write(column, block.start, values);
                }
            }
            Event::Done(outcome) => self.outcomes.push(outcome.clone()),
        };
        self.runs.advance(&mut pass).map_err(|fault| self.scenario.explain(fault))
    }
}
