//! A scenario's runs for a caller who keeps the samples, as `simulate` does in JavaScript.

use steadyline_analysis::scan::is_zero;
use steadyline_analysis::{Depth, Event, Extras, Keep, Outcome, RunSequence};
use steadyline_scenario::{Case, Error, Judge, Scenario};

use crate::histories::{HistorySet, RunHistories};
use crate::judge::judge;
use crate::means::Means;
use crate::task::{Parts, Task};

pub trait SeriesSink {
    /// Starts a run with columns of zeros: one for each name, and then one for each queue.
    fn open(&self, names: &[&str], queues: usize, samples: usize);
    fn write(&self, column: usize, start: usize, values: &[f64]);
}

/// For a caller who wants the results alone.
impl SeriesSink for () {
    fn open(&self, _: &[&str], _: usize, _: usize) {}
    fn write(&self, _: usize, _: usize, _: &[f64]) {}
}

pub struct StreamedRuns<Sink> {
    scenario: Scenario,
    runs: RunSequence,
    histories: Option<HistorySet>,
    sink: Sink,
    pub cases: Vec<Case>,
    pub outcomes: Vec<Outcome>,
}

impl<Sink: SeriesSink> StreamedRuns<Sink> {
    pub(crate) fn new(scenario: &Scenario, sink: Sink, depth: Depth, keep: Keep) -> Self {
        Self {
            scenario: scenario.clone(),
            runs: RunSequence::new(scenario.plans(), Extras::default(), depth),
            histories: HistorySet::of(scenario, keep),
            sink,
            cases: scenario.cases(),
            outcomes: vec![],
        }
    }

    /// With what `simulate` promises: whether a failure was avoidable, and the share that holds under `judge=bound`.
    pub fn for_api(scenario: &Scenario, sink: Sink, bands: bool) -> Self {
        let bound = scenario.is_random() && judge(scenario) == Judge::Bound;
        Self::new(scenario, sink, Depth::Avoidable, Keep { bound, bands })
    }

    pub fn histories(&self, run: usize) -> Option<&RunHistories> {
        self.histories.as_ref().map(|set| &*set.runs[run])
    }

    pub fn means(&self, run: usize) -> Means {
        let Outcome { verdict, measures, flow, .. } = &self.outcomes[run];
        self.histories(run)
            .and_then(RunHistories::means)
            .unwrap_or_else(|| Means::of_run(verdict, measures, *flow))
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
        let shown = self.runs.advance(&mut pass).map_err(|fault| self.scenario.explain(fault))?;
        match &mut self.histories {
            None => Ok(shown),
            Some(_) if shown < 1.0 => Ok(0.0),
            Some(histories) => histories.advance(),
        }
    }

    fn parts(&mut self) -> Option<&mut dyn Parts> {
        self.histories.as_mut()?.parts()
    }
}
