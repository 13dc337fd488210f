//! What stays of a view while the reader drags. It holds values, not pixels, so it fits any later axes.

use serde::{Deserialize, Serialize};
use steadyline_study::envelope::Span;

use crate::geometry::Point;
use crate::ink::Pen;

#[derive(Default, Serialize, Deserialize)]
pub struct Ghost {
    pub curves: Vec<GhostCurve>,
    /// The flux and the queue that filled the moving line's height.
    pub line_scales: Option<[f64; 2]>,
}

#[derive(Serialize, Deserialize)]
pub struct GhostCurve {
    /// The index of its figure.
    pub figure: usize,
    pub pen: Pen,
    pub span: Span,
    /// Times and values.
    pub points: Vec<Point>,
}
