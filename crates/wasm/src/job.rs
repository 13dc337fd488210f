//! What all jobs have in common: JavaScript advances them in slices, and may share their parts among threads.

use steadyline_scenario::Scenario;
use wasm_bindgen::prelude::*;

use crate::convert::{Answer, parse};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

/// Declares a class around a task, with a constructor and the methods that `Task` and `Parts` describe.
macro_rules! job {
    ($class:ident($task:ty) $(, $kept:ident: $kind:ty)?; new($($name:ident: $type:ty),*) $make:block) => {
        #[wasm_bindgen]
        pub struct $class {
            task: $task,
            $($kept: $kind,)?
        }

        #[wasm_bindgen]
        impl $class {
            #[wasm_bindgen(constructor)]
            pub fn new($($name: $type),*) -> Answer<Self> {
                Ok(Self { task: $make, $($kept: Default::default(),)? })
            }

            pub fn advance(&mut self, milliseconds: f64) -> Answer<f64> {
                let end = $crate::job::now() + milliseconds;
                self.task.advance_until(&|| $crate::job::now() >= end).map_err(thrown)
            }

            pub fn division(&mut self) -> Answer<Ts<Division>> {
                typed(&self.task.parts().map(|parts| parts.division()).unwrap_or_default())
            }

            pub fn restrict(&mut self, from: usize, to: usize) {
                self.task.parts().into_iter().for_each(|parts| parts.restrict(from..to));
            }

            #[wasm_bindgen(js_name = computeParts)]
            pub fn compute_parts(&mut self, from: usize, to: usize) -> Answer<Vec<f64>> {
                self.task.parts().map_or(Ok(vec![]), |parts| parts.compute(from..to)).map_err(thrown)
            }

            #[wasm_bindgen(js_name = mergeParts)]
            pub fn merge_parts(&mut self, from: usize, results: &[f64]) {
                self.task.parts().into_iter().for_each(|parts| parts.merge(from, results));
            }
        }
    };
}
pub(crate) use job;

/// The scenario that a job was last asked about, so that each frame of play need not read it again.
#[derive(Default)]
pub struct LastRead(Option<(String, Scenario)>);

impl LastRead {
    pub fn read(&mut self, text: &str) -> Answer<&Scenario> {
        let known = self.0.take().filter(|(known, _)| known == text);
        let read = known.map_or_else(|| parse(text).map(|scenario| (text.into(), scenario)), Ok)?;
        Ok(&self.0.insert(read).1)
    }
}
