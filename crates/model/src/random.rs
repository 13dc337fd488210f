//! The draws behind failures and noise. They are a part of the format: a link gives the same histories for good.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// What SplitMix64 adds to its state with each draw, so that any draw can be reached at once.
const INCREMENT: u64 = 0x9e37_79b9_7f4a_7c15;
/// The streams below this one belong to the processors.
const FIRST_NOISE: u64 = 128;

/// All draws of one history. They never depend on the law, so all laws meet the same failures.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Draws(u64);

impl Draws {
    pub fn new(seed: u32, history: u32) -> Self {
        Self((u64::from(seed) << 32).wrapping_add(u64::from(history) << 8))
    }

    /// U_i of a stream, strictly between 0 and 1.
    fn uniform(self, stream: u64, i: i64) -> f64 {
        let state =
            self.0.wrapping_add(stream).wrapping_add((i.wrapping_sub(1) as u64).wrapping_mul(INCREMENT));
        ((SplitMix64::seed_from_u64(state).next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
    }

    /// The length of the `i`-th stretch in which processor `e` is up or down, as a multiple of its mean.
    pub fn stretch(self, e: usize, i: i64) -> f64 {
        -self.uniform(e as u64 + 1, i).ln()
    }

    /// The `i`-th value of a noise, which is standard normal, by the method of Box and Muller.
    pub fn noise(self, stream: u8, i: i64) -> f64 {
        let draw = |n: i64| self.uniform(FIRST_NOISE + u64::from(stream), i.wrapping_mul(2).wrapping_add(n));
        (-2.0 * draw(1).ln()).sqrt() * (std::f64::consts::TAU * draw(2)).cos()
    }
}
