//! Edits as a form makes them.

use steadyline::Scenario;
use steadyline::app::{Draft, Key, PRESETS, Target};

use crate::support::parse;

#[track_caller]
fn assert_change(before: &str, change: impl Fn(&mut Draft), after: &str) {
    let mut draft = Draft::read(before).unwrap();
    change(&mut draft);
    let result = Scenario::from_draft(&draft).map(|scenario| scenario.to_string());
    assert_eq!(result, Ok(parse(after).to_string()), "{before}");
}

#[test]
fn an_edit_takes_dependent_values_along() {
    for (before, name, text, after) in [
        ("κ=1", "kappa", "0,5", "kappa=0.5"),
        ("", "speed2", "2", "speed=1,2"),
        ("speed=[3]", "speed2", "2", "speed=3,2"),
        ("", "queue1", "2", "queue=2,1"),
        ("capacity=6,3", "flux1", "max(x,1)", "capacity=6,3&flux=max(x,1),3"),
        ("", "capacity1", "6,5", "capacity=6.5,4"),
        ("capacity=6", "capacity1", "6,5", "capacity=6.5"),
        ("capacity=6", "flux1", "0,5*x", "capacity=6&flux=(0.5*x)"),
        ("", "flux_weight1", "2", "flux_weight=2,0.778801"),
        ("eta=80", "flux_weight1", "2", "eta=80&flux_weight=2,1e-12"),
        ("flux=4", "capacity2", "3", "capacity=6,3&flux=4,3"),
        ("capacity=6&flux=4", "capacity1", "2,5", "capacity=2.5&flux=2.5"),
        ("flux=full", "capacity2", "3", "capacity=6,3&flux=full"),
        ("", "capacity2", "3", "capacity=6,3"),
        ("preset=small-gain", "horizon", "3", "preset=small-gain&horizon=3&zoom=all"),
        ("hide=2", "laws", "mf", "laws=mf"),
        ("", "inflow", "f2/2", "laws=lf,mf,custom&inflow=f2/2"),
        ("laws=Custom", "inflow", "1", "laws=custom&inflow=1"),
        ("queue_model=smooth", "cells", "7", "queue_model=smooth&cells=7&epsilon=0.075"),
        ("cells=5", "queue_model", "smooth", "queue_model=smooth&cells=5&epsilon=0.1"),
        ("", "cells", "5", "cells=5"),
    ] {
        assert_change(before, |draft| draft.edit(Target::find(name).unwrap(), text), after);
    }
}

#[test]
fn a_new_processor_is_like_the_last_with_an_empty_queue() {
    for (before, after) in [
        ("", "capacity=6,4,4"),
        (
            "speed=1,2&eta=1&queue=1,2&flux=x,full",
            "capacity=6,4,4&speed=1,2,2&eta=1&queue=1,2,0&flux=x,full,full",
        ),
        ("queue=2", "capacity=6,4,4&queue=2,2,0"),
        ("capacity=6", "capacity=6,6&queue=0"),
        ("capacity=6;4,5", "capacity=6,4.5,4.5"),
    ] {
        assert_change(before, Draft::add_processor, after);
    }
}

#[test]
fn a_removed_processor_takes_its_values_along() {
    for (before, after) in [
        ("speed=1,2&queue=3,1", "capacity=6&queue=3"),
        ("capacity=6", "capacity=6"),
        ("capacity=6,5;4&eta=0,25;1", "capacity=6.5&eta=0.25"),
        ("vary=speed2:1,2&map_x=eta2&map_y=queue1", "capacity=6&map_y=queue1"),
        ("queue_model=smooth&speed=0.1,1", "capacity=6&queue_model=smooth&speed=0.1&epsilon=0.1"),
    ] {
        assert_change(before, Draft::remove_processor, after);
    }
}

#[test]
fn adding_and_removing_gives_every_preset_back() {
    for preset in &PRESETS {
        let text = format!("preset={}", preset.name);
        let there_and_back = |draft: &mut Draft| {
            draft.add_processor();
            assert!(Scenario::from_draft(draft).is_ok(), "{text}");
            draft.remove_processor();
        };
        assert_change(&text, there_and_back, &text);
    }
}

#[test]
fn a_draft_keeps_its_mistakes() {
    let mut draft = Draft::read("kapa=1&cfl=2").unwrap();
    draft.edit(Target::find("inflow").unwrap(), "a&b=#1)");
    let again = Draft::read(&draft.to_link()).unwrap();
    assert_eq!([Key::Cfl, Key::Inflow, Key::Cells].map(|key| again.get(key)), ["2", "a&b=#1)", "50"]);
    assert_eq!(Scenario::from_draft(&again).unwrap_err().key(), Some("kapa"));
}
