//! Paints scenes on a canvas.

use plotters_canvas::CanvasBackend;
use steadyline_plot::{Piece, SUBPIXELS, Spot, Surface, Theme, unpack};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

use crate::convert::{Answer, each_typed};

#[wasm_bindgen]
extern "C" {
    /// What the page does itself, because the back end has no fast way.
    pub type Painter;
    #[wasm_bindgen(method)]
    fn dash(this: &Painter, pattern: &[f64]);
    #[wasm_bindgen(method)]
    fn raster(this: &Painter, left: i32, top: i32, right: i32, bottom: i32, columns: usize, colours: &[u32]);
}

struct Canvas<'a> {
    backend: CanvasBackend,
    painter: &'a Painter,
}

impl Surface for Canvas<'_> {
    type Backend = CanvasBackend;

    fn backend(&mut self) -> &mut CanvasBackend {
        &mut self.backend
    }

    fn dash(&mut self, pattern: &[f64]) {
        self.painter.dash(pattern);
    }

    fn raster(&mut self, from: Spot, to: Spot, columns: usize, colours: &[u32]) {
        self.painter.raster(from.0, from.1, to.0, to.1, columns, colours);
    }
}

/// Text in the stretches that decide where a line may break, and what is a subscript.
#[wasm_bindgen]
pub fn pieces(text: &str) -> Answer<Vec<Ts<Piece>>> {
    each_typed(&steadyline_plot::pieces(text))
}

/// Paints with `scale` canvas pixels to one of the scene. Returns whether the canvas let it.
#[wasm_bindgen]
pub fn paint(
    context: &CanvasRenderingContext2d,
    painter: &Painter,
    marks: &[u8],
    scale: f64,
    dark: bool,
    family: &str,
) -> Answer<bool> {
    context.set_transform(scale / SUBPIXELS, 0.0, 0.0, scale / SUBPIXELS, 0.0, 0.0)?;
    let theme = if dark { Theme::Dark } else { Theme::Light };
    let painted = context.canvas().and_then(CanvasBackend::with_canvas_object).and_then(|backend| {
        steadyline_plot::paint(&unpack(marks)?, &mut Canvas { backend, painter }, theme, family)
    });
    Ok(painted.is_some())
}
