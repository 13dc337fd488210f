//! Points and rectangles, in pixels from the top left.

use serde::Serialize;

pub type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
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

    pub fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self::new(x - 0.5 * width, y - 0.5 * height, x + 0.5 * width, y + 0.5 * height)
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(&self) -> Point {
        (0.5 * (self.left + self.right), 0.5 * (self.top + self.bottom))
    }

    /// The size of what lies in both.
    pub fn shared(&self, other: &Self) -> f64 {
        let across = self.right.min(other.right) - self.left.max(other.left);
        across.max(0.0) * (self.bottom.min(other.bottom) - self.top.max(other.top)).max(0.0)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}

/// The point that lies `share` of a path's length along it.
pub fn along(path: &[Point], share: f64) -> Point {
    let length = |pair: &[Point]| ((pair[1].0 - pair[0].0).powi(2) + (pair[1].1 - pair[0].1).powi(2)).sqrt();
    let mut left = share * path.windows(2).map(length).sum::<f64>();
    for pair in path.windows(2) {
        if left < length(pair) {
            let part = left / length(pair);
            return (pair[0].0 + part * (pair[1].0 - pair[0].0), pair[0].1 + part * (pair[1].1 - pair[0].1));
        }
        left -= length(pair);
    }
    path[path.len() - 1]
}

pub fn sort_by_x(points: &mut [Point]) {
    points.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
}

/// Stretches, each from and to some place, in order and joined where they are at most `gap` apart.
pub fn joined(mut stretches: Vec<Point>, gap: f64) -> Vec<Point> {
    sort_by_x(&mut stretches);
    stretches.dedup_by(|next, kept| {
        let joins = next.0 <= kept.1 + gap;
        kept.1 = if joins { kept.1.max(next.1) } else { kept.1 };
        joins
    });
    stretches
}
