//! The state of a plant, and the step that defines the scheme.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::fault::{Fault, Input};
use crate::feedback::{Feedback, Order, Readings};
use crate::lyapunov::{self, Balance};
use crate::queues::Queue;
use crate::setup::Setup;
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
    down: Vec<bool>,
    /// The next step in which a breakdown starts or ends.
    next_switch: usize,
    /// u − z of the orders under way, the oldest first.
    pub(crate) orders: VecDeque<f64>,
    pub(crate) delay: usize,
    /// Whether disturbances and breakdowns reach it.
    exposed: bool,
    step: usize,
    created: f64,
}

impl<T: Transport> Plant<T> {
    /// One step of the scheme (2.8) under a law. On a fault the plant stays as it is.
    pub fn step(&mut self, law: &mut dyn Feedback) -> Result<Step, Fault> {
        let (setup, t, tau) = (&*self.setup, self.time(), self.setup.tau());
        let (routes, each, z) = (setup.routes(), setup.coefficients(), setup.steady_state());

        for (e, queue) in self.queues.iter_mut().enumerate().skip(1) {
            let arrival = routes.arrival(e, &self.outflows); // (2.2)
            queue.serve(arrival, &each[e], self.down[e], tau); // (2.8b)
        }
        let (outflow, outflows, queues) = (routes.outflow(&self.outflows), &self.outflows, &self.queues);
        let mut balance = Balance::before_control(setup, outflows, queues, t);
        let wip = &|| self.wip();
        let order = law.order(&Readings { setup, t, outflow, balance: &balance, outflows, queues, wip })?;

        let disturbance = self.disturbance()?;
        let fed = delayed(&mut self.orders, self.delay, order.excess) + disturbance; // (3.5a)
        self.queues[0].serve(if fed > -z { fed } else { -z }, &each[0], self.down[0], tau);
        balance.add_queue(&each[0], &self.queues[0], t, tau);
        let Balance { surplus, queue_growth, v2, .. } = balance;
        let residual = lyapunov::residual(&each[0], self.queues[0].release, surplus, queue_growth); // (4.3)

        let mut v1 = 0.0;
        for (e, (cells, queue)) in self.processors.iter_mut().zip(&mut self.queues).enumerate() {
            v1 += lyapunov::flux_part(&each[e], cells.energy()); // (3.4)
            if !self.down[e] {
                cells.advance(queue.release); // (2.8a)
            }
            self.created += queue.advance(&each[e], tau); // (2.8d)
        }
        self.arrive_at(self.step + 1);
        let sample = Sample { v1, v2, u: z + order.excess, outflow: z + outflow, residual };
        Ok(Step { sample, order, disturbance })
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
        let queues =
            setup.parameters().processors.iter().map(|p| Queue { length: p.queue, ..Queue::default() });
        let mut plant = Self {
            queues: queues.collect(),
            outflows: vec![0.0; m],
            down: vec![false; m],
            next_switch: 0,
            orders: VecDeque::new(),
            exposed: true,
            step: 0,
            created: 0.0,
            setup,
            processors,
            delay,
        };
        plant.arrive_at(0);
        plant
    }

    /// A copy that sees no disturbance, and in which every processor is up.
    pub fn sheltered(&self) -> Self {
        let mut copy = Self { exposed: false, next_switch: self.step, ..self.clone() };
        copy.arrive_at(self.step);
        copy
    }

    /// Sets the clock, and reads the outflows. Nothing leaves a processor that is down.
    #[inline(always)]
    pub(crate) fn arrive_at(&mut self, step: usize) {
        self.step = step;
        if step == self.next_switch {
            self.switch_processors();
        }
        for (e, (outflow, cells)) in self.outflows.iter_mut().zip(&self.processors).enumerate() {
            *outflow = if self.down[e] { -self.setup.coefficients()[e].steady } else { cells.outflow() };
        }
    }

    #[cold]
    fn switch_processors(&mut self) {
        self.down.fill(false);
        self.next_switch = usize::MAX;
        for (e, steps) in self.setup.stoppages().filter(|_| self.exposed) {
            self.down[e] |= steps.contains(&self.step);
            let later = [steps.start, steps.end].into_iter().filter(|k| *k > self.step);
            self.next_switch = later.fold(self.next_switch, usize::min);
        }
    }

    #[inline(always)]
    fn disturbance(&self) -> Result<f64, Fault> {
        let (signal, t) = (&self.setup.parameters().disturbance, self.time());
        let value = if self.exposed {
            constant(signal).unwrap_or_else(|| term(signal).evaluate(&|_| t))
        } else {
            0.0
        };
        Input::Disturbance.checked(value, t)
    }

    /// For how many steps no disturbance acts and no processor is down; `usize::MAX` if for good.
    pub(crate) fn undisturbed_steps(&self) -> usize {
        let disturbed = self.exposed && constant(&self.setup.parameters().disturbance) != Some(0.0);
        match self.next_switch {
            _ if disturbed || self.down.contains(&true) => 0,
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
        self.created
    }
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
