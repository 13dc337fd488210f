//! One figure's own data: the runs, series and times that it shows.

use steadyline_scenario::text::round;
use steadyline_scenario::{Error, Figure, Scenario};

use super::rows::Rows;
use super::tables;
use crate::quantity::Quantity;
use crate::selection::Selection;
use crate::study::Study;
use crate::study_and_map::StudyAndMap;
use crate::task::Task;

/// About this many values are written at a time.
const SLICE: usize = 4096;

/// Computes the scenario's first figure, and then writes its data.
pub struct FigureRows {
    computed: StudyAndMap,
    figure: Option<Figure>,
    /// The visible run that is being written, and how many of its samples are.
    position: (usize, usize),
}

impl FigureRows {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let figure = scenario.view().figures.first().copied();
        Ok(Self { computed: StudyAndMap::new(scenario)?, figure, position: (0, 0) })
    }

    pub fn advance(&mut self, rows: &mut Rows) -> Result<f64, Error> {
        // Computing takes most of the time of a map, and writing most of that of a series.
        let computing = if self.figure == Some(Figure::Map) { 0.99 } else { 0.1 };
        let computed = self.computed.advance()?;
        if computed < 1.0 {
            return Ok(computing * computed);
        }
        let written = self.figure.map_or(1.0, |figure| self.write(rows, figure));
        Ok(1.0 - (1.0 - computing) * (1.0 - written))
    }

    /// Returns the share written.
    fn write(&mut self, rows: &mut Rows, figure: Figure) -> f64 {
        match (figure, &self.computed.study, self.computed.map()) {
            (Figure::Map, _, Some(map)) => tables::map(rows, map, self.computed.scenario.is_random()),
            (Figure::Table, Some(study), _) => match &study.convergence {
                Some(convergence) => tables::convergence(rows, convergence),
                None => tables::runs(rows, study),
            },
            (Figure::Tradeoff, Some(study), _) => tables::runs(rows, study),
            (_, Some(study), _) => {
                return samples(
                    rows,
                    &Selection::new(study, &self.computed.scenario),
                    figure,
                    &mut self.position,
                );
            }
            _ => {}
        }
        1.0
    }
}

/// Writes the next few samples. Returns the share written.
fn samples(rows: &mut Rows, selection: &Selection, figure: Figure, position: &mut (usize, usize)) -> f64 {
    let (run, done) = *position;
    let Some(&track) = selection.tracks.get(run) else { return 1.0 };
    let index = selection.study.tracks.iter().take_while(|other| !std::ptr::eq(*other, track)).count();
    let all = match (figure, &track.run.frames) {
        (Figure::Line, Some(frames)) => {
            let k = frames.near(track.sample(selection.time())).0;
            k..k + 1
        }
        _ => track.samples(selection.window),
    };
    let (start, mut end) = (all.start + done, all.start + done);
    if matches!(figure, Figure::Heat | Figure::Line) {
        let enough = rows.cells() + SLICE;
        while end < all.end && rows.cells() < enough {
            flux(rows, selection.study, index, end);
            end += 1;
        }
    } else if start < all.end {
        // Every run has the same columns, whichever of them it draws.
        let mut quantities: Vec<Quantity> = vec![];
        for (_, quantity) in selection.series(figure) {
            if !quantities.contains(&quantity) {
                quantities.push(quantity);
            }
        }
        end = all.end.min(start + SLICE / (quantities.len() + 4));
        let mut new = rows.add(end - start);
        new.run(index, &selection.study.cases).numbers("t", &track.run.series.t[start..end]);
        for quantity in quantities {
            new.numbers(&quantity.name(), track.values(quantity).get(start..end).unwrap_or_default());
        }
    }
    *position = if end < all.end { (run, end - all.start) } else { (run + 1, 0) };
    (position.0 as f64 + position.1 as f64 / all.len().max(1) as f64) / selection.tracks.len() as f64
}

/// A row for each point at which the flux of sample `k` is kept, if it is.
fn flux(rows: &mut Rows, study: &Study, index: usize, k: usize) {
    let track = &study.tracks[index];
    let Some(frames) = track.run.frames.as_ref().filter(|frames| frames.near(k).0 == k) else { return };
    let series = &track.run.series;
    for (e, fluxes) in frames.near(k).1.chunks(frames.points).enumerate() {
        let cells: Vec<f64> = (0..frames.points).map(|point| frames.cell(e, point) as f64 + 1.0).collect();
        // The flux is kept in single precision.
        let fluxes: Vec<f64> = fluxes.iter().map(|flux| round((*flux).into(), 7)).collect();
        rows.add(frames.points)
            .run(index, &study.cases)
            .number("t", series.t[k])
            .ordinal("processor", e)
            .numbers("cell", &cells)
            .numbers("flux", &fluxes)
            .number("queue", series.queues[e][k])
            .number("u", series.u[k]);
    }
}
