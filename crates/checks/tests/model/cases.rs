//! Samples that a separate program computed.

use serde_json::Value;
use steadyline::Measures;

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

#[test]
fn the_cases_of_running_plants_agree() {
    assert_agree(include_str!("../../../../tests/data/cases-running.json"), 14);
}

#[test]
fn the_cases_of_laws_of_one_s_own_agree() {
    assert_agree(include_str!("../../../../tests/data/cases-laws.json"), 10);
}

fn assert_measures_agree(got: &Measures, wanted: &Value, name: &Value) {
    for (key, got) in [
        ("throughput", &[got.throughput][..]),
        ("wip", &[got.wip]),
        ("leadTime", got.lead_time.as_slice()),
        ("orderSpread", &[got.order_spread]),
        ("utilisation", &got.utilisation),
        ("downtime", &got.downtime),
        ("meanQueue", &got.mean_queue),
    ] {
        let wanted =
            if wanted[key].is_array() { numbers(&wanted[key]) } else { Vec::from_iter(wanted[key].as_f64()) };
        assert_eq!(got.len(), wanted.len(), "{name}: {key}");
        assert!(got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() <= 1e-6), "{name}: {key}");
    }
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
        let is_running = case.get("measures").is_some();
        if is_running {
            assert!(near(run.setup().tau(), case["tau"].as_f64().unwrap(), 1e-11), "{name}");
            assert_measures_agree(&run.measures, &case["measures"], name);
            columns.push((&series.wip, &case["wip"]));
        }
        columns.extend(series.queues.iter().zip(case["queues"].as_array().unwrap()));
        for (i, k) in numbers(&case["k"]).into_iter().map(|k| k as usize).enumerate() {
            let (v, slack) = (numbers(&case["V"])[i], if is_running { 1e-12 } else { 0.0 });
            assert!((series.v[k] - v).abs() <= 1e-8 * v + slack, "{name}: V[{k}]");
            for (column, (got, wanted)) in columns.iter().enumerate() {
                assert!((got[k] - numbers(wanted)[i]).abs() <= 1e-6, "{name}: column {column}, sample {k}");
            }
        }
    }
}
