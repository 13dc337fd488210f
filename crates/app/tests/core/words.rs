//! Verdicts in words.

use steadyline::app::{findings, notes};

use crate::support::{assert_mentions, near, run, runs};

fn notes_on(text: &str) -> String {
    let run = run(text);
    notes(&run.plan, &run.verdict).join(" ")
}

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
fn a_failure_of_mf_has_its_reason() {
    for (text, reason) in [
        ("laws=mf&flux=0", "Y < 0 at t = 0,"),
        ("laws=continuous&flux=0", "X < 0 at t = 0,"),
        ("laws=mf&queue=1,1", "queue 1 holds product at t = 0,"),
        ("laws=mf&disturbance=0.1", "the disturbance"),
        ("laws=mf:0.9", "κ is above κ* = 0.7788"),
        ("laws=mf&flux_weight=1&queue=0&flux=4,0", "no-queue condition (λ₁ > 0)"),
        ("laws=mf&preset=stability-map&capacity=8,4", "O(h)"),
    ] {
        assert_mentions(notes_on(text), &["The reason: ", reason]);
        assert!(!notes_on(text).contains("also"), "{text}: {}", notes_on(text));
    }
    assert_eq!(notes_on("laws=mf") + &notes_on("laws=lf"), "");
}

#[test]
fn an_excess_blamed_on_the_grid_shrinks_with_it() {
    let excess = runs::<2>("laws=mf&preset=stability-map&capacity=8,4&vary=cells:100,400")
        .map(|run| run.verdict.peak.unwrap().ratio - 1.0);
    assert!(near(excess[0], 4.0 * excess[1], 0.1), "{excess:?}");
}

#[test]
fn a_disturbance_is_blamed_only_once_it_has_acted() {
    assert_eq!(notes_on("laws=mf&flux=0&disturbance=exp(-4*(t-5)^2)"), notes_on("laws=mf&flux=0"));
    assert_eq!(notes_on("laws=mf&queue=1,1&disturbance=(t>5)"), notes_on("laws=mf&queue=1,1"));
}

#[test]
fn a_curve_that_ends_or_is_flat_has_a_note() {
    assert_mentions(notes_on("laws=lf:0&queue=0"), &["exactly 0 from t = 1,"]);
    assert_mentions(notes_on("laws=lf:1e-6"), &["below 10⁻³⁰⁰"]);
    assert_mentions(notes_on("laws=lf:0.2&queue_model=smooth&zeta=0.5&horizon=200"), &["rounding floor"]);
    assert_eq!(notes_on("laws=lf:1&queue=0"), "V is constant.");
}

#[test]
fn the_findings_quote_the_verdict() {
    let run = run("laws=lf");
    let found: Vec<_> =
        findings(&run.plan, &run.verdict).iter().map(|(name, text)| format!("{name}: {text}")).collect();
    assert_mentions(
        found.join("\n"),
        &[
            "Bound: First fails at t = 0.51. V/V_up peaks at 1.6348 at t = 1.64.",
            "Rises: V never rises.",
            "Queues: Empty for good from t = 1.64.",
            "V(T)/V(0): 5.011 × 10⁻⁷.",
            "Decay rate: 0.5 measured; ν = 0.4988, analytic rate 0.5.",
            "Gain: κ = 0.7788 equals κ* = 0.7788. The no-queue condition holds, with eigenvalues 0 and 0.",
            "Product: 22.63 delivered.",
        ],
    );
}
