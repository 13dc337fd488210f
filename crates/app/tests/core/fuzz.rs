//! No text makes the parser, a run or its verdict panic or hang.

use fastrand::Rng;
use steadyline::app::{Draft, Key, PRESETS, SPECS, Target, findings, notes};
use steadyline::{ErrorKind, Scenario};

use crate::random::{self, pick};
use crate::round_trip::assert_reads_back;

const SCRAPS: &str = "= = & & # ? , , ; : ( ) [ ] { } \" \\ \\u % %2 %26 %3D %23 %C3 &amp; . / + - − * ^ < <= > e \
    0 1 2 5 0.5 1e12 1e-12 1e999 nan inf auto full none all lf mf custom smooth x t f1 q2 pi sin( max( \
    capacity1 kappa η \u{303} é 🙂 \u{feff} \0 \n \t https://a.b/ utm_x";

fn scraps(rng: &mut Rng, most: usize) -> String {
    let scraps: Vec<_> = SCRAPS.split(' ').chain([" "]).collect();
    (0..rng.usize(1..=most)).map(|_| pick(rng, &scraps)).collect()
}

/// Runs a scenario if it is small, and checks that nothing it reports is NaN or infinite.
fn exercise(scenario: &Scenario) -> bool {
    scenario.view();
    if scenario.plans().iter().map(|plan| plan.work()).sum::<f64>() > 1e5 {
        return false;
    }
    let runs = match scenario.simulate() {
        Ok(runs) => runs,
        Err(error) => {
            assert!(matches!(error.kind(), ErrorKind::Evaluation { .. }), "{scenario}: {error}");
            return false;
        }
    };
    for run in runs {
        let (series, verdict) = (&run.series, &run.verdict);
        let columns = [&series.v, &series.bound, &series.u, &series.outflow, &series.residual];
        assert!(columns.into_iter().chain(&series.queues).flatten().all(|x| x.is_finite()), "{scenario}");
        let words =
            format!("{} {:?} {:?}", run.summary(), notes(&run.plan, verdict), findings(&run.plan, verdict));
        let all = format!("{words} {verdict:?}").replace("infeasible", "").replace("inflow", "");
        assert!(!all.contains("NaN") && !all.contains("inf"), "{scenario}: {all}");
    }
    true
}

fn try_text(text: &str) -> bool {
    match Scenario::parse(text) {
        Ok(scenario) => {
            assert_reads_back(&scenario);
            exercise(&scenario);
            true
        }
        Err(error) => {
            assert!(error.to_string().ends_with(['.', '?', ')']), "{text:?}: {error}");
            false
        }
    }
}

#[test]
fn any_value_is_refused_or_reads_back() {
    let mut rng = Rng::with_seed(30);
    let mut accepted = 0;
    for _ in 0..40_000 {
        let key = SPECS[rng.usize(..SPECS.len())].name;
        let key = pick(&mut rng, &[key, key, "flux", "inflow"]);
        accepted += usize::from(try_text(&format!("cells=2&{key}={}", scraps(&mut rng, 4))));
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn damaged_links_and_files_are_refused_or_read_back() {
    let mut rng = Rng::with_seed(31);
    let mut accepted = 0;
    for _ in 0..8000 {
        let keys = PRESETS[rng.usize(..PRESETS.len())].keys;
        let text = if rng.bool() { keys.into() } else { Scenario::parse(keys).unwrap().to_json() };
        let mut chars: Vec<char> = text.chars().collect();
        let at = rng.usize(..=chars.len());
        chars.splice(at..(at + rng.usize(..3)).min(chars.len()), scraps(&mut rng, 2).chars());
        accepted += usize::from(try_text(&String::from_iter(chars)));
        try_text(&scraps(&mut rng, 12));
    }
    assert!(accepted > 100, "{accepted}");
}

#[test]
fn extreme_numbers_give_finite_results() {
    let mut rng = Rng::with_seed(32);
    let numeric: Vec<_> = SPECS.iter().filter(|spec| spec.slider.is_some()).map(|spec| spec.name).collect();
    let mut ran = 0;
    for _ in 0..6000 {
        let mut keys = random::scenario(&mut rng, 30).with("flux", pick(&mut rng, &["full", "0"]));
        for _ in 0..rng.usize(1..6) {
            keys = keys
                .with(pick(&mut rng, &numeric), pick(&mut rng, &["0", "1e-12", "1e-6", "1", "300", "1e12"]));
        }
        ran += usize::from(Scenario::parse(&keys.text()).is_ok_and(|scenario| exercise(&scenario)));
    }
    assert!(ran > 1000, "{ran}");
}

#[test]
fn a_draft_takes_any_edit() {
    let mut rng = Rng::with_seed(33);
    for _ in 0..1500 {
        let mut draft = Draft::read(&format!("preset={}", PRESETS[rng.usize(..PRESETS.len())].name)).unwrap();
        for _ in 0..5 {
            let key = SPECS[rng.usize(..SPECS.len())].key;
            let processor = (key.per_processor() && rng.bool()).then(|| rng.usize(..3));
            match rng.u8(..5) {
                0 => draft.add_processor(),
                1 => draft.remove_processor(),
                _ => draft.edit(Target { key, processor }, &scraps(&mut rng, 2)),
            }
            assert_eq!(draft.items(Key::Capacity).len(), draft.processors());
            let link = draft.to_link();
            assert!(Scenario::parse(&link).ok() == Scenario::from_draft(&draft).ok(), "{link}");
        }
    }
}
