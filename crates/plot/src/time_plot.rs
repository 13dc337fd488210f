//! What the figures with a time axis share: the frame, breakdowns, ghosts, curves and queue bars.

use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::Figure;
use steadyline_study::{Quantity, Track};

use crate::axis::Axis;
use crate::bands;
use crate::breakdowns::Breakdowns;
use crate::chart::{Chart, LEFT, RIGHT};
use crate::curve::Curve;
use crate::geometry::{Area, Point};
use crate::ink::Pen;
use crate::mark::{Anchor, Font};
use crate::scene::Scene;
use crate::subject::Subject;
use crate::time_axis::TimeAxis;

pub struct TimePlot<'a> {
    subject: &'a Subject<'a>,
    pub scene: Scene,
    pub chart: Chart,
    /// Each of the subject's curves, in pixels.
    pub paths: Vec<Vec<Point>>,
    /// Whether there is no value to draw.
    pub is_empty: bool,
}

impl<'a> TimePlot<'a> {
    /// Draws all that lies under the curves. `queue_bars` adds a bar for each run while it has a queue.
    pub fn new(subject: &'a Subject<'a>, y: Axis, queue_bars: bool) -> Self {
        let view = subject.view;
        let pitch = if view.tracks.len() > 4 { 4.0 } else { 7.0 };
        let row = if queue_bars { (pitch * view.tracks.len() as f64).max(10.0) + 6.0 } else { 0.0 };
        let breakdowns = Breakdowns::new(view);
        let top = 8.0 + if subject.leads() { breakdowns.height() } else { 0.0 };
        let base = top + subject.chart_height() + row;
        // Without any queue the chart takes the bars' row, so the picture's height does not follow the values.
        let queue_bars =
            queue_bars && view.tracks.iter().any(|track| track.greatest(Quantity::Waiting) > 0.0);
        let area = Area::new(LEFT, top, view.width - RIGHT, if queue_bars { base - row } else { base });
        let time_axis = TimeAxis::of(view, subject.figure);
        let mut scene = Scene::new(view.width, base + time_axis.height());
        let chart = Chart::new(&mut scene, area, Axis::linear(view.window[0], view.window[1]), y);
        let is_empty = subject.curves.iter().map(Curve::span).all(|[low, high]| low > high);
        if !is_empty {
            chart.y_ticks(&mut scene, true);
        }
        time_axis.draw(&chart, &mut scene, base, view.scenario.units());
        breakdowns.shade(&chart, &mut scene);
        if subject.leads() {
            breakdowns.name(&chart, &mut scene);
        }

        let paths = subject.curves.iter().map(|curve| chart.pixels(&curve.points(area.width()))).collect();
        let mut plot = Self { subject, scene, chart, paths, is_empty };
        if queue_bars {
            plot.queue_bars(pitch, base);
        }
        for ghost in subject.ghosts().filter(|_| !is_empty) {
            let pen = Pen { ink: ghost.pen.ink.faded(30), ..ghost.pen };
            plot.chart.curve(&mut plot.scene, &plot.chart.pixels(&ghost.points), pen);
        }
        plot
    }

    pub fn draw_curves(&mut self) {
        let above_zero = Area { bottom: self.chart.py(0.0).min(self.chart.area.bottom), ..self.chart.area };
        let curves = || self.subject.curves.iter().zip(&self.paths);
        // A curve that runs along the bound would hide a thin line, so the bound has a pale band under it.
        for (_, path) in curves().filter(|(curve, _)| curve.quantity == Quantity::Bound) {
            self.chart.curve(&mut self.scene, path, Pen::BOUND_BAND);
        }
        for (curve, _) in curves() {
            curve.band.iter().for_each(|band| band.shade(&self.chart, &mut self.scene, curve.pen.ink));
        }
        for (Curve { quantity, pen, band, .. }, path) in curves() {
            if let Some(band) = band {
                self.chart.curve(&mut self.scene, path, bands::history_pen(*pen));
                band.draw_median(&mut self.chart, &mut self.scene, *pen);
                continue;
            }
            if matches!(quantity, Quantity::V2 | Quantity::Queue(_)) {
                self.chart.shade(&mut self.scene, path, &above_zero, pen.ink.faded(10));
            }
            self.chart.curve(&mut self.scene, path, *pen);
        }
    }

    pub fn note(&mut self, at: Point, text: &str, font: Font) -> bool {
        self.chart.note(&mut self.scene, at, text, font)
    }

    /// A dashed line across, named at its right end, if the axis reaches it.
    pub fn level(&mut self, value: f64, name: &str) {
        let (Area { left, top, right, bottom }, y) = (self.chart.area, self.chart.py(value));
        if !self.is_empty && (top..=bottom).contains(&y) {
            self.chart.level(&mut self.scene, value, Pen::BOUND);
            let mut places = [right, left + 0.6 * (right - left), left].into_iter();
            if !places.any(|x| self.chart.aside(&mut self.scene, (x, y), name, Font::SMALL)) {
                // The curves hide the whole line, so the name goes to a corner with a piece of it.
                let name = format!("- - {name}");
                let mut corners = [(right, bottom + 9.0), (right, top), (left, bottom + 9.0)].into_iter();
                if !corners.any(|at| self.chart.aside(&mut self.scene, at, &name, Font::SMALL)) {
                    self.note((right, bottom + 9.0), &name, Font::SMALL);
                }
            }
        }
    }

    /// Adds what the reader must know about the vertical axis.
    pub fn finish(mut self) -> Scene {
        let Area { left, top, right, bottom } = self.chart.area;
        if self.is_empty {
            self.chart.excuse(&mut self.scene, &excuse(self.subject));
            return self.scene;
        }
        let [low, high] = self.subject.bounds();
        if low <= high {
            if self.chart.py(low) < top {
                self.note((right, top), &say!("↑ bound Vᵤₚ ≥ {value}", value = rounded(low, 3)), Font::SMALL);
            } else if self.chart.py(high) > bottom {
                self.note(
                    (left, bottom + 9.0),
                    &say!("↓ bound Vᵤₚ ≤ {value}", value = rounded(high, 3)),
                    Font::SMALL,
                );
            }
        }
        if self.scene.logarithmic && self.subject.view.stretch.is_none() {
            self.note((left - 3.0, bottom + 9.0), &say!("log scale"), Font::SMALL);
        }
        self.mark_warmup();
        bands::explain(self.subject.view, self.subject.figure, &mut self.scene);
        self.scene
    }

    /// The measures, by which a flow is judged, leave out the times before this line.
    fn mark_warmup(&mut self) {
        let (view, Area { left, top, right, bottom }) = (self.subject.view, self.chart.area);
        let x = self.chart.px(view.study.tracks[0].run.setup().parameters().warmup);
        if view.judges_flow() && left < x && x < right {
            self.scene.line(&[(x, top), (x, bottom)], Pen::LEAST);
            if self.subject.leads() {
                self.note((x - 3.0, top), &say!("measured from here"), Font::SMALL);
            }
        }
    }

    fn x(&self, track: &Track, sample: usize) -> f64 {
        self.chart.px(sample as f64 * track.tau()).clamp(self.chart.area.left, self.chart.area.right)
    }

    /// The stretches of pixels in which a run has a queue.
    fn queued(&self, track: &Track) -> Vec<[f64; 2]> {
        let (mut stretches, mut open): (Vec<[f64; 2]>, _) = (vec![], false);
        for column in self.subject.view.curve(track, Quantity::Waiting).columns(self.chart.area.width()) {
            let filled = track.span(Quantity::Waiting, column.clone())[1] > 0.0;
            match stretches.last_mut() {
                Some(last) if filled && open => last[1] = self.x(track, column.end),
                _ if filled => stretches.push([self.x(track, column.start), self.x(track, column.end)]),
                _ => {}
            }
            open = filled;
        }
        stretches
    }

    fn queue_bars(&mut self, pitch: f64, base: f64) {
        let (Area { left, right, bottom, .. }, view) = (self.chart.area, self.subject.view);
        let mut end = left;
        for (i, track) in view.tracks.iter().enumerate() {
            let top = bottom + 4.0 + pitch * i as f64;
            for [from, to] in self.queued(track) {
                self.scene
                    .rect(Area::new(from, top, to.max(from + 1.0), top + 0.75 * pitch), view.pen(track).ink);
                end = end.max(to);
            }
        }
        let (y, explained) = (0.5 * (bottom + base) + 1.0, say!("← while product waits"));
        if end > left && end + 8.0 + Font::SMALL.width(&explained) <= right {
            self.scene.text((end + 6.0, y), &explained, Font::SMALL);
        } else {
            let wordings = [say!("queue"), "q > 0".into()];
            self.scene.text(
                (left - 6.0, y),
                Font::SMALL.fitting(&wordings, left - 6.0),
                Font::SMALL.at(Anchor::End),
            );
        }
    }
}

fn excuse(Subject { view, figure, .. }: &Subject) -> String {
    if view.tracks.is_empty() {
        say!("Every run is hidden.")
    } else if view.tracks.iter().all(|track| track.end() < view.window[0]) {
        say!("The runs end before these times.")
    } else if *figure == Figure::Ratio && view.tracks.iter().all(|track| track.run.verdict.peak.is_none()) {
        say!("V(0) = 0, so there is no ratio.")
    } else if view.tracks.iter().all(|track| track.greatest(Quantity::V) == 0.0) {
        say!("V = 0 throughout.")
    } else {
        say!("V is 0 or too small to show here.")
    }
}
