//! What the controls need: the keys, a scenario's fields, and edits.

use serde::Serialize;
use steadyline::app::{Draft, Figure, GainSearch, SPECS, Spec, Target};
use steadyline::{Scenario, StabilityMap};
use steadyline_plot::{Caption, Study, caption};
use wasm_bindgen::prelude::*;

use crate::{Fault, parse, to_js};

#[derive(Serialize)]
struct KeyInfo {
    name: &'static str,
    label: &'static str,
    symbol: &'static str,
    help: &'static str,
    words: &'static [&'static str],
    slider: Option<[f64; 3]>,
    each: bool,
    model: bool,
}

#[derive(Serialize)]
struct Catalog {
    keys: Vec<KeyInfo>,
    figures: Vec<Caption>,
}

#[wasm_bindgen]
pub fn catalog() -> Result<JsValue, JsValue> {
    let info = |&Spec { key, name, label, symbol, help, words, slider, .. }: &Spec| KeyInfo {
        name,
        label,
        symbol,
        help,
        words,
        slider,
        each: key.per_processor(),
        model: key.is_model(),
    };
    to_js(&Catalog {
        keys: SPECS.iter().map(info).collect(),
        figures: Figure::ALL.into_iter().map(caption).collect(),
    })
}

#[derive(Serialize)]
struct Field {
    name: &'static str,
    text: String,
    given: bool,
    items: Vec<String>,
    /// What each item stands for.
    numbers: Vec<Option<f64>>,
    vocabulary: Option<String>,
}

/// For each kind of job: a text that is equal where the result is, and the work in rough nanoseconds.
#[derive(Serialize)]
struct Needs {
    study: (String, f64),
    gain: (String, f64),
    map: (String, f64),
}

#[derive(Serialize)]
struct Inspection {
    /// There is none if the text cannot even be split into keys.
    link: Option<String>,
    fault: Option<Fault>,
    preset: &'static str,
    suggested: &'static [&'static str],
    fields: Vec<Field>,
    needs: Option<Needs>,
}

fn field(spec: &'static Spec, typed: &Draft, draft: &Draft, scenario: Option<&Scenario>) -> Field {
    let (key, items) = (spec.key, draft.items(spec.key));
    let mut numbers =
        scenario.filter(|_| spec.slider.is_some()).map_or(vec![], |scenario| scenario.numbers(key));
    numbers.resize(items.len(), None);
    Field {
        name: spec.name,
        text: draft.get(key).into(),
        given: typed.given(key).is_some(),
        numbers,
        items,
        vocabulary: spec.formula.map(|names| names.vocabulary(draft.processors())),
    }
}

/// A valid text in clean form; any other as it was typed, with its fault.
#[wasm_bindgen]
pub fn inspect(text: &str) -> Result<JsValue, JsValue> {
    let typed = Draft::read(text);
    let scenario = typed.as_ref().map_err(Clone::clone).and_then(Scenario::from_draft);
    let typed = typed.ok();
    let link = scenario.as_ref().ok().map(Scenario::to_string).or(typed.as_ref().map(Draft::to_link));
    let typed = typed.unwrap_or_default();
    let draft = link.as_ref().and_then(|link| Draft::read(link).ok()).unwrap_or_else(|| typed.clone());
    let needs = |scenario: &Scenario| Needs {
        study: (Study::identity(scenario), Study::work(scenario)),
        gain: (GainSearch::identity(scenario), GainSearch::new(scenario).work()),
        map: (StabilityMap::identity(scenario), StabilityMap::work(scenario)),
    };
    to_js(&Inspection {
        link,
        fault: scenario.as_ref().err().map(Fault::from),
        preset: draft.preset().name,
        suggested: draft.preset().controls,
        fields: SPECS.iter().map(|spec| field(spec, &typed, &draft, scenario.as_ref().ok())).collect(),
        needs: scenario.as_ref().ok().map(needs),
    })
}

/// The link after one edit, valid or not. Without a value, the key goes back to its preset.
#[wasm_bindgen]
pub fn edit(text: &str, name: &str, value: Option<String>) -> Result<String, JsValue> {
    let mut draft = Draft::read(text).map_err(crate::thrown)?;
    match (name, Target::find(name), value) {
        ("+", ..) => draft.add_processor(),
        ("-", ..) => draft.remove_processor(),
        (_, Some(target), Some(value)) => draft.edit(target, &value),
        (_, Some(target), None) => draft.remove(target.key),
        (_, None, _) => return Err(JsError::new("No such key.").into()),
    }
    Ok(draft.to_link())
}

/// The text of a scenario file.
#[wasm_bindgen]
pub fn json(text: &str) -> Result<String, JsValue> {
    Ok(parse(text)?.to_json())
}
