//! What stands around the figures: the legend, the verdicts and the cursor's values.

use serde::Serialize;
use steadyline::app::{Figure, Key, Table, findings, notes, round, rounded};
use steadyline::{Law, Verdict};

use crate::StudyFigures;
use crate::ink::{DASHES, Pen, Theme};
use crate::study::Track;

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
            dash: DASHES[pen.dash],
        }
    }
}

#[derive(Serialize)]
struct RunReport<'a> {
    law: &'static str,
    kappa: f64,
    legend: String,
    swatch: Swatch,
    summary: String,
    notes: Vec<String>,
    findings: Vec<(&'static str, String)>,
    verdict: &'a Verdict,
}

#[derive(Serialize)]
pub struct Report<'a> {
    runs: Vec<RunReport<'a>>,
    bound: Swatch,
    window: [f64; 2],
    end: f64,
    tau: f64,
    tables: Vec<Table>,
    /// For the exercise: whether it is solved, and why.
    exercise: Option<(bool, String)>,
}

/// The values at one time.
#[derive(Serialize)]
pub struct Cursor {
    /// The time of the nearest sample.
    pub t: f64,
    label: String,
    /// For each figure of the view: a pen, a name, a value and the run for each curve.
    readings: Vec<Vec<(Swatch, String, String, String)>>,
}

impl<'a> StudyFigures<'a> {
    pub fn report(&self) -> Report<'a> {
        let run = |Track { run, pen, .. }: &'a Track| RunReport {
            law: run.law().name(),
            kappa: run.kappa(),
            legend: run.plan.long_label(),
            swatch: (*pen).into(),
            summary: run.summary(),
            notes: notes(&run.plan, &run.verdict),
            findings: findings(&run.plan, &run.verdict),
            verdict: &run.verdict,
        };
        Report {
            runs: self.study.tracks.iter().map(run).collect(),
            bound: Pen::BOUND.into(),
            window: self.window,
            end: self.end,
            tau: self.finest().tau(),
            tables: if self.view.figures.contains(&Figure::Table) { self.tables() } else { vec![] },
            exercise: self.exercise(),
        }
    }

    fn finest(&self) -> &Track {
        let tracks = &self.study.tracks;
        tracks
            .iter()
            .fold(&tracks[0], |finest, track| if track.tau() < finest.tau() { track } else { finest })
    }

    fn exercise(&self) -> Option<(bool, String)> {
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
        (self.scenario.text(Key::Preset) == "exercise").then_some((solved, text))
    }

    pub fn cursor(&self, t: f64) -> Cursor {
        let tau = self.finest().tau();
        let t = round((t.clamp(0.0, self.end) / tau).round() * tau, 12);
        let readings = |figure: &Figure| {
            let curves = if crate::figures::is_timed(*figure) { self.curves(*figure) } else { vec![] };

            curves
                .iter()
                .take(READINGS)
                .map(|curve| {
                    (
                        curve.pen().into(),
                        curve.name.clone(),
                        curve.text_at(t, 4),
                        curve.track.run.plan.label(),
                    )
                })
                .collect()
        };
        Cursor {
            t,
            label: format!("t = {}", rounded(t, 7)),
            readings: self.view.figures.iter().map(readings).collect(),
        }
    }
}
