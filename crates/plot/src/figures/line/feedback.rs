//! The strip under the plant: the outflow runs through the law, and its orders travel back to the inlet.

use steadyline_catalogue::say;
use steadyline_scenario::Dimension;
use steadyline_words::CaseWords;

use super::flows::Flows;
use super::layout::Layout;
use crate::geometry::{Area, along};
use crate::ink::Pen;
use crate::mark::{Anchor, Font};
use crate::scene::Scene;

pub const HEIGHT: f64 = 19.0;
/// About this many orders are shown under way.
const ORDERS: usize = 7;
/// The room for a number does not follow its digits, so the words around it stand still.
const SAMPLE_NUMBER: f64 = 0.888;

impl Flows<'_> {
    fn rate(&self, rate: f64) -> String {
        self.moment.case.units().written(rate, Dimension::Rate, 3)
    }

    /// Whether the run is only an inflow, with nothing that tells it from others.
    fn is_nameless(&self) -> bool {
        let case = self.moment.case;
        self.moment.is_open_loop() && case.varied.is_none() && case.plan.own.is_none()
    }

    /// What the law does, with these numbers, from the fullest wording to the shortest.
    fn deeds(&self, order: f64, disturbance: Option<f64>) -> Vec<String> {
        let (moment, u) = (self.moment, self.rate(order));
        let deed = match (moment.is_open_loop(), moment.setup().delay_steps()) {
            (false, 0) => say!("feeds in {u}", u = u),
            (false, _) => say!("orders {u}", u = u),
            (true, _) if !self.is_nameless() => say!("sets inflow {u}", u = u),
            (true, _) => say!("inflow {u}", u = u),
        };
        let Some(extra) = disturbance.map(|extra| self.rate(extra)) else { return vec![deed, u] };
        let disturbed = format!("{deed}, {}", say!("disturbance {extra}", extra = extra));
        vec![disturbed, deed, u]
    }

    pub fn feedback(&self, scene: &mut Scene) {
        let (Layout { inlet, outlet, bottom, .. }, moment) = (self.layout, self.moment);
        let (y, delay, pen) =
            (bottom + 0.5 * HEIGHT, moment.setup().delay_steps(), Pen { width: 1.25, ..moment.pen });
        let name = if self.is_nameless() { say!("No feedback:") } else { moment.case.label() };

        let disturbance = moment.disturbance();
        let deeds = self.deeds(moment.order(0), disturbance.map(|extra| (100.0 * extra).round() / 100.0));
        let samples = self.deeds(SAMPLE_NUMBER, disturbance.map(|_| 0.88));
        // Where the words are too long, the type gets a little smaller, then they get fewer, then the name is cut.
        let room = scene.width - 48.0;
        let needed = |i: usize| Font::BOLD.width(&name) + 4.0 + Font::PLAIN.width(&samples[i]);
        let wording = (0..deeds.len()).find(|i| 0.8 * needed(*i) <= room).unwrap_or(deeds.len() - 1);
        let font = Font { size: Font::PLAIN.size * (room / needed(wording)).clamp(0.8, 1.0), ..Font::PLAIN };
        let deed_width = font.width(&deeds[wording]).max(font.width(&samples[wording]));
        let bold = Font { bold: true, ..font }.inked(pen.ink).at(Anchor::End);
        let name = bold.shortened(&name, room + 12.0 - deed_width);
        let name_width = bold.width(&name) + 4.0;
        let words_width = name_width + deed_width;

        let [outflow, sample] =
            [moment.outflow, SAMPLE_NUMBER].map(|o| say!("outflow {o}", o = self.rate(o)));
        let outflow_left = outlet.0 - 14.0 - Font::SMALL.width(&outflow).max(Font::SMALL.width(&sample));
        let has_room = outflow_left - words_width > 50.0;
        let end = if has_room { outflow_left - 5.0 } else { outlet.0 };
        let free = (end - words_width - 20.0).max(12.0);
        let left = if delay > 0 { free } else { free.min(0.5 * (scene.width - words_width)).max(12.0) };
        let right = (left + words_width + 3.0).min(end);
        scene.text((left + name_width - 4.0, y), &name, bold);
        scene.text((left + name_width, y), &deeds[wording], font);
        if has_room {
            scene.text((outflow_left, y), &outflow, Font::SMALL);
        }
        if !moment.is_open_loop() {
            scene.line(&[*outlet, (outlet.0, y), (if has_room { outlet.0 - 9.0 } else { end }, y)], pen);
            scene.line(&[(end, y), (right, y)], pen);
            scene.polygon(&[(right - 1.0, y), (right + 6.0, y - 3.5), (right + 6.0, y + 3.5)], pen.ink);
        }

        let back = [(left - 6.0, y), (4.0, y), (4.0, inlet.1)];
        scene.line(&back, pen);
        self.arrow(
            scene,
            &[(3.4, inlet.1), *inlet],
            (moment.order(delay) + disturbance.unwrap_or(0.0)).max(0.0),
        );
        let spacing = delay.div_ceil(ORDERS).max(1);
        for age in (moment.k % spacing..delay).step_by(spacing) {
            // Its area is the size of the order.
            let side = (10.0 * (moment.order(age) / self.flux_scale).sqrt()).clamp(2.5, 8.0);
            scene.rect(Area::around(along(&back, age as f64 / delay as f64), side, side), pen.ink);
        }
    }
}
