//! A figure as a flat list of marks, in pixels from the top left.

use serde::Serialize;

use crate::ink::{Ink, Pen};

/// plotters takes whole coordinates, so marks are stored and drawn this many times larger.
pub const SUBPIXELS: f64 = 8.0;

pub type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    pub fn new(left: f64, top: f64, right: f64, bottom: f64) -> Self {
        Self { left, top, right, bottom }
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}

/// Which part of a text is at its point. `Upright` text is centred and reads upwards.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
    Upright,
}

#[derive(Clone, Copy)]
pub(crate) struct Font {
    pub size: f64,
    pub ink: Ink,
    pub anchor: Anchor,
    pub bold: bool,
}

impl Font {
    pub const SMALL: Self = Self { size: 12.0, ink: Ink::MUTED, anchor: Anchor::Start, bold: false };
    pub const PLAIN: Self = Self { size: 13.0, ink: Ink::TEXT, ..Self::SMALL };
    pub const BOLD: Self = Self { bold: true, ..Self::PLAIN };

    pub const fn at(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub const fn inked(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    /// A generous estimate: workers and Node cannot measure text.
    pub fn width(&self, text: &str) -> f64 {
        let ems: f64 = text.chars().map(|c| if " .,:()il_/".contains(c) { 0.34 } else { 0.63 }).sum();
        ems * self.size * if self.bold { 1.1 } else { 1.0 }
    }
}

/// The kinds of mark. Each is stored as its kind, the number of words that follow, and those words.
pub(crate) mod kind {
    /// ink, width, dash, points
    pub const LINE: i32 = 0;
    /// ink, points
    pub const FILL: i32 = 1;
    /// ink, radius, centre
    pub const DOT: i32 = 2;
    /// ink, size, anchor, bold, point, characters
    pub const TEXT: i32 = 3;
    /// two corners, columns, colours row by row
    pub const RASTER: i32 = 4;
    /// how far to move all later marks, right and down
    pub const SHIFT: i32 = 5;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    /// Where the data is drawn: what a pointer can point at.
    pub areas: Vec<Area>,
    pub marks: Vec<i32>,
}

fn fine(x: f64) -> i32 {
    (x * SUBPIXELS).round() as i32
}

impl Scene {
    pub(crate) fn new(width: f64, height: f64) -> Self {
        Self { width, height: height.ceil(), ..Self::default() }
    }

    fn mark(&mut self, kind: i32, head: &[i32], points: &[Point], tail: &[i32]) {
        debug_assert!(points.iter().all(|(x, y)| x.is_finite() && y.is_finite()));
        self.marks.extend_from_slice(&[kind, (head.len() + 2 * points.len() + tail.len()) as i32]);
        self.marks.extend_from_slice(head);
        for (x, y) in points {
            self.marks.extend_from_slice(&[fine(*x), fine(*y)]);
        }
        self.marks.extend_from_slice(tail);
    }

    pub(crate) fn line(&mut self, points: &[Point], pen: Pen) {
        match points {
            [] => {}
            [only] => self.dot(*only, 0.6 * pen.width, pen.ink),
            _ => self.mark(kind::LINE, &[pen.ink.0, fine(pen.width), pen.dash as i32], points, &[]),
        }
    }

    pub(crate) fn fill(&mut self, points: &[Point], ink: Ink) {
        self.mark(kind::FILL, &[ink.0], points, &[]);
    }

    pub(crate) fn rect(&mut self, Area { left, top, right, bottom }: Area, ink: Ink) {
        self.fill(&[(left, top), (right, top), (right, bottom), (left, bottom)], ink);
    }

    pub(crate) fn outline(&mut self, Area { left, top, right, bottom }: Area, pen: Pen) {
        self.line(&[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], pen);
    }

    pub(crate) fn dot(&mut self, centre: Point, radius: f64, ink: Ink) {
        self.mark(kind::DOT, &[ink.0, fine(radius)], &[centre], &[]);
    }

    /// `at` is at the height of the text's middle.
    pub(crate) fn text(&mut self, at: Point, text: &str, font: Font) {
        let characters: Vec<i32> = text.chars().map(|c| c as i32).collect();
        self.mark(
            kind::TEXT,
            &[font.ink.0, fine(font.size), font.anchor as i32, font.bold.into()],
            &[at],
            &characters,
        );
    }

    /// Fills `area` with a grid of colours; `colour` takes the column, and the row from the top.
    pub(crate) fn raster(
        &mut self,
        area: Area,
        columns: usize,
        rows: usize,
        colour: &dyn Fn(usize, usize) -> u32,
    ) {
        let mut words = vec![columns as i32];
        words.extend((0..columns * rows).map(|at| colour(at % columns, at / columns) as i32));
        self.mark(kind::RASTER, &[], &[(area.left, area.top), (area.right, area.bottom)], &words);
    }

    /// Draws `other` with its top left corner at `(x, y)`.
    pub(crate) fn place(&mut self, other: &Self, (x, y): Point) {
        self.mark(kind::SHIFT, &[], &[(x, y)], &[]);
        self.marks.extend_from_slice(&other.marks);
        self.mark(kind::SHIFT, &[], &[(-x, -y)], &[]);
    }

    /// Grows by `other`, which goes at the bottom.
    pub(crate) fn append(&mut self, other: &Self) {
        self.place(other, (0.0, self.height));
        self.height += other.height;
    }
}
