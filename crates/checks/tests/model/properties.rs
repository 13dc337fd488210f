//! What holds on every line.

use fastrand::Rng;
use steadyline::Line;

use steadyline_checks::random::{self, between};
use steadyline_checks::support::{parse, run};

fn profile(line: &Line, e: usize, cells: usize) -> Vec<f64> {
    (0..cells).map(|j| line.flux(e, j)).collect()
}

#[test]
fn queues_and_fluxes_stay_in_range() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..150 {
        let text = random::scenario(&mut rng, 200).text();
        for run in parse(&text).simulate().unwrap() {
            assert!(run.series.queues.iter().flatten().all(|q| *q >= 0.0), "{text}");
            let (setup, mut line) = (run.setup(), Line::new(run.setup()).unwrap());
            for u in &run.series.u {
                assert!(*u >= 0.0, "{text}");
                line.step(*u).unwrap();
                for (e, stage) in setup.parameters().processors.iter().enumerate() {
                    // The flux is stored as f − z, and adding z back rounds.
                    let range = -1e-15 * setup.steady_state()..=stage.capacity * (1.0 + 1e-15);
                    assert!(profile(&line, e, setup.cells()).iter().all(|f| range.contains(f)), "{text}");
                }
            }
        }
    }
}

#[test]
fn conservative_queues_keep_the_product_balance() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..200 {
        let keys = random::any_plant(&mut rng, 300).with("queue_model", "conservative");
        let text = keys.with("disturbance", 0).with("delay", 0).text();
        let scenario = parse(&text);
        let (setup, cells) = (&scenario.setups()[0], scenario.setups()[0].cells());
        let stock = |line: &Line| -> f64 {
            let inside = |e: usize| {
                profile(line, e, cells).iter().sum::<f64>() * setup.parameters().length
                    / cells as f64
                    / setup.parameters().processors[e].speed
            };
            (0..setup.processors()).map(|e| line.queue(e) + inside(e)).sum()
        };
        let mut line = Line::new(setup).unwrap();
        let mut balance = stock(&line);
        for _ in 0..200 {
            let u = between(&mut rng, -6.0, 12.0).max(0.0);
            balance += setup.tau() * (u - line.step(u).unwrap().outflow);
        }
        assert!((stock(&line) - balance).abs() < 1e-10, "{text}");
    }
}

#[test]
fn without_queues_the_no_queue_condition_gives_the_bound() {
    let mut rng = Rng::with_seed(12);
    let mut checked = 0;
    for _ in 0..1500 {
        let keys = random::scenario(&mut rng, 400).with("laws", "lf").with("queue", 0).with("disturbance", 0);
        let text = keys.with("queue_model", "clamped").with("eta", between(&mut rng, 0.05, 2.0)).text();
        let run = run(&text);
        if run.verdict.no_queue_condition && run.verdict.queues_empty_from == Some(0.0) {
            checked += usize::from(run.setup().processors() > 1);
            assert!(run.verdict.holds, "{text}");
            assert!(
                run.series.v.iter().zip(&run.series.bound).all(|(v, up)| *v <= up * (1.0 + 1e-9)),
                "{text}"
            );
        }
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn at_cfl_1_transport_is_the_exact_shift() {
    let mut rng = Rng::with_seed(13);
    for cells in [1, 2, 7, 8, 49, 50] {
        let speed = between(&mut rng, 0.1, 3.0);
        let scenario =
            parse(&format!("capacity=5,5,5&queue=0&flux=abs(sin(9*x)),x,4&cells={cells}&speed={speed}"));
        let mut line = Line::new(&scenario.setups()[0]).unwrap();
        let whole = |line: &Line| (0..3).flat_map(|e| profile(line, e, cells)).collect::<Vec<_>>();
        let mut expected = whole(&line);
        for _ in 0..400 {
            let u = between(&mut rng, 0.0, 5.0);
            expected.insert(0, u);
            assert_eq!(line.step(u).unwrap().outflow, expected.pop().unwrap());
            assert_eq!(whole(&line), expected);
        }
    }
}
