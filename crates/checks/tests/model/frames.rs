//! Snapshots of the flux.

use steadyline::Line;
use steadyline_analysis::{Extras, Frames};

use steadyline_checks::support::{record, run};

fn frames(text: &str, budget: usize) -> Frames {
    record(text, Extras { norm: false, frames: Some(budget) }).frames.unwrap()
}

#[test]
fn frames_stay_within_their_budget() {
    let long_line = format!("capacity={}", ["5"; 100].join(","));
    for text in ["", "cells=1", "horizon=0.001", "horizon=1000", "cells=20000&horizon=0.5", &long_line] {
        for budget in [800, 999, 20_000, 1_000_000] {
            assert!((2..=budget).contains(&frames(text, budget).stored()), "{text}: {budget}");
        }
    }
}

#[test]
fn near_gives_the_nearest_frame() {
    for steps in 20..60 {
        let frames = frames(&format!("horizon={}", f64::from(steps) / 100.0), 500);
        let mut kept: Vec<usize> = (0..70).map(|k| frames.near(k).0).collect();
        kept.dedup();
        assert_eq!((kept[0], kept[kept.len() - 1], kept.len() * 100), (0, steps as usize, frames.stored()));
        for k in 0..70 {
            assert_eq!(
                Some(frames.near(k).0.abs_diff(k)),
                kept.iter().map(|own| own.abs_diff(k)).min(),
                "{steps}: {k}"
            );
        }
    }
}

#[test]
fn a_frame_holds_the_flux_of_its_sample() {
    for (cells, points, thinning) in [(21, 21, 1), (300, 100, 3)] {
        let text = format!("preset=wave&laws=mf&speed=1,2&cells={cells}&horizon=1");
        let (frames, run) = (frames(&text, 3000), run(&text));
        let mut line = Line::new(run.setup()).unwrap();
        assert_eq!(frames.points, points);
        for (k, u) in run.series.u.iter().enumerate() {
            if frames.near(k).0 == k {
                let flux = |i: usize| line.flux(i / points, i % points * thinning + thinning / 2) as f32;
                assert_eq!(frames.near(k).1, (0..2 * points).map(flux).collect::<Vec<_>>());
            }
            line.step(*u).unwrap();
        }
    }
}
