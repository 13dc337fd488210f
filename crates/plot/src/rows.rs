//! Places a legend's entries side by side, and starts a new row where one would not fit.

use crate::geometry::Point;

pub(crate) struct Rows {
    width: f64,
    x: f64,
    /// The middle of the current row.
    pub y: f64,
    /// The height of the current row's tallest entry.
    tallest: f64,
}

impl Rows {
    pub fn new(width: f64, y: f64) -> Self {
        Self { width, x: 0.0, y, tallest: 0.0 }
    }

    /// The left middle of the next entry.
    pub fn place(&mut self, length: f64, height: f64) -> Point {
        if self.x > 0.0 && self.x + length > self.width {
            *self = Self::new(self.width, self.y + self.tallest);
        }
        let left = self.x;
        self.x += length;
        self.tallest = self.tallest.max(height);
        (left, self.y)
    }
}

#[cfg(test)]
mod tests {
    use super::Rows;

    #[test]
    fn a_row_ends_at_the_width_and_clears_its_tallest_entry() {
        let mut rows = Rows::new(100.0, 5.0);
        let places = [(150.0, 10.0), (60.0, 30.0), (40.0, 10.0), (1.0, 10.0)].map(|(l, h)| rows.place(l, h));
        assert_eq!(places, [(0.0, 5.0), (0.0, 15.0), (60.0, 15.0), (0.0, 45.0)]);
    }
}
