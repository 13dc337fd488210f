//! Many histories: lanes against the plain step, any split against one piece, and statistics against their definitions.

use std::sync::Arc;

use fastrand::Rng;
use steadyline_analysis::{Banded, Histories, History, Keep, Measures, Plan};

use crate::builds::{finish, plain};
use steadyline_checks::random::{self, between, pick};
use steadyline_checks::support::{assert_mentions, keys, near, parse};

const EVERYTHING: Keep = Keep { bound: true, bands: true };
const LINE: &str = "capacity=8,6,7,6&processing_time=0.5&zeta=0.7&uptime=10&repair=0.5&cells=10";

fn compute(plan: &Plan, keep: Keep) -> Histories {
    let mut histories = Histories::new(plan.clone(), keep);
    while histories.advance().unwrap() < 1.0 {}
    histories
}

fn of(text: &str) -> Histories {
    compute(&keys(text).plans()[0], EVERYTHING)
}

fn numbers(all: &Measures) -> Vec<f64> {
    [&[all.throughput, all.wip, all.order_spread][..], &all.utilisation, &all.downtime, &all.mean_queue]
        .concat()
}

#[track_caller]
fn assert_close(got: &[f64], wanted: &[f64], tolerance: f64, what: &str) {
    assert_eq!(got.len(), wanted.len(), "{what}");
    for (i, (got, wanted)) in got.iter().zip(wanted).enumerate() {
        assert!(
            (got - wanted).abs() <= tolerance * wanted.abs() + 1e-12,
            "value {i} is {got}, not {wanted}: {what}"
        );
    }
}

#[test]
fn lanes_give_the_plain_step_s_results() {
    let formulas = [
        "out+0.5*(2-wip-ordered)",
        "z+0.3*(z-smooth(out,0.2))+0.1*integral(z-out)",
        "max(0,0.6*ago(f1,0.1)-q1)+up1*noise(3*t,2)",
        "if(t<=0.5,mf,0.5*(lf+u))",
        "if(V>bound,0,lf)",
        "2.5",
    ];
    let mut rng = Rng::with_seed(70);
    for round in 0..120 {
        let steps = if round % 10 == 0 { rng.usize(1..5) } else { 300 };
        let plant = random::any_plant(&mut rng, steps).with("speed", 1.5).with("cfl", 1).with("epsilon", 1.1);
        let plant = plant
            .with("density", "none")
            .with("laws", "lf,mf,custom,hand")
            .with("orders", "0.1:2,0.4:-1,0.9:12");
        let (tau, horizon) =
            keys(&plant.text()).setups().first().map(|s| (s.tau(), s.parameters().horizon)).unwrap();
        let plant = plant
            .with("uptime", between(&mut rng, 2.0, 100.0) * tau)
            .with("repair", between(&mut rng, 0.3, 20.0) * tau);
        let plant = plant
            .with("warmup", horizon * f64::from(rng.u8(..3)) / 3.0)
            .with("seed", round)
            .with("histories", 19);
        let plant = plant.with("disturbance", pick(&mut rng, &["0", "0", "noise(t)", "-0.5"]));
        let text = plant.with("inflow", formulas[round % formulas.len()]).text();
        for plan in keys(&text).plans() {
            let (fast, plain) = (compute(&plan, EVERYTHING), compute(&plain(&plan), EVERYTHING));
            let what = format!("{} in {text}", plan.name());
            // MF takes the square root of a difference, and with it of its rounding error.
            let tolerance = if plan.name() == "mf" || round % formulas.len() == 3 { 1e-6 } else { 1e-10 };
            assert_eq!((fast.done(), plain.done()), (19, 19));
            for (fast, plain) in fast.each().zip(plain.each()) {
                assert_close(&numbers(&fast.measures), &numbers(&plain.measures), tolerance, &what);
                assert_close(&[fast.delivered], &[plain.delivered], tolerance, &what);
                assert_close(fast.peak.as_slice(), plain.peak.as_slice(), tolerance.max(1e-8), &what);
                assert_eq!(fast.holds, plain.holds, "{what}");
            }
            for series in [Banded::V, Banded::Control, Banded::Outflow, Banded::Wip, Banded::Waiting] {
                let [fast, plain] =
                    [&fast, &plain].map(|all| all.band(series).map(|band| [band.low, band.high].concat()));
                assert_close(
                    &fast.unwrap(),
                    &plain.unwrap(),
                    100.0 * tolerance,
                    &format!("{series:?} of {what}"),
                );
            }
            assert_eq!(fast.flow().growing_queue, plain.flow().growing_queue, "{what}");
        }
    }
}

#[test]
fn each_history_is_the_run_that_names_it() {
    // The threshold is met exactly in the steady state, so any difference in rounding would show.
    for law in ["laws=lf", "laws=custom&inflow=if(wip<8.4,6,3)", "laws=guarded&horizon=3", "laws=lf&cfl=0.9"]
    {
        let all = of(&format!("{LINE}&{law}&warmup=1&histories=20"));
        for (n, history) in all.each().enumerate().step_by(3) {
            let run = finish(keys(&format!("{LINE}&{law}&warmup=1&history={}", n + 1)).plans().remove(0));
            assert_close(&numbers(&history.measures), &numbers(&run.measures), 1e-11, law);
        }
    }
}

#[test]
fn results_do_not_depend_on_how_the_histories_are_shared() {
    let plan = keys(&format!("{LINE}&laws=mf&horizon=5&histories=150")).plans().remove(0);
    // With so many runs, only the first hundred histories keep samples.
    let fresh = || Histories::new(plan.clone(), EVERYTHING).among(1000);
    let (mut whole, mut merged) = (fresh(), fresh());
    while whole.advance().unwrap() < 1.0 {}
    for share in [96..200, 7..96, 0..7] {
        let mut worker = fresh();
        worker.restrict(share.clone());
        while worker.advance().unwrap() < 1.0 {}
        merged.merge(share.start, &worker.results(share));
    }
    assert_eq!((merged.done(), merged.band(Banded::Wip).unwrap().histories), (150, 100));
    assert!(merged.each().eq(whole.each()));
    assert_eq!((merged.mean(), merged.band(Banded::V)), (whole.mean(), whole.band(Banded::V)));
}

#[test]
fn a_band_holds_the_quantiles_of_the_single_runs() {
    let text = format!("{LINE}&laws=lf&horizon=24&histories=11");
    let runs: Vec<_> =
        (1..=11).map(|n| finish(keys(&format!("{text}&history={n}")).plans().remove(0)).series).collect();
    let band = of(&text).band(Banded::Wip).unwrap();
    assert_eq!((band.t.len(), band.t[240]), (241, 24.0));
    for i in 0..band.t.len() {
        let mut values: Vec<f64> = runs.iter().map(|run| run.wip[2 * i]).collect();
        values.sort_by(f64::total_cmp);
        assert_close(
            &[band.low[i], band.median[i], band.high[i]],
            &[values[1], values[5], values[9]],
            1e-12,
            "wip",
        );
    }
    assert!(band.high[240] > 1.1 * band.low[240]);
}

#[test]
fn errors_are_those_of_the_sample_and_pairing_lowers_them() {
    let [low, high] = [5.0, 5.05].map(|inflow| of(&format!("{LINE}&laws=custom&inflow={inflow}")));
    let wip = |history: &History| history.measures.wip;
    let (values, estimate): (Vec<f64>, _) = (low.each().map(wip).collect(), low.estimate(wip));
    let mean = values.iter().sum::<f64>() / 100.0;
    let variance = values.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / 99.0;
    assert_close(&[estimate.mean, estimate.error], &[mean, (variance / 100.0).sqrt()], 1e-12, "wip");
    assert!(near(estimate.margin(), 1.984 * estimate.error, 1e-3));
    assert_eq!(
        (low.errors().wip, low.mean().lead_time),
        (estimate.error, Some(estimate.mean / low.mean().throughput))
    );

    let gain = high.difference(&low, wip);
    assert!(gain.is_beyond_error() && gain.mean < estimate.margin(), "{gain:?}");
    assert!(!low.difference(&low, wip).is_beyond_error());
    assert!(!of(&format!("{LINE}&histories=1")).estimate(wip).is_beyond_error());
}

#[test]
fn the_share_that_holds_the_bound_counts_the_verdicts() {
    let text = "laws=lf:0.3&uptime=20&repair=0.3&horizon=10&histories=40";
    let holds = |n: &u32| finish(keys(&format!("{text}&history={n}")).plans().remove(0)).verdict.holds;
    let count = (1..=40).filter(holds).count();
    assert!(count > 0 && count < 40);
    assert_eq!(of(text).hold_share().unwrap().mean, count as f64 / 40.0);
    assert_eq!(compute(&keys(text).plans()[0], Keep::default()).hold_share(), None);
}

#[test]
fn a_formula_that_fails_in_a_history_stops_the_work_by_name() {
    let text = |count: u32| format!("laws=risky&law.risky=sqrt(1.8+noise(0,7))&horizon=1&histories={count}");
    let fails = |n: &u32| parse(&format!("{}&history={n}", text(1))).simulate().is_err();
    let first = (1_u32..).find(fails).unwrap();
    assert!(first > 4 && !(first - 1).is_multiple_of(16), "{first}");
    // The lanes compute this history too, though nobody has asked for it.
    assert_eq!(parse(&text(first - 1)).histories().unwrap()[0].each().count(), first as usize - 1);
    assert_mentions(parse(&text(first)).histories().err().unwrap(), &["risky"]);
}

#[test]
fn a_random_map_has_the_means_of_its_histories() {
    let text = format!("{LINE}&laws=lf&horizon=5&histories=12");
    let map =
        parse(&format!("{text}&map_x=kappa:0.2,0.6&map_y=delay:0,1&map_size=2")).stability_map().unwrap();
    let (cell, all) = (map.cell(0, 1, 1).unwrap(), of(&format!("{text}&kappa=0.6&delay=1")));
    assert_eq!((cell.throughput, cell.wip_error), (all.mean().throughput, Some(all.errors().wip)));
    assert_eq!(cell.hold_share, all.hold_share().map(|share| share.mean));
}

#[test]
fn one_unreliable_processor_has_the_mean_queue_of_anick_mitra_and_sondhi() {
    let all = of(
        "capacity=4&processing_time=0.05&cells=1&laws=custom&inflow=3&uptime=10&horizon=5000&warmup=100&histories=320",
    );
    let (inflow, capacity, failing, mending) = (3.0, 4.0, 0.1, 1.0);
    let up = mending / (failing + mending);
    let exact = (1.0 - up) * capacity * inflow / ((failing + mending) * (up * capacity - inflow));
    let queue = all.estimate(|history| history.measures.mean_queue[0]);
    assert!(
        (queue.mean - exact).abs() < 3.0 * queue.error && queue.error < 0.015 * exact,
        "{queue:?}, not {exact}"
    );
    assert!(near(all.mean().downtime[0], 1.0 - up, 0.01));
}

#[test]
fn pull_delivers_as_much_as_push_with_less_wip() {
    let plant = "capacity=8,6,7,6&processing_time=0.5&uptime=10&repair=0.5&horizon=200&warmup=100&histories=300&laws=custom";
    let [push, pull] = ["5.1", "out+12.42-wip"]
        .map(|law| compute(&keys(&format!("{plant}&inflow={law}")).plans()[0], Keep::default()));
    assert!(
        near(push.mean().wip, 15.6, 0.01) && near(push.mean().throughput, 5.1, 0.003),
        "{:?}",
        push.mean()
    );
    assert!(
        near(pull.mean().wip, 12.4, 0.005) && near(pull.mean().throughput, 5.09, 0.003),
        "{:?}",
        pull.mean()
    );
}

#[test]
fn an_overloaded_processor_is_named_and_its_queue_grows() {
    let text =
        "capacity=8,6,7&processing_time=0.5&cells=5&uptime=never,4,never&laws=custom&inflow=z&horizon=200";
    let all = of(&format!("{text}&target=5.5"));
    let [overload] = all.plan().setup.overloads()[..] else { panic!("one processor is overloaded") };
    assert_close(&[overload.needed, overload.possible], &[5.5, 4.8], 1e-15, "the overload");
    assert_eq!((overload.processor, all.flow().growing_queue), (1, Some(1)));
    assert!(near(all.mean().throughput, 4.8, 0.02));
    let calm = of(&format!("{text}&target=4"));
    assert_eq!((calm.plan().setup.overloads(), calm.flow().growing_queue), (vec![], None));
}

#[test]
fn all_laws_meet_the_failures_that_the_setup_lists() {
    let plans = keys(&format!("{LINE}&laws=lf,mf,custom&breakdowns=2:1:9&history=5&horizon=80")).plans();
    let setup = Arc::clone(&plans[0].setup);
    let share =
        |e: usize| setup.window().filter(|k| setup.is_down(e, *k)).count() as f64 / setup.steps() as f64;
    let downtime: Vec<f64> = (0..4).map(share).collect();
    assert!(downtime.iter().all(|share| *share > 0.0));
    plans.into_iter().for_each(|plan| assert_eq!(finish(plan).measures.downtime, downtime));
}
