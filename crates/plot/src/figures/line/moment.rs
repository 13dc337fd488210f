//! One run at one sample, as far as the picture needs it.

use std::ops::Range;

use steadyline_model::signal::{constant, term};
use steadyline_study::Track;

pub struct Moment<'a> {
    pub track: &'a Track,
    /// The sample.
    pub k: usize,
    /// The flux at evenly spaced points of each processor.
    pub fluxes: Vec<&'a [f32]>,
    breakdowns: Vec<(usize, Range<usize>)>,
}

impl<'a> Moment<'a> {
    /// The nearest to time `t` of which the run has kept the flux.
    pub fn near(track: &'a Track, t: f64) -> Option<Self> {
        let frames = track.run.frames.as_ref()?;
        let (k, flux) = frames.near(track.sample(t));
        Some(Self {
            track,
            k,
            fluxes: flux.chunks(frames.points).collect(),
            breakdowns: track.run.setup().stoppages().collect(),
        })
    }

    pub fn capacity(&self, e: usize) -> f64 {
        self.track.processors()[e].capacity
    }

    pub fn queue(&self, e: usize) -> f64 {
        self.track.run.series.queues[e][self.k]
    }

    fn stops(&self, e: usize) -> impl Iterator<Item = &Range<usize>> {
        self.breakdowns.iter().filter(move |(down, _)| *down == e).map(|(_, steps)| steps)
    }

    pub fn is_down(&self, e: usize) -> bool {
        self.stops(e).any(|steps| steps.contains(&self.k))
    }

    pub fn outflow(&self, e: usize) -> f64 {
        let last = f64::from(self.fluxes[e][self.fluxes[e].len() - 1]);
        if self.is_down(e) { 0.0 } else { last.min(self.capacity(e)) }
    }

    /// How many of its own lengths a processor has carried product so far.
    pub fn travel(&self, e: usize) -> f64 {
        // Breakdowns can overlap, so it walks from one start or end of them to the next.
        let (mut at, mut running) = (0, 0);
        while at < self.k {
            let edges = self.stops(e).flat_map(|steps| [steps.start, steps.end]);
            let next = edges.filter(|edge| *edge > at).fold(self.k, usize::min);
            if !self.stops(e).any(|steps| steps.contains(&at)) {
                running += next - at;
            }
            at = next;
        }
        running as f64 * self.track.tau() / self.track.passage(e)
    }

    /// What is added to the order that arrives, in a run that has a disturbance.
    pub fn disturbance(&self) -> Option<f64> {
        let (run, signal) = (&self.track.run, &self.track.run.setup().parameters().disturbance);
        (constant(signal) != Some(0.0)).then(|| term(signal).evaluate(&|_| run.series.t[self.k]))
    }

    /// The order given this many steps ago. Before the start, it was the steady state.
    pub fn order(&self, age: usize) -> f64 {
        let run = &self.track.run;
        self.k.checked_sub(age).map_or(run.setup().steady_state(), |k| run.series.u[k])
    }
}
