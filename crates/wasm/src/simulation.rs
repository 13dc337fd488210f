//! `simulate`: each block of samples goes straight into JavaScript's arrays.

use std::panic::AssertUnwindSafe;

use steadyline_study::{Division, PlantState, SeriesSink, StreamedRuns, Task, with_supplied_laws};
use steadyline_words::RunFacts;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::convert::{Answer, thrown, to_js, typed};
use crate::job::job;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Sink;
    #[wasm_bindgen(method, js_name = open)]
    fn open_run(this: &Sink, names: &str, queues: usize, samples: usize);
    #[wasm_bindgen(method, js_name = write)]
    fn write_block(this: &Sink, column: usize, start: usize, values: &[f64]);
    /// Calls the caller's law with this place among the names. It gives nothing if that threw.
    #[wasm_bindgen(method)]
    fn order(
        this: &Sink,
        law: usize,
        t: f64,
        out: f64,
        wip: f64,
        outflows: &[f64],
        queues: &[f64],
    ) -> Option<f64>;
}

impl SeriesSink for Sink {
    fn open(&self, names: &[&str], queues: usize, samples: usize) {
        self.open_run(&names.join(","), queues, samples);
    }

    fn write(&self, column: usize, start: usize, values: &[f64]) {
        self.write_block(column, start, values);
    }
}

#[wasm_bindgen]
pub struct SimulationJob {
    task: StreamedRuns<Sink>,
}
job!(SimulationJob);

#[wasm_bindgen]
impl SimulationJob {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, sink: Sink, laws: Vec<String>, bands: bool) -> Answer<Self> {
        let caller = AssertUnwindSafe(sink.clone());
        let order = move |law, now: PlantState| {
            caller.order(law, now.t, now.out, now.wip, &now.outflows, &now.queues)
        };
        Ok(Self {
            task: StreamedRuns::for_api(
                &with_supplied_laws(text, &laws, order).map_err(thrown)?,
                sink,
                bands,
            ),
        })
    }

    pub fn facts(&self, run: usize) -> Answer<Ts<RunFacts<'static>>> {
        to_js(&RunFacts::new(&self.task, run)).map(Ts::new_unchecked)
    }
}
