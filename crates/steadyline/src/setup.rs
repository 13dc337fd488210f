//! A line with every value resolved: its grid, its weights and its rates.

use crate::scenario::keys::Key;
use crate::scenario::limits;
use crate::scenario::value::{Item, Target, Values};
use crate::text::{exact, rounded};
use crate::{Error, ErrorKind};

/// Below this, V is too close to underflow to be trusted.
pub const UNDERFLOW: f64 = 1e-300;

pub(crate) fn default_flux(capacity: f64) -> f64 {
    capacity.min(4.0)
}

pub(crate) fn default_queue(e: usize) -> f64 {
    f64::from(e == 1)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum QueueModel {
    Clamped,
    Conservative,
    /// With its ε.
    Smooth(f64),
}

/// One processor with the queue in front of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    /// μ_e
    pub capacity: f64,
    /// v_e
    pub speed: f64,
    /// f(0, x): a number or a formula
    pub(crate) flux: Item,
    /// q_e(0)
    pub queue: f64,
    /// η_e
    pub eta: f64,
    /// η̃_e
    pub eta_queue: f64,
    /// p_e
    pub flux_weight: f64,
    /// c_e
    pub queue_weight: f64,
    /// A_e
    pub inlet: f64,
    /// B_e
    pub outlet: f64,
}

impl Stage {
    pub(crate) fn all(values: &Values) -> Vec<Self> {
        let mut stages: Vec<Self> = vec![];
        for e in 0..values.processors() {
            let number = |key| values.number(key, e).unwrap_or_default();
            let (capacity, speed, eta) = (number(Key::Capacity), number(Key::Speed), number(Key::Eta));
            let (flux_weight, inlet) = match (values.number(Key::FluxWeight, e), stages.last()) {
                (Some(p), _) => (p, speed * p),
                (None, Some(before)) => (before.outlet / speed, before.outlet),
                (None, None) => (1.0, speed),
            };
            stages.push(Self {
                capacity,
                speed,
                flux: match values[Key::Flux].item(e) {
                    None => Item::Number(default_flux(capacity)),
                    Some(Item::Word(_)) => Item::Number(capacity),
                    Some(item) => item.clone(),
                },
                queue: values.number(Key::Queue, e).unwrap_or(default_queue(e)),
                eta,
                eta_queue: number(Key::EtaQueue),
                flux_weight,
                queue_weight: number(Key::QueueWeight),
                inlet,
                outlet: inlet * (-eta * number(Key::Length)).exp(),
            });
        }
        stages
    }

    /// κ* of a line of these stages.
    pub fn kappa_star(stages: &[Self]) -> Option<f64> {
        Some((stages.last()?.outlet / stages.first()?.inlet).sqrt())
    }

    /// The initial flux, unless it is a formula.
    pub fn flat_flux(&self) -> Option<f64> {
        self.flux.number()
    }
}

/// A line with every value resolved and checked. [`Scenario::setups`](crate::Scenario::setups) gives them.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub(crate) stages: Vec<Stage>,
    pub(crate) length: f64,
    pub(crate) cfl: f64,
    pub(crate) queue_model: QueueModel,
    pub(crate) inflow: Item,
    pub(crate) disturbance: Item,
    cells: usize,
    steps: usize,
    tau: f64,
    top_speed: f64,
    kappa: Option<f64>,
    steady_state: f64,
    varied: Option<(Target, f64)>,
}

fn least(values: &mut dyn Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

fn top_speed(values: &Values) -> f64 {
    values[Key::Speed].numbers().into_iter().fold(0.0, f64::max)
}

impl Setup {
    pub(crate) fn time_step(values: &Values) -> f64 {
        let number = |key| values.number(key, 0).unwrap_or_default();
        number(Key::Cfl) * (number(Key::Length) / number(Key::Cells)) / top_speed(values)
    }

    pub(crate) fn new(values: &Values, varied: Option<(Target, f64)>) -> Result<Self, Error> {
        let number = |key| values.number(key, 0).unwrap_or_default();
        let (stages, length, tau) = (Stage::all(values), number(Key::Length), Self::time_step(values));
        let steps = (number(Key::Horizon) / tau - 1e-6).ceil().max(1.0);
        limits::CELLS.check(number(Key::Cells), Key::Cells, values)?;
        limits::STEPS.check(steps, Key::Horizon, values)?;
        limits::WEIGHT_DECAY.check(stages.iter().map(|s| s.eta * length).sum(), Key::Eta, values)?;
        for (e, stage) in stages.iter().enumerate() {
            if stage.flat_flux().is_some_and(|flux| flux > stage.capacity) {
                let (e, capacity) = (e + 1, exact(stage.capacity));
                let rule = format!(
                    "must be at most the capacity, which is {capacity} in processor {e}. Lower flux or raise capacity."
                );
                return Err(values.error(ErrorKind::Conflict, Key::Flux, &rule));
            }
        }
        let queue_model = match values[Key::QueueModel].words()[..] {
            ["smooth"] if number(Key::Epsilon) < tau * (1.0 - 1e-14) => {
                let tau = rounded(tau, 12);
                let rule =
                    format!("smooth queues need at least the time step τ = {tau}. Raise epsilon or cells.");
                return Err(values.error(ErrorKind::Conflict, Key::Epsilon, &rule));
            }
            ["smooth"] => QueueModel::Smooth(number(Key::Epsilon)),
            ["conservative"] => QueueModel::Conservative,
            _ => QueueModel::Clamped,
        };
        Ok(Self {
            steady_state: number(Key::Zeta) * least(&mut stages.iter().map(|s| s.capacity)),
            stages,
            length,
            cfl: number(Key::Cfl),
            queue_model,
            inflow: values[Key::Inflow].items[0].clone(),
            disturbance: values[Key::Disturbance].items[0].clone(),
            cells: number(Key::Cells) as usize,
            steps: steps as usize,
            tau,
            top_speed: top_speed(values),
            kappa: values.number(Key::Kappa, 0),
            varied,
        })
    }

    /// The number of processors m.
    pub fn processors(&self) -> usize {
        self.stages.len()
    }

    /// Cells per processor N.
    pub fn cells(&self) -> usize {
        self.cells
    }

    /// The number of steps K. A run has K + 1 samples.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The time step τ.
    pub fn tau(&self) -> f64 {
        self.tau
    }

    /// The target flux z.
    pub fn steady_state(&self) -> f64 {
        self.steady_state
    }

    /// The gain κ: the scenario's, or κ* if that is `auto`.
    pub fn kappa(&self) -> f64 {
        self.kappa.unwrap_or_else(|| self.kappa_star())
    }

    /// The automatic gain κ* = sqrt(B_m / A_1).
    pub fn kappa_star(&self) -> f64 {
        Stage::kappa_star(&self.stages).unwrap_or_default()
    }

    /// The rate ν of the bound V_up(t) = V(0) exp(−ν t).
    pub fn nu(&self) -> f64 {
        let h = self.cell_width();
        let of_flux = least(&mut self.stages.iter().map(|s| -s.speed * (-s.eta * h).exp_m1()));
        let of_queues = least(&mut self.stages.iter().map(|s| -(-s.eta_queue * s.speed * self.tau).exp_m1()));
        of_flux.min(self.top_speed * of_queues) / h
    }

    /// The limit of ν on ever finer grids at cfl = 1.
    pub fn analytic_rate(&self) -> f64 {
        least(&mut self.stages.iter().map(|s| s.speed * s.eta.min(s.eta_queue)))
    }

    /// The eigenvalues λ_e of the no-queue condition at gain `kappa`.
    pub fn eigenvalues(&self, kappa: f64) -> Vec<f64> {
        (0..self.processors()).map(|e| self.inlet_after(e, kappa) - self.stages[e].outlet).collect()
    }

    /// Whether no eigenvalue is above 1e-12 of its larger term.
    pub fn no_queue_condition(&self, kappa: f64) -> bool {
        self.first_gaining_junction(kappa).is_none()
    }

    /// The first processor whose eigenvalue breaks the no-queue condition.
    pub(crate) fn first_gaining_junction(&self, kappa: f64) -> Option<usize> {
        (0..self.processors()).find(|e| {
            let inlet = self.inlet_after(*e, kappa);
            inlet - self.stages[*e].outlet > 1e-12 * inlet
        })
    }

    fn inlet_after(&self, e: usize, kappa: f64) -> f64 {
        self.stages.get(e + 1).map_or(kappa * kappa * self.stages[0].inlet, |next| next.inlet)
    }

    /// The key that `vary` set for this setup, such as `capacity1`, and its value.
    pub fn varied(&self) -> Option<(String, f64)> {
        self.varied.map(|(target, x)| (target.name(), x))
    }

    #[doc(hidden)]
    pub fn varied_target(&self) -> Option<(Target, f64)> {
        self.varied
    }

    #[doc(hidden)]
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    pub(crate) fn forget_vary(&mut self) {
        self.varied = None;
    }

    pub(crate) fn cell_width(&self) -> f64 {
        self.length / self.cells as f64
    }

    /// C_e, written so that the fastest processor gets exactly `cfl`.
    pub(crate) fn courant(&self, stage: &Stage) -> f64 {
        self.cfl * (stage.speed / self.top_speed)
    }

    /// The cells that one step rewrites: those of processors with a Courant number below 1.
    pub(crate) fn cell_updates(&self) -> usize {
        self.cells * self.stages.iter().filter(|stage| self.courant(stage) < 1.0).count()
    }

    /// The same line weighted so that V is the squared norm of (f − z, q).
    pub(crate) fn unweighted(&self) -> Self {
        let mut plain = self.clone();
        for stage in &mut plain.stages {
            (stage.eta, stage.eta_queue, stage.flux_weight, stage.queue_weight) = (0.0, 0.0, 1.0, 1.0);
        }
        plain
    }
}
