//! The exercise's marks.

use steadyline_study::{Ladder, Rung, Task};

use steadyline_checks::support::{assert_prints, keys, runs};

fn rungs(inflow: &str) -> Vec<Rung> {
    let text = format!("preset=exercise&inflow={inflow}");
    let [_, own] = runs(&text);
    Ladder::new(&keys(&text)).unwrap().complete().unwrap().rungs(&own.verdict)
}

#[test]
fn the_marks_are_the_best_safe_lf_and_mf() {
    let texts: Vec<String> = rungs("0").into_iter().map(|rung| rung.text).collect();
    let lf = "Also deliver 12.39: 5 % more than the best safe LF's 11.8.";
    assert_eq!(texts, ["Hold the bound.", lf, "Also deliver 18.05: within 2 % of MF's 18.41."]);
    assert!(Ladder::new(&keys("laws=lf,custom")).is_none());
}

#[test]
fn each_rung_asks_for_more() {
    let best = "0.7788*f2*(q2<=0)+0.55*f2*(q2>0)";
    assert_prints(runs::<2>(&format!("preset=exercise&inflow={best}"))[1].verdict.delivered, "18.24");
    for (inflow, count) in
        [("0.7*f2", 0), ("0.5*f2+1e-9", 1), ("0.576*f2", 1), ("if(q2>0,0.5,0.7)f2", 2), (best, 3)]
    {
        let reached: Vec<bool> = rungs(inflow).iter().map(|rung| rung.reached).collect();
        assert_eq!(reached, [count > 0, count > 1, count > 2], "{inflow}");
    }
}
