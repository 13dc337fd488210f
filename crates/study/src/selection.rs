//! What one scenario shows of a finished study: which runs, which times, and which series in each figure.

use std::rc::Rc;

use steadyline_scenario::{Figure, Judge, Scenario, View};

use crate::judge::judge;
use crate::quantity::Quantity;
use crate::study::Study;
use crate::track::Track;

pub struct Selection<'a> {
    pub study: &'a Study,
    pub scenario: &'a Scenario,
    pub view: View,
    pub judge: Judge,
    /// The runs that are not hidden.
    pub tracks: Vec<&'a Track>,
    /// The times shown.
    pub window: [f64; 2],
    /// The end of the longest run.
    pub end: f64,
}

impl<'a> Selection<'a> {
    /// `scenario` must have the study's [`identity`](Study::identity).
    pub fn new(study: &'a Study, scenario: &'a Scenario) -> Self {
        let view = scenario.view();
        let visible = study.tracks.iter().enumerate().filter(|(i, _)| !view.hidden.contains(i));
        let tracks = visible.map(|(_, track)| track).collect();
        let end = study.tracks.iter().map(Track::end).fold(0.0, f64::max);
        let zoom = view.zoom.map(|[from, to]| [from, to.min(end)]).filter(|[from, to]| to - from > 1e-9 * to);
        // A starting profile that is a formula can be the steady state without showing it.
        let has_no_bound =
            view.judge.is_none() && study.tracks.iter().all(|track| track.run.verdict.peak.is_none());
        let judge = if has_no_bound { Judge::Flow } else { judge(scenario) };
        Self { study, scenario, view, judge, tracks, window: zoom.unwrap_or([0.0, end]), end }
    }

    pub fn shows(&self, figure: Figure) -> bool {
        self.view.figures.contains(&figure)
    }

    /// Whether a run is judged as a running plant. Unless the key `judge` says otherwise, one whose bound is 0 is.
    pub fn judges_flow_of(&self, track: &Track) -> bool {
        self.judge == Judge::Flow || (self.view.judge.is_none() && track.run.verdict.peak.is_none())
    }

    /// The time at which the moving line stands unless it is told another.
    pub fn time(&self) -> f64 {
        self.view.time.unwrap_or(self.window[0])
    }

    /// Whether Vₘᵢₙ is shown for a run.
    pub fn shows_least(&self, track: &Track) -> bool {
        !self.judges_flow_of(track)
            && self.shows(Figure::Lyapunov)
            && self.view.least != Some(false)
            && !track.least.is_empty()
    }

    /// The series of each run in turn, and then each different Vₘᵢₙ and bound.
    pub fn series(&self, figure: Figure) -> Vec<(&'a Track, Quantity)> {
        let (mut own, mut references) = (vec![], vec![]);
        for (i, &track) in self.tracks.iter().enumerate() {
            own.extend(quantities(figure, track).into_iter().map(|quantity| (track, quantity)));
            if figure != Figure::Lyapunov || self.judges_flow_of(track) {
                continue;
            }
            let earlier = &self.tracks[..i];
            if self.shows_least(track) && earlier.iter().all(|other| !Rc::ptr_eq(&other.least, &track.least))
            {
                references.push((track, Quantity::Least));
            }
            let bound = |track: &Track| (track.run.series.bound[0], track.run.setup().nu(), track.end());
            if !self.view.hide_bound && earlier.iter().all(|other| bound(other) != bound(track)) {
                references.push((track, Quantity::Bound));
            }
        }
        own.append(&mut references);
        own
    }
}

/// The series of one run that a figure shows.
fn quantities(figure: Figure, track: &Track) -> Vec<Quantity> {
    match figure {
        Figure::Lyapunov => vec![Quantity::V],
        Figure::Ratio => vec![Quantity::Ratio],
        Figure::Parts => vec![Quantity::V1, Quantity::V2],
        Figure::Control if track.run.diagnosis.held_back_steps > 0 => {
            vec![Quantity::Control, Quantity::Unguarded]
        }
        Figure::Control => vec![Quantity::Control],
        Figure::Queues => queues(track, true),
        Figure::Outflow | Figure::Heat => vec![Quantity::Outflow],
        Figure::Residual => vec![Quantity::Residual],
        Figure::Norm => vec![Quantity::Norm],
        Figure::Line => [vec![Quantity::Control], queues(track, false)].concat(),
        Figure::Wip => vec![Quantity::Wip],
        Figure::Table | Figure::Map | Figure::Tradeoff => vec![],
    }
}

/// Each queue that fills in the history shown or within its band, or their sum if none does.
fn queues(track: &Track, with_bands: bool) -> Vec<Quantity> {
    let all = (0..track.processors().len()).map(Quantity::Queue);
    let fills = |queue: &Quantity| {
        track.greatest(*queue) > 0.0
            || (with_bands && track.band(*queue).is_some_and(|band| band.high.iter().any(|q| *q > 0.0)))
    };
    let filled: Vec<Quantity> = all.filter(fills).collect();
    if filled.is_empty() { vec![Quantity::Waiting] } else { filled }
}
