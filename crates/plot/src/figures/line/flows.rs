//! What runs between processors: product on its routes, and the share that each takes.

use steadyline_catalogue::text::rounded;

use super::layout::{Layout, Place};
use super::moment::Moment;
use super::order::Route;
use crate::geometry::{Area, Point, along, sort_by_x};
use crate::ink::{Ink, Pen};
use crate::mark::{Anchor, Font};
use crate::scene::{RouteArea, Scene};

/// The width of a route whose flow fills the picture's scale.
const THICKEST: f64 = 7.0;

pub struct Flows<'a> {
    pub moment: &'a Moment<'a>,
    pub layout: &'a Layout,
    pub flux_scale: f64,
}

impl Flows<'_> {
    /// A route without flow is a grey hairline.
    fn pen(&self, flow: f64) -> Pen {
        let width = (THICKEST * flow / self.flux_scale).min(1.3 * THICKEST);
        Pen::solid(if flow > 0.0 { self.moment.pen.ink } else { Ink::MUTED }, width.max(0.75))
    }

    /// A path that ends level and to the right, with an arrowhead.
    pub fn arrow(&self, scene: &mut Scene, path: &[Point], flow: f64) {
        let (pen, mut shaft, (x, y)) = (self.pen(flow), path.to_vec(), path[path.len() - 1]);
        let (half, neck) = (3.0 + 0.45 * pen.width, x - 7.0);
        shaft[path.len() - 1].0 = (neck + 0.5).max(path[path.len() - 2].0);
        scene.line(&shaft, pen);
        scene.polygon(&[(x - 0.5, y), (neck, y - half), (neck, y + half)], pen.ink);
    }

    pub fn routes(&self, scene: &mut Scene, routes: &[Route]) {
        let Self { moment, layout, .. } = self;
        for (route, path) in routes.iter().zip(&layout.paths) {
            self.arrow(scene, path, route.share * moment.outflow_of(route.from));
            // Only these run against the reading direction, so they say which way they go.
            for pair in path.windows(2).filter(|pair| pair[1].0 < pair[0].0 - 20.0) {
                let (pen, (x, y)) = (self.pen(route.share * moment.outflow_of(route.from)), along(pair, 0.8));
                let half = 3.0 + 0.45 * pen.width;
                scene.polygon(&[(x - 4.0, y), (x + 4.0, y - half), (x + 4.0, y + half)], pen.ink);
            }
        }
        let mut above = 0.0;
        // The exits join on their way down to the outlet: for each, its height and its flow.
        let mut joints: Vec<Point> = vec![];
        for (e, path) in &layout.exits {
            let flow = moment.exit(*e) * moment.outflow_of(*e);
            scene.line(path, self.pen(flow));
            joints.push((path[path.len() - 1].1, flow));
        }
        sort_by_x(&mut joints);
        for pair in joints.windows(2) {
            above += pair[0].1;
            let pen = self.pen(above);
            scene.line(&[(layout.outlet.0, pair[0].0 - 0.5 * pen.width), (layout.outlet.0, pair[1].0)], pen);
        }
        self.arrow(scene, &[layout.outlet, (scene.width, layout.outlet.1)], moment.outflow);
    }

    /// Writes each share below 1 on its route or just beside it, where it covers least.
    pub fn shares(&self, scene: &mut Scene, routes: &[Route]) {
        let font = Font { size: 11.0, ..Font::PLAIN }.at(Anchor::Middle);
        // The room of the processors' own labels counts as taken even while it is empty, so that no share jumps.
        let own = |place @ &Place { pile, body, right, .. }: &Place| {
            let [above, below] = place.margins();
            [
                body,
                Area::new(pile.centre().0, body.top - above, right + 10.0, body.centre().1),
                Area::new(pile.left - 4.0, body.bottom + 3.0, right + 4.0, body.bottom + below),
            ]
        };
        let mut taken: Vec<Area> = self.layout.places.iter().flat_map(own).collect();
        let mut label = |scene: &mut Scene, path: &[Point], share: f64| {
            if share == 1.0 {
                return along(path, 0.5);
            }
            let text = format!("{}%", rounded(100.0 * share, if share > 0.99 { 4 } else { 2 }));
            let (width, mut best) = (font.width(&text), (f64::INFINITY, Area::around(path[0], 0.0, 0.0)));
            // On a short, level route it would hide all of it.
            let is_short = path.len() == 2 && path[1].0 - path[0].0 < 70.0;
            'search: for rise in [0.0, 12.0, -12.0, 25.0].into_iter().skip(is_short.into()) {
                for part in [0.5, 0.65, 0.35, 0.8, 0.2, 0.92, 0.08] {
                    let (x, y) = along(path, part);
                    let place = Area::around(
                        (x.clamp(0.5 * width, scene.width - 0.5 * width), y - rise),
                        width,
                        12.0,
                    );
                    let covered: f64 = taken.iter().map(|other| other.shared(&place)).sum();
                    if covered < best.0 && place.top >= 0.0 {
                        best = (covered, place);
                    }
                    if best.0 == 0.0 {
                        break 'search;
                    }
                }
            }
            scene.rect(best.1, Ink::PAPER.faded(88));
            scene.text(best.1.centre(), &text, font);
            // Covering another share is worse than covering the corner of a processor.
            taken.extend([best.1; 4]);
            best.1.centre()
        };
        for (&Route { from, to, share }, path) in routes.iter().zip(&self.layout.paths) {
            let area = Area::around(label(scene, path, share), 26.0, 24.0);
            scene.routes.push(RouteArea { from: from + 1, to: to + 1, share, area });
        }
        for (e, path) in &self.layout.exits {
            label(scene, path, self.moment.exit(*e));
        }
    }
}
