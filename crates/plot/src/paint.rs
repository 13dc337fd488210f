//! Draws a scene's marks through a plotters back end.

use plotters::prelude::{Color, DrawingBackend, FontDesc, FontFamily, FontStyle, FontTransform};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::ink::{DASHES, Ink, Theme};
use crate::scene::{Anchor, SUBPIXELS, kind};

/// A back end, with the few things that plotters has no word for. Coordinates are in [`SUBPIXELS`].
pub trait Surface {
    type Backend: DrawingBackend;
    /// The factor that makes the back end's font size a size in pixels.
    const FONT_SCALE: f64;

    fn backend(&mut self) -> &mut Self::Backend;

    /// Called once before each line. An empty pattern means solid.
    fn dash(&mut self, pattern: &[f64]);

    /// Stretches `colours` (0xRRGGBB, row by row) between two corners.
    fn raster(&mut self, from: (i32, i32), to: (i32, i32), columns: usize, colours: &[i32]) -> Option<()>;

    /// The text to draw for `text`, in which `V_up` stands for V with a subscript.
    fn spell(text: String) -> String;
}

/// `None` if the back end fails, or if `marks` are not a scene's.
pub fn paint<S: Surface>(mut marks: &[i32], surface: &mut S, theme: Theme, family: &str) -> Option<()> {
    let mut shift = (0, 0);
    while let [kind, count, rest @ ..] = marks {
        let words;
        (words, marks) = rest.split_at_checked(*count as usize)?;
        let colour = |ink: &i32| Ink(*ink).colour(theme);
        let at = move |x: &i32, y: &i32| (x + shift.0, y + shift.1);
        let points = |words: &[i32]| words.as_chunks().0.iter().map(|[x, y]| at(x, y)).collect::<Vec<_>>();
        match (*kind, words) {
            (kind::LINE, [ink, width, dash, path @ ..]) => {
                let pattern = DASHES.get(*dash as usize)?.iter().map(|length| f64::from(*length) * SUBPIXELS);
                surface.dash(&pattern.collect::<Vec<_>>());
                surface.backend().draw_path(points(path), &colour(ink).stroke_width(*width as u32)).ok()?;
            }
            (kind::FILL, [ink, path @ ..]) => {
                surface.backend().fill_polygon(points(path), &colour(ink).filled()).ok()?
            }
            (kind::DOT, [ink, radius, x, y]) => {
                surface.backend().draw_circle(at(x, y), *radius as u32, &colour(ink).filled(), true).ok()?;
            }
            (kind::TEXT, [ink, size, anchor, bold, x, y, characters @ ..]) => {
                let weight = if *bold == 1 { FontStyle::Bold } else { FontStyle::Normal };
                let mut font =
                    FontDesc::new(FontFamily::Name(family), f64::from(*size) * S::FONT_SCALE, weight);
                if *anchor == Anchor::Upright as i32 {
                    font = font.transform(FontTransform::Rotate270);
                }
                let across = *[HPos::Left, HPos::Center, HPos::Right, HPos::Center].get(*anchor as usize)?;
                let style = font.color(&colour(ink)).pos(Pos::new(across, VPos::Center));
                let text = S::spell(characters.iter().filter_map(|c| char::from_u32(*c as u32)).collect());
                surface.backend().draw_text(&text, &style, at(x, y)).ok()?;
            }
            (kind::RASTER, [left, top, right, bottom, columns, colours @ ..]) => {
                surface.raster(at(left, top), at(right, bottom), *columns as usize, colours)?;
            }
            (kind::SHIFT, [x, y]) => shift = at(x, y),
            _ => return None,
        }
    }
    Some(())
}
