//! Values and errors on their way to JavaScript.

use serde::Serialize;
use steadyline_scenario::{Error, Scenario};
pub use steadyline_words::Fault;
use tsify::{Ts, Tsify};
use wasm_bindgen::JsValue;

pub type Answer<T> = Result<T, JsValue>;

pub fn to_js(value: &impl Serialize) -> Answer<JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true))?)
}

pub fn typed<T: Serialize + Tsify>(value: &T) -> Answer<Ts<T>> {
    to_js(value).map(Ts::new_unchecked)
}

pub fn each_typed<T: Serialize + Tsify>(values: &[T]) -> Answer<Vec<Ts<T>>> {
    values.iter().map(typed).collect()
}

pub fn thrown(error: Error) -> JsValue {
    to_js(&Fault::from(&error)).unwrap_or_else(|failure| failure)
}

pub fn parse(text: &str) -> Answer<Scenario> {
    Scenario::parse(text).map_err(thrown)
}
