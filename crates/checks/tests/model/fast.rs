//! The fast paths against the plain step, under every law.

use std::sync::Arc;

use fastrand::Rng;
use steadyline_analysis::{Depth, Extras, Plan, Recorder, Series};
use steadyline_model::{BadOrder, Feedback, Law, Linear, Order, Plant, Readings, Setup, Upwind, laws};

use steadyline_checks::random;
use steadyline_checks::support::keys;

/// The error that rounding leaves in a flux for good. A law that works on f − z leaves none. A formula works on f
/// itself, and a smooth queue stalls ε/τ times sooner.
fn flux_noise(setup: &Setup, law: Law) -> f64 {
    let roundings = setup.smoothing().map_or(f64::from(law == Law::Custom), |epsilon| epsilon / setup.tau());
    let largest_steady = setup.coefficients().iter().map(|own| own.steady).fold(0.0, f64::max);
    100.0 * f64::EPSILON * largest_steady * roundings + 1e-150
}

/// Steps plain cells one by one, and compares every sample. The tolerances shrink as the signals decay.
fn assert_equals_plain(series: &Series, plan: &Plan, own: &mut dyn Feedback, text: &str) {
    let setup = Arc::new(plan.setup.plain());
    let (mut plant, noise) = (Plant::<Upwind>::new(setup.clone()).unwrap(), flux_noise(&setup, plan.law));
    let (each, z) = (setup.coefficients(), setup.steady_state());
    let weight: f64 = (0..each.len()).map(|e| setup.weights().flux[e] * setup.length_of(e)).sum();
    for k in 0..series.t.len() {
        let queues: Vec<f64> = (0..each.len()).map(|e| plant.queue(e)).collect();
        let sample = plant.step(own).unwrap().sample;
        let check = |name: &str, fast: f64, plain: f64, slack: f64| {
            assert!(
                (fast - plain).abs() <= slack,
                "{name}[{k}] is {fast:e}, not {plain:e}, under {:?} in {text}",
                plan.law
            );
        };
        let v_noise = noise * noise * weight;
        check(
            "V",
            series.v[k],
            sample.v(),
            1e-8 * sample.v() + 2.0 * (sample.v() * v_noise).sqrt() + v_noise,
        );

        // The size of what is left of the signals, as a flux.
        let waiting: f64 = queues.iter().sum();
        let size = (sample.v1 / weight).sqrt() + (sample.u - z).abs() + (sample.outflow - z).abs() + waiting;
        let slack = 1e-7 * size.min(10.0) + 10.0 * noise;
        check("u", series.u[k], sample.u, slack + 4.0 * f64::EPSILON * z);
        check("outflow", series.outflow[k], sample.outflow, slack + 4.0 * f64::EPSILON * z);
        check("wip", series.wip[k], sample.wip, slack + 1e-10 * (sample.wip + z));
        check("residual", series.residual[k], sample.residual, (100.0 * slack * (size + slack)).min(1e-6));
        series.queues.iter().zip(queues).for_each(|(fast, plain)| check("queue", fast[k], plain, slack));
    }
}

#[test]
#[should_panic(expected = "outflow[2900]")]
fn the_comparison_notices_an_error_in_a_signal_that_has_decayed() {
    let plan = keys("laws=lf:0.1").plans().remove(0);
    let mut run = Recorder::new(plan.clone(), Extras::default(), Depth::None).unwrap().finish().unwrap();
    assert!(run.series.outflow[2900] < 1e-20);
    run.series.outflow[2900] *= 1.001;
    assert_equals_plain(&run.series, &plan, &mut *plan.feedback(), "");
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
            let run = Recorder::new(plan.clone(), Extras::default(), Depth::None).unwrap().finish().unwrap();
            assert_equals_plain(&run.series, &plan, &mut *plan.feedback(), &plant.text());
        }
    }
}

/// u = κ o / (1 + o / 4): it has a gain, and is not linear.
struct Saturating(f64);

impl Feedback for Saturating {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        Ok(Order::within_capacity(
            self.0 * readings.outflow_excess / (1.0 + readings.outflow_excess / 4.0),
            readings.setup,
        ))
    }
}

#[test]
fn a_law_with_a_gain_is_not_taken_for_linear() {
    for cfl in [1.0, 0.9] {
        let text = format!("laws=lf&queue=0&cfl={cfl}");
        let plan = keys(&text).plans().remove(0);
        let run =
            |law: Box<dyn Feedback>| Recorder::with_law(plan.clone(), law).unwrap().finish().unwrap().series;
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
