//! V against its bound, and the ratio of the two.

use std::rc::Rc;

use steadyline_analysis::TOLERANCE;
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::Figure;
use steadyline_study::Quantity;
use steadyline_study::envelope::join;
use steadyline_words::{CaseWords, Excess};

use super::series::{HEADROOM, is_shown, labelled};
use crate::axis::Axis;
use crate::chart::Chart;
use crate::curve::Curve;
use crate::geometry::{Area, Point};
use crate::ink::{Ink, Pen};
use crate::mark::Font;
use crate::scene::Scene;
use crate::subject::Subject;
use crate::time_plot::TimePlot;
use crate::trace::simplify;

/// Above this, ratios get a log axis.
const LARGE_RATIO: f64 = 50.0;
/// A zoom on this share of the horizon, or less, is a close-up.
const CLOSE_UP: f64 = 0.03;

/// V, or the norm.
pub fn draw(subject: &Subject) -> Scene {
    let axis = if subject.view.shown().log_scale { subject.log_axis() } else { subject.linear_axis(0.0) };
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
        for y in [area.top, area.top + 34.0] {
            if plot.chart.aside(&mut plot.scene, (area.right, y), &say!("above the bound"), font) {
                break;
            }
        }
    }
    name_bound(subject, &mut plot);
    if let Some(edge) = out_of_reach {
        // The words stand in the shade's lower left corner if it holds them, and else point at it from the right.
        let (area, text) = (plot.chart.area, &say!("out of reach for any law"));
        let y = area.bottom - 16.0;
        let end = edge.iter().find(|point| point.1 > y - 8.0).map_or(area.right, |point| point.0);
        if end - area.left > Font::SMALL.width(text) + 8.0 {
            plot.note((area.left - 3.0, y - 4.0), text, Font::SMALL);
        } else if end > area.left + 4.0
            && !plot.chart.aside(&mut plot.scene, (end, y + 10.0), &format!("← {text}"), Font::SMALL)
        {
            plot.note((end, y + 10.0), &say!("← out of reach"), Font::SMALL);
        }
    }
    let [from, to] = subject.view.window;
    if !subject.view.judges_flow() && to - from <= CLOSE_UP * subject.view.end {
        let mut own = subject.curves.iter().filter(|curve| curve.quantity == Quantity::V);
        own.find_map(|curve| magnify_rise(&mut plot, curve));
    }
    plot.finish()
}

/// Names the bound on itself, where the words are clear of the curves.
fn name_bound(subject: &Subject, plot: &mut TimePlot) {
    let is_bound = |i: &usize| subject.curves[*i].quantity == Quantity::Bound;
    let [only] = (0..subject.curves.len()).filter(is_bound).collect::<Vec<_>>()[..] else { return };
    let (path, area, font) = (&plot.paths[only], plot.chart.area, Font::SMALL.inked(Ink::TEXT));
    let places = [0.62, 0.8, 0.45, 0.25].map(|share| path.get((share * path.len() as f64) as usize).copied());
    for (x, y) in places.into_iter().flatten().filter(|(_, y)| (area.top..area.bottom - 24.0).contains(y)) {
        if plot.chart.aside(&mut plot.scene, (x, y + 4.0), &say!("the bound"), font) {
            return;
        }
    }
}

/// Tints what lies above the bound, if the runs have the same one and it is in view.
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

/// Shades what lies below the least V, unless the runs have several. Returns the path of that curve.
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
fn magnify_rise(plot: &mut TimePlot, Curve { track, samples, pen, .. }: &Curve) -> Option<()> {
    let (v, area, start) =
        (&track.run.series.v, plot.chart.area, track.sample(track.run.verdict.first_rise?));
    let steps = v[start..].windows(2).take(samples.len()).take_while(|pair| pair[1] > pair[0]).count();
    let (end, rise) = (start + steps, v[start + steps] - v[start]);
    let is_near = samples.contains(&start) && samples.contains(&end) && samples.len() <= 60 * steps;
    let is_slight = (plot.chart.py(v[start]) - plot.chart.py(v[end])) < 6.0 && rise > 1e-9 * v[start];
    if !is_near || !is_slight || area.height() < 120.0 {
        return None;
    }
    let (x, y) = plot.chart.marker(&mut plot.scene, (end as f64 * track.tau(), v[end]), pen.ink);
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
    chart.curve(&mut plot.scene, &points, Pen::solid(pen.ink, 2.0));
    let font = Font::SMALL.inked(Ink::TEXT);
    let wordings = [say!("V rises by {rise}", rise = rounded(rise, 2)), say!("V rises")];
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
    if plot.is_empty || subject.view.judges_flow() {
        plot.draw_curves();
        return plot.finish();
    }
    let (above, few) = (Area { bottom: plot.chart.py(1.0), ..plot.chart.area }, subject.curves.len() <= 3);
    plot.scene.rect(above, Ink::ALARM.faded(5));
    for (curve, path) in subject.curves.iter().zip(&plot.paths) {
        if !curve.track.run.verdict.holds {
            plot.chart.shade(&mut plot.scene, path, &above, curve.pen.ink.faded(if few { 24 } else { 10 }));
        }
    }
    plot.draw_curves();
    plot.chart.level(&mut plot.scene, 1.0, Pen::BOUND);
    name_peaks(subject, &mut plot);
    plot.note((above.right, above.top), &say!("above the bound"), Font::SMALL.inked(Ink::ALARM));
    plot.finish()
}

/// Marks where each failing run is furthest above its bound.
fn name_peaks(subject: &Subject, plot: &mut TimePlot) {
    for Curve { track, pen, .. } in labelled(subject).filter(|curve| !curve.is_reference()) {
        let peak = track.run.verdict.peak;
        let Some(peak) = peak.filter(|peak| peak.ratio > TOLERANCE && is_shown(subject, peak.t)) else {
            continue;
        };
        let amount = match Excess::of(peak.ratio) {
            Excess::Percent(percent) => format!("+{percent} %"),
            Excess::Factor(factor) => say!("{factor} times", factor = factor),
        };
        let name = if subject.view.tracks.len() <= 3 { track.case.label() + " " } else { String::new() };
        let (is_ratio, text) = (subject.figure == Figure::Ratio, name + &amount);
        let height = if is_ratio { peak.ratio } else { track.run.series.v[track.sample(peak.t)] };
        let point = (plot.chart.px(peak.t), plot.chart.py(height));
        // Among the curves of V, the words are better left out than written over one.
        if is_ratio || plot.chart.aside(&mut plot.scene, point, &text, Font::BOLD) {
            plot.chart.marker(&mut plot.scene, (peak.t, height), pen.ink);
        }
        if is_ratio {
            plot.note(point, &text, Font::BOLD);
        }
    }
}
