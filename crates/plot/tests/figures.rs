//! Figures as a whole: any scenario can be drawn, and what is drawn stays in its place.

use steadyline_app::Task;
use steadyline_plot::{Results, Sheet, SheetStyle, Study, StudyView, Theme};
use steadyline_scenario::{Figure, PRESETS, Scenario};

const ALL: &str = "lyapunov,ratio,parts,control,queues,outflow,residual,norm,heat,line,table,map";

fn svg(scenario: &Scenario) -> String {
    Sheet::new(&Results::new(scenario).unwrap().complete().unwrap(), SheetStyle::default()).svg(Theme::Light)
}

/// The points of every line of this colour, in pixels.
fn lines(svg: &str, colour: &str) -> Vec<Vec<(f64, f64)>> {
    let points = |line: &str| {
        let list = line.split("points=\"").nth(1).unwrap().split('"').next().unwrap();
        let pixels = |text: &str| text.parse::<f64>().unwrap() / steadyline_plot::SUBPIXELS;
        list.split_whitespace()
            .map(|point| point.split_once(',').unwrap())
            .map(|(x, y)| (pixels(x), pixels(y)))
            .collect()
    };
    svg.lines().filter(|line| line.starts_with("<polyline") && line.contains(colour)).map(points).collect()
}

fn check(scenario: &Scenario, width: f64) {
    let drawn = svg(scenario);
    let words = drawn.split(|c: char| !c.is_alphanumeric());
    assert_eq!(words.filter(|word| matches!(*word, "NaN" | "inf")).count(), 0, "{scenario}");
    assert!(
        lines(&drawn, "").iter().flatten().all(|(x, y)| (0.0..=832.0).contains(x) && (0.0..2e4).contains(y)),
        "{scenario}"
    );

    let study = Study::new(scenario).complete().unwrap();
    let view = StudyView::new(&study, scenario, width);
    for panel in view.panels() {
        assert!(
            !panel.summary.contains("NaN") && !panel.summary.contains("inf"),
            "{scenario}: {}",
            panel.summary
        );
        assert!(
            panel
                .scene
                .areas
                .iter()
                .all(|area| area.right <= panel.scene.width && area.bottom <= panel.scene.height)
        );
        assert!(
            view.data(panel.figure)
                .iter()
                .all(|table| table.rows.iter().all(|row| row.len() == table.head.len()))
        );
    }
    assert!([0.0, 0.3, 1e9].iter().all(|t| view.readout(*t).t.is_finite()));
}

#[test]
fn every_preset_draws_every_figure() {
    for preset in &PRESETS {
        check(&Scenario::parse(&format!("preset={}&figures={ALL}&map_size=2", preset.name)).unwrap(), 340.0);
    }
}

#[test]
fn extreme_scenarios_draw_without_nan() {
    let choices: [(&str, &[&str]); 17] = [
        ("capacity", &["4", "6,4", "1e12,1e-12", "1e-12,1e-12", "5,4,3,2,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1"]),
        ("flux", &["0", "full", "1e-12"]),
        ("queue", &["0", "1e12", "1e-12"]),
        ("cells", &["1", "2", "7"]),
        ("horizon", &["1e-12", "0.01", "3", "400"]),
        ("kappa", &["0", "1", "1e-12", "1e12"]),
        ("eta", &["1e-12", "20", "400"]),
        ("eta_queue", &["1e-12", "400"]),
        ("flux_weight", &["1e-12", "1e12"]),
        ("zeta", &["0.5"]),
        ("laws", &["lf", "custom,continuous"]),
        ("inflow", &["1e12", "f1", "t>1"]),
        ("vary", &["horizon:1,5", "cells:1,1,3", "kappa:0,0.5", "capacity1:1,9", "disturbance:-1,1"]),
        ("zoom", &["0,1e-12", "1,1.001", "2,1e12", "1e11,1e12", "390,400"]),
        ("hide", &["1", "1,2,bound", "99"]),
        ("scale", &["linear"]),
        ("map_value", &["rate", "delivered"]),
    ];
    let (mut random, mut valid) = (fastrand::Rng::with_seed(5), 0);
    for _ in 0..400 {
        let mut text = format!("figures={ALL}&map_size=2&time={}", random.f64() * 5.0);
        for (key, values) in choices
            .iter()
            .filter(|(key, _)| *key == "cells" || random.fork().u8(..3) == 0)
            .collect::<Vec<_>>()
        {
            text += &format!("&{key}={}", values[random.usize(..values.len())]);
        }
        if let Some(scenario) = Scenario::parse(&text).ok().filter(|scenario| scenario.simulate().is_ok()) {
            check(&scenario, [0.0, 300.0, 1900.0][random.usize(..3)]);
            valid += 1;
        }
    }
    assert!(valid > 250, "{valid}");
}

#[test]
fn one_sample_in_half_a_million_still_shows() {
    let spike = "laws=custom&inflow=1+2*(abs(t-1234.56)<0.004)&horizon=5000&figures=control";
    let curve = lines(&svg(&Scenario::parse(spike).unwrap()), "#A8478A").pop().unwrap();
    let (first, last) = (curve[0], curve[curve.len() - 1]);
    let top = curve.iter().fold(first, |top, point| if point.1 < top.1 { *point } else { top });
    assert!(curve.len() < 10 && first.1 - top.1 > 100.0, "{curve:?}");
    assert!(((top.0 - first.0) / (last.0 - first.0) - 1234.56 / 5000.0).abs() < 0.002, "{curve:?}");
}

#[test]
fn a_curve_that_underflows_ends_instead_of_levelling_off() {
    let drawn = svg(&Scenario::parse("laws=lf&kappa=0.001&horizon=100&figures=lyapunov").unwrap());
    let curve = lines(&drawn, "#D55E00").pop().unwrap();
    let bound = lines(&drawn, "stroke-dasharray=\"40 32\"").pop().unwrap();
    let share = (curve[curve.len() - 1].0 - bound[0].0) / (bound[bound.len() - 1].0 - bound[0].0);
    // Each round trip takes 1 and multiplies V by κ² = 1e-6.
    assert!((0.49..0.53).contains(&share), "{share}");
    assert!(drawn.contains(">−300<") && drawn.contains("falls below 10⁻³⁰⁰"));
}

#[test]
fn the_ratio_is_0_where_v_is_and_ends_where_v_underflows() {
    let last_ratio = |text: &str| {
        let scenario = Scenario::parse(text).unwrap();
        let study = Study::new(&scenario).complete().unwrap();
        StudyView::new(&study, &scenario, 800.0).data(Figure::Ratio)[0].rows.last().unwrap()[1].clone()
    };
    assert_eq!(last_ratio("laws=lf&kappa=0&queue=0"), "0");
    assert_eq!(last_ratio("laws=lf&kappa=0.001&horizon=100"), "–");
}

#[test]
fn the_marks_of_a_figure_do_not_grow_with_the_samples() {
    let marks = |cells: usize| {
        let scenario = Scenario::parse(&format!("cells={cells}&figures=control,heat")).unwrap();
        let study = Study::new(&scenario).complete().unwrap();
        let panels = StudyView::new(&study, &scenario, 800.0).panels();
        assert_eq!(panels[1].figure, Figure::Heat);
        panels.iter().map(|panel| panel.scene.marks.len()).sum::<usize>()
    };
    assert!(marks(2000) < marks(200) * 11 / 10);
}
