//! Verdicts against what the series show.

use fastrand::Rng;
use steadyline::CutoffReason;
use steadyline_analysis::{Extras, Run};

use steadyline_checks::random;
use steadyline_checks::support::{assert_prints, largest, near, record, record_all, run};

fn assert_follows_from_series(run: &Run, text: &str) {
    let (series, verdict, floor) = (&run.series, &run.verdict, run.plan.floor());
    let (v, steps, tau) = (&series.v, run.setup().steps(), run.setup().tau());
    let time = |k: &usize| series.t[*k];
    let has_ratios = v[0] >= floor;
    let bound_end = series.bound.iter().position(|bound| has_ratios && *bound < floor).unwrap_or(steps + 1);
    let judged: Vec<usize> = (0..bound_end).filter(|k| v[*k] >= floor).collect();
    let ratio = |k: &usize| (v[*k] / series.bound[*k]).min(1e300);

    let failure = judged.iter().find(|k| ratio(k) > 1.0 + 1e-9);
    assert_eq!((verdict.holds, verdict.first_failure), (failure.is_none(), failure.map(time)), "{text}");
    assert_eq!(verdict.peak.is_some(), has_ratios, "{text}");
    if let Some(peak) = verdict.peak {
        assert!(near(peak.ratio, largest(&judged.iter().map(ratio).collect::<Vec<_>>()), 1e-14), "{text}");
        assert_eq!(peak.ratio, ratio(&((peak.t / tau).round() as usize)), "{text}");
    }

    let rises: Vec<_> =
        judged.iter().filter(|k| **k > 0 && v[**k] > v[**k - 1] * (1.0 + 1e-10)).map(|k| k - 1).collect();
    assert_eq!((verdict.rising_steps, verdict.first_rise), (rises.len(), rises.first().map(time)), "{text}");

    let waiting = |k: usize| series.queues.iter().map(|queue| queue[k]).sum::<f64>();
    let empty_from = (0..=steps).rev().take_while(|k| waiting(*k) == 0.0).last();
    assert_eq!(verdict.queues_empty_from, empty_from.as_ref().map(time), "{text}");
    assert!(near(verdict.queue_time, tau * (0..steps).map(waiting).sum::<f64>(), 1e-12), "{text}");
    assert!(near(verdict.delivered, tau * series.outflow[..steps].iter().sum::<f64>(), 1e-12), "{text}");

    let v_end = v.iter().rposition(|v| *v >= floor).map_or(0, |k| k + 1);
    let end = Some(v_end.min(bound_end)).filter(|k| *k <= steps);
    assert_eq!(verdict.cutoff.map(|cutoff| cutoff.t), end.as_ref().map(time), "{text}");
    match verdict.final_ratio {
        Some(ratio) => assert_eq!(ratio, v[steps] / v[0], "{text}"),
        None => assert!(!has_ratios || v[steps] < floor, "{text}"),
    }
}

#[test]
fn random_verdicts_follow_from_their_series() {
    let mut rng = Rng::with_seed(40);
    for _ in 0..300 {
        let steps = rng.usize(1..2000);
        let text = random::any_plant(&mut rng, steps).text();
        record_all(&text, Extras::default()).iter().for_each(|run| assert_follows_from_series(run, &text));
    }
}

#[test]
fn verdicts_do_not_depend_on_where_blocks_end() {
    for steps in [1, 2, 254, 255, 256, 257, 511, 512, 513] {
        for rest in
            ["", "inflow=5&laws=custom", "kappa=0&length=1.28&cells=128&queue=0", "queue=0,10.22&flux=0"]
        {
            let text = format!("horizon={}&{rest}", f64::from(steps) / 100.0);
            record_all(&text, Extras::default())
                .iter()
                .for_each(|run| assert_follows_from_series(run, &text));
        }
    }
}

#[test]
fn a_cutoff_has_its_reason() {
    use CutoffReason::{Rounding, Underflow, Zero};
    for (text, reason, final_ratio) in [
        ("kappa=0&queue=0", Zero, Some(0.0)),
        ("kappa=0&queue=0&zeta=0.5", Zero, Some(0.0)),
        ("flux=0&queue=0", Zero, None),
        ("flux=2&queue=0&zeta=0.5", Zero, None),
        ("kappa=1e-6", Underflow, None),
        ("kappa=1e-6&cfl=0.9&horizon=100", Underflow, None),
        ("kappa=0&cfl=0.5", Underflow, None),
        ("kappa=1&eta=40&eta_queue=40&queue=0", Underflow, Some(1.0)),
        ("queue_model=smooth&zeta=0.5&kappa=0.2&horizon=200", Rounding, None),
    ] {
        let run = record(&format!("laws=lf&{text}"), Extras::default());
        assert_follows_from_series(&run, text);
        assert_eq!(run.verdict.cutoff.map(|cutoff| cutoff.reason), Some(reason), "{text}");
        assert_eq!(run.verdict.final_ratio.map(|ratio| (ratio * 1e9).round() / 1e9), final_ratio, "{text}");
    }
}

#[test]
fn rounding_noise_is_no_failure() {
    for text in ["laws=lf:0.2&queue_model=smooth", "laws=custom&inflow=1.3+0.2*(f2-1.3)"] {
        let run = run(&format!("{text}&zeta=0.325&queue=0&horizon=400"));
        assert!(run.verdict.holds, "{text}");
        let transient = steadyline_checks::support::run(&format!("{text}&zeta=0.325&queue=0&horizon=5"));
        assert_eq!(run.verdict.rising_steps, transient.verdict.rising_steps, "{text}");
    }
}

#[test]
fn the_verdict_resumes_when_v_returns() {
    let run = run("laws=lf:0&queue=0&disturbance=(t>20)");
    assert_eq!((run.series.v[1000], run.verdict.cutoff), (0.0, None));
    assert!(run.verdict.first_failure.unwrap() > 20.0);
}

#[test]
fn a_constant_v_neither_rises_nor_decays() {
    for text in
        ["laws=lf:1&queue=0", "laws=custom&inflow=4&queue=0&cfl=0.7", "laws=lf:1&queue=0&cells=5000&T=2"]
    {
        let verdict = run(text).verdict;
        assert_eq!((verdict.holds, verdict.rising_steps, verdict.decay_rate), (false, 0, None), "{text}");
        assert!(near(verdict.final_ratio.unwrap(), 1.0, 1e-11), "{text}");
    }
}

#[test]
fn the_decay_rate_is_that_of_the_loop() {
    // Product goes round in one unit of time, which multiplies V by κ².
    for (kappa, horizon) in [(0.9_f64, 60), (0.5, 30), (0.1, 30), (0.01, 200), (0.5, 2000)] {
        let rate = run(&format!("laws=lf:{kappa}&horizon={horizon}")).verdict.decay_rate.unwrap();
        assert!(near(rate, -2.0 * kappa.ln(), 0.01), "{kappa}: {rate}");
    }
    for text in [
        "laws=lf:2",
        "laws=lf:0&queue=0",
        "laws=custom&inflow=1",
        "laws=custom&inflow=2+sin(t)",
        "laws=lf&disturbance=0.5&horizon=60",
        "laws=lf&disturbance=0.5",
    ] {
        assert_eq!(run(text).verdict.decay_rate, None, "{text}");
    }
}

#[test]
fn created_product_closes_the_balance() {
    for (model, created) in [("clamped", "0.025"), ("conservative", "0.000"), ("smooth", "0.000")] {
        let verdict = run(&format!("laws=lf:0&flux=0&queue=0,1.015&queue_model={model}")).verdict;
        assert_prints(verdict.created, created);
        assert!(near(verdict.delivered, 1.015 + verdict.created, 1e-12), "{model}");
    }
}

#[test]
fn steps_at_a_limit_are_counted() {
    let saturated = run("laws=lf:2&horizon=1");
    assert_eq!((saturated.verdict.limited_steps, saturated.series.u[99]), (100, 6.0));
    let starved = run("laws=mf&queue=1,1");
    assert_eq!(starved.verdict.limited_steps, starved.series.queues[0].iter().filter(|q| **q > 0.0).count());
    for text in ["laws=mf", "laws=continuous&queue_model=smooth", "laws=mf&horizon=3000"] {
        let verdict = run(text).verdict;
        assert_eq!((verdict.limited_steps, verdict.infeasible_steps), (0, 0), "{text}");
    }
}

#[test]
fn eigenvalues_decide_the_no_queue_condition() {
    let loss = (-0.25_f64).exp();
    let plain = run("laws=lf:0.5&flux_weight=1").verdict;
    assert!(near(plain.eigenvalues[0], 1.0 - loss, 1e-14) && near(plain.eigenvalues[1], 0.25 - loss, 1e-14));
    assert!(!plain.no_queue_condition && near(plain.kappa_star, loss.sqrt(), 1e-14));
    assert!(run("laws=lf&speed=3,0.7").verdict.no_queue_condition);
    assert!(run("laws=lf:0.7788").verdict.no_queue_condition);
    assert!(!run("laws=lf:0.7789").verdict.no_queue_condition);
}
