//! Lays out a study as figures.

mod curve;
mod heat;
mod line;
mod loglog;
pub(crate) mod map;
mod series;

use steadyline::Scenario;
use steadyline::app::{Figure, Table, View, run_table};

pub(crate) use curve::Curve;

use crate::study::Track;
use crate::{Scene, Study};

/// One view of a finished study.
pub struct StudyFigures<'a> {
    pub(crate) study: &'a Study,
    pub(crate) scenario: &'a Scenario,
    pub(crate) view: View,
    /// The runs that are not hidden.
    pub(crate) tracks: Vec<&'a Track>,
    /// The times shown.
    pub(crate) window: [f64; 2],
    pub(crate) end: f64,
    pub(crate) width: f64,
}

/// A figure with its text summary.
pub struct Panel {
    pub figure: Figure,
    pub scene: Scene,
    pub summary: String,
}

/// Whether a figure has time running across it.
pub(crate) fn is_timed(figure: Figure) -> bool {
    !matches!(figure, Figure::Line | Figure::Table | Figure::Map)
}

/// A width that the layouts can work with.
pub(crate) fn usable(width: f64) -> f64 {
    if width > 200.0 { width.min(8000.0) } else { 200.0 }
}

impl<'a> StudyFigures<'a> {
    pub fn new(study: &'a Study, scenario: &'a Scenario, width: f64) -> Self {
        let view = scenario.view();
        let shown = study.tracks.iter().enumerate().filter(|(i, _)| !view.hidden.contains(i));
        let end = study.tracks.iter().map(Track::end).fold(0.0, f64::max);
        let zoom = view.zoom.map(|[from, to]| [from, to.min(end)]).filter(|[from, to]| to - from > 1e-9 * to);
        let tracks = shown.map(|(_, track)| track).collect();
        Self { study, scenario, tracks, window: zoom.unwrap_or([0.0, end]), end, width: usable(width), view }
    }

    /// Every figure of the view but the map, which has its own computation.
    pub fn panels(&self) -> Vec<Panel> {
        let figures = self.view.figures.iter().filter(|figure| **figure != Figure::Map);
        figures
            .map(|&figure| Panel { figure, scene: self.scene(figure), summary: self.summary(figure) })
            .collect()
    }

    pub(crate) fn scene(&self, figure: Figure) -> Scene {
        match figure {
            Figure::Heat => heat::draw(self),
            Figure::Line => self.line_at(self.view.time.unwrap_or(self.window[0])),
            Figure::Table => loglog::draw(self),
            _ => series::draw(self, figure),
        }
    }

    /// The production line at time `t`.
    pub fn line_at(&self, t: f64) -> Scene {
        line::draw(self, t)
    }

    /// The title of the time axis, which only the last of several figures in a row carries.
    fn time_title(&self, figure: Figure) -> &'static str {
        let mut later = self.view.figures.iter().skip_while(|other| **other != figure).skip(1);
        if later.next().is_some_and(|next| is_timed(*next)) { "" } else { "Time t" }
    }

    pub(crate) fn tables(&self) -> Vec<Table> {
        let runs: Vec<_> = self.study.tracks.iter().map(|track| &track.run).collect();
        self.study
            .convergence
            .as_ref()
            .map_or_else(|| vec![run_table(self.scenario, &runs)], |study| study.tables())
    }
}
