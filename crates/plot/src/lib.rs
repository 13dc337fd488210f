//! Steadyline's figures.
//!
//! A [`Study`] or a stability map is laid out as a [`Scene`], a flat list of marks that can cross from a
//! worker to the page. [`paint`] draws a scene through a plotters back end, so canvas and SVG share every line.

#![forbid(unsafe_code)]

mod axis;
mod chart;
mod describe;
mod envelope;
mod figures;
mod flow;
mod ink;
mod paint;
mod report;
mod scene;
mod sheet;
mod study;
mod svg;
mod trace;

pub use describe::{Caption, caption, respell};
pub use figures::map::MapFigure;
pub use figures::{Panel, StudyFigures};
pub use ink::Theme;
pub use paint::{Surface, paint};
pub use report::{Cursor, Report};
pub use scene::{Area, SUBPIXELS, Scene};
pub use sheet::Sheet;
pub use study::Study;
