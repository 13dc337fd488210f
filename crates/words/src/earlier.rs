//! Parts of [`verdicts`](crate::verdicts) for one run.

use steadyline_analysis::Run;

use crate::bound::{self, Note};
use crate::details;
use crate::naming::Naming;

pub fn notes(run: &Run) -> Vec<String> {
    let notes = bound::notes(run, true).into_iter().filter(|note| !matches!(note, Note::Delivers(_)));
    notes.map(|note| note.say(&Naming::default())).collect()
}

pub fn findings(run: &Run) -> Vec<(String, String)> {
    let all = details::of_bound(run, &Naming::default(), true).into_iter();
    all.map(|detail| (detail.heading, detail.sentence)).collect()
}

pub fn grid_notes(scenario: &steadyline_scenario::Scenario) -> Vec<String> {
    let effects = steadyline_study::grid_effects(scenario, steadyline_study::judge(scenario)).into_iter();
    effects.map(|effect| details::grid_effect(effect, &Naming::of(scenario))).collect()
}
