//! Any scenario can be drawn, and what is drawn stays in its place.

use steadyline_plot::{Pen, Scene, Shape, SheetStyle, pack, unpack};
use steadyline_scenario::{Case, Figure, PRESETS};

use crate::support::*;

fn with_every_figure(text: &str) -> Option<Studied> {
    let names: Vec<_> = Figure::ALL.iter().map(|figure| figure.name()).collect();
    try_studied(&format!("{text}&figures={}&map_size=2&histories=2", names.join(",")))
}

fn scenes(studied: &Studied, width: f64) -> Vec<(Figure, Scene)> {
    let (view, mut scenes) = (studied.view(width), vec![]);
    for panel in studied.panels(width) {
        let scene = &panel.scene;
        for text in texts(scene).into_iter().chain([&*panel.summary]) {
            assert!(
                !text.split(|c: char| !c.is_alphanumeric()).any(|word| matches!(word, "NaN" | "inf")),
                "{text}"
            );
        }
        for (x, y) in marks(scene, |_| true).concat() {
            let is_inside =
                (-0.5..=scene.width + 0.5).contains(&x) && (-0.5..=scene.height + 0.5).contains(&y);
            assert!(is_inside, "{:?} has a mark at {x}, {y}", panel.figure);
        }
        assert_eq!(unpack(&pack(&scene.marks)).unwrap(), scene.marks);
        assert!(
            view.data(panel.figure)
                .iter()
                .all(|table| table.rows.iter().all(|row| row.len() == table.head.len()))
        );
        scenes.push((panel.figure, panel.scene));
    }
    assert!([0.0, 0.3, 1e9].iter().all(|t| view.readout(*t).t.is_finite()));
    scenes
}

/// Whether the data of the run with this pen is there to see.
fn shows_run(figure: Figure, scene: &Scene, pen: Pen, runs: usize) -> bool {
    let rasters = |least: usize| {
        let is_grid = |shape: &Shape| matches!(shape, Shape::Raster(columns, colours) if *columns > 1 && colours.len() > *columns);
        let all = marks(scene, is_grid);
        scene.areas.len() >= least
            && scene.areas.iter().all(|area| all.iter().any(|corners| (corners[0].1 - area.top).abs() < 0.2))
    };
    match figure {
        Figure::Heat => rasters(runs),
        Figure::Map => rasters(1),
        // The table is the figure; only a varied key adds a plot.
        Figure::Table => {
            scene.height == 0.0 || marks(scene, |shape| matches!(shape, Shape::Dot(..))).len() > runs
        }
        Figure::Tradeoff => {
            !marks(scene, |shape| matches!(shape, Shape::Dot(ink, _) if *ink == pen.ink)).is_empty()
        }
        Figure::Line => {
            scene.processors.iter().any(|processor| !rects(scene, pen.ink, processor.area).is_empty())
        }
        _ => {
            let points =
                marks(scene, |shape| matches!(shape, Shape::Line(own) if own.ink == pen.ink)).concat();
            let [left, right] = extent(points.iter().map(|point| point.0));
            right - left > 0.1 * scene.areas[0].width()
        }
    }
}

#[test]
fn every_preset_draws_every_figure() {
    for preset in PRESETS.iter() {
        let studied = with_every_figure(&format!("preset={}", preset.name)).unwrap();
        let cases = studied.scenario.cases();
        let scenes = scenes(&studied, 340.0);
        assert_eq!(scenes.len(), Figure::ALL.len());
        for (figure, scene) in scenes {
            for (i, case) in cases.iter().enumerate() {
                let alike = |cases: &[Case]| {
                    cases.iter().filter(|other| other.plan.name() == case.plan.name()).count()
                };
                let pen = match Pen::of_case(case, cases.iter()) {
                    pen if figure == Figure::Tradeoff => pen,
                    pen => pen.graded(alike(&cases[..i]), alike(&cases)),
                };
                // A run that starts at its steady state has no ratio, and no V to show while it stays there.
                // An empty line has no product to show at t = 0.
                let run = &studied.study.tracks[i].run;
                let is_void = match figure {
                    Figure::Ratio => run.verdict.peak.is_none(),
                    Figure::Lyapunov | Figure::Norm => run.series.v.iter().all(|v| *v == 0.0),
                    Figure::Line => run.series.wip[0] == 0.0,
                    _ => false,
                };
                assert!(
                    is_void || shows_run(figure, &scene, pen, cases.len()),
                    "{}: {figure:?} lacks run {}",
                    preset.name,
                    i + 1
                );
            }
            let is_plotted = figure != Figure::Table
                || (studied.scenario.variants().len() > 1 && !studied.scenario.is_random());
            assert_eq!(scene.height > 0.0, is_plotted, "{}: {figure:?}", preset.name);
        }
        let sheet = studied.sheet(&SheetStyle::default()).scene;
        assert!(
            ["ν", "Throughput"].iter().any(|head| texts(&sheet).iter().any(|text| text.starts_with(head))),
            "{} has no table",
            preset.name
        );
    }
}

#[test]
fn a_figure_without_its_runs_does_not_pass_as_drawn() {
    let studied = with_every_figure("hide=1,2").unwrap();
    for (figure, scene) in scenes(&studied, 340.0) {
        let is_drawn = shows_run(figure, &scene, pen(studied.scenario.plans()[0].law), 2);
        assert_eq!(is_drawn, matches!(figure, Figure::Table | Figure::Map), "{figure:?}");
    }
}

#[test]
fn extreme_scenarios_stay_inside_and_without_nan() {
    let choices: [(&str, &[&str]); 22] = [
        ("capacity", &["4", "6,4", "1e12,1e-12", "1e-12,1e-12", "5,4,3,2,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1"]),
        ("flux", &["0", "full", "1e-12"]),
        ("density", &["none", "0", "9*x", "1e12"]),
        ("queue", &["0", "1e12", "1e-12"]),
        ("routes", &["series", "series", "1-2,2-2:0.1", "1-2:0.001"]),
        ("breakdowns", &["1:0:1", "1:0.5:2,1:1:1e12", "1:1e11:1e12"]),
        ("delay", &["1e-12", "0.7", "1e12"]),
        ("cells", &["1", "2", "7"]),
        ("horizon", &["1e-12", "0.01", "3", "400"]),
        ("kappa", &["0", "1", "1e-12", "1e12"]),
        ("eta", &["1e-12", "20", "400"]),
        ("eta_queue", &["1e-12", "400"]),
        ("flux_weight", &["1e-12", "1e12"]),
        ("zeta", &["0.5"]),
        ("laws", &["lf", "custom,continuous", "guarded"]),
        ("inflow", &["1e12", "f1", "t>1"]),
        ("vary", &["horizon:1,5", "cells:1,1,3", "kappa:0,0.5", "capacity1:1,9", "disturbance:-1,1"]),
        ("zoom", &["0,1e-12", "1,1.001", "2,1e12", "1e11,1e12", "390,400"]),
        ("hide", &["1", "1,2,bound", "99"]),
        ("scale", &["linear"]),
        ("least", &["show"]),
        ("map_value", &["rate", "delivered"]),
    ];
    let (mut random, mut valid) = (fastrand::Rng::with_seed(5), 0);
    for _ in 0..500 {
        let mut text = format!("time={}", random.f64() * 5.0);
        for (key, values) in choices {
            if key == "cells" || random.u8(..3) == 0 {
                text += &format!("&{key}={}", values[random.usize(..values.len())]);
            }
        }
        // A failure shows what was printed.
        println!("{text}");
        if let Some(studied) = with_every_figure(&text) {
            scenes(&studied, [0.0, 300.0, 1900.0][random.usize(..3)]);
            valid += 1;
        }
    }
    assert!(valid > 250, "{valid}");
}

#[test]
fn a_link_stays_text() {
    let studied = studied("");
    let style = SheetStyle { link: Some("a\"><b x='&".into()), ..SheetStyle::default() };
    let drawn = studied.sheet(&style).svg();
    assert!(!drawn.contains("<b ") && drawn.contains("href=\"a&#34;&#62;&#60;b x=&#39;&#38;\""));
}

#[test]
fn a_sheet_breaks_no_line_inside_an_equation() {
    let studied = studied("");
    for width in (300..500).step_by(7) {
        let style = SheetStyle {
            link: Some("index.html".into()),
            width: Some(width.into()),
            ..SheetStyle::default()
        };
        assert!(texts(&studied.sheet(&style).scene).iter().any(|line| line.contains("t = 1.64")));
    }
}
