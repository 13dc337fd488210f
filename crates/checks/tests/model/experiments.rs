//! The figures of the paper's experiments, and of the places where the scheme differs from its text.

use steadyline_checks::support::{assert_peak, assert_prints, largest, near, run, runs};

#[test]
fn comparison() {
    let [lf, mf] = runs("");
    assert_prints(lf.series.v[0], "13.591");
    assert_peak(&lf, "1.6348", "1.64");
    assert!(mf.verdict.holds);
    assert!(mf.series.v.iter().zip(&mf.series.bound).all(|(v, bound)| v / bound > 0.95));
    assert_prints(mf.verdict.queues_empty_from.unwrap(), "1.36");
}

#[test]
fn small_gain() {
    let [lf, mf] = runs("preset=small-gain");
    assert!(lf.kappa() == 0.5 && lf.verdict.holds && mf.verdict.holds);
    let ratio = |k: usize| lf.series.v[k] / lf.series.bound[k];
    assert!(ratio(100) > ratio(50) && ratio(150) < ratio(100), "V has a kink where the queue empties");
}

#[test]
fn three_processors() {
    let run = run("preset=three-processors");
    let rising: Vec<_> =
        (0..run.setup().steps()).filter(|k| run.series.v[k + 1] > run.series.v[*k]).collect();
    assert_eq!((rising, run.setup().tau()), (vec![111, 112], 0.01));
    assert_eq!(run.verdict.rising_steps, 2);
    assert_prints(run.verdict.first_rise.unwrap(), "1.11");
}

#[test]
fn growing_queue() {
    let run = run("preset=growing-queue");
    assert_prints(largest(&run.series.queues[1]), "2.0392");
    assert_prints(run.verdict.queues_empty_from.unwrap(), "4.53");
}

#[test]
fn capacity_gap() {
    let all = runs::<6>("preset=capacity-gap");
    for (pair, (capacity, peak)) in all.chunks(2).zip([(6.0, "1.021"), (8.0, "1.111"), (10.0, "1.288")]) {
        assert!(pair.iter().all(|run| run.setup().varied() == Some(("capacity1".into(), capacity))));
        assert_prints(pair[0].verdict.peak.unwrap().ratio, peak);
        assert!(pair[1].verdict.holds);
    }
}

#[test]
fn mixed_feedback_can_fail() {
    assert_prints(run("laws=mf&flux=0").verdict.peak.unwrap().ratio, "3.3");
    assert_prints(run("laws=mf&queue=1,1").verdict.peak.unwrap().ratio, "1.24");
}

#[test]
fn a_gain_of_exactly_three_quarters_misses_table_2() {
    let run = run("preset=gain-table&vary=none&eta=0.5752&kappa=0.75");
    assert_eq!(format!("{:.2e}", run.verdict.final_ratio.unwrap()), "3.19e-8");
}

#[test]
fn a_small_v_does_not_show_an_empty_queue() {
    let run = run("laws=custom&inflow=0&capacity=6,0.001&flux=0&horizon=40");
    assert!(run.verdict.final_ratio.unwrap() < 1e-6);
    assert!(*run.series.queues[1].last().unwrap() > 0.95);
}

#[test]
fn nu_tends_to_the_analytic_rate() {
    let run = run("laws=lf&speed=2,1&eta=0.3,0.9&eta_queue=0.8,0.4&cells=20000&horizon=1e-4");
    assert_eq!(run.verdict.analytic_rate, 0.4);
    assert!(near(run.setup().nu(), 0.4, 1e-5));
}
