//! The figures that plot series against time.

use std::rc::Rc;
use steadyline_analysis::TOLERANCE;
use steadyline_study::Quantity;
use steadyline_study::envelope::join;
use steadyline_words::CaseWords;

use steadyline_model::Law;
use steadyline_scenario::Figure;
use steadyline_scenario::text::rounded;

use crate::axis::Axis;
use crate::chart::Chart;
use crate::curve::Curve;
use crate::geometry::{Area, Point};
use crate::ink::HasPen;
use crate::ink::{Ink, Pen};
use crate::mark::Font;
use crate::scene::Scene;
use crate::time_plot::{Subject, TimePlot};
use crate::trace::simplify;

/// Above this, ratios get a log axis.
const LARGE_RATIO: f64 = 50.0;
/// With more curves than this, labels would only hide them.
const MOST_LABELLED: usize = 16;
/// The share of an axis that is left free for labels.
const HEADROOM: f64 = 0.16;
/// A zoom on this share of the horizon, or less, is a close-up.
const CLOSE_UP: f64 = 0.03;

fn labelled<'a>(subject: &'a Subject) -> impl Iterator<Item = &'a Curve<'a>> {
    subject.curves.iter().rev().filter(|_| subject.curves.len() <= MOST_LABELLED)
}

fn is_shown(subject: &Subject, t: f64) -> bool {
    (subject.view.window[0]..=subject.view.window[1]).contains(&t)
}

/// V, or the norm.
pub fn distance(subject: &Subject) -> Scene {
    let axis = if subject.view.shown.log_scale { subject.log_axis() } else { subject.linear_axis(0.0) };
    let queue_bars = subject.figure == Figure::Lyapunov && !subject.view.shows(Figure::Ratio);
    let mut plot = TimePlot::new(subject, axis, queue_bars);
    let is_tinted = tint_above_bound(subject, &mut plot).is_some();
    let out_of_reach = shade_out_of_reach(subject, &mut plot);
    plot.draw_curves();
    if is_tinted {
        let (area, font) = (plot.chart.area, Font::SMALL.inked(Ink::ALARM));
        // Where the ratio is shown, it has the peaks.
        if !subject.view.shows(Figure::Ratio) {
            name_peaks(subject, &mut plot);
        }
        plot.chart.aside(&mut plot.scene, (area.right, area.top), "above the bound", font);
    }
    if let Some(edge) = out_of_reach {
        // The words stand in the shade's lower left corner if it holds them, and else point at it from the right.
        let (area, text) = (plot.chart.area, "out of reach for any law");
        let y = area.bottom - 16.0;
        let end = edge.iter().find(|point| point.1 > y - 8.0).map_or(area.right, |point| point.0);
        if end - area.left > Font::SMALL.width(text) + 8.0 {
            plot.note((area.left - 3.0, y - 4.0), text, Font::SMALL);
        } else if end > area.left + 4.0
            && !plot.chart.aside(&mut plot.scene, (end, y + 10.0), &format!("← {text}"), Font::SMALL)
        {
            plot.note((end, y + 10.0), "← out of reach", Font::SMALL);
        }
    }
    let [from, to] = subject.view.window;
    if to - from <= CLOSE_UP * subject.view.end {
        let mut own = subject.curves.iter().filter(|curve| curve.quantity == Quantity::V);
        own.find_map(|curve| magnify_rise(&mut plot, curve));
    }
    plot.finish()
}

/// MF runs along the bound and hides it, so what lies above is tinted: if the runs have one bound, and it is in view.
fn tint_above_bound(subject: &Subject, plot: &mut TimePlot) -> Option<()> {
    let mut bounds = subject.curves.iter().zip(&plot.paths).filter(|(c, _)| c.quantity == Quantity::Bound);
    let ((_, path), Area { top, right, bottom, .. }) = (bounds.next()?, plot.chart.area);
    let inside = path.iter().filter(|point| point.1.is_finite());
    let edge: Vec<Point> =
        inside.map(|(x, y)| (x.max(plot.chart.area.left).min(right), y.max(top).min(bottom))).collect();
    let (first, last) = (*edge.first()?, *edge.last()?);
    (bounds.next().is_none() && last.0 > right - 2.0 && last.1 > top + 24.0).then(|| {
        let outline = [simplify(&edge), vec![(last.0, top), (first.0, top)]].concat();
        plot.scene.polygon(&outline, Ink::ALARM.faded(5));
    })
}

/// Shades what lies below V_min, unless the runs have several. Returns the path of V_min.
fn shade_out_of_reach(subject: &Subject, plot: &mut TimePlot) -> Option<Vec<Point>> {
    let mut least =
        subject.curves.iter().zip(&mut plot.paths).filter(|(curve, _)| curve.quantity == Quantity::Least);
    let ((_, path), area) = (least.next()?, plot.chart.area);
    // Where it is 0, it leaves a log axis through the bottom.
    path.iter_mut().filter(|point| point.1.is_nan()).for_each(|point| point.1 = area.bottom + 1.0);
    let shares_plant =
        subject.view.tracks.iter().all(|track| Rc::ptr_eq(&track.least, &subject.view.tracks[0].least));
    let floor = if plot.scene.logarithmic { area.bottom } else { plot.chart.py(0.0).min(area.bottom) };
    shares_plant.then(|| {
        plot.chart.shade(&mut plot.scene, path, &Area { bottom: floor, ..area }, Ink::MUTED.faded(18));
        path.clone()
    })
}

/// A reader who has zoomed in on V's first rise gets an inset, if the rise is still too slight to see.
fn magnify_rise(plot: &mut TimePlot, Curve { track, samples, .. }: &Curve) -> Option<()> {
    let (v, area, start) =
        (&track.run.series.v, plot.chart.area, track.sample(track.run.verdict.first_rise?));
    let steps = v[start..].windows(2).take(samples.len()).take_while(|pair| pair[1] > pair[0]).count();
    let (end, rise) = (start + steps, v[start + steps] - v[start]);
    let is_near = samples.contains(&start) && samples.contains(&end) && samples.len() <= 60 * steps;
    let is_slight = (plot.chart.py(v[start]) - plot.chart.py(v[end])) < 6.0 && rise > 1e-9 * v[start];
    if !is_near || !is_slight || area.height() < 120.0 {
        return None;
    }
    let (x, y) = plot.chart.marker(&mut plot.scene, (end as f64 * track.tau(), v[end]), track.pen().ink);
    let (width, height, is_high) = (130.0, (0.42 * area.height()).min(90.0), y < area.centre().1);
    let left = (x - width - 14.0).max(area.left + 6.0);
    let top = if is_high { area.bottom - height - 6.0 } else { area.top + 6.0 };
    let inset = Area::new(left, top, left + width, top + height);
    let frame = Pen::solid(Ink::MUTED, 1.0);
    plot.scene
        .line(&[(x, y), (x.clamp(inset.left, inset.right), if is_high { top } else { inset.bottom })], frame);
    plot.scene.rect(inset, Ink::PAPER);
    plot.scene.outline(inset, frame);

    let (first, last) = (start.saturating_sub(2 * steps), (end + steps).min(v.len() - 1));
    let across = Axis::linear(first as f64, last as f64);
    let up = Axis::linear(v[start] - 0.3 * rise, v[end] + 0.5 * rise);
    // The inset is no place to point at, so its area goes to a scene of its own.
    let mut chart = Chart::new(&mut Scene::default(), Area { top: top + 16.0, ..inset }, across, up);
    let points = chart.pixels(&(first..=last).map(|k| (k as f64, v[k])).collect::<Vec<_>>());
    chart.curve(&mut plot.scene, &points, Pen::solid(track.pen().ink, 2.0));
    let font = Font::SMALL.inked(Ink::TEXT);
    let wordings = [format!("V rises by {}", rounded(rise, 2)), "V rises".into()];
    plot.scene.text((left + 5.0, top + 9.0), font.fitting(&wordings, width - 6.0), font);
    Some(())
}

pub fn ratio(subject: &Subject) -> Scene {
    let span = subject.span();
    let axis = if span[1] > LARGE_RATIO {
        Axis::around([span[0].clamp(0.01, 0.5), span[1].powf(1.0 + HEADROOM).min(1e306)], true)
    } else {
        let [low, high] = join(span, [0.9, 1.1]);
        Axis::around([low, high + HEADROOM * (high - low)], false)
    };
    let mut plot = TimePlot::new(subject, axis, true);
    if plot.is_empty {
        return plot.finish();
    }
    let (above, few) = (Area { bottom: plot.chart.py(1.0), ..plot.chart.area }, subject.curves.len() <= 3);
    plot.scene.rect(above, Ink::ALARM.faded(5));
    for (curve, path) in subject.curves.iter().zip(&plot.paths) {
        if !curve.track.run.verdict.holds {
            plot.chart.shade(&mut plot.scene, path, &above, curve.pen().ink.faded(if few { 24 } else { 10 }));
        }
    }
    plot.draw_curves();
    plot.chart.level(&mut plot.scene, 1.0, Pen::BOUND);
    name_peaks(subject, &mut plot);
    plot.note((above.right, above.top), "above the bound", Font::SMALL.inked(Ink::ALARM));
    plot.finish()
}

/// Marks where each failing run is furthest above its bound.
fn name_peaks(subject: &Subject, plot: &mut TimePlot) {
    for Curve { track, .. } in labelled(subject).filter(|curve| !curve.is_reference()) {
        let peak = track.run.verdict.peak;
        let Some(peak) = peak.filter(|peak| peak.ratio > TOLERANCE && is_shown(subject, peak.t)) else {
            continue;
        };
        let amount = match peak.ratio {
            10.0.. => format!("{} times", rounded(peak.ratio, if peak.ratio < 1e3 { 3 } else { 2 })),
            ratio => format!("+{} %", rounded(100.0 * (ratio - 1.0), if ratio < 1.995 { 2 } else { 3 })),
        };
        let name = if subject.view.tracks.len() <= 3 { track.case.label() + " " } else { String::new() };
        let (is_ratio, text) = (subject.figure == Figure::Ratio, name + &amount);
        let height = if is_ratio { peak.ratio } else { track.run.series.v[track.sample(peak.t)] };
        let point = (plot.chart.px(peak.t), plot.chart.py(height));
        // Among the curves of V, the words are better left out than written over one.
        if is_ratio || plot.chart.aside(&mut plot.scene, point, &text, Font::BOLD) {
            plot.chart.marker(&mut plot.scene, (peak.t, height), track.pen().ink);
        }
        if is_ratio {
            plot.note(point, &text, Font::BOLD);
        }
    }
}

/// Several curves for each run, each named at its peak.
pub fn named_curves(subject: &Subject) -> Scene {
    let mut plot = TimePlot::new(subject, subject.linear_axis(HEADROOM), false);
    plot.draw_curves();
    let mut named: Vec<(&str, Point)> = vec![];
    for curve in labelled(subject) {
        let Some((t, value)) = curve.peak().filter(|(_, value)| *value > 0.0) else { continue };
        let (x, y) = (plot.chart.px(t).max(plot.chart.area.left), plot.chart.py(value));
        if !named.iter().any(|(name, at)| *name == curve.name && (at.0 - x).abs() + (at.1 - y).abs() < 30.0) {
            plot.note((x, y), &curve.name, Font::PLAIN);
            named.push((&curve.name, (x, y)));
        }
    }
    plot.finish()
}

/// Drawn only if it is the same in every run.
fn steady_state(subject: &Subject, plot: &mut TimePlot) {
    let mut levels = subject.view.tracks.iter().map(|track| track.run.setup().steady_state());
    if let Some(z) = levels.next().filter(|z| *z > 0.0 && levels.all(|other| other == *z)) {
        plot.level(z, &format!("target flow z = {}", rounded(z, 4)));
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
        plot.scene.polygon(&outline, curve.track.pen().ink.faded(22));
        let run = &curve.track.run;
        for k in curve.columns(area.width()).map(|column| column.start) {
            let gap = (run.unguarded[k] - run.series.u[k]).abs();
            if gap > widest.0 {
                let upper = run.unguarded[k].max(run.series.u[k]);
                widest = (
                    gap,
                    Some(((plot.chart.px(run.series.t[k]), plot.chart.py(upper)), curve.track.pen().ink)),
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
        plot.note((point.0, top), "MF held back", Font::PLAIN.inked(ink));
    }
    steady_state(subject, &mut plot);
    let mut is_first = true;
    for Curve { track, .. } in labelled(subject).filter(|curve| curve.quantity == Quantity::Control) {
        let empty_from = track.run.verdict.queues_empty_from.filter(|t| *t > 0.0 && is_shown(subject, *t));
        let Some(t) = empty_from.filter(|_| track.run.law() == Law::Mixed) else { continue };
        let (x, y) =
            plot.chart.marker(&mut plot.scene, (t, track.run.series.u[track.sample(t)]), track.pen().ink);
        if std::mem::take(&mut is_first) {
            let top = plot.chart.area.top;
            if plot.note((x, top), "MF hands over to LF", Font::PLAIN)
                || plot.note((x, top), "MF → LF", Font::PLAIN)
            {
                plot.scene.line(&[(x, y - 5.0), (x, top)], Pen::solid(Ink::MUTED, 1.0));
            }
        }
    }
    plot.finish()
}

pub fn outflow(subject: &Subject) -> Scene {
    let mut plot = TimePlot::new(subject, subject.linear_axis(0.0), false);
    plot.draw_curves();
    steady_state(subject, &mut plot);
    plot.finish()
}

pub fn residual(subject: &Subject) -> Scene {
    // The sign is what matters, so 0 is in view at any zoom.
    let mut plot = TimePlot::new(subject, Axis::around(join(subject.span(), [0.0; 2]), false), false);
    plot.draw_curves();
    plot.level(0.0, "the theorem asks for R ≤ 0");
    plot.finish()
}
