//! `simulate`: each block of samples goes straight into JavaScript's arrays.

use serde::Serialize;
use steadyline_analysis::scan::is_zero;
use steadyline_analysis::{Depth, Event, Extras, Outcome, RunSequence, Verdict};
use steadyline_model::laws::describe;
use steadyline_scenario::{Case, Error, Scenario};
use steadyline_study::Task;
use steadyline_words::CaseWords;
use wasm_bindgen::prelude::*;

use crate::convert::to_js;

#[wasm_bindgen]
extern "C" {
    /// Collects the runs.
    pub type Sink;
    /// Adds a series of zeros to the current run, and returns a number for `write`.
    #[wasm_bindgen(method)]
    fn series(this: &Sink, name: &str, samples: usize) -> usize;
    /// The same for its next queue.
    #[wasm_bindgen(method)]
    fn queue(this: &Sink, samples: usize) -> usize;
    #[wasm_bindgen(method)]
    fn write(this: &Sink, series: usize, start: usize, values: &[f64]);
    /// Ends the run.
    #[wasm_bindgen(method)]
    fn close(this: &Sink, facts: JsValue);
}

#[derive(Serialize)]
struct Varied {
    key: String,
    value: f64,
}

#[derive(Serialize)]
struct RunFacts {
    law: &'static str,
    kappa: f64,
    nu: f64,
    tau: f64,
    steps: usize,
    vary: Option<Varied>,
    verdict: Verdict,
    summary: String,
}

pub struct Simulation {
    scenario: Scenario,
    cases: Vec<Case>,
    runs: RunSequence,
    sink: Sink,
    /// What the sink calls each series of the current run.
    numbers: Vec<usize>,
}

impl Simulation {
    pub fn new(scenario: &Scenario, sink: Sink) -> Self {
        let runs = RunSequence::new(scenario.plans(), Extras::default(), Depth::Avoidable);
        Self { scenario: scenario.clone(), cases: scenario.cases(), runs, sink, numbers: vec![] }
    }
}

impl Task for Simulation {
    fn advance(&mut self) -> Result<f64, Error> {
        let mut pass = |run: usize, event: Event| {
            let (case, sink) = (&self.cases[run], &self.sink);
            let setup = &case.plan.setup;
            match event {
                Event::Block(block) => {
                    if block.start == 0 {
                        self.numbers =
                            block.series().map(|(name, _)| sink.series(name, setup.steps() + 1)).into();
                        self.numbers.extend(block.queues().map(|_| sink.queue(setup.steps() + 1)));
                    }
                    let columns = block.series().into_iter().map(|(_, values)| values).chain(block.queues());
                    // The arrays start as zeros, and an empty queue need not touch their memory.
                    for (&number, values) in
                        self.numbers.iter().zip(columns).filter(|(_, values)| !is_zero(values))
                    {
                        sink.write(number, block.start, values);
                    }
                }
                Event::Done(Outcome { verdict, diagnosis }) => {
                    let facts = RunFacts {
                        law: describe(case.plan.law).name,
                        kappa: case.plan.kappa(),
                        nu: setup.nu(),
                        tau: setup.tau(),
                        steps: setup.steps(),
                        vary: case.varied.map(|(target, value)| Varied { key: target.name(), value }),
                        summary: case.summary(verdict, diagnosis),
                        verdict: verdict.clone(),
                    };
                    sink.close(to_js(&facts).unwrap_or_default());
                }
            }
        };
        self.runs.advance(&mut pass).map_err(|fault| self.scenario.explain(fault))
    }
}
