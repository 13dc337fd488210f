//! The state of a line, and one step of the scheme. Fluxes are kept as deviations from the steady state z,
//! so that decay goes on below the rounding error of z.

mod coast;
mod settle;

use crate::formula::Variable;
use crate::scenario::keys::Key;
use crate::scenario::limits::LARGEST;
use crate::scenario::value::Item;
use crate::setup::{QueueModel, Setup};
use crate::text::{exact, rounded};
use crate::transport::Transport;
use crate::{Error, ErrorKind};

/// Queue weights shrink by one factor a step, and are set afresh from `exp` this often.
const REFRESH_EVERY: usize = 1024;

/// A processor and the queue in front of it.
#[derive(Clone, Debug)]
struct Station {
    transport: Transport,
    /// p_e h exp(−η_e h / 2): turns the transport's sum into its share of V1.
    scale: f64,
    /// A_e and B_e
    inlet: f64,
    outlet: f64,
    /// μ_e − z
    headroom: f64,
    queue: f64,
    /// A queue up to this size counts as empty.
    residue: f64,
    /// Q_e(t), and its factor per step
    weight: f64,
    fade: f64,
}

/// What a law can see at the junctions in one step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Junctions {
    /// o_m − z
    pub outflow: f64,
    /// F
    pub surplus: f64,
    /// Σ_{e≥2} (2 q_e d_e + τ d_e²) Q_e(t + τ)
    pub queue_growth: f64,
    /// Σ_{e≥2} 2 q_e d_e Q_e(t)
    pub queue_drift: f64,
    pub first_queue: bool,
    pub later_queue: bool,
}

/// What one step records, before the update.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The flux part V1 of the Lyapunov function.
    pub v1: f64,
    /// The queue part V2.
    pub v2: f64,
    /// The control u.
    pub u: f64,
    /// The outflow of the last processor.
    pub outflow: f64,
    /// The residual R of the theorem's inequality, which asks for R ≤ 0.
    pub residual: f64,
    /// a_1 − z
    pub(crate) arrival: f64,
}

impl Sample {
    /// The Lyapunov function V = V1 + V2.
    pub fn v(&self) -> f64 {
        self.v1 + self.v2
    }
}

/// A production line that you step yourself. Processors are counted from 0.
#[derive(Clone, Debug)]
pub struct Line {
    setup: Setup,
    stations: Vec<Station>,
    step: usize,
    created: f64,
    stack: Vec<f64>,
    may_settle: bool,
}

impl Line {
    /// The line at t = 0. Fails if a `flux` formula leaves [0, μ].
    pub fn new(setup: &Setup) -> Result<Self, Error> {
        let mut line = Self::unbuilt(setup.clone());
        while !line.is_built() {
            line.build_station()?;
        }
        Ok(line)
    }

    /// The time t.
    pub fn time(&self) -> f64 {
        self.step as f64 * self.setup.tau()
    }

    /// The flux that leaves processor `e`.
    pub fn outflow(&self, e: usize) -> f64 {
        self.setup.steady_state() + self.stations[e].transport.outflow
    }

    /// The queue in front of processor `e`.
    pub fn queue(&self, e: usize) -> f64 {
        self.stations[e].queue
    }

    /// The flux in cell `j` of processor `e`, counted from its inlet.
    pub fn flux(&self, e: usize, j: usize) -> f64 {
        assert!(j < self.setup.cells(), "the processor has no such cell");
        self.setup.steady_state() + self.stations[e].transport.cell(j)
    }

    /// Steps once with the control `u`, treated like the `custom` law: a negative `u` counts as 0, the
    /// scenario's disturbance is added, and what exceeds the first capacity fills the first queue.
    pub fn step(&mut self, u: f64) -> Result<Sample, Error> {
        let control = self.checked(u, "u", &Item::Number(u))?.max(0.0) - self.setup.steady_state();
        let disturbance = self.evaluate(Key::Disturbance)?;
        Ok(self.steer(control, disturbance))
    }

    /// A line without stations, so that a large one can be built in slices.
    pub(crate) fn unbuilt(setup: Setup) -> Self {
        Self { setup, stations: vec![], step: 0, created: 0.0, stack: vec![], may_settle: false }
    }

    pub(crate) fn is_built(&self) -> bool {
        self.stations.len() == self.setup.processors()
    }

    pub(crate) fn build_station(&mut self) -> Result<(), Error> {
        let (setup, e) = (&self.setup, self.stations.len());
        let (stage, h, z) = (&setup.stages[e], setup.cell_width(), setup.steady_state());
        let mut cells = vec![stage.flat_flux().unwrap_or_default() - z; setup.cells()];
        if let Item::Formula(formula) = &stage.flux {
            for (j, cell) in cells.iter_mut().enumerate() {
                let x = (j as f64 + 0.5) * h;
                let flux = formula.evaluate(&mut self.stack, &|_| x);
                if !(0.0..=stage.capacity).contains(&flux) {
                    let (flux, at, limit) = (rounded(flux, 6), rounded(x, 6), exact(stage.capacity));
                    let rule = format!(
                        "gives {flux} at x = {at} in processor {}, but must stay between 0 and the capacity {limit}.",
                        e + 1
                    );
                    return Err(Error::new(ErrorKind::Evaluation { at: x }, "flux", formula.text(), &rule));
                }
                *cell = flux - z;
            }
        }
        let smooth = e > 0 && matches!(setup.queue_model, QueueModel::Smooth(_));
        self.stations.push(Station {
            transport: Transport::new(&cells, setup.courant(stage), stage.eta * h),
            scale: stage.flux_weight * h * (-0.5 * stage.eta * h).exp(),
            inlet: stage.inlet,
            outlet: stage.outlet,
            headroom: stage.capacity - z,
            queue: stage.queue,
            // A smooth queue only loses what is too small to be a normal number.
            residue: if smooth { f64::MIN_POSITIVE } else { 1e-9 * setup.tau() * stage.capacity },
            weight: stage.queue_weight,
            fade: (-stage.eta_queue * stage.speed * setup.tau()).exp(),
        });
        Ok(())
    }

    pub(crate) fn setup(&self) -> &Setup {
        &self.setup
    }

    #[inline(always)]
    pub(crate) fn queues(&self) -> impl Iterator<Item = f64> {
        self.stations.iter().map(|station| station.queue)
    }

    /// One step with u − z given.
    pub(crate) fn steer(&mut self, control: f64, disturbance: f64) -> Sample {
        self.advance(|_| control, disturbance)
    }

    /// Product that clamped queues released without having it.
    pub(crate) fn created(&self) -> f64 {
        self.created
    }

    /// The value of `inflow` or `disturbance` now.
    pub(crate) fn evaluate(&mut self, key: Key) -> Result<f64, Error> {
        let item = if key == Key::Inflow { &self.setup.inflow } else { &self.setup.disturbance };
        let Item::Formula(formula) = item else { return Ok(item.number().unwrap_or_default()) };
        let mut stack = std::mem::take(&mut self.stack);
        let value = formula.evaluate(&mut stack, &|name| match name {
            Variable::Coordinate => self.time(),
            Variable::Outflow(e) => self.outflow(e),
            Variable::Queue(e) => self.queue(e),
        });
        self.stack = stack;
        self.checked(value, key.name(), item)
    }

    fn checked(&self, value: f64, name: &str, source: &Item) -> Result<f64, Error> {
        if value.is_finite() && value <= LARGEST {
            return Ok(value);
        }
        let at = self.time();
        let result = if value.is_infinite() { "infinity".into() } else { rounded(value, 4) };
        let rule =
            format!("gives {result} at t = {}, but must be a finite number of at most 1e12.", rounded(at, 6));
        Err(Error::new(ErrorKind::Evaluation { at }, name, &source.text(), &rule))
    }

    /// One step. `law` returns u − z.
    ///
    /// Later processors do not depend on u, so one pass both reads and updates them.
    #[inline(always)]
    pub(crate) fn advance(&mut self, law: impl FnOnce(&Junctions) -> f64, disturbance: f64) -> Sample {
        let (tau, z, model) = (self.setup.tau(), self.setup.steady_state(), self.setup.queue_model);
        let Some((first, later)) = self.stations.split_first_mut() else { unreachable!() };
        let mut at = Junctions {
            outflow: first.transport.outflow,
            first_queue: first.queue > 0.0,
            ..Default::default()
        };
        at.surplus = first.outlet * at.outflow * at.outflow;
        let (mut v1, mut v2) = (0.0, 0.0);
        for station in later {
            let (arrival, q, weight) = (at.outflow, station.queue, station.weight);
            at.outflow = station.transport.outflow;
            station.weight *= station.fade;
            let mut release = arrival;
            if q > 0.0 || arrival > station.headroom || matches!(model, QueueModel::Smooth(_)) {
                release = station.headroom.min(match model {
                    QueueModel::Clamped => f64::INFINITY,
                    QueueModel::Conservative => arrival + q / tau,
                    QueueModel::Smooth(epsilon) => q / epsilon - z,
                });
                let net = arrival - release;
                v2 += q * q * weight;
                at.later_queue |= q > 0.0;
                at.queue_drift += 2.0 * q * net * weight;
                at.queue_growth += station.store(net, tau);
                if model == QueueModel::Clamped && q + tau * net < -station.residue {
                    self.created -= q + tau * net;
                }
            }
            at.surplus += station.outlet * at.outflow * at.outflow - station.inlet * release * release;
            v1 += station.scale * station.transport.push(release);
        }

        let control = law(&at);
        let arrival = if control + disturbance > -z { control + disturbance } else { -z };
        let (mut release, mut growth, weight) = (arrival, at.queue_growth, first.weight);
        first.weight *= first.fade;
        if at.first_queue || arrival > first.headroom {
            v2 += first.queue * first.queue * weight;
            release = first.headroom.min(arrival + first.queue / tau);
            growth += first.store(arrival - release, tau);
        }
        let residual = first.inlet * release * release - at.surplus + growth;
        v1 += first.scale * first.transport.push(release);

        self.count_steps(1);
        Sample { v1, v2, u: z + control, outflow: z + at.outflow, residual, arrival }
    }

    #[inline(always)]
    fn count_steps(&mut self, count: usize) {
        self.step += count;
        if self.step.is_multiple_of(REFRESH_EVERY) {
            self.refresh_weights();
            self.settle();
        }
    }

    #[cold]
    fn refresh_weights(&mut self) {
        let t = self.time();
        for (station, stage) in self.stations.iter_mut().zip(&self.setup.stages) {
            station.weight = stage.queue_weight * (-stage.eta_queue * stage.speed * t).exp();
        }
    }
}

impl Station {
    /// Updates the queue at the rate `net`, and returns its term of the theorem's inequality.
    #[inline(always)]
    fn store(&mut self, net: f64, tau: f64) -> f64 {
        let growth = (2.0 * self.queue * net + tau * net * net) * self.weight;
        let next = self.queue + tau * net;
        self.queue = if next <= self.residue { 0.0 } else { next };
        growth
    }
}
