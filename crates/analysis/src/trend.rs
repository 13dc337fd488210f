//! What a run does in the long run, from a bounded number of evenly spaced samples.

use steadyline_model::Setup;

use crate::block::Block;
use crate::scan::widen;
use crate::settling::never_stops;
use crate::verdict::{Trend, Verdict};

const KEPT: usize = 128;
/// A change by less than this factor counts as none.
const LEVEL: f64 = 1.15;

pub(crate) struct Sketch {
    /// V at the samples 0, stride, 2 stride, …
    points: Vec<f64>,
    stride: usize,
}

fn second_half<T>(items: &[T]) -> &[T] {
    &items[items.len().saturating_sub(1) / 2..]
}

fn range(points: &[f64]) -> [f64; 2] {
    let mut range = [f64::INFINITY, 0.0];
    widen(&mut range, points);
    range
}

impl Sketch {
    pub fn new() -> Self {
        Self { points: Vec::with_capacity(KEPT), stride: 1 }
    }

    /// Takes the first `count` samples of a block: up to the last one that is above the floor.
    pub fn read(&mut self, block: &Block, count: usize) {
        while self.points.len() * self.stride < block.start + count {
            if self.points.len() == KEPT {
                for i in 0..KEPT / 2 {
                    self.points[i] = self.points[2 * i];
                }
                self.points.truncate(KEPT / 2);
                self.stride *= 2;
            }
            // Samples before the block were skipped because they were below the floor.
            let place = (self.points.len() * self.stride).checked_sub(block.start);
            self.points.push(place.map_or(0.0, |i| block.v[i]));
        }
    }

    /// Whether one of these samples lies above V(0) exp(−`rate` k), where that is above the floor.
    pub fn exceeds(&self, rate: f64, floor: f64) -> bool {
        let (mut limit, factor) = (1.001 * self.points[0], (-rate * self.stride as f64).exp());
        self.points[1..].iter().any(|point| {
            limit *= factor;
            *point > limit && limit >= floor
        })
    }

    /// The least-squares slope of −ln V per step over the second half, if V decays.
    ///
    /// It does if the fall stands out from the scatter about the line, and has not all but ended in the last
    /// quarter, as it has where V settles on a level above 0.
    pub fn rate(&self, floor: f64) -> Option<f64> {
        let half = second_half(&self.points);
        if half.len() < 2 || half.iter().any(|point| *point < floor) {
            return None;
        }
        let count = half.len() as f64;
        let logs: Vec<f64> = half.iter().map(|point| point.ln() - half[0].ln()).collect();
        let mean = logs.iter().sum::<f64>() / count;
        let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
        for (i, log) in logs.iter().enumerate() {
            let (x, y) = (i as f64 - 0.5 * (count - 1.0), log - mean);
            (xx, xy, yy) = (xx + x * x, xy + x * y, yy + y * y);
        }
        let slope = xy / xx;
        let scatter = ((yy - slope * xy).max(0.0) / count).sqrt();
        let late = second_half(&logs);
        let late_fall =
            late.iter().fold(f64::MIN, |top, log| if *log > top { *log } else { top }) - logs[logs.len() - 1];
        let fall = -slope * count;
        (fall > 1e-6 + 4.0 * scatter && late_fall > 0.2 * fall).then_some(-slope / self.stride as f64)
    }

    /// `last` is V(T), and `rest` the outflow at which the plant has come to rest, if it has.
    pub fn trend(
        &self,
        setup: &Setup,
        verdict: &Verdict,
        last: f64,
        queue_grows: bool,
        rest: Option<f64>,
    ) -> Trend {
        let passage: f64 = (0..setup.processors()).map(|e| setup.passage(e)).sum();
        // In a short run, what starts in the plant has hardly left it.
        let is_short =
            self.points.len() < 16 || setup.parameters().horizon < 4.0 * (passage + setup.parameters().delay);
        // What V does across a breakdown says nothing about what it does in the end.
        if is_short || verdict.cutoff.is_some() || !never_stops(setup, setup.steps() / 2) {
            return Trend::Unclear;
        }
        let half = second_half(&self.points);
        let (earlier, later) = half.split_at(half.len() / 2);
        let ([low, high], [later_low, later_high]) = (range(earlier), range(later));
        let goes_up_and_down = |points: &[f64], middle: f64| {
            points.windows(2).filter(|pair| (pair[0] > middle) != (pair[1] > middle)).count() >= 3
        };
        let keeps_its_range =
            high <= LEVEL * later_high && later_high <= LEVEL * high && later_high > LEVEL * later_low;
        match (verdict.decay_rate, rest) {
            _ if queue_grows => Trend::QueuesGrow,
            (_, Some(outflow)) => Trend::Settles(outflow),
            (Some(rate), _) => Trend::Decays(rate),
            _ if later_low > LEVEL * low
                && later_high > LEVEL * high
                && last >= later_high
                && last > later[later.len() - 2] =>
            {
                Trend::Grows
            }
            _ if keeps_its_range && goes_up_and_down(half, 0.5 * (later_low + later_high)) => Trend::Swings,
            _ => Trend::Unclear,
        }
    }
}
