//! Samples that a separate program computed.

use serde_json::Value;

use steadyline_checks::support::{near, numbers, run};

#[test]
fn the_cases_of_the_paper_s_scheme_agree() {
    assert_agree(include_str!("../../../../tests/data/cases.json"), 22);
}

#[test]
fn the_cases_of_the_guarded_law_agree() {
    assert_agree(include_str!("../../../../tests/data/cases-guarded.json"), 7);
}

#[test]
fn the_cases_of_plants_agree() {
    assert_agree(include_str!("../../../../tests/data/cases-plant.json"), 14);
}

fn assert_agree(json: &str, count: usize) {
    let cases: Vec<Value> = serde_json::from_str(json).unwrap();
    assert_eq!(cases.len(), count);
    for case in cases {
        let (name, run) = (&case["name"], run(case["scenario"].as_str().unwrap()));
        let series = &run.series;
        assert_eq!(case["steps"], run.setup().steps(), "{name}");
        assert!(near(run.setup().nu(), case["nu"].as_f64().unwrap(), 1e-10), "{name}");
        assert!(near(run.kappa(), case["kappa"].as_f64().unwrap(), 1e-12), "{name}");
        assert_eq!(case["queues"].as_array().unwrap().len(), series.queues.len());
        let mut columns = vec![
            (&series.u, &case["u"]),
            (&series.outflow, &case["outflow"]),
            (&series.residual, &case["residual"]),
        ];
        columns.extend(series.queues.iter().zip(case["queues"].as_array().unwrap()));
        for (i, k) in numbers(&case["k"]).into_iter().map(|k| k as usize).enumerate() {
            assert!(near(series.v[k], numbers(&case["V"])[i], 1e-8), "{name}: V[{k}]");
            for (column, (got, wanted)) in columns.iter().enumerate() {
                assert!((got[k] - numbers(wanted)[i]).abs() <= 1e-6, "{name}: column {column}, sample {k}");
            }
        }
    }
}
