//! `simulate`: each block of samples goes straight into JavaScript's arrays.

use std::panic::AssertUnwindSafe;

use steadyline_study::{Division, SeriesSink, StreamedRuns, Task, with_supplied_laws};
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
    fn order(this: &Sink, law: usize, readings: &[f64]) -> Option<f64>;
}

impl SeriesSink for Sink {
    fn open(&self, names: &[&str], queues: usize, samples: usize) {
        self.open_run(&names.join(","), queues, samples);
    }

    fn write(&self, column: usize, start: usize, values: &[f64]) {
        self.write_block(column, start, values);
    }
}

job!(SimulationJob(StreamedRuns<Sink>); new(text: String, sink: Sink, laws: Vec<String>, bands: bool) {
    let caller = AssertUnwindSafe(sink.clone());
    let scenario = with_supplied_laws(&text, &laws, move |law, readings| caller.order(law, readings));
    StreamedRuns::for_api(&scenario.map_err(thrown)?, sink, bands)
});

#[wasm_bindgen]
impl SimulationJob {
    pub fn histories(&self, run: usize) -> Option<Vec<f64>> {
        self.task.histories(run).map(|histories| histories.flat_measures())
    }

    pub fn facts(&self, run: usize) -> Answer<Ts<RunFacts<'static>>> {
        to_js(&RunFacts::new(&self.task, run)).map(Ts::new_unchecked)
    }
}
