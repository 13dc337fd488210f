//! `simulate`: each block of samples goes straight into JavaScript's arrays.

use serde::Serialize;
use steadyline::app::{Extras, Relay, Task, is_zero};
use steadyline::{Error, Scenario, Verdict};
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
    relay: Relay,
    sink: Sink,
    /// What the sink calls each series of the current run.
    numbers: Vec<usize>,
}

impl Simulation {
    pub fn new(scenario: &Scenario, sink: Sink) -> Self {
        Self { relay: Relay::new(scenario.plans(), Extras::default()), sink, numbers: vec![] }
    }
}

impl Task for Simulation {
    fn advance(&mut self) -> Result<f64, Error> {
        self.relay.advance(&mut |_, stream, block| {
            let (plan, columns) = (stream.plan(), block.columns());
            if block.start == 0 {
                let samples = plan.setup.steps() + 1;
                self.numbers = ["t", "V", "V1", "V2", "bound", "u", "outflow", "residual"]
                    .map(|name| self.sink.series(name, samples))
                    .into();
                self.numbers.extend((0..plan.setup.processors()).map(|_| self.sink.queue(samples)));
            }
            for (&column, values) in self.numbers.iter().zip(&columns) {
                // The arrays start as zeros, and an empty queue need not touch their memory.
                if !is_zero(values) {
                    self.sink.write(column, block.start, values);
                }
            }
            if stream.is_done() {
                let (setup, verdict) = (&plan.setup, stream.verdict());
                let facts = RunFacts {
                    law: plan.law.name(),
                    kappa: plan.kappa(),
                    nu: setup.nu(),
                    tau: setup.tau(),
                    steps: setup.steps(),
                    vary: setup.varied().map(|(key, value)| Varied { key, value }),
                    summary: steadyline::app::summary(plan, &verdict),
                    verdict,
                };
                self.sink.close(to_js(&facts).unwrap_or_default());
            }
        })
    }
}
