//! The one gate for the reader's edits, whatever has made them: a field, a drag, a tool or a click on the map.

use serde::Serialize;
use steadyline_scenario::{Draft, Key, Scenario, Target};
use steadyline_words::Fault;

use crate::effect::changes;
use crate::refusal::Refusal;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Review {
    /// Why the edit cannot be taken.
    pub fault: Option<Fault>,
    /// What it changes besides its own key.
    pub effects: Vec<String>,
}

impl From<&Refusal> for Fault {
    fn from(refusal: &Refusal) -> Self {
        match refusal {
            Refusal::Invalid(error) => error.into(),
            _ => Self::plain(refusal.say()),
        }
    }
}

/// Judges the step from the valid scenario `before` to `after`. `name` is the key that was edited, if it was one.
pub fn review(before: &str, after: &str, name: &str) -> Review {
    match effects(before, after, Target::find(name)) {
        Ok(effects) => Review { fault: None, effects },
        Err(refusal) => Review { fault: Some((&refusal).into()), effects: vec![] },
    }
}

fn effects(before: &str, after: &str, edited: Option<Target>) -> Result<Vec<String>, Refusal> {
    let (before, after) = (Draft::read(before)?, Scenario::parse(after)?.to_draft());
    if before.get(Key::Open) != "none" {
        let assignment = Scenario::from_draft(&before)?;
        let keys = [before.keys(), after.keys()].concat();
        let mut touched = keys.into_iter().flat_map(|key| touched(key, &before, &after));
        if let Some(target) = touched.find(|target| is_locked(&assignment, *target)) {
            return Err(Refusal::Locked(target));
        }
    }
    // With another number of processors every list differs, and the tool that did it has said so.
    let Some(Target { key: edited, .. }) = edited.filter(|_| before.processors() == after.processors())
    else {
        return Ok(vec![]);
    };
    // The gain's control can stand for a gain in the list of laws.
    let is_aside = |key: Key| key != edited && (edited, key) != (Key::Kappa, Key::Laws);
    let effects =
        if edited.is_model() && edited != Key::Orders { changes(&before, &after, &is_aside) } else { vec![] };
    Ok(effects.iter().map(|effect| effect.say(&before, &after)).collect())
}

/// A student may change how the figures look, and the open keys.
pub(crate) fn is_locked(scenario: &Scenario, target: Target) -> bool {
    let is_the_authors = matches!(
        target.key,
        Key::Preset | Key::Judge | Key::Show | Key::Open | Key::Goals | Key::Names | Key::Title | Key::Text
    );
    scenario.is_assignment() && (is_the_authors || target.key.is_model()) && !scenario.is_open(target)
}

/// The values of a key that differ.
fn touched(key: Key, before: &Draft, after: &Draft) -> Vec<Target> {
    let (old, new) = (before.items(key), after.items(key));
    match key.per_processor() && old.len() == new.len() {
        _ if before.get(key) == after.get(key) => vec![],
        true => (0..new.len())
            .filter(|e| old[*e] != new[*e])
            .map(|e| Target { key, processor: Some(e) })
            .collect(),
        false => vec![key.into()],
    }
}
