//! All that the page asks about one text, valid or not.

use serde::Serialize;
use steadyline_model::Law;
use steadyline_scenario::{Draft, Figure, Judge, Key, Scenario, Target};
use steadyline_study::{Needs, judge};
use steadyline_words::{Fault, errors};

use crate::catalog::{KeyInfo, MAP_KEYS, folded, key_info, names};
use crate::field::{Field, Source};
use crate::paste::COLUMNS;
use crate::review::is_locked;
use crate::{gain, laws};

/// Processors are counted from 0.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct RouteInfo {
    from: usize,
    to: usize,
    share: f64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ProcessorInfo {
    label: String,
    /// Whether the label is a name that the author gave.
    named: bool,
    breaks_down: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Inspection {
    /// A valid text in clean form, and any other as it was typed. There is none if it cannot even be split into keys.
    pub link: Option<String>,
    pub fault: Option<Fault>,
    /// What has no effect, in the words of a link.
    pub remarks: Vec<String>,
    preset: &'static str,
    pub fields: Vec<Field>,
    /// The reader's own laws and parameters.
    pub own_keys: Vec<KeyInfo>,
    needs: Option<Needs>,
    processors: Vec<ProcessorInfo>,
    routes: Vec<RouteInfo>,
    /// The controls that the scenario is about, which an embedded figure offers unless told otherwise.
    pub topic: Vec<String>,
    /// The further controls that the full page shows outside its folds.
    pub used: Vec<String>,
    /// Whether the largest safe gain says anything about this scenario.
    pub has_safe_gain: bool,
    is_random: bool,
    /// In an assignment, what the student may change, and every key and processor's value that they may not.
    pub open: Option<Vec<String>>,
    pub locked: Vec<String>,
}

pub fn inspect(text: &str) -> Inspection {
    let typed = Draft::read(text);
    let checked = typed.as_ref().map_err(Clone::clone).and_then(Scenario::from_draft);
    let (typed, scenario) = (typed.ok(), checked.as_ref().ok());
    let link = scenario.map(Scenario::to_string).or_else(|| typed.as_ref().map(Draft::to_link));
    let typed = typed.unwrap_or_default();
    let draft = link.as_ref().and_then(|link| Draft::read(link).ok()).unwrap_or_else(|| typed.clone());
    let source = Source {
        typed: &typed,
        draft: &draft,
        scenario,
        units: draft.units(),
        remarks: scenario.map(Scenario::remarks).unwrap_or_default(),
        varied: draft.get(Key::Vary).split_once(':').and_then(|(name, _)| draft.target(name)),
    };
    let (keys, assignment) = (draft.keys(), scenario.filter(|scenario| scenario.is_assignment()));
    let own: Vec<Key> = keys.iter().copied().filter(|key| key.own_name().is_some()).collect();
    let setups = scenario.map(Scenario::setups).unwrap_or_default();
    let routes = setups.iter().take(1).flat_map(|setup| setup.routes().all());
    let is_running = scenario.is_some_and(|scenario| judge(scenario) == Judge::Flow);
    Inspection {
        link,
        fault: checked.as_ref().err().map(Fault::from),
        remarks: source.remarks.iter().map(errors::remark).collect(),
        preset: draft.preset().name,
        fields: keys.iter().map(|key| source.field(*key)).collect(),
        own_keys: own.iter().copied().map(key_info).collect(),
        needs: scenario.map(Needs::of),
        processors: processors(&draft),
        routes: routes.map(|(link, to)| RouteInfo { from: link.from, to, share: link.share }).collect(),
        topic: topic(&draft, scenario, &own),
        used: names(&used(&draft, scenario)),
        has_safe_gain: !is_running && gain::users(&draft).iter().any(|user| user.law != Law::Guarded),
        is_random: scenario.is_some_and(Scenario::is_random),
        open: assignment.map(|scenario| scenario.open().into_iter().map(Target::name).collect()),
        locked: assignment.map(|scenario| locked(scenario, &keys)).unwrap_or_default(),
    }
}

fn processors(draft: &Draft) -> Vec<ProcessorInfo> {
    let (names, breakdowns) = (draft.names(), draft.items(Key::Breakdowns));
    let processor = |e: usize| ProcessorInfo {
        label: names.label(e),
        named: names.given(e).is_some(),
        breaks_down: breakdowns.iter().any(|one| one.starts_with(&format!("{}:", e + 1))),
    };
    (0..draft.processors()).map(processor).collect()
}

fn topic(draft: &Draft, scenario: Option<&Scenario>, own: &[Key]) -> Vec<String> {
    let has_map = draft.items(Key::Figures).iter().any(|name| Figure::find(name) == Some(Figure::Map));
    let map_keys = names(if has_map { &MAP_KEYS } else { &[] });
    let written: Vec<Key> = own.iter().copied().filter(|key| draft.given(*key).is_some()).collect();
    // The map comes first, unless that would push the reader's own law down as they turn to it.
    let mut topic = if written.is_empty() { map_keys.clone() } else { vec![] };
    topic.extend(draft.preset().controls.iter().map(|name| String::from(*name)));
    // Each law that the link itself writes stands with the sliders of its parameters.
    for key in &written {
        topic.extend(names(&[vec![*key], laws::parameters(draft, *key)].concat()));
    }
    topic.extend(map_keys);
    let plays_one =
        |name: &String| Figure::find(name).is_some_and(|one| one == Figure::Line || one.is_timed());
    if scenario.is_some_and(Scenario::is_random) && draft.items(Key::Figures).iter().any(plays_one) {
        topic.push(Key::History.name().into());
    }
    let is_first = |(place, name): &(usize, &String)| !topic[..*place].contains(name);
    topic.iter().enumerate().filter(is_first).map(|(_, name)| name.clone()).collect()
}

/// The keys that the link itself gives, and those that its laws and its plant call for.
fn used(draft: &Draft, scenario: Option<&Scenario>) -> Vec<Key> {
    let is_set = |key: Key| draft.get(key) != key.spec().default;
    let has_table =
        is_set(Key::Names) || (is_set(Key::ProcessingTime) && draft.given(Key::ProcessingTime).is_some());
    let runs = |law: &str| draft.items(Key::Laws).iter().any(|one| one == law);
    // A preset names its own controls.
    let has_own_laws = draft.given(Key::Laws).is_some();
    let is_used = |key: &Key| match key {
        Key::Names => has_table,
        _ if has_table && COLUMNS.contains(key) => false,
        Key::Inflow if has_own_laws && runs("custom") => true,
        Key::Kappa if draft.preset().controls.contains(&"kappa") || gain::owner(draft).is_some() => true,
        // A play is made by steering, and its orders are too many to read.
        Key::Orders => scenario.is_none() && draft.given(*key).is_some(),
        _ => draft.given(*key).is_some(),
    };
    folded().filter(is_used).collect()
}

fn locked(assignment: &Scenario, keys: &[Key]) -> Vec<String> {
    let mut locked = vec![];
    for &key in keys {
        let count = if key.per_processor() { assignment.values().processors() } else { 0 };
        for number in 0..=count {
            let target = Target { key, processor: number.checked_sub(1) };
            if is_locked(assignment, target) {
                // The map's axes call a parameter by its bare name.
                locked.extend([target.name(), target.short_name()]);
            }
        }
    }
    locked
}
