//! Both transport paths against the oracle.

use fastrand::Rng;
use steadyline::Run;

use crate::support::parse;
use crate::{oracle, random};

fn compare(text: &str) -> Vec<Run> {
    let scenario = parse(text);
    let (runs, expected) = (scenario.simulate().unwrap(), oracle::simulate(&scenario));
    assert_eq!(runs.len(), expected.len());
    for (run, expected) in runs.iter().zip(&expected) {
        oracle::assert_agrees(run, expected, text);
    }
    runs
}

#[test]
fn random_scenarios_agree() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        compare(&random::scenario(&mut rng, 300).text());
    }
}

#[test]
fn long_random_scenarios_agree() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..60 {
        assert!(compare(&random::scenario(&mut rng, 2400).text())[0].setup().steps() > 1024);
    }
}

#[test]
fn every_small_grid_agrees() {
    for cells in 1..=33 {
        for cfl in [1.0, 0.9, 0.5, 0.3] {
            compare(&format!("cells={cells}&cfl={cfl}&horizon=3&flux=4-2*sin(4*pi*x),abs(sin(9*x))"));
        }
    }
}

#[test]
fn deep_decay_agrees() {
    for transport in ["cfl=1", "cfl=0.95", "cfl=0.45", "speed=1,2", "speed=2,1.7&cfl=0.9"] {
        for rest in ["kappa=0.01", "kappa=0.01&zeta=0.6", "eta=9&queue_model=conservative", "kappa=1e-9"] {
            let text = format!("cells=21&horizon=40&{transport}&{rest}");
            for run in compare(&text) {
                assert!(run.series.v[run.setup().steps()] < 1e-60 * run.series.v[0], "{text}");
            }
        }
    }
}

#[test]
fn each_varied_value_agrees() {
    for vary in
        ["kappa:0.3,0.9", "capacity2:3,5", "speed1:0.5,2", "queue1:0,1", "flux2:1,3", "eta:1,2", "cells:3,9"]
    {
        compare(&format!("horizon=4&laws=lf,mf:0.4&vary={vary}"));
    }
}
