//! A setting that has no effect gets a remark, and no other does.

use steadyline_checks::support::{assert_mentions, keys, parse};
use steadyline_scenario::PRESETS;
use steadyline_words::errors::{labelled_remark, remark};

fn remarks(text: &str) -> Vec<String> {
    keys(text).remarks().iter().map(remark).collect()
}

#[test]
fn an_idle_setting_changes_no_sample_and_is_named_with_its_reason() {
    for (rest, setting, reason) in [
        ("cells=5", "breakdowns=2:3.01:3.09", "between two samples, which are 0.1 apart"),
        ("", "breakdowns=2:40:41", "over by then"),
        ("", "delay=0.001", "less than half of the time step, which is 0.01"),
        ("laws=hand", "orders=31:2", "over by then"),
        ("", "orders=1:2", "hand is not in laws"),
        ("", "inflow=2", "custom is not in laws"),
        ("", "law.pull=2", "pull is not in laws"),
        ("", "param.k=2", "No formula"),
        ("laws=lf:0.5,continuous", "kappa=0.3", "a gain of its own"),
        ("", "epsilon=0.2", "Only smooth queues"),
        ("capacity=4", "queue_model=smooth", "first queue"),
        ("density=2", "flux=1", "density takes its place"),
        ("target=2", "zeta=0.1", "target takes its place"),
        ("vary=eta:1,2", "eta=3", "vary takes its place"),
        ("", "repair=3", "nothing needs repair"),
        ("", "seed=3", "Nothing in this scenario is random"),
        ("", "time=31", "over by then"),
        ("", "zoom=40,50", "over by then"),
        ("", "hide=3", "no run 3"),
        ("zeta=0.5", "least=show", "empty line"),
    ] {
        let text = format!("{rest}&{setting}");
        let [said] = &remarks(&text)[..] else { panic!("{text}: {:?}", remarks(&text)) };
        assert_mentions(said, &[setting.split('=').next().unwrap(), "no effect", reason]);
        let series = |text: &str| {
            parse(text).simulate().unwrap().into_iter().map(|run| run.series).collect::<Vec<_>>()
        };
        assert!(series(&text) == series(rest), "{text}");
    }
}

#[test]
fn a_sweep_that_reaches_no_law_is_remarked_on() {
    for (text, words) in [
        ("laws=lf:0.5&figures=map", "The map's axis kappa has no effect."),
        ("figures=map&map_y=inflow", "The map's axis inflow has no effect."),
        ("vary=epsilon:0.1,0.2", "Varying epsilon has no effect."),
        ("uptime=5,never&vary=repair2:1,2", "Varying repair2 has no effect."),
        (
            "preset=small-gain&figures=map",
            "The map's axis kappa has no effect on LF, which has a gain of its own.",
        ),
        ("laws=lf,mf:0.5&vary=kappa:0.1,0.2", "Varying kappa has no effect on MF"),
        ("delay=31", "no order arrives"),
        ("laws=hand&cells=5&orders=1.01:2,1.05:3", "“1.01:2” in orders has no effect."),
    ] {
        assert_mentions(remarks(text).join(" "), &[words]);
    }
}

#[test]
fn settings_with_an_effect_get_none() {
    for text in [
        "cells=5&breakdowns=2:3.01:3.11,2:30:31",
        "delay=0.005",
        "delay=0.001&vary=cells:50,5000",
        "laws=a&law.a=k*lf&param.k=1&kappa=0.3",
        "laws=lf:0.5",
        "disturbance=noise(t)&seed=2&histories=5",
        "figures=map&map_x=uptime&map_y=repair",
        "figures=map&map_x=density&map_y=eta&flux=1&inflow=0",
        "vary=k:1,2&param.k=1&disturbance=k",
    ] {
        assert_eq!(remarks(text), [""; 0], "{text}");
    }
    for preset in &PRESETS {
        assert_eq!(remarks(&format!("preset={}", preset.name)), [""; 0], "{}", preset.name);
    }
}

#[test]
fn a_form_hears_of_labels_and_units() {
    let said = labelled_remark(&keys("unit=h&delay=1s").remarks()[0]);
    assert_eq!(
        said,
        "“Delay” has no effect. It is less than half of the time step, which is 0.01 h. Raise “Cells” to see it."
    );
}
