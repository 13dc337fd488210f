//! Each preset about a running plant makes its point, and each assignment can be solved and failed.

use steadyline::Run;
use steadyline_checks::support::{assert_prints, keys, largest, near, parse, run, runs};
use steadyline_scenario::{Draft, Outcome};

/// For each of a scenario's runs, that run in every history.
fn histories(text: &str) -> Vec<Vec<Run>> {
    let count = if keys(text).is_random() { keys(text).setups()[0].parameters().histories } else { 1 };
    let all: Vec<_> =
        (1..=count).map(|n| parse(text).with("history", n).unwrap().simulate().unwrap()).collect();
    (0..all[0].len()).map(|i| all.iter().map(|runs| runs[i].clone()).collect()).collect()
}

fn mean(histories: &[Run], of: fn(&Run) -> f64) -> f64 {
    histories.iter().map(of).sum::<f64>() / histories.len() as f64
}

fn result(histories: &[Run], outcome: Outcome) -> f64 {
    match outcome {
        Outcome::Holds => mean(histories, |run| f64::from(run.verdict.holds)),
        Outcome::Peak => mean(histories, |run| run.verdict.peak.unwrap().ratio),
        Outcome::Delivered => mean(histories, |run| run.verdict.delivered),
        Outcome::Throughput => mean(histories, |run| run.measures.throughput),
        Outcome::Wip => mean(histories, |run| run.measures.wip),
        Outcome::LeadTime => result(histories, Outcome::Wip) / result(histories, Outcome::Throughput),
        Outcome::OrderSpread => mean(histories, |run| run.measures.order_spread),
    }
}

/// 1 or 0 for each goal.
fn goals_met(text: &str) -> String {
    let all = histories(text);
    let results = |run: usize, outcome| Some(result(&all[run], outcome));
    keys(text).goals().iter().map(|goal| if goal.is_met(&results) { '1' } else { '0' }).collect()
}

fn marks(preset: &str, answer: &str, overrides: &str) -> String {
    let (task, overrides) = (format!("preset={preset}"), Draft::read(overrides).unwrap());
    let marked = keys(&task).hand_in(&format!("{task}&{answer}"), &overrides).unwrap();
    assert_eq!(marked.changed, [""; 0]);
    goals_met(&marked.scenario.to_string())
}

#[test]
fn the_named_example_runs_steadily_below_its_bottleneck() {
    let run = run("preset=own-plant");
    assert_prints(run.measures.throughput, "32.00");
    assert_prints(60.0 * run.measures.lead_time.unwrap(), "35.0");
    assert_prints(largest(&run.measures.utilisation), "0.80");
    let scenario = keys("preset=own-plant");
    assert_eq!(scenario.names().label(scenario.setups()[0].bottleneck()), "Drill");
}

#[test]
fn the_bound_can_be_held_by_hand_but_not_by_feeding_on_or_by_feeding_nothing() {
    let met = |orders: &str| goals_met(&format!("preset=hold-the-bound{orders}"));
    assert_eq!(
        ["", "&orders=none", "&orders=0:2.2,1:2.4,2:1.7,3:1.4,4:1.1,5:0.8"].map(met),
        ["00", "10", "11"]
    );
}

#[test]
fn late_orders_swing_unless_those_under_way_are_counted() {
    let late_swing = |run: &Run| {
        let late = &run.series.wip[run.series.wip.len() / 2..];
        largest(late) - late.iter().copied().fold(f64::INFINITY, f64::min)
    };
    let [blind, counting, _] = runs("preset=late-by-hand");
    assert!(late_swing(&blind) > 8.0 && late_swing(&counting) < 0.01);
    assert_prints(blind.measures.throughput, "3.4");
    assert_prints(counting.measures.throughput, "4.0");
    let [gentle, ..] = runs::<3>("preset=late-by-hand&param.k=0.25");
    assert!(late_swing(&gentle) < 0.1);
    let met = |orders: &str| goals_met(&format!("preset=late-by-hand{orders}"));
    assert_eq!(["", "&orders=0:0,5:4", "&orders=0:0,2:3.9"].map(met), ["10", "00", "11"]);
}

#[test]
fn the_unreliable_machine_has_the_queue_of_the_closed_form() {
    let (fed, capacity, fails, mends) = (3.0, 4.0, 0.1, 1.0);
    let up = mends / (fails + mends);
    let closed_form = (1.0 - up) * capacity * fed / ((fails + mends) * (up * capacity - fed));
    let queue = mean(&histories("preset=unreliable-machine")[0], |run| run.measures.mean_queue[0]);
    assert!(near(queue, closed_form, 0.1), "{queue}");
}

#[test]
fn at_a_high_target_pull_holds_least_and_mf_most() {
    let all = histories("preset=push-or-pull&histories=30");
    let [push, pull, lf, mf] =
        [12, 13, 14, 15].map(|i| [Outcome::Throughput, Outcome::Wip].map(|own| result(&all[i], own)));
    assert!(near(pull[0], push[0], 0.02) && near(lf[0], push[0], 0.01) && mf[0] > push[0]);
    assert!(pull[1] < lf[1] && lf[1] < push[1] && push[1] < mf[1] && pull[1] < 0.85 * push[1]);
}

#[test]
fn smoothing_a_noisy_sensor_calms_the_orders_and_costs_no_throughput() {
    let [raw, smoothed] = &histories("preset=noisy-sensor&histories=20")[..] else { panic!() };
    assert!(result(smoothed, Outcome::OrderSpread) < result(raw, Outcome::OrderSpread) / 3.0);
    assert!(near(result(smoothed, Outcome::Throughput), result(raw, Outcome::Throughput), 0.01));
}

#[test]
fn holding_the_bound_and_delivering_takes_two_gains() {
    let answers = ["", "inflow=0.57*f2", "inflow=if(q2>0,0.5,0.77)*f2", "inflow=if(q2>0,0.55,0.778)*f2"];
    let expected = ["000", "100", "110", "111"];
    assert_eq!(answers.map(|answer| marks("hold-and-deliver", answer, "")), expected);
    assert_eq!(answers.map(|answer| goals_met(&format!("preset=exercise&{answer}"))), expected);
}

#[test]
fn the_budget_must_also_reach_the_station_after_the_unreliable_one() {
    let answers = ["", "capacity=4,9,5", "capacity=9,9,9", "capacity=4,7.5,6.5"];
    assert_eq!(answers.map(|answer| marks("capacity-budget", answer, "")), ["110", "110", "011", "111"]);
}

#[test]
fn only_a_pull_law_is_lean_also_on_failures_that_no_student_has_seen() {
    for overrides in ["", "seed=99"] {
        let answers = ["inflow=5.05", "inflow=out+12.42-wip"];
        assert_eq!(answers.map(|answer| marks("lean-line", answer, overrides)), ["10", "11"]);
    }
}
