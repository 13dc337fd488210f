//! The map in words: its summary, one cell, and tables.

use serde::Serialize;
use steadyline_analysis::CellClass;
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::{Key, MapValue, Target};
use steadyline_words::CaseWords;
use steadyline_words::Table;

use super::view::{Cell, MapView};

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct CellReport {
    description: String,
    /// There is none if the cell is invalid.
    link: Option<String>,
}

impl MapView<'_> {
    /// `cells` are those of each law in turn.
    pub(super) fn summary(&self, cells: &[Cell]) -> String {
        let [x, y] = self.map.axes.targets.map(Target::label);
        let mut sentences = vec![say!("{x} across, {y} up.", x = x, y = y)];
        for (law, cells) in cells.chunks(self.size() * self.size()).enumerate() {
            let count = |class| cells.iter().filter(|cell| cell.class() == Some(class)).count();
            sentences.push(say!(
                "{law} holds the bound in {count} of {valid} valid cells.",
                law = self.map.axes.case(law).label(),
                count = count(CellClass::Holds),
                valid = cells.iter().filter_map(|cell| cell.class()).count()
            ));
            if let count @ 1.. = count(CellClass::GridError) {
                sentences
                    .push(say!("In {count} more it exceeds it only by the grid's error.", count = count));
            }
            if let count @ 1.. = count(CellClass::Unavoidable) {
                sentences.push(say!("In {count}, no law can hold it.", count = count));
            }
            sentences.extend(self.idle_notes(law));
        }
        sentences.join(" ")
    }

    /// A sentence for each axis that does not reach a law.
    pub(super) fn idle_notes(&self, law: usize) -> Vec<String> {
        let case = self.map.axes.case(law);
        let note = |target: Target| match case.plan.own_gain.filter(|_| target.key == Key::Kappa) {
            Some(_) => say!(
                "{axis} has no effect on {law}, which has a gain of its own.",
                axis = target.label(),
                law = case.label()
            ),
            None => say!("{axis} has no effect on {law} here.", axis = target.label(), law = case.label()),
        };
        self.idle_axes(law).into_iter().map(note).collect()
    }

    /// There is none for a cell that is not on the map.
    pub fn cell_report(&self, i: usize, j: usize) -> Option<CellReport> {
        (i.max(j) < self.size()).then(|| CellReport {
            description: self.describe(i, j),
            link: self.map.axes.point_in(self.scenario, i, j).ok().map(|point| point.to_string()),
        })
    }

    fn place(&self, i: usize, j: usize) -> [String; 2] {
        let (axes, [x, y]) = (&self.map.axes, self.map.axes.targets.map(Target::symbol));
        [format!("{x} = {}", rounded(axes.x[i], 6)), format!("{y} = {}", rounded(axes.y[j], 6))]
    }

    fn finding(&self, law: usize, i: usize, j: usize) -> String {
        let (class, cell) = match self.cell(law, i, j) {
            Cell::Pending => return say!("not yet computed"),
            Cell::Invalid => return say!("invalid"),
            Cell::Done(class, cell) => (class, cell),
        };
        let verdict = match (class, cell.peak.map(steadyline_words::excess)) {
            (CellClass::Holds, _) => say!("holds"),
            (CellClass::GridError, Some(by)) => {
                say!("exceeds the bound by {by}, an error of the grid", by = by)
            }
            (CellClass::Fails, Some(by)) => say!("fails by {by}", by = by),
            (CellClass::Unavoidable, Some(by)) => say!("fails by {by}, and no law can hold", by = by),
            (CellClass::Unavoidable, None) => say!("fails, and no law can hold"),
            (CellClass::GridError | CellClass::Fails, None) => say!("fails"),
        };
        let value = match (self.scenario.view().map_value, cell.decay_rate) {
            (MapValue::Peak, _) => return verdict,
            (MapValue::Rate, Some(rate)) => say!("decay rate {rate}", rate = rounded(rate, 4)),
            (MapValue::Rate, None) => say!("no rate measured"),
            (MapValue::Delivered, _) => say!("delivers {amount}", amount = rounded(cell.delivered, 4)),
        };
        format!("{verdict}, {value}")
    }

    /// What every law does in one cell, or why the cell is invalid.
    pub fn describe(&self, i: usize, j: usize) -> String {
        let finding = |law| format!("{}: {}", self.map.axes.case(law).label(), self.finding(law, i, j));
        let findings = match self.map.axes.scenario(i, j) {
            Ok(_) => (0..self.map.grid.laws()).map(finding).collect::<Vec<_>>().join("; ") + ".",
            Err(error) => say!("Invalid: {error}", error = steadyline_words::error(&error)),
        };
        format!("{}. {findings}", self.place(i, j).join(", "))
    }

    /// At most 8 × 8 cells of each law.
    pub fn tables(&self) -> Vec<Table> {
        let (n, count) = (self.size(), self.size().min(8));
        let picked = || (0..count).map(move |i| i * (n - 1) / (count - 1));
        let table = |law: usize| {
            let row = |j| {
                [self.place(0, j)[1].clone()]
                    .into_iter()
                    .chain(picked().map(|i| self.finding(law, i, j)))
                    .collect()
            };
            Table {
                caption: self.map.axes.case(law).long_label(),
                head: [say!("Cell")]
                    .into_iter()
                    .chain(picked().map(|i| self.place(i, 0)[0].clone()))
                    .collect(),
                rows: picked().rev().map(row).collect(),
                ..Table::default()
            }
        };
        (0..self.map.grid.laws()).map(table).collect()
    }
}
