//! Studies of many histories.

use fastrand::Rng;
use steadyline_checks::support::{assert_mentions, keys, near, run};
use steadyline_study::{ColumnValues, Export, Quantity, Study, Subject, Task};
use steadyline_words::VerdictMark;

use crate::said::{assert_lacks, brief, study, tables, verdicts};

const LINE: &str =
    "capacity=8,6,7,6&processing_time=0.5&cells=5&target=5&uptime=10&repair=0.5&horizon=60&warmup=20";

fn column(text: &str, subject: Subject, name: &str) -> Vec<f64> {
    let columns = Export::new(&keys(text), subject).and_then(Task::complete).unwrap().take_columns();
    match columns.into_iter().find(|column| column.name == name).map(|column| column.values) {
        Some(ColumnValues::Numbers(numbers)) => numbers,
        other => panic!("{name} is {other:?}"),
    }
}

#[test]
fn it_makes_no_difference_who_computes_which_histories() {
    let text = format!("{LINE}&figures=wip&histories=70&vary=histories:70,20");
    let (scenario, alone, mut rng) = (keys(&text), study(&text), Rng::with_seed(22));
    let (mut owner, mut helper) = (Study::new(&scenario), Study::new(&scenario));
    let mut parts: Vec<usize> = (0..owner.parts().unwrap().division().parts).collect();
    owner.parts().unwrap().restrict(0..0);
    owner = owner.complete().unwrap();
    assert_mentions(steadyline_words::verdicts(&owner, &scenario).common.join(" "), &["history 1 alone"]);
    rng.shuffle(&mut parts);
    for (i, part) in parts.into_iter().enumerate() {
        if i % 2 == 0 {
            owner.parts().unwrap().merge(part, &helper.parts().unwrap().compute(part..part + 1).unwrap());
        } else {
            owner.parts().unwrap().restrict(part..part + 1);
            owner = owner.complete().unwrap();
        }
    }
    for (shared, own) in owner.tracks.iter().zip(&alone.tracks) {
        assert_eq!(shared.means(), own.means());
        assert_eq!(shared.band(Quantity::Wip).unwrap(), own.band(Quantity::Wip).unwrap());
    }
}

#[test]
fn the_means_and_their_errors_are_those_of_the_exported_histories() {
    let text = format!("{LINE}&laws=lf&histories=250");
    let (each, means) = (column(&text, Subject::Histories, "wip"), study(&text).tracks[0].means());
    let mean = each.iter().sum::<f64>() / 250.0;
    let error = (each.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (250.0 * 249.0)).sqrt();
    assert!(near(means.wip.mean, mean, 1e-12) && near(means.wip.error.unwrap(), error, 1e-9));
    assert!(near(each[206], run(&format!("{text}&history=207")).measures.wip, 1e-9));
    assert_mentions(
        brief(&text),
        &[&format!("holds {mean:.2} ± {error:.2} parts"), "means of 250 histories"],
    );
    assert_eq!(column("laws=lf", Subject::Histories, "history"), [1.0]);
}

#[test]
fn the_exported_bands_are_quantiles_of_the_histories() {
    let text = format!("{LINE}&laws=lf&histories=11");
    let mut last: Vec<f64> =
        (1..=11).map(|n| *run(&format!("{text}&history={n}")).series.wip.last().unwrap()).collect();
    last.sort_by(f64::total_cmp);
    for (name, rank) in [("p10", 1), ("median", 5), ("p90", 9)] {
        // The wip is the fourth series, and each has 241 times.
        assert!(near(column(&text, Subject::Bands, name)[4 * 241 - 1], last[rank], 1e-9), "{name}");
    }
}

#[test]
fn a_lead_is_claimed_only_beyond_its_error() {
    let pair = |laws: &str| verdicts(&format!("{LINE}&laws=a,b&{laws}")).common.join(" ");
    assert_mentions(
        pair("law.a=4&law.b=4.01"),
        &["b delivers more than a.", "a has less work in progress than b."],
    );
    assert_mentions(pair("law.a=4&law.b=12/3"), &["difference in throughput is within its error"]);
    // Two laws that differ by noise alone seem to differ in one of twenty seeds.
    let claims = (1..=40).filter(|seed| {
        let text = format!("{LINE}&histories=8&seed={seed}&laws=a,b&law.a=4+noise(t,1)&law.b=4+noise(t,2)");
        study(&text).ranking().unwrap().most_throughput.is_some()
    });
    assert!(claims.count() <= 6);
    assert_lacks(brief(&format!("{LINE}&histories=1")), &["more than", "±"]);
}

#[test]
fn by_the_bound_a_law_is_judged_by_the_share_of_histories_that_hold_it() {
    let text = "laws=mf&uptime=60&judge=bound&histories=40&horizon=10&cells=10";
    let held = (1..=40).filter(|n| run(&format!("{text}&history={n}")).verdict.holds).count();
    assert!(0 < held && held < 40);
    let said = &verdicts(text).runs[0];
    assert_eq!(said.headline, format!("MF holds the bound in {held} of 40 histories."));
    assert_eq!(said.mark, Some(VerdictMark::Fails));
}

#[test]
fn an_overload_is_named_once() {
    let text = "capacity=8,6&processing_time=1&cells=4&target=5&uptime=never,3&names=Saw,Drill&histories=5";
    let sentence = "The target overloads Drill: it must do 5, and with its downtime it can do 4.5.";
    assert_eq!(verdicts(text).paragraphs().join(" ").matches(sentence).count(), 1);
    assert_lacks(brief(&text.replace("target=5", "target=4.4")), &["overloads"]);
}

#[test]
fn the_closed_form_stands_beside_the_computed_queue() {
    let track = &study("preset=unreliable-machine").tracks[0];
    let (queue, reference) = (track.means().processors[0].queue, track.queue_reference().unwrap());
    assert!(near(reference, 1.5584, 1e-4) && (queue.mean - reference).abs() < 3.0 * queue.error.unwrap());
    assert_mentions(
        brief("preset=unreliable-machine"),
        &["For reference, the closed form for an endless run gives 1.558."],
    );
    let table = &tables("preset=unreliable-machine")[1];
    assert_eq!(table.rows[0][table.published[0]], "1.558");
    for other in ["inflow=3.7", "inflow=out", "breakdowns=1:5:6", "disturbance=0.1"] {
        assert_lacks(brief(&format!("preset=unreliable-machine&histories=2&{other}")), &["closed form"]);
    }
}

#[test]
fn a_law_that_stops_in_a_later_history_names_it() {
    let text = "laws=custom&inflow=1/up1&uptime=100&horizon=5&figures=wip";
    let stops = |history: usize| {
        let alone = keys(&format!("{text}&histories=1&history={history}"));
        Study::new(&alone).complete().is_err()
    };
    let first = (1..=100).find(|history| stops(*history)).unwrap();
    assert!(first > 1);
    let error = Study::new(&keys(text)).complete().err().unwrap();
    let said = steadyline_words::errors::error(&error);
    assert!(said.ends_with(&format!("This happens in history {first}.")), "{said}");
}
