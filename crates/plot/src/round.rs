//! A round of steering as far as it is played. Nothing in it comes from a later time or from another law.

use serde::Serialize;
use steadyline_analysis::TOLERANCE;
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::{Dimension, Judge};
use steadyline_study::envelope::{Span, join};
use steadyline_study::{Played, Round};
use steadyline_words::Excess;

use crate::axis::Axis;
use crate::chart::{Chart, LEFT, RIGHT};
use crate::drawn::Picture;
use crate::figures::line::{self, Moment};
use crate::geometry::{Area, Point};
use crate::ink::{Ink, Pen};
use crate::mark::{Anchor, Font};
use crate::names;
use crate::scene::Scene;
use crate::time_axis::TimeAxis;
use crate::view::usable;

/// The flux is shown at this many points of a processor at most.
const POINTS: usize = 48;
const OUTFLOW: Pen = Pen::solid(Ink::TEXT, 1.5);

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct RoundFrame {
    picture: Picture,
    /// The share of the round that is played.
    progress: f64,
    /// The lever's position, its highest, and the inflow that it stands for.
    notch: usize,
    last_notch: usize,
    inflow: String,
    /// The state of the plant in a few sentences, for those who cannot see the picture.
    status: String,
}

pub struct RoundView<'a> {
    pub round: &'a Round,
    pub width: f64,
}

impl RoundView<'_> {
    /// `notch` is the lever's position, once it has been moved.
    pub fn frame(&self, notch: Option<usize>) -> RoundFrame {
        let round = self.round;
        RoundFrame {
            picture: self.scene().into(),
            progress: round.progress(),
            notch: notch.unwrap_or(round.lever.first_position),
            last_notch: round.lever.last_notch,
            inflow: round.case.units().written(round.inflow(notch), Dimension::Rate, 4),
            status: self.status(),
        }
    }

    fn pen(&self) -> Pen {
        Pen::of_law(self.round.case.plan.law)
    }

    pub fn scene(&self) -> Scene {
        let mut scene = self.line();
        match self.round.judge {
            Judge::Bound => self.distance(&mut scene),
            Judge::Flow => self.work_in_progress(&mut scene),
        }
        let (flows, time_axis) = (self.flows(&mut scene), TimeAxis::Below);
        time_axis.draw(&flows, &mut scene, flows.area.bottom, self.round.case.units());
        scene.height += time_axis.height() - 6.0;
        scene
    }

    fn line(&self) -> Scene {
        let (round, setup, plant) = (self.round, self.round.setup(), &self.round.plant);
        let profile = |e: usize| -> Vec<f32> {
            let (cells, points) = (setup.cells_of(e), setup.cells_of(e).min(POINTS));
            (1..=points).map(|i| plant.flux(e, i * cells / points - 1) as f32).collect()
        };
        let fluxes: Vec<Vec<f32>> = (0..setup.processors()).map(profile).collect();
        let first_order = [round.played[0].sample.u];
        let moment = Moment {
            case: &round.case,
            pen: self.pen(),
            k: plant.steps_taken(),
            fluxes: fluxes.iter().map(Vec::as_slice).collect(),
            queues: (0..setup.processors()).map(|e| plant.queue(e)).collect(),
            outflow: round.latest().sample.outflow,
            orders: if round.inflows.is_empty() { &first_order } else { &round.inflows },
            stops: line::stops_until(setup, plant.steps_taken()),
        };
        let capacities = setup.parameters().processors.iter().map(|processor| processor.capacity);
        let top_flux =
            capacities.chain(fluxes.iter().flatten().map(|flux| f64::from(*flux))).fold(0.0, f64::max);
        let scales = [top_flux, round.longest_queue.max(line::least_queue_scale(setup))];
        line::rows(&[moment], usable(self.width), scales)
    }

    fn curve(&self, value: impl Fn(&Played) -> f64) -> Vec<Point> {
        self.round.played.iter().map(|played| (played.t, value(played))).collect()
    }

    /// Adds a chart over the whole horizon, under its title. What is yet to be played lies in shade.
    fn chart(&self, scene: &mut Scene, title: &str, y: Axis) -> Chart {
        let (setup, top) = (self.round.setup(), scene.height + 24.0);
        let area =
            Area::new(LEFT, top, scene.width - RIGHT, top + (0.13 * scene.width).clamp(84.0, 130.0).round());
        scene.text((0.0, top - 11.0), &Font::BOLD.shortened(title, scene.width), Font::BOLD);
        scene.height = area.bottom + 6.0;
        let chart = Chart::new(scene, area, Axis::linear(0.0, setup.time(setup.steps())), y);
        scene.rect(Area { left: chart.px(self.round.latest().t), ..area }, Ink::MUTED.faded(6));
        chart.y_ticks(scene, true);
        chart
    }

    /// Draws a curve with a dot at its growing end.
    fn trace(&self, chart: &mut Chart, scene: &mut Scene, values: &[Point], pen: Pen) {
        let path = chart.pixels(values);
        chart.curve(scene, &path, pen);
        if let Some(&end) = path.last().filter(|(_, y)| (chart.area.top..=chart.area.bottom).contains(y)) {
            scene.dot(end, 2.0 + pen.width, pen.ink);
        }
    }

    fn distance(&self, scene: &mut Scene) {
        let (setup, values) = (self.round.setup(), self.curve(|played| played.sample.v()));
        let (start, end) = (self.round.played[0].bound, setup.time(setup.steps()));
        let limit = (start * (-setup.nu() * end).exp()).max(1e-300);
        // A V far under the bound would squeeze the part of the axis in which the round is decided.
        let axis = Axis::around([0.5 * limit, span(&values, [0.0, 2.0 * start])[1]], true);
        let mut chart = self.chart(scene, &say!("Keep V under the bound"), axis);
        let Area { left, top, right, bottom } = chart.area;
        let bound = chart.pixels(&[(0.0, start), (end, limit)]);
        if start > 0.0 {
            scene.polygon(&[bound[0], bound[1], (right, top), (left, top)], Ink::ALARM.faded(5));
            chart.curve(scene, &bound, Pen::BOUND);
            chart.note(scene, (right, top), &say!("above the bound"), Font::SMALL.inked(Ink::ALARM));
        }
        self.trace(&mut chart, scene, &values, self.pen());
        let latest = self.round.latest().sample.v();
        if latest == 0.0 || chart.py(latest) > bottom {
            chart.note(scene, (left, bottom + 9.0), &format!("↓ V = {}", rounded(latest, 2)), Font::SMALL);
        }
    }

    fn work_in_progress(&self, scene: &mut Scene) {
        let (setup, values) = (self.round.setup(), self.curve(|played| played.sample.wip));
        let full = setup.max_throughput() * setup.raw_time();
        let axis = Axis::around(span(&values, [0.0, 1.5 * full]), false);
        let mut chart = self.chart(scene, &say!("Work in progress"), axis);
        self.trace(&mut chart, scene, &values, self.pen());
    }

    fn flows(&self, scene: &mut Scene) -> Chart {
        let (round, units) = (self.round, self.round.case.units());
        let shown = |rate| units.shown(rate, Dimension::Rate);
        let outflow = self.curve(|played| shown(played.sample.outflow));
        let axis =
            Axis::around(span(&outflow, [0.0, shown(round.inflow(Some(round.lever.last_notch)))]), false);
        let mut chart = self.chart(scene, "", axis);
        let (mut x, y) = (0.0, chart.area.top - 11.0);
        for (name, pen) in [(say!("Your inflow"), self.pen()), (say!("Outflow"), OUTFLOW)] {
            let name = Font::BOLD
                .shortened(&names::with_unit(&name, units, Dimension::Rate), 0.5 * scene.width - 30.0);
            scene.line(&[(x, y), (x + 16.0, y)], pen);
            scene.text((x + 20.0, y), &name, Font::BOLD);
            x += 30.0 + Font::BOLD.width(&name);
        }
        if let z @ f64::MIN_POSITIVE.. = round.setup().steady_state() {
            chart.level(scene, shown(z), Pen::BOUND);
            let at = (chart.area.right - 2.0, chart.py(shown(z)) + 9.0);
            scene.text(at, &names::target(z, units), Font::SMALL.at(Anchor::End));
        }
        self.trace(&mut chart, scene, &outflow, OUTFLOW);
        self.trace(&mut chart, scene, &self.curve(|played| shown(played.sample.u)), self.pen());
        chart
    }

    fn status(&self) -> String {
        let (round, units) = (self.round, self.round.case.units());
        let (Played { bound, sample, .. }, processors) = (round.latest(), 0..round.setup().processors());
        let mut sentences = vec![say!(
            "At t = {t} the outflow is {outflow}. The plant holds {wip}, of which {waiting} waits.",
            t = units.written(round.setup().time(round.plant.steps_taken()), Dimension::Time, 4),
            outflow = units.written(sample.outflow, Dimension::Rate, 3),
            wip = rounded(round.plant.wip(), 3),
            waiting = rounded(processors.clone().map(|e| round.plant.queue(e)).sum(), 3)
        )];
        if round.judge == Judge::Bound && bound > 0.0 {
            let ratio = sample.v() / bound;
            sentences.push(match Excess::of(ratio) {
                _ if ratio <= TOLERANCE => {
                    say!("V is at {share} % of the bound.", share = (100.0 * ratio).round())
                }
                Excess::Percent(percent) => say!("V exceeds the bound by {percent} %.", percent = percent),
                Excess::Factor(factor) => {
                    say!("V exceeds the bound by a factor of {factor}.", factor = factor)
                }
            });
        }
        let name = |e| say!("{processor} is down.", processor = round.case.names().label(e));
        sentences.extend(processors.filter(|e| round.plant.is_down(*e)).map(name));
        sentences.join(" ")
    }
}

/// The least and greatest of the values, and of `at_least`.
fn span(values: &[Point], at_least: Span) -> Span {
    values.iter().fold(at_least, |span, (_, value)| join(span, [*value; 2]))
}
