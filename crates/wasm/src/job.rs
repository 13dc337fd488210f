//! Long work that JavaScript advances in slices, and the questions it answers.

use steadyline_analysis::SafeGain;
use steadyline_plot::{FigureCsv, MapView, Results, Sheet, SheetStyle, StudyView, legend};
use steadyline_scenario::{Figure, Scenario, ScenarioMap};
use steadyline_study::{Csv, SafeGainTask, Study, Task};
use wasm_bindgen::prelude::*;

use crate::answers::{CellReport, Drawn, DrawnStudy, Frame, MapGrid, Picture, Still, Stills};
use crate::canvas::theme;
use crate::convert::{parse, thrown, to_js};
use crate::simulation::{Simulation, Sink};

type Answer<T = JsValue> = Result<T, JsValue>;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

enum Computation {
    Study(Box<Study>),
    Map(Box<ScenarioMap>),
    Gain(Box<SafeGainTask>),
    Sheet(Box<Results>),
    Csv(Box<Csv>),
    FigureCsv(Box<FigureCsv>),
    Simulation(Box<Simulation>),
}

fn wrong<T>() -> Answer<T> {
    Err(JsError::new("This job cannot answer that.").into())
}

#[wasm_bindgen]
pub struct Job {
    computation: Computation,
    /// The text that was last asked about, so that a frame of play need not read it again.
    text: String,
    scenario: Scenario,
}

impl Job {
    fn read(&mut self, text: &str) -> Answer<()> {
        if self.text != text {
            (self.scenario, self.text) = (parse(text)?, text.into());
        }
        Ok(())
    }

    fn study_view(&mut self, text: &str, width: f64, before: Option<Vec<u8>>) -> Answer<StudyView<'_>> {
        self.read(text)?;
        let Computation::Study(study) = &self.computation else { return wrong() };
        Ok(StudyView::new(study, &self.scenario, width).after(&before.unwrap_or_default()))
    }

    fn map_view(&mut self, text: &str) -> Answer<MapView<'_>> {
        self.read(text)?;
        let Computation::Map(map) = &self.computation else { return wrong() };
        Ok(MapView { map, scenario: &self.scenario })
    }

    fn map(&mut self) -> Answer<&mut ScenarioMap> {
        if let Computation::Map(map) = &mut self.computation { Ok(map) } else { wrong() }
    }

    fn results(&self) -> Answer<&Results> {
        if let Computation::Sheet(results) = &self.computation { Ok(results) } else { wrong() }
    }
}

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(constructor)]
    pub fn new(kind: &str, text: &str, sink: Sink) -> Answer<Self> {
        let scenario = parse(text)?;
        let computation = match kind {
            "study" => Computation::Study(Study::new(&scenario).into()),
            "map" => Computation::Map(ScenarioMap::new(&scenario).map_err(thrown)?.into()),
            "gain" => Computation::Gain(SafeGainTask::new(&scenario).into()),
            "sheet" => Computation::Sheet(Results::new(&scenario).map_err(thrown)?.into()),
            "csv" => Computation::Csv(Csv::new(&scenario).into()),
            "figureCsv" => Computation::FigureCsv(FigureCsv::new(&scenario).map_err(thrown)?.into()),
            "simulation" => Computation::Simulation(Simulation::new(&scenario, sink).into()),
            _ => return wrong(),
        };
        Ok(Self { computation, text: text.into(), scenario })
    }

    /// Works for about this long. Returns the share done.
    pub fn advance(&mut self, milliseconds: f64) -> Answer<f64> {
        let (task, rounds): (&mut dyn Task, _) = match &mut self.computation {
            Computation::Study(task) => (&mut **task, 4),
            Computation::Map(task) => (&mut **task, 4),
            Computation::Gain(task) => (&mut **task, 4),
            Computation::Sheet(task) => (&mut **task, 4),
            Computation::Csv(task) => (&mut **task, 1),
            Computation::FigureCsv(task) => (&mut **task, 1),
            Computation::Simulation(task) => (&mut **task, 4),
        };
        let end = now() + milliseconds;
        let mut round = 0u32;
        loop {
            let share = task.advance().map_err(thrown)?;
            round += 1;
            if share == 1.0 || (round.is_multiple_of(rounds) && now() >= end) {
                return Ok(share);
            }
        }
    }

    /// A study's report and figures, over the ghost of a `snapshot` if one is given.
    #[wasm_bindgen(unchecked_return_type = "DrawnStudy")]
    pub fn draw(&mut self, text: &str, width: f64, before: Option<Vec<u8>>) -> Answer {
        let view = self.study_view(text, width, before)?;
        to_js(&DrawnStudy {
            report: view.report(),
            panels: view.panels().into_iter().map(Drawn::from).collect(),
        })
    }

    /// What changes with the time `t`.
    #[wasm_bindgen(unchecked_return_type = "Frame")]
    pub fn frame(&mut self, text: &str, width: f64, t: f64, before: Option<Vec<u8>>) -> Answer {
        let view = self.study_view(text, width, before)?;
        let line = view.shows(Figure::Line).then(|| view.line_at(t).into());
        to_js(&Frame { cursor: view.readout(t), line })
    }

    /// A study's curves and scales, for another study to be drawn over.
    pub fn snapshot(&mut self, text: &str, width: f64) -> Answer<Vec<u8>> {
        Ok(self.study_view(text, width, None)?.snapshot())
    }

    /// A study's figures as SVG, laid out as `draw` does.
    #[wasm_bindgen(unchecked_return_type = "Stills")]
    pub fn stills(&mut self, text: &str, width: f64, dark: bool) -> Answer {
        let view = self.study_view(text, width, None)?;
        let panels = view.panels().into_iter().map(|panel| Still::new(panel, theme(dark))).collect();
        to_js(&Stills {
            report: view.report(),
            legend: Still::of_legend(&legend(&view), theme(dark)),
            panels,
        })
    }

    /// A figure's data tables.
    #[wasm_bindgen(unchecked_return_type = "Table[]")]
    pub fn data(&mut self, text: &str, figure: &str) -> Answer {
        match Figure::find(figure) {
            Some(Figure::Map) => to_js(&self.map_view(text)?.tables()),
            Some(figure) => to_js(&self.study_view(text, 0.0, None)?.data(figure)),
            None => wrong(),
        }
    }

    /// A map, as far as it is computed.
    #[wasm_bindgen(js_name = drawMap, unchecked_return_type = "Drawn")]
    pub fn draw_map(&mut self, text: &str, width: f64) -> Answer {
        to_js(&Drawn::from(self.map_view(text)?.panel(width, None)))
    }

    /// Both indices must lie on the map.
    #[wasm_bindgen(js_name = mapCell, unchecked_return_type = "CellReport")]
    pub fn map_cell(&mut self, text: &str, i: usize, j: usize) -> Answer {
        let view = self.map_view(text)?;
        if i.max(j) >= view.map.grid.size() {
            return wrong();
        }
        let link = view.map.axes.point_in(view.scenario, i, j).ok().map(|point| point.to_string());
        to_js(&CellReport { description: view.describe(i, j), link })
    }

    /// From now on, `advance` computes only these of a map's cells, counted in the order of computing.
    pub fn restrict(&mut self, from: usize, to: usize) -> Answer<()> {
        self.map()?.grid.restrict(from..to);
        Ok(())
    }

    /// Computes such cells in one go, for another job's `mergeCells`.
    #[wasm_bindgen(js_name = computeCells)]
    pub fn compute_cells(&mut self, from: usize, to: usize) -> Answer<Vec<f64>> {
        let map = self.map()?;
        map.grid.restrict(from..to);
        while map.compute() < 1.0 {}
        Ok(map.grid.results(from..to))
    }

    #[wasm_bindgen(js_name = mergeCells)]
    pub fn merge_cells(&mut self, from: usize, results: &[f64]) -> Answer<()> {
        self.map()?.grid.merge(from, results);
        Ok(())
    }

    #[wasm_bindgen(unchecked_return_type = "MapGrid")]
    pub fn grid(&self) -> Answer {
        if let Computation::Map(map) = &self.computation { to_js(&MapGrid::from(&**map)) } else { wrong() }
    }

    /// The largest safe gain: none, a number or infinity.
    pub fn gain(&self) -> Answer<Option<f64>> {
        let Computation::Gain(task) = &self.computation else { return wrong() };
        Ok(match task.search.result() {
            SafeGain::None => None,
            SafeGain::Largest(gain) => Some(gain),
            SafeGain::Unlimited => Some(f64::INFINITY),
        })
    }

    /// The CSV that was written since the last call.
    pub fn text(&mut self) -> Answer<String> {
        match &mut self.computation {
            Computation::Csv(csv) => Ok(std::mem::take(&mut csv.text)),
            Computation::FigureCsv(csv) => Ok(std::mem::take(&mut csv.text)),
            _ => wrong(),
        }
    }

    /// A sheet, which is plain if there is no link.
    #[wasm_bindgen(unchecked_return_type = "Picture")]
    pub fn picture(&self, link: Option<String>, width: Option<f64>, height: Option<f64>) -> Answer {
        let style = SheetStyle { link: link.as_deref(), width, height };
        to_js(&Picture::from(Sheet::new(self.results()?, style).scene))
    }

    /// The same as an SVG document.
    pub fn svg(
        &self,
        dark: bool,
        link: Option<String>,
        width: Option<f64>,
        height: Option<f64>,
    ) -> Answer<String> {
        Ok(Sheet::new(self.results()?, SheetStyle { link: link.as_deref(), width, height }).svg(theme(dark)))
    }
}
