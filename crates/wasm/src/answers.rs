//! What jobs answer. The build turns these into TypeScript types.

use js_sys::Uint8Array;
use serde::Serialize;
use steadyline_analysis::MapCell;
use steadyline_model::laws::describe;
use steadyline_plot::{
    Area, Handle, Panel, ProcessorArea, Readout, RouteArea, Scene, StudyReport, Theme, inline_svg, pack,
};
use steadyline_scenario::ScenarioMap;

#[derive(Serialize)]
pub struct Picture {
    width: f64,
    height: f64,
    areas: Vec<Area>,
    handles: Vec<Handle>,
    processors: Vec<ProcessorArea>,
    routes: Vec<RouteArea>,
    /// For `paint`.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    marks: Uint8Array,
}

impl From<Scene> for Picture {
    fn from(Scene { width, height, areas, handles, processors, routes, marks, .. }: Scene) -> Self {
        Self { width, height, areas, handles, processors, routes, marks: pack(&marks)[..].into() }
    }
}

#[derive(Serialize)]
pub struct Drawn {
    figure: &'static str,
    picture: Picture,
    summary: String,
}

impl From<Panel> for Drawn {
    fn from(Panel { figure, scene, summary }: Panel) -> Self {
        Self { figure: figure.name(), picture: scene.into(), summary }
    }
}

#[derive(Serialize)]
pub struct DrawnStudy<'a> {
    pub report: StudyReport<'a>,
    pub panels: Vec<Drawn>,
}

#[derive(Serialize)]
pub struct Frame {
    pub cursor: Readout,
    /// The moving line, if it is shown.
    pub line: Option<Picture>,
}

/// A figure as SVG, for use inside HTML.
#[derive(Serialize)]
pub struct Still {
    figure: &'static str,
    title: &'static str,
    summary: String,
    width: f64,
    height: f64,
    svg: String,
}

impl Still {
    pub fn of_legend(scene: &Scene, theme: Theme) -> Self {
        let (width, height, svg) = (scene.width, scene.height, inline_svg(scene, theme));
        Self { figure: "legend", title: "Legend", summary: String::new(), width, height, svg }
    }

    pub fn new(Panel { figure, scene, summary }: Panel, theme: Theme) -> Self {
        Self { figure: figure.name(), title: figure.title(), summary, ..Self::of_legend(&scene, theme) }
    }
}

#[derive(Serialize)]
pub struct Stills<'a> {
    pub report: StudyReport<'a>,
    pub legend: Still,
    pub panels: Vec<Still>,
}

#[derive(Serialize)]
pub struct CellReport {
    pub description: String,
    /// There is none if the cell is invalid.
    pub link: Option<String>,
}

#[derive(Serialize)]
struct GridAxis<'a> {
    key: String,
    values: &'a [f64],
}

#[derive(Serialize)]
struct GridLaw {
    law: &'static str,
    /// Row by row.
    cells: Vec<Vec<Option<MapCell>>>,
}

#[derive(Serialize)]
pub struct MapGrid<'a> {
    x: GridAxis<'a>,
    y: GridAxis<'a>,
    laws: Vec<GridLaw>,
}

impl<'a> From<&'a ScenarioMap> for MapGrid<'a> {
    fn from(map: &'a ScenarioMap) -> Self {
        let (size, [x, y]) = (map.grid.size(), map.axes.targets.map(|target| target.name()));
        let law = |law: usize| GridLaw {
            law: describe(map.axes.case(law).plan.law).name,
            cells: (0..size).map(|j| (0..size).map(|i| map.grid.cell(law, i, j)).collect()).collect(),
        };
        Self {
            x: GridAxis { key: x, values: &map.axes.x },
            y: GridAxis { key: y, values: &map.axes.y },
            laws: (0..map.grid.laws()).map(law).collect(),
        }
    }
}
