//! The figures that plot series against time.

use steadyline::Law;
use steadyline::app::{Figure, TOLERANCE, rounded};

use super::{Curve, StudyFigures};
use crate::axis::Axis;
use crate::chart::{Chart, LEFT, RIGHT};
use crate::envelope::{NO_SPAN, Span, join};
use crate::ink::{Ink, Pen};
use crate::scene::{Anchor, Area, Font, Point, Scene};
use crate::study::{Quantity, Track};

/// Above this, ratios get a log axis.
const LARGE_RATIO: f64 = 50.0;
/// With more curves than this, labels would only hide them.
const MOST_LABELLED: usize = 16;

pub fn draw(look: &StudyFigures, figure: Figure) -> Scene {
    let curves = look.curves(figure);
    let span = curves.iter().map(Curve::span).fold(NO_SPAN, join);
    let leads = look.view.figures.iter().find(|other| super::is_timed(**other)) == Some(&figure);
    let height =
        if leads { (0.34 * look.width).clamp(170.0, 280.0) } else { (0.15 * look.width).clamp(105.0, 125.0) };
    let area = Area::new(LEFT, 8.0, look.width - RIGHT, 8.0 + height.round());

    let has_bars = match figure {
        Figure::Lyapunov => !look.view.figures.contains(&Figure::Ratio),
        _ => matches!(figure, Figure::Ratio | Figure::Control),
    };
    let pitch = if look.tracks.len() > 4 { 4.0 } else { 7.0 };
    let base = area.bottom + if has_bars { (pitch * look.tracks.len() as f64).max(10.0) + 6.0 } else { 0.0 };
    let title = look.time_title(figure);
    let mut scene = Scene::new(look.width, base + if title.is_empty() { 23.0 } else { 41.0 });
    let mut chart =
        Chart::new(&mut scene, area, Axis::linear(look.window[0], look.window[1]), axis(look, figure, span));
    if span[0] <= span[1] {
        chart.y_ticks(&mut scene, true);
    }
    chart.x_ticks(&mut scene, base, title, true);

    let paths: Vec<_> = curves.iter().map(|curve| curve.path(&chart)).collect();
    if figure == Figure::Ratio && span[0] <= span[1] {
        shade_excess(&chart, &mut scene, &curves, &paths);
    }
    for (curve, path) in curves.iter().zip(&paths) {
        let mut pen = curve.pen();
        if matches!(curve.quantity, Quantity::V2 | Quantity::Queue(_)) {
            chart.shade(&mut scene, path, &Area { bottom: chart.py(0.0), ..area }, pen.ink.faded(12));
        }
        if curve.quantity == Quantity::V2 {
            pen.width = 1.25;
        }
        chart.curve(&mut scene, path, pen);
    }
    if has_bars {
        queue_bars(look, &chart, &mut scene, pitch, base);
    }
    if span[0] > span[1] {
        chart.excuse(&mut scene, excuse(look, figure));
    } else {
        annotate(look, figure, &mut chart, &mut scene, &curves);
    }
    scene
}

fn axis(look: &StudyFigures, figure: Figure, span: Span) -> Axis {
    match figure {
        Figure::Lyapunov | Figure::Norm if look.view.log_scale => Axis::around(span, true),
        Figure::Ratio if span[1] > LARGE_RATIO => Axis::around([span[0].clamp(0.01, 0.5), span[1]], true),
        Figure::Ratio => {
            let [low, high] = join(span, [0.9, 1.1]);
            Axis::around([low, high + 0.14 * (high - low)], false)
        }
        _ => {
            let ([low, high], labelled) =
                (join(span, [0.0, 0.0]), [Figure::Parts, Figure::Queues, Figure::Control]);
            Axis::around([low, if labelled.contains(&figure) { 1.16 * high } else { high }], false)
        }
    }
}

fn excuse(look: &StudyFigures, figure: Figure) -> &'static str {
    if look.tracks.is_empty() {
        "Every run is hidden."
    } else if figure == Figure::Ratio && look.tracks.iter().all(|track| track.run.verdict.peak.is_none()) {
        "V(0) = 0, so there is no ratio."
    } else if look.tracks.iter().all(|track| track.greatest(Quantity::V) == 0.0) {
        "V = 0 throughout."
    } else {
        "V is 0 or too small to show here."
    }
}

fn shade_excess(chart: &Chart, scene: &mut Scene, curves: &[Curve], paths: &[Vec<Point>]) {
    let above = Area { bottom: chart.py(1.0), ..chart.area };
    scene.rect(above, Ink::ALARM.faded(5));
    for (curve, path) in curves.iter().zip(paths).filter(|(curve, _)| !curve.track.run.verdict.holds) {
        chart.shade(scene, path, &above, curve.track.pen.ink.faded(if curves.len() > 3 { 10 } else { 24 }));
    }
}

/// The stretches of pixels in which a run has a queue.
fn queued(look: &StudyFigures, chart: &Chart, track: &Track) -> Vec<[f64; 2]> {
    let (mut stretches, mut open): (Vec<[f64; 2]>, _) = (vec![], false);
    let x = |k: usize| chart.px(k as f64 * track.tau()).clamp(chart.area.left, chart.area.right);
    for column in look.curve(track, Quantity::Waiting, "").columns(chart.area.width()) {
        let filled = track.span(Quantity::Waiting, column.clone())[1] > 0.0;
        match stretches.last_mut() {
            Some(last) if filled && open => last[1] = x(column.end),
            _ if filled => stretches.push([x(column.start), x(column.end)]),
            _ => {}
        }
        open = filled;
    }
    stretches
}

fn queue_bars(look: &StudyFigures, chart: &Chart, scene: &mut Scene, pitch: f64, base: f64) {
    let (Area { left, right, bottom, .. }, mut last) = (chart.area, chart.area.left);
    for (i, track) in look.tracks.iter().enumerate() {
        let top = bottom + 4.0 + pitch * i as f64;
        for [from, to] in queued(look, chart, track) {
            scene.rect(Area::new(from, top, to.max(from + 1.0), top + 0.75 * pitch), track.pen.ink);
            last = last.max(to);
        }
    }
    let (middle, text) =
        (0.5 * (bottom + base), if last > left { "queue not empty" } else { "queues empty" });
    if last + 8.0 + Font::SMALL.width(text) < right {
        scene.text((last + 8.0, middle), text, Font::SMALL);
    } else {
        scene.text((left - 6.0, middle + 2.0), "queue", Font::SMALL.at(Anchor::End));
    }
}

fn annotate(look: &StudyFigures, figure: Figure, chart: &mut Chart, scene: &mut Scene, curves: &[Curve]) {
    let inside = |t: f64| (look.window[0]..=look.window[1]).contains(&t);
    let marker = |chart: &Chart, scene: &mut Scene, track: &Track, t: f64, value: f64| {
        let point = (chart.px(t), chart.py(value));
        scene.dot(point, 5.0, Ink::PAPER);
        scene.dot(point, 3.75, track.pen.ink);
        point
    };
    let z = look.tracks.first().map_or(0.0, |track| track.run.setup().steady_state());
    let (right, top) = (chart.area.right, chart.area.top);
    match figure {
        Figure::Ratio => chart.level(scene, 1.0, Pen::BOUND),
        Figure::Residual => {
            chart.level(scene, 0.0, Pen::BOUND);
            chart.note(scene, (right, chart.py(0.0)), "the theorem asks for R ≤ 0", Font::SMALL);
        }
        Figure::Outflow | Figure::Control if z > 0.0 && chart.py(z) > top => {
            chart.level(scene, z, Pen::BOUND);
            let text = format!("steady state z = {}", rounded(z, 4));
            chart.note(scene, (right, chart.py(z)), &text, Font::SMALL);
        }
        _ => {}
    }
    let mut named = vec![];
    for curve in curves.iter().rev().filter(|_| curves.len() <= MOST_LABELLED) {
        let (track, verdict) = (curve.track, &curve.track.run.verdict);
        match (curve.quantity, curve.peak()) {
            (Quantity::Ratio, Some((t, ratio)))
                if ratio > TOLERANCE && inside(t) && verdict.peak.is_some_and(|peak| peak.t == t) =>
            {
                let amount = match ratio {
                    10.0.. => format!("× {}", rounded(ratio, 3)),
                    _ => format!("+{} %", rounded(100.0 * (ratio - 1.0), if ratio < 1.995 { 2 } else { 3 })),
                };
                let name = if curves.len() > 3 { String::new() } else { track.run.plan.label() + " " };
                let point = marker(chart, scene, track, t, ratio);
                chart.note(scene, point, &(name + &amount), Font::BOLD);
            }
            (Quantity::V1 | Quantity::V2 | Quantity::Queue(_), Some((t, value))) if value > 0.0 => {
                let (x, y) = (chart.px(t).max(chart.area.left), chart.py(value));
                let near = |(name, at): &(&str, Point)| {
                    *name == curve.name && (at.0 - x).abs() + (at.1 - y).abs() < 30.0
                };
                if !named.iter().any(near) {
                    chart.note(scene, (x, y), &curve.name, Font::PLAIN);
                    named.push((&curve.name, (x, y)));
                }
            }
            (Quantity::Control, _) if track.run.law() == Law::Mixed => {
                if let Some(t) = verdict.queues_empty_from.filter(|t| *t > 0.0 && inside(*t)) {
                    let point = marker(chart, scene, track, t, track.run.series.u[track.sample(t)]);
                    if curves
                        .iter()
                        .rfind(|other| other.track.run.law() == Law::Mixed)
                        .is_some_and(|last| std::ptr::eq(last, curve))
                    {
                        scene.line(&[(point.0, point.1 - 5.0), (point.0, top)], Pen::solid(Ink::MUTED, 1.0));
                        if !chart.note(scene, (point.0, top), "MF hands over to LF", Font::PLAIN) {
                            chart.note(scene, (point.0, top), "MF → LF", Font::PLAIN);
                        }
                    }
                }
            }
            _ => {}
        }
    }
    if figure == Figure::Ratio {
        chart.note(scene, (right, top), "above the bound", Font::SMALL.inked(Ink::ALARM));
    }
}
