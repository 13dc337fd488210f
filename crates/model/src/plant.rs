//! The state of a plant, and the step that defines the scheme.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::fault::{Fault, Input};
use crate::feedback::{Feedback, Order, Readings};
use crate::lyapunov::{self, Balance};
use crate::outages::Outages;
use crate::program::Program;
use crate::queues::Queue;
use crate::samples::{Sample, Work};
use crate::setup::{Coefficients, Setup};
use crate::signal::{constant, term};
use crate::stock::Stock;
use crate::transport::{Transport, Upwind};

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
    outflow_excesses: Vec<f64>,
    pub(crate) stock: Stock,
    /// Σ q_e
    waiting: f64,
    /// For each processor; empty if none ever stops.
    outages: Vec<Outages>,
    /// The next step in which a processor may stop or start.
    next_switch: usize,
    /// u − z of the orders under way, the oldest first.
    pub(crate) orders: VecDeque<f64>,
    pub(crate) delay: usize,
    disturbance: Option<Box<Program<1>>>,
    step: usize,
}

impl<T: Transport> Plant<T> {
    /// One step of the scheme (2.8) under a law. On a fault the plant stays as it is.
    #[inline(always)]
    pub fn step(&mut self, law: &mut (impl Feedback + ?Sized)) -> Result<Step, Fault> {
        let (setup, t, tau) = (&*self.setup, self.time(), self.setup.tau());
        let (routes, each, z) = (setup.routes(), setup.coefficients(), setup.steady_state());
        let m = each.len();
        let wip = self.wip();
        let (queues, outflow_excesses) = (&mut self.queues[..m], &self.outflow_excesses[..m]);

        let (mut balance, mut held_back) = (Balance::at_first_outlet(&each[0], outflow_excesses[0]), 0.0);
        for e in 1..m {
            queues[e].serve(routes.arrival(e, outflow_excesses), &each[e], t, tau); // (2.2), (2.8b)
            balance.add_processor(&each[e], outflow_excesses[e], &queues[e], tau);
            held_back += queues[e].net;
        }
        let outflow_excess = routes.outflow(outflow_excesses);
        let order = law.order(&Readings {
            setup,
            step: self.step,
            t,
            outflow_excess,
            balance: &balance,
            outflow_excesses,
            queues: &self.queues,
            wip,
            flux_part: &|| self.flux_part(),
        });
        let order = order.map_err(|bad| bad.at(t))?;

        let disturbance = self.disturbance.as_mut().map_or(Ok(0.0), |formula| disturbance_at(formula, t))?;
        let fed = delayed(&mut self.orders, self.delay, order.excess) + disturbance; // (3.5a)
        let first = &mut self.queues[0];
        first.serve(if fed > -z { fed } else { -z }, &each[0], t, tau);
        balance.add_queue(&each[0], first, tau);
        let residual = lyapunov::residual(&each[0], first.release, balance.surplus, balance.queue_growth); // (4.3)
        let needs_count = self.stock.add(tau * (first.release - outflow_excess - held_back));

        let (mut v1, mut waiting, processors) = (0.0, 0.0, &mut self.processors[..m]);
        let (queues, outflow_excesses) = (&mut self.queues[..m], &mut self.outflow_excesses[..m]);
        for e in 0..m {
            let (cells, queue, own) = (&mut processors[e], &mut queues[e], &each[e]);
            let energy = if queue.is_stopped { cells.energy() } else { cells.advance(queue.release) }; // (2.8a)
            v1 += lyapunov::flux_part(own, energy); // (3.4)
            queue.advance(own, tau, self.step); // (2.8d)
            waiting += queue.length;
            outflow_excesses[e] = leaving(cells, queue, own);
        }
        (self.step, self.waiting) = (self.step + 1, waiting);
        // An edited scheme need not conserve product, so the plain step trusts no balance.
        if needs_count || setup.is_plain() {
            self.count_stock();
        }
        if self.step == self.next_switch {
            self.arrive_at(self.step);
        }
        let sample =
            Sample { v1, v2: balance.v2, u: z + order.excess, outflow: z + outflow_excess, residual, wip };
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
        let (m, all) = (setup.processors(), setup.parameters());
        let stopping = if all.breakdowns.is_empty() && !setup.has_failures() { 0 } else { m };
        let formula = || Program::in_time(term(&all.disturbance), &setup, setup.kappa(), all.history).into();
        let mut plant = Self {
            queues: all.processors.iter().map(|p| Queue::new(p.queue)).collect(),
            outflow_excesses: vec![0.0; m],
            stock: Stock::default(),
            waiting: all.processors.iter().map(|p| p.queue).sum(),
            outages: (0..stopping).map(|e| Outages::new(all, setup.tau(), e, all.history)).collect(),
            next_switch: 0,
            orders: VecDeque::new(),
            delay: setup.delay_steps(),
            disturbance: (constant(&all.disturbance) != Some(0.0)).then(formula),
            step: 0,
            setup,
            processors,
        };
        plant.count_stock();
        plant.arrive_at(0);
        plant
    }

    /// A copy that sees no disturbance, and in which every processor is up.
    pub fn sheltered(&self) -> Self {
        let mut copy = Self {
            setup: self.setup.clone(),
            processors: self.processors.clone(),
            queues: self.queues.clone(),
            outflow_excesses: self.outflow_excesses.clone(),
            orders: self.orders.clone(),
            outages: vec![],
            next_switch: usize::MAX,
            disturbance: None,
            ..*self
        };
        copy.queues.iter_mut().for_each(|queue| queue.is_stopped = false);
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
            self.outflow_excesses[e] = leaving(&self.processors[e], &self.queues[e], own);
        }
    }

    #[cold]
    fn switch_processors(&mut self) {
        self.next_switch = usize::MAX;
        for (outages, queue) in self.outages.iter_mut().zip(&mut self.queues) {
            if outages.next_switch == self.step {
                queue.is_stopped = outages.switch(self.step);
            }
            self.next_switch = self.next_switch.min(outages.next_switch);
        }
    }

    #[cold]
    pub(crate) fn count_stock(&mut self) {
        self.stock = Stock::count(&self.setup, &|e, j| self.processors[e].cell(j));
    }

    /// V1
    fn flux_part(&self) -> f64 {
        let each = self.setup.coefficients().iter().zip(&self.processors);
        each.map(|(own, cells)| lyapunov::flux_part(own, cells.energy())).sum()
    }

    /// For how many steps no disturbance acts and no processor is down; `usize::MAX` if for good.
    pub(crate) fn undisturbed_steps(&self) -> usize {
        match self.next_switch {
            _ if self.disturbance.is_some() || self.queues.iter().any(|queue| queue.is_stopped) => 0,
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

    #[inline(always)]
    pub fn time(&self) -> f64 {
        self.setup.time(self.step)
    }

    /// o_e
    pub fn outflow(&self, e: usize) -> f64 {
        self.setup.coefficients()[e].steady + self.outflow_excesses[e]
    }

    /// q_e
    #[inline(always)]
    pub fn queue(&self, e: usize) -> f64 {
        self.queues[e].length
    }

    pub fn has_queue(&self) -> bool {
        self.waiting > 0.0
    }

    pub fn is_down(&self, e: usize) -> bool {
        self.queues[e].is_stopped
    }

    /// f in cell `j` of processor `e`, counted from its inlet.
    #[inline(always)]
    pub fn flux(&self, e: usize, j: usize) -> f64 {
        self.setup.coefficients()[e].steady + self.processors[e].cell(j)
    }

    /// All product in the queues and processors. Orders under way do not count.
    #[inline(always)]
    pub fn wip(&self) -> f64 {
        self.waiting + self.stock.level()
    }

    /// What each processor has done since this was last asked.
    pub fn take_work(&mut self) -> Vec<Work> {
        self.queues.iter_mut().map(|queue| std::mem::take(&mut queue.work)).collect()
    }

    /// Product that clamped queues released without having it.
    pub fn created(&self) -> f64 {
        self.queues.iter().map(|queue| queue.created).sum()
    }
}

#[inline(never)]
fn disturbance_at(formula: &mut Program<1>, t: f64) -> Result<f64, Fault> {
    Input::Disturbance.checked(formula.value(|_| t), t)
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
