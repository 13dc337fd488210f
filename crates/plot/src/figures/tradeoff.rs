//! Throughput against work in progress: a point for each run, under the best that the plant allows.

use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::Dimension;
use steadyline_study::envelope::{NO_SPAN, Span, join};
use steadyline_study::{BestCase, Estimate, Track};
use steadyline_words::{CaseWords, Table};

use crate::axis::Axis;
use crate::chart::{Chart, LEFT, RIGHT};
use crate::geometry::Area;
use crate::ink::{Ink, Pen};
use crate::mark::Font;
use crate::scene::Scene;
use crate::trace::pieces;
use crate::typeset::{key, paragraph};
use crate::view::StudyView;

/// An axis covers at least this share of its values, so that slight differences look slight.
const LEAST_RANGE: f64 = 0.25;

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

fn axis([low, high]: Span) -> Axis {
    let margin = (0.05 * (high - low)).max(0.5 * (LEAST_RANGE * high - (high - low)));
    Axis::around([(low - margin).max(0.0), high + margin], false)
}

/// Draws the best case, and shades what lies above it.
fn best_case(chart: &mut Chart, scene: &mut Scene, best: BestCase) {
    let Area { left, top, right, bottom } = chart.area;
    let corner = best.top_rate * best.raw_time;
    let mut edge = chart.pixels(&[(0.0, 0.0), (corner, best.top_rate)]);
    edge.push((right.max(edge[1].0), edge[1].1));
    let Some(inside) = pieces(&edge, &chart.area).pop() else { return };
    let (first, last) = (inside[0], inside[inside.len() - 1]);
    let above = [(last.0, top), (left, top), (left, if first.0 > left + 0.5 { bottom } else { first.1 })];
    scene.polygon(&[&inside[..], &above].concat(), Ink::MUTED.faded(8));
    chart.curve(scene, &edge, Pen::BOUND);
    chart.note(scene, (left, top), &say!("out of reach"), Font::SMALL);
}

pub fn draw(view: &StudyView) -> Scene {
    let (series, best, units) = (series(view), view.study.tradeoff().best, view.scenario.units());
    let (mut across, mut up) = (NO_SPAN, NO_SPAN);
    for run in series.iter().flatten() {
        across = join(across, interval(run.wip));
        // The best case is in view above every point.
        let limit = best.map_or(NO_SPAN, |best| [best.throughput(run.wip.mean); 2]);
        up = join(join(up, limit), interval(run.throughput));
    }
    let height = view.stretched((0.36 * view.width).clamp(190.0, 320.0));
    let area = Area::new(LEFT, 22.0, view.width - RIGHT, 22.0 + height);
    let mut scene = Scene::new(view.width, area.bottom + 41.0);
    let mut chart = Chart::new(&mut scene, area, axis(across), axis(up).in_units(units, Dimension::Rate));
    scene.text((0.0, 9.0), &say!("Throughput"), Font::PLAIN);
    chart.y_ticks(&mut scene, true);
    chart.x_ticks(&mut scene, area.bottom, &say!("Work in progress"));
    if let Some(best) = best {
        best_case(&mut chart, &mut scene, best);
    }
    let point = |run: &Run| (run.wip.mean, run.throughput.mean);
    let mut entries = vec![];
    for law in series.iter().filter(|law| !law.is_empty()) {
        let (pen, path) =
            (view.law_pen(law[0].track), chart.pixels(&law.iter().map(point).collect::<Vec<_>>()));
        chart.curve(&mut scene, &path, pen);
        for run in law {
            chart.marker(&mut scene, point(run), pen.ink);
            if run.wip.error.is_some() {
                error_bars(&mut chart, &mut scene, run, pen.ink);
            }
        }
        entries.push((pen, law[0].track.case.law_label(), path[path.len() - 1]));
    }
    for (pen, name, end) in &entries {
        chart.aside(&mut scene, *end, name, Font::BOLD.inked(pen.ink));
    }
    let reference = best.map(|_| (Pen::BOUND, say!("Best case of this plant")));
    key(&mut scene, entries.into_iter().map(|(pen, name, _)| (pen, name)).chain(reference));
    paragraph(&mut scene, &remarks(view), Font::SMALL);
    scene
}

/// What sets the points of a line apart, and what their bars mean.
fn remarks(view: &StudyView) -> String {
    let (tracks, mut sentences) = (&view.study.tracks, vec![]);
    if let Some((target, _)) = tracks[0].case.varied {
        let value = |Track { case, .. }: &Track| match (case.varied_word(), case.varied) {
            (None, Some((_, value))) => case.units().written(value, target.key.dimension(), 6),
            (word, _) => word.unwrap_or_default().into(),
        };
        let [first, last] = [&tracks[0], &tracks[tracks.len() - 1]].map(value);
        sentences.push(say!(
            "Along each line, {setting} goes from {first} to {last}.",
            setting = target.symbol(),
            first = first,
            last = last
        ));
    }
    if view.scenario.is_random() {
        sentences.push(say!("Points are means, and bars reach one standard error to each side."));
    }
    sentences.join(" ")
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
