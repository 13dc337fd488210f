//! Draws marks through a plotters back end.

use plotters::prelude::{Color, DrawingBackend, FontDesc, FontFamily, FontStyle, FontTransform};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::ink::Theme;
use crate::mark::{Anchor, Mark, SUBPIXELS, Shape, Spot};

/// A back end, with the few things that plotters has no word for. Coordinates are in [`SUBPIXELS`].
pub trait Surface {
    type Backend: DrawingBackend;

    fn backend(&mut self) -> &mut Self::Backend;

    /// For the lines that follow. An empty pattern means solid.
    fn dash(&mut self, pattern: &[f64]);

    /// Stretches `colours` (0xRRGGBB, row by row) between two corners.
    fn raster(&mut self, from: Spot, to: Spot, columns: usize, colours: &[u32]);
}

/// `None` if the back end fails.
pub fn paint<S: Surface>(marks: &[Mark], surface: &mut S, theme: Theme, family: &str) -> Option<()> {
    let mut dash = None;
    for Mark { shape, spots } in marks {
        let (first, last, path) = (*spots.first()?, *spots.last()?, spots.iter().copied());
        let drawn = match shape {
            Shape::Line(pen) => {
                if dash.replace(pen.dash) != Some(pen.dash) {
                    let lengths = pen.dash.pattern().iter().map(|length| f64::from(*length) * SUBPIXELS);
                    surface.dash(&lengths.collect::<Vec<_>>());
                }
                let width = (pen.width * SUBPIXELS).round() as u32;
                surface.backend().draw_path(path, &pen.ink.colour(theme).stroke_width(width))
            }
            Shape::Polygon(ink) => surface.backend().fill_polygon(path, &ink.colour(theme).filled()),
            Shape::Rect(ink) => surface.backend().draw_rect(first, last, &ink.colour(theme).filled(), true),
            Shape::Dot(ink, radius) => {
                surface.backend().draw_circle(first, *radius, &ink.colour(theme).filled(), true)
            }
            Shape::Text(font, text) => {
                let weight = if font.bold { FontStyle::Bold } else { FontStyle::Normal };
                let (across, turn) = match font.anchor {
                    Anchor::Start => (HPos::Left, FontTransform::None),
                    Anchor::Middle => (HPos::Center, FontTransform::None),
                    Anchor::End => (HPos::Right, FontTransform::None),
                    Anchor::Upright => (HPos::Center, FontTransform::Rotate270),
                };
                let face = FontDesc::new(FontFamily::Name(family), (font.size * SUBPIXELS).round(), weight);
                let style = face.transform(turn).color(&font.ink.colour(theme));
                surface.backend().draw_text(text, &style.pos(Pos::new(across, VPos::Center)), first)
            }
            Shape::Raster(columns, colours) => {
                surface.raster(first, last, *columns, colours);
                Ok(())
            }
        };
        drawn.ok()?;
    }
    Some(())
}
