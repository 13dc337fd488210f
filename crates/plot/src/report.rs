//! What stands around the figures: the legend, the verdicts and the cursor's values.

use serde::Serialize;
use steadyline::app::{Figure, Key, Table, findings, notes, round, rounded};
use steadyline::{Law, Verdict};

use crate::curve::Curve;
use crate::ink::{Pen, Theme};
use crate::study::Track;
use crate::view::{StudyView, is_timed};

/// The most values that one figure reads out.
const READINGS: usize = 12;

/// A pen, for a legend in HTML.
#[derive(Serialize)]
struct Swatch {
    light: String,
    dark: String,
    width: f64,
    dash: &'static [u8],
}

impl From<Pen> for Swatch {
    fn from(pen: Pen) -> Self {
        Self {
            light: pen.ink.css(Theme::Light),
            dark: pen.ink.css(Theme::Dark),
            width: pen.width,
            dash: pen.dash.pattern(),
        }
    }
}

#[derive(Serialize)]
struct Detail {
    heading: &'static str,
    sentence: String,
}

#[derive(Serialize)]
struct Exercise {
    solved: bool,
    sentence: String,
}

#[derive(Serialize)]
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
pub struct StudyReport<'a> {
    runs: Vec<RunReport<'a>>,
    bound: Swatch,
    window: [f64; 2],
    end: f64,
    tau: f64,
    tables: Vec<Table>,
    exercise: Option<Exercise>,
}

#[derive(Serialize)]
struct Reading {
    swatch: Swatch,
    /// Empty if the run has one curve in the figure.
    name: String,
    value: String,
    run: String,
}

#[derive(Serialize)]
struct FigureReadings {
    figure: &'static str,
    readings: Vec<Reading>,
}

/// The values at one time.
#[derive(Serialize)]
pub struct Readout {
    /// The time of the nearest sample.
    pub t: f64,
    label: String,
    /// One for each figure of the view.
    figures: Vec<FigureReadings>,
}

impl<'a> StudyView<'a> {
    pub fn report(&self) -> StudyReport<'a> {
        let run = |Track { run, pen, .. }: &'a Track| RunReport {
            law: run.law().name(),
            kappa: run.kappa(),
            legend: run.plan.long_label(),
            swatch: (*pen).into(),
            summary: run.summary(),
            notes: notes(&run.plan, &run.verdict),
            details: findings(&run.plan, &run.verdict)
                .into_iter()
                .map(|(heading, sentence)| Detail { heading, sentence })
                .collect(),
            verdict: &run.verdict,
        };
        StudyReport {
            runs: self.study.tracks.iter().map(run).collect(),
            bound: Pen::BOUND.into(),
            window: self.window,
            end: self.end,
            tau: self.finest().tau(),
            tables: if self.shows(Figure::Table) { self.tables() } else { vec![] },
            exercise: self.exercise(),
        }
    }

    fn finest(&self) -> &Track {
        let tracks = &self.study.tracks;
        tracks
            .iter()
            .fold(&tracks[0], |finest, track| if track.tau() < finest.tau() { track } else { finest })
    }

    fn exercise(&self) -> Option<Exercise> {
        let find = |law, gain| {
            let mut runs = self.study.tracks.iter().map(|track| &track.run);
            runs.find(|run| run.law() == law && run.plan.own_gain == gain).map(|run| &run.verdict)
        };
        let (rival, own) = (find(Law::Linear, Some(0.5))?, find(Law::Custom, None)?);
        let more = own.delivered > rival.delivered * (1.0 + 1e-9);
        let solved = own.holds && more;
        let text = format!(
            "{}: your law {} the bound {} delivers {}, against {} for LF with κ = 0.5.",
            if solved { "Solved" } else { "Not yet" },
            if own.holds { "holds" } else { "breaks" },
            if own.holds == more { "and" } else { "but" },
            rounded(own.delivered, 4),
            rounded(rival.delivered, 4),
        );
        (self.scenario.text(Key::Preset) == "exercise").then_some(Exercise { solved, sentence: text })
    }

    pub fn readout(&self, t: f64) -> Readout {
        let tau = self.finest().tau();
        let t = round((t.clamp(0.0, self.end) / tau).round() * tau, 12);
        let reading = |curve: &Curve| Reading {
            swatch: curve.pen().into(),
            name: curve.name.clone(),
            value: curve.text_at(t, 4),
            run: curve.track.run.plan.label(),
        };
        let readings = |&figure: &Figure| {
            let curves = if is_timed(figure) { self.subject(figure).curves } else { vec![] };
            FigureReadings {
                figure: figure.name(),
                readings: curves.iter().take(READINGS).map(reading).collect(),
            }
        };
        Readout {
            t,
            label: format!("t = {}", rounded(t, 7)),
            figures: self.shown.figures.iter().map(readings).collect(),
        }
    }
}
