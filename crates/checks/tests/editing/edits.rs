//! Edits as a field makes them, and the gate that they pass.

use steadyline_editing::{edit, review};
use steadyline_scenario::{Draft, Key, Scenario};

use crate::support::{PLANT, assert_mentions, clean};

#[track_caller]
fn edited(before: &str, name: &str, text: &str) -> String {
    edit(before, name, Some(text)).unwrap()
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
        ("speed=1,2", "processing_time", "2", "processing_time=2"),
        ("speed=1,2", "processing_time2", "2", "processing_time=0.5,2"),
        ("target=3", "capacity2", "2", "capacity=6,2&target=1.8"),
        (
            "preset=own-plant",
            "figures",
            "map",
            "preset=own-plant&figures=map&map_y=target:0,39.5/h&map_value=delivered",
        ),
        ("capacity=60,45", "figures", "map", "capacity=60,45&figures=map"),
        ("target=3", "zeta", "0.5", "zeta=0.5"),
        ("warmup=10", "horizon", "8", "horizon=8&warmup=4"),
        ("param.k=1:0:2", "param.k", "1,5", "param.k=1.5:0:2"),
        ("param.k=1:0:2", "param.k", "3", "param.k=3:0:3"),
        ("", "names2", " Cut, fold & go ", "names=,%22Cut, fold %26 go%22"),
        ("names=Saw,", "names1", "", ""),
    ] {
        assert_eq!(clean(&edited(before, name, text)), clean(after), "{before}: {name} = {text}");
    }
}

#[test]
fn a_number_is_in_the_unit_that_the_reader_saw_in_its_field() {
    for (name, text, key, items) in [
        ("capacity2", "50", Key::Capacity, "60/h,50/h,70/h"),
        ("capacity2", "1/min", Key::Capacity, "60/h,1/min,70/h"),
        ("capacity2", "47,5", Key::Capacity, "60/h,47.5/h,70/h"),
        ("processing_time1", "7", Key::ProcessingTime, "7min,12min,9min"),
        ("processing_time1", "0,2 h", Key::ProcessingTime, "0.2h,12min,9min"),
        ("uptime3", "2 h", Key::Uptime, "never,never,2h"),
        ("target", "30", Key::Target, "30/h"),
        ("horizon", "5", Key::Horizon, "5"),
    ] {
        let after = Scenario::parse(&edited(PLANT, name, text)).unwrap();
        assert_eq!(after.text(key), items, "{name} = {text}");
    }
    assert_eq!(clean(&edited("", "delay", "6 min")), clean("unit=min&delay=6min"));
}

#[test]
fn what_else_an_edit_changes_is_said() {
    for (before, name, text, said) in [
        ("flux=5,4", "capacity1", "3", vec!["This also sets “Initial flux f₁” to 3."]),
        ("preset=small-gain", "horizon", "3", vec!["The figures show all times again."]),
        ("", "inflow", "2", vec!["This law now runs beside the others."]),
        ("hide=2", "laws", "mf,lf", vec!["The hidden curves are shown again."]),
        ("cells=5", "queue_model", "smooth", vec!["This also sets “Smoothing ε” to 0.1."]),
        ("", "delay", "6 min", vec!["This also sets “Unit of time” to Minutes."]),
        (PLANT, "capacity2", "30", vec!["This also sets “Target throughput z” to 27/h."]),
        ("preset=small-gain", "kappa", "0.6", vec![]),
        ("", "capacity1", "7", vec![]),
    ] {
        let review = review(&clean(before), &edited(before, name, text), name);
        assert!(review.fault.is_none(), "{before}: {:?}", review.fault);
        assert_eq!(review.effects, said, "{before}: {name} = {text}");
    }
}

#[test]
fn a_mistake_is_named_in_the_labels_of_the_screen() {
    for (before, name, text, words) in [
        ("", "capacity2", "0", &["Capacity", "above 0"][..]),
        ("", "capacity2", "", &["Capacity"]),
        ("", "capacity2", "1;2", &["Capacity"]),
        ("capacity=6", "capacity1", "1,2,3", &["Capacity"]),
        ("", "eta_queue", "-1", &["Queue weight decay"]),
        ("", "flux1", "9", &["Initial flux", "apacity"]),
        (PLANT, "processing_time2", "none", &["Processing time"]),
    ] {
        let fault = review(&clean(before), &edited(before, name, text), name).fault.expect(text);
        assert_mentions(&fault.labelled, words);
        for link_talk in [" = ", "comma", "eta_queue", "processing_time"] {
            assert!(!fault.labelled.contains(link_talk), "{}", fault.labelled);
        }
    }
}

#[test]
fn an_assignment_lets_only_its_open_keys_and_the_view_change() {
    let set = clean(
        "laws=lf,pull&law.pull=out+k*(cap-wip)&param.k=1&param.cap=3&open=capacity2,param.k&goals=holds",
    );
    let is_taken = |after: &str| review(&set, after, "").fault.is_none();
    for (name, text) in
        [("capacity2", "3"), ("param.k", "2"), ("zoom", "0,3"), ("figures", "wip"), ("theme", "dark")]
    {
        assert!(is_taken(&edited(&set, name, text)), "{name}");
    }
    for (name, text) in [
        ("capacity1", "7"),
        ("capacity", "6,4,4"),
        ("param.cap", "4"),
        ("param.new", "4"),
        ("law.pull", "0"),
        ("kappa", "0.3"),
        ("horizon", "1"),
        ("open", "none"),
        ("goals", "1"),
        ("show", "answers"),
        ("title", "Mine"),
        ("preset", "start"),
    ] {
        let fault = review(&set, &edited(&set, name, text), name).fault.expect(name);
        assert_mentions(&fault.labelled, &["This assignment does not let you change"]);
    }
    assert!(!is_taken("format=1"));
}

#[test]
fn a_draft_keeps_its_mistakes() {
    let again = Draft::read(&edited("kapa=1&cfl=2", "inflow", "a&b=#1)")).unwrap();
    assert_eq!([Key::Cfl, Key::Inflow, Key::Cells].map(|key| again.get(key)), ["2", "a&b=#1)", "50"]);
    assert_eq!(Scenario::from_draft(&again).unwrap_err().key(), Some("kapa"));
}
