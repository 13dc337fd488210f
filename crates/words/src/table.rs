//! The paper's two tables as text, with the published values beside them where they apply.

use steadyline_analysis::Run;
use steadyline_catalogue::say;
use steadyline_catalogue::text::{fixed, rounded, scientific};
use steadyline_model::Setup;
use steadyline_scenario::{Judge, Key, Scenario};
use steadyline_study::{Convergence, Refinement, Selection, Study};

use crate::case::CaseWords;
use crate::naming::Naming;
use crate::{histories, measures};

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

/// A table as text.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The columns whose values are not computed, but given for reference.
    pub published: Vec<usize>,
    /// Where those come from, or how to read the table.
    pub note: Option<String>,
}

/// Fills a table row by row. The first row sets the headings.
pub(crate) struct TableRow<'a>(&'a mut Table);

impl Table {
    pub fn new(caption: String, head: Vec<String>, rows: Vec<Vec<String>>) -> Self {
        Self { caption, head, rows, ..Self::default() }
    }

    pub(crate) fn titled(caption: String) -> Self {
        Self { caption, ..Self::default() }
    }

    pub(crate) fn row(&mut self) -> TableRow<'_> {
        self.rows.push(vec![]);
        TableRow(self)
    }
}

impl TableRow<'_> {
    pub fn cell(&mut self, heading: impl Into<String>, value: impl Into<Option<String>>) -> &mut Self {
        let Table { head, rows, .. } = &mut *self.0;
        head.extend((rows.len() == 1).then(|| heading.into()));
        rows.last_mut()
            .into_iter()
            .zip([value.into()])
            .for_each(|(row, value)| row.push(value.unwrap_or("–".into())));
        self
    }

    /// A value that is not computed here.
    pub fn reference(&mut self, heading: String, value: Option<String>) -> &mut Self {
        if self.0.rows.len() == 1 {
            self.0.published.push(self.0.head.len());
        }
        self.cell(heading, value)
    }

    /// A value of the paper beside the computed one, if there is one.
    fn published(&mut self, value: Option<String>) -> &mut Self {
        if value.is_none() {
            return self;
        }
        self.0.note = Some(say!("Published values: Baumgärtner, Göttlich and Knapp (2019)."));
        self.reference(say!("published"), value)
    }
}

/// What the figure `table` shows.
pub fn tables(study: &Study, scenario: &Scenario) -> Vec<Table> {
    if let Some(convergence) = &study.convergence {
        return convergence_tables(convergence);
    }
    let (by_flow, naming) = (Selection::new(study, scenario).judge == Judge::Flow, Naming::of(scenario));
    let runs: Vec<&Run> = study.tracks.iter().map(|track| &track.run).collect();
    let mut tables = vec![];
    if !by_flow && !study.is_random() {
        tables.push(run_table(scenario, &runs));
    }
    // The paper's line runs empty, so it has no measures worth a table.
    if tables.is_empty() || runs.iter().any(|run| is_running(run.setup())) {
        let mut of_runs = measures::of_runs(study, &naming, !by_flow && study.is_random());
        of_runs.note = histories::basis(study);
        tables.extend([of_runs, measures::of_processors(study, &naming)]);
    }
    tables
}

fn is_running(setup: &Setup) -> bool {
    let all = setup.parameters();
    setup.steady_state() > 0.0 || all.warmup > 0.0 || all.processors[0].processing_time.is_some()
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
    let is_published = computes_the_same(scenario, "gain-table");
    let ratio = |x: f64| if x == 0.0 || (0.01..1e4).contains(&x) { rounded(x, 3) } else { scientific(x, 3) };
    let mut table = Table::titled(say!("Each run at the end of the horizon"));
    for (i, (run, case)) in runs.iter().zip(scenario.cases()).enumerate() {
        let (verdict, published) = (&run.verdict, is_published.then(|| PUBLISHED_GAINS[i]));
        table
            .row()
            .cell(say!("Run"), case.label())
            .cell("κ", run.plan.uses_gain().then(|| decimals(run.kappa())))
            .cell("V(T)/V(0)", verdict.final_ratio.map(ratio))
            .published(published.map(|[final_ratio, _]| ratio(final_ratio)))
            .cell("ν", decimals(run.setup().nu()))
            .published(published.map(|[_, nu]| decimals(nu)))
            .cell(say!("Peak V/Vᵤₚ"), verdict.peak.map(|peak| decimals(peak.ratio)))
            .cell(say!("Delivered"), rounded(verdict.delivered, 4))
            .cell(say!("Queue × time"), rounded(verdict.queue_time, 4));
    }
    table
}

pub fn convergence_tables(study: &Convergence) -> Vec<Table> {
    let is_published = computes_the_same(&study.scenario, "convergence");
    let mut tables = vec![];
    for (part, refinement @ Refinement { case, gaps, .. }) in study.refinements.iter().enumerate() {
        let caption = say!("Vᵤₚ − V for {law} at {speed}", law = case.label(), speed = speed(refinement));
        let mut table = Table::titled(caption);
        for (i, gap) in gaps.iter().enumerate() {
            let published = is_published.then(|| PUBLISHED_CONVERGENCE[part * study.grids + i]);
            let mut row = table.row();
            row.cell(say!("Cells N"), gap.cells.to_string());
            for (norm, name) in ["L∞", "L²"].into_iter().enumerate() {
                row.cell(name, decimals(gap.norms()[norm]))
                    .published(published.map(|values| decimals(values[norm])))
                    .cell(say!("order"), refinement.order(i, norm).map(|order| fixed(order, 2)));
            }
            row.cell("ν", decimals(gap.nu)).published(published.map(|values| decimals(values[2])));
        }
        tables.push(table);
    }
    tables
}

/// "v = 0.5", or the speed of each processor where they differ.
pub fn speed(refinement: &Refinement) -> String {
    let all = &refinement.case.plan.setup.parameters().processors;
    let count = if all.iter().all(|processor| processor.speed == all[0].speed) { 1 } else { all.len() };
    let speeds: Vec<String> = all[..count].iter().map(|processor| rounded(processor.speed, 6)).collect();
    format!("v = {}", speeds.join("; "))
}
