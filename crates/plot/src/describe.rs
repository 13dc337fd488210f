//! Figures in words: titles, summaries and data tables.

use serde::Serialize;
use steadyline_scenario::Figure;
use steadyline_scenario::text::rounded;
use steadyline_words::CaseWords;
use steadyline_words::Table;

use crate::curve::Curve;
use crate::scene::Panel;
use crate::view::StudyView;

const TABLE_ROWS: usize = 30;
/// A summary tells of no more curves than this.
const SUMMARIZED: usize = 12;

/// A figure's heading. `V_up` stands for V with a subscript.
#[derive(Serialize)]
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
            format!("{} of {label}", self.name)
        }
    }

    pub fn text_at(&self, t: f64, digits: usize) -> String {
        self.at(t).map_or("–".into(), |value| rounded(value, digits))
    }
}

impl StudyView<'_> {
    /// Every figure of the view but the map, which has its own computation.
    pub fn panels(&self) -> Vec<Panel> {
        let figures = self.shown.figures.iter().filter(|figure| **figure != Figure::Map);
        figures.map(|figure| self.panel(*figure)).collect()
    }

    pub(crate) fn panel(&self, figure: Figure) -> Panel {
        Panel { figure, scene: self.scene(figure), summary: self.summary(figure) }
    }

    /// What the figure shows, for those who cannot see it.
    fn summary(&self, figure: Figure) -> String {
        let [from, to] = self.window.map(|t| rounded(t, 5));
        let mut text = match figure {
            Figure::Table => return "The table's values on logarithmic axes.".into(),
            Figure::Line => "Each run's processors, queues and feedback at the chosen time. ".into(),
            _ => String::new(),
        };
        text += &format!("From t = {from} to {to}.");
        for curve in self.subject(figure).curves.iter().take(SUMMARIZED) {
            let [first, last] = self.window.map(|t| curve.at(t).map_or("no value".into(), |x| rounded(x, 3)));
            text += &format!(" {} goes from {first} to {last}", curve.title());
            if let Some((t, top)) = curve.peak().filter(|(t, _)| *t > self.window[0]) {
                text += &format!(", with a peak of {} at t = {}", rounded(top, 3), rounded(t, 5));
            }
            text.push('.');
        }
        text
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
            head: ["Time t".into()].into_iter().chain(curves.iter().map(Curve::title)).collect(),
            rows: times.map(row).collect(),
        }]
    }
}
