//! Laws and parameters of the reader's own.

use steadyline_checks::support::{near, runs};
use steadyline_editing::{Tool, controls, edit, review};

use crate::support::{PLANT, assert_mentions, clean, using};

#[track_caller]
fn after(before: &str, tool: Tool, name: &str, text: &str) -> String {
    using(&clean(before), tool, [0, 0], name, text).unwrap().link
}

#[test]
fn every_starting_point_brings_an_empty_plant_to_its_target() {
    for plant in
        [format!("{PLANT}&horizon=20&warmup=15").replace("horizon=8&", ""), "target=3&warmup=25".into()]
    {
        let (plant, target) =
            (format!("{plant}&flux=0&queue=0&laws=lf"), if plant.contains("unit") { 40.0 } else { 3.0 });
        for at in 0..controls().starters.len() {
            let link = using(&clean(&plant), Tool::StartLaw, [at, 0], "", "").unwrap().link;
            let [_, own] = runs(&link);
            assert!(near(own.measures.throughput, target, 0.01), "{link}: {}", own.measures.throughput);
        }
    }
}

#[test]
fn a_second_law_from_one_starting_point_has_its_own_name_and_parameters() {
    let start = |link: &str| using(link, Tool::StartLaw, [1, 0], "", "").unwrap().link;
    let both = "laws=lf,mf,proportional,proportional2&law.proportional=z+kp*(z-out)&law.proportional2=z+kp2*(z-out)\
                &param.kp=0.3:0:1.5&param.kp2=0.3:0:1.5";
    assert_eq!(start(&start("format=1&zeta=0.2")), clean(&format!("{both}&zeta=0.2")));
}

#[test]
fn a_law_that_tracks_the_target_gets_one_to_track() {
    let made = using("format=1", Tool::StartLaw, [2, 0], "", "").unwrap();
    assert_eq!(made.said, ["This also sets “Target flow ζ” to 0.5."]);
}

#[test]
fn an_unknown_name_is_offered_as_a_parameter() {
    let typed = |link: &str| review(link, &edit(link, "inflow", Some("a*out+b")).unwrap(), "inflow").fault;
    let mut link = clean("");
    for name in ["a", "b"] {
        assert_eq!(typed(&link).unwrap().unknown_name.as_deref(), Some(name));
        link = after(&link, Tool::Parameter, name, "");
    }
    assert!(typed(&link).is_none());
}

const TWO: &str = "laws=lf,one,two&law.one=a*out+b&law.two=a&param.a=1:0:2&param.b=0";

#[test]
fn a_law_is_renamed_mapped_and_removed_with_all_that_names_it() {
    assert_eq!(after(TWO, Tool::RenameLaw, "law.one", "Mine"), clean(&TWO.replace("one", "mine")));
    let mapped = after(TWO, Tool::MapLaw, "law.one", "");
    assert_eq!(mapped, clean(&format!("{TWO}&figures=map,lyapunov,ratio&map_x=a:0,2&map_y=b")));
    let rest = "laws=lf,two&law.two=a&param.a=1:0:2&figures=map,lyapunov,ratio&map_x=a:0,2";
    assert_eq!(after(&mapped, Tool::Delete, "law.one", ""), clean(rest));
    assert_eq!(after("laws=one&law.one=2", Tool::Delete, "law.one", ""), clean("laws=lf"));
}

#[test]
fn a_parameter_s_range_takes_its_value_in() {
    for (text, value) in [("0 : 5", "1:0:5"), ("2..3", "2:2:3"), ("-1; 0,5", "0.5:-1:0.5"), ("0, 4", "1:0:4")]
    {
        assert_eq!(after(TWO, Tool::Range, "param.a", text), clean(&TWO.replace("1:0:2", value)), "{text}");
    }
}

#[test]
fn what_cannot_be_done_to_a_law_says_why() {
    for (tool, name, text, reason) in [
        (Tool::Delete, "param.b", "", "“Law one” reads b"),
        (Tool::RenameLaw, "law.one", "two", "taken"),
        (Tool::RenameLaw, "law.one", "my law", "cannot be a name"),
        (Tool::RenameLaw, "law.one", "mf", "mf"),
        (Tool::Range, "param.a", "3 : 1", "the lower one first"),
        (Tool::Range, "param.a", "3", "two numbers"),
    ] {
        assert_mentions(using(&clean(TWO), tool, [0, 0], name, text).unwrap_err(), &[reason]);
    }
}
