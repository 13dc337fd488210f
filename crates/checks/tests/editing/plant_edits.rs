//! Edits of the plant's shape.

use fastrand::Rng;
use steadyline_editing::plant_edit::PlantEdit::{self, *};
use steadyline_editing::plant_edit::apply;
use steadyline_scenario::PRESETS;

use steadyline_checks::random;
use steadyline_checks::support::{assert_mentions, keys};

#[track_caller]
fn assert_edits(cases: &[(&str, PlantEdit, &str)]) {
    for (before, edit, after) in cases {
        assert_eq!(
            apply(&keys(before), *edit).map(|made| made.to_string()),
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
        ("", SetRoute { from: 1, to: 0, share: None }, "leads into processor 1"),
        ("", SetRoute { from: 0, to: 1, share: None }, "already"),
        ("", SetRoute { from: 0, to: 1, share: Some(2.0) }, "at most 1"),
        (REWORK, SetRoute { from: 2, to: 1, share: Some(0.9) }, "Lower eta or the loop's share"),
        ("", RemoveRoute { from: 0, to: 1 }, "would reach processor 2"),
        (BRANCHES, RemoveRoute { from: 0, to: 1 }, "would reach processor 2"),
        ("", RemoveRoute { from: 1, to: 1 }, "no route from 2 to 2"),
        ("", BreakDown { processor: 0, at: 30.0 }, "earlier time"),
    ] {
        assert_mentions(apply(&keys(text), edit).unwrap_err(), &[reason]);
    }
}

#[test]
fn adding_and_removing_gives_every_preset_back() {
    for preset in &PRESETS {
        let before = keys(&format!("preset={}", preset.name));
        let last = before.values().processors() - 1;
        for add in [AddAfter(last), AddBeside(last)] {
            let added = apply(&before, add).unwrap();
            assert_eq!(apply(&added, Remove(last + 1)).unwrap().to_string(), before.to_string());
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
                Ok(edited) => {
                    let more =
                        i32::from(matches!(edit, AddAfter(_) | AddBeside(_))) - i32::from(edit == Remove(to));
                    assert_eq!(edited.values().processors() as i32, m as i32 + more);
                    assert!(keys(&edited.to_string()) == edited, "{scenario}: {edit:?}");
                    (scenario, made) = (edited, made + 1);
                }
                Err(reason) => {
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
