//! What a control says about itself.

use steadyline_editing::form::{Field, field};
use steadyline_scenario::{Draft, Key, Scenario};

fn shown(text: &str, key: Key) -> Field {
    let draft = Draft::read(text).unwrap();
    field(key, &draft, &draft, Scenario::from_draft(&draft).ok().as_ref())
}

#[test]
fn a_control_that_does_nothing_says_what_overrides_it() {
    for (text, key, words, processor) in [
        ("preset=capacity-gap", Key::Capacity, "Vary overrides μ₁: it runs 6, 8, 10.", Some(0)),
        ("preset=gain-table", Key::Eta, "Vary overrides η", None),
        ("laws=custom", Key::Kappa, "None of these laws", None),
        ("laws=lf:0.2,mf:0.3", Key::Kappa, "of its own", None),
        ("", Key::Epsilon, "smooth", None),
        ("density=3", Key::Flux, "density", None),
    ] {
        let overridden = shown(text, key).overridden.unwrap();
        assert!(
            overridden.text.contains(words) && overridden.processor == processor,
            "{text}: {overridden:?}"
        );
    }
    for (text, key) in [("preset=capacity-gap", Key::Kappa), ("preset=exercise", Key::Kappa), ("", Key::Flux)]
    {
        assert_eq!(shown(text, key).overridden, None, "{text}");
    }
}

#[test]
fn the_gain_shows_a_law_s_own() {
    let gain = shown("preset=small-gain", Key::Kappa);
    assert_eq!((&*gain.text, gain.numbers), ("0.5", vec![Some(0.5)]));
    assert_eq!(gain.scope.unwrap(), "For LF alone; MF stays at κ*.");
    assert_eq!(shown("preset=small-gain&kappa=0.6*", Key::Kappa).text, "0.6*");
    assert_eq!(shown("", Key::Kappa).scope, None);
}

#[test]
fn a_formula_is_echoed() {
    assert_eq!(shown("inflow=u=2t f_2", Key::Inflow).echo.unwrap(), "2 · t · f₂");
    assert_eq!(shown("flux=x**2,full", Key::Flux).echo.unwrap(), "x²; full");
    assert_eq!(shown("inflow=2", Key::Inflow).echo, None);
}
