//! No text makes the parser, a run or its verdict panic or hang.

use fastrand::Rng;
use steadyline::{ErrorKind, Scenario};
use steadyline_scenario::{Draft, Key, PRESETS};
use steadyline_study::{Study, Task};
use steadyline_words::errors::{labelled, remark};
use steadyline_words::{tables, verdicts};

use crate::round_trip::assert_reads_back;
use steadyline_checks::random::{self, pick};
use steadyline_checks::support::keys;

const SCRAPS: &str = "= = & & # ? , , ; : ( ) [ ] { } \" \\ \\u % %2 %26 %3D %23 %C3 &amp; . / + - − * ^ < <= > e \
    0 1 2 5 0.5 1e12 1e-12 1e999 nan inf auto full none all lf mf custom smooth x t f1 q2 pi sin( max( \
    1-2 2-2:0.5 -> → 2:1:2 series guarded out wip ** ² if( == u= ``` // /* capacity1 kappa η \u{303} é 🙂 \u{feff} \0 \n \t https://a.b/ utm_x \
    | /h min k never steady hand noise( ago(out, smooth(t; integral( holds mf.wip param.k law.a breakdowns: uptime1: 1:2";

fn scraps(rng: &mut Rng, most: usize) -> String {
    let scraps: Vec<_> = SCRAPS.split(' ').chain([" "]).collect();
    (0..rng.usize(1..=most)).map(|_| pick(rng, &scraps)).collect()
}

/// Runs a scenario if it is small, and checks that nothing it reports is NaN or infinite.
fn exercise(link: &Scenario) -> bool {
    let scenario = keys(&link.to_string());
    scenario.remarks().iter().for_each(|own| assert!(remark(own).ends_with('.'), "{scenario}"));
    if Study::work(&scenario) > 2e5 {
        return false;
    }
    let runs = match link.simulate() {
        Ok(runs) => runs,
        Err(error) => {
            assert!(matches!(error.kind(), ErrorKind::Evaluation { .. }), "{scenario}: {error}");
            return false;
        }
    };
    for series in runs.iter().map(|run| &run.series) {
        let columns = [&series.v, &series.bound, &series.u, &series.outflow, &series.residual, &series.wip];
        assert!(columns.into_iter().chain(&series.queues).flatten().all(|x| x.is_finite()), "{scenario}");
    }
    let mut study = Study::new(&scenario);
    while study.advance().unwrap() < 1.0 {}
    let mut all = format!("{:?} {:?}", verdicts(&study, &scenario), tables(&study, &scenario));
    all.extend(runs.iter().map(|run| format!(" {:?} {:?}", run.verdict, run.measures)));
    let is_no_number = |word: &str| ["NaN", "inf"].contains(&word) && !scenario.to_string().contains(word);
    assert!(!all.split(|c: char| !c.is_alphabetic()).any(is_no_number), "{scenario}: {all}");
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
            let said = labelled(&steadyline_scenario::Scenario::parse(text).unwrap_err());
            assert!(said.ends_with(['.', '?', ')']), "{text:?}: {said}");
            false
        }
    }
}

#[test]
fn any_value_is_refused_or_reads_back() {
    let mut rng = Rng::with_seed(30);
    let mut accepted = 0;
    for _ in 0..50_000 {
        let key = rng.choice(Key::ALL).unwrap().name();
        let key =
            pick(&mut rng, &[key, key, "flux", "inflow", "routes", "breakdowns", "law.a", "param.k", "vary"]);
        let rest = pick(&mut rng, &["", "unit=h&laws=lf,a&law.a=k&param.k=1&histories=2&"]);
        let rest = rest.replace(&format!("{key}="), "utm_x=");
        accepted += usize::from(try_text(&format!("cells=2&{rest}{key}={}", scraps(&mut rng, 4))));
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn damaged_links_and_files_are_refused_or_read_back() {
    let mut rng = Rng::with_seed(31);
    let mut accepted = 0;
    for _ in 0..8000 {
        let link = PRESETS[rng.usize(..PRESETS.len())].keys;
        let text = if rng.bool() { link.into() } else { Scenario::parse(link).unwrap().to_json() };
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
    let numeric: Vec<_> =
        Key::ALL.iter().filter(|key| key.spec().slider.is_some()).map(|key| key.name()).collect();
    let mut ran = 0;
    for _ in 0..6000 {
        let mut keys = random::any_plant(&mut rng, 30)
            .with("laws", "lf,mf,continuous,custom,guarded")
            .with("histories", 2)
            .with("flux", pick(&mut rng, &["full", "0"]));
        for _ in 0..rng.usize(1..6) {
            keys = keys
                .with(pick(&mut rng, &numeric), pick(&mut rng, &["0", "1e-12", "1e-6", "1", "300", "1e12"]));
        }
        ran += usize::from(Scenario::parse(&keys.text()).is_ok_and(|scenario| exercise(&scenario)));
    }
    assert!(ran > 1000, "{ran}");
}

#[test]
fn a_draft_and_its_link_mean_the_same() {
    let (mut rng, mut valid, mut invalid) = (Rng::with_seed(33), 0, 0);
    for _ in 0..1500 {
        let mut draft = Draft::read(&format!("preset={}", PRESETS[rng.usize(..PRESETS.len())].name)).unwrap();
        for _ in 0..4 {
            let key = *rng.choice(&draft.keys()[2..]).unwrap();
            let text = if key.is_numeric() && rng.u8(..4) > 0 { "1,0".into() } else { scraps(&mut rng, 2) };
            let mut items = draft.items(key);
            let place = rng.usize(..items.len());
            items[place] = text;
            draft.set_items(key, &items);
            let (link, direct) = (draft.to_link(), steadyline_scenario::Scenario::from_draft(&draft));
            match (steadyline_scenario::Scenario::parse(&link), direct) {
                (Ok(reread), Ok(direct)) => {
                    valid += 1;
                    assert!(reread == direct, "{link}");
                }
                (Err(reread), Err(direct)) => {
                    invalid += 1;
                    assert_eq!(reread.key(), direct.key(), "{link}");
                }
                (reread, direct) => panic!("{link}: {:?} but {:?}", reread.err(), direct.err()),
            }
        }
    }
    assert!(valid > 800 && invalid > 800, "{valid}, {invalid}");
}
