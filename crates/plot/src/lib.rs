//! Steadyline's figures.
//!
//! A study or a stability map is laid out as a [`Scene`], a list of [`Mark`]s that can cross from a worker
//! to the page. [`paint`] draws marks through a plotters back end, so canvas and SVG share every line.
//! `figures` has the table that says how each figure is drawn.

#![forbid(unsafe_code)]

mod axis;
mod chart;
mod csv;
mod curve;
mod describe;
mod figures;
mod flow;
mod geometry;
mod ghost;
mod ink;
mod map;
mod mark;
mod paint;
mod report;
mod results;
mod scene;
mod sheet;
mod svg;
mod time_plot;
mod trace;
mod typeset;
mod view;

pub use csv::FigureCsv;
pub use describe::{Caption, caption};
pub use geometry::Area;
pub use ink::{Dash, Ink, Pen, Theme};
pub use map::MapView;
pub use mark::{Mark, SUBPIXELS, Shape, Spot, pack, respell, unpack};
pub use paint::{Surface, paint};
pub use report::{Readout, StudyReport};
pub use results::Results;
pub use scene::{Handle, Panel, ProcessorArea, RouteArea, Scene};
pub use sheet::{Sheet, SheetStyle};
pub use svg::inline as inline_svg;
pub use typeset::legend;
pub use view::StudyView;
