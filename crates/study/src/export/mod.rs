//! A scenario's data as typed columns or as CSV, written piece by piece.

mod figure;
mod histories;
mod rows;
mod series;
mod tables;

use serde::Deserialize;
use steadyline_scenario::{Error, Scenario};

use crate::task::{Parts, Task};
use figure::FigureRows;
use histories::HistoryRows;
use rows::Rows;
pub use rows::{Column, ColumnValues};
use series::SeriesRows;

/// Spelling this many numbers takes a few milliseconds.
const PIECE: usize = 40_000;

/// What to export.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub enum Subject {
    /// Every series of every run.
    Series,
    /// The data of the scenario's first figure.
    Figure,
    /// The measures of each history.
    Histories,
    /// The median and the 10 to 90 % band of each series that has them.
    Bands,
}

enum Source {
    Series(Box<SeriesRows>),
    Figure(Box<FigureRows>),
    Histories(Box<HistoryRows>),
}

/// Take its rows away whenever you like, in one form or the other.
pub struct Export {
    source: Source,
    rows: Rows,
    has_head: bool,
}

impl Export {
    pub fn new(scenario: &Scenario, subject: Subject) -> Result<Self, Error> {
        let source = match subject {
            Subject::Series => Source::Series(SeriesRows::new(scenario).into()),
            Subject::Figure => Source::Figure(FigureRows::new(scenario)?.into()),
            Subject::Histories | Subject::Bands => {
                Source::Histories(HistoryRows::new(scenario, subject == Subject::Bands)?.into())
            }
        };
        Ok(Self { source, rows: Rows::default(), has_head: false })
    }

    /// The rows that were written since the last call.
    pub fn take_columns(&mut self) -> Vec<Column> {
        self.rows.take()
    }

    /// The same as CSV. The first piece starts with the names of the columns.
    pub fn take_csv(&mut self) -> String {
        let text = rows::csv(&self.rows.take(), !self.has_head);
        self.has_head |= !text.is_empty();
        text
    }
}

impl Task for Export {
    fn advance(&mut self) -> Result<f64, Error> {
        match &mut self.source {
            Source::Series(series) => series.advance(&mut self.rows),
            Source::Figure(figure) => figure.advance(&mut self.rows),
            Source::Histories(histories) => histories.advance(&mut self.rows),
        }
    }

    fn parts(&mut self) -> Option<&mut dyn Parts> {
        if let Source::Histories(histories) = &mut self.source { histories.set.parts() } else { None }
    }

    fn has_output_waiting(&self) -> bool {
        self.rows.cells() >= PIECE
    }
}
