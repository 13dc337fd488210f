//! A line from typed parameters, with a law of one's own.

use steadyline::{
    Breakdown, ErrorKind, Law, Line, Parameters, Processor, Route, Scenario, Setup, StabilityMap,
};

use steadyline_checks::support::{assert_mentions, parse, run};

#[test]
fn the_default_parameters_are_the_default_scenario() {
    let setup = Setup::new(Parameters::default()).unwrap();
    assert_eq!(setup, parse("").setups()[0]);
    assert_eq!(setup.run_law(Law::Mixed).unwrap(), run("laws=mf"));
}

#[test]
fn public_types_can_cross_threads_and_be_caught() {
    fn shared<
        T: Clone + std::fmt::Debug + Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe,
    >() {
    }
    fn error<T: std::error::Error + PartialEq>() {}
    shared::<(steadyline::Scenario, steadyline::Setup, steadyline::Run, steadyline::Line, steadyline::Error)>(
    );
    error::<steadyline::Error>();
}

#[test]
fn a_function_is_a_law_like_a_formula() {
    let mut all = Parameters::default();
    all.processors.push(Processor::new(5.0));
    all.routes =
        Some(vec![Route { from: 0, to: 1, share: Some(0.7) }, Route { from: 0, to: 2, share: None }]);
    all.breakdowns.push(Breakdown { processor: 1, from: 2.0, to: 3.0 });
    let own = Setup::new(all)
        .unwrap()
        .run(|at| at.plant_outflow() + at.outflow(0) / at.time().exp() - at.queue(1) - at.wip());
    let written = run(
        "capacity=6,4,5&flux=4,4,0&routes=1-2:0.7,1-3&breakdowns=2:2:3&laws=custom&inflow=out+f1/exp(t)-q2-wip",
    );
    let own = own.unwrap();
    assert_eq!(
        (own.summary(), own.series, own.verdict),
        (written.summary(), written.series, written.verdict)
    );
}

#[test]
fn bad_parameters_are_named() {
    type Change = fn(&mut Parameters);
    let cases: [(Change, &str); 7] = [
        (|all| all.processors.clear(), "capacity: a plant needs at least one processor."),
        (|all| all.processors[1].speed = f64::NAN, "speed = NaN: must be a number above 0"),
        (|all| all.cfl = 0.0, "cfl = 0: must be a number above 0 and at most 1"),
        (|all| all.cells = 0, "cells = 0: must be"),
        (|all| all.horizon = 1e9, "horizon: this needs 10¹¹ steps"),
        (
            |all| all.processors[1].capacity = 3.0,
            "flux: must be at most the capacity, which is 3 in processor 2",
        ),
        (|all| all.routes = Some(vec![Route { from: 0, to: usize::MAX, share: None }]), "no such processor"),
    ];
    for (change, words) in cases {
        let mut all = Parameters::default();
        change(&mut all);
        assert_mentions(Setup::new(all).unwrap_err(), &[words]);
    }
    let error = parse("").setups()[0].run(|at| (1.0 - at.time()).sqrt()).unwrap_err();
    assert_eq!((error.kind(), error.key()), (&ErrorKind::Evaluation { at: 1.01 }, Some("u")));
}

/// Programs may rely on these, so they are released like any signature.
#[test]
fn the_released_types_cross_threads_and_unwinding() {
    fn is_shared<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &T) {}
    let scenario: Scenario = parse("map_size=2");
    let map: StabilityMap = scenario.stability_map().unwrap();
    is_shared(&(&scenario, scenario.simulate(), Line::new(&scenario.setups()[0]), &map));
    assert_eq!(map.x().len(), 2);
}
