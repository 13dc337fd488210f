//! Throughput against work in progress: a point for each run, under the best that the plant allows.

use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::Dimension;
use steadyline_study::envelope::{Span, join};
use steadyline_study::{Estimate, Track};
use steadyline_words::{CaseWords, Table};

use crate::axis::Axis;
use crate::chart::{Chart, LEFT, RIGHT};
use crate::geometry::{Area, Point};
use crate::ink::{Ink, Pen};
use crate::mark::Font;
use crate::scene::Scene;
use crate::view::StudyView;

/// A point is named if no other lies within this many pixels.
const APART: f64 = 16.0;

struct Run<'a> {
    track: &'a Track,
    wip: Estimate,
    throughput: Estimate,
}

/// The runs that are shown, law by law.
fn series<'a>(view: &StudyView<'a>) -> Vec<Vec<Run<'a>>> {
    let run = |&i: &usize| {
        let (track, means) = (&view.study.tracks[i], view.study.tracks[i].means());
        (!view.shown().hidden.contains(&i)).then_some(Run {
            track,
            wip: means.wip,
            throughput: means.throughput,
        })
    };
    view.study.tradeoff().series.iter().map(|law| law.tracks.iter().filter_map(run).collect()).collect()
}

fn interval(Estimate { mean, error }: Estimate) -> Span {
    [-1.0, 1.0].map(|side| mean + side * error.filter(|error| error.is_finite()).unwrap_or(0.0))
}

fn error_bars(chart: &mut Chart, scene: &mut Scene, run: &Run, ink: Ink) {
    let across = interval(run.wip).map(|wip| (wip, run.throughput.mean));
    let up = interval(run.throughput).map(|throughput| (run.wip.mean, throughput));
    for (bar, (dx, dy)) in [(across, (0.0, 3.0)), (up, (3.0, 0.0))] {
        let ends = chart.pixels(&bar);
        for piece in ends.iter().map(|(x, y)| vec![(x - dx, y - dy), (x + dx, y + dy)]).chain([ends.clone()])
        {
            chart.curve(scene, &piece, Pen::solid(ink, 1.0));
        }
    }
}

pub fn draw(view: &StudyView) -> Scene {
    let (series, best, units) = (series(view), view.study.tradeoff().best, view.scenario.units());
    // The corner of the best case is always in view.
    let corner: Point =
        best.as_ref().map_or((0.0, 0.0), |best| (best.top_rate * best.raw_time, best.top_rate));
    let runs = || series.iter().flatten();
    let across = runs().fold([0.0, 1.3 * corner.0], |span, run| join(span, interval(run.wip)));
    let up = runs().fold([0.0, corner.1], |span, run| join(span, interval(run.throughput)));
    let height = view.stretched((0.4 * view.width).clamp(190.0, 320.0));
    let area = Area::new(LEFT, 22.0, view.width - RIGHT, 22.0 + height);
    let mut scene = Scene::new(view.width, area.bottom + 41.0);
    let y = Axis::around([0.0, 1.08 * up[1]], false).in_units(units, Dimension::Rate);
    let mut chart = Chart::new(&mut scene, area, Axis::around([0.0, across[1]], false), y);
    scene.text((0.0, 9.0), &say!("Throughput"), Font::PLAIN);
    chart.y_ticks(&mut scene, true);
    chart.x_ticks(&mut scene, area.bottom, &say!("Work in progress"));
    if best.is_some() {
        let edge = [chart.pixels(&[(0.0, 0.0), corner]), vec![(area.right, chart.py(corner.1))]].concat();
        let above = [(area.right, area.top), (edge[0].0, area.top)];
        scene.polygon(&[&edge[..], &above].concat(), Ink::MUTED.faded(8));
        chart.curve(&mut scene, &edge, Pen::BOUND);
        chart.note(&mut scene, edge[2], &say!("best case of this plant"), Font::SMALL);
    }
    for law in series.iter().filter(|law| law.len() > 1) {
        let path =
            chart.pixels(&law.iter().map(|run| (run.wip.mean, run.throughput.mean)).collect::<Vec<_>>());
        chart.curve(&mut scene, &path, view.law_pen(law[0].track));
    }
    for run in runs() {
        let ink = view.pen(run.track).ink;
        chart.marker(&mut scene, (run.wip.mean, run.throughput.mean), ink);
        if run.wip.error.is_some() {
            error_bars(&mut chart, &mut scene, run, ink);
        }
    }
    if runs().any(|run| run.track.run.plan.is_random()) {
        chart.note(
            &mut scene,
            (area.right, area.bottom + 9.0),
            &say!("bars: ± one standard error"),
            Font::SMALL,
        );
    }
    let place = |run: &Run| (chart.px(run.wip.mean), chart.py(run.throughput.mean));
    let places: Vec<Point> = runs().map(place).collect();
    for (run, &at) in runs().zip(&places) {
        // A name beside a cluster of points could be taken for that of any of them.
        let near = places.iter().filter(|(x, y)| (x - at.0).hypot(y - at.1) < APART).count();
        if near == 1 {
            let font = Font::SMALL.inked(view.law_pen(run.track).ink);
            chart.aside(&mut scene, at, &run.track.case.label(), font);
        }
    }
    scene
}

/// A run's label, throughput and work in progress.
fn rows(view: &StudyView) -> Vec<[String; 3]> {
    let row = |Run { track, wip, throughput }: &Run| {
        [
            track.case.label(),
            track.case.units().written(throughput.mean, Dimension::Rate, 4),
            rounded(wip.mean, 4),
        ]
    };
    series(view).iter().flatten().map(row).collect()
}

pub fn summary(view: &StudyView) -> String {
    let sentence = |[law, rate, wip]: [String; 3]| {
        say!("{law} has a throughput of {rate} with {wip} in progress.", law = law, rate = rate, wip = wip)
    };
    rows(view).into_iter().map(sentence).collect::<Vec<_>>().join(" ")
}

pub fn table(view: &StudyView, caption: String) -> Table {
    let head = vec![say!("Run"), say!("Throughput"), say!("Work in progress")];
    Table::new(caption, head, rows(view).into_iter().map(Vec::from).collect())
}
