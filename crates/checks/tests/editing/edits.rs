//! Edits as a form makes them.

use steadyline_editing::edit::edit;
use steadyline_scenario::{Draft, Key, Scenario, Target};

use steadyline_checks::support::parse;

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
        ("", "density1", "9", "density=9,4"),
        // In a field for one value, a comma is a decimal comma.
        ("", "eta", "1,5", "eta=1.5"),
        ("", "eta", "1,", "eta=1"),
        ("", "flux", "0,5*x", "flux=(0.5*x)"),
        ("", "eta", "0.3,0.6", "eta=0.3,0.6"),
        ("", "eta", "1;5", "eta=1,5"),
        ("", "flux", "x,2", "flux=x,2"),
        // The gain's control moves the gain that the reader sees.
        ("preset=small-gain", "kappa", "0,6", "preset=small-gain&laws=lf:0.6,mf"),
        ("preset=exercise", "kappa", "0.6", "preset=exercise&laws=lf:0.6,custom"),
        ("preset=small-gain", "kappa", "auto", "preset=small-gain&laws=lf,mf"),
        ("preset=small-gain&kappa=0.6*", "kappa", "0.6", "preset=small-gain&laws=lf:0.6,mf"),
        ("laws=lf:0.5,mf&kappa=0.3", "kappa", "0.6", "laws=lf:0.5,mf&kappa=0.6"),
        ("laws=lf:0.5,lf:0.7,mf", "kappa", "0.6", "laws=lf:0.5,lf:0.7,mf&kappa=0.6"),
    ] {
        assert_change(before, |draft| edit(draft, Target::find(name).unwrap(), text), after);
    }
}

#[test]
fn a_draft_keeps_its_mistakes() {
    let mut draft = Draft::read("kapa=1&cfl=2").unwrap();
    edit(&mut draft, Target::find("inflow").unwrap(), "a&b=#1)");
    let again = Draft::read(&draft.to_link()).unwrap();
    assert_eq!([Key::Cfl, Key::Inflow, Key::Cells].map(|key| again.get(key)), ["2", "a&b=#1)", "50"]);
    assert_eq!(Scenario::from_draft(&again).unwrap_err().key(), Some("kapa"));
}
