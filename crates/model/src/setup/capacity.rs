//! What a plant can deliver at best, whatever its law.

use super::Setup;

/// A processor that cannot carry its share of the target, because of its failures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overload {
    pub processor: usize,
    /// Its steady flux z_e.
    pub needed: f64,
    /// Its capacity times its availability.
    pub possible: f64,
}

impl Setup {
    /// The share of the time in which processor `e` is up in the long run, apart from listed breakdowns.
    pub fn availability(&self, e: usize) -> f64 {
        let processor = &self.parameters().processors[e];
        processor.uptime.map_or(1.0, |uptime| uptime / (uptime + processor.repair))
    }

    /// The throughput at which processor `e` is always busy.
    fn limit(&self, e: usize) -> f64 {
        self.parameters().processors[e].capacity / self.routes().visits()[e]
    }

    /// The processor that allows the least throughput, with its failures. Of equal ones, it is the first.
    pub fn bottleneck(&self) -> usize {
        self.narrowest(&|e| self.availability(e))
    }

    pub(super) fn narrowest(&self, availability: &dyn Fn(usize) -> f64) -> usize {
        let limit = |e: usize| self.limit(e) * availability(e);
        (1..self.processors())
            .fold(0, |best, e| if limit(e) < limit(best) * (1.0 - 1e-12) { e } else { best })
    }

    /// min μ_e / s_e: the most that the plant delivers while nothing fails.
    pub fn max_throughput(&self) -> f64 {
        (0..self.processors()).map(|e| self.limit(e)).fold(f64::INFINITY, f64::min)
    }

    /// Σ s_e T_e: the mean time through the plant for product that never waits.
    pub fn raw_time(&self) -> f64 {
        self.routes().visits().iter().enumerate().map(|(e, visits)| visits * self.passage(e)).sum()
    }

    pub fn overloads(&self) -> Vec<Overload> {
        let load = |e: usize| Overload {
            processor: e,
            needed: self.coefficients()[e].steady,
            possible: self.parameters().processors[e].capacity * self.availability(e),
        };
        (0..self.processors()).map(load).filter(|load| load.needed > load.possible * (1.0 + 1e-12)).collect()
    }
}
