//! What all jobs have in common: JavaScript advances them in slices, and may share their parts among threads.

use steadyline_scenario::Scenario;
use wasm_bindgen::prelude::*;

use crate::convert::{Answer, parse};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

/// Gives a class the methods of its field `task`, which `Task` and `Parts` describe.
macro_rules! job {
    ($class:ident) => {
        #[wasm_bindgen]
        impl $class {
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
pub struct LastRead(String, pub Scenario);

impl LastRead {
    pub fn new(text: &str) -> Answer<Self> {
        Ok(Self(text.into(), parse(text)?))
    }

    pub fn read(&mut self, text: &str) -> Answer<&Scenario> {
        if self.0 != text {
            *self = Self::new(text)?;
        }
        Ok(&self.1)
    }
}
