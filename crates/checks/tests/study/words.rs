//! Verdicts in words.

use steadyline_checks::support::{assert_mentions, near, run, runs};

use crate::said::{assert_lacks, brief, full, verdicts};

#[test]
fn the_summary_is_one_sentence() {
    for (text, sentence) in [
        ("laws=lf", "LF exceeds the bound by up to 63 %, at t = 1.64."),
        ("laws=mf:0.5&vary=capacity1:8", "MF (κ = 0.5, μ₁ = 8) stays under the bound."),
        ("preset=open-loop&laws=custom", "Own law exceeds the bound by up to a factor of 187, at t = 10."),
        ("laws=lf&flux=0&queue=0", "LF stays at the steady state: V = 0, so there are no ratios."),
        (
            "laws=lf&flux=0&queue=0&disturbance=1",
            "LF leaves the steady state at t = 0.01; V(0) = 0, so the bound is 0.",
        ),
    ] {
        assert_eq!(run(text).summary(), sentence);
    }
}

#[test]
fn a_failure_has_its_reason() {
    for (text, reason) in [
        (
            "laws=mf&capacity=6,4,4",
            "at t = 1 it is too late for any inflow to meet the theorem's condition (Y < 0)",
        ),
        ("laws=continuous&capacity=6,4,4", "(X < 0)"),
        ("laws=mf&queue=1,1", "queue 1 holds product at t = 0,"),
        ("laws=mf&disturbance=0.1", "the disturbance. Without it, the bound would hold."),
        ("laws=lf&preset=breakdown", "the breakdown of processor 2 at t = 2. Without it,"),
        ("laws=mf&preset=breakdown&breakdowns=2:2:3,1:5:6", "the breakdowns. Without them,"),
        ("preset=late-orders", "the delay. Without it,"),
        ("preset=late-orders&breakdowns=1:14.99:15", "the delay. Without it,"),
        ("preset=overfull&laws=mf", "a processor starts with more than can flow"),
        ("preset=three-processors&capacity=10,10,10&kappa=auto", "the given flux weights"),
        ("laws=mf:0.9", "κ is above κ* = 0.7788"),
        ("laws=mf&flux_weight=1&queue=0", "no-queue condition"),
        ("laws=mf&preset=stability-map&capacity=8,4", "an error of the grid"),
    ] {
        assert_mentions(brief(text), &["The reason: ", reason]);
    }
    assert_mentions(
        brief("preset=late-orders&breakdowns=2:2:4"),
        &[
            "One reason is the breakdown of processor 2 at t = 2. One reason is the delay. Without them, the bound",
        ],
    );
    assert_eq!(brief("laws=mf"), "MF stays under the bound. It delivers 18.41.");
}

#[test]
fn what_is_not_the_reason_is_not_named() {
    // LF fails on this line anyway.
    for upset in ["delay=0.1", "breakdowns=2:9:9.1", "disturbance=0.01*(t<1)"] {
        assert!(!brief(&format!("laws=lf&{upset}")).contains("reason"), "{upset}");
    }
}

#[test]
fn a_failure_says_what_could_have_been() {
    for (text, sentence) in [
        ("laws=lf", "Feeding less would have held it."),
        ("laws=mf&capacity=6,4,4", "Feeding less would have held it."),
        ("preset=empty-line", "No law can hold it: even with no inflow, V exceeds the bound by 232 %."),
        ("preset=surge", "As it is, no law can hold it: even with nothing ordered,"),
        ("preset=steady-state", "Feeding in just the target flow would have held it."),
        ("preset=breakdown&laws=guarded", "Feeding in just the target flow fails too."),
        ("laws=lf&zeta=0.5&queue=3,1", "Feeding in just the target flow fails too."),
    ] {
        assert_mentions(brief(text), &[sentence]);
    }
}

#[test]
fn decaying_settling_and_growing_are_told_apart() {
    // The outflow d / (1 − κ).
    for (text, outflow) in [
        ("disturbance=0.1", "0.45"),
        ("disturbance=0.6&kappa=0.6", "1.5"),
        ("disturbance=0.5&kappa=0.5", "1"),
    ] {
        for run in runs::<2>(text) {
            assert_mentions(run.summary(), &[&format!("settles at an outflow of about {outflow}.")]);
        }
    }
    for (text, sentence) in [
        ("preset=surge", "falls at the bound's rate again, but stays about 20 times as high."),
        ("preset=surge&kappa=0.3", "V is back under the bound from t = "),
        ("preset=smooth-queues", "V keeps falling, but more slowly than the bound."),
        ("laws=lf&disturbance=sin(t)", "swings about a level."),
        ("laws=lf&disturbance=0.01*t", "V is still growing at the end."),
        ("preset=open-loop&laws=custom", "The queues keep growing."),
    ] {
        assert_mentions(brief(text), &[sentence]);
    }
    assert_mentions(run("laws=lf:1.2").summary(), &["a factor of 3.6 × 10⁶"]);
}

#[test]
fn the_grid_s_part_is_told() {
    let looser = "only because cfl = 0.3 has lowered the bound's rate ν from 0.5 to 0.15.";
    assert_mentions(brief("laws=lf&cfl=0.3"), &[looser]);
    assert_lacks(brief("laws=mf&cfl=0.3"), &["cfl", "smears"]);
    assert_mentions(full("cfl=0.3"), &["smears", "looser", "Raise cfl"]);
    assert_mentions(full("speed=1,0.5"), &["smears", "processor 2", "Raise cells"]);
    assert!(verdicts("speed=2").fine_print.is_empty());
}

#[test]
fn an_excess_blamed_on_the_grid_shrinks_with_it() {
    let excess = runs::<2>("laws=mf&preset=stability-map&capacity=8,4&vary=cells:100,400")
        .map(|run| run.verdict.peak.unwrap().ratio - 1.0);
    assert!(near(excess[0], 4.0 * excess[1], 0.1), "{excess:?}");
}

#[test]
fn a_disturbance_is_not_blamed_for_what_came_before_it() {
    for text in ["laws=mf&flux=0&disturbance=exp(-4*(t-5)^2)", "laws=mf&queue=1,1&disturbance=(t>5)"] {
        assert!(!brief(text).contains("disturbance"), "{text}");
    }
}

#[test]
fn a_curve_that_ends_or_is_flat_has_a_note() {
    assert_mentions(full("laws=lf:0&queue=0"), &["exactly 0 from t = 1,"]);
    assert_mentions(full("laws=lf:1e-6"), &["below 10⁻³⁰⁰"]);
    assert_mentions(full("laws=lf:0.2&queue_model=smooth&zeta=0.5&horizon=200"), &["rounding floor"]);
    assert_lacks(brief("laws=lf:1e-6"), &["10⁻³⁰⁰"]);
    assert_mentions(brief("laws=lf:1&queue=0"), &["V is constant."]);
}

#[test]
fn the_findings_quote_the_verdict() {
    assert_mentions(
        full("laws=lf"),
        &[
            "Bound: First fails at t = 0.51. V/Vᵤₚ peaks at 1.6348 at t = 1.64.",
            "Rises: V never rises.",
            "Queues: Empty for good from t = 1.64.",
            "V(T)/V(0): 5.011 × 10⁻⁷.",
            "Decay rate: 0.5 measured; ν = 0.4988, analytic rate 0.5.",
            "Gain: κ = 0.7788 equals κ* = 0.7788. The no-queue condition holds, with eigenvalues 0 and 0.",
            "Product: 22.63 delivered.",
        ],
    );
}

#[test]
fn the_brief_verdict_has_the_time_of_the_break_and_of_the_peak() {
    assert_eq!(
        brief("preset=start"),
        "LF exceeds the bound by up to 63 %, at t = 1.64. It first breaks it at t = 0.51. It delivers 22.63. \
         Feeding less would have held it."
    );
    assert_mentions(brief("preset=overfull&laws=mf"), &["It first breaks it at t = 0.07."]);
    assert_lacks(brief("preset=overfull&laws=mf"), &["too late"]);
}

#[test]
fn nothing_settles_across_a_breakdown_a_draining_queue_or_a_late_step() {
    for text in ["laws=lf&kappa=1&breakdowns=1:21:31", "laws=lf&queue=0,200", "laws=custom&inflow=4*(t>29.9)"]
    {
        assert_lacks(brief(text), &["settles", "levels off"]);
    }
}

#[test]
fn what_is_true_of_several_runs_is_said_once() {
    let all_fail = verdicts("preset=empty-line&laws=lf,mf");
    assert_mentions(all_fail.common.join(" "), &["No law can hold it"]);
    assert!(all_fail.runs.iter().all(|run| run.notes.len() == 2), "{:?}", all_fail.paragraphs());
    assert_eq!(
        verdicts("laws=lf,lf:0.7,mf").common,
        ["For the runs that fail:", "Feeding less would have held it."]
    );
}
