//! `simulate`: each block of samples goes straight into JavaScript's arrays.

use steadyline_study::{Division, SeriesSink, StreamedRuns, Task};
use steadyline_words::RunFacts;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::convert::{Answer, parse, thrown, to_js, typed};
use crate::job::job;

#[wasm_bindgen]
extern "C" {
    pub type Sink;
    #[wasm_bindgen(method, js_name = open)]
    fn open_run(this: &Sink, names: &str, queues: usize, samples: usize);
    #[wasm_bindgen(method, js_name = write)]
    fn write_block(this: &Sink, column: usize, start: usize, values: &[f64]);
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
    pub fn new(text: &str, sink: Sink) -> Answer<Self> {
        Ok(Self { task: StreamedRuns::new(&parse(text)?, sink) })
    }

    pub fn facts(&self, run: usize) -> Answer<Ts<RunFacts<'static>>> {
        to_js(&RunFacts::new(&self.task.cases[run], &self.task.outcomes[run])).map(Ts::new_unchecked)
    }
}
