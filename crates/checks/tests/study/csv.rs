//! The CSV export, and the norm.

use fastrand::Rng;
use steadyline_analysis::Extras;
use steadyline_study::{Column, ColumnValues, Export, Subject, Task};

use steadyline_checks::support::{keys, parse, record, run};
use steadyline_checks::{oracle, random};

const NORM: Extras = Extras { norm: true, frames: None };

fn csv(text: &str) -> String {
    Export::new(&keys(text), Subject::Series).and_then(Task::complete).unwrap().take_csv()
}

#[test]
fn every_number_reads_back_exactly() {
    let link = "laws=lf:1e-9,mf&vary=capacity1:6,7.5&cells=8&cfl=0.9&horizon=40";
    let text = csv(link);
    assert!(text.is_ascii() && text.ends_with("\r\n"));
    let mut lines = text.split_terminator("\r\n");
    assert_eq!(
        lines.next(),
        Some("run,law,kappa,vary_capacity1,t,V,V1,V2,bound,u,outflow,residual,q1,q2,norm,wip")
    );
    for (index, run) in parse(link).simulate().unwrap().iter().enumerate() {
        let s = &run.series;
        let columns =
            [&s.t, &s.v, &s.v1, &s.v2, &s.bound, &s.u, &s.outflow, &s.residual, &s.queues[0], &s.queues[1]];
        for k in 0..s.t.len() {
            let fields: Vec<_> = lines.next().unwrap().split(',').collect();
            let values: Vec<f64> = fields[2..].iter().map(|field| field.parse().unwrap()).collect();
            assert_eq!((fields.len(), fields[0].parse(), fields[1]), (16, Ok(index + 1), run.law().name()));
            assert_eq!(values[..2], [run.kappa(), run.setup().varied().unwrap().1]);
            assert_eq!(values[2..12], columns.map(|column| column[k]));
            assert_eq!(values[13], s.wip[k]);
        }
    }
    assert_eq!(lines.next(), None);
}

#[test]
fn the_norm_has_a_column() {
    let text = csv("laws=mf&horizon=3");
    let norm: Vec<f64> =
        text.lines().skip(1).map(|line| line.rsplit(',').nth(1).unwrap().parse().unwrap()).collect();
    assert_eq!(norm, record("laws=mf&horizon=3", NORM).norm);
    assert!((norm[0] - 17_f64.sqrt()).abs() < 1e-14);
}

#[test]
fn the_norm_agrees_with_the_oracle_and_changes_nothing_else() {
    let mut rng = Rng::with_seed(50);
    for _ in 0..200 {
        let law = random::pick(&mut rng, &["lf", "mf", "custom"]);
        let text = random::any_plant(&mut rng, 400).with("laws", law).text();
        let mut recorded = record(&text, NORM);
        let (norm, expected) = (std::mem::take(&mut recorded.norm), oracle::simulate(&text).remove(0));
        let noise = if recorded.setup().steady_state() > 0.0 { 1e-12 } else { 1e-150 };
        assert_eq!(norm.len(), expected.norm.len());
        assert!(norm.iter().zip(&expected.norm).all(|(a, b)| (a - b).abs() <= 1e-8 * b + noise), "{text}");
        let plain = run(&text);
        assert!(recorded.series == plain.series && recorded.verdict == plain.verdict, "{text}");
    }
}

#[test]
fn times_have_no_rounding_noise() {
    for (text, subject) in [("horizon=3", Subject::Series), ("horizon=3&figures=ratio", Subject::Figure)] {
        let written = Export::new(&keys(text), subject).and_then(Task::complete).unwrap().take_csv();
        let times: Vec<&str> = written.lines().skip(1).map(|line| line.split(',').nth(3).unwrap()).collect();
        assert_eq!((times.len(), times[70]), (602, "0.7"));
        assert!(times.iter().all(|t| t.len() <= 4), "{times:?}");
    }
}

#[test]
fn typed_columns_hold_what_the_csv_spells() {
    let export =
        || Export::new(&keys("figures=table&zeta=0.5"), Subject::Figure).and_then(Task::complete).unwrap();
    let (columns, text) = (export().take_columns(), export().take_csv());
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(rows[0][7..12], ["queue_time", "throughput", "wip", "lead_time", "order_spread"]);
    for (i, Column { name, values }) in columns.iter().enumerate() {
        let cells = rows[1..].iter().map(|row| row[i]);
        let read = match name.as_str() {
            "law" => ColumnValues::Texts(cells.map(String::from).collect()),
            _ => ColumnValues::Numbers(cells.map(|cell| cell.parse().unwrap()).collect()),
        };
        assert_eq!((name.as_str(), values), (rows[0][i], &read));
    }
}
