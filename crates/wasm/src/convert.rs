//! Values and errors on their way to JavaScript.

use serde::Serialize;
use steadyline_scenario::{Error, ErrorKind, Scenario};
use wasm_bindgen::JsValue;

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true))?)
}

/// An error as plain data, which can cross from a worker.
#[derive(Serialize)]
pub struct Fault {
    message: String,
    key: Option<String>,
    value: Option<String>,
    /// Of a mistake in the formula `value`, in characters.
    position: Option<usize>,
    /// Where a formula can be read in several ways, each of them.
    readings: Vec<String>,
}

impl From<&Error> for Fault {
    fn from(error: &Error) -> Self {
        Self {
            message: steadyline_words::error(error),
            key: error.key().map(String::from),
            value: error.value().map(String::from),
            readings: steadyline_scenario::readings(error).to_vec(),
            position: if let ErrorKind::Formula { position } = error.kind() { Some(*position) } else { None },
        }
    }
}

pub fn thrown(error: Error) -> JsValue {
    to_js(&Fault::from(&error)).unwrap_or_else(|failure| failure)
}

pub fn parse(text: &str) -> Result<Scenario, JsValue> {
    Scenario::parse(text).map_err(thrown)
}
