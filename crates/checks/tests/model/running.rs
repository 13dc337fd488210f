//! A running plant: processing times, wip and measures.

use fastrand::Rng;
use steadyline::Line;
use steadyline_analysis::{Extras, Stock};

use steadyline_checks::random::{self, between};
use steadyline_checks::support::{keys, near, parse, record, record_all, run};

#[test]
fn the_wip_is_what_the_cells_and_queues_hold_however_little_that_is() {
    let mut rng = Rng::with_seed(90);
    for _ in 0..150 {
        let text = random::any_plant(&mut rng, 600).with("laws", "lf").text();
        let setup = parse(&text).setups()[0].clone();
        let (all, mut line, gain) =
            (setup.parameters(), Line::new(&setup).unwrap(), between(&mut rng, -0.2, 0.5));
        for _ in 0..=setup.steps() {
            let inside = |e: usize| {
                (0..all.cells).map(|j| line.flux(e, j)).sum::<f64>() * all.length / all.cells as f64
            };
            let held: f64 =
                (0..setup.processors()).map(|e| line.queue(e) + inside(e) / all.processors[e].speed).sum();
            let wip = line.step(gain * line.outflow(0)).unwrap().wip;
            assert!(
                (wip - held).abs() <= 1e-9 * held + 1e-11 * setup.steady_state() + 1e-160,
                "{wip:e}, not {held:e}: {text}"
            );
        }
    }
    assert_eq!(run("laws=lf:0&flux=abs(sin(9*x))&queue=0").series.wip[100..], [0.0; 2901]);
}

#[test]
fn measures_are_the_means_of_the_series() {
    let mut rng = Rng::with_seed(91);
    for _ in 0..150 {
        let steps = rng.usize(1..900);
        let plant =
            random::any_plant(&mut rng, steps).with("queue_model", "conservative").with("routes", "series");
        let warmup = keys(&plant.text()).setups()[0].parameters().horizon * f64::from(rng.u8(..4)) * 0.33;
        let text = plant.with("warmup", warmup).with("delay", 0).with("disturbance", 0).text();
        for run in record_all(&text, Extras::default()) {
            let (series, got, setup) = (&run.series, &run.measures, run.setup());
            let (from, to) =
                (((warmup / setup.tau() - 1e-6).ceil() as usize).min(setup.steps() - 1), setup.steps());
            let mean = |values: &[f64]| values[from..to].iter().sum::<f64>() / (to - from) as f64;
            let squares: Vec<f64> =
                series.u.iter().map(|u| u - mean(&series.u)).map(|gap| gap * gap).collect();
            // The first processor takes in what is ordered, less what its queue gains.
            let taken = mean(&series.u)
                - (series.queues[0][to] - series.queues[0][from]) / (setup.tau() * (to - from) as f64);
            let mut pairs = vec![
                (got.throughput, mean(&series.outflow)),
                (got.wip, mean(&series.wip)),
                (got.order_spread, mean(&squares).sqrt()),
                (got.utilisation[0], taken / setup.parameters().processors[0].capacity),
                (run.flow.wip_to - run.flow.wip_from, series.wip[to] - series.wip[from]),
            ];
            pairs.extend(got.mean_queue.iter().zip(&series.queues).map(|(got, queue)| (*got, mean(queue))));
            for (i, (got, wanted)) in pairs.into_iter().enumerate() {
                assert!(
                    (got - wanted).abs() <= 1e-9 * (1.0 + wanted.abs()),
                    "measure {i} is {got}, not {wanted}: {text}"
                );
            }
        }
    }
}

#[test]
fn the_penny_fab_has_the_best_case_of_hopp_and_spearman() {
    let fab = "capacity=0.5,0.5,0.5,0.5&processing_time=2&laws=custom&horizon=800&warmup=400";
    for (wip, throughput, lead_time) in
        [(1, 0.125, 8.0), (2, 0.25, 8.0), (3, 0.375, 8.0), (4, 0.5, 8.0), (6, 0.5, 12.0)]
    {
        let run = record(&format!("{fab}&inflow=out+{wip}-wip"), Extras::default());
        assert!(
            near(run.measures.throughput, throughput, 1e-9)
                && near(run.measures.lead_time.unwrap(), lead_time, 1e-9)
        );
        assert!(near(
            (f64::from(wip) / run.setup().raw_time()).min(run.setup().max_throughput()),
            throughput,
            1e-12
        ));
        assert_eq!((run.flow.stock, run.flow.growing_queue), (Stock::Level, None));
    }
}

#[test]
fn product_takes_its_processing_times() {
    let pulse = run("capacity=6,4,5&processing_time=0.1,0.35,0.15&laws=custom&inflow=t==0&horizon=1");
    let left: Vec<f64> = pulse
        .series
        .t
        .iter()
        .zip(&pulse.series.outflow)
        .filter(|(_, o)| **o > 0.0)
        .map(|(t, _)| *t)
        .collect();
    assert_eq!(left, [0.6]);
    let error = |text: &str| keys(text).setups()[0].timing_error().map(|(e, _)| e);
    assert_eq!([error("processing_time=0.1,0.35"), error("processing_time=1,1.04&cells=1")], [None, Some(1)]);
}

#[test]
fn the_flow_says_whether_the_plant_is_in_balance() {
    use Stock::{Empties, Fills, Level};
    for (text, stock, growing) in [
        ("inflow=4&queue=0", Level, None),
        ("inflow=5", Fills, Some(1)),
        ("inflow=7", Fills, Some(1)),
        ("inflow=4.1", Level, Some(1)),
        ("inflow=0", Empties, None),
        ("inflow=0&queue=0,200", Empties, None),
        ("inflow=4+2*sin(t)", Level, None),
        ("inflow=3+3*(t>20)", Fills, None),
        ("inflow=6-3*(t>26)", Fills, None),
        ("inflow=3&breakdowns=2:25:40", Fills, None),
    ] {
        let flow = record(&format!("laws=custom&{text}"), Extras::default()).flow;
        assert_eq!((flow.stock, flow.growing_queue), (stock, growing), "{text}");
    }
    assert_eq!(run("laws=custom&inflow=0&target=2&warmup=10").measures.lead_time, None);
}
