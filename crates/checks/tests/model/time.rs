//! Times and places mean what was typed, whatever rounding makes of them.

use steadyline::Line;

use steadyline_checks::support::{parse, run};

fn steps_with_inflow(keys: &str) -> usize {
    run(&format!("laws=custom&horizon=1&{keys}")).series.u.iter().filter(|u| **u > 0.0).count()
}

#[test]
fn every_way_to_compare_with_t_counts_the_same_samples() {
    for (count, formulas) in [
        (
            71,
            &[
                "t<=0.7",
                "0.7>=t",
                "t-0.7<=0",
                "3*t<=2.1",
                "t<=0.1*7",
                "step(0.1*7-t)",
                "t^2<=0.49",
                "1/t>=1/0.7",
                "-1<t<=0.1+0.6",
            ][..],
        ),
        (
            70,
            &[
                "t<0.7",
                "t/0.1<7",
                "1-step(t-0.1*7)",
                "if(t-0.1*7>=0,0,1)",
                "max(0,0.1*7-t)>0",
                "integral(1)<0.7",
            ],
        ),
        (
            1,
            &[
                "t==0.7",
                "t*10==7",
                "t==0.1*7",
                "0.1*7<=t<=0.7",
                "abs(t-0.1*7)==0",
                "if(t-0.1*7,0,1)",
                "ago(t,0.1)==0.1*7",
            ],
        ),
        (100, &["t!=0.1*7", "ln(t)<0", "sqrt(t)>0"]),
        (31, &["step(t-0.7)>0.5", "(t>=0.1*7)==1"]),
        (99, &["sin(pi*t)>0"]),
    ] {
        for formula in formulas {
            assert_eq!(steps_with_inflow(&format!("inflow={formula}")), count, "{formula}");
        }
    }
}

#[test]
fn a_comparison_switches_in_the_step_in_which_a_breakdown_does() {
    for grid in
        ["cells=50", "cells=150", "cells=7&cfl=0.9", "length=0.3&speed=0.7", "processing_time=0.1,0.35"]
    {
        let setup = parse(grid).setups().to_vec().remove(0);
        for i in 1..100 {
            let t = f64::from(i) / 100.0;
            let before = (t / setup.tau() - 1e-6).ceil() as usize;
            assert_eq!(steps_with_inflow(&format!("{grid}&inflow=3*t<3*{t}")), before, "{t} on {grid}");
            let fed = run(&format!("laws=lf:0&horizon=1&{grid}&flux=0&queue=0&disturbance=7*step(t-{t})"));
            assert_eq!(
                fed.series.wip.iter().position(|wip| *wip > 0.0).unwrap_or(before + 1),
                before + 1,
                "{t} on {grid}"
            );
        }
    }
}

#[test]
fn a_profile_compares_with_x_at_the_centres_of_the_cells() {
    for j in 0..50 {
        let x = (f64::from(j) + 0.5) / 100.0;
        for (formula, count) in
            [(format!("x<={x}"), j + 1), (format!("3*x<3*{x}"), j), (format!("x/7=={x}/7"), 1)]
        {
            let line = Line::new(&parse(&format!("flux={formula}")).setups()[0]).unwrap();
            assert_eq!((0..50).map(|j| line.flux(0, j)).sum::<f64>(), f64::from(count), "{formula}");
        }
    }
}

#[test]
fn sample_times_have_no_rounding_noise() {
    for (grid, numerator, denominator) in [
        ("cells=50", 1, 100),
        ("cfl=0.9", 9, 1000),
        ("cells=150", 1, 300),
        ("length=0.7&speed=0.3&cfl=0.11", 77, 15_000),
    ] {
        let run = run(&format!("laws=lf&{grid}"));
        for (k, t) in (0..).zip(&run.series.t) {
            assert_eq!(*t, f64::from(k * numerator) / f64::from(denominator), "{grid}");
        }
        assert!(run.series.t.contains(&run.verdict.peak.unwrap().t));
    }
}
