//! The stability map.

use steadyline::ErrorKind;
use steadyline_analysis::CellClass;
use steadyline_scenario::ScenarioMap;
use steadyline_study::Task;

use steadyline_checks::support::{keys, parse};

/// Compares every cell with the run of a link written here, and returns the number of invalid ones.
fn compare(base: &str, x: &str, y: &str, link: fn(f64, f64) -> String) -> usize {
    let map = parse(&format!("{base}&horizon=5&map_x={x}&map_y={y}&map_size=7")).stability_map().unwrap();
    let mut invalid = 0;
    for (i, j) in (0..49).map(|cell| (cell % 7, cell / 7)) {
        for (index, law) in ["lf", "mf"].into_iter().enumerate() {
            let text = format!("?{base}#horizon=5&vary=none&laws={law}&{}", link(map.x()[i], map.y()[j]));
            let single = steadyline::Scenario::parse(&text).and_then(|scenario| scenario.simulate());
            let verdict = single.ok().map(|mut runs| runs.remove(0).verdict);
            let expected = verdict
                .as_ref()
                .map(|v| (v.holds, v.peak.map(|peak| peak.ratio), v.decay_rate, v.delivered, v.avoidable));
            assert_eq!(
                map.cell(index, i, j).map(|c| (c.holds, c.peak, c.decay_rate, c.delivered, c.avoidable)),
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
fn the_delay_of_a_network_can_be_mapped() {
    let plant = "capacity=6,4,5&routes=1-2,2-3,3-2:0.1&breakdowns=2:4:4.1";
    assert_eq!(compare(plant, "delay:0,1.2", "zeta:0,0.6", |x, y| format!("delay={x}&zeta={y}")), 0);
    assert_eq!(compare("", "density1:0,12", "flux2:0,3", |x, y| format!("density={x},{y}")), 0);
}

#[test]
fn cells_tell_the_grid_s_error_from_a_failure_and_from_what_no_law_can_hold() {
    let map = ScenarioMap::new(&keys("preset=stability-map&map_size=22")).unwrap().complete().unwrap();
    let (cells, mut faint) = ((0..22).flat_map(|i| (0..22).map(move |j| (i, j))), 0);
    for (i, j) in cells {
        let (cell, class) = (map.grid.cell(1, i, j).unwrap(), map.grid.class(1, i, j).unwrap());
        let is_faint = !cell.holds && map.axes.x[i] <= map.grid.kappa_star(i, j).unwrap();
        assert_eq!(class == CellClass::GridError, is_faint, "{i}, {j}");
        assert!(!is_faint || cell.peak.unwrap() < 1.0003);
        assert_ne!(map.grid.class(0, i, j), Some(CellClass::GridError));
        faint += usize::from(is_faint);
    }
    assert!(faint > 80, "{faint}");
    let map = ScenarioMap::new(&keys("map_y=flux:0,4&map_size=2")).unwrap().complete().unwrap();
    let classes = [(0, 0), (0, 1), (1, 1)].map(|(i, j)| map.grid.class(0, i, j).unwrap());
    assert_eq!(classes, [CellClass::Unavoidable, CellClass::Holds, CellClass::Fails]);
}

#[test]
fn a_map_computed_in_shares_is_the_same() {
    let new = || ScenarioMap::new(&keys("preset=stability-map&horizon=5&map_y=flux:0,5&map_size=9")).unwrap();
    let (whole, mut merged) = (new().complete().unwrap(), new());
    for places in [30..200, 0..30] {
        let mut part = new();
        part.grid.restrict(places.clone());
        merged.grid.merge(places.start, &part.complete().unwrap().grid.results(places));
    }
    for (law, i, j) in (0..162).map(|at| (at % 2, at / 2 % 9, at / 18)) {
        let [a, b] = [&whole.grid, &merged.grid].map(|grid| {
            (grid.cell(law, i, j), grid.class(law, i, j), grid.kappa_star(i, j), grid.stand_in(law, i, j))
        });
        assert_eq!(a, b);
    }
}

#[test]
fn a_map_s_cost_follows_its_axes() {
    let cost = |text| ScenarioMap::cost(&keys(text));
    assert!((50.0..200.0).contains(&(cost("map_y=horizon:1,6000") / cost(""))));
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
    let mut map = ScenarioMap::new(&keys("horizon=1&map_size=20")).unwrap();
    let mut progress = 0.0;
    while (0..400).any(|cell| map.grid.stand_in(1, cell % 20, cell / 20).is_none()) {
        let next = map.advance().unwrap();
        assert!(next >= progress);
        progress = next;
    }
    assert!(progress < 0.03, "{progress}");
    assert_eq!(map.complete().unwrap().grid.stand_in(1, 19, 13), Some((19, 13)));
}

#[test]
fn scenarios_share_an_identity_only_if_they_share_the_map() {
    let identity = |text: &str| ScenarioMap::identity(&keys(text));
    for same in ["kappa=0.3", "capacity=7,4", "theme=dark&map_value=rate", "vary=eta:1,2"] {
        assert_eq!(identity(same), identity(""), "{same}");
    }
    for other in ["capacity=6,5", "flux=2,4", "laws=mf", "map_size=8", "map_x=kappa:0,1"] {
        assert_ne!(identity(other), identity(""), "{other}");
    }
}
