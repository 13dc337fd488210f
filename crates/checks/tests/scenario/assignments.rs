//! Goals, open keys, and what a hand-in may change.

use steadyline_checks::support::{assert_mentions, keys, refusal};
use steadyline_model::signal::Comparison;
use steadyline_scenario::{Dimension, Draft, HandIn, Key, Outcome, Target};

/// The judged run, the second, has a throughput of 0.75 and no lead time. The first delivers twice as much.
fn results(run: usize, outcome: Outcome) -> Option<f64> {
    match outcome {
        Outcome::Holds => Some(1.0),
        Outcome::Delivered => Some([20.0, 10.0][run]),
        Outcome::Throughput => Some(0.75),
        _ => None,
    }
}

const PLANT: &str = "unit=min&laws=mf,custom&param.k=3&goals=";

#[test]
fn a_goal_is_met_where_it_is_not_0_and_all_that_it_reads_exists() {
    for (goal, is_met) in [
        ("holds", true),
        ("holds*(delivered>=0.5*mf.delivered)", true),
        ("delivered>0,5*mf.delivered", false),
        ("custom.delivered==10", true),
        ("throughput>=45/h", true),
        ("throughput>45/h", false),
        ("capacity1+mu2==10", true),
        ("k+param.k+horizon+queue2==37", true),
        ("0.77<kappa<0.78", true),
        ("min(k;3,5)==3", true),
        ("-2", true),
        ("leadTime<1e12", false),
        ("if(holds,1,lead_time)", false),
        ("sqrt(-1)", false),
        ("queue>=0", false),
    ] {
        assert_eq!(keys(&format!("{PLANT}{goal}")).goals()[0].is_met(&results), is_met, "{goal}");
    }
}

#[test]
fn a_goal_falls_into_clauses_that_can_be_said() {
    let goals =
        keys(&format!("{PLANT}holds*(delivered>=0.98*mf.delivered);1<capacity1+capacity2<=10/h")).goals();
    let [holds, delivers] = &goals[0].clauses()[..] else { panic!() };
    assert_eq!((holds.left.result(), &holds.test), (Some((1.0, 1, Outcome::Holds)), &None));
    let (comparison, right) = delivers.test.as_ref().unwrap();
    assert_eq!((*comparison, right.result()), (Comparison::AtLeast, Some((0.98, 0, Outcome::Delivered))));
    let [_, budget] = &goals[1].clauses()[..] else { panic!() };
    assert_eq!(
        (budget.left.echo(), budget.left.value(&results)),
        ("capacity1 + capacity2".into(), Some(10.0))
    );
    assert_eq!(budget.left.dimension(), Dimension::Rate);
}

#[test]
fn a_goal_cannot_read_what_no_run_has() {
    for (goal, words) in [
        ("lf.wip", "no such law"),
        ("t>1", "“t” is unknown"),
        ("capacity3", "unknown"),
        ("noise(1)", "unknown"),
    ] {
        assert_mentions(refusal(&format!("{PLANT}holds;{goal}")), &["goals", words]);
    }
}

#[test]
fn the_exercise_has_goals_but_locks_nothing() {
    let exercise = keys("preset=exercise");
    assert!(exercise.goals().len() == 3 && !exercise.is_assignment() && exercise.view().shows_answers());
    for rest in ["laws=custom", "laws=lf,mf", "vary=kappa:1,2"] {
        let changed = keys(&format!("preset=exercise&{rest}"));
        assert_eq!(
            (changed.goals().len(), changed.to_string()),
            (0, format!("format=1&preset=exercise&{rest}"))
        );
    }
}

const TASK: &str =
    "preset=start&laws=mf,pull&law.pull=k*out&param.k=0.5:0:1&open=param.k,capacity2,inflow&goals=holds";

#[test]
fn an_assignment_opens_what_it_lists_and_hides_the_answers() {
    let task = keys(TASK);
    let is_open = |name| task.is_open(Target::find(name).unwrap());
    assert!(["param.k", "capacity2", "inflow", "zoom"].into_iter().all(is_open));
    assert!(
        !["capacity", "capacity1", "law.pull", "goals", "open", "show", "title"].into_iter().any(is_open)
    );
    assert!(!task.view().shows_answers() && task.view().show.contains(&"verdicts"));
    assert!(task.with("show", "answers").unwrap().view().shows_answers());
}

fn hand_in(changes: &[(&str, &str)], overrides: &str) -> HandIn {
    let mut draft = Draft::read(TASK).unwrap();
    changes.iter().for_each(|(key, text)| draft.set(Key::find(key).unwrap(), text));
    keys(TASK).hand_in(&draft.to_link(), &Draft::read(overrides).unwrap()).unwrap()
}

#[test]
fn a_hand_in_gives_its_open_values_and_nothing_else() {
    let marked =
        hand_in(&[("param.k", "0.7:0:9"), ("capacity", "9,5"), ("horizon", "2"), ("zoom", "0,1")], "seed=99");
    let expected = TASK.replace("0.5:0:1", "0.7:0:9") + "&capacity=6,5&seed=99";
    assert_eq!(marked.scenario, keys(&expected));
    assert_eq!(marked.open_values, ["0.7", "5", "0"]);
    assert_eq!(marked.changed, ["capacity", "horizon"]);
}

#[test]
fn changed_names_each_locked_key_that_means_something_else() {
    for (changes, changed) in [
        (
            &[
                ("capacity", "6.0,3"),
                ("queue", "0,1"),
                ("law.pull", "K out"),
                ("title", "Mine"),
                ("lang", "de"),
            ][..],
            &[][..],
        ),
        (&[("goals", "1"), ("open", "queue"), ("queue", "0")], &["queue", "open", "goals"]),
        (&[("cfl", "7"), ("law.pull", "mf"), ("param.extra", "1")], &["cfl", "law.pull", "param.extra"]),
        (&[("capacity", "6,4,4")], &["capacity"]),
        (&[("preset", "steady-state")], &["zeta"]),
    ] {
        assert_eq!(hand_in(changes, "seed=99").changed, changed, "{changes:?}");
    }
}

#[test]
fn a_bad_hand_in_is_refused_with_its_reason() {
    let problem = |task: &str, text: &str| {
        steadyline_words::error(&keys(task).hand_in(text, &Draft::default()).unwrap_err())
    };
    assert_mentions(problem(TASK, "inflow=1+"), &["inflow = 1+"]);
    assert_mentions(problem(TASK, "capacity=6"), &["no processor 2"]);
    assert_mentions(problem(TASK, "see attachment"), &["unknown key"]);
    assert_mentions(problem("preset=exercise", "inflow=1"), &["no assignment"]);
}
