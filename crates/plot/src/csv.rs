//! One figure's own data as CSV: ASCII, no quotes, and numbers that read back exactly.

use steadyline_analysis::CellClass;
use steadyline_model::laws::describe;
use steadyline_scenario::text::{exact, round};
use steadyline_scenario::{Error, Figure, Scenario, ScenarioMap};
use steadyline_study::Quantity;
use steadyline_study::Task;
use steadyline_study::Track;

use crate::curve::Curve;
use crate::map::MapView;
use crate::results::Results;
use crate::view::StudyView;

/// About this many values are written at a time.
const SLICE: usize = 4096;

/// Computes the scenario's first figure, and then writes its data piece by piece. Take `text` away whenever you like.
pub struct FigureCsv {
    results: Results,
    figure: Option<Figure>,
    is_computed: bool,
    has_head: bool,
    /// The visible run that is being written, and how many of its samples are.
    position: (usize, usize),
    pub text: String,
}

/// Pairs of a heading and a value.
#[derive(Clone, Default)]
struct Row(Vec<(String, String)>);

impl Row {
    fn text(mut self, heading: &str, value: &str) -> Self {
        self.0.push((heading.into(), value.into()));
        self
    }

    /// What is missing stays empty.
    fn number(self, heading: &str, value: Option<f64>) -> Self {
        self.text(heading, &value.filter(|x| !x.is_nan()).map_or(String::new(), exact))
    }

    /// The columns that tell the runs apart, as in the CSV of all series.
    fn of_run(view: &StudyView, track: &Track) -> Self {
        let index = view.study.tracks.iter().position(|other| std::ptr::eq(other, track));
        let row = Self::default().number("run", index.map(|i| i as f64 + 1.0));
        let row = row.text("law", describe(track.run.law()).name).number("kappa", Some(track.run.kappa()));
        match track.case.varied {
            Some((target, value)) => row.number(&format!("vary_{}", target.name()), Some(value)),
            None => row,
        }
    }
}

/// Writes the headings before the first row.
struct Writer<'a> {
    text: &'a mut String,
    has_head: bool,
}

impl Writer<'_> {
    fn write(&mut self, Row(cells): Row) {
        let (headings, values): (Vec<String>, Vec<String>) = cells.into_iter().unzip();
        if !std::mem::replace(&mut self.has_head, true) {
            *self.text += &(headings.join(",") + "\r\n");
        }
        *self.text += &(values.join(",") + "\r\n");
    }

    fn map(&mut self, MapView { map: ScenarioMap { axes, grid }, .. }: MapView) {
        let ([x, y], size) = (axes.targets.map(|target| target.name()), grid.size());
        for law in 0..grid.laws() {
            let start = Row::default()
                .number("run", Some(law as f64 + 1.0))
                .text("law", describe(axes.case(law).plan.law).name);
            for (i, j) in (0..size * size).map(|at| (at % size, at / size)) {
                let class = match grid.class(law, i, j) {
                    Some(CellClass::Holds) => "holds",
                    Some(CellClass::GridError) => "grid_error",
                    Some(CellClass::Fails) => "fails",
                    Some(CellClass::Unavoidable) => "unavoidable",
                    None => "invalid",
                };
                let cell = grid.cell(law, i, j);
                let row = start.clone().number(&x, Some(axes.x[i])).number(&y, Some(axes.y[j]));
                self.write(
                    row.text("class", class)
                        .number("holds", cell.map(|cell| cell.holds.into()))
                        .number("peak", cell.and_then(|cell| cell.peak))
                        .number("decay_rate", cell.and_then(|cell| cell.decay_rate))
                        .number("delivered", cell.map(|cell| cell.delivered)),
                );
            }
        }
    }

    fn tables(&mut self, view: &StudyView) {
        for refinement in view.study.convergence.iter().flat_map(|tables| &tables.refinements) {
            for (i, gap) in refinement.gaps.iter().enumerate() {
                let mut row = Row::default()
                    .text("law", describe(refinement.case.plan.law).name)
                    .number("kappa", Some(refinement.case.plan.kappa()))
                    .number("speed1", Some(refinement.case.plan.setup.parameters().processors[0].speed))
                    .number("cells", Some(gap.cells as f64));
                for (norm, name) in ["Linf", "L2"].into_iter().enumerate() {
                    let order = refinement.gaps[..i].last().map(|coarse| {
                        (coarse.norms()[norm] / gap.norms()[norm]).ln()
                            / (gap.cells as f64 / coarse.cells as f64).ln()
                    });
                    row = row.number(name, Some(gap.norms()[norm]));
                    row = row.number(&format!("{name}_order"), order.filter(|order| order.is_finite()));
                }
                self.write(row.number("nu", Some(gap.nu)));
            }
        }
        for track in view.study.tracks.iter().filter(|_| view.study.convergence.is_none()) {
            let verdict = &track.run.verdict;
            self.write(
                Row::of_run(view, track)
                    .number("final_ratio", verdict.final_ratio)
                    .number("nu", Some(track.run.setup().nu()))
                    .number("peak", verdict.peak.map(|peak| peak.ratio))
                    .number("delivered", Some(verdict.delivered))
                    .number("queue_time", Some(verdict.queue_time)),
            );
        }
    }

    /// A row for each point at which the flux of sample `k` is kept, if it is.
    fn flux(&mut self, start: &Row, track: &Track, k: usize) -> usize {
        let Some(frames) = track.run.frames.as_ref().filter(|frames| frames.near(k).0 == k) else { return 1 };
        let (fluxes, series, setup) = (frames.near(k).1, &track.run.series, track.run.setup());
        for (at, flux) in fluxes.iter().enumerate() {
            let (e, point) = (at / frames.points, at % frames.points);
            let cell = (2 * point + 1) * setup.cells() / (2 * frames.points);
            let row = start.clone().number("t", Some(series.t[k])).number("processor", Some(e as f64 + 1.0));
            // The flux is kept in single precision.
            let row =
                row.number("cell", Some(cell as f64 + 1.0)).number("flux", Some(round((*flux).into(), 7)));
            self.write(row.number("queue", Some(series.queues[e][k])).number("u", Some(series.u[k])));
        }
        8 * fluxes.len()
    }
}

impl FigureCsv {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let figure = scenario.view().figures.first().copied();
        Ok(Self {
            results: Results::new(scenario)?,
            figure,
            is_computed: false,
            has_head: false,
            position: (0, 0),
            text: String::new(),
        })
    }

    /// Returns the share written.
    fn write(&mut self, figure: Figure) -> f64 {
        let (run, done) = self.position;
        let mut writer = Writer { text: &mut self.text, has_head: self.has_head };
        let view = match (figure, self.results.study_view(0.0)) {
            (Figure::Map, _) | (_, None) => {
                self.results.map_view().into_iter().for_each(|map| writer.map(map));
                return 1.0;
            }
            (Figure::Table, Some(view)) => {
                writer.tables(&view);
                return 1.0;
            }
            (_, Some(view)) => view,
        };
        let Some(&track) = view.tracks.get(run) else { return 1.0 };
        // Every run has the same columns, whichever of them it draws.
        let mut quantities: Vec<Quantity> = vec![];
        for Curve { quantity, .. } in view.subject(figure).curves {
            if !quantities.contains(&quantity) {
                quantities.push(quantity);
            }
        }
        let samples = match (figure, &track.run.frames) {
            (Figure::Line, Some(frames)) => {
                let k = frames.near(track.sample(view.time())).0;
                k..k + 1
            }
            _ => track.samples(view.window),
        };
        let (start, mut k, mut effort) = (Row::of_run(&view, track), samples.start + done, 0);
        while k < samples.end && effort < SLICE {
            if matches!(figure, Figure::Heat | Figure::Line) {
                effort += writer.flux(&start, track, k);
            } else {
                let row = start.clone().number("t", Some(track.run.series.t[k]));
                let add = |row: Row, quantity: &Quantity| {
                    row.number(&quantity.name(), track.values(*quantity).get(k).copied())
                };
                writer.write(quantities.iter().fold(row, add));
                effort += quantities.len() + 4;
            }
            k += 1;
        }
        self.position = if k < samples.end { (run, k - samples.start) } else { (run + 1, 0) };
        self.has_head = writer.has_head;
        (self.position.0 as f64 + self.position.1 as f64 / samples.len().max(1) as f64)
            / view.tracks.len() as f64
    }
}

impl Task for FigureCsv {
    fn advance(&mut self) -> Result<f64, Error> {
        // Computing takes most of the time of a map, and writing most of that of a series.
        let computing = if self.figure == Some(Figure::Map) { 0.99 } else { 0.1 };
        if !self.is_computed {
            let share = self.results.advance()?;
            self.is_computed = share == 1.0;
            return Ok(computing * share);
        }
        let written = self.figure.map_or(1.0, |figure| self.write(figure));
        Ok(1.0 - (1.0 - computing) * (1.0 - written))
    }
}
