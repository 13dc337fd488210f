//! A round of steering by hand, and its replay.

use steadyline_model::Law;
use steadyline_plot::RoundView;
use steadyline_scenario::{Key, Scenario};
use steadyline_study::Round;

use crate::support::*;

fn round(text: &str) -> (Scenario, Round) {
    let scenario = Scenario::parse(text).unwrap();
    let round = Round::new(&scenario).unwrap();
    (scenario, round)
}

const PLANTS: [&str; 6] = [
    "preset=hold-the-bound",
    "preset=late-by-hand",
    "preset=own-plant&unit=min",
    "capacity=8,6&processing_time=0.5&uptime=3&horizon=20&histories=2&history=2&disturbance=0.2*noise(t)",
    "cells=3&cfl=0.7&horizon=1.3&zeta=0.37&vary=capacity1:6,9",
    "preset=branches&breakdowns=2:1:2&horizon=7",
];

#[test]
fn the_link_replays_a_round_to_the_bit_however_its_frames_fall() {
    let mut random = fastrand::Rng::with_seed(4);
    for text in PLANTS {
        for frames in [3.0, 20.0, 4000.0] {
            let ((scenario, mut round), mut notch, mut share) = (round(text), None, 0.0);
            while round.progress() < 1.0 {
                share += random.f64() / frames;
                round.advance(share, notch).unwrap();
                notch = Some(random.usize(..=round.lever.last_notch));
            }
            let link = round.replay_in(&scenario).unwrap().to_string();
            // The lever has moved in every frame, which is the worst that a reader can do.
            assert!(link.len() < 3000, "{link}");
            let replay = studied(&link);
            let series =
                &replay.study.tracks.iter().find(|track| track.run.law() == Law::Hand).unwrap().run.series;
            let steps = round.inflows.len();
            assert!(
                series.u[..steps].iter().zip(&round.inflows).all(|(a, b)| (a - b).abs() < 1e-12),
                "{link}"
            );
            assert!(round.played.len() <= 301 && steps + 1 == series.t.len());
            for played in &round.played {
                let k = series.t.iter().position(|t| *t == played.t).unwrap();
                assert_eq!(
                    (played.sample.u, played.sample.outflow),
                    (series.u[k], series.outflow[k]),
                    "{link}"
                );
                assert_near(played.sample.v(), series.v[k], 1e-9 * series.v[k] + 1e-20);
            }
        }
    }
}

#[test]
fn a_lever_that_rests_adds_nothing_to_the_link() {
    let orders = |notches: [Option<usize>; 4]| {
        let (scenario, mut round) = round("horizon=6&zeta=0.5");
        for (i, notch) in notches.into_iter().enumerate() {
            round.advance(0.25 * (i + 1) as f64, notch).unwrap();
        }
        let replay = round.replay_in(&scenario).unwrap();
        assert_eq!(replay.text(Key::Laws), "lf,mf,hand");
        replay.text(Key::Orders)
    };
    assert_eq!(orders([None; 4]), "none");
    assert_eq!(orders([None, Some(35), Some(35), Some(0)]), "1.5:3.5,4.5:0");
}

#[test]
fn the_picture_is_the_same_whatever_comes_later_and_whichever_laws_there_are() {
    let halfway = |text: &str| {
        let (_, mut round) = round(&format!("horizon=6&{text}"));
        round.advance(0.5, Some(50)).unwrap();
        RoundView { round: &round, width: 366.0 }.scene()
    };
    let plain = halfway("laws=lf");
    assert_eq!(plain, halfway("laws=mf,guarded&breakdowns=2:3.5:5&orders=1:1"));
    assert_ne!(plain, halfway("laws=lf&breakdowns=2:2:5"));
}

#[test]
fn the_bound_is_not_lost_before_the_reader_has_touched_the_lever() {
    let (_, mut round) = round("preset=hold-the-bound");
    round.advance(0.1, None).unwrap();
    assert!(round.played.len() > 10 && round.played.iter().all(|played| played.sample.v() <= played.bound));
}

#[test]
fn before_the_first_step_the_picture_feeds_in_what_the_lever_says() {
    let (_, round) = round("judge=flow&laws=hand&orders=0:4");
    assert_eq!(round.inflow(None), 4.0);
    assert!(texts(&RoundView { round: &round, width: 600.0 }.scene()).contains(&"feeds in 4"));
}
