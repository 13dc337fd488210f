//! The fast paths against the plain step, under every law.

use std::sync::Arc;

use fastrand::Rng;
use steadyline_analysis::{Depth, Extras, Plan, Recording, Series};
use steadyline_model::{BadOrder, Feedback, Linear, Order, Plant, Readings, Upwind, laws};

use steadyline_checks::random;
use steadyline_checks::support::keys;

/// Steps plain cells one by one, and compares every sample.
fn assert_equals_plain(series: &Series, plan: &Plan, own: &mut dyn Feedback, text: &str) {
    let (mut plant, noise) = (Plant::<Upwind>::new(plan.setup.clone()).unwrap(), plan.floor());
    for k in 0..series.t.len() {
        let queues: Vec<f64> = (0..plan.setup.processors()).map(|e| plant.queue(e)).collect();
        let (sample, law) = (plant.step(own).unwrap().sample, plan.law);
        let slack = 1e-8 * sample.v() + 2.0 * sample.v().sqrt() * noise.sqrt() + noise;
        assert!((series.v[k] - sample.v()).abs() <= slack, "V[{k}] under {law:?} in {text}");
        let others =
            [(&series.u, sample.u), (&series.outflow, sample.outflow), (&series.residual, sample.residual)];
        for (fast, plain) in others.into_iter().chain(series.queues.iter().zip(queues)) {
            assert!((fast[k] - plain).abs() <= 1e-6, "sample {k} under {law:?} in {text}");
        }
    }
}

#[test]
fn every_law_gives_the_plain_step_s_result() {
    let mut rng = Rng::with_seed(60);
    // The guarded law has its own reference, which looks ahead with plain steps.
    let names: Vec<_> =
        laws::ALL.iter().filter(|law| !laws::describe(**law).guarded).map(|law| law.name()).collect();
    for round in 0..240 {
        let mut plant = random::any_plant(&mut rng, if round % 4 == 0 { 2500 } else { 300 })
            .with("laws", names.join(","));
        if round % 2 == 0 {
            // What qualifies for laps and for folding.
            plant = plant.with("disturbance", 0).with("queue_model", "clamped").with("inflow", "0.4*out");
            plant = plant.with("delay", 0).with("speed", 0.5).with("cells", 32 + round % 9);
        }
        for plan in keys(&plant.text()).plans() {
            let run = Recording::new(plan.clone(), Extras::default(), Depth::None).unwrap().finish().unwrap();
            assert_equals_plain(&run.series, &plan, &mut *plan.feedback(), &plant.text());
        }
    }
}

/// u = κ o / (1 + o / 4): it has a gain, and is not linear.
struct Saturating(f64);

impl Feedback for Saturating {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        Ok(Order::within_capacity(self.0 * readings.outflow / (1.0 + readings.outflow / 4.0), readings.setup))
    }
}

#[test]
fn a_law_with_a_gain_is_not_taken_for_linear() {
    for cfl in [1.0, 0.9] {
        let text = format!("laws=lf&queue=0&cfl={cfl}");
        let plan = keys(&text).plans().remove(0);
        let run =
            |law: Box<dyn Feedback>| Recording::with_law(plan.clone(), law).unwrap().finish().unwrap().series;
        let (own, linear) =
            (run(Box::new(Saturating(plan.kappa()))), run(Box::new(Linear { kappa: plan.kappa() })));
        assert_equals_plain(&own, &plan, &mut Saturating(plan.kappa()), &text);
        assert!(own.v[2500] < 0.1 * linear.v[2500]);
    }
}

#[test]
fn a_copy_steps_ahead_without_touching_the_plant() {
    let setup = Arc::clone(&keys("delay=0.2&breakdowns=2:0:1&disturbance=1").variants()[0].setup);
    let (mut plant, mut law) = (Plant::<Upwind>::new(setup).unwrap(), Linear { kappa: 0.5 });
    let (mut copy, mut sheltered) = (plant.clone(), plant.sheltered());
    let ahead: Vec<_> = (0..200).map(|_| copy.step(&mut law).unwrap().sample).collect();
    assert_eq!((0..200).map(|_| plant.step(&mut law).unwrap().sample).collect::<Vec<_>>(), ahead);
    let step = sheltered.step(&mut law).unwrap();
    assert_eq!((ahead[0].outflow, step.sample.outflow, step.disturbance), (0.0, 4.0, 0.0));
}
