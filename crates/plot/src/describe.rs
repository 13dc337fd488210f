//! Figures in words: titles, summaries and data tables.

use serde::Serialize;
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::{Dimension, Figure};
use steadyline_words::{CaseWords, Table};

use crate::curve::Curve;
use crate::figures::tradeoff;
use crate::scene::Panel;
use crate::time_axis::TimeAxis;
use crate::view::StudyView;

const TABLE_ROWS: usize = 30;
/// A summary tells of no more curves than this.
const SUMMARIZED: usize = 12;

/// A figure's heading.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Caption {
    pub name: &'static str,
    pub title: String,
    /// Its plain name, for a menu.
    pub label: String,
    /// One line on what it shows.
    pub about: String,
    /// Whether time runs across it.
    pub timed: bool,
    /// Whether the key `scale` applies to it.
    pub logarithmic: bool,
}

pub fn caption(figure: Figure) -> Caption {
    Caption {
        name: figure.name(),
        title: figure.heading(),
        label: figure.label(),
        about: figure.about(),
        timed: figure.is_timed(),
        logarithmic: matches!(figure, Figure::Lyapunov | Figure::Norm),
    }
}

impl Curve<'_> {
    fn title(&self) -> String {
        let label = self.track.case.label();
        if self.is_reference() && self.track.case.varied.is_none() {
            self.name.clone()
        } else if self.name.is_empty() {
            label
        } else {
            say!("{curve} of {law}", curve = self.name, law = label)
        }
    }

    pub fn text_at(&self, t: f64, digits: usize) -> String {
        self.at(t).map_or("–".into(), |value| self.written(value, digits))
    }

    fn written(&self, value: f64, digits: usize) -> String {
        self.track.case.units().written(value, self.dimension(), digits)
    }
}

impl StudyView<'_> {
    /// Every figure of the view but the map, which has its own computation.
    pub fn panels(&self) -> Vec<Panel> {
        let figures = self.shown().figures.iter().filter(|figure| **figure != Figure::Map);
        figures.map(|figure| self.panel(*figure)).collect()
    }

    pub(crate) fn panel(&self, figure: Figure) -> Panel {
        Panel { figure, scene: self.scene(figure), summary: self.summary(figure) }
    }

    /// What the figure shows, for those who cannot see it.
    fn summary(&self, figure: Figure) -> String {
        let time = |t| self.scenario.units().written(t, Dimension::Time, 5);
        let [from, to] = self.window.map(time);
        let mut sentences = match figure {
            Figure::Table => return say!("The table's values on logarithmic axes."),
            Figure::Tradeoff => return tradeoff::summary(self),
            Figure::Line => vec![say!("Each run's processors, queues and feedback at the chosen time.")],
            _ => vec![],
        };
        if let Some(track) = self.tracks.iter().find(|track| track.run.plan.is_random()) {
            sentences.push(say!(
                "These values are of history {number}.",
                number = track.run.setup().parameters().history
            ));
        }
        sentences.push(say!("From t = {from} to {to}.", from = from, to = to));
        for curve in self.subject(figure).curves.iter().take(SUMMARIZED) {
            let [first, last] =
                self.window.map(|t| curve.at(t).map_or_else(|| say!("no value"), |x| curve.written(x, 3)));
            sentences.push(match curve.peak().filter(|(t, _)| *t > self.window[0]) {
                Some((t, top)) => say!(
                    "{curve} goes from {first} to {last}, with a peak of {top} at t = {t}.",
                    curve = curve.title(),
                    first = first,
                    last = last,
                    top = curve.written(top, 3),
                    t = time(t)
                ),
                None => say!(
                    "{curve} goes from {first} to {last}.",
                    curve = curve.title(),
                    first = first,
                    last = last
                ),
            });
        }
        sentences.join(" ")
    }

    /// The figure's values at evenly spaced times.
    pub fn data(&self, figure: Figure) -> Vec<Table> {
        if figure == Figure::Tradeoff {
            return vec![tradeoff::table(self, figure.heading())];
        }
        let (curves, [from, to]) = (self.subject(figure).curves, self.window);
        let tau = self.tracks.first().map_or(to - from, |track| track.tau());
        let (first, last) = ((from / tau - 1e-6).ceil(), (to / tau + 1e-6).floor());
        let stride = ((last - first) / TABLE_ROWS as f64).ceil().max(1.0);
        let times =
            (0..=TABLE_ROWS).map(|i| first + stride * i as f64).filter(|k| *k <= last).map(|k| k * tau);
        let row =
            |t| [rounded(t, 6)].into_iter().chain(curves.iter().map(|curve| curve.text_at(t, 5))).collect();
        vec![Table {
            caption: figure.heading(),
            head: [TimeAxis::title(self.scenario.units())]
                .into_iter()
                .chain(curves.iter().map(Curve::title))
                .collect(),
            rows: times.map(row).collect(),
            ..Table::default()
        }]
    }
}
