//! Steadyline's figures.
//!
//! A study or a stability map is laid out as a [`Scene`], a list of [`Mark`]s that can cross from a worker
//! to the page. [`paint`] draws marks through a plotters back end, so canvas and SVG share every line.
//! `figures` says how each figure is drawn.

#![forbid(unsafe_code)]

mod axis;
mod bands;
mod breakdowns;
mod chart;
mod curve;
mod describe;
mod drawn;
mod figures;
mod geometry;
mod ghost;
mod ink;
mod legend;
mod map;
mod mark;
mod names;
mod paint;
mod report;
mod round;
mod rows;
mod scene;
mod sheet;
mod subject;
mod svg;
mod time_axis;
mod time_plot;
mod trace;
mod typeset;
mod typography;
mod view;

pub use describe::{Caption, caption};
pub use drawn::{Drawn, DrawnStudy, Frame, Picture, Stills};
pub use geometry::Area;
pub use ink::{Dash, Ink, Pen, Theme};
pub use map::{CellReport, MapView};
pub use mark::{Anchor, Mark, SUBPIXELS, Shape, Spot, pack, unpack};
pub use paint::{Surface, paint};
pub use report::{Readout, StudyReport};
pub use round::{RoundFrame, RoundView};
pub use scene::{Handle, Panel, ProcessorArea, RouteArea, Scene};
pub use sheet::{Computed, Sheet, SheetStyle};
pub use typography::{Piece, PieceKind, pieces};
pub use view::StudyView;
