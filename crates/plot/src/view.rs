//! A finished study as one scenario shows it, at some size.

use std::ops::Deref;

use steadyline_scenario::{Judge, Scenario, View};
use steadyline_study::{Selection, Study, Track};

use crate::ghost::Ghost;
use crate::ink::Pen;

/// Below this width, figures are laid out for a phone.
pub const NARROW: f64 = 560.0;

pub struct StudyView<'a> {
    selection: Selection<'a>,
    pub(crate) width: f64,
    /// Set for an export: the factor on the height of each chart.
    pub(crate) stretch: Option<f64>,
    pub(crate) ghost: Ghost,
}

/// A width that the layouts can work with.
pub fn usable(width: f64) -> f64 {
    if width > 200.0 { width.min(8000.0) } else { 200.0 }
}

impl<'a> Deref for StudyView<'a> {
    type Target = Selection<'a>;

    fn deref(&self) -> &Selection<'a> {
        &self.selection
    }
}

impl<'a> StudyView<'a> {
    pub fn new(study: &'a Study, scenario: &'a Scenario, width: f64) -> Self {
        Self {
            selection: Selection::new(study, scenario),
            width: usable(width),
            stretch: None,
            ghost: Ghost::default(),
        }
    }

    /// For an export, with this factor on the height of each chart.
    pub(crate) fn exported(self, stretch: f64) -> Self {
        Self { stretch: Some(stretch), ..self }
    }

    /// Draws over what an earlier view's `snapshot` has kept.
    pub fn after(self, snapshot: &[u8]) -> Self {
        Self { ghost: postcard::from_bytes(snapshot).unwrap_or_default(), ..self }
    }

    /// The keys that say what is shown.
    pub(crate) fn shown(&self) -> &View {
        &self.selection.view
    }

    pub(crate) fn judges_flow(&self) -> bool {
        self.judge == Judge::Flow
    }

    /// The pen that the runs of a law share.
    pub(crate) fn law_pen(&self, track: &Track) -> Pen {
        Pen::of_case(&track.case, self.study.tracks.iter().map(|other| &other.case))
    }

    pub(crate) fn pen(&self, track: &Track) -> Pen {
        let alike =
            || self.study.tracks.iter().filter(|other| other.case.plan.name() == track.case.plan.name());
        let index = alike().position(|other| std::ptr::eq(other, track)).unwrap_or(0);
        self.law_pen(track).graded(index, alike().count())
    }

    pub(crate) fn is_zoomed(&self) -> bool {
        self.window != [0.0, self.end]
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
}
