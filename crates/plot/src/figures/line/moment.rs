//! One run at one sample, as far as the picture needs it.

use steadyline_model::signal::constant;
use steadyline_model::{Law, Setup};
use steadyline_scenario::Case;
use steadyline_study::Track;

use crate::geometry::{Point, joined};
use crate::ink::Pen;

pub struct Moment<'a> {
    pub case: &'a Case,
    pub pen: Pen,
    /// The sample.
    pub k: usize,
    /// The flux at evenly spaced points of each processor.
    pub fluxes: Vec<&'a [f32]>,
    pub queues: Vec<f64>,
    /// What leaves the plant.
    pub outflow: f64,
    /// The latest orders, up to that of this sample.
    pub orders: &'a [f64],
    /// As [`stops_until`] gives them.
    pub stops: Vec<Vec<Point>>,
}

/// For each processor, the steps at which its stops so far start and end. Breakdowns that overlap make one stop.
pub fn stops_until(setup: &Setup, k: usize) -> Vec<Vec<Point>> {
    let mut stops = vec![vec![]; setup.processors()];
    for (e, steps) in setup.stoppages().filter(|(_, steps)| steps.start <= k) {
        stops[e].push((steps.start as f64, steps.end as f64));
    }
    stops.into_iter().map(|own| joined(own, 0.0)).collect()
}

impl<'a> Moment<'a> {
    /// The nearest to time `t` of which the run has kept the flux.
    pub fn near(track: &'a Track, pen: Pen, t: f64) -> Option<Self> {
        let (frames, series) = (track.run.frames.as_ref()?, &track.run.series);
        let (k, flux) = frames.near(track.sample(t));
        Some(Self {
            case: &track.case,
            pen,
            k,
            fluxes: flux.chunks(frames.points).collect(),
            queues: series.queues.iter().map(|queue| queue[k]).collect(),
            outflow: series.outflow[k],
            orders: &series.u[..=k],
            stops: stops_until(track.run.setup(), k),
        })
    }

    pub fn setup(&self) -> &'a Setup {
        &self.case.plan.setup
    }

    pub fn time(&self) -> f64 {
        self.setup().time(self.k)
    }

    /// Whether u is given in advance. The orders of `hand` were given by somebody who watched the plant.
    pub fn is_open_loop(&self) -> bool {
        self.case.plan.law != Law::Hand && self.case.plan.is_open_loop()
    }

    pub fn capacity(&self, e: usize) -> f64 {
        self.setup().parameters().processors[e].capacity
    }

    pub fn is_down(&self, e: usize) -> bool {
        self.stops[e].last().is_some_and(|(_, end)| *end > self.k as f64)
    }

    pub fn outflow_of(&self, e: usize) -> f64 {
        let last = f64::from(self.fluxes[e][self.fluxes[e].len() - 1]);
        if self.is_down(e) { 0.0 } else { last.min(self.capacity(e)) }
    }

    /// The share of a processor's outflow that leaves the plant.
    pub fn exit(&self, e: usize) -> f64 {
        self.setup().routes().exits().iter().find(|link| link.from == e).map_or(0.0, |link| link.share)
    }

    /// How many of its own lengths a processor has carried product so far.
    pub fn travel(&self, e: usize) -> f64 {
        let stopped: f64 = self.stops[e].iter().map(|(start, end)| end.min(self.k as f64) - start).sum();
        (self.k as f64 - stopped) * self.setup().tau() / self.setup().passage(e)
    }

    /// What is added to the order that arrives, in a run that has a disturbance.
    pub fn disturbance(&self) -> Option<f64> {
        let signal = &self.setup().parameters().disturbance;
        (constant(signal) != Some(0.0)).then(|| self.setup().disturbance_at(self.k))
    }

    /// The order given this many steps ago. Before the start, it was the steady state.
    pub fn order(&self, age: usize) -> f64 {
        self.orders.iter().rev().nth(age).copied().unwrap_or(self.setup().steady_state())
    }
}
