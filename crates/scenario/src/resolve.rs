//! From the values of keys to the model's typed parameters.

use steadyline_model::{Parameters, Processor, QueueModel, Routes, Signal, Start, Weights};

use crate::keys::Key;
use crate::value::{Item, Values};

pub fn default_flux(capacity: f64) -> f64 {
    capacity.min(4.0)
}

pub fn default_queue(e: usize) -> f64 {
    f64::from(e == 1)
}

fn signal(item: &Item) -> Option<Signal> {
    if let Item::Formula(formula) = item {
        Some(formula.signal().clone())
    } else {
        item.number().map(Signal::from)
    }
}

impl Values {
    /// The plant that these values describe, valid or not. `vary` is left out.
    pub fn parameters(&self) -> Parameters {
        let number = |key| self.number(key, 0).unwrap_or_default();
        let given = |key: Key| signal(&self[key].items[0]).unwrap_or(0.0.into());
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
        all.kappa = self.number(Key::Kappa, 0);
        all.inflow = given(Key::Inflow);
        all.disturbance = given(Key::Disturbance);
        all.breakdowns = self[Key::Breakdowns].breakdowns();
        all.delay = number(Key::Delay);
        all
    }

    fn processor(&self, e: usize) -> Processor {
        let number = |key| self.resolved(key, e).unwrap_or_default();
        let mut one = Processor::new(number(Key::Capacity));
        one.speed = number(Key::Speed);
        one.start = match self[Key::Density].item(e).and_then(signal) {
            Some(density) => Start::Density(density),
            None => Start::Flux(
                self[Key::Flux].item(e).and_then(signal).unwrap_or_else(|| number(Key::Flux).into()),
            ),
        };
        one.queue = number(Key::Queue);
        one.eta = number(Key::Eta);
        one.eta_queue = number(Key::EtaQueue);
        one.flux_weight = self.number(Key::FluxWeight, e);
        one.queue_weight = number(Key::QueueWeight);
        one
    }

    /// A key's number in one processor, with `full` and the defaults that depend on the processor resolved.
    fn resolved(&self, key: Key, e: usize) -> Option<f64> {
        match (key, self[key].item(e)) {
            (Key::Queue, None) => Some(default_queue(e)),
            (Key::Flux, None) => self.number(Key::Capacity, e).map(default_flux),
            (Key::Flux, Some(Item::Word(_))) => self.number(Key::Capacity, e),
            (Key::Density, Some(Item::Word(_))) => {
                Some(self.resolved(Key::Flux, e)? / self.number(Key::Speed, e)?)
            }
            _ => self.number(key, e),
        }
    }

    /// The weights and κ*, unless the routes forbid them.
    pub fn weights(&self) -> Option<Weights> {
        let (all, m) = (self.parameters(), self.processors());
        let routes = all.routes.as_ref().map_or(Ok(Routes::series(m)), |routes| Routes::new(m, routes));
        Weights::new(&all, &routes.ok()?).ok()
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
