//! The stability map.

use steadyline::app::Task;
use steadyline::{ErrorKind, StabilityMap};

use crate::support::parse;

/// Compares every cell with the run of a link written here, and returns the number of invalid ones.
fn compare(base: &str, x: &str, y: &str, link: fn(f64, f64) -> String) -> usize {
    let map = parse(&format!("{base}&horizon=5&map_x={x}&map_y={y}&map_size=7")).stability_map().unwrap();
    let mut invalid = 0;
    for (i, j) in (0..49).map(|cell| (cell % 7, cell / 7)) {
        for (index, law) in ["lf", "mf"].into_iter().enumerate() {
            let text = format!("?{base}#horizon=5&vary=none&laws={law}&{}", link(map.x()[i], map.y()[j]));
            let single = steadyline::Scenario::parse(&text).and_then(|scenario| scenario.simulate());
            let verdict = single.ok().map(|mut runs| runs.remove(0).verdict);
            let expected =
                verdict.as_ref().map(|v| (v.holds, v.peak.map(|peak| peak.ratio), v.decay_rate, v.delivered));
            assert_eq!(
                map.cell(index, i, j).map(|c| (c.holds, c.peak, c.decay_rate, c.delivered)),
                expected,
                "{text}"
            );
            match verdict {
                Some(verdict) => {
                    let opened = parse(&map.scenario(i, j).unwrap().to_string());
                    assert_eq!(opened.simulate().unwrap()[index].verdict, verdict, "{text}");
                }
                None => invalid += 1,
            }
        }
    }
    invalid
}

#[test]
fn each_cell_equals_its_single_run() {
    assert_eq!(compare("", "kappa:0,1.2", "capacity1:2,8", |x, y| format!("kappa={x}&capacity={y},4")), 0);
    assert_eq!(
        compare("vary=cfl:1,0.5", "cells:1,20", "queue2:0,1", |x, y| format!("cells={x}&queue=0,{y}")),
        0
    );
    assert_eq!(compare("", "speed2:1,2", "speed:1,3", |x, y| format!("speed={y},{x}")), 0);
    assert_eq!(
        compare("", "flux1:0,2", "capacity:2,5", |x, y| format!("capacity={y},{y}&flux={x},{}", y.min(4.0))),
        0
    );
}

#[test]
fn invalid_cells_are_marked() {
    let cfl_and_capacity = |x, y| format!("cfl={x}&capacity={y},4");
    assert_eq!(compare("flux=4", "cfl:0,1.2", "capacity1:2,8", cfl_and_capacity), 2 * (49 - 5 * 5));
    assert_eq!(compare("flux=10*x,0", "cfl:0.4,1", "capacity1:2,8", cfl_and_capacity), 2 * 7 * 3);
}

#[test]
fn the_axes_must_differ() {
    let error = parse("map_y=kappa").stability_map().err().unwrap();
    assert_eq!((error.kind(), error.key()), (&ErrorKind::Conflict, Some("map_y")));
}

#[test]
fn a_coarse_map_comes_first() {
    let mut map = StabilityMap::new(&parse("horizon=1&map_size=20")).unwrap();
    let mut progress = 0.0;
    while (0..400).any(|cell| map.stand_in(1, cell % 20, cell / 20).is_none()) {
        let next = map.advance().unwrap();
        assert!(next >= progress);
        progress = next;
    }
    assert!(progress < 0.03, "{progress}");
    assert_eq!(map.complete().unwrap().stand_in(1, 19, 13), Some((19, 13)));
}

#[test]
fn scenarios_share_an_identity_only_if_they_share_the_map() {
    let identity = |text: &str| StabilityMap::identity(&parse(text));
    for same in ["kappa=0.3", "capacity=7,4", "theme=dark&map_value=rate", "vary=eta:1,2"] {
        assert_eq!(identity(same), identity(""), "{same}");
    }
    for other in ["capacity=6,5", "flux=2,4", "laws=mf", "map_size=8", "map_x=kappa:0,1"] {
        assert_ne!(identity(other), identity(""), "{other}");
    }
}
