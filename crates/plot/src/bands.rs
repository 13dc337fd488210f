//! Many histories on a time plot: each curve's median, and the band in which four of five histories lie.

use steadyline_catalogue::say;
use steadyline_scenario::Figure;
use steadyline_study::envelope::{NO_SPAN, Span, join};
use steadyline_study::{HistorySet, WITH_BANDS};

use crate::chart::Chart;
use crate::curve::Curve;
use crate::geometry::{Area, Point};
use crate::ink::{Ink, Pen};
use crate::scene::Scene;
use crate::typeset::key;
use crate::view::StudyView;

const BAND_OPACITY: u8 = 17;

/// Times and values, in the window and one beyond each end of it.
pub struct Band {
    low: Vec<Point>,
    median: Vec<Point>,
    high: Vec<Point>,
    floor: f64,
}

impl Band {
    pub fn of(curve: &Curve, [from, to]: [f64; 2]) -> Option<Self> {
        let band = curve.track.band(curve.quantity)?;
        let first = band.t.partition_point(|t| *t <= from).saturating_sub(1);
        let last = band.t.partition_point(|t| *t < to);
        let shown = |values: &[f64]| {
            band.t.iter().copied().zip(values.iter().copied()).take(last + 1).skip(first).collect()
        };
        Some(Self {
            low: shown(&band.low),
            median: shown(&band.median),
            high: shown(&band.high),
            floor: curve.floor,
        })
    }

    pub fn span(&self) -> Span {
        let values = self.low.iter().chain(&self.high).map(|(_, value)| *value);
        values.filter(|value| *value >= self.floor).fold(NO_SPAN, |span, value| join(span, [value; 2]))
    }

    pub fn shade(&self, chart: &Chart, scene: &mut Scene, ink: Ink) {
        let Area { left, top, right, bottom } = chart.area;
        // A log axis has no place for 0, so there the band reaches to the bottom.
        let inside =
            |(x, y): Point| (x.clamp(left, right), if y.is_nan() { bottom } else { y.clamp(top, bottom) });
        let edges = chart.pixels(&self.high).into_iter().chain(chart.pixels(&self.low).into_iter().rev());
        scene.polygon(&edges.map(inside).collect::<Vec<_>>(), ink.faded(BAND_OPACITY));
    }

    pub fn draw_median(&self, chart: &mut Chart, scene: &mut Scene, pen: Pen) {
        chart.curve(scene, &chart.pixels(&self.median), pen);
    }
}

/// The pen of the one history that is drawn with a median of this pen.
pub fn history_pen(median: Pen) -> Pen {
    Pen::solid(median.ink.faded(60), 1.0)
}

/// Says under the last figure with bands what they are.
pub fn explain(view: &StudyView, figure: Figure, scene: &mut Scene) {
    let is_last = view.shown().figures.iter().rfind(|other| WITH_BANDS.contains(other)) == Some(&figure);
    let Some(track) = view.tracks.iter().find(|track| is_last && track.run.plan.is_random()) else { return };
    let pen = if view.tracks.len() == 1 { view.pen(track) } else { Pen::solid(Ink::MUTED, 2.25) };
    let history = say!("History {number}", number = track.run.setup().parameters().history);
    let entries = [
        (pen, say!("Median")),
        (Pen::solid(pen.ink.faded(BAND_OPACITY), 11.0), say!("10 to 90 % of the histories")),
        (history_pen(pen), history.clone()),
    ];
    let [done, total] = view.study.histories.as_ref().map_or([0, 0], HistorySet::count);
    if done > 1 {
        key(scene, entries);
        return;
    }
    // The curve is the one history. If more are to come, their key has its room already, so that nothing jumps.
    let mut later = Scene { width: scene.width, height: scene.height, ..Scene::default() };
    key(scene, [(pen, history)]);
    if total > 1 {
        key(&mut later, entries);
        scene.height = later.height;
    }
}
