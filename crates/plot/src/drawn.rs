//! Finished pictures in the form in which they cross to the page.

use serde::Serialize;
use steadyline_scenario::Figure;

use crate::geometry::Area;
use crate::legend;
use crate::mark::pack;
use crate::report::{Readout, StudyReport};
use crate::scene::{Handle, Panel, ProcessorArea, RouteArea, Scene};
use crate::svg;
use crate::view::StudyView;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Picture {
    width: f64,
    height: f64,
    areas: Vec<Area>,
    handles: Vec<Handle>,
    processors: Vec<ProcessorArea>,
    routes: Vec<RouteArea>,
    /// For `paint`.
    #[serde(with = "serde_bytes")]
    #[cfg_attr(feature = "typescript", tsify(type = "Uint8Array"))]
    marks: Vec<u8>,
}

impl From<Scene> for Picture {
    fn from(Scene { width, height, areas, handles, processors, routes, marks, .. }: Scene) -> Self {
        Self { width, height, areas, handles, processors, routes, marks: pack(&marks) }
    }
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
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
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct DrawnStudy {
    report: StudyReport,
    panels: Vec<Drawn>,
}

/// What changes with the time of the cursor.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Frame {
    cursor: Readout,
    /// The moving line, if it is shown.
    line: Option<Picture>,
}

/// A figure as SVG in light colours, for use inside HTML.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Still {
    figure: &'static str,
    title: String,
    summary: String,
    width: f64,
    height: f64,
    svg: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Stills {
    report: StudyReport,
    legend: Still,
    panels: Vec<Still>,
    /// The CSS rules that give these pictures their dark colours, each many times over.
    dark: Vec<String>,
}

impl StudyView<'_> {
    pub fn draw(&self) -> DrawnStudy {
        DrawnStudy { report: self.report(), panels: self.panels().into_iter().map(Drawn::from).collect() }
    }

    pub fn frame(&self, t: f64) -> Frame {
        Frame { cursor: self.readout(t), line: self.shows(Figure::Line).then(|| self.line_at(t).into()) }
    }

    /// The pictures of [`draw`](Self::draw), for a page to show before any script has run.
    pub fn stills(&self) -> Stills {
        let mut dark = vec![];
        let mut still = |figure, title, summary, scene: Scene| {
            dark.extend(svg::dark_rules(&scene));
            Still {
                figure,
                title,
                summary,
                width: scene.width,
                height: scene.height,
                svg: svg::inline(&scene),
            }
        };
        let labels: Vec<String> = self.legend().into_iter().map(|entry| entry.label).collect();
        let legend = still("legend", String::new(), labels.join("; "), legend::draw(self));
        let of_panel =
            |Panel { figure, scene, summary }| still(figure.name(), figure.heading(), summary, scene);
        let panels = self.panels().into_iter().map(of_panel).collect();
        Stills { report: self.report(), legend, panels, dark }
    }
}
