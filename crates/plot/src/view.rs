//! A finished study as one scenario shows it: which runs, which times, and how large.

use crate::ink::Pen;
use steadyline_scenario::{Figure, Scenario, View};
use steadyline_study::Study;
use steadyline_study::Track;
use steadyline_words::{Table, convergence_tables, run_table};

use crate::ghost::Ghost;

/// Below this width, figures are laid out for a phone.
pub const NARROW: f64 = 560.0;

pub struct StudyView<'a> {
    pub(crate) study: &'a Study,
    pub(crate) scenario: &'a Scenario,
    pub(crate) shown: View,
    /// The runs that are not hidden.
    pub(crate) tracks: Vec<&'a Track>,
    /// The times shown.
    pub(crate) window: [f64; 2],
    pub(crate) end: f64,
    pub(crate) width: f64,
    /// Set for an export: the factor on the height of each chart.
    pub(crate) stretch: Option<f64>,
    pub(crate) ghost: Ghost,
}

/// A width that the layouts can work with.
pub fn usable(width: f64) -> f64 {
    if width > 200.0 { width.min(8000.0) } else { 200.0 }
}

impl<'a> StudyView<'a> {
    pub fn new(study: &'a Study, scenario: &'a Scenario, width: f64) -> Self {
        let shown = scenario.view();
        let visible = study.tracks.iter().enumerate().filter(|(i, _)| !shown.hidden.contains(i));
        let end = study.tracks.iter().map(Track::end).fold(0.0, f64::max);
        let zoom =
            shown.zoom.map(|[from, to]| [from, to.min(end)]).filter(|[from, to]| to - from > 1e-9 * to);
        Self {
            study,
            scenario,
            tracks: visible.map(|(_, track)| track).collect(),
            window: zoom.unwrap_or([0.0, end]),
            end,
            width: usable(width),
            stretch: None,
            ghost: Ghost::default(),
            shown,
        }
    }

    /// Draws over what an earlier view's `snapshot` has kept.
    pub fn after(self, snapshot: &[u8]) -> Self {
        Self { ghost: postcard::from_bytes(snapshot).unwrap_or_default(), ..self }
    }

    pub fn shows(&self, figure: Figure) -> bool {
        self.shown.figures.contains(&figure)
    }

    pub(crate) fn pen(&self, track: &Track) -> Pen {
        Pen::of_law(track.case.plan.law, track.rank.0, track.rank.1)
    }

    /// The time at which the moving line stands unless it is told another.
    pub(crate) fn time(&self) -> f64 {
        self.shown.time.unwrap_or(self.window[0])
    }

    pub(crate) fn is_zoomed(&self) -> bool {
        self.window != [0.0, self.end]
    }

    /// Whether V_min is drawn for a run.
    pub(crate) fn shows_least(&self, track: &Track) -> bool {
        self.shows(Figure::Lyapunov) && self.shown.least != Some(false) && !track.least.is_empty()
    }

    /// A chart's height, given the one it has on a page.
    pub(crate) fn stretched(&self, height: f64) -> f64 {
        (height * self.stretch.unwrap_or(1.0)).round()
    }

    /// The largest capacity or initial flux of the runs shown.
    pub(crate) fn top_flux(&self) -> f64 {
        let mut top = 0.0f64;
        for track in &self.tracks {
            top = track.processors().iter().map(|processor| processor.capacity).fold(top, f64::max);
            let start = track.run.frames.iter().flat_map(|frames| frames.near(0).1);
            top = start.map(|flux| f64::from(*flux)).fold(top, f64::max);
        }
        top
    }

    pub(crate) fn tables(&self) -> Vec<Table> {
        let runs: Vec<_> = self.study.tracks.iter().map(|track| &track.run).collect();
        self.study
            .convergence
            .as_ref()
            .map_or_else(|| vec![run_table(self.scenario, &runs)], convergence_tables)
    }
}
