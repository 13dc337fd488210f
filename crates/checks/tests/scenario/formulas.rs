//! Formulas in a scenario: what their names stand for, and where their errors point.

use steadyline::{ErrorKind, Line};

use steadyline_checks::support::{assert_mentions, near, parse, refusal, run, runs};

#[test]
fn a_formula_can_be_linear_feedback() {
    for rest in ["0.5*f2", "0.5*f2&cfl=0.7", "f2*0.5&cfl=0.3", "0.5*f2&queue_model=smooth"] {
        let [own, lf] = runs(&format!("laws=custom,lf:0.5&inflow={rest}"));
        assert!(own.series == lf.series, "{rest}");
        assert_eq!((own.verdict.holds, own.verdict.delivered), (lf.verdict.holds, lf.verdict.delivered));
    }
}

#[test]
fn names_stand_for_the_flux_itself_the_queues_and_time() {
    let run = run("laws=custom&T=1&zeta=0.5&flux=3,1&queue=0.5,2&inflow=1000*f1+100*f2+10*q2+2*q1+t");
    assert_eq!(run.series.u[0], 3121.0);
}

#[test]
fn x_starts_again_in_each_processor() {
    let line = Line::new(&parse("capacity=6,4,5&flux=x,full,2*x&cells=2&length=1").setups()[0]).unwrap();
    assert_eq!([0, 1, 2].map(|e| [line.flux(e, 0), line.flux(e, 1)]), [[0.25, 0.75], [4.0, 4.0], [0.5, 1.5]]);
}

#[test]
fn a_mistake_has_its_position() {
    for (text, key, value, position) in [
        ("inflow=0.5*f3", "inflow", "0.5*f3", 4),
        ("inflow=2 − t $", "inflow", "2 − t $", 6),
        ("disturbance=1+f1", "disturbance", "1+f1", 2),
        ("flux=1,2*t", "flux", "2*t", 2),
        ("inflow=1/2t", "inflow", "1/2t", 2),
    ] {
        let error = refusal(text);
        assert_eq!(
            (error.kind(), error.key(), error.value()),
            (&ErrorKind::Formula { position }, Some(key), Some(value))
        );
        assert_mentions(error, &[&format!("character {}", position + 1)]);
    }
}

#[test]
fn a_bad_result_stops_the_run_and_says_where() {
    for (text, key, place, words) in [
        ("laws=custom&inflow=sqrt(1-t)", "inflow", 1.01, "NaN at t = 1.01"),
        ("disturbance=1/(t-2)", "disturbance", 2.0, "infinity at t = 2"),
        ("disturbance=ln(t)", "disturbance", 0.0, "infinity at t = 0"),
        ("laws=custom&inflow=2^t&horizon=50", "inflow", 39.87, "at most 1e12"),
        ("flux=10*x", "flux", 0.405, "4.05 at x = 0.405 in processor 2"),
        ("flux=0.1-x", "flux", 0.105, "x = 0.105 in processor 1"),
        ("flux=sqrt(-x)", "flux", 0.005, "NaN at x = 0.005"),
    ] {
        let error = parse(text).simulate().unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Evaluation { at } if near(*at, place, 1e-12)), "{error}");
        assert_eq!(error.key(), Some(key));
        assert_mentions(error, &[words]);
    }
}

#[test]
fn only_the_custom_law_evaluates_the_inflow() {
    assert_eq!(run("laws=mf&inflow=ln(-1)").series, run("laws=mf").series);
}

#[test]
fn a_line_refuses_a_control_that_is_no_number_and_stays_put() {
    let mut line = Line::new(&parse("").setups()[0]).unwrap();
    for u in [f64::NAN, f64::INFINITY, 2e12] {
        assert_eq!(line.step(u).unwrap_err().kind(), &ErrorKind::Evaluation { at: 0.0 });
    }
    assert_eq!(line.step(-1.0).unwrap().u, 0.0);
}

#[test]
fn a_formula_as_students_write_it_has_a_plain_link() {
    for (typed, plain) in [
        ("u = 0,5f₂", "0.5*f2"),
        ("u=2", "2"),
        ("2 e^-t (t==1)", ""),
        ("if(q_2 != 0, t², 1)", "if(q2!=0,t^2,1)"),
    ] {
        match steadyline::Scenario::parse(&format!("inflow={typed}")) {
            Ok(scenario) => assert_eq!(scenario.to_string(), parse(&format!("inflow={plain}")).to_string()),
            Err(error) => assert!(plain.is_empty() && error.to_string().contains("two readings"), "{error}"),
        }
    }
}

#[test]
fn out_and_wip_stand_for_the_whole_plant() {
    let plant = "laws=custom&T=1&capacity=6,4,5&routes=1-2:0.5,1-3:0.25&speed=1,2,1&flux=4,2,1&queue=0,1,0.5&zeta=0.3";
    assert!(near(run(&format!("{plant}&inflow=out")).series.u[0], 0.25 * 4.0 + 2.0 + 1.0, 1e-14));
    assert!(near(
        run(&format!("{plant}&inflow=wip")).series.u[0],
        1.5 + 0.5 * (4.0 + 2.0 / 2.0 + 1.0),
        1e-14
    ));
}
