//! The largest safe gain.

use steadyline::SafeGain;

use steadyline_checks::support::{assert_prints, parse};

fn holds(text: &str, kappa: f64) -> bool {
    parse(&format!("{text}&laws=lf:{kappa}")).simulate().unwrap().iter().all(|run| run.verdict.holds)
}

fn safe_gain(text: &str) -> f64 {
    match parse(text).safe_gain().unwrap() {
        SafeGain::Largest(kappa) => kappa,
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn the_bound_holds_up_to_the_safe_gain_and_no_further() {
    for text in
        ["", "queue=0", "cfl=0.5&cells=10", "zeta=0.5", "preset=capacity-gap", "preset=wave", "horizon=0.7"]
    {
        let kappa = safe_gain(text);
        assert!(holds(text, kappa) && holds(text, kappa * (1.0 - 1e-6)), "{text}");
        assert!([1e-8, 1e-3, 0.1].iter().all(|more| !holds(text, kappa * (1.0 + more))), "{text}");
    }
}

#[test]
fn the_default_lies_between_the_papers_two_gains() {
    assert_prints(safe_gain(""), "0.576");
}

#[test]
fn no_gain_or_every_gain_can_be_safe() {
    assert_eq!(parse("flux=0").safe_gain(), Ok(SafeGain::None));
    assert_eq!(parse("flux=0&queue=0").safe_gain(), Ok(SafeGain::Unlimited));
}

#[test]
fn the_safe_gain_is_one_that_a_scenario_accepts() {
    for text in ["eta=60&eta_queue=60&queue=0&horizon=5", "eta=200&eta_queue=200&queue=0&horizon=3&cells=400"]
    {
        assert!(holds(text, safe_gain(text)), "{text}");
    }
}
