//! What a picture is made of.

use serde::{Deserialize, Serialize};

use crate::ink::{Ink, Pen};

/// plotters takes whole coordinates, so marks are stored and drawn this many times larger.
pub const SUBPIXELS: f64 = 8.0;

/// A point in [`SUBPIXELS`].
pub type Spot = (i32, i32);

/// Which part of a text is at its point. `Upright` text is centred and reads upwards.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Anchor {
    Start,
    Middle,
    End,
    Upright,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Font {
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
        let ems: f64 = text
            .chars()
            .map(|c| {
                if matches!(
                    c,
                    ' ' | '.' | ',' | ':' | '(' | ')' | '/' | '_' | 'f' | 'i' | 'j' | 'l' | 'r' | 't'
                ) {
                    0.36
                } else {
                    0.63
                }
            })
            .sum();
        ems * self.size * if self.bold { 1.1 } else { 1.0 }
    }

    /// The first of several wordings that fits into `room`.
    pub fn fitting<'a>(&self, wordings: &'a [String], room: f64) -> &'a str {
        wordings.iter().find(|text| self.width(text) <= room).map_or("", String::as_str)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Line(Pen),
    Polygon(Ink),
    /// Between two corners.
    Rect(Ink),
    /// With its radius in [`SUBPIXELS`].
    Dot(Ink, u32),
    /// Its point is at the height of the text's middle. `V_up` stands for V with a subscript.
    Text(Font, String),
    /// Between two corners: the number of columns, and 0xRRGGBB row by row.
    Raster(usize, Vec<u32>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub shape: Shape,
    pub spots: Vec<Spot>,
}

/// Marks as bytes, which cross from a worker in one piece.
pub fn pack(marks: &[Mark]) -> Vec<u8> {
    postcard::to_allocvec(marks).unwrap_or_default()
}

pub fn unpack(bytes: &[u8]) -> Option<Vec<Mark>> {
    postcard::from_bytes(bytes).ok()
}

/// `text` with what `spell` makes of the subscript in place of each `_up` and `_min` that follows a V.
pub fn respell(text: &str, spell: &dyn Fn(&str) -> String) -> String {
    let mut parts = text.split('_');
    let mut spelled = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let subscript = ["up", "min"].into_iter().find_map(|name| Some((name, part.strip_prefix(name)?)));
        let (start, rest) = match subscript {
            Some((name, rest)) if spelled.ends_with('V') => (spell(name), rest),
            _ => ("_".into(), part),
        };
        spelled += &start;
        spelled += rest;
    }
    spelled
}
