//! The figures that plot plain series against time.

use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_model::Law;
use steadyline_scenario::Figure;
use steadyline_study::Quantity;
use steadyline_study::envelope::join;

use crate::axis::Axis;
use crate::curve::Curve;
use crate::geometry::Point;
use crate::ink::{Ink, Pen};
use crate::mark::Font;
use crate::names;
use crate::scene::Scene;
use crate::subject::Subject;
use crate::time_plot::TimePlot;
use crate::trace::simplify;
use crate::typeset::key;

/// With more curves than this, labels would only hide them.
const MOST_LABELLED: usize = 16;
/// The share of an axis that is left free for labels.
pub const HEADROOM: f64 = 0.16;

pub fn labelled<'a>(subject: &'a Subject) -> impl Iterator<Item = &'a Curve<'a>> {
    subject.curves.iter().rev().filter(|_| subject.curves.len() <= MOST_LABELLED)
}

pub fn is_shown(subject: &Subject, t: f64) -> bool {
    (subject.view.window[0]..=subject.view.window[1]).contains(&t)
}

/// Names each curve at its peak.
fn name_curves(subject: &Subject, plot: &mut TimePlot) {
    let mut named: Vec<(&str, Point)> = vec![];
    for curve in labelled(subject) {
        let Some((t, value)) = curve.peak().filter(|(_, value)| *value > 0.0) else { continue };
        let (x, y) = (plot.chart.px(t).max(plot.chart.area.left), plot.chart.py(value));
        if !named.iter().any(|(name, at)| *name == curve.name && (at.0 - x).abs() + (at.1 - y).abs() < 30.0) {
            plot.note((x, y), &curve.name, Font::PLAIN);
            named.push((&curve.name, (x, y)));
        }
    }
}

pub fn parts(subject: &Subject) -> Scene {
    let mut plot = TimePlot::new(subject, subject.linear_axis(HEADROOM), false);
    plot.draw_curves();
    name_curves(subject, &mut plot);
    plot.finish()
}

/// Where several queues fill, a key under the chart says which dash is whose.
pub fn queues(subject: &Subject) -> Scene {
    let (view, filled) = (subject.view, subject.view.filled_queues());
    let mut plot = TimePlot::new(subject, subject.linear_axis(HEADROOM), false);
    plot.draw_curves();
    if let [track] = view.tracks[..]
        && let Some(mean) = track.queue_reference()
    {
        let computed = rounded(track.means().processors[0].queue.mean, 3);
        plot.level(
            mean,
            &say!(
                "mean: closed form {formula}, computed {computed}",
                formula = rounded(mean, 3),
                computed = computed
            ),
        );
    }
    name_curves(subject, &mut plot);
    let mut scene = plot.finish();
    if let Some(first) = view.tracks.first().filter(|_| (2..=MOST_LABELLED).contains(&filled.len())) {
        let pen = if view.tracks.len() == 1 { view.pen(first) } else { Pen::solid(Ink::MUTED, 2.0) };
        key(
            &mut scene,
            filled.iter().enumerate().map(|(i, e)| (pen.of_queue(i), names::queue(&first.case, *e))),
        );
    }
    scene
}

/// Drawn only if it is the same in every run.
fn steady_state(subject: &Subject, plot: &mut TimePlot) {
    let mut levels = subject.view.tracks.iter().map(|track| track.run.setup().steady_state());
    if let Some(z) = levels.next().filter(|z| *z > 0.0 && levels.all(|other| other == *z)) {
        plot.level(z, &names::target(z, subject.view.scenario.units()));
    }
}

/// Shades between what MF asks for and what the guard lets through. Returns where the two are furthest apart,
/// and that run's ink.
fn shade_held_back(subject: &Subject, plot: &mut TimePlot) -> Option<(Point, Ink)> {
    let (area, mut widest) = (plot.chart.area, (0.0, None));
    for (i, curve) in
        subject.curves.iter().enumerate().filter(|(_, curve)| curve.quantity == Quantity::Unguarded)
    {
        let inside = |&(x, y): &Point| (x.clamp(area.left, area.right), y.clamp(area.top, area.bottom));
        // The run's own u is the curve before.
        let edge = [&plot.paths[i - 1], &plot.paths[i]]
            .map(|path| simplify(&path.iter().map(inside).collect::<Vec<_>>()));
        let outline: Vec<Point> = edge[0].iter().chain(edge[1].iter().rev()).copied().collect();
        plot.scene.polygon(&outline, subject.view.pen(curve.track).ink.faded(22));
        let run = &curve.track.run;
        for k in curve.columns(area.width()).map(|column| column.start) {
            let gap = (run.unguarded[k] - run.series.u[k]).abs();
            if gap > widest.0 {
                let upper = run.unguarded[k].max(run.series.u[k]);
                widest = (
                    gap,
                    Some((
                        (plot.chart.px(run.series.t[k]), plot.chart.py(upper)),
                        subject.view.pen(curve.track).ink,
                    )),
                );
            }
        }
    }
    widest.1
}

pub fn control(subject: &Subject) -> Scene {
    let mut plot = TimePlot::new(subject, subject.linear_axis(HEADROOM), true);
    let widest_gap = shade_held_back(subject, &mut plot);
    plot.draw_curves();
    if let Some((point, ink)) = widest_gap {
        // At the top, and led down to the shade.
        let top = plot.chart.area.top;
        plot.scene.line(&[point, (point.0, top)], Pen::solid(ink, 1.0));
        plot.note((point.0, top), &say!("MF held back"), Font::PLAIN.inked(ink));
    }
    steady_state(subject, &mut plot);
    let mut is_first = true;
    for Curve { track, pen, .. } in labelled(subject).filter(|curve| curve.quantity == Quantity::Control) {
        let empty_from = track.run.verdict.queues_empty_from.filter(|t| *t > 0.0 && is_shown(subject, *t));
        let Some(t) = empty_from.filter(|_| track.run.law() == Law::Mixed) else { continue };
        let (x, y) = plot.chart.marker(&mut plot.scene, (t, track.run.series.u[track.sample(t)]), pen.ink);
        if std::mem::take(&mut is_first) {
            let top = plot.chart.area.top;
            if plot.note((x, top), &say!("MF hands over to LF"), Font::PLAIN)
                || plot.note((x, top), "MF → LF", Font::PLAIN)
            {
                plot.scene.line(&[(x, y - 5.0), (x, top)], Pen::solid(Ink::MUTED, 1.0));
            }
        }
    }
    plot.finish()
}

/// The outflow, or the work in progress.
pub fn plain(subject: &Subject) -> Scene {
    let mut plot = TimePlot::new(subject, subject.linear_axis(0.5 * HEADROOM), false);
    plot.draw_curves();
    if subject.figure == Figure::Outflow {
        steady_state(subject, &mut plot);
    }
    plot.finish()
}

pub fn residual(subject: &Subject) -> Scene {
    // The sign is what matters, so 0 is in view at any zoom.
    let mut plot = TimePlot::new(subject, Axis::around(join(subject.span(), [0.0; 2]), false), false);
    plot.draw_curves();
    plot.level(0.0, &say!("the theorem asks for R ≤ 0"));
    plot.finish()
}
