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
    /// The least that stays legible on paper.
    pub const TINY: Self = Self { size: 10.5, ..Self::SMALL };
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
        let ems = |c: char| match c {
            ' ' | '.' | ',' | ':' | '(' | ')' | '/' | '-' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' => 0.36,
            '₀'..='ₜ' | 'ᵢ' | 'ᵤ' | '⁰'..='⁻' | '¹' | '²' | '³' => 0.45,
            'm' | 'M' | 'W' | '%' | '@' | '…' | '—' | '←'..='↓' => 0.97,
            'w' | '=' | '+' | '#' | '&' | '<' | '>' | '~' | '^' | '×' | '−' | '±' | '≤' | '≥' => 0.82,
            '\u{2e80}'.. => 1.2,
            _ if c.is_uppercase() => 0.74,
            _ => 0.63,
        };
        text.chars().map(ems).sum::<f64>() * self.size * if self.bold { 1.1 } else { 1.0 }
    }

    /// The first of several wordings that fits into `room`.
    pub fn fitting<'a>(&self, wordings: &'a [String], room: f64) -> &'a str {
        wordings.iter().find(|text| self.width(text) <= room).map_or("", String::as_str)
    }

    /// As much of `text` as fits into `room`, with an ellipsis for the rest.
    pub fn shortened(&self, text: &str, room: f64) -> String {
        if self.width(text) <= room {
            return text.into();
        }
        let mut left = room - self.width("…");
        let fits = |c: &char| {
            left -= self.width(c.encode_utf8(&mut [0; 4]));
            left >= 0.0
        };
        let start: String = text.chars().take_while(fits).collect();
        if start.is_empty() { start } else { format!("{}…", start.trim_end()) }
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
    /// Its point is at the height of the text's middle.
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
