//! Goals in words, and the marking of one hand-in.

use steadyline_checks::support::{assert_mentions, keys};
use steadyline_study::{Marking, Task};
use steadyline_words::{GoalLine, Marked};

use crate::said::{assert_lacks, brief, full, verdicts};

const ASSIGNMENT: &str = "preset=start&laws=mf,custom&inflow=0.5*f2&open=inflow\
                          &goals=holds;holds*(delivered>=0.98*mf.delivered)";
const SOLUTION: &str = "inflow=if(q2>0,0.55,0.778)*f2";

fn goals(text: &str) -> Vec<(bool, String)> {
    let all = verdicts(text).goals.unwrap().into_iter();
    let line = |line: &GoalLine| format!("{} | {}", line.text, line.present);
    all.map(|goal| (goal.met, goal.lines.iter().map(line).collect::<Vec<_>>().join("\n"))).collect()
}

fn mark(assignment: &str, hand_in: &str, overrides: &str) -> Marked {
    Marked::from(&Marking::new(&keys(assignment), hand_in, overrides).and_then(Task::complete).unwrap())
}

#[test]
fn a_goal_is_said_in_plain_words_with_its_present_value() {
    let second = "Hold the bound. | Now it holds.\n\
                  Product delivered: at least 18.05. That is 98 % of what MF reaches. | Now 10.";
    assert_eq!(goals(ASSIGNMENT), [(true, "Hold the bound. | Now it holds.".into()), (false, second.into())]);
    let plant =
        "unit=min&capacity=60/h,45/h&processing_time=6,12&target=40/h&horizon=8h&laws=lf&names=Saw,Drill";
    for (goal, met, said) in [
        ("throughput>=39/h", true, "Throughput: at least 39/h. | Now 40/h."),
        ("40.0001/h<=throughput", false, "Throughput: at least 40.0001/h. | Now 40/h."),
        ("lead_time<15", false, "Lead time: below 15 min. | Now 18 min."),
        ("capacity1+capacity2<=110/h", true, "(Drill): at most 110/h. | Now 105/h."),
        ("peak<2", false, "This run has none."),
    ] {
        let [(is_met, text)] = &goals(&format!("{plant}&goals={goal}"))[..] else {
            panic!("one goal is expected")
        };
        assert_mentions(text, &[said]);
        assert_eq!(*is_met, met, "{goal}");
    }
    assert!(verdicts("").goals.is_none());
}

#[test]
fn each_goal_of_the_exercise_asks_for_more() {
    for (inflow, count) in [("0.7*f2", 0), ("0.576*f2", 1), ("if(q2>0,0.5,0.7)f2", 2), (&SOLUTION[7..], 3)] {
        let met: Vec<bool> =
            goals(&format!("preset=exercise&inflow={inflow}")).iter().map(|goal| goal.0).collect();
        assert_eq!(met, [count > 0, count > 1, count > 2], "{inflow}");
    }
}

#[test]
fn an_assignment_gives_no_hint_unless_it_shows_answers() {
    let text = "laws=mf&kappa=0.9&open=kappa&goals=holds";
    let (hints, said) = (["κ*", "Feeding less"], |text: &str| brief(text) + &full(text));
    assert_lacks(said(text), &hints);
    assert_mentions(said(&format!("{text}&show=verdicts,answers")), &hints);
}

#[test]
fn a_hand_in_is_marked_on_the_plant_of_the_assignment() {
    let solved = ASSIGNMENT.replace("inflow=0.5*f2", SOLUTION);
    let (honest, cheated) =
        (mark(ASSIGNMENT, &solved, ""), mark(ASSIGNMENT, &format!("{solved}&queue=0"), ""));
    assert_eq!((honest.met, &honest.goals, honest.changed.len()), (2, &vec![true, true], 0));
    assert_eq!((cheated.changed, cheated.link), (vec!["queue".to_string()], honest.link));
    assert_eq!(cheated.results[2].value, honest.results[2].value);
    assert_eq!(mark(ASSIGNMENT, ASSIGNMENT, "").goals, [true, false]);
}

#[test]
fn a_bad_hand_in_has_its_reason_and_the_same_columns() {
    let assignment = "laws=custom&inflow=1&cfl=0.9&open=inflow,cells&goals=cells>1";
    for (hand_in, reason) in [
        ("https://example.org/", "no scenario"),
        ("inflow=1+", "inflow"),
        ("inflow=sqrt(1-t)", "t = 1.00"),
        ("inflow=1&cells=9000", "times as long as the assignment"),
    ] {
        let marked = mark(assignment, hand_in, "");
        assert_mentions(marked.problem.unwrap(), &[reason]);
        assert_eq!(
            (marked.met, marked.goals, marked.open.len(), marked.results.len()),
            (0, vec![false], 2, 7)
        );
    }
    assert!(Marking::new(&keys("goals=holds"), "kappa=1", "").is_err());
    assert!(Marking::new(&keys(assignment), "inflow=1", "sead=9").is_err());
}

#[test]
fn a_random_assignment_is_marked_on_means_and_on_the_lecturer_s_seed() {
    let text = "preset=lean-line&histories=16&inflow=out+12.42-wip";
    let throughput = |overrides| mark(text, text, overrides).results[3].value.unwrap();
    assert_eq!(throughput(""), crate::said::study(text).tracks[0].means().throughput.mean);
    assert_ne!(throughput(""), throughput("seed=99"));
}
