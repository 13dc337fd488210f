//! The map in words: its summary, one cell, and tables.

use serde::Serialize;
use steadyline_analysis::{CellClass, MapCell};
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::{Dimension, Key, Target};
use steadyline_study::Estimate;
use steadyline_study::envelope::{NO_SPAN, join};
use steadyline_words::{CaseWords, Excess, Naming, Table};

use super::view::{Amount, Cell, MapView};

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct CellReport {
    description: String,
    /// There is none if the cell is invalid.
    link: Option<String>,
}

/// How a run stands to the bound.
fn standing(class: CellClass, peak: Option<f64>) -> String {
    use CellClass::{Fails, GridError, Holds, Unavoidable};
    use Excess::{Factor, Percent};
    match (class, peak.map(Excess::of)) {
        (Holds, _) => say!("holds"),
        (GridError, Some(Percent(by))) => {
            say!("exceeds the bound by {percent} %, an error of the grid", percent = by)
        }
        (GridError, _) => say!("exceeds the bound by an error of the grid"),
        (Fails, Some(Percent(by))) => say!("fails by {percent} %", percent = by),
        (Fails, Some(Factor(by))) => say!("fails by a factor of {factor}", factor = by),
        (Fails, None) => say!("fails"),
        (Unavoidable, Some(Percent(by))) => say!("fails by {percent} %, and no law can hold", percent = by),
        (Unavoidable, Some(Factor(by))) => {
            say!("fails by a factor of {factor}, and no law can hold", factor = by)
        }
        (Unavoidable, None) => say!("fails, and no law can hold"),
    }
}

/// In how many of its cells a law holds the bound.
fn held(law: &str, cells: &[Cell]) -> Vec<String> {
    let count = |class| cells.iter().filter(|cell| cell.class() == Some(class)).count();
    let mut sentences = vec![say!(
        "{law} holds the bound in {count} of {valid} valid cells.",
        law = law,
        count = count(CellClass::Holds),
        valid = cells.iter().filter_map(|cell| cell.class()).count()
    )];
    if let count @ 1.. = count(CellClass::GridError) {
        sentences.push(say!("In {count} more it exceeds it only by the grid's error.", count = count));
    }
    if let count @ 1.. = count(CellClass::Unavoidable) {
        sentences.push(say!("In {count}, no law can hold it.", count = count));
    }
    sentences
}

impl MapView<'_> {
    /// `cells` are those of each law in turn.
    pub(super) fn summary(&self, cells: &[Cell]) -> String {
        let [x, y] = self.map.axes.targets.map(Target::label);
        let judges_bound = self.judges_bound();
        let mut sentences = vec![say!("{x} across, {y} up.", x = x, y = y)];
        for (law, cells) in cells.chunks(self.size() * self.size()).enumerate() {
            let label = self.map.axes.case(law).label();
            sentences.extend(if judges_bound { held(&label, cells) } else { self.delivered(&label, cells) });
            sentences.extend(self.idle_notes(law));
        }
        sentences.join(" ")
    }

    fn rate(&self, rate: f64) -> String {
        self.scenario.units().written(rate, Dimension::Rate, 4)
    }

    fn delivered(&self, law: &str, cells: &[Cell]) -> Vec<String> {
        let throughput =
            |cell: &Cell| if let Cell::Done(_, cell) = cell { [cell.throughput; 2] } else { NO_SPAN };
        let [least, most] = cells.iter().map(throughput).fold(NO_SPAN, join);
        let sentence = || {
            say!(
                "{law} has a throughput from {least} to {most}.",
                law = law,
                least = self.rate(least),
                most = self.rate(most)
            )
        };
        (least <= most).then(sentence).into_iter().collect()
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
        let (axes, units) = (&self.map.axes, self.scenario.units());
        [(axes.targets[0], axes.x[i]), (axes.targets[1], axes.y[j])].map(|(target, value)| {
            format!("{} = {}", target.symbol(), units.written(value, target.key.dimension(), 6))
        })
    }

    /// A mean has its standard error.
    fn flow(&self, cell: &MapCell) -> String {
        let naming = Naming::of(self.scenario);
        let estimate =
            |mean, error: Option<f64>| Estimate { mean, error: error.filter(|error| error.is_finite()) };
        say!(
            "throughput {rate}, work in progress {wip}",
            rate = naming.estimated_rate(estimate(cell.throughput, cell.throughput_error)),
            wip = naming.estimated(estimate(cell.wip, cell.wip_error))
        )
    }

    fn finding(&self, law: usize, i: usize, j: usize, judges_bound: bool) -> String {
        let (class, cell) = match self.cell(law, i, j) {
            Cell::Pending => return say!("not yet computed"),
            Cell::Invalid => return say!("invalid"),
            Cell::Done(class, cell) => (class, cell),
        };
        let verdict = match cell.hold_share {
            _ if !judges_bound => self.flow(&cell),
            Some(share) => say!("holds in {share} % of the histories", share = rounded(100.0 * share, 4)),
            None => standing(class, cell.peak),
        };
        let value = match (self.amount(judges_bound), cell.decay_rate) {
            (Amount::Peak | Amount::Throughput, _) => return verdict,
            (Amount::Rate, Some(rate)) => say!("decay rate {rate}", rate = rounded(rate, 4)),
            (Amount::Rate, None) => say!("no rate measured"),
            (Amount::Delivered, _) => say!("delivers {amount}", amount = rounded(cell.delivered, 4)),
        };
        format!("{verdict}, {value}")
    }

    /// What every law does in one cell, or why the cell is invalid.
    pub fn describe(&self, i: usize, j: usize) -> String {
        let judges_bound = self.judges_bound();
        let finding =
            |law| format!("{}: {}", self.map.axes.case(law).label(), self.finding(law, i, j, judges_bound));
        let findings = match self.map.axes.scenario(i, j) {
            Ok(_) => (0..self.map.grid.laws()).map(finding).collect::<Vec<_>>().join("; ") + ".",
            Err(error) => say!("Invalid: {error}", error = steadyline_words::error(&error)),
        };
        format!("{}. {findings}", self.place(i, j).join(", "))
    }

    /// At most 8 × 8 cells of each law.
    pub fn tables(&self) -> Vec<Table> {
        let (n, count) = (self.size(), self.size().min(8));
        let judges_bound = self.judges_bound();
        let picked = || (0..count).map(move |i| i * (n - 1) / (count - 1));
        let table = |law: usize| {
            let row = |j| {
                [self.place(0, j)[1].clone()]
                    .into_iter()
                    .chain(picked().map(|i| self.finding(law, i, j, judges_bound)))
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
