//! The grid in space and time.

use crate::parameters::Parameters;

/// The search for cells that fit the processing times tries no more counts than this, which is above the limit on cells.
const MOST_TRIES: usize = 200_000;

/// All cells have one width. Processors differ in speed or, with processing times, in their number of cells.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Mesh {
    /// h
    pub width: f64,
    /// τ, which meets the CFL condition (2.7).
    pub tau: f64,
    pub top_speed: f64,
    /// N_e
    pub cells: Vec<usize>,
    /// l_e
    pub lengths: Vec<f64>,
    /// v_e
    pub speeds: Vec<f64>,
    /// The processing times, if the plant is given by them.
    pub times: Option<Vec<f64>>,
}

impl Mesh {
    pub fn new(all: &Parameters) -> Self {
        let (processors, m) = (all.processors.iter(), all.processors.len());
        if processors.clone().all(|p| p.processing_time.is_none()) {
            let speeds: Vec<f64> = processors.map(|p| p.speed).collect();
            let (width, top_speed) =
                (all.length / all.cells as f64, speeds.iter().copied().fold(0.0, f64::max));
            let (cells, lengths) = (vec![all.cells; m], vec![all.length; m]);
            return Self {
                width,
                tau: all.cfl * width / top_speed,
                top_speed,
                cells,
                lengths,
                speeds,
                times: None,
            };
        }
        let times: Vec<f64> = processors.map(|p| p.processing_time.unwrap_or(all.length / p.speed)).collect();
        let mean = times.iter().sum::<f64>() / m as f64;
        let shortest = times.iter().copied().fold(f64::INFINITY, f64::min);
        let ratios: Vec<f64> = times.iter().map(|time| time / shortest).collect();
        let count = best_count((all.cells as f64 * shortest / mean - 1e-6).ceil().max(1.0), &ratios);
        let speed = all.length / mean;
        let width = speed * shortest / count;
        let cells = ratios.iter().map(|ratio| whole_steps(count * ratio));
        Self {
            width,
            tau: all.cfl * shortest / count,
            top_speed: speed,
            cells: cells.clone().map(|cells| cells as usize).collect(),
            lengths: cells.map(|cells| cells * width).collect(),
            speeds: vec![speed; m],
            times: Some(times),
        }
    }
}

/// The nearest whole number. A half goes up, even if rounding has left it a little short.
pub(crate) fn whole_steps(steps: f64) -> f64 {
    (steps + 0.5 + 1e-6).floor()
}

/// k(t): the first step that starts at `t` or later.
pub(crate) fn step_at(t: f64, tau: f64) -> usize {
    (t / tau - 1e-6).ceil() as usize
}

/// The cells of the quickest processor, from `fewest` on, with which whole cells come closest to the others' times.
fn best_count(fewest: f64, ratios: &[f64]) -> f64 {
    let mut errors = vec![];
    while errors.len() < MOST_TRIES.min(fewest as usize + 10)
        && errors.last().is_none_or(|error| *error > 1e-14)
    {
        let count = fewest + errors.len() as f64;
        let error = |ratio: &f64| (whole_steps(count * ratio) / (count * ratio) - 1.0).abs();
        errors.push(ratios.iter().map(error).fold(0.0, f64::max));
    }
    let least = errors.iter().copied().fold(f64::INFINITY, f64::min);
    fewest + errors.iter().position(|error| *error <= least + 1e-9).unwrap_or_default() as f64
}

/// τ, for parameters that need not be valid.
pub fn time_step(parameters: &Parameters) -> f64 {
    Mesh::new(parameters).tau
}

/// A step length as the fraction that it stands for. In floating point 70 × 0.01 is 0.7000000000000001, but 70 / 100
/// is the very number that a reader means by 0.7.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fraction {
    pub numerator: f64,
    pub denominator: f64,
}

impl Fraction {
    /// A short decimal or a simple fraction within a few roundings of `x`, or else `x` itself.
    pub(crate) fn near(x: f64) -> Self {
        let fits = |numerator: f64, denominator: f64| (numerator / denominator - x).abs() <= 2e-15 * x;
        let mut denominator = 1.0;
        // Powers of ten are exact up to 1e22.
        while denominator <= 1e22 && x * denominator < 1e10 {
            let numerator = (x * denominator).round();
            if fits(numerator, denominator) {
                return Self { numerator, denominator };
            }
            denominator *= 10.0;
        }
        // These are the convergents of the continued fraction.
        let (mut before, mut last, mut rest) = ([0.0, 1.0], [1.0, 0.0], x);
        while last[0] * last[1] < 1e13 && rest.is_finite() {
            (before, last) = (last, [0, 1].map(|i| rest.floor() * last[i] + before[i]));
            if fits(last[0], last[1]) {
                return Self { numerator: last[0], denominator: last[1] };
            }
            rest = 1.0 / rest.fract();
        }
        Self { numerator: x, denominator: 1.0 }
    }

    #[inline(always)]
    pub fn times(self, count: f64) -> f64 {
        count * self.numerator / self.denominator
    }
}
