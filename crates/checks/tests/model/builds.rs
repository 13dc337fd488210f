//! The build with the feature `plain` against the usual one. The feature does nothing but make every setup
//! [`plain`](steadyline_model::Setup::plain), so one test can hold both.

use std::sync::Arc;

use fastrand::Rng;
use steadyline_analysis::{Depth, Extras, Plan, Recorder, Run, SafeGain, SafeGainSearch};
use steadyline_model::outlook::Outlook;
use steadyline_model::{Linear, Plant, Upwind};

use steadyline_checks::random;
use steadyline_checks::support::{keys, near};

pub fn plain(plan: &Plan) -> Plan {
    plan.on(plan.setup.plain())
}

pub fn finish(plan: Plan) -> Run {
    Recorder::new(plan, Extras::default(), Depth::Causes).and_then(Recorder::finish).unwrap()
}

#[test]
fn a_plain_run_is_the_plain_step_to_the_bit() {
    for text in ["cfl=1", "cfl=0.9&kappa=0.5", "speed=1,2&cells=40", "density=9"] {
        for plan in keys(text).plans().iter().map(plain) {
            let (mut plant, mut law) = (Plant::<Upwind>::new(plan.setup.clone()).unwrap(), plan.feedback());
            let v: Vec<f64> =
                (0..=plan.setup.steps()).map(|_| plant.step(&mut *law).unwrap().sample.v()).collect();
            assert!(finish(plan).series.v == v, "{text}");
        }
    }
}

#[test]
fn a_plain_run_never_ends_early() {
    let plan = keys("queue=0").plans().remove(0);
    let ends_early = |plan: &Plan| {
        let plant = Plant::<Upwind>::new(plan.setup.clone()).unwrap();
        Outlook::new(&plan.setup).stays_under(&plant, Linear { kappa: 0.1 }, 100.0, 1.0)
    };
    assert_eq!((ends_early(&plan), ends_early(&plain(&plan))), (!plan.setup.is_plain(), false));
}

#[test]
fn both_builds_reach_the_same_verdicts_and_measures() {
    let mut rng = Rng::with_seed(80);
    for round in 0..100 {
        let plant = random::any_plant(&mut rng, 200).with("laws", "lf,mf,custom,guarded");
        let text =
            if round % 2 == 0 { plant.with("speed", 2).with("cfl", 1).with("epsilon", 1) } else { plant }
                .text();
        for plan in keys(&text).plans() {
            let (plain, fast) = (finish(plain(&plan)), finish(plan));
            let facts =
                |run: &Run| (run.verdict.first_failure, run.verdict.avoidable, run.diagnosis.causes.clone());
            assert_eq!(facts(&fast), facts(&plain), "{text}");
            let numbers = |Run { verdict, measures, .. }: &Run| {
                let peak = verdict.peak.map_or(0.0, |peak| peak.ratio);
                [&[peak, verdict.delivered, measures.wip, measures.order_spread][..], &measures.utilisation]
                    .concat()
            };
            for (fast, plain) in numbers(&fast).into_iter().zip(numbers(&plain)) {
                assert!((fast - plain).abs() <= 1e-7 * plain + 1e-13, "{fast} is not {plain} in {text}");
            }
        }
    }
}

#[test]
fn both_builds_find_the_same_safe_gain() {
    let setup = &keys("cells=10").setups()[0];
    let [fast, plain] = [setup.clone(), Arc::new(setup.plain())].map(|setup| {
        let mut search = SafeGainSearch::new(vec![setup]);
        while search.advance().unwrap() < 1.0 {}
        let SafeGain::Largest(gain) = search.result() else { panic!("some gains are safe") };
        gain
    });
    assert!(near(fast, plain, 1e-8));
}
