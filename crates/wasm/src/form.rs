//! What the controls need: the keys, a scenario's fields, and edits.

use serde::Serialize;
use steadyline_editing::{self as editing, Controls, Inspection, Made, Refusal, Review, ToolUse};
use steadyline_plot::{Caption, caption};
use steadyline_scenario::Figure;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::convert::{Answer, Fault, parse, to_js, typed};

#[derive(Serialize, Tsify)]
pub struct Catalog {
    keys: Vec<editing::KeyInfo>,
    form: Controls,
    figures: Vec<Caption>,
}

fn refused(refusal: Refusal) -> JsValue {
    to_js(&Fault::from(&refusal)).unwrap_or_else(|failure| failure)
}

#[wasm_bindgen]
pub fn catalog() -> Answer<Ts<Catalog>> {
    let figures = Figure::ALL.iter().copied().map(caption).collect();
    typed(&Catalog { keys: editing::keys(), form: editing::controls(), figures })
}

#[wasm_bindgen]
pub fn inspect(text: &str) -> Answer<Ts<Inspection>> {
    typed(&editing::inspect(text))
}

/// The link after one edit, valid or not. Without a value, the key goes back to its preset.
#[wasm_bindgen]
pub fn edit(text: &str, name: &str, value: Option<String>) -> Answer<String> {
    editing::edit(text, name, value.as_deref()).map_err(refused)
}

#[wasm_bindgen(js_name = useTool)]
pub fn use_tool(text: &str, using: Ts<ToolUse>) -> Answer<Ts<Made>> {
    typed(&editing::use_tool(text, &serde_wasm_bindgen::from_value(using.into())?).map_err(refused)?)
}

#[wasm_bindgen]
pub fn review(before: &str, after: &str, name: &str) -> Answer<Ts<Review>> {
    typed(&editing::review(before, after, name))
}

/// The text of a scenario file.
#[wasm_bindgen]
pub fn json(text: &str) -> Answer<String> {
    Ok(parse(text)?.to_json())
}
