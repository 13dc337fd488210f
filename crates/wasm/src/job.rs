//! Long work that JavaScript advances in slices, and the questions it answers.

use js_sys::Int32Array;
use serde::Serialize;
use steadyline::app::{Csv, Figure, GainSearch, Task};
use steadyline::{SafeGain, StabilityMap};
use steadyline_plot::{Area, MapFigure, Panel, Scene, Sheet, Study, StudyFigures};
use wasm_bindgen::prelude::*;

use crate::simulation::{Simulation, Sink};
use crate::{canvas, parse, thrown, to_js};

type Answer<T = JsValue> = Result<T, JsValue>;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

enum Subject {
    Study(Box<Study>),
    Map(Box<StabilityMap>),
    Gain(Box<GainSearch>),
    Sheet(Box<Sheet>),
    Csv(Box<Csv>),
    Simulation(Box<Simulation>),
}

#[derive(Serialize)]
struct Picture {
    width: f64,
    height: f64,
    areas: Vec<Area>,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    marks: Int32Array,
}

impl From<Scene> for Picture {
    fn from(Scene { width, height, areas, marks }: Scene) -> Self {
        Self { width, height, areas, marks: marks[..].into() }
    }
}

fn panel(Panel { figure, scene, summary }: Panel) -> (&'static str, Picture, String) {
    (figure.name(), scene.into(), summary)
}

fn wrong<T>() -> Answer<T> {
    Err(JsError::new("This job cannot answer that.").into())
}

#[wasm_bindgen]
pub struct Job(Subject);

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(constructor)]
    pub fn new(kind: &str, text: &str, sink: Sink) -> Answer<Self> {
        let scenario = &parse(text)?;
        Ok(Self(match kind {
            "study" => Subject::Study(Study::new(scenario).into()),
            "map" => Subject::Map(StabilityMap::new(scenario).map_err(thrown)?.into()),
            "gain" => Subject::Gain(GainSearch::new(scenario).into()),
            "sheet" => Subject::Sheet(Sheet::new(scenario).map_err(thrown)?.into()),
            "csv" => Subject::Csv(Csv::new(scenario).into()),
            "simulation" => Subject::Simulation(Simulation::new(scenario, sink).into()),
            _ => return wrong(),
        }))
    }

    /// Works for about this long. Returns the share done.
    pub fn advance(&mut self, milliseconds: f64) -> Answer<f64> {
        let (task, rounds): (&mut dyn Task, _) = match &mut self.0 {
            Subject::Study(task) => (&mut **task, 4),
            Subject::Map(task) => (&mut **task, 4),
            Subject::Gain(task) => (&mut **task, 4),
            Subject::Sheet(task) => (&mut **task, 4),
            Subject::Csv(task) => (&mut **task, 1),
            Subject::Simulation(task) => (&mut **task, 4),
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

    /// A study's report and panels.
    pub fn panels(&self, text: &str, width: f64) -> Answer {
        let (Subject::Study(study), scenario) = (&self.0, &parse(text)?) else { return wrong() };
        let look = StudyFigures::new(study, scenario, width);
        to_js(&(look.report(), look.panels().into_iter().map(panel).collect::<Vec<_>>()))
    }

    /// A map's panel, as far as it is computed.
    pub fn map_panel(&self, text: &str, width: f64) -> Answer {
        let (Subject::Map(map), scenario) = (&self.0, &parse(text)?) else { return wrong() };
        to_js(&panel(MapFigure { map, scenario }.panel(width)))
    }

    /// The values at a time, and the moving line if it is shown.
    pub fn cursor(&self, text: &str, width: f64, t: f64) -> Answer {
        let (Subject::Study(study), scenario) = (&self.0, parse(text)?) else { return wrong() };
        let look = StudyFigures::new(study, &scenario, width);
        let line = scenario.view().figures.contains(&Figure::Line).then(|| Picture::from(look.line_at(t)));
        to_js(&(look.cursor(t), line))
    }

    /// A figure's data tables.
    pub fn data(&self, text: &str, figure: &str) -> Answer {
        let scenario = &parse(text)?;
        match (&self.0, Figure::find(figure)) {
            (Subject::Study(study), Some(figure)) => {
                to_js(&StudyFigures::new(study, scenario, 0.0).data(figure))
            }
            (Subject::Map(map), _) => to_js(&MapFigure { map, scenario }.tables()),
            _ => wrong(),
        }
    }

    /// A map cell in words, and its link if it is valid.
    pub fn cell(&self, text: &str, i: usize, j: usize) -> Answer {
        let (Subject::Map(map), scenario) = (&self.0, &parse(text)?) else { return wrong() };
        if i.max(j) >= map.x().len() {
            return wrong();
        }
        let link = map.point_in(scenario, i, j).ok().map(|point| point.to_string());
        to_js(&(MapFigure { map, scenario }.describe(i, j), link))
    }

    /// A map's axes, and each law's cells row by row.
    pub fn grid(&self) -> Answer {
        let Subject::Map(map) = &self.0 else { return wrong() };
        let size = map.x().len();
        let law = |law: usize| {
            let rows: Vec<Vec<_>> =
                (0..size).map(|j| (0..size).map(|i| map.cell(law, i, j)).collect()).collect();
            (map.plan(law).law.name(), rows)
        };
        let [x, y] = map.targets().map(|target| target.name());
        to_js(&((x, map.x()), (y, map.y()), (0..map.laws()).map(law).collect::<Vec<_>>()))
    }

    /// The largest safe gain: none, a number or infinity.
    pub fn gain(&self) -> Answer<Option<f64>> {
        let Subject::Gain(search) = &self.0 else { return wrong() };
        Ok(match search.result() {
            SafeGain::None => None,
            SafeGain::Largest(gain) => Some(gain),
            SafeGain::Unlimited => Some(f64::INFINITY),
        })
    }

    /// The CSV that was written since the last call.
    pub fn text(&mut self) -> Answer<String> {
        if let Subject::Csv(csv) = &mut self.0 { Ok(std::mem::take(&mut csv.text)) } else { wrong() }
    }

    pub fn picture(&self, link: &str) -> Answer {
        if let Subject::Sheet(sheet) = &self.0 { to_js(&Picture::from(sheet.scene(link))) } else { wrong() }
    }

    pub fn svg(&self, link: &str, dark: bool) -> Answer<String> {
        let Subject::Sheet(sheet) = &self.0 else { return wrong() };
        sheet.svg(link, canvas::theme(dark)).map_or_else(wrong, Ok)
    }
}
