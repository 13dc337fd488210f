//! The steps of a run, and what happens in which.

use std::ops::Range;

use super::Setup;
use crate::mesh::{Fraction, step_at, whole_steps};
use crate::outages::Failures;
use crate::program::Program;
use crate::signal::term;

impl Setup {
    /// K. A run has K + 1 samples.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// τ
    #[inline(always)]
    pub fn tau(&self) -> f64 {
        self.mesh.tau
    }

    /// τ as a fraction, whose multiples are the times of the samples.
    pub fn clock(&self) -> Fraction {
        self.clock
    }

    /// t_k = k τ, without rounding noise.
    #[inline(always)]
    pub fn time(&self, k: usize) -> f64 {
        self.clock.times(k as f64)
    }

    /// k(t): the first step that starts at `t` or later.
    pub fn step_at(&self, t: f64) -> usize {
        step_at(t, self.tau())
    }

    /// The whole number of steps that is nearest to a duration.
    pub fn steps_in(&self, duration: f64) -> usize {
        whole_steps(duration / self.tau()) as usize
    }

    /// The steps that measures count. There is at least one.
    pub fn window(&self) -> Range<usize> {
        self.step_at(self.parameters.warmup).min(self.steps - 1)..self.steps
    }

    /// The first step of each quarter of the window, and its end.
    pub fn quarters(&self) -> [usize; 5] {
        let window = self.window();
        [0, 1, 2, 3, 4].map(|i| window.start + (window.len() as u64 * i / 4) as usize)
    }

    /// The steps that an order is under way.
    pub fn delay_steps(&self) -> usize {
        self.steps_in(self.parameters.delay)
    }

    /// What the law `hand` orders in step `k`.
    pub fn hand_order(&self, k: usize) -> f64 {
        let orders = &self.parameters.orders;
        let given = orders.partition_point(|order| self.step_at(order.time) <= k);
        orders[..given].last().map_or(self.steady_state(), |order| order.value)
    }

    /// The disturbance in step `k` of the plant's own history.
    pub fn disturbance_at(&self, k: usize) -> f64 {
        Program::in_time(term(&self.parameters.disturbance), self, self.kappa(), self.parameters.history)
            .value(|_| self.time(k))
    }

    /// Whether a processor fails at random, or the disturbance has noise. A law can bring noise of its own.
    pub fn is_random(&self) -> bool {
        self.has_failures() || term(&self.parameters.disturbance).has_noise()
    }

    /// Whether a processor fails at random.
    pub fn has_failures(&self) -> bool {
        self.parameters.processors.iter().any(|processor| processor.uptime.is_some())
    }

    /// Each listed breakdown's processor, and the steps in which it is down.
    pub fn listed_stoppages(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        self.parameters
            .breakdowns
            .iter()
            .map(|one| (one.processor, self.step_at(one.from)..self.step_at(one.to)))
    }

    /// Those, and then the random failures of the plant's own history that stop a processor in one of its samples.
    pub fn stoppages(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let failures_of = |e: usize| {
            let mut failures = Failures::new(&self.parameters, self.tau(), e, self.parameters.history);
            let all = std::iter::from_fn(move || failures.as_mut().map(Failures::draw));
            all.take_while(|steps| steps.start <= self.steps)
                .filter(|steps| !steps.is_empty())
                .map(move |steps| (e, steps))
        };
        self.listed_stoppages().chain((0..self.processors()).flat_map(failures_of))
    }

    pub fn is_down(&self, e: usize, step: usize) -> bool {
        self.stoppages().any(|(processor, steps)| processor == e && steps.contains(&step))
    }
}
