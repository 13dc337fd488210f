//! Checked parameters, with all that follows from them: the grid, the steady state, the weights and the rates.

use std::ops::Range;

use crate::fault::{Fault, check_ranges};
use crate::parameters::{Parameters, Processor, QueueModel, Start};
use crate::routes::Routes;
use crate::signal::{LARGEST, Variable, constant, term};
use crate::weights::Weights;

/// What a step needs to know of one processor and its queue.
#[derive(Clone, Debug, PartialEq)]
pub struct Coefficients {
    /// z_e
    pub steady: f64,
    /// μ_e − z_e
    pub headroom: f64,
    /// C_e
    pub courant: f64,
    /// η_e h: each cell weighs exp(−decay) times the one before it.
    pub decay: f64,
    /// The weight of the first cell in V1: p_e h exp(−η_e h / 2).
    pub first_cell: f64,
    /// A_e
    pub inlet: f64,
    /// B_e
    pub outlet: f64,
    /// The first queue is conservative under every model.
    pub queue_model: QueueModel,
    /// c_e
    pub queue_weight: f64,
    /// η̃_e v_e
    pub queue_decay: f64,
    /// Q_e(t + τ) / Q_e(t)
    pub queue_fade: f64,
    /// A queue up to this length becomes 0, so that rounding never decides whether it is empty.
    pub residue: f64,
}

impl Coefficients {
    /// Q_e(t)
    pub(crate) fn queue_weight_at(&self, t: f64) -> f64 {
        self.queue_weight * (-self.queue_decay * t).exp()
    }
}

/// A plant that is valid by construction.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    parameters: Parameters,
    routes: Routes,
    weights: Weights,
    coefficients: Vec<Coefficients>,
    tau: f64,
    steps: usize,
    nu: f64,
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

fn top_speed(parameters: &Parameters) -> f64 {
    parameters.processors.iter().fold(0.0, |top, processor| top.max(processor.speed))
}

/// τ, which meets the CFL condition (2.7).
pub fn time_step(parameters: &Parameters) -> f64 {
    parameters.cfl * (parameters.length / parameters.cells as f64) / top_speed(parameters)
}

/// ν of (4.5), at the time step `tau`.
fn rate(parameters: &Parameters, tau: f64) -> f64 {
    let (h, processors) = (parameters.length / parameters.cells as f64, &parameters.processors);
    let of_flux = least(processors.iter().map(|p| -p.speed * (-p.eta * h).exp_m1()));
    let of_queues = least(processors.iter().map(|p| -(-p.eta_queue * p.speed * tau).exp_m1()));
    of_flux.min(top_speed(parameters) * of_queues) / h
}

impl Setup {
    pub fn new(mut parameters: Parameters) -> Result<Self, Fault> {
        check_ranges(&parameters)?;
        let (m, tau) = (parameters.processors.len(), time_step(&parameters));
        for (e, &Processor { ref start, capacity, .. }) in parameters.processors.iter().enumerate() {
            if matches!(start, Start::Flux(flux) if constant(flux) > Some(capacity)) {
                return Err(Fault::FluxAboveCapacity { processor: e, capacity });
            }
        }
        if matches!(parameters.queue_model, QueueModel::Smooth(epsilon) if epsilon < tau * (1.0 - 1e-14)) {
            return Err(Fault::EpsilonBelowStep { tau });
        }
        let routes =
            parameters.routes.as_ref().map_or(Ok(Routes::series(m)), |given| Routes::new(m, given))?;
        parameters.routes.take_if(|_| routes.is_series());
        let weights = Weights::new(&parameters, &routes)?;
        let (steps, nu) =
            ((parameters.horizon / tau - 1e-6).ceil().max(1.0) as usize, rate(&parameters, tau));
        let mut setup = Self { parameters, routes, weights, coefficients: vec![], tau, steps, nu };
        setup.resolve();
        Ok(setup)
    }

    fn resolve(&mut self) {
        let Self { parameters, routes, weights, tau, .. } = &*self;
        let (h, top_speed, visits) = (self.cell_width(), top_speed(parameters), routes.visits());
        let z =
            parameters.zeta * least(parameters.processors.iter().zip(visits).map(|(p, s)| p.capacity / s));
        let of = |(e, p): (usize, &Processor)| {
            let queue_model = if e == 0 { QueueModel::Conservative } else { parameters.queue_model };
            Coefficients {
                steady: visits[e] * z,
                headroom: p.capacity - visits[e] * z,
                // Written so that the fastest processor gets exactly `cfl`.
                courant: parameters.cfl * (p.speed / top_speed),
                decay: p.eta * h,
                first_cell: weights.flux[e] * h * (-0.5 * p.eta * h).exp(),
                inlet: weights.inlets[e],
                outlet: weights.outlets[e],
                queue_model,
                queue_weight: p.queue_weight,
                queue_decay: p.eta_queue * p.speed,
                queue_fade: (-p.eta_queue * p.speed * tau).exp(),
                residue: match queue_model {
                    QueueModel::Smooth(_) => f64::MIN_POSITIVE,
                    _ => 1e-9 * tau * p.capacity,
                },
            }
        };
        self.coefficients = parameters.processors.iter().enumerate().map(of).collect();
    }

    /// The same plant weighted so that V is the square of the norm (4.1).
    pub(crate) fn unweighted(&self) -> Self {
        let mut plain = self.clone();
        for processor in &mut plain.parameters.processors {
            (processor.eta, processor.eta_queue, processor.queue_weight) = (0.0, 0.0, 1.0);
        }
        plain.weights.flux.fill(1.0);
        plain.resolve();
        plain
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    pub fn routes(&self) -> &Routes {
        &self.routes
    }

    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// For each processor.
    #[inline(always)]
    pub fn coefficients(&self) -> &[Coefficients] {
        &self.coefficients
    }

    /// m
    pub fn processors(&self) -> usize {
        self.coefficients.len()
    }

    /// N
    pub fn cells(&self) -> usize {
        self.parameters.cells
    }

    /// h
    pub fn cell_width(&self) -> f64 {
        self.parameters.length / self.parameters.cells as f64
    }

    /// K. A run has K + 1 samples.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// τ
    #[inline(always)]
    pub fn tau(&self) -> f64 {
        self.tau
    }

    /// z: the target for the inflow, and for the plant's outflow.
    #[inline(always)]
    pub fn steady_state(&self) -> f64 {
        self.coefficients[0].steady
    }

    /// κ: the given one, or else κ*.
    pub fn kappa(&self) -> f64 {
        self.parameters.kappa.unwrap_or(self.kappa_star())
    }

    pub fn kappa_star(&self) -> f64 {
        self.weights.kappa_star
    }

    /// The rate ν of the bound, (4.5).
    pub fn nu(&self) -> f64 {
        self.nu
    }

    /// What ν would be on this grid at cfl = 1.
    pub fn nu_at_full_step(&self) -> f64 {
        rate(&self.parameters, self.tau / self.parameters.cfl)
    }

    /// The limit of ν on ever finer grids at cfl = 1, as in (3.7).
    pub fn analytic_rate(&self) -> f64 {
        least(self.parameters.processors.iter().map(|p| p.speed * p.eta.min(p.eta_queue)))
    }

    /// The ε of smooth queues, if the plant has any.
    pub fn smoothing(&self) -> Option<f64> {
        match self.coefficients.last()?.queue_model {
            QueueModel::Smooth(epsilon) => Some(epsilon),
            _ => None,
        }
    }

    /// The steps that an order is under way.
    pub fn delay_steps(&self) -> usize {
        (self.parameters.delay / self.tau + 0.5 + 1e-6) as usize
    }

    /// Each breakdown's processor, and the steps in which it is down.
    pub fn stoppages(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let step = |t: f64| (t / self.tau - 1e-6).ceil() as usize;
        self.parameters.breakdowns.iter().map(move |one| (one.processor, step(one.from)..step(one.to)))
    }

    pub fn is_down(&self, e: usize, step: usize) -> bool {
        self.stoppages().any(|(processor, steps)| processor == e && steps.contains(&step))
    }

    /// The cells of processor `e` at t = 0, from its inlet, as f − z_e. (2.8e)
    pub(crate) fn initial_cells(&self, e: usize) -> Result<Vec<f64>, Fault> {
        let (processor, h) = (&self.parameters.processors[e], self.cell_width());
        let (profile, factor, capacity) = match &processor.start {
            Start::Flux(flux) => (flux, 1.0, Some(processor.capacity)),
            Start::Density(density) => (density, processor.speed, None),
        };
        let cell = |j: usize| {
            let x = (j as f64 + 0.5) * h;
            match term(profile).evaluate(&|_: Variable| x) {
                value if (0.0..=capacity.unwrap_or(LARGEST)).contains(&value) => {
                    Ok(factor * value - self.coefficients[e].steady)
                }
                value => Err(Fault::Profile { processor: e, x, value, capacity }),
            }
        };
        match constant(profile) {
            Some(_) => Ok(vec![cell(0)?; self.cells()]),
            None => (0..self.cells()).map(cell).collect(),
        }
    }
}
