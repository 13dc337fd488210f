//! What stands around the figures: the legend, the verdicts and the cursor's values.

use serde::Serialize;
use steadyline_catalogue::text::round;
use steadyline_scenario::Figure;
use steadyline_study::Track;
use steadyline_words::{CaseWords, Table, Verdicts, tables, verdicts};

use crate::curve::Curve;
use crate::ink::Swatch;
use crate::legend::LegendEntry;
use crate::names;
use crate::view::StudyView;

/// The most values that one figure reads out.
const READINGS: usize = 12;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
struct RunReport {
    legend: String,
    swatch: Swatch,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct StudyReport {
    runs: Vec<RunReport>,
    verdicts: Verdicts,
    legend: Vec<LegendEntry>,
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

impl StudyView<'_> {
    pub fn report(&self) -> StudyReport {
        let run =
            |track: &Track| RunReport { legend: track.case.long_label(), swatch: self.pen(track).into() };
        StudyReport {
            runs: self.study.tracks.iter().map(run).collect(),
            verdicts: verdicts(self.study, self.scenario),
            legend: self.legend(),
            window: self.window,
            end: self.end,
            tau: self.finest().tau(),
            tables: if self.shows(Figure::Table) { tables(self.study, self.scenario) } else { vec![] },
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
        // A step that is no round number would fill all digits, so then it gets only those that tell steps apart.
        let digits = if round(t, 7) == t { 7 } else { (t / tau).max(1.0).log10().ceil() as usize + 1 };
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
            label: names::moment(t, self.scenario.units(), digits),
            figures: self.shown().figures.iter().map(readings).collect(),
        }
    }
}
