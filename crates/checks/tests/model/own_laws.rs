//! Laws with memory, orders by hand, and functions.

use std::sync::atomic::{AtomicUsize, Ordering};

use steadyline::Line;
use steadyline_analysis::{Depth, Extras, LawFunction, Plan, Recorder, Rule};
use steadyline_model::Fault;

use crate::builds::finish;
use steadyline_checks::support::{keys, near, run};

#[test]
fn memories_follow_their_definitions() {
    let series = |law: &str| run(&format!("laws=custom&zeta=0.5&horizon=4&{law}")).series;
    let lagged = series("inflow=0.5*ago(out,0.256)");
    let summed = series("inflow=if(t<1,0,0.1*integral(out))");
    let smoothed = series("inflow=smooth(out,0.3)");
    let mut level = smoothed.outflow[0];
    for k in 0..=400_usize {
        assert!(near(lagged.u[k], 0.5 * lagged.outflow[k.saturating_sub(26)], 1e-14));
        let sum = if k < 100 { 0.0 } else { 0.001 * summed.outflow[..k].iter().sum::<f64>() };
        assert!(near(summed.u[k], sum, 1e-12));
        level += (1.0 - (-0.01_f64 / 0.3).exp()) * (smoothed.outflow[k] - level);
        assert!(near(smoothed.u[k], level, 1e-12));
    }
    for steps in [0, 1, 37, 1000] {
        let u = series(&format!("inflow=1+sin(t)+0.01*ordered&delay={}", f64::from(steps) / 100.0)).u;
        for k in 0..=400_i32 {
            let under_way: f64 = (k - steps..k).map(|j| if j < 0 { 2.0 } else { u[j as usize] }).sum();
            assert!(
                near(u[k as usize], 1.0 + (f64::from(k) / 100.0).sin() + 1e-4 * under_way, 1e-12),
                "{steps}"
            );
        }
    }
}

#[test]
fn a_memory_is_no_longer_than_the_run() {
    let plan = keys("laws=custom&inflow=ago(out,1e12)+ordered*0&delay=1e9&horizon=1").plans().remove(0);
    assert_eq!(plan.remembered(), 202);
    assert_eq!(finish(plan).series.u, [4.0; 101]);
}

#[test]
fn a_formula_reads_what_the_run_records() {
    let plant = "zeta=0.3&queue=0.5,1&breakdowns=2:1:2&horizon=6";
    for law in ["lf", "mf"] {
        let (own, built_in) =
            (run(&format!("{plant}&laws=custom&inflow={law}")), run(&format!("{plant}&laws={law}")));
        assert!(own.series.u.iter().zip(&built_in.series.u).all(|(a, b)| (a - b).abs() < 1e-7), "{law}");
    }
    let series = run(&format!("{plant}&cfl=0.8&laws=custom&inflow=V/10+bound/7+wip/9")).series;
    for k in 0..series.t.len() {
        assert!(near(series.u[k], series.v[k] / 10.0 + series.bound[k] / 7.0 + series.wip[k] / 9.0, 1e-12));
    }
}

#[test]
fn orders_replay_a_line_that_was_stepped_by_hand_to_the_bit() {
    let replay =
        run("laws=hand&zeta=0.25&orders=0.07:2,0.7:7,1.1:-1&uptime=1&repair=0.2&delay=0.1&horizon=3");
    let mut line = Line::new(replay.setup()).unwrap();
    for (k, v) in replay.series.v.iter().enumerate() {
        let u =
            [(110, -1.0), (70, 7.0), (7, 2.0), (0, 1.0)].into_iter().find(|(from, _)| k >= *from).unwrap().1;
        assert_eq!(line.step(u).unwrap().v(), *v);
    }
}

#[test]
fn a_function_is_called_once_a_sample_and_can_end_its_run() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let with = |law: LawFunction| {
        let plan = Plan::own(keys("disturbance=1&horizon=5").setups().remove(0), "mine", Rule::Function(law));
        Recorder::new(plan, Extras::default(), Depth::Causes).and_then(Recorder::finish)
    };
    let own = with(LawFunction::new(|plant| {
        CALLS.fetch_add(1, Ordering::Relaxed);
        Some(0.5 * plant.plant_outflow())
    }));
    assert_eq!(own.unwrap().series.u, run("laws=lf:0.5&disturbance=1&horizon=5").series.u);
    assert_eq!(CALLS.load(Ordering::Relaxed), 501);
    let name = String::from("mine");
    let ended = with(LawFunction::new(|plant| (plant.t < 2.0).then_some(1.0)));
    assert_eq!(ended.unwrap_err(), Fault::Aborted { name: name.clone(), t: 2.0 });
    let infinite = with(LawFunction::new(|plant| Some(1.0 / (1.0 - plant.t))));
    assert_eq!(infinite.unwrap_err(), Fault::OwnLaw { name, t: 1.0, value: f64::INFINITY });
}
