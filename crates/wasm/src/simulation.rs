//! `simulate`: each block of samples goes straight into JavaScript's arrays.

use serde::Serialize;
use steadyline::app::{Extras, Relay, Task, is_zero};
use steadyline::{Error, Scenario, Verdict};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Collects the runs.
    pub type Sink;
    /// Starts a run, whose `columns` series have `samples` values each.
    #[wasm_bindgen(method)]
    fn open(this: &Sink, columns: usize, samples: usize);
    #[wasm_bindgen(method)]
    fn write(this: &Sink, column: usize, start: usize, values: &[f64]);
    #[wasm_bindgen(method)]
    fn close(this: &Sink, facts: JsValue);
}

#[derive(Serialize)]
struct Varied {
    key: String,
    value: f64,
}

#[derive(Serialize)]
struct Facts {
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
}

impl Simulation {
    pub fn new(scenario: &Scenario, sink: Sink) -> Self {
        Self { relay: Relay::new(scenario.plans(), Extras::default()), sink }
    }
}

impl Task for Simulation {
    fn advance(&mut self) -> Result<f64, Error> {
        self.relay.advance(&mut |_, stream, block| {
            let (plan, columns) = (stream.plan(), block.columns());
            if block.start == 0 {
                self.sink.open(columns.len(), plan.setup.steps() + 1);
            }
            for (column, values) in columns.iter().enumerate() {
                // The arrays start as zeros, and an empty queue need not touch their memory.
                if !is_zero(values) {
                    self.sink.write(column, block.start, values);
                }
            }
            if stream.is_done() {
                let (setup, verdict) = (&plan.setup, stream.verdict());
                let facts = Facts {
                    law: plan.law.name(),
                    kappa: plan.kappa(),
                    nu: setup.nu(),
                    tau: setup.tau(),
                    steps: setup.steps(),
                    vary: setup.varied().map(|(key, value)| Varied { key, value }),
                    summary: steadyline::app::summary(plan, &verdict),
                    verdict,
                };
                self.sink.close(crate::to_js(&facts).unwrap_or_default());
            }
        })
    }
}
