//! The paper's two tables as text, with the published values beside them where they apply.

use steadyline_analysis::Run;
use steadyline_scenario::text::{fixed, rounded, scientific};
use steadyline_scenario::{Key, Scenario};
use steadyline_study::{Convergence, Refinement};

use crate::case::CaseWords;

/// Table 1 of Baumgärtner, Göttlich and Knapp (2019): L∞, L2 and ν at speed 1, then at speed 0.5.
const PUBLISHED_CONVERGENCE: [[f64; 3]; 12] = [
    [0.0754, 0.1326, 0.5668],
    [0.0151, 0.0265, 0.5734],
    [0.0075, 0.0132, 0.5742],
    [0.0038, 0.0066, 0.5746],
    [0.0019, 0.0033, 0.5748],
    [0.0009, 0.0017, 0.5749],
    [0.0834, 0.2007, 0.2834],
    [0.0153, 0.0380, 0.2867],
    [0.0076, 0.0189, 0.2871],
    [0.0038, 0.0094, 0.2873],
    [0.0019, 0.0047, 0.2874],
    [0.0009, 0.0023, 0.2874],
];
/// Their Table 2: V(T)/V(0) and ν.
const PUBLISHED_GAINS: [[f64; 2]; 4] =
    [[3.75e-60, 0.575], [1.40e-36, 0.575], [1.05e-18, 0.575], [3.20e-8, 0.575]];
const PUBLISHED: &str = "published";

/// A table as text.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// Adds a row of headings and values; the first row sets the headings.
    pub fn push(&mut self, cells: Vec<(&str, String)>) {
        if self.rows.is_empty() {
            self.head = cells.iter().map(|(name, _)| String::from(*name)).collect();
        }
        self.rows.push(cells.into_iter().map(|(_, value)| value).collect());
    }
}

fn computes_the_same(scenario: &Scenario, preset: &str) -> bool {
    Scenario::parse(&format!("preset={preset}")).is_ok_and(|published| {
        let same = |key: &Key| !key.is_model() || published.values()[*key] == scenario.values()[*key];
        Key::ALL.iter().all(same)
    })
}

/// Four decimals as in the paper, unless that would hide the number.
fn decimals(x: f64) -> String {
    if (5e-4..1e4).contains(&x) { fixed(x, 4) } else { rounded(x, 3) }
}

/// One row for each run: the paper's Table 2, for any scenario.
pub fn run_table(scenario: &Scenario, runs: &[&Run]) -> Table {
    let published = computes_the_same(scenario, "gain-table");
    let mut table = Table { caption: "Each run at the end of the horizon".into(), ..Table::default() };
    for (i, (run, case)) in runs.iter().zip(scenario.cases()).enumerate() {
        let (verdict, none) = (&run.verdict, || String::from("–"));
        let ratio =
            |x: f64| if x == 0.0 || (0.01..1e4).contains(&x) { rounded(x, 3) } else { scientific(x, 3) };
        let mut row = vec![
            ("Run", case.label()),
            ("κ", if run.law().has_gain() { decimals(run.kappa()) } else { none() }),
            ("V(T)/V(0)", verdict.final_ratio.map_or_else(none, ratio)),
        ];
        row.extend(published.then(|| (PUBLISHED, ratio(PUBLISHED_GAINS[i][0]))));
        row.push(("ν", decimals(run.setup().nu())));
        row.extend(published.then(|| (PUBLISHED, decimals(PUBLISHED_GAINS[i][1]))));
        row.extend([
            ("Peak V/V_up", verdict.peak.map_or_else(none, |peak| decimals(peak.ratio))),
            ("Delivered", rounded(verdict.delivered, 4)),
            ("Queue × time", rounded(verdict.queue_time, 4)),
        ]);
        table.push(row);
    }
    table
}

pub fn convergence_tables(study: &Convergence) -> Vec<Table> {
    let is_published = computes_the_same(&study.scenario, "convergence");
    let mut tables = vec![];
    for (part, Refinement { case, speed, gaps }) in study.refinements.iter().enumerate() {
        let mut table =
            Table { caption: format!("V_up − V for {} at {speed}", case.label()), ..Table::default() };
        for (i, gap) in gaps.iter().enumerate() {
            let published = |column: usize| {
                is_published
                    .then(|| (PUBLISHED, decimals(PUBLISHED_CONVERGENCE[part * study.grids + i][column])))
            };
            let mut row = vec![("Cells N", gap.cells.to_string())];
            for (norm, name) in ["L∞", "L²"].into_iter().enumerate() {
                let order = i.checked_sub(1).map(|before| {
                    let coarse = &gaps[before];
                    (coarse.norms()[norm] / gap.norms()[norm]).ln()
                        / (gap.cells as f64 / coarse.cells as f64).ln()
                });
                row.push((name, decimals(gap.norms()[norm])));
                row.extend(published(norm));
                row.push(("order", order.filter(|x| x.is_finite()).map_or("–".into(), |x| fixed(x, 2))));
            }
            row.push(("ν", decimals(gap.nu)));
            row.extend(published(2));
            table.push(row);
        }
        tables.push(table);
    }
    tables
}
