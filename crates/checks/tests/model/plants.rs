//! What holds on every network, and with breakdowns, delays and overfull cells.

use fastrand::Rng;
use steadyline::{Line, Parameters, Setup, Start};

use steadyline_checks::random::{self, between};
use steadyline_checks::support::{keys, largest, near, parse, run, runs};

#[test]
fn a_plant_in_its_steady_state_stays_there() {
    let mut rng = Rng::with_seed(90);
    for _ in 0..200 {
        let plant =
            random::any_plant(&mut rng, 200).with("zeta", between(&mut rng, 0.1, 0.9)).with("disturbance", 0);
        let model = random::pick(&mut rng, &["clamped", "conservative"]);
        let text = plant.with("breakdowns", "none").with("queue", 0).with("queue_model", model).text();
        let setup = keys(&text).setups().remove(0);
        let mut all: Parameters = setup.parameters().clone();
        for (processor, visits) in all.processors.iter_mut().zip(setup.routes().visits()) {
            processor.start = Start::Flux((visits * setup.steady_state()).into());
        }
        let (setup, z) = (Setup::new(all).unwrap(), setup.steady_state());
        // A law that gives z itself, and not its distance from it, shows that the visits are right.
        let mut line = Line::new(&setup).unwrap();
        for _ in 0..200 {
            line.step(z).unwrap();
        }
        let leaving = keys(&text).setups()[0]
            .routes()
            .exits()
            .iter()
            .map(|exit| exit.share * line.outflow(exit.from))
            .sum();
        assert!(near(leaving, z, 1e-8), "{text}");
        for law in [steadyline::Law::Linear, steadyline::Law::Mixed, steadyline::Law::Guarded] {
            let series = setup.run_law(law).unwrap().series;
            assert!(largest(&series.v) == 0.0 && series.outflow.iter().all(|o| *o == z), "{text}");
        }
    }
}

#[test]
fn the_largest_eigenvalue_is_0_at_the_automatic_gain() {
    let (mut rng, mut networks) = (Rng::with_seed(91), 0);
    for _ in 0..400 {
        let text = random::any_plant(&mut rng, 5).with("flux_weight", "auto").text();
        let (scenario, model) = (parse(&text), keys(&text).setups().remove(0));
        let (setup, scale) = (&scenario.setups()[0], largest(&model.weights().outlets));
        let (star, values) = (setup.kappa_star(), setup.eigenvalues(setup.kappa_star()));
        assert!(largest(&values).abs() <= 1e-12 * scale && values.len() == setup.processors(), "{text}");
        assert!(largest(&setup.eigenvalues(1.001 * star)) > 0.0, "{text}");
        assert!(setup.no_queue_condition(star) && !setup.no_queue_condition(1.0001 * star), "{text}");
        if !model.routes().is_series() {
            networks += 1;
            assert!(values.is_sorted_by(|a, b| a >= b), "{text}");
            // The trace, from the definition.
            let (weights, routes) = (model.weights(), model.routes());
            let inner: f64 = routes.all().map(|(link, to)| link.share.powi(2) * weights.inlets[to]).sum();
            let fed: f64 =
                routes.exits().iter().map(|exit| (star * exit.share).powi(2) * weights.inlets[0]).sum();
            let trace = inner + fed - weights.outlets.iter().sum::<f64>();
            assert!((values.iter().sum::<f64>() - trace).abs() <= 1e-11 * scale, "{text}");
        }
    }
    assert!(networks > 150, "{networks}");
}

#[test]
fn the_eigenvalues_of_two_branches_are_those_worked_out_by_hand() {
    // With A = 1, B = b, G = [[0, κ, κ], [½, 0, 0], [½, 0, 0]]: ½ − b, 2 κ² − b and −b.
    let scenario = parse("capacity=6,4,4&routes=1-2,1-3&flux_weight=1");
    let (values, b) = (scenario.setups()[0].eigenvalues(0.8), (-0.25_f64).exp());
    assert!(values.iter().zip([1.28 - b, 0.5 - b, -b]).all(|(a, b)| near(*a, b, 1e-13)), "{values:?}");
}

#[test]
fn weights_keep_their_digits_across_hundreds_of_decades() {
    let scenario = parse("capacity=5,5,5,5&routes=1-2,1-3,2-4,3-4&eta=240&cells=400");
    let setup = &scenario.setups()[0];
    assert!(near(setup.kappa_star(), (-180.0_f64).exp(), 1e-12));
    assert!(
        setup.no_queue_condition(setup.kappa_star()) && !setup.no_queue_condition(1.001 * setup.kappa_star())
    );
}

#[test]
fn without_queues_a_network_holds_the_bound_at_its_automatic_gain() {
    let (mut rng, mut checked) = (Rng::with_seed(92), 0);
    for _ in 0..300 {
        let m = rng.usize(2..7);
        let (routes, zeta) = (random::routes(&mut rng, m), random::pick(&mut rng, &["0", "0.05"]));
        let text = format!(
            "capacity={}&routes={routes}&flux=abs(sin(9*x))&queue=0&eta=0.3&cells=9&zeta={zeta}",
            vec!["9"; m].join(",")
        );
        let run = run(&format!("{text}&laws=lf"));
        assert!(run.verdict.holds && run.verdict.queues_empty_from == Some(0.0), "{text}");
        checked += usize::from(routes.contains(':'));
    }
    assert!(checked > 200);
}

#[test]
fn routes_that_spell_out_the_series_are_the_series() {
    for routes in ["1-2,2-3", "2>3,1->2:1", "1→2; 2 - 3:1,0", "[1−2, 2-3]"] {
        assert_eq!(parse(&format!("capacity=6,5,4&routes={routes}")).to_string(), "format=1&capacity=6,5,4");
    }
}

#[test]
fn a_processor_that_is_down_keeps_its_cells_and_gives_nothing() {
    let scenario = parse("flux=4,8*x&queue=0&breakdowns=2:0.1:0.3,2:0.2:0.4&zeta=0.25");
    let mut line = Line::new(&scenario.setups()[0]).unwrap();
    let mut states = vec![];
    for _ in 0..50 {
        states.push((line.flux(1, 30), line.outflow(1), line.queue(1)));
        assert_eq!(line.step(1.0).unwrap().outflow, states[states.len() - 1].1);
    }
    assert!(states[10..40].iter().all(|state| (state.0, state.1) == (states[10].0, 0.0)));
    assert!(states[9].1 > 0.0 && states[40].1 > 0.0 && near(states[40].2, 0.3 * 4.0, 1e-12));
}

#[test]
fn an_order_arrives_after_the_delay() {
    let [now, late] = runs("laws=custom&inflow=3+sin(5*t)&flux=0&queue=0&horizon=5&vary=delay:0,0.123");
    assert_eq!((&now.series.u, &now.series.outflow[..400]), (&late.series.u, &late.series.outflow[12..412]));
    // However long the delay, memory is that of the run's steps.
    assert_eq!(run("laws=lf&delay=1e12").series.outflow, run("laws=lf:0").series.outflow);
}

#[test]
fn an_overfull_processor_gives_its_capacity_until_it_has_drained() {
    let series = run("capacity=4&density=12&laws=lf:0&horizon=3").series;
    assert!(
        series.outflow[..150].iter().all(|o| *o == 4.0) && series.outflow[150..].iter().all(|o| *o == 0.0)
    );
    assert_eq!(run("laws=mf&speed=2&density=1.5,2").series, run("laws=mf&speed=2&flux=3,4").series);
}
