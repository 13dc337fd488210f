//! A scenario written as a link or a file reads back the same.

use fastrand::Rng;
use steadyline::Scenario;
use steadyline_scenario::{PRESETS, Target};

use steadyline_checks::random::{self, pick};
use steadyline_checks::support::{keys, parse};

#[track_caller]
pub fn assert_reads_back(scenario: &Scenario) {
    let (link, json) = (scenario.to_string(), scenario.to_json());
    assert!(serde_json::from_str::<serde_json::Value>(&json).is_ok(), "{json}");
    for text in [&link, &json, &format!("(https://example.org/a/index.html#{link}).")] {
        assert!(parse(text) == *scenario, "{text}");
        assert_eq!(parse(text).to_string(), link);
    }
}

#[test]
fn random_scenarios_read_back() {
    let mut rng = Rng::with_seed(20);
    for _ in 0..500 {
        let keys = random::any_plant(&mut rng, 100);
        let vary = format!("queue{}:0,1/3", rng.usize(1..=keys.processors));
        let keys = keys
            .with("preset", PRESETS[rng.usize(..PRESETS.len())].name)
            .with("processing_time", "none")
            .with("target", "none")
            .with("uptime", "never")
            .with("warmup", 0)
            .with("names", "none")
            .with("open", "none")
            .with("goals", "none")
            .with("vary", pick(&mut rng, &["none", "kappa:1e-7,0.5", &vary]))
            .with("figures", pick(&mut rng, &["none", "map", "heat,line,norm"]))
            .with("zoom", pick(&mut rng, &["all", "0.1,1e10"]))
            .with("hide", pick(&mut rng, &["none", "2,bound"]))
            .with("map_x", pick(&mut rng, &["eta", "disturbance:-1,1"]))
            .with("controls", pick(&mut rng, &["all", "κ,q0"]));
        assert_reads_back(&parse(&keys.text()));
    }
}

#[test]
fn a_link_has_only_what_differs_from_its_preset() {
    assert_eq!(parse("capacity=6,4&speed=1,1&kappa=auto").to_string(), "format=1");
    assert_eq!(
        parse("preset=capacity-gap&eta=0.2&vary=none").to_string(),
        "format=1&preset=capacity-gap&vary=none"
    );
    let typed = "format=1&capacity=10,9,8&flux=full&queue=0&laws=lf:0.5,mf";
    assert_eq!(parse(typed).to_string(), typed);
    assert_eq!(parse("inflow=f2 * (q2 <= 0)").to_string(), "format=1&inflow=f2*(q2%3C%3D0)");
    for preset in &PRESETS[1..] {
        assert_eq!(
            parse(&format!("preset={}", preset.name)).to_string(),
            format!("format=1&preset={}", preset.name)
        );
    }
}

#[test]
fn a_number_with_spaces_inside_reads_back() {
    for text in ["inflow=- 5", "flux=+ 2,1", "disturbance=1/ - 2", "inflow=- 0"] {
        assert_reads_back(&parse(text));
    }
}

#[test]
fn with_replaces_one_key() {
    let scenario = parse("preset=wave&cfl=0.5");
    assert_eq!(scenario.with("κ", 0.25).unwrap(), parse("preset=wave&cfl=0.5&kappa=0.25"));
    assert_eq!(scenario.with("cfl", 1).unwrap(), parse("preset=wave"));
    assert_eq!(scenario.with("kapa", 1).unwrap_err().key(), Some("kapa"));
}

#[test]
fn the_link_of_a_maps_cell_gives_the_runs_of_that_cell() {
    let (mut rng, mut valid) = (Rng::with_seed(21), 0);
    for _ in 0..1500 {
        let scenario = keys(&format!("preset={}", PRESETS[rng.usize(..PRESETS.len())].name));
        let numeric: Vec<_> = scenario.values().keys().into_iter().filter(|key| key.is_numeric()).collect();
        let point = [(); 2].map(|()| {
            let key = *rng.choice(&numeric).unwrap();
            let processor =
                (key.per_processor() && rng.bool()).then(|| rng.usize(..scenario.values().processors()));
            (Target { key, processor }, *rng.choice(&[0.0, 0.1234, 1.0, 7.0]).unwrap())
        });
        if let Ok(cell) = scenario.at(point) {
            valid += 1;
            assert!(keys(&cell.to_string()).plans() == cell.plans(), "{point:?} in {cell}");
        }
    }
    assert!(valid > 400, "{valid}");
}
