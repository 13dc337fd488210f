//! The map in words: its summary, one cell, and tables.

use steadyline_analysis::CellClass;
use steadyline_scenario::text::rounded;
use steadyline_scenario::{MapValue, Target};
use steadyline_words::CaseWords;
use steadyline_words::Table;

use super::view::{Cell, MapView};

impl MapView<'_> {
    /// `cells` are those of each law in turn.
    pub(super) fn summary(&self, cells: &[Cell]) -> String {
        let [x, y] = self.map.axes.targets.map(Target::label);
        let mut text = format!("{x} across, {y} up.");
        for (law, cells) in cells.chunks(self.size() * self.size()).enumerate() {
            let count = |class| cells.iter().filter(|cell| cell.class() == Some(class)).count();
            let (label, valid) =
                (self.map.axes.case(law).label(), cells.iter().filter_map(|cell| cell.class()).count());
            text +=
                &format!(" {label} holds the bound in {} of {valid} valid cells.", count(CellClass::Holds));
            if let count @ 1.. = count(CellClass::GridError) {
                text += &format!(" In {count} more it exceeds it only by the grid's error.");
            }
            if let count @ 1.. = count(CellClass::Unavoidable) {
                text += &format!(" In {count}, no law can hold it.");
            }
        }
        text
    }

    fn place(&self, i: usize, j: usize) -> [String; 2] {
        let (axes, [x, y]) = (&self.map.axes, self.map.axes.targets.map(Target::symbol));
        [format!("{x} = {}", rounded(axes.x[i], 6)), format!("{y} = {}", rounded(axes.y[j], 6))]
    }

    fn finding(&self, law: usize, i: usize, j: usize) -> String {
        let (class, cell) = match self.cell(law, i, j) {
            Cell::Pending => return "not yet computed".into(),
            Cell::Invalid => return "invalid".into(),
            Cell::Done(class, cell) => (class, cell),
        };
        let by = cell.peak.map_or(String::new(), |peak| format!(" by {}", steadyline_words::excess(peak)));
        let verdict = match class {
            CellClass::Holds => "holds".into(),
            CellClass::GridError => format!("exceeds the bound{by}, an error of the grid"),
            CellClass::Fails => format!("fails{by}"),
            CellClass::Unavoidable => format!("fails{by}, and no law can hold"),
        };
        match (self.scenario.view().map_value, cell.decay_rate) {
            (MapValue::Peak, _) => verdict,
            (MapValue::Rate, Some(rate)) => format!("{verdict}, decay rate {}", rounded(rate, 4)),
            (MapValue::Rate, None) => format!("{verdict}, no rate measured"),
            (MapValue::Delivered, _) => format!("{verdict}, delivers {}", rounded(cell.delivered, 4)),
        }
    }

    /// What every law does in one cell, or why the cell is invalid.
    pub fn describe(&self, i: usize, j: usize) -> String {
        let finding = |law| format!("{}: {}", self.map.axes.case(law).label(), self.finding(law, i, j));
        let findings = match self.map.axes.scenario(i, j) {
            Ok(_) => (0..self.map.grid.laws()).map(finding).collect::<Vec<_>>().join("; ") + ".",
            Err(error) => format!("Invalid: {error}"),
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
                head: ["Cell".into()]
                    .into_iter()
                    .chain(picked().map(|i| self.place(i, 0)[0].clone()))
                    .collect(),
                rows: picked().rev().map(row).collect(),
            }
        };
        (0..self.map.grid.laws()).map(table).collect()
    }
}
