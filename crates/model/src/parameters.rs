//! What a plant is made of. Nothing is checked here.

use crate::signal::Signal;

/// A plant, its grid and its weights. The default is the paper's line of two processors.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameters {
    /// The law feeds the first of them.
    pub processors: Vec<Processor>,
    /// Where each processor's outflow goes. Without routes, the processors are in series.
    pub routes: Option<Vec<Route>>,
    /// The length l of every processor; with processing times, their mean length.
    pub length: f64,
    /// Cells per processor N; with processing times, about their mean number.
    pub cells: usize,
    /// The time T at which a run ends.
    pub horizon: f64,
    /// The Courant number of the fastest processor, at most 1.
    pub cfl: f64,
    /// How every queue but the first releases product.
    pub queue_model: QueueModel,
    /// The steady state as a share ζ of the largest that the capacities allow, below 1.
    pub zeta: f64,
    /// The steady state z itself, in place of ζ.
    pub target: Option<f64>,
    /// The gain κ. Without one, it is κ*.
    pub kappa: Option<f64>,
    /// What the custom law feeds in.
    pub inflow: Signal,
    /// What is added to the inflow under every law.
    pub disturbance: Signal,
    /// When processors stand still.
    pub breakdowns: Vec<Breakdown>,
    /// How long an order takes to reach the first queue.
    pub delay: f64,
    /// What the law `hand` feeds in, at rising times.
    pub orders: Vec<HandOrder>,
    /// The time from which measures count.
    pub warmup: f64,
    /// Chooses the random histories.
    pub seed: u32,
    /// The history that a single run follows, counted from 1.
    pub history: u32,
    /// How many histories a random plant has.
    pub histories: u32,
}

/// A processor and the queue in front of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Processor {
    /// μ_e
    pub capacity: f64,
    /// v_e
    pub speed: f64,
    /// The time T_e that product takes through it. If any processor has one, all get one speed and differ in length.
    pub processing_time: Option<f64>,
    /// The mean time from a repair to the next random failure. Without one, it never fails at random.
    pub uptime: Option<f64>,
    /// The mean time to repair.
    pub repair: f64,
    /// What it holds at t = 0.
    pub start: Start,
    /// q_e(0)
    pub queue: f64,
    /// η_e
    pub eta: f64,
    /// η̃_e
    pub eta_queue: f64,
    /// p_e. Without one, it is the weight that allows the largest gain.
    pub flux_weight: Option<f64>,
    /// c_e
    pub queue_weight: f64,
}

/// A processor's content at t = 0, along its length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Start {
    /// The flux f, from 0 to the capacity.
    Flux(Signal),
    /// The density ρ. The flux v ρ may exceed the capacity.
    Density(Signal),
    /// The steady flux z_e.
    Steady,
}

/// How a queue releases product.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum QueueModel {
    /// The paper's: at full capacity while it holds any.
    Clamped,
    /// Never more than it has.
    Conservative,
    /// Its length over this ε, which is at least one time step.
    Smooth(f64),
}

/// A way from one processor's outlet to another's queue. Processors are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Route {
    /// The processor that it starts from.
    pub from: usize,
    /// The processor that it leads to.
    pub to: usize,
    /// Its share of the outflow. Routes without one split equally what the others leave.
    pub share: Option<f64>,
}

/// A time in which a processor stands still.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Breakdown {
    /// Counted from 0.
    pub processor: usize,
    /// When it stops.
    pub from: f64,
    /// When it starts again.
    pub to: f64,
}

/// An inflow that is set by hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HandOrder {
    /// It holds from this time until the next order.
    pub time: f64,
    /// The inflow u.
    pub value: f64,
}

impl Processor {
    /// An empty processor with an empty queue, and the default speed and weights.
    pub fn new(capacity: f64) -> Self {
        Self {
            capacity,
            speed: 1.0,
            processing_time: None,
            uptime: None,
            repair: 1.0,
            start: Start::Flux(0.0.into()),
            queue: 0.0,
            eta: 0.5,
            eta_queue: 0.5,
            flux_weight: None,
            queue_weight: 1.0,
        }
    }
}

impl Default for Parameters {
    fn default() -> Self {
        let processor =
            |capacity, queue| Processor { start: Start::Flux(4.0.into()), queue, ..Processor::new(capacity) };
        Self {
            processors: vec![processor(6.0, 0.0), processor(4.0, 1.0)],
            routes: None,
            length: 0.5,
            cells: 50,
            horizon: 30.0,
            cfl: 1.0,
            queue_model: QueueModel::Clamped,
            zeta: 0.0,
            target: None,
            kappa: None,
            inflow: 0.0.into(),
            disturbance: 0.0.into(),
            breakdowns: vec![],
            delay: 0.0,
            orders: vec![],
            warmup: 0.0,
            seed: 1,
            history: 1,
            histories: 100,
        }
    }
}
