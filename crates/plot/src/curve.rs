//! One series as a path whose cost follows the pixels it covers, not its samples.

use std::ops::Range;

use steadyline_analysis::CutoffReason;
use steadyline_catalogue::say;
use steadyline_scenario::{Dimension, Figure};
use steadyline_study::envelope::{NO_SPAN, Span, join};
use steadyline_study::{Quantity, Track};

use crate::bands::Band;
use crate::geometry::Point;
use crate::ink::Pen;
use crate::names;
use crate::view::StudyView;

pub struct Curve<'a> {
    pub track: &'a Track,
    pub quantity: Quantity,
    /// What sets it apart from the run's other curves in the figure: V₁, q₂.
    pub name: String,
    pub pen: Pen,
    /// The samples in the window that mean something.
    pub samples: Range<usize>,
    /// Values below this are left out.
    pub floor: f64,
    /// Where many histories of it lie, once some are computed.
    pub band: Option<Band>,
}

impl<'a> StudyView<'a> {
    /// The curves of each run in turn, and the bounds last so that they are drawn on top.
    pub(crate) fn curves(&self, figure: Figure) -> Vec<Curve<'a>> {
        let filled = if figure == Figure::Queues { self.filled_queues() } else { vec![] };
        let curve = |(track, quantity): (&'a Track, Quantity)| {
            let mut curve = self.curve(track, quantity);
            curve.name = match quantity {
                Quantity::V1 => "V₁".into(),
                Quantity::V2 => "V₂".into(),
                Quantity::Bound => "Vᵤₚ".into(),
                Quantity::Least => "Vₘᵢₙ".into(),
                Quantity::Waiting => "q".into(),
                Quantity::Queue(e) => names::queue(&track.case, e),
                Quantity::Unguarded => say!("MF's u"),
                Quantity::Control if figure == Figure::Line => "u".into(),
                Quantity::Outflow if figure == Figure::Heat => say!("outflow"),
                _ => String::new(),
            };
            if let Some(index) =
                filled.iter().position(|e| filled.len() > 1 && quantity == Quantity::Queue(*e))
            {
                curve.pen = curve.pen.of_queue(index);
            }
            Curve { band: Band::of(&curve, self.window), ..curve }
        };
        self.series(figure).into_iter().map(curve).collect()
    }

    /// The queues that fill in any run.
    pub(crate) fn filled_queues(&self) -> Vec<usize> {
        let count = self.tracks.iter().map(|track| track.processors().len()).max().unwrap_or(0);
        let fills =
            |track: &Track, e| e < track.processors().len() && track.greatest(Quantity::Queue(e)) > 0.0;
        (0..count).filter(|e| self.tracks.iter().any(|track| fills(track, *e))).collect()
    }

    pub(crate) fn curve(&self, track: &'a Track, quantity: Quantity) -> Curve<'a> {
        let (mut samples, least, bound) =
            (track.samples(self.window), track.run.plan.floor(), &track.run.series.bound);
        if matches!(quantity, Quantity::V | Quantity::Bound) && bound[0] >= least {
            samples.end = samples.end.min(bound.partition_point(|limit| *limit >= least)).max(samples.start);
        }
        let floor = match quantity {
            Quantity::V | Quantity::Bound | Quantity::Least if self.shown().log_scale => least,
            Quantity::Norm if self.shown().log_scale => least.sqrt(),
            _ => f64::NEG_INFINITY,
        };
        let pen = match quantity {
            Quantity::Bound => Pen::BOUND,
            Quantity::Least => Pen::LEAST,
            Quantity::Unguarded => Pen::solid(self.pen(track).ink.faded(55), 1.0),
            Quantity::V2 => Pen { width: 1.25, ..self.pen(track) },
            _ => self.pen(track),
        };
        Curve { track, quantity, name: String::new(), pen, samples, floor, band: None }
    }
}

impl Curve<'_> {
    /// Whether it is something to compare the runs with, and no run's own.
    pub fn is_reference(&self) -> bool {
        matches!(self.quantity, Quantity::Bound | Quantity::Least)
    }

    pub fn dimension(&self) -> Dimension {
        match self.quantity {
            Quantity::Control | Quantity::Unguarded | Quantity::Outflow => Dimension::Rate,
            _ => Dimension::Plain,
        }
    }

    /// Splits the samples into at most `count` stretches of equal length.
    pub fn columns(&self, count: f64) -> impl Iterator<Item = Range<usize>> {
        let (end, length) = (self.samples.end, self.samples.len().div_ceil(count as usize).max(1));
        self.samples.clone().step_by(length).map(move |start| start..end.min(start + length))
    }

    /// The least and greatest value that is drawn.
    pub fn span(&self) -> Span {
        join(self.span_of(self.samples.clone(), &mut 2000), self.band.as_ref().map_or(NO_SPAN, Band::span))
    }

    /// Halves stretches that cross the floor, to find the least value above it, while `effort` lasts.
    fn span_of(&self, samples: Range<usize>, effort: &mut usize) -> Span {
        let ([low, high], middle) =
            (self.track.span(self.quantity, samples.clone()), samples.start + samples.len() / 2);
        if high < self.floor {
            NO_SPAN
        } else if low >= self.floor {
            [low, high]
        } else if *effort == 0 {
            [high, high]
        } else {
            *effort -= 1;
            join(self.span_of(samples.start..middle, effort), self.span_of(middle..samples.end, effort))
        }
    }

    /// The time and size of the first of the greatest values.
    pub fn peak(&self) -> Option<Point> {
        let top = self.track.span(self.quantity, self.samples.clone())[1];
        let Range { mut start, mut end } = self.samples;
        while end > start + 1 {
            let middle = start + (end - start) / 2;
            if self.track.span(self.quantity, start..middle)[1] == top {
                end = middle
            } else {
                start = middle
            }
        }
        (top > self.floor).then(|| (start as f64 * self.track.tau(), top))
    }

    /// The value nearest to time `t`, if there is one to show.
    pub fn at(&self, t: f64) -> Option<f64> {
        let k = self.track.sample(t);
        let value = *self.track.values(self.quantity).get(k)?;
        let shown = self.samples.contains(&k) && (value >= self.floor || value == 0.0 && self.reaches_zero());
        (shown && t <= self.track.end() + self.track.tau()).then_some(value)
    }

    fn reaches_zero(&self) -> bool {
        let cutoff = self.track.run.verdict.cutoff.filter(|_| self.quantity != Quantity::Least);
        cutoff.is_none_or(|cutoff| cutoff.reason == CutoffReason::Zero)
    }

    /// Times and values: the first, least, greatest and last of each column of pixels, so that no spike is
    /// lost. A value that is left out is NaN.
    pub fn points(&self, pixels: f64) -> Vec<Point> {
        let (values, tau, mut points) = (self.track.values(self.quantity), self.track.tau(), vec![]);
        let mut add = |k: f64, value: f64| {
            points.push((k * tau, if value >= self.floor { value } else { f64::NAN }));
        };
        for column in self.columns(1.5 * pixels) {
            let (first, last) = (column.start, column.end - 1);
            add(first as f64, values[first]);
            if last > first + 1 {
                let ends = join(join(NO_SPAN, [values[first]; 2]), [values[last]; 2]);
                let [low, high] = self.track.span(self.quantity, column);
                let mut extremes = [(low, low < ends[0]), (high, high > ends[1])];
                if values[first] > values[last] {
                    extremes.swap(0, 1);
                }
                for (value, _) in extremes.into_iter().filter(|(_, beyond)| *beyond) {
                    add(0.5 * (first + last) as f64, value);
                }
            }
            if last > first {
                add(last as f64, values[last]);
            }
        }
        points
    }
}
