//! The verdict on a running plant, its tables, and a run that was steered by hand.

use steadyline_checks::support::{assert_mentions, keys, near};
use steadyline_scenario::{Figure, Judge};
use steadyline_study::{Quantity, Selection, judge};

use crate::said::{assert_lacks, brief, full, study, tables, verdicts};

const PLANT: &str = "unit=h&capacity=60/h,45/h,70/h,55/h&processing_time=6min,12min,9min,6min&target=40/h&horizon=8\
                     &names=Saw,Drill,Paint,Pack&laws=lf";

#[test]
fn a_running_plant_is_judged_in_its_own_units_and_names() {
    assert_eq!(
        brief(PLANT),
        "LF delivers 40/h, against a target of 40/h. The plant holds 22 parts on average, and a part takes 33 min. \
         No queue grows steadily."
    );
    let in_minutes = PLANT.replace("unit=h", "unit=min").replace("horizon=8", "horizon=8h");
    assert_mentions(brief(&in_minutes), &["delivers 40/h", "holds 22 parts", "takes 33 min"]);
    assert_mentions(brief(&PLANT.replace("6min,12min", "0.1,12min")), &["takes 0.55 h"]);
    assert_mentions(full(PLANT), &["The bottleneck is Drill, with a utilisation of 88.9 %.", "to t = 8 h."]);
}

#[test]
fn judging_by_flow_has_no_mark_and_no_talk_of_the_bound() {
    for text in
        [&format!("{PLANT}&breakdowns=2:2:3&cfl=0.5"), "judge=flow&cfl=0.3", "uptime=5&zeta=0.5&histories=3"]
    {
        let said = verdicts(text);
        assert!(said.judge == "flow" && said.runs.iter().all(|run| run.mark.is_none()), "{text}");
        assert_lacks(format!("{:?} {} {:?}", said.paragraphs(), full(text), tables(text)), &["bound", "Vᵤₚ"]);
        let (study, keys) = (study(text), keys(text));
        let series = Selection::new(&study, &keys).series(Figure::Lyapunov);
        assert!(series.iter().all(|(_, quantity)| *quantity == Quantity::V));
    }
    assert_mentions(brief(&format!("{PLANT}&breakdowns=2:2:3&judge=bound")), &["t = 2.0", " h; V(0) = 0"]);
}

#[test]
fn the_judge_follows_the_start() {
    for (text, expected) in
        [("", Judge::Bound), ("flux=steady&queue=0&zeta=0.5", Judge::Flow), ("flux=0&queue=0", Judge::Flow)]
    {
        assert_eq!(judge(&keys(text)), expected, "{text}");
    }
    assert_eq!(verdicts("flux=0*x&queue=0").judge, "flow");
    let marks: Vec<bool> =
        verdicts("laws=mf&flux=0&vary=queue2:0,1").runs.iter().map(|run| run.mark.is_some()).collect();
    assert_eq!(marks, [false, true]);
}

#[test]
fn the_lead_time_is_no_time_of_a_part_where_the_plant_fills_or_empties() {
    let overfed = brief(&PLANT.replace("laws=lf", "laws=custom&inflow=55"));
    assert_mentions(&overfed, &["The queue at Drill keeps growing.", "It fills from 22 to", "not the time"]);
    let drained = brief("judge=flow&laws=lf");
    assert_mentions(&drained, &["It empties from 5 to 0 parts"]);
    assert_lacks(overfed + &drained, &["and a part takes"]);
    assert_mentions(full("flux=0&queue=0"), &["Lead time: There is none"]);
}

#[test]
fn the_table_has_the_measures_of_a_running_plant_alone() {
    let [runs, processors] = &tables(PLANT)[..] else { panic!("two tables are expected") };
    assert_eq!(runs.rows, [["LF", "40/h", "22", "33 min", "0/h"]]);
    assert_eq!(processors.rows[1], ["Drill", "88.9", "0"]);
    assert_eq!(["", "zeta=0.5"].map(|text| tables(text).len()), [1, 3]);
}

#[test]
fn the_penny_fab_lies_on_its_best_case() {
    let text = "capacity=0.5,0.5,0.5,0.5&processing_time=2&laws=pull&law.pull=out+0.2*(w-wip)&param.w=1\
                &vary=w:1,2,3,4,6&horizon=400&warmup=240&cells=10";
    let tradeoff = study(text).tradeoff();
    let best = tradeoff.best.unwrap();
    for (point, throughput) in tradeoff.series[0].points.iter().zip([0.125, 0.25, 0.375, 0.5, 0.5]) {
        assert!(near(point.throughput.mean, throughput, 1e-3), "{point:?}");
        assert!(near(best.throughput(point.wip.mean), throughput, 1e-3), "{point:?}");
    }
    assert!(study("zeta=0.5&vary=capacity2:3,4").tradeoff().best.is_none());
}

#[test]
fn runs_go_by_their_own_names_and_values() {
    let said = verdicts("laws=pull&law.pull=out+1-wip&zeta=0.5&vary=breakdowns:none|2:2:3");
    assert_eq!(said.runs[1].law, "pull");
    assert_mentions(&said.runs[1].headline, &["pull (", "= 2:2:3)"]);
    assert_mentions(brief(&format!("{PLANT}&vary=capacity1:50/h")), &["LF (μ₁ = 50/h)"]);
}

#[test]
fn a_setting_without_effect_gets_its_remark() {
    assert_eq!(["breakdowns=2:40:41", "breakdowns=2:4:5"].map(|text| verdicts(text).remarks.len()), [1, 0]);
}

#[test]
fn a_run_by_hand_is_told_where_it_differed() {
    let said = |orders: &str| {
        verdicts(&format!("laws=custom,hand&inflow=2&horizon=9&orders={orders}")).runs[1].notes.join(" ")
    };
    assert_mentions(
        said("0:2,3:5,5:2,7:1.9"),
        &["from Own law between t = 3 and t = 5: you ordered 5 on average, and it ordered 2.", "peaked at 2"],
    );
    assert_mentions(said("0:2,1:0,4:2.5,5:2"), &["between t = 1 and t = 4: you ordered 0 on average"]);
    assert_mentions(said("0:2.01"), &["You ordered almost exactly what Own law did."]);
    assert_lacks(verdicts("preset=hold-the-bound").paragraphs().join(" "), &["You "]);
}

#[test]
fn of_many_runs_the_brief_has_those_with_the_last_value() {
    let said = verdicts("preset=push-or-pull&histories=16");
    assert_eq!(said.runs.iter().map(|run| run.brief).position(|brief| brief), Some(12));
    assert_mentions(said.common.join(" "), &["MF delivers the most.", "pull has the least", "12 more runs."]);
    assert_mentions(&said.runs[0].details[0].sentence, &[&said.runs[0].headline]);
    let by_bound = verdicts("vary=kappa:0.2,0.5,0.7,0.75");
    assert_mentions(by_bound.common.join(" "), &["6 more runs; the bound holds in 5 of them."]);
    assert!(verdicts("preset=capacity-gap").runs.iter().all(|run| run.brief));
}

#[test]
fn a_processing_time_that_the_grid_rounds_is_named() {
    let text = "processing_time=1,1.04&cells=1&names=Saw,Drill";
    assert_mentions(full(text), &["rounds the processing time of Drill from 1.04 to 1."]);
    assert_lacks(full(PLANT), &["rounds"]);
}

#[test]
fn the_table_of_a_running_plant_on_several_grids_has_its_measures() {
    assert_eq!(tables(&format!("{PLANT}&vary=cells:10,20&figures=table"))[0].head[1], "Throughput");
}
