//! Checked parameters, with all that follows from them: the grid, the steady state, the weights and the rates.

mod capacity;
mod cells;
mod coefficients;
mod time;

pub use self::capacity::Overload;
pub use self::coefficients::Coefficients;
use crate::fault::{Fault, check_ranges};
use crate::mesh::{Fraction, Mesh, step_at};
use crate::parameters::{Parameters, Processor, QueueModel, Start};
use crate::routes::Routes;
use crate::signal::constant;
use crate::weights::Weights;

/// Beyond this many failures in a step, drawing them would be all the work, and the grid would show none of them.
const MOST_FAILURES_PER_STEP: f64 = 10.0;

/// A plant that is valid by construction.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    parameters: Parameters,
    routes: Routes,
    weights: Weights,
    coefficients: Vec<Coefficients>,
    mesh: Mesh,
    clock: Fraction,
    steps: usize,
    nu: f64,
    is_plain: bool,
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

/// ν of (4.5), at the time step `tau`.
fn rate(parameters: &Parameters, mesh: &Mesh, tau: f64) -> f64 {
    let (h, processors) = (mesh.width, &parameters.processors);
    let of_flux = least(processors.iter().map(|p| -p.speed * (-p.eta * h).exp_m1()));
    let of_queues = least(processors.iter().map(|p| -(-p.eta_queue * p.speed * tau).exp_m1()));
    of_flux.min(mesh.top_speed * of_queues) / h
}

/// Checks what the parameters ask of each other.
fn check_fit(parameters: &Parameters, tau: f64) -> Result<(), Fault> {
    for (e, &Processor { ref start, capacity, uptime, repair, .. }) in
        parameters.processors.iter().enumerate()
    {
        if matches!(start, Start::Flux(flux) if constant(flux) > Some(capacity)) {
            return Err(Fault::FluxAboveCapacity { processor: e, capacity });
        }
        let per_step = uptime.map_or(0.0, |uptime| tau / (uptime + repair));
        if per_step > MOST_FAILURES_PER_STEP {
            return Err(Fault::FrequentFailures { processor: e, per_step, limit: MOST_FAILURES_PER_STEP });
        }
    }
    match parameters.queue_model {
        QueueModel::Smooth(epsilon) if epsilon < tau * (1.0 - 1e-14) => Err(Fault::EpsilonBelowStep { tau }),
        _ => Ok(()),
    }
}

impl Setup {
    pub fn new(mut parameters: Parameters) -> Result<Self, Fault> {
        check_ranges(&parameters)?;
        let (m, mesh) = (parameters.processors.len(), Mesh::new(&parameters));
        for (e, processor) in parameters.processors.iter_mut().enumerate() {
            (processor.speed, processor.processing_time) =
                (mesh.speeds[e], mesh.times.as_ref().map(|times| times[e]));
        }
        check_fit(&parameters, mesh.tau)?;
        let routes =
            parameters.routes.as_ref().map_or(Ok(Routes::series(m)), |given| Routes::new(m, given))?;
        parameters.routes.take_if(|_| routes.is_series());
        let mut setup = Self {
            weights: Weights::on(&parameters, &mesh, &routes)?,
            coefficients: vec![],
            clock: Fraction::near(mesh.tau),
            steps: step_at(parameters.horizon, mesh.tau).max(1),
            nu: rate(&parameters, &mesh, mesh.tau),
            is_plain: cfg!(feature = "plain"),
            parameters,
            routes,
            mesh,
        };
        setup.resolve();
        let (processor, limit) = (setup.narrowest(&|_| 1.0), setup.max_throughput());
        if setup.parameters.target.is_some_and(|target| target >= limit * (1.0 - 4.0 * f64::EPSILON)) {
            return Err(Fault::TargetTooHigh { limit, processor });
        }
        Ok(setup)
    }

    fn resolve(&mut self) {
        let Self { parameters, routes, weights, mesh, .. } = &*self;
        let (h, tau, visits) = (mesh.width, mesh.tau, routes.visits());
        let z = parameters.target.unwrap_or(parameters.zeta * self.max_throughput());
        // With processing times, v² gives a queue's term of V the unit of a flux's, so that no unit of time matters.
        let queue_scale = if mesh.times.is_some() { mesh.top_speed * mesh.top_speed } else { 1.0 };
        let of = |(e, p): (usize, &Processor)| {
            let queue_model = if e == 0 { QueueModel::Conservative } else { parameters.queue_model };
            Coefficients {
                steady: visits[e] * z,
                headroom: p.capacity - visits[e] * z,
                // Written so that the fastest processor gets exactly `cfl`.
                courant: parameters.cfl * (p.speed / mesh.top_speed),
                cell_time: h / p.speed,
                decay: p.eta * h,
                first_cell: weights.flux[e] * h * (-0.5 * p.eta * h).exp(),
                inlet: weights.inlets[e],
                outlet: weights.outlets[e],
                queue_model,
                queue_weight: p.queue_weight * queue_scale,
                queue_decay: p.eta_queue * p.speed,
                queue_fade: (-p.eta_queue * p.speed * tau).exp(),
                residue: match queue_model {
                    QueueModel::Smooth(_) => f64::MIN_POSITIVE,
                    _ => 1e-9 * tau * p.capacity,
                },
                is_plain: self.is_plain,
            }
        };
        self.coefficients = parameters.processors.iter().enumerate().map(of).collect();
    }

    /// The same plant as the feature `plain` computes it.
    pub fn plain(&self) -> Self {
        let mut plain = Self { is_plain: true, ..self.clone() };
        plain.resolve();
        plain
    }

    /// Whether every run on it takes the plain step alone, with no fast path and no early exit.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.is_plain
    }

    /// The same plant in another history.
    pub fn in_history(&self, history: u32) -> Self {
        let mut other = self.clone();
        other.parameters.history = history;
        other
    }

    /// The same plant weighted so that V is the square of the norm (4.1).
    pub(crate) fn unweighted(&self) -> Self {
        let mut twin = self.clone();
        for processor in &mut twin.parameters.processors {
            (processor.eta, processor.eta_queue, processor.queue_weight) = (0.0, 0.0, 1.0);
        }
        twin.weights.flux.fill(1.0);
        twin.resolve();
        twin
    }

    /// The weights that allow the largest gain, whatever weights are given.
    pub(crate) fn automatic_weights(&self) -> Weights {
        let Ok(weights) = Weights::automatic(&self.parameters, &self.mesh, &self.routes) else {
            unreachable!("they were found when the setup was checked");
        };
        weights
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
        self.parameters.processors.len()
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
        rate(&self.parameters, &self.mesh, self.tau() / self.parameters.cfl)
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
}
