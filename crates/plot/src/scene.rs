//! A figure as a list of marks, with what a pointer can find in it.

use serde::Serialize;
use steadyline_scenario::Figure;

use crate::geometry::{Area, Point};
use crate::ink::{Ink, Pen};
use crate::mark::{Font, Mark, SUBPIXELS, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Grip {
    pub x: f64,
    pub y: f64,
}

/// A value that can be dragged up and down.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Handle {
    /// What to edit, such as `capacity2`.
    pub target: String,
    pub label: String,
    pub area: Area,
    /// The edge that follows the pointer.
    pub grip: Grip,
    pub value: f64,
    pub per_pixel: f64,
    /// Whether it is a value at t = 0, which the picture shows only then.
    pub initial: bool,
}

/// Processors are counted from 1.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct ProcessorArea {
    pub processor: usize,
    pub area: Area,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct RouteArea {
    pub from: usize,
    pub to: usize,
    pub share: f64,
    pub area: Area,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    pub marks: Vec<Mark>,
    /// Where data is drawn on axes.
    pub areas: Vec<Area>,
    /// Whether the vertical axis is logarithmic.
    pub logarithmic: bool,
    pub handles: Vec<Handle>,
    pub processors: Vec<ProcessorArea>,
    pub routes: Vec<RouteArea>,
}

/// A figure with its text summary.
pub struct Panel {
    pub figure: Figure,
    pub scene: Scene,
    pub summary: String,
}

fn fine(x: f64) -> i32 {
    (x * SUBPIXELS).round() as i32
}

impl Scene {
    pub(crate) fn new(width: f64, height: f64) -> Self {
        Self { width, height: height.ceil(), ..Self::default() }
    }

    fn mark(&mut self, shape: Shape, points: &[Point]) {
        debug_assert!(points.iter().all(|(x, y)| x.is_finite() && y.is_finite()));
        self.marks.push(Mark { shape, spots: points.iter().map(|(x, y)| (fine(*x), fine(*y))).collect() });
    }

    pub(crate) fn line(&mut self, points: &[Point], pen: Pen) {
        match points {
            [] => {}
            [only] => self.dot(*only, 0.6 * pen.width, pen.ink),
            _ => self.mark(Shape::Line(pen), points),
        }
    }

    pub(crate) fn polygon(&mut self, points: &[Point], ink: Ink) {
        self.mark(Shape::Polygon(ink), points);
    }

    pub(crate) fn rect(&mut self, Area { left, top, right, bottom }: Area, ink: Ink) {
        self.mark(Shape::Rect(ink), &[(left, top), (right, bottom)]);
    }

    pub(crate) fn outline(&mut self, Area { left, top, right, bottom }: Area, pen: Pen) {
        self.line(&[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], pen);
    }

    pub(crate) fn dot(&mut self, centre: Point, radius: f64, ink: Ink) {
        self.mark(Shape::Dot(ink, fine(radius) as u32), &[centre]);
    }

    /// `at` is at the height of the text's middle.
    pub(crate) fn text(&mut self, at: Point, text: &str, font: Font) {
        if !text.is_empty() {
            self.mark(Shape::Text(font, text.into()), &[at]);
        }
    }

    /// Fills `area` with a grid of colours; `colour` takes the column, and the row from the top.
    pub(crate) fn raster(
        &mut self,
        area: Area,
        columns: usize,
        rows: usize,
        colour: &dyn Fn(usize, usize) -> u32,
    ) {
        let colours = (0..columns * rows).map(|at| colour(at % columns, at / columns)).collect();
        self.mark(Shape::Raster(columns, colours), &[(area.left, area.top), (area.right, area.bottom)]);
    }

    /// Draws the marks of `other` with its top left corner at `(x, y)`.
    pub(crate) fn place(&mut self, other: Self, (x, y): Point) {
        for mut mark in other.marks {
            mark.spots.iter_mut().for_each(|spot| *spot = (spot.0 + fine(x), spot.1 + fine(y)));
            self.marks.push(mark);
        }
    }

    /// Grows by `other`, which goes at the bottom and against the right edge.
    pub(crate) fn append(&mut self, other: Self) {
        let corner = (self.width - other.width, self.height);
        self.height += other.height;
        self.place(other, corner);
    }
}
