//! What stands around the figures: the legend, the verdicts and the cursor's values.

use serde::Serialize;
use steadyline_analysis::Verdict;
use steadyline_catalogue::text::{round, rounded};
use steadyline_model::laws::describe;
use steadyline_scenario::Figure;
use steadyline_study::Track;
use steadyline_words::CaseWords;
use steadyline_words::{Detail, Table, Verdicts, verdicts};
use steadyline_words::{findings, notes};

use crate::curve::Curve;
use crate::ink::{Pen, Swatch};
use crate::legend::LegendEntry;
use crate::view::StudyView;

/// The most values that one figure reads out.
const READINGS: usize = 12;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct RunReport<'a> {
    law: &'static str,
    kappa: f64,
    legend: String,
    swatch: Swatch,
    summary: String,
    notes: Vec<String>,
    details: Vec<Detail>,
    verdict: &'a Verdict,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct LeastReport {
    swatch: Swatch,
    shown: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct StudyReport<'a> {
    runs: Vec<RunReport<'a>>,
    verdicts: Verdicts,
    legend: Vec<LegendEntry>,
    bound: Swatch,
    /// V_min, if the figures could show it.
    least: Option<LeastReport>,
    window: [f64; 2],
    end: f64,
    tau: f64,
    tables: Vec<Table>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct Reading {
    swatch: Swatch,
    /// Empty if the run has one curve in the figure.
    name: String,
    value: String,
    run: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct FigureReadings {
    figure: &'static str,
    readings: Vec<Reading>,
}

/// The values at one time.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Readout {
    /// The time of the nearest sample.
    pub t: f64,
    label: String,
    /// One for each figure of the view.
    figures: Vec<FigureReadings>,
}

impl<'a> StudyView<'a> {
    pub fn report(&self) -> StudyReport<'a> {
        let run = |track @ Track { case, run, .. }: &'a Track| RunReport {
            law: describe(run.law()).name,
            kappa: run.kappa(),
            legend: case.long_label(),
            swatch: self.pen(track).into(),
            summary: case.summary(&run.verdict, &run.diagnosis),
            notes: notes(run),
            details: findings(run)
                .into_iter()
                .map(|(heading, sentence)| Detail { heading, sentence })
                .collect(),
            verdict: &run.verdict,
        };
        let tracks = &self.study.tracks;
        let has_least = self.shows(Figure::Lyapunov)
            && tracks.iter().any(|track| track.run.setup().steady_state() == 0.0);
        StudyReport {
            runs: tracks.iter().map(run).collect(),
            verdicts: verdicts(self.study, self.scenario),
            legend: self.legend(),
            bound: Pen::BOUND.into(),
            least: has_least.then(|| LeastReport {
                swatch: Pen::LEAST.into(),
                shown: tracks.iter().any(|track| self.shows_least(track)),
            }),
            window: self.window,
            end: self.end,
            tau: self.finest().tau(),
            tables: if self.shows(Figure::Table) {
                steadyline_words::tables(self.study, self.scenario)
            } else {
                vec![]
            },
        }
    }

    fn finest(&self) -> &Track {
        let tracks = &self.study.tracks;
        tracks
            .iter()
            .fold(&tracks[0], |finest, track| if track.tau() < finest.tau() { track } else { finest })
    }

    pub fn readout(&self, t: f64) -> Readout {
        let tau = self.finest().tau();
        let t = round((t.clamp(0.0, self.end) / tau).round() * tau, 12);
        let reading = |curve: &Curve| Reading {
            swatch: curve.pen.into(),
            name: curve.name.clone(),
            value: curve.text_at(t, 4),
            run: curve.track.case.label(),
        };
        let readings = |&figure: &Figure| {
            let curves = if figure.is_timed() { self.subject(figure).curves } else { vec![] };
            FigureReadings {
                figure: figure.name(),
                readings: curves.iter().take(READINGS).map(reading).collect(),
            }
        };
        Readout {
            t,
            label: format!("t = {}", rounded(t, 7)),
            figures: self.shown().figures.iter().map(readings).collect(),
        }
    }
}
