//! The state of a plant, and the step that defines the scheme.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::fault::{Fault, Input};
use crate::feedback::{BadOrder, Feedback, Order, Readings};
use crate::lyapunov::{self, Balance};
use crate::queues::Queue;
use crate::setup::{Coefficients, Setup};
use crate::signal::{constant, term};
use crate::transport::{Transport, Upwind};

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
    /// What leaves the plant: in a series, the outflow of the last processor.
    pub outflow: f64,
    /// The residual R of the theorem's inequality, which asks for R ≤ 0.
    pub residual: f64,
}

impl Sample {
    /// The Lyapunov function V = V1 + V2.
    pub fn v(&self) -> f64 {
        self.v1 + self.v2
    }
}

/// A sample, with the inputs that led to it.
pub struct Step {
    pub sample: Sample,
    pub order: Order,
    pub disturbance: f64,
}

/// A plant at one moment. A clone can be stepped ahead without touching the original.
#[derive(Clone, Debug)]
pub struct Plant<T = Upwind> {
    pub(crate) setup: Arc<Setup>,
    pub(crate) processors: Vec<T>,
    pub(crate) queues: Vec<Queue>,
    /// o_e − z_e
    outflows: Vec<f64>,
    /// The next step in which a breakdown starts or ends.
    next_switch: usize,
    /// u − z of the orders under way, the oldest first.
    pub(crate) orders: VecDeque<f64>,
    pub(crate) delay: usize,
    /// Whether a disturbance, and whether breakdowns reach it.
    is_disturbed: bool,
    breaks_down: bool,
    step: usize,
}

impl<T: Transport> Plant<T> {
    /// One step of the scheme (2.8) under a law. On a fault the plant stays as it is.
    #[inline(always)]
    pub fn step(&mut self, law: &mut (impl Feedback + ?Sized)) -> Result<Step, Fault> {
        let (setup, t, tau) = (&*self.setup, self.time(), self.setup.tau());
        let (routes, each, z) = (setup.routes(), setup.coefficients(), setup.steady_state());
        let m = each.len();
        let (queues, outflows) = (&mut self.queues[..m], &self.outflows[..m]);

        let mut balance = Balance::at_first_outlet(&each[0], outflows[0]);
        for e in 1..m {
            queues[e].serve(routes.arrival(e, outflows), &each[e], t, tau); // (2.2), (2.8b)
            balance.add_processor(&each[e], outflows[e], &queues[e], tau);
        }
        let (outflow, queues, wip) = (routes.outflow(outflows), &self.queues, &|| self.wip());
        let order = law.order(&Readings { setup, t, outflow, balance: &balance, outflows, queues, wip });
        let order = order.map_err(|BadOrder(input, value)| Fault::Input { input, t, value })?;

        let (disturbance, first) = (self.disturbance()?, &mut self.queues[0]);
        let fed = delayed(&mut self.orders, self.delay, order.excess) + disturbance; // (3.5a)
        first.serve(if fed > -z { fed } else { -z }, &each[0], t, tau);
        balance.add_queue(&each[0], first, tau);
        let residual = lyapunov::residual(&each[0], first.release, balance.surplus, balance.queue_growth); // (4.3)

        let (mut v1, processors) = (0.0, &mut self.processors[..m]);
        let (queues, outflows) = (&mut self.queues[..m], &mut self.outflows[..m]);
        for e in 0..m {
            let (cells, queue, own) = (&mut processors[e], &mut queues[e], &each[e]);
            let energy = if queue.is_stopped { cells.energy() } else { cells.advance(queue.release) }; // (2.8a)
            v1 += lyapunov::flux_part(own, energy); // (3.4)
            queue.advance(own, tau, self.step); // (2.8d)
            outflows[e] = leaving(cells, queue, own);
        }
        self.step += 1;
        if self.step == self.next_switch {
            self.arrive_at(self.step);
        }
        let sample = Sample { v1, v2: balance.v2, u: z + order.excess, outflow: z + outflow, residual };
        Ok(Step { sample, order, disturbance })
    }

    /// A step that only measures V. All callers of this share one copy of the step's code.
    #[inline(never)]
    pub(crate) fn step_for_v(&mut self, law: &mut dyn Feedback) -> Result<f64, Fault> {
        Ok(self.step(law)?.sample.v())
    }

    /// The plant at t = 0. Fails if an initial profile is out of range.
    pub fn new(setup: Arc<Setup>) -> Result<Self, Fault> {
        let processors =
            (0..setup.processors()).map(|e| Self::processor(&setup, e)).collect::<Result<_, _>>()?;
        Ok(Self::of(setup, processors))
    }

    /// Processor `e` at t = 0, so that a large plant can be built in slices.
    pub(crate) fn processor(setup: &Setup, e: usize) -> Result<T, Fault> {
        Ok(T::new(setup.initial_cells(e)?, &setup.coefficients()[e]))
    }

    pub(crate) fn of(setup: Arc<Setup>, processors: Vec<T>) -> Self {
        let (m, delay) = (setup.processors(), setup.delay_steps());
        let queues = setup.parameters().processors.iter().map(|p| Queue::new(p.queue));
        let mut plant = Self {
            queues: queues.collect(),
            outflows: vec![0.0; m],
            next_switch: 0,
            orders: VecDeque::new(),
            is_disturbed: constant(&setup.parameters().disturbance) != Some(0.0),
            breaks_down: true,
            step: 0,
            setup,
            processors,
            delay,
        };
        plant.arrive_at(0);
        plant
    }

    /// A copy that sees no disturbance, and in which every processor is up.
    pub fn sheltered(&self) -> Self {
        let mut copy =
            Self { is_disturbed: false, breaks_down: false, next_switch: self.step, ..self.clone() };
        copy.arrive_at(self.step);
        copy
    }

    /// Sets the clock, stops and starts processors, and reads the outflows.
    pub(crate) fn arrive_at(&mut self, step: usize) {
        self.step = step;
        if step == self.next_switch {
            self.switch_processors();
        }
        for (e, own) in self.setup.coefficients().iter().enumerate() {
            self.outflows[e] = leaving(&self.processors[e], &self.queues[e], own);
        }
    }

    #[cold]
    fn switch_processors(&mut self) {
        self.queues.iter_mut().for_each(|queue| queue.is_stopped = false);
        self.next_switch = usize::MAX;
        for (e, steps) in self.setup.stoppages().filter(|_| self.breaks_down) {
            self.queues[e].is_stopped |= steps.contains(&self.step);
            let later = [steps.start, steps.end].into_iter().filter(|k| *k > self.step);
            self.next_switch = later.fold(self.next_switch, usize::min);
        }
    }

    #[inline(always)]
    fn disturbance(&self) -> Result<f64, Fault> {
        if !self.is_disturbed {
            return Ok(0.0);
        }
        let t = self.time();
        Input::Disturbance.checked(term(&self.setup.parameters().disturbance).evaluate(&|_| t), t)
    }

    /// For how many steps no disturbance acts and no processor is down; `usize::MAX` if for good.
    pub(crate) fn undisturbed_steps(&self) -> usize {
        match self.next_switch {
            _ if self.is_disturbed || self.queues.iter().any(|queue| queue.is_stopped) => 0,
            usize::MAX => usize::MAX,
            switch => switch - self.step,
        }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The number of steps taken.
    pub fn steps_taken(&self) -> usize {
        self.step
    }

    pub fn time(&self) -> f64 {
        self.step as f64 * self.setup.tau()
    }

    /// o_e
    pub fn outflow(&self, e: usize) -> f64 {
        self.setup.coefficients()[e].steady + self.outflows[e]
    }

    /// q_e
    #[inline(always)]
    pub fn queue(&self, e: usize) -> f64 {
        self.queues[e].length
    }

    pub fn has_queue(&self) -> bool {
        self.queues.iter().any(|queue| queue.length > 0.0)
    }

    /// f in cell `j` of processor `e`, counted from its inlet.
    #[inline(always)]
    pub fn flux(&self, e: usize, j: usize) -> f64 {
        self.setup.coefficients()[e].steady + self.processors[e].cell(j)
    }

    /// All product in the queues and processors. Orders under way do not count.
    pub fn wip(&self) -> f64 {
        let (setup, h) = (&self.setup, self.setup.cell_width());
        let inside = |e: usize| (0..setup.cells()).map(|j| self.flux(e, j)).sum::<f64>();
        let processors = setup.parameters().processors.iter().enumerate();
        processors.map(|(e, processor)| self.queue(e) + h * inside(e) / processor.speed).sum()
    }

    /// Product that clamped queues released without having it.
    pub fn created(&self) -> f64 {
        self.queues.iter().map(|queue| queue.created).sum()
    }
}

/// o_e − z_e. Nothing leaves a processor that is down.
#[inline(always)]
fn leaving(cells: &impl Transport, queue: &Queue, own: &Coefficients) -> f64 {
    if queue.is_stopped { -own.steady } else { cells.outflow() }
}

/// Sends an order on its way, and returns the one that arrives. Until the first does, z arrives.
#[inline(always)]
fn delayed(orders: &mut VecDeque<f64>, delay: usize, order: f64) -> f64 {
    if delay == 0 {
        return order;
    }
    orders.push_back(order);
    if orders.len() > delay { orders.pop_front().unwrap_or_default() } else { 0.0 }
}
