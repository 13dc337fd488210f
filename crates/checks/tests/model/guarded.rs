//! The least V, and the law that holds the bound whenever any law can.

use fastrand::Rng;
use steadyline::{ErrorKind, SafeGain};
use steadyline_analysis::{Depth, Extras, Plan, Recorder};
use steadyline_model::{BadOrder, Feedback, Order, Plant, Readings, Upwind};

use steadyline_checks::random::{self, Keys, between};
use steadyline_checks::support::{
    assert_mentions, assert_peak, assert_prints, keys, largest, near, parse, record, refusal, run, runs,
};

struct Scaled<'a>(f64, &'a mut dyn Feedback);

impl Feedback for Scaled<'_> {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        self.1.order(readings).map(|order| Order { excess: self.0 * order.excess, ..order })
    }
}

/// The law's u by its definition: plain steps, and every look-ahead to the very end.
fn reference(plan: &Plan, bound: &[f64]) -> Vec<f64> {
    let (setup, floor, mut mf) = (&plan.setup, plan.floor(), plan.feedback());
    let (mut plant, period) = (Plant::<Upwind>::new(setup.clone()).unwrap(), setup.cells().div_ceil(5));
    let (mut share, mut u) = (1.0, vec![]);
    for k in 0..=setup.steps() {
        let mut is_safe = |share: f64| {
            let mut copy = plant.sheltered();
            (k..=setup.steps()).all(|i| {
                let v = copy
                    .step(&mut Scaled(if i < k + period { share } else { 0.0 }, &mut *mf))
                    .unwrap()
                    .sample
                    .v();
                i == k
                    || v < floor
                    || (bound[i] < floor && bound[0] >= floor)
                    || v <= bound[i] * (1.0 + 1e-12)
            })
        };
        if k % period == 0 {
            share = if is_safe(1.0) { 1.0 } else { 0.0 };
            if share == 0.0 && is_safe(0.0) {
                (1..=10)
                    .map(|i| 0.5_f64.powi(i))
                    .for_each(|half| share += if is_safe(share + half) { half } else { 0.0 });
            }
        }
        u.push(plant.step(&mut Scaled(share, &mut *mf)).unwrap().sample.u);
    }
    u
}

/// A plant on which the bound is often within reach, without a disturbance or a breakdown.
fn calm_plant(rng: &mut Rng, steps: usize) -> Keys {
    let mut plant = random::any_plant(rng, steps).with("disturbance", 0).with("breakdowns", "none");
    if rng.u8(..4) > 0 {
        plant = plant.with("queue_weight", between(rng, 0.5, 5.0)).with("eta_queue", between(rng, 0.02, 0.3));
        plant = plant.with("flux_weight", "auto").with("flux", "full");
    }
    plant
}

#[test]
fn stopping_a_look_ahead_early_never_changes_u() {
    let (mut rng, mut turned_down) = (Rng::with_seed(80), 0);
    for round in 0..400 {
        let plant = if round % 4 == 0 { random::any_plant(&mut rng, 150) } else { calm_plant(&mut rng, 150) };
        let text = plant.with("laws", "guarded").text();
        let run = record(&text, Extras::default());
        for (k, (u, wanted)) in run.series.u.iter().zip(reference(&run.plan, &run.series.bound)).enumerate() {
            assert!((u - wanted).abs() <= 1e-6, "u[{k}] is {u}, not {wanted}, in {text}");
        }
        turned_down += usize::from(run.verdict.holds && run.diagnosis.held_back_steps > 0);
    }
    assert!(turned_down > 20, "{turned_down}");
}

#[test]
fn it_holds_whenever_idling_does_and_is_mf_where_mf_holds() {
    let (mut rng, mut rescued, mut same) = (Rng::with_seed(81), 0, 0);
    for _ in 0..600 {
        let text = calm_plant(&mut rng, 300).with("laws", "guarded,mf,lf:0").text();
        let [guarded, mf, idle] = runs(&text);
        let holds = |run: &steadyline::Run| run.verdict.peak.is_some_and(|peak| peak.ratio <= 1.0 + 1e-12);
        assert!(guarded.verdict.holds || !holds(&idle), "{text}");
        rescued += usize::from(guarded.verdict.holds && !mf.verdict.holds);
        if mf.setup().steady_state() == 0.0 && holds(&mf) {
            same += 1;
            assert!(guarded.series.u.iter().zip(&mf.series.u).all(|(a, b)| (a - b).abs() <= 1e-9), "{text}");
        }
    }
    assert!(rescued > 30 && same > 50, "{rescued}, {same}");
}

#[test]
fn no_law_has_a_smaller_v_than_no_inflow() {
    let mut rng = Rng::with_seed(82);
    for _ in 0..300 {
        let text = random::any_plant(&mut rng, 200)
            .with("zeta", 0)
            .with("laws", "lf:0,lf,mf,continuous,custom,guarded")
            .text();
        let [least, others @ ..] = runs::<6>(&text);
        for other in others {
            let mut pairs = least.series.v.iter().zip(&other.series.v);
            assert!(
                pairs.all(|(least, v)| *least <= v * (1.0 + 1e-9) + 1e-300),
                "{:?} in {text}",
                other.law()
            );
        }
    }
}

#[test]
fn avoidable_is_what_the_whole_idle_run_says() {
    let (mut rng, mut seen) = (Rng::with_seed(83), [0; 3]);
    for round in 0..500 {
        let plant = if round % 2 == 0 { random::any_plant(&mut rng, 900) } else { calm_plant(&mut rng, 900) };
        let text = plant.with("laws", "lf").text();
        let run = record(&text, Extras::default());
        let idle = Recorder::new(Plan::idle(&run.plan.setup), Extras::default(), Depth::None)
            .unwrap()
            .finish()
            .unwrap();
        let expected = match (run.verdict.holds, idle.verdict.holds) {
            (true, _) => None,
            (false, true) => Some(true),
            (false, false) => (run.setup().steady_state() == 0.0).then_some(false),
        };
        assert_eq!(run.verdict.avoidable, expected, "{text}");
        if !run.verdict.holds {
            assert_eq!(run.diagnosis.idle_peak, idle.verdict.peak.filter(|_| !idle.verdict.holds), "{text}");
            seen[expected.map_or(2, usize::from)] += 1;
        }
    }
    assert!(seen.iter().all(|count| *count > 30), "{seen:?}");
}

#[test]
fn at_zeta_0_the_safe_gains_are_one_interval() {
    let (mut rng, mut found) = (Rng::with_seed(84), 0);
    for _ in 0..80 {
        let text = calm_plant(&mut rng, 600).with("zeta", 0).with("laws", "lf").text();
        let holds =
            |kappa: f64| parse(&text).with("kappa", kappa).unwrap().simulate().unwrap()[0].verdict.holds;
        match parse(&text).safe_gain().unwrap() {
            SafeGain::None => assert!(!holds(0.0), "{text}"),
            SafeGain::Unlimited => assert!(holds(1e12) && holds(1.0), "{text}"),
            SafeGain::Largest(kappa) => {
                found += 1;
                assert!([1.0, 0.9, 0.3, 0.0].iter().all(|share| holds(share * kappa)), "{text}");
                assert!(
                    [1.0 + 1e-8, 1.1, 5.0].iter().all(|more| !holds((more * kappa).max(1e-11))),
                    "{text}"
                );
            }
        }
    }
    assert!(found > 30, "{found}");
}

#[test]
fn on_its_preset_only_mf_fails() {
    let [lf, mf, guarded] = runs("preset=look-ahead");
    assert_peak(&mf, "1.287", "2.94");
    assert_eq!((lf.verdict.holds, guarded.verdict.holds, mf.verdict.avoidable), (true, true, Some(true)));
    for (run, delivered) in [(lf, "13.54"), (mf, "15.48"), (guarded, "14.50")] {
        assert_prints(run.verdict.delivered, delivered);
    }
    let run = record("preset=look-ahead&laws=guarded", Extras::default());
    let gaps: Vec<f64> = run.unguarded.iter().zip(&run.series.u).map(|(mf, u)| mf - u).collect();
    assert!(gaps.iter().all(|gap| *gap >= 0.0) && largest(&gaps) > 1.0);
    assert_eq!(
        gaps[..run.setup().steps()].iter().filter(|gap| **gap > 0.0).count(),
        run.diagnosis.held_back_steps
    );
}

#[test]
fn the_look_ahead_counts_toward_the_limits_and_runs_in_slices() {
    parse("laws=mf&cells=20000&cfl=0.9&horizon=5");
    let error = refusal("laws=guarded&cells=20000&cfl=0.9&horizon=5");
    assert!(matches!(error.kind(), ErrorKind::Limit { .. }));
    assert_mentions(error, &["look-ahead", "Lower horizon or cells"]);

    let slices = |law: &str| {
        let plan =
            keys(&format!("preset=look-ahead&laws={law}&cells=2000&queue_model=smooth")).plans().remove(0);
        let (mut recording, mut count) = (Recorder::new(plan, Extras::default(), Depth::None).unwrap(), 0);
        while !recording.advance().unwrap() {
            count += 1;
        }
        count
    };
    assert!(slices("guarded") > slices("mf") + 20);
    assert!(near(run("laws=guarded:0.5").kappa(), 0.5, 0.0));
}

/// The counts in docs/model.md.
#[test]
fn of_a_thousand_ordinary_lines_it_holds_all_that_can_be_held() {
    let (mut rng, mut counts) = (Rng::with_seed(2019), [0; 4]);
    for _ in 0..1000 {
        let capacity: Vec<f64> = (0..rng.usize(2..=4)).map(|_| between(&mut rng, 3.0, 10.0)).collect();
        let flux: Vec<f64> = capacity.iter().map(|mu| between(&mut rng, 0.3, 1.0) * mu).collect();
        let queue: Vec<f64> =
            (0..capacity.len()).map(|e| if e > 0 && rng.bool() { 2.0 * rng.f64() } else { 0.0 }).collect();
        let eta = between(&mut rng, 0.1, 0.8);
        let line = format!("capacity={capacity:?}&flux={flux:?}&queue={queue:?}&eta={eta}&eta_queue={eta}");
        let all = runs::<4>(&format!("{line}&horizon=20&laws=lf:0,guarded,mf,lf"));
        counts.iter_mut().zip(all).for_each(|(count, run)| *count += usize::from(run.verdict.holds));
    }
    assert_eq!(counts, [539, 539, 359, 281]);
}
