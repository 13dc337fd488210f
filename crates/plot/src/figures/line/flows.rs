//! What runs between processors: product on its routes, and the law's orders on their way back.

use steadyline_scenario::text::rounded;
use steadyline_words::CaseWords;

use super::layout::{Layout, Route};
use super::moment::Moment;
use crate::geometry::{Area, Point, along, sort_by_x};
use crate::ink::HasPen;
use crate::ink::{Ink, Pen};
use crate::mark::{Anchor, Font};
use crate::scene::{RouteArea, Scene};

/// The height of the strip in which the feedback runs.
pub const FEEDBACK: f64 = 19.0;
/// The width of a route whose flow fills the picture's scale.
const THICKEST: f64 = 7.0;
/// About this many orders are shown under way.
const ORDERS: usize = 7;

pub struct Flows<'a> {
    pub moment: &'a Moment<'a>,
    pub layout: &'a Layout,
    pub flux_scale: f64,
}

impl Flows<'_> {
    /// A route without flow is a grey hairline.
    fn pen(&self, flow: f64) -> Pen {
        let width = (THICKEST * flow / self.flux_scale).min(1.3 * THICKEST);
        Pen::solid(if flow > 0.0 { self.moment.track.pen().ink } else { Ink::MUTED }, width.max(0.75))
    }

    /// A path that ends level and to the right, with an arrowhead.
    fn arrow(&self, scene: &mut Scene, path: &[Point], flow: f64) {
        let (pen, mut shaft, (x, y)) = (self.pen(flow), path.to_vec(), path[path.len() - 1]);
        let (half, neck) = (3.0 + 0.45 * pen.width, x - 7.0);
        shaft[path.len() - 1].0 = (neck + 0.5).max(path[path.len() - 2].0);
        scene.line(&shaft, pen);
        scene.polygon(&[(x - 0.5, y), (neck, y - half), (neck, y + half)], pen.ink);
    }

    pub fn routes(&self, scene: &mut Scene, routes: &[Route]) {
        let (Self { moment, layout, .. }, track) = (self, self.moment.track);
        for (route, path) in routes.iter().zip(&layout.paths) {
            self.arrow(scene, path, route.share * moment.outflow(route.from));
            // Only these run against the reading direction, so they say which way they go.
            for pair in path.windows(2).filter(|pair| pair[1].0 < pair[0].0 - 20.0) {
                let (pen, (x, y)) = (self.pen(route.share * moment.outflow(route.from)), along(pair, 0.8));
                let half = 3.0 + 0.45 * pen.width;
                scene.polygon(&[(x - 4.0, y), (x + 4.0, y - half), (x + 4.0, y + half)], pen.ink);
            }
        }
        let mut above = 0.0;
        // The exits join on their way down to the outlet: for each, its height and its flow.
        let mut joints: Vec<Point> = vec![];
        for (e, path) in &layout.exits {
            let flow = track.exit(*e) * moment.outflow(*e);
            scene.line(path, self.pen(flow));
            joints.push((path[path.len() - 1].1, flow));
        }
        sort_by_x(&mut joints);
        for pair in joints.windows(2) {
            above += pair[0].1;
            let pen = self.pen(above);
            scene.line(&[(layout.outlet.0, pair[0].0 - 0.5 * pen.width), (layout.outlet.0, pair[1].0)], pen);
        }
        let outflow = track.run.series.outflow[moment.k];
        self.arrow(scene, &[layout.outlet, (scene.width, layout.outlet.1)], outflow);
    }

    /// Writes each share below 1 on its route, where no other stands.
    pub fn shares(&self, scene: &mut Scene, routes: &[Route]) {
        let (font, mut taken) = (Font { size: 11.0, ..Font::PLAIN }.at(Anchor::Middle), Vec::<Area>::new());
        let mut label = |scene: &mut Scene, path: &[Point], share: f64| {
            let text = format!("{}%", rounded(100.0 * share, if share > 0.99 { 4 } else { 2 }));
            let places = [0.5, 0.65, 0.35, 0.8, 0.2].map(|part| {
                let (x, y) = along(path, part);
                // On a short, level route it would hide all of it.
                let is_short = path.len() == 2 && path[1].0 - path[0].0 < 70.0;
                let half = 0.5 * font.width(&text);
                let x =
                    x.max(path[0].0 + if is_short { half + 1.0 } else { -path[0].0 }).min(scene.width - half);
                Area::around((x, if is_short { y - 12.0 } else { y }), 2.0 * half + 2.0, 12.0)
            });
            let free = places.into_iter().find(|place| taken.iter().all(|other| !other.overlaps(place)));
            if let Some(place) = free.filter(|_| share < 1.0) {
                scene.rect(place, Ink::PAPER.faded(88));
                scene.text(place.centre(), &text, font);
                taken.push(place);
            }
            free.unwrap_or(places[0]).centre()
        };
        for (&Route { from, to, share }, path) in routes.iter().zip(&self.layout.paths) {
            let area = Area::around(label(scene, path, share), 26.0, 24.0);
            scene.routes.push(RouteArea { from: from + 1, to: to + 1, share, area });
        }
        for (e, path) in &self.layout.exits {
            label(scene, path, self.moment.track.exit(*e));
        }
    }

    /// From the outlet, under the plant and through the law, back to the inlet.
    pub fn feedback(&self, scene: &mut Scene) {
        let (Layout { inlet, outlet, bottom, .. }, moment) = (self.layout, self.moment);
        let (track, y, delay) =
            (moment.track, bottom + 0.5 * FEEDBACK, moment.track.run.setup().delay_steps());
        let (pen, name, order) =
            (Pen { width: 1.25, ..track.pen() }, track.case.label(), rounded(moment.order(0), 3));
        let is_open = track.is_open_loop();
        let (name, verb) = match (is_open, delay) {
            (false, 0) => (name, "feeds in"),
            (false, _) => (name, "orders"),
            (true, _) if track.case.varied.is_some() => (name, "sets inflow"),
            (true, _) => ("No feedback:".into(), "inflow"),
        };
        // The room for a number does not follow its digits, so the words stand still.
        let steady = |font: Font, text: &str, sample: &str| font.width(text).max(font.width(sample));
        let (mut deed, mut sample) = (format!("{verb} {order}"), format!("{verb} 0.000"));
        if let Some(extra) = moment.disturbance() {
            deed += &format!(", disturbance {}", rounded((100.0 * extra).round() / 100.0, 3));
            sample += ", disturbance 0.00";
        }
        let (name_width, deed_width) = (Font::BOLD.width(&name) + 4.0, steady(Font::PLAIN, &deed, &sample));
        let shrink = ((scene.width - 48.0) / (name_width + deed_width)).min(1.0);
        let font = Font { size: Font::PLAIN.size * shrink, ..Font::PLAIN };
        let (name_width, deed_width) = (name_width * shrink, deed_width * shrink);
        let outflow = format!("outflow {}", rounded(track.run.series.outflow[moment.k], 3));
        let outflow_left = outlet.0 - 14.0 - steady(Font::SMALL, &outflow, "outflow 0.000");
        let has_room = outflow_left - name_width - deed_width > 50.0;

        let end = if has_room { outflow_left - 5.0 } else { outlet.0 };
        let free = (end - name_width - deed_width - 20.0).max(12.0);
        let left =
            if delay > 0 { free } else { free.min(0.5 * (scene.width - name_width - deed_width)).max(12.0) };
        let right = (left + name_width + deed_width + 3.0).min(end);
        scene.text(
            (left + name_width - 4.0, y),
            &name,
            Font { bold: true, ..font }.inked(pen.ink).at(Anchor::End),
        );
        scene.text((left + name_width, y), &deed, font);
        if has_room {
            scene.text((outflow_left, y), &outflow, Font::SMALL);
        }
        if !is_open {
            scene.line(&[*outlet, (outlet.0, y), (if has_room { outlet.0 - 9.0 } else { end }, y)], pen);
            scene.line(&[(end, y), (right, y)], pen);
            scene.polygon(&[(right - 1.0, y), (right + 6.0, y - 3.5), (right + 6.0, y + 3.5)], pen.ink);
        }

        let back = [(left - 6.0, y), (4.0, y), (4.0, inlet.1)];
        scene.line(&back, pen);
        self.arrow(
            scene,
            &[(3.4, inlet.1), *inlet],
            (moment.order(delay) + moment.disturbance().unwrap_or(0.0)).max(0.0),
        );
        let spacing = delay.div_ceil(ORDERS).max(1);
        for age in (moment.k % spacing..delay).step_by(spacing) {
            // Its area is the size of the order.
            let side = (10.0 * (moment.order(age) / self.flux_scale).sqrt()).clamp(2.5, 8.0);
            scene.rect(Area::around(along(&back, age as f64 / delay as f64), side, side), pen.ink);
        }
    }
}
