//! What the controls need: the keys, a scenario's fields, and edits.

use serde::Serialize;
use steadyline_editing::edit::edit as edit_field;
use steadyline_editing::form::{self, Field, KeyInfo};
use steadyline_editing::plant_edit::{self, PlantEdit};
use steadyline_plot::{Caption, caption};
use steadyline_scenario::spelling::number;
use steadyline_scenario::{Draft, Figure, Key, Scenario, Target};
use steadyline_study::Needs;
use wasm_bindgen::prelude::*;

use crate::convert::{Fault, parse, thrown, to_js};

#[derive(Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
struct Catalog {
    keys: Vec<KeyInfo>,
    figures: Vec<Caption>,
}

#[wasm_bindgen(unchecked_return_type = "Catalog")]
pub fn catalog() -> Result<JsValue, JsValue> {
    to_js(&Catalog { keys: form::keys(), figures: Figure::ALL.iter().copied().map(caption).collect() })
}

/// Processors are counted from 0.
#[derive(Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
struct RouteInfo {
    from: usize,
    to: usize,
    share: f64,
}

#[derive(Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
struct Inspection {
    /// There is none if the text cannot even be split into keys.
    link: Option<String>,
    fault: Option<Fault>,
    preset: &'static str,
    suggested: &'static [&'static str],
    fields: Vec<Field>,
    needs: Option<Needs>,
    /// There is none where the values of `vary` give it different values.
    kappa_star: Option<f64>,
    routes: Vec<RouteInfo>,
}

/// A valid text in clean form; any other as it was typed, with its fault.
#[wasm_bindgen(unchecked_return_type = "Inspection")]
pub fn inspect(text: &str) -> Result<JsValue, JsValue> {
    let typed = Draft::read(text);
    let checked = typed.as_ref().map_err(Clone::clone).and_then(Scenario::from_draft);
    let (typed, scenario) = (typed.ok(), checked.as_ref().ok());
    let link = scenario.map(Scenario::to_string).or_else(|| typed.as_ref().map(Draft::to_link));
    let typed = typed.unwrap_or_default();
    let draft = link.as_ref().and_then(|link| Draft::read(link).ok()).unwrap_or_else(|| typed.clone());
    let setups = scenario.map(Scenario::setups).unwrap_or_default();
    let routes = setups.iter().take(1).flat_map(|setup| setup.routes().all());
    to_js(&Inspection {
        link,
        fault: checked.as_ref().err().map(Fault::from),
        preset: draft.preset().name,
        suggested: draft.preset().controls,
        fields: Key::ALL.iter().map(|key| form::field(*key, &typed, &draft, scenario)).collect(),
        needs: scenario.map(Needs::of),
        kappa_star: setups
            .first()
            .map(|first| first.kappa_star())
            .filter(|star| setups.iter().all(|other| other.kappa_star() == *star)),
        routes: routes.map(|(link, to)| RouteInfo { from: link.from, to, share: link.share }).collect(),
    })
}

/// The link after one edit, valid or not. Without a value, the key goes back to its preset.
#[wasm_bindgen]
pub fn edit(text: &str, name: &str, value: Option<String>) -> Result<String, JsValue> {
    let mut draft = Draft::read(text).map_err(thrown)?;
    match (Target::find(name), value) {
        (Some(target), Some(value)) => edit_field(&mut draft, target, &value),
        (Some(target), None) => draft.remove(target.key),
        (None, _) => return Err(JsError::new("No such key.").into()),
    }
    Ok(draft.to_link())
}

/// The link after an edit of the plant at `processor`, counted from 0; or an error that says why it cannot be made.
/// Routes lead to `other`. `value` is a route's share or a breakdown's time, as typed.
#[wasm_bindgen(js_name = editPlant)]
pub fn edit_plant(
    text: &str,
    #[wasm_bindgen(
        unchecked_param_type = r#""after" | "beside" | "remove" | "route" | "unroute" | "break" | "repair""#
    )]
    action: &str,
    processor: usize,
    other: Option<usize>,
    value: Option<String>,
) -> Result<String, JsError> {
    let scenario =
        Scenario::parse(text).map_err(|error| JsError::new(&format!("Mend this first: {}", steadyline_words::error(&error))))?;
    let value =
        value.map(|text| number(&text).ok_or_else(|| JsError::new("That is not a number."))).transpose()?;
    let (from, to) = (processor, other.unwrap_or(processor));
    let edit = match action {
        "after" => PlantEdit::AddAfter(processor),
        "beside" => PlantEdit::AddBeside(processor),
        "remove" => PlantEdit::Remove(processor),
        "route" => PlantEdit::SetRoute { from, to, share: value },
        "unroute" => PlantEdit::RemoveRoute { from, to },
        "break" => PlantEdit::BreakDown { processor, at: value.unwrap_or_default() },
        "repair" => PlantEdit::Repair(processor),
        _ => return Err(JsError::new("No such edit.")),
    };
    plant_edit::apply(&scenario, edit)
        .map(|edited| edited.to_string())
        .map_err(|refusal| JsError::new(&refusal))
}

/// The text of a scenario file.
#[wasm_bindgen]
pub fn json(text: &str) -> Result<String, JsValue> {
    Ok(parse(text)?.to_json())
}
