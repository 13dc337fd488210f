//! Each preset beyond the paper's figures makes the point that it is there for.

use steadyline::{Law, Run};
use steadyline_scenario::{Key, PRESETS};

use steadyline_checks::support::{assert_peak, assert_prints, keys, largest, parse, runs};

fn first_filled(run: &Run, e: usize) -> Option<f64> {
    run.series.queues[e].iter().position(|q| *q > 0.0).map(|k| run.series.t[k])
}

#[test]
fn every_preset_names_real_keys_and_zooms_within_its_horizon() {
    for preset in &PRESETS {
        let (named, spelled) = (keys(&format!("preset={}", preset.name)), keys(preset.keys));
        assert_eq!((named.plans(), named.view()), (spelled.plans(), spelled.view()), "{}", preset.name);
        assert!(
            preset
                .controls
                .iter()
                .all(|name| Key::find(name).is_some_and(|key| key.is_model() && named.values().has(key)))
        );
        let horizon: f64 = named.values().number(Key::Horizon, 0).unwrap();
        assert!(named.view().zoom.is_none_or(|[_, end]| end <= horizon), "{}", preset.name);
    }
}

#[test]
fn with_smooth_queues_only_the_continuous_law_holds_the_bound() {
    let [lf, continuous] = runs("preset=smooth-queues");
    assert_peak(&lf, "2.81", "30.00");
    assert!(lf.verdict.decay_rate.unwrap() < lf.setup().nu());
    assert_eq!(continuous.law(), Law::Continuous);
    assert!(continuous.verdict.holds && continuous.verdict.rising_steps == 0);
    assert_eq!(continuous.verdict.queues_empty_from, None);
}

#[test]
fn both_laws_reach_a_steady_state_above_zero() {
    let [lf, mf] = runs("preset=steady-state");
    assert_peak(&lf, "2.35", "2.77");
    assert!(mf.verdict.holds);
    assert_prints(mf.verdict.queues_empty_from.unwrap(), "1.97");
    for run in [lf, mf] {
        assert_prints(*run.series.outflow.last().unwrap(), "2.00");
    }
}

#[test]
fn no_inflow_holds_the_bound_on_the_empty_line() {
    let [mf, nothing_fed] = runs("preset=empty-line&laws=mf,custom&inflow=0");
    assert_peak(&mf, "3.32", "0.25");
    assert_peak(&nothing_fed, "3.32", "0.25");
    assert_eq!(mf.verdict.infeasible_steps, 25);
    assert!(mf.series.residual[..25].iter().all(|residual| *residual > 0.0));
}

#[test]
fn the_surge_fills_the_queue_mid_run() {
    let [lf, mf] = runs("preset=surge");
    assert_peak(&lf, "21.1", "6.61");
    assert_peak(&mf, "22.6", "6.38");
    for (run, empty) in [(lf, "6.61"), (mf, "7.52")] {
        assert_eq!(first_filled(&run, 0), None);
        assert_prints(first_filled(&run, 1).unwrap(), "5.22");
        assert_prints(run.verdict.queues_empty_from.unwrap(), empty);
    }
    assert!(runs::<2>("preset=surge&disturbance=0").iter().all(|run| run.verdict.holds));
}

#[test]
fn the_crest_of_the_wave_queues_and_raises_v_only_under_lf() {
    let [lf, mf] = runs("preset=wave");
    assert_eq!((lf.verdict.rising_steps, mf.verdict.rising_steps), (17, 0));
    for run in [lf, mf] {
        assert!(run.verdict.holds);
        assert_prints(largest(&run.series.queues[1]), "0.32");
    }
}

#[test]
fn an_open_loop_above_the_bottleneck_grows_the_queue_without_end() {
    let [mf, open] = runs("preset=open-loop");
    assert!(mf.verdict.holds);
    assert_peak(&open, "187", "10.00");
    assert_prints(*open.series.queues[1].last().unwrap(), "10.50");
    assert!(open.series.queues[1].is_sorted());
    assert!(open.series.outflow.iter().all(|outflow| *outflow == 4.0));
}

#[test]
fn eight_processors_queue_wherever_capacity_drops() {
    let [lf, mf] = runs("preset=eight-processors");
    assert_eq!((lf.verdict.rising_steps, mf.verdict.rising_steps), (208, 7));
    for (run, longest, empty) in [(lf, "4.98", "11.435"), (mf, "7.10", "11.715")] {
        assert!(run.verdict.holds);
        let filled: Vec<_> = (1..=8).filter(|e| first_filled(&run, e - 1).is_some()).collect();
        assert_eq!(filled, [2, 3, 5, 7]);
        assert_prints(largest(&run.series.queues[6]), longest);
        assert_prints(run.verdict.queues_empty_from.unwrap(), empty);
    }
}

#[test]
fn the_exercise_starts_unsolved_and_has_solutions() {
    let [lf, start] = runs("preset=exercise");
    assert!(lf.verdict.holds && lf.kappa() == 0.5);
    assert_prints(lf.verdict.delivered, "10.00");
    assert_peak(&start, "1.29", "1.34");
    for (solution, delivered) in [("0.75*f2*(q2<=0)", "11.00"), ("0.55*f2", "11.13")] {
        let [_, own] = runs(&format!("preset=exercise&inflow={solution}"));
        assert!(own.verdict.holds, "{solution}");
        assert_prints(own.verdict.delivered, delivered);
    }
}

#[test]
fn the_map_shows_gains_that_only_mf_can_afford() {
    let [lf, mf] = runs("preset=stability-map");
    assert_peak(&lf, "1.68", "4.09");
    assert!(mf.verdict.holds);
    let map = parse("preset=stability-map&map_size=22").stability_map().unwrap();
    let safe_gains = |law, capacity| {
        let j = map.y().iter().position(|y| *y == capacity).unwrap();
        (0..22).filter(|i| map.cell(law, *i, j).unwrap().holds).count()
    };
    let up_to_kappa_star = map.x().iter().filter(|kappa| **kappa <= mf.verdict.kappa_star).count();
    let (lf, mf) = ([2.0, 4.1, 6.2].map(|y| safe_gains(0, y)), [2.0, 4.1, 6.2].map(|y| safe_gains(1, y)));
    assert!(lf[0] < lf[1] && lf[1] < lf[2] && lf[2] < up_to_kappa_star, "{lf:?}");
    assert_eq!(mf, [up_to_kappa_star; 3]);
}

#[test]
fn an_equal_split_queues_at_the_narrow_branch_and_at_the_merge() {
    let [lf, mf] = runs("preset=branches");
    assert_eq!((lf.verdict.holds, mf.verdict.holds), (false, true));
    assert_eq!([0, 1, 2, 3].map(|e| first_filled(&lf, e).is_some()), [false, true, false, true]);
}

#[test]
fn rework_makes_a_queue_among_equal_capacities_and_lowers_the_gain() {
    let ([looped, _], [plain, _]) = (runs("preset=rework"), runs("preset=rework&routes=series"));
    assert!(first_filled(&looped, 1).is_some() && plain.verdict.queues_empty_from == Some(0.0));
    assert!(looped.verdict.kappa_star < plain.verdict.kappa_star - 0.02);
}

#[test]
fn a_breakdown_stops_the_outflow_of_a_running_line_and_breaks_the_bound() {
    for run in runs::<2>("preset=breakdown") {
        assert!(
            run.series.outflow[200..300].iter().all(|outflow| *outflow == 0.0)
                && run.series.outflow[199] > 2.0
        );
        assert!((2.0..2.1).contains(&run.verdict.first_failure.unwrap()));
        assert!(run.verdict.queues_empty_from.is_some_and(|t| t > 3.0));
    }
    assert!(runs::<2>("preset=breakdown&breakdowns=none").iter().all(|run| run.verdict.holds));
}

#[test]
fn late_orders_make_the_safe_gain_unsafe() {
    let holds = |rest: &str| runs::<1>(&format!("preset=late-orders&{rest}"))[0].verdict.holds;
    assert_eq!(["", "delay=0", "kappa=0.68", "kappa=0.7"].map(holds), [false, true, true, false]);
}

#[test]
fn an_overfull_start_keeps_the_outflow_at_the_capacity_and_defeats_both_laws() {
    let [lf, mf, guarded] = runs("preset=overfull&laws=lf,mf,guarded");
    assert_eq!([&lf, &mf, &guarded].map(|run| run.verdict.holds), [false, false, true]);
    // Processor 1 holds 8 and passes on 6, of which processor 2 takes 4.
    assert_prints(lf.series.queues[1][50], "1.00");
}

#[test]
fn the_order_up_to_rule_finds_the_mean_flow_but_keeps_its_ripple() {
    let [_, mf, rule] = runs("preset=order-up-to");
    assert!(mf.verdict.holds && !rule.verdict.holds);
    assert!(rule.verdict.queues_empty_from < mf.verdict.queues_empty_from);
    // The mean is right, but the ripple goes round and round.
    let last_round = &rule.series.outflow[1900..2000];
    assert!((last_round.iter().sum::<f64>() / 100.0 - 2.0).abs() < 0.05 && largest(last_round) > 2.3);
}
