//! Checked parameters, with all that follows from them: the grid, the steady state, the weights and the rates.

use std::ops::Range;

use crate::fault::{Fault, check_ranges};
use crate::mesh::{Fraction, Mesh, step_at, whole_steps};
use crate::outages::Failures;
use crate::parameters::{Parameters, Processor, QueueModel, Start};
use crate::program::Program;
use crate::routes::Routes;
use crate::signal::{LARGEST, constant, term};
use crate::weights::Weights;

/// Beyond this many failures in a step, drawing them would be all the work, and the grid would show none of them.
const MOST_FAILURES_PER_STEP: f64 = 10.0;
/// A processing time that whole cells miss by more than this share is worth a remark.
const NOTABLE_TIMING_ERROR: f64 = 0.005;

/// What a step needs to know of one processor and its queue.
#[derive(Clone, Debug, PartialEq)]
pub struct Coefficients {
    /// z_e
    pub steady: f64,
    /// μ_e − z_e
    pub headroom: f64,
    /// C_e
    pub courant: f64,
    /// h / v_e: the product in a cell, for each unit of its flux.
    pub cell_time: f64,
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
    /// The share of the queue that it can release in a unit of time: 1/τ, or 1/ε if it is smooth.
    pub drain_rate: f64,
    /// c_e
    pub queue_weight: f64,
    /// η̃_e v_e
    pub queue_decay: f64,
    /// Q_e(t + τ) / Q_e(t)
    pub queue_fade: f64,
    /// A queue up to this length becomes 0, so that rounding never decides whether it is empty.
    pub residue: f64,
    /// Whether only the plain step may move its cells.
    pub is_plain: bool,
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
        match setup.coefficients.iter().position(|own| own.headroom <= 0.0) {
            Some(processor) if setup.parameters.target.is_some() => {
                let limit = setup.max_throughput();
                let is_narrowest =
                    |e: &usize| setup.parameters.processors[*e].capacity / setup.routes.visits()[*e] == limit;
                Err(Fault::TargetTooHigh { limit, processor: (0..m).find(is_narrowest).unwrap_or(processor) })
            }
            _ => Ok(setup),
        }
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
                drain_rate: 1.0 / if let QueueModel::Smooth(epsilon) = queue_model { epsilon } else { tau },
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

    /// N as it is given. With processing times, each processor has its own [`cells_of`](Self::cells_of).
    pub fn cells(&self) -> usize {
        self.parameters.cells
    }

    /// N_e
    pub fn cells_of(&self, e: usize) -> usize {
        self.mesh.cells[e]
    }

    pub fn total_cells(&self) -> usize {
        self.mesh.cells.iter().fold(0, |sum, cells| sum.saturating_add(*cells))
    }

    /// l_e
    pub fn length_of(&self, e: usize) -> f64 {
        self.mesh.lengths[e]
    }

    /// The time that product takes through processor `e` on this grid.
    pub fn passage(&self, e: usize) -> f64 {
        self.mesh.lengths[e] / self.mesh.speeds[e]
    }

    /// The processor whose processing time the grid misses most, and by what share of it, if that is notable.
    pub fn timing_error(&self) -> Option<(usize, f64)> {
        let errors = self
            .mesh
            .times
            .iter()
            .flatten()
            .enumerate()
            .map(|(e, time)| (e, (self.passage(e) / time - 1.0).abs()));
        errors.filter(|(_, error)| *error > NOTABLE_TIMING_ERROR).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// h
    pub fn cell_width(&self) -> f64 {
        self.mesh.width
    }

    /// x_j: the centre of cell `j`, from the inlet of any processor.
    pub fn position(&self, j: usize) -> f64 {
        Fraction::near(self.mesh.width).times(j as f64 + 0.5)
    }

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

    /// The cells of processor `e` at t = 0, from its inlet, as f − z_e. (2.8e)
    pub(crate) fn initial_cells(&self, e: usize) -> Result<Vec<f64>, Fault> {
        let (processor, width) = (&self.parameters.processors[e], Fraction::near(self.cell_width()));
        let (profile, factor, capacity) = match &processor.start {
            Start::Flux(flux) => (flux, 1.0, Some(processor.capacity)),
            Start::Density(density) => (density, processor.speed, None),
            Start::Steady => return Ok(vec![0.0; self.cells_of(e)]),
        };
        let mut program = Program::in_space(term(profile), self.cell_width());
        let mut cell = |j: usize| {
            let x = width.times(j as f64 + 0.5);
            match program.value(|_| x) {
                value if (0.0..=capacity.unwrap_or(LARGEST)).contains(&value) => {
                    Ok(factor * value - self.coefficients[e].steady)
                }
                value => Err(Fault::Profile { processor: e, x, value, capacity }),
            }
        };
        match constant(profile) {
            Some(_) => Ok(vec![cell(0)?; self.cells_of(e)]),
            None => (0..self.cells_of(e)).map(cell).collect(),
        }
    }
}
