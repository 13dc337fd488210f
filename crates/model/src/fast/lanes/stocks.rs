//! The product inside the processors of each history, as [`Stock`] keeps it for one.

use wide::f64x2;

use super::station::Station;
use super::values::{LANES, Values, each_pair, pair, set};
use crate::setup::Setup;
use crate::stock::{RECOUNT_BELOW, Stock};

pub(super) struct Stocks {
    inside: Values,
    peak: Values,
    noise: f64,
}

fn count(setup: &Setup, stations: &[Station], lane: usize) -> f64 {
    Stock::count(setup, &|e, j| stations[e].cell(lane, j)).level()
}

impl Stocks {
    pub fn new(setup: &Setup, stations: &[Station]) -> Self {
        let inside = [count(setup, stations, 0); LANES];
        Self { inside, peak: inside, noise: Stock::noise(setup) }
    }

    #[inline(always)]
    pub fn level(&self, i: usize) -> f64x2 {
        pair(&self.inside, i).fast_max(f64x2::ZERO)
    }

    /// Follows the step that the stations have just taken.
    #[inline(always)]
    pub fn follow(&mut self, setup: &Setup, stations: &[Station], left: &Values, held_back: &Values) {
        let (entered, mut needs_count) = (stations[0].entered(), f64x2::ZERO);
        let (tau, noise, share) =
            (f64x2::splat(setup.tau()), f64x2::splat(self.noise), f64x2::splat(RECOUNT_BELOW));
        each_pair!(|i| {
            let level = pair(&self.inside, i) + tau * (pair(entered, i) - pair(left, i) - pair(held_back, i));
            let peak = level.fast_max(pair(&self.peak, i));
            set(&mut self.inside, i, level);
            set(&mut self.peak, i, peak);
            needs_count |= (level + noise).simd_lt(share * peak);
        });
        if needs_count.any() {
            self.recount(setup, stations);
        }
    }

    #[cold]
    fn recount(&mut self, setup: &Setup, stations: &[Station]) {
        for lane in 0..LANES {
            if self.inside[lane] + self.noise < RECOUNT_BELOW * self.peak[lane] {
                self.inside[lane] = count(setup, stations, lane);
                self.peak[lane] = self.inside[lane];
            }
        }
    }
}
