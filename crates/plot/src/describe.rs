//! Figures in words: titles, summaries and data tables.

use serde::Serialize;
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::Figure;
use steadyline_words::CaseWords;
use steadyline_words::Table;

use crate::curve::Curve;
use crate::scene::Panel;
use crate::view::StudyView;

const TABLE_ROWS: usize = 30;
/// A summary tells of no more curves than this.
const SUMMARIZED: usize = 12;

/// A figure's heading.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Caption {
    pub name: &'static str,
    pub title: &'static str,
    /// For a button.
    pub short: &'static str,
    /// Whether time runs across it.
    pub timed: bool,
}

pub fn caption(figure: Figure) -> Caption {
    Caption { name: figure.name(), title: figure.title(), short: figure.short(), timed: figure.is_timed() }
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
        self.at(t).map_or("–".into(), |value| rounded(value, digits))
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
        let [from, to] = self.window.map(|t| rounded(t, 5));
        let mut sentences = match figure {
            Figure::Table => return say!("The table's values on logarithmic axes."),
            Figure::Line => vec![say!("Each run's processors, queues and feedback at the chosen time.")],
            _ => vec![],
        };
        sentences.push(say!("From t = {from} to {to}.", from = from, to = to));
        for curve in self.subject(figure).curves.iter().take(SUMMARIZED) {
            let [first, last] =
                self.window.map(|t| curve.at(t).map_or_else(|| say!("no value"), |x| rounded(x, 3)));
            sentences.push(match curve.peak().filter(|(t, _)| *t > self.window[0]) {
                Some((t, top)) => say!(
                    "{curve} goes from {first} to {last}, with a peak of {top} at t = {t}.",
                    curve = curve.title(),
                    first = first,
                    last = last,
                    top = rounded(top, 3),
                    t = rounded(t, 5)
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
        let (curves, [from, to]) = (self.subject(figure).curves, self.window);
        let tau = self.tracks.first().map_or(to - from, |track| track.tau());
        let (first, last) = ((from / tau - 1e-6).ceil(), (to / tau + 1e-6).floor());
        let stride = ((last - first) / TABLE_ROWS as f64).ceil().max(1.0);
        let times =
            (0..=TABLE_ROWS).map(|i| first + stride * i as f64).filter(|k| *k <= last).map(|k| k * tau);
        let row =
            |t| [rounded(t, 6)].into_iter().chain(curves.iter().map(|curve| curve.text_at(t, 5))).collect();
        vec![Table {
            caption: figure.title().into(),
            head: [say!("Time t")].into_iter().chain(curves.iter().map(Curve::title)).collect(),
            rows: times.map(row).collect(),
            ..Table::default()
        }]
    }
}
