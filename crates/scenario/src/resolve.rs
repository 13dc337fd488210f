//! From the values of keys to the model's typed parameters.

use steadyline_model::{Parameters, Processor, QueueModel, Routes, Signal, Start, Weights};

use crate::error::Error;
use crate::formula::Constants;
use crate::keys::{Key, Target};
use crate::units::Unit;
use crate::value::Item;
use crate::values::Values;

pub(crate) fn default_flux(capacity: f64) -> f64 {
    capacity.min(4.0)
}

pub(crate) fn default_queue(e: usize) -> f64 {
    f64::from(e == 1)
}

impl Values {
    /// The plant that these values describe, valid or not. `vary` is left out.
    pub fn parameters(&self) -> Parameters {
        let number = |key| self.number(key, 0).unwrap_or_default();
        let given = |key| self.signal(key, 0).unwrap_or(0.0.into());
        let mut all = Parameters::default();
        all.processors = (0..self.processors()).map(|e| self.processor(e)).collect();
        all.routes = (!self[Key::Routes].is("series")).then(|| self[Key::Routes].routes());
        all.length = number(Key::Length);
        all.cells = number(Key::Cells) as usize;
        all.horizon = number(Key::Horizon);
        all.cfl = number(Key::Cfl);
        all.queue_model = match self[Key::QueueModel].words()[..] {
            ["smooth"] => QueueModel::Smooth(number(Key::Epsilon)),
            ["conservative"] => QueueModel::Conservative,
            _ => QueueModel::Clamped,
        };
        all.zeta = number(Key::Zeta);
        all.target = self.number(Key::Target, 0);
        all.kappa = self.number(Key::Kappa, 0);
        all.inflow = given(Key::Inflow);
        all.orders = self[Key::Orders].orders();
        all.disturbance = given(Key::Disturbance);
        all.breakdowns = self[Key::Breakdowns].breakdowns();
        all.delay = number(Key::Delay);
        all.warmup = number(Key::Warmup);
        all.seed = number(Key::Seed) as u32;
        all.histories = number(Key::Histories) as u32;
        all.history = number(Key::History) as u32;
        all
    }

    fn processor(&self, e: usize) -> Processor {
        let number = |key| self.number(key, e).unwrap_or_default();
        let resolved = |key| self.resolved(key, e).unwrap_or_default();
        let mut one = Processor::new(number(Key::Capacity));
        one.speed = number(Key::Speed);
        one.processing_time = self.number(Key::ProcessingTime, e);
        one.start = match self.signal(Key::Density, e) {
            Some(density) => Start::Density(density),
            None if self.starts_steady(e) => Start::Steady,
            None => Start::Flux(self.signal(Key::Flux, e).unwrap_or_else(|| resolved(Key::Flux).into())),
        };
        one.queue = resolved(Key::Queue);
        one.eta = number(Key::Eta);
        one.eta_queue = number(Key::EtaQueue);
        one.flux_weight = self.number(Key::FluxWeight, e);
        one.queue_weight = number(Key::QueueWeight);
        one.uptime = self.number(Key::Uptime, e);
        one.repair = number(Key::Repair);
        one
    }

    fn starts_steady(&self, e: usize) -> bool {
        self[Key::Flux].item(e).map_or(self.has_processing_times(), |item| *item == Item::Word("steady"))
    }

    /// A key's number or formula in one processor. [`Values::check_formulas`] reports a formula that gives none.
    pub(crate) fn signal(&self, key: Key, e: usize) -> Option<Signal> {
        match self[key].item(e)? {
            Item::Formula(formula) => formula.tree.term(self).ok().map(Signal::from),
            item => item.number().map(Signal::from),
        }
    }

    /// Checks what depends on the values of parameters, such as the d of `ago(x, d)`.
    pub(crate) fn check_formulas(&self) -> Result<(), Error> {
        for key in [Key::Inflow, Key::Disturbance].into_iter().chain(self.named_keys()) {
            for formula in self[key].formulas() {
                formula.tree.term(self).map_err(|problem| self.error(problem, key))?;
            }
        }
        Ok(())
    }

    /// A key's number in one processor, with its words and the defaults that depend on the processor resolved.
    fn resolved(&self, key: Key, e: usize) -> Option<f64> {
        match (key, self[key].item(e)) {
            (Key::Queue, None) => Some(if self.has_processing_times() { 0.0 } else { default_queue(e) }),
            (Key::Flux, _) if self.starts_steady(e) => {
                Some(self.routes()?.visits()[e] * self.resolved(Key::Target, 0)?)
            }
            (Key::Flux, None) => self.number(Key::Capacity, e).map(default_flux),
            (Key::Flux, Some(Item::Word(_))) => self.number(Key::Capacity, e),
            (Key::Density, Some(Item::Word(_))) => {
                Some(self.resolved(Key::Flux, e)? / self.resolved(Key::Speed, e)?)
            }
            (Key::Target, Some(Item::Word(_))) => {
                let (routes, capacities) = (self.routes()?, self[Key::Capacity].numbers());
                let most = capacities.iter().zip(routes.visits()).map(|(capacity, visits)| capacity / visits);
                Some(self.number(Key::Zeta, 0)? * most.fold(f64::INFINITY, f64::min))
            }
            (Key::ProcessingTime, Some(Item::Word(_))) => {
                Some(self.number(Key::Length, 0)? / self.number(Key::Speed, e)?)
            }
            (Key::Speed, _) if self.has_processing_times() => {
                let times = self[Key::ProcessingTime].numbers();
                Some(self.number(Key::Length, 0)? * times.len() as f64 / times.iter().sum::<f64>())
            }
            _ => self.number(key, e),
        }
    }

    fn routes(&self) -> Option<Routes> {
        match self[Key::Routes].is("series") {
            true => Some(Routes::series(self.processors())),
            false => Routes::new(self.processors(), &self[Key::Routes].routes()).ok(),
        }
    }

    /// The weights and κ*, unless the routes forbid them.
    pub fn weights(&self) -> Option<Weights> {
        Weights::new(&self.parameters(), &self.routes()?).ok()
    }

    /// What a key stands for in each processor, with its words and defaults resolved; none for a formula.
    pub fn numbers(&self, key: Key) -> Vec<Option<f64>> {
        let weights = self[key].is("auto").then(|| self.weights()).flatten();
        let number = |e: usize| match (key, &weights) {
            (Key::FluxWeight, Some(weights)) => Some(weights.flux[e]),
            (Key::Kappa, Some(weights)) => Some(weights.kappa_star),
            _ => self.resolved(key, e),
        };
        (0..self.processors()).map(number).collect()
    }
}

impl Constants for Values {
    fn setting(&self, Target { key, processor }: Target) -> Option<f64> {
        let e = processor.unwrap_or_default();
        if key.own_name().is_some() || key == Key::Capacity {
            return self.number(key, e);
        }
        // A whole key stands for one number only where all processors have the same.
        let numbers = self.numbers(key);
        numbers[e].filter(|x| processor.is_some() || numbers.iter().all(|other| *other == Some(*x)))
    }

    fn unit(&self) -> Option<Unit> {
        self.time_unit()
    }
}
