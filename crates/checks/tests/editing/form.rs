//! Which controls a scenario shows, and what each says about itself.

use steadyline_editing::{Field, Tool, controls, inspect, keys};
use steadyline_scenario::PRESETS;

use crate::support::{PLANT, clean, using};

fn field(text: &str, name: &str) -> Field {
    inspect(text).fields.into_iter().find(|field| field.name == name).unwrap()
}

#[test]
fn every_key_of_the_model_has_a_control_in_one_fold() {
    let folded: Vec<String> = controls().folds.into_iter().flat_map(|fold| fold.keys).collect();
    for key in keys().into_iter().filter(|key| key.model) {
        assert!(key.control.is_some(), "{}", key.name);
        assert_eq!(folded.iter().filter(|name| **name == key.name).count(), 1, "{}", key.name);
    }
}

#[test]
fn a_scenario_shows_the_controls_for_what_it_uses() {
    for (text, topic, used) in [
        ("preset=start", "kappa", "kappa"),
        ("preset=start&delay=1&capacity=6,5", "kappa", "capacity kappa delay"),
        ("preset=start&laws=custom", "kappa", "kappa laws inflow"),
        ("preset=start&figures=map", "map_x map_y map_value kappa", "kappa"),
        ("preset=start&laws=mine&law.mine=b*out&param.b=1", "kappa law.mine param.b", "kappa laws"),
        ("preset=push-or-pull", "param.k repair", ""),
        ("preset=own-plant&kappa=0.2", "target", "kappa names"),
        ("preset=start&uptime=9", "kappa history", "kappa uptime"),
        (&format!("preset=start&{PLANT}"), "kappa", "kappa target names unit horizon"),
    ] {
        let facts = inspect(text);
        assert_eq!([facts.topic.join(" "), facts.used.join(" ")], [topic, used], "{text}");
    }
}

#[test]
fn a_control_that_does_nothing_says_what_overrides_it() {
    for (text, name, words, processor) in [
        ("preset=capacity-gap", "capacity", "Vary overrides μ₁: it runs 6, 8, 10.", Some(0)),
        ("preset=gain-table", "eta", "Vary overrides η", None),
        ("laws=custom", "kappa", "None of these laws", None),
        ("laws=lf:0.2,mf:0.3", "kappa", "of its own", None),
        ("", "epsilon", "smooth", None),
        ("density=3", "flux", "density", None),
        (PLANT, "speed", "processing times", None),
        (PLANT, "zeta", "target", None),
    ] {
        let remarks = field(text, name).remarks;
        let [remark] = &remarks[..] else { panic!("{text}: {remarks:?}") };
        assert!(
            remark.idle && remark.text.contains(words) && remark.processor == processor,
            "{text}: {remark:?}"
        );
    }
    for (text, name) in [
        ("preset=capacity-gap", "kappa"),
        ("preset=exercise", "kappa"),
        ("", "flux"),
        ("laws=custom&inflow=lf", "kappa"),
    ] {
        assert!(field(text, name).remarks.iter().all(|remark| !remark.idle), "{text}");
    }
}

#[test]
fn a_value_without_effect_has_a_remark_at_its_control() {
    for (text, name) in
        [("cells=5&breakdowns=2:3.01:3.09", "breakdowns"), ("delay=0.001", "delay"), ("seed=2", "seed")]
    {
        assert_eq!([text, ""].map(|text| field(text, name).remarks.len()), [1, 0], "{text}");
        assert_eq!(inspect(text).remarks.len(), 1, "{text}");
    }
}

#[test]
fn the_gain_shows_a_law_s_own() {
    let gain = field("preset=small-gain", "kappa");
    assert_eq!((&*gain.text, gain.numbers), ("0.5", vec![Some(0.5)]));
    assert_eq!(gain.remarks[0].text, "For LF alone; the gain of MF stays automatic.");
    assert_eq!(field("preset=small-gain&kappa=0.6*", "kappa").text, "0.6*");
    assert!(field("", "kappa").remarks[0].text.ends_with("gain, 0.7788."));
    assert_eq!(field("kappa=0.5", "kappa").remarks, []);
}

#[test]
fn a_formula_is_echoed() {
    assert_eq!(field("inflow=u=2t f_2", "inflow").echo.unwrap(), "2 · t · f₂");
    assert_eq!(field("flux=x**2,full", "flux").echo.unwrap(), "x²; full");
    assert_eq!(field("inflow=2", "inflow").echo, None);
}

#[test]
fn times_and_rates_are_shown_with_their_units() {
    assert_eq!(field(PLANT, "processing_time").shown, ["6 min", "12 min", "9 min"]);
    assert_eq!(field(PLANT, "horizon").shown, ["8 h"]);
    assert_eq!(field("unit=min&capacity=60/h,2", "capacity").shown, ["60/h", "2/min"]);
    assert_eq!(field("", "horizon").shown, ["30"]);
}

#[test]
fn a_slider_s_range_fits_the_plant() {
    let range = |text: &str, name: &str| {
        field(text, name).scale.map(|scale| [scale.from, scale.to, scale.step]).unwrap()
    };
    assert_eq!(range("", "capacity"), [0.5, 12.0, 0.1]);
    assert_eq!(range("capacity=60,45,70,55", "capacity"), [5.0, 120.0, 1.0]);
    assert_eq!(range(&PLANT.replace("unit=h", "unit=min"), "capacity"), [5.0, 120.0, 1.0]);
    assert_eq!(range(PLANT, "target"), [0.0, 44.5, 0.5]);

    let presets = PRESETS.iter().map(|preset| format!("preset={}", preset.name));
    let plants = [
        "capacity=60,45,70,55&queue=30",
        "capacity=0.02,0.03&horizon=500",
        "capacity=9000&speed=40&horizon=0.2",
        PLANT,
    ];
    for text in presets.chain(plants.map(String::from)) {
        for Field { name, scale, numbers, .. } in inspect(&text).fields {
            let Some(scale) = scale.filter(|scale| !scale.exact && scale.limits.is_empty()) else { continue };
            let most = numbers.into_iter().flatten().fold(0.0, f64::max) * scale.factor;
            assert!(
                most < scale.to || ["cfl", "histories"].contains(&&*name),
                "{text}: {name} starts at its end"
            );
            if ["capacity", "horizon", "processing_time"].contains(&&*name) && most > 0.0 {
                assert!(most > 0.09 * scale.to, "{text}: {name} starts at its beginning");
            }
        }
    }
}

#[test]
fn every_key_that_a_sweep_offers_starts_from_values_that_run() {
    for text in ["horizon=4&laws=lf,mine&law.mine=b*out&param.b=1", PLANT] {
        let facts = inspect(text);
        for key in keys().into_iter().chain(facts.own_keys) {
            // Processing times take the place of the speed.
            for sweep in key.sweeps.iter().filter(|_| text != PLANT || key.name != "speed") {
                let made = using(&clean(text), Tool::Sweep, [0, 0], sweep, &key.swept_as);
                let link =
                    made.unwrap_or_else(|reason| panic!("{text}: {sweep} = {}: {reason}", key.name)).link;
                assert!(field(&link, sweep).text.starts_with(&key.swept_as), "{link}");
                assert!(sweep != "vary" || crate::support::keys(&link).variants().len() > 1, "{link}");
            }
        }
    }
}

#[test]
fn choosing_the_other_axis_s_key_swaps_the_axes() {
    let made = using("format=1", Tool::Sweep, [0, 0], "map_x", "capacity1").unwrap();
    assert_eq!(made.link, clean("map_x=capacity1:2,8.3&map_y=kappa:0,1.26"));
    assert_eq!(made.said, ["This also sets “Up” to kappa:0,1.26."]);
}

#[test]
fn the_safe_gain_is_offered_only_where_the_bound_is_judged() {
    let texts = ["", "flux=0&queue=0", "flux=0&queue=0&judge=bound", "uptime=5", "judge=flow"];
    assert_eq!(texts.map(|text| inspect(text).has_safe_gain), [true, false, true, false, false]);
}
