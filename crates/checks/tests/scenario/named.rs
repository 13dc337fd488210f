//! Laws and parameters with names of their own.

use steadyline_analysis::LawFunction;
use steadyline_checks::support::{keys, parse, run, runs};
use steadyline_scenario::{Draft, Key, Scenario, ScenarioMap};

use crate::round_trip::assert_reads_back;

const PULL: &str = "laws=lf,pull&law.pull=out+k*(cap-wip)&param.cap=12:4:24&param.k=1";

#[test]
fn a_named_law_acts_as_the_custom_one_with_its_parameters_put_in() {
    let [_, pull] = runs(PULL);
    assert!(pull.series == run("laws=custom&inflow=out+1*(12-wip)").series);
    let [own, lf] = runs("laws=own,lf:0.4&law.own=k*out&param.k=0.4");
    assert!(own.series == lf.series);
    assert_eq!(
        keys(PULL).cases().iter().map(|case| case.law_name().to_owned()).collect::<Vec<_>>(),
        ["lf", "pull"]
    );
}

#[test]
fn a_parameter_stands_in_every_formula() {
    let with = |a: &str| {
        run(&format!("laws=custom&flux={a}*x,1&inflow={a}+t&disturbance={a}*t&param.a=2&T=2")).series
    };
    assert!(with("a") == with("2"));
}

#[test]
fn named_keys_have_one_order_in_a_link() {
    assert_eq!(
        parse("param.k=1&param.cap=12:4:24&law.pull=out+k(cap-wip)&laws=lf,pull").to_string(),
        format!("format=1&{PULL}")
    );
    assert_reads_back(&parse(&format!("{PULL}&controls=param.k,law.pull")));
}

#[test]
fn vary_and_the_map_move_a_parameter_and_keep_its_range() {
    let varied = keys(&format!("{PULL}&vary=cap:6,30"));
    assert_eq!(varied.plans()[3], keys(&PULL.replace("=12:", "=30:")).plans()[1]);
    let map = ScenarioMap::new(&keys(&format!("{PULL}&map_x=cap&map_y=k:0,2&map_size=3"))).unwrap();
    let cell = map.axes.scenario(1, 2).unwrap();
    assert_eq!(["cap", "k"].map(|name| cell.text(Key::parameter(name).unwrap())), ["14:4:24", "2"]);
    // A parameter wins over another key's alias.
    assert_eq!(keys("param.n=1&disturbance=n&vary=n:1,2").text(Key::Vary), "n:1,2");
    assert_eq!(keys("vary=n:1,2").text(Key::Vary), "cells:1,2");
}

#[test]
fn a_presets_law_or_parameter_can_be_taken_out() {
    let mut draft = Draft::read("preset=noisy-sensor&laws=raw").unwrap();
    for key in [Key::law("smoothed"), Key::parameter("lag")] {
        draft.delete(key.unwrap());
    }
    let link = Scenario::from_draft(&draft).unwrap().to_string();
    assert_eq!(link, "format=1&preset=noisy-sensor&laws=raw&law.smoothed=none&param.lag=none");
    assert!(!keys(&link).values().has(Key::parameter("lag").unwrap()));
    assert_reads_back(&parse(&link));
}

#[test]
fn laws_can_name_a_function_of_the_caller() {
    let mut draft = Draft::read("laws=lf,mine&vary=breakdowns:none|2:1:2").unwrap();
    assert!(draft.supply_law("out", LawFunction::new(|_| None)).is_err());
    draft.supply_law("mine", LawFunction::new(|_| Some(1.0))).unwrap();
    let supplied: Vec<_> =
        Scenario::from_draft(&draft).unwrap().cases().iter().map(|case| case.plan.calls_function()).collect();
    assert_eq!(supplied, [false, true, false, true]);
}
