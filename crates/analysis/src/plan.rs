//! One law on one plant, before it has run.

use std::sync::Arc;

use steadyline_model::signal::{Term, Variable, constant, term};
use steadyline_model::{Feedback, Law, Setup, Start, fast, guard, laws, lyapunov};

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub setup: Arc<Setup>,
    pub law: Law,
    /// The gain given with the law, as in `lf:0.5`.
    pub own_gain: Option<f64>,
}

impl Plan {
    /// The run with u = z throughout. At ζ = 0 its V is V_min, the least that any law can reach.
    pub fn idle(setup: &Arc<Setup>) -> Self {
        Self { setup: setup.clone(), law: Law::Linear, own_gain: Some(0.0) }
    }

    pub fn kappa(&self) -> f64 {
        self.own_gain.unwrap_or(self.setup.kappa())
    }

    pub fn is_guarded(&self) -> bool {
        laws::describe(self.law).guarded
    }

    pub fn feedback(&self) -> Box<dyn Feedback> {
        (laws::describe(self.law).build)(&self.setup, self.kappa())
    }

    /// The formula that gives u, if one does.
    fn formula(&self) -> Option<&Term> {
        let inflow = &self.setup.parameters().inflow;
        (self.law == Law::Custom && constant(inflow).is_none()).then(|| term(inflow))
    }

    /// The level below which V means nothing.
    pub fn floor(&self) -> f64 {
        lyapunov::floor(&self.setup, self.formula().is_some())
    }

    /// The cells that the law reads in each step.
    fn cells_read(&self) -> f64 {
        let reads_wip = self.formula().is_some_and(|u| u.count(&|x| *x == Term::Variable(Variable::Wip)) > 0);
        if reads_wip { (self.setup.cells() * self.setup.processors()) as f64 } else { 0.0 }
    }

    fn look_ahead_steps(&self) -> f64 {
        if self.is_guarded() { guard::expected_steps(&self.setup, self.kappa()) } else { 0.0 }
    }

    /// The cells that the run rewrites or reads, with an estimate for its look-ahead.
    pub fn cell_updates(&self) -> f64 {
        let own = self.setup.steps() as f64 * (fast::cell_updates(&self.setup) as f64 + self.cells_read());
        own + (self.look_ahead_steps() * guard::updates_per_step(&self.setup)).round()
    }

    pub(crate) fn step_cost(&self) -> f64 {
        fast::step_cost(&self.setup) + self.formula().map_or(0.0, Term::cost) + 2.0 * self.cells_read()
    }

    /// The run's cost, in very roughly a laptop's nanoseconds.
    pub fn cost(&self) -> f64 {
        let per_cell = |start: &Start| match start {
            Start::Flux(profile) | Start::Density(profile) => 20.0 + term(profile).cost(),
            _ => 20.0,
        };
        let building: f64 = self.setup.parameters().processors.iter().map(|p| per_cell(&p.start)).sum();
        // A look-ahead takes its steps one by one.
        let steps = (self.setup.steps() + 1) as f64 + 3.0 * self.look_ahead_steps();
        self.step_cost() * steps + building * self.setup.cells() as f64
    }
}
