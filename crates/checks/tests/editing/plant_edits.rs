//! Edits of the plant's shape.

use fastrand::Rng;
use steadyline_editing::plant::PlantEdit::{self, *};
use steadyline_editing::plant::apply;
use steadyline_scenario::{Draft, Key, PRESETS};

use crate::support::{PLANT, assert_mentions, keys};
use steadyline_checks::random;

#[track_caller]
fn assert_edits(cases: &[(&str, PlantEdit, &str)]) {
    for (before, edit, after) in cases {
        assert_eq!(
            apply(&keys(before), *edit).map(|(made, _)| made.to_string()),
            Ok(keys(after).to_string()),
            "{before}"
        );
    }
}

const REWORK: &str = "capacity=6,5,4&routes=1-2,2-3,3-2:0.25";
const BRANCHES: &str = "capacity=8,3,4,6&routes=1-2,1-3,2-4,3-4&queue=0";

#[test]
fn a_new_processor_is_like_its_neighbour_with_an_empty_queue() {
    assert_edits(&[
        ("", AddAfter(1), "capacity=6,4,4"),
        ("", AddAfter(0), "capacity=6,6,4&queue=0,0,1"),
        ("", AddBeside(1), "capacity=6,4,4&routes=1-2,1-3"),
        (
            "speed=1,2&eta=1&queue=1,2&flux=x,full",
            AddAfter(1),
            "capacity=6,4,4&speed=1,2,2&eta=1&queue=1,2,0&flux=x,full,full",
        ),
        ("queue=2", AddAfter(1), "capacity=6,4,4&queue=2,2,0"),
        ("capacity=6", AddAfter(0), "capacity=6,6&queue=0"),
        (REWORK, AddAfter(2), "capacity=6,5,4,4&routes=1-2,2-3,3-4,4-2:0.25"),
        (BRANCHES, AddBeside(1), "capacity=8,3,3,4,6&routes=1-2:0.25,1-3:0.25,1-4,2-5,3-5,4-5&queue=0"),
    ]);
}

#[test]
fn every_key_that_counts_processors_follows() {
    assert_edits(&[
        (
            "queue=0&inflow=0.5*f2-q1*1e2&breakdowns=1:1:2,2:3:4&vary=speed2:1,2&map_x=eta2:1,2&controls=capacity2,kappa",
            AddAfter(0),
            "capacity=6,6,4&queue=0&inflow=0.5*f3-q1*1e2&breakdowns=1:1:2,3:3:4&vary=speed3:1,2&map_x=eta3:1,2\
             &controls=capacity3,kappa",
        ),
        ("speed=1,2&queue=3,1&breakdowns=2:1:2", Remove(1), "capacity=6&queue=3"),
        ("breakdowns=2:1:2&inflow=f2", Remove(0), "capacity=4&queue=1&breakdowns=1:1:2&inflow=f1"),
        ("vary=speed2:1,2&map_x=eta2&map_y=queue1", Remove(1), "capacity=6&map_y=queue1"),
        (
            "queue=0&laws=mine&law.mine=mu2*up2-k2&param.k2=1&vary=breakdowns:none|2:1:2",
            AddAfter(0),
            "capacity=6,6,4&queue=0&laws=mine&law.mine=mu3*up3-k2&param.k2=1&vary=breakdowns:none|3:1:2",
        ),
        ("queue_model=smooth&speed=0.1,1", Remove(1), "capacity=6&queue_model=smooth&speed=0.1&epsilon=0.1"),
    ]);
}

#[test]
fn routes_share_what_a_processor_gives() {
    let route = |from, to, share| SetRoute { from, to, share };
    assert_edits(&[
        (BRANCHES, Remove(2), "capacity=8,3,6&queue=0"),
        (REWORK, Remove(2), "capacity=6,5&routes=1-2,2-2:0.25"),
        (BRANCHES, route(0, 1, Some(0.4)), "capacity=8,3,4,6&routes=1-2:0.4,1-3,2-4,3-4&queue=0"),
        (BRANCHES, route(0, 3, None), "capacity=8,3,4,6&routes=1-2,1-3,1-4,2-4,3-4&queue=0"),
        ("", route(1, 1, None), "routes=1-2,2-2:0.2"),
        ("eta=8", route(1, 1, None), "eta=8&routes=1-2,2-2:0.1"),
        ("", route(0, 1, Some(0.9)), "routes=1-2:0.9"),
        (REWORK, RemoveRoute { from: 2, to: 1 }, "capacity=6,5,4"),
        ("", BreakDown { processor: 1, at: 2.34 }, "breakdowns=2:2.34:3.34"),
        ("breakdowns=1:1:2,2:1:2", Repair(0), "breakdowns=2:1:2"),
    ]);
}

#[test]
fn an_impossible_edit_says_why() {
    for (text, edit, reason) in [
        ("", AddBeside(0), "feeds processor 1 alone"),
        ("capacity=6", Remove(0), "at least one processor"),
        (BRANCHES, Remove(0), "one processor to feed"),
        ("inflow=0.5*f2", Remove(1), "reads f2"),
        ("", AddAfter(2), "no processor 3"),
        ("", SetRoute { from: 1, to: 0, share: None }, "lead into processor 1"),
        ("", SetRoute { from: 0, to: 1, share: None }, "already"),
        ("", SetRoute { from: 0, to: 1, share: Some(2.0) }, "at most 1"),
        (REWORK, SetRoute { from: 2, to: 1, share: Some(0.9) }, "the loop"),
        ("", RemoveRoute { from: 0, to: 1 }, "would reach processor 2"),
        (BRANCHES, RemoveRoute { from: 0, to: 1 }, "would reach processor 2"),
        ("", RemoveRoute { from: 1, to: 1 }, "no such route"),
        ("", BreakDown { processor: 0, at: 30.0 }, "earlier time"),
        ("breakdowns=2:1:2", BreakDown { processor: 1, at: 1.0 }, "down at that time already"),
        ("breakdowns=2:1:2", Repair(0), "no breakdown"),
        ("laws=mine&law.mine=mu2*up1", Remove(1), "reads mu2"),
    ] {
        assert_mentions(apply(&keys(text), edit).unwrap_err().say(), &[reason]);
    }
}

#[test]
fn adding_and_removing_gives_every_preset_back() {
    for preset in &PRESETS {
        let before = keys(&format!("preset={}", preset.name));
        let last = before.values().processors() - 1;
        for add in [AddAfter(last), AddBeside(last)].into_iter().filter(|add| *add != AddBeside(0)) {
            let added = apply(&before, add).unwrap().0;
            assert_eq!(apply(&added, Remove(last + 1)).unwrap().0.to_string(), before.to_string());
        }
    }
}

#[test]
fn any_edit_leaves_a_valid_plant_or_gives_a_reason() {
    let (mut rng, mut made, mut refused) = (Rng::with_seed(70), 0, 0);
    for _ in 0..300 {
        let mut scenario = keys(&random::any_plant(&mut rng, 50).text());
        for _ in 0..10 {
            let m = scenario.values().processors();
            let (from, to, share) = (rng.usize(..m), rng.usize(..m), rng.bool().then(|| rng.f64()));
            let edits = [
                AddAfter(to),
                AddBeside(to),
                Remove(to),
                SetRoute { from, to, share },
                RemoveRoute { from, to },
            ];
            let edit = edits[rng.usize(..edits.len())];
            match apply(&scenario, edit) {
                Ok((edited, _)) => {
                    let more =
                        i32::from(matches!(edit, AddAfter(_) | AddBeside(_))) - i32::from(edit == Remove(to));
                    assert_eq!(edited.values().processors() as i32, m as i32 + more);
                    assert!(keys(&edited.to_string()) == edited, "{scenario}: {edit:?}");
                    (scenario, made) = (edited, made + 1);
                }
                Err(refusal) => {
                    let reason = refusal.say();
                    // Adding fails only where a loop would hold product too long.
                    let adds = matches!(edit, AddAfter(_) | AddBeside(1..));
                    assert!(
                        reason.ends_with('.') && (!adds || reason.contains("η")),
                        "{scenario}: {edit:?}: {reason}"
                    );
                    refused += 1;
                }
            }
        }
    }
    assert!(made > 1500 && refused > 300, "{made}, {refused}");
}

#[test]
fn names_times_and_their_units_stay_with_their_processors() {
    let plant = keys(&format!("{PLANT}&uptime=never,never,2h&breakdowns=3:1h:90min"));
    let texts = |edit| {
        let made = apply(&plant, edit).unwrap().0;
        [Key::Names, Key::Capacity, Key::ProcessingTime, Key::Uptime, Key::Breakdowns]
            .map(|key| made.text(key))
    };
    assert_eq!(texts(Remove(1)), ["Saw,Paint", "60/h,70/h", "6min,9min", "never,2h", "2:1h:90min"]);
    let added = [
        "Saw,,Mill,Paint",
        "60/h,60/h,45/h,70/h",
        "6min,6min,12min,9min",
        "never,never,never,2h",
        "4:1h:90min",
    ];
    assert_eq!(texts(AddAfter(0)), added);
}

#[test]
fn shares_that_are_typed_one_after_another_stay_as_typed() {
    let type_all = |start: &str, typed: [(usize, f64); 3]| {
        let end = typed.iter().fold(keys(start), |plant, &(to, share)| {
            apply(&plant, SetRoute { from: 0, to, share: Some(share) }).unwrap().0
        });
        end.setups()[0].routes().all().map(|(link, _)| (100.0 * link.share).round()).collect::<Vec<_>>()
    };
    let [equal, given] =
        ["1-2,1-3,1-4", "1-2:0.6,1-3:0.3,1-4:0.1"].map(|routes| format!("capacity=6,4,4,4&routes={routes}"));
    assert_eq!(type_all(&equal, [(1, 0.2), (2, 0.3), (3, 0.5)]), [20.0, 30.0, 50.0]);
    assert_eq!(type_all(&equal, [(3, 0.5), (1, 0.2), (2, 0.3)]), [20.0, 30.0, 50.0]);
    assert_eq!(type_all(&given, [(1, 0.2), (2, 0.3), (3, 0.5)]), [20.0, 30.0, 50.0]);
}

#[test]
fn what_a_tool_does_besides_is_said() {
    const LOOPED: &str = "capacity=6,4,4,4&routes=1-2,1-3,2-4,3-4,4-2:0.25";
    let share = |from, to, share| SetRoute { from, to, share: Some(share) };
    for (text, edit, said) in [
        (LOOPED, share(0, 2, 1.0), "The route from processor 1 to processor 2 is removed."),
        (LOOPED, share(0, 2, 0.25), "Processor 1 now sends 75 % to processor 2."),
        (LOOPED, share(3, 1, 0.4), "Processor 4 now sends 60 % out of the plant."),
        ("breakdowns=2:1:2", Remove(1), "Processor 2 is removed. Its breakdowns went with it."),
        ("vary=speed2:1,2", Remove(1), "Processor 2 is removed. This also sets “Vary” to none."),
        (PLANT, Remove(1), "Mill is removed."),
    ] {
        let (made, effects) = apply(&keys(text), edit).unwrap();
        let [before, after] = [text, &made.to_string()].map(|link| Draft::read(link).unwrap());
        assert_eq!(
            effects.iter().map(|effect| effect.say(&before, &after)).collect::<Vec<_>>().join(" "),
            said
        );
    }
}
