//! A pair of axes on a scene: the grid, the labels, curves and notes.

use crate::axis::{Axis, Tick};
use crate::geometry::{Area, Point};
use crate::ink::{Ink, Pen};
use crate::mark::{Anchor, Font};
use crate::scene::Scene;
use crate::trace::pieces;
use crate::typeset::lines;

/// Room for tick labels. Every figure on the time axis has the same, so that they line up.
pub const LEFT: f64 = 56.0;
pub const RIGHT: f64 = 14.0;

pub struct Chart {
    pub area: Area,
    pub x: Axis,
    pub y: Axis,
    /// What a new note has to avoid.
    notes: Vec<Area>,
    curves: Vec<Vec<Point>>,
}

/// Draws a tick's text, with its exponent raised.
fn tick_label(scene: &mut Scene, (x, y): Point, tick: &Tick, anchor: Anchor) {
    let Some(exponent) = tick.exponent else { return scene.text((x, y), &tick.text, Font::SMALL.at(anchor)) };
    let (raised, text) =
        (Font { size: 9.5, ..Font::SMALL }, steadyline_catalogue::text::rounded(exponent.into(), 3));
    let joint = match anchor {
        Anchor::End => x - raised.width(&text),
        Anchor::Start => x + Font::SMALL.width(&tick.text),
        _ => x + 0.5 * (Font::SMALL.width(&tick.text) - raised.width(&text)),
    };
    scene.text((joint, y), &tick.text, Font::SMALL.at(Anchor::End));
    scene.text((joint + 0.5, y - 5.0), &text, raised);
}

fn factor_label(scene: &mut Scene, at: Point, axis: &Axis, anchor: Anchor) {
    if let Some(exponent) = axis.factor() {
        tick_label(scene, at, &Tick { share: 0.0, text: "×10".into(), exponent: Some(exponent) }, anchor);
    }
}

impl Chart {
    pub fn new(scene: &mut Scene, area: Area, x: Axis, y: Axis) -> Self {
        scene.areas.push(area);
        scene.logarithmic = y.is_log();
        Self { area, x, y, notes: vec![], curves: vec![] }
    }

    pub fn px(&self, x: f64) -> f64 {
        self.area.left + self.x.share(x) * self.area.width()
    }

    pub fn py(&self, y: f64) -> f64 {
        self.area.bottom - self.y.share(y).clamp(-1e6, 1e6) * self.area.height()
    }

    /// Pairs of values as points. One that is NaN stays so.
    pub fn pixels(&self, values: &[Point]) -> Vec<Point> {
        values.iter().map(|(x, y)| (self.px(*x), self.py(*y))).collect()
    }

    pub fn y_ticks(&self, scene: &mut Scene, grid: bool) {
        let Area { left, top, right, bottom } = self.area;
        let ticks = self.y.ticks(self.area.height() / 24.0);
        let y = |tick: &Tick| bottom - tick.share * self.area.height();
        let (end, ink) = if grid { (right, Ink::GRID) } else { (left, Ink::MUTED) };
        ticks
            .iter()
            .for_each(|tick| scene.line(&[(left - 3.0, y(tick)), (end, y(tick))], Pen::solid(ink, 1.0)));
        ticks.iter().for_each(|tick| tick_label(scene, (left - 6.0, y(tick)), tick, Anchor::End));
        factor_label(scene, (left + 4.0, top + 7.0), &self.y, Anchor::Start);
    }

    /// Ticks at the height `base`, with a `title` below them unless it is empty.
    pub fn x_ticks(&self, scene: &mut Scene, base: f64, title: &str) {
        let Area { left, right, .. } = self.area;
        let mut ticks = self.x.ticks(self.area.width() / 56.0);
        let widest = ticks.iter().map(|tick| Font::SMALL.width(&tick.text)).fold(0.0, f64::max);
        if widest > 40.0 {
            ticks = self.x.ticks(self.area.width() / (widest + 20.0));
        }
        let x = |tick: &Tick| left + tick.share * self.area.width();
        let pen = Pen::solid(Ink::MUTED, 1.0);
        scene.line(&[(left, base), (right, base)], pen);
        ticks.iter().for_each(|tick| scene.line(&[(x(tick), base), (x(tick), base + 4.0)], pen));
        for tick in &ticks {
            let inside = x(tick).min(scene.width - 0.5 * Font::SMALL.width(&tick.text));
            tick_label(scene, (inside, base + 14.0), tick, Anchor::Middle);
        }
        if !title.is_empty() {
            let room = self.area.width() + if self.x.factor().is_some() { -80.0 } else { 2.0 * RIGHT };
            let title = Font::PLAIN.shortened(title, room);
            scene.text((0.5 * (left + right), base + 31.0), &title, Font::PLAIN.at(Anchor::Middle));
            factor_label(scene, (right, base + 31.0), &self.x, Anchor::End);
        }
    }

    /// A path of points in pixels.
    pub fn curve(&mut self, scene: &mut Scene, points: &[Point], pen: Pen) {
        for piece in pieces(points, &self.area) {
            scene.line(&piece, pen);
            self.curves.push(piece);
        }
    }

    /// Fills between a path and the bottom of `within`.
    pub fn shade(&self, scene: &mut Scene, points: &[Point], within: &Area, ink: Ink) {
        for mut piece in pieces(points, within) {
            let base = within.bottom;
            piece.extend([(piece[piece.len() - 1].0, base), (piece[0].0, base)]);
            scene.polygon(&piece, ink);
        }
    }

    pub fn level(&mut self, scene: &mut Scene, y: f64, pen: Pen) {
        self.curve(scene, &[(self.area.left, self.py(y)), (self.area.right, self.py(y))], pen);
    }

    /// Writes beside a point, inside the chart, clear of other notes and if possible of the curves.
    /// Returns whether there was room.
    pub fn note(&mut self, scene: &mut Scene, (x, y): Point, text: &str, font: Font) -> bool {
        self.try_note(scene, (x, y), text, font, &[false, true])
    }

    /// The same for words that are better left out than written over a curve.
    pub fn aside(&mut self, scene: &mut Scene, at: Point, text: &str, font: Font) -> bool {
        self.try_note(scene, at, text, font, &[false])
    }

    fn try_note(
        &mut self,
        scene: &mut Scene,
        (x, y): Point,
        text: &str,
        font: Font,
        rounds: &[bool],
    ) -> bool {
        let width = font.width(text);
        for &insist in rounds {
            for (to_left, rise) in [(false, 10.0), (true, 10.0), (false, 17.0), (false, -12.0), (true, -12.0)]
            {
                let middle = (y - rise).max(self.area.top + 6.0).min(self.area.bottom - 7.0);
                let left = if to_left { x - 7.0 - width } else { x + 7.0 };
                let place = Area::new(left, middle - 6.0, left + width, middle + 6.0);
                let fits = left >= self.area.left
                    && place.right <= self.area.right
                    && !self.notes.iter().any(|other| other.overlaps(&place));
                if fits && (insist || self.curves.iter().all(|curve| pieces(curve, &place).is_empty())) {
                    self.notes.push(Area { top: middle - 8.0, bottom: middle + 8.0, ..place });
                    let (at, anchor) =
                        if to_left { (place.right, Anchor::End) } else { (left, Anchor::Start) };
                    scene.text((at, middle), text, font.at(anchor));
                    return true;
                }
            }
        }
        false
    }

    /// Marks a point of a curve, and returns where it is.
    pub fn marker(&self, scene: &mut Scene, (x, y): Point, ink: Ink) -> Point {
        let point = (self.px(x), self.py(y));
        scene.dot(point, 5.0, Ink::PAPER);
        scene.dot(point, 3.75, ink);
        point
    }

    /// Says why the chart is empty.
    pub fn excuse(&self, scene: &mut Scene, text: &str) {
        for (i, line) in lines(text, Font::PLAIN, self.area.width()).iter().enumerate() {
            let y = self.area.top + 0.4 * self.area.height() + 18.0 * i as f64;
            scene.text((self.area.centre().0, y), line, Font::PLAIN.at(Anchor::Middle));
        }
    }
}

/// A strip of colours from 0 to 1, with labels under its ends, and under its middle if that has room.
pub fn colour_bar(
    scene: &mut Scene,
    area: Area,
    [low, middle, high]: [&str; 3],
    colour: &dyn Fn(f64) -> u32,
) {
    scene.raster(area, 64, 1, &|i, _| colour(i as f64 / 63.0));
    scene.outline(area, Pen::solid(Ink::MUTED, 0.5));
    let y = area.bottom + 10.0;
    scene.text((area.left, y), low, Font::SMALL);
    scene.text((area.right, y), high, Font::SMALL.at(Anchor::End));
    if colour_bar_length([low, middle, high]) <= area.width() + 0.01 {
        scene.text((area.centre().0, y), middle, Font::SMALL.at(Anchor::Middle));
    }
}

/// The length at which a [`colour_bar`] has room for all its labels.
pub fn colour_bar_length(labels: [&str; 3]) -> f64 {
    let [low, middle, high] = labels.map(|label| Font::SMALL.width(label));
    middle + 2.0 * (low.max(high) + 8.0)
}
