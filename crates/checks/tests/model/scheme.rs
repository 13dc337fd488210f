//! What a user gets, against the oracle.

use fastrand::Rng;
use steadyline::Run;

use steadyline_checks::support::parse;
use steadyline_checks::{oracle, random};

fn compare(text: &str) -> Vec<Run> {
    let (runs, expected) = (parse(text).simulate().unwrap(), oracle::simulate(text));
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
fn random_plants_agree() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..400 {
        compare(&random::any_plant(&mut rng, 300).text());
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
fn settled_lines_agree() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..60 {
        let keys = random::scenario(&mut rng, 1).with("laws", "lf,mf").with("disturbance", 0);
        let keys = keys.with("queue_model", "clamped").with("kappa", random::between(&mut rng, 0.0, 0.99));
        let keys = keys.with("cells", rng.usize(32..80)).with("cfl", random::between(&mut rng, 0.3, 1.0));
        let tau = parse(&keys.text()).setups()[0].tau();
        compare(&keys.with("horizon", 4000.0 * tau).text());
    }
}

#[test]
fn settled_lines_agree_until_v_underflows() {
    for transport in ["cfl=0.999", "cfl=0.9&eta=39", "cfl=0.5&zeta=0.6", "speed=2,1&flux_weight=1e-6,1e6"] {
        let text = format!("cells=37&horizon=300&kappa=0.01&{transport}");
        for run in compare(&text) {
            assert_eq!(run.series.v1[run.setup().steps()], 0.0, "{text}");
        }
    }
}

/// The rounding of a settled line's scale is the one error that grows with every step.
#[test]
fn a_settled_line_does_not_drift_over_the_most_steps() {
    for cfl in [0.5, 0.51, 0.9] {
        let keys = "capacity=5&laws=lf&kappa=0.999&cells=32&length=1&eta=0.001";
        let text = format!("{keys}&cfl={cfl}&horizon={}", 62_000.0 * cfl);
        let scenario = parse(&text);
        let (run, expected) = (&scenario.simulate().unwrap()[0], &oracle::simulate(&text)[0]);
        let last = run.setup().steps();
        let error = run.series.v[last] / expected.v1[last] - 1.0;
        assert!(last > 1_900_000 && error.abs() < 1e-9, "{error:e} in {text}");
    }
}

#[test]
fn a_constant_flux_stays_exact_below_cfl_1() {
    for keys in ["laws=lf&kappa=1", "laws=custom&inflow=3.3", "laws=lf&zeta=0.825"] {
        for cfl in [0.9, 0.3] {
            let run = &compare(&format!("{keys}&cfl={cfl}&flux=3.3&queue=0"))[0];
            assert!(run.series.outflow.iter().all(|f| *f == 3.3), "{keys} at {cfl}");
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
