//! What a run does in the long run, from a bounded number of evenly spaced samples.

use steadyline_model::Setup;

use crate::block::Block;
use crate::verdict::{Trend, Verdict};

const KEPT: usize = 128;
/// A change by less than this factor counts as none.
const LEVEL: f64 = 1.15;

#[derive(Clone, Copy, Default)]
struct Point {
    v: f64,
    outflow: f64,
    waiting: f64,
}

pub(crate) struct Sketch {
    /// The samples 0, stride, 2 stride, …
    points: Vec<Point>,
    stride: usize,
}

fn second_half<T>(items: &[T]) -> &[T] {
    &items[items.len().saturating_sub(1) / 2..]
}

fn range(points: &[Point], of: fn(&Point) -> f64) -> (f64, f64) {
    points.iter().map(of).fold((f64::INFINITY, 0.0), |(low, high), x| {
        (if x < low { x } else { low }, if x > high { x } else { high })
    })
}

/// The outflow that these samples tend to: where its changes shrink, their geometric series is summed.
fn level(points: &[Point]) -> f64 {
    let third = points.len() / 3;
    let mean = |i: usize| {
        points.iter().rev().skip(i * third).take(third).map(|point| point.outflow).sum::<f64>() / third as f64
    };
    let (last, change) = (mean(0), mean(0) - mean(1));
    match change / (mean(1) - mean(2)) {
        ratio @ 0.0..0.7 => last + change * ratio / (1.0 - ratio),
        _ => last,
    }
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
            self.points.push(place.map_or(Point::default(), |i| Point {
                v: block.v[i],
                outflow: block.rows.outflow[i],
                waiting: block.rows.queues.iter().map(|queue| queue[i]).sum(),
            }));
        }
    }

    /// Whether one of these samples lies above V(0) exp(−`rate` k), where that is above the floor.
    pub fn exceeds(&self, rate: f64, floor: f64) -> bool {
        let (mut limit, factor) = (1.001 * self.points[0].v, (-rate * self.stride as f64).exp());
        self.points[1..].iter().any(|point| {
            limit *= factor;
            point.v > limit && limit >= floor
        })
    }

    /// The least-squares slope of −ln V per step over the second half, if V decays.
    ///
    /// It does if the fall stands out from the scatter about the line, and has not all but ended in the last
    /// quarter, as it has where V settles on a level above 0.
    pub fn rate(&self, floor: f64) -> Option<f64> {
        let half = second_half(&self.points);
        if half.len() < 2 || half.iter().any(|point| point.v < floor) {
            return None;
        }
        let count = half.len() as f64;
        let logs: Vec<f64> = half.iter().map(|point| point.v.ln() - half[0].v.ln()).collect();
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

    pub fn trend(&self, setup: &Setup, verdict: &Verdict) -> Trend {
        let all = setup.parameters();
        let passage: f64 = all.processors.iter().map(|processor| all.length / processor.speed).sum();
        // In a short run, what starts in the plant has hardly left it.
        if self.points.len() < 16 || verdict.cutoff.is_some() || all.horizon < 4.0 * (passage + all.delay) {
            return Trend::Unclear;
        }
        let half = second_half(&self.points);
        let (earlier, later) = half.split_at(half.len() / 2);
        let grows = |of: fn(&Point) -> f64| {
            let ((low, high), (later_low, later_high)) = (range(earlier, of), range(later, of));
            later_low > LEVEL * low && later_high > LEVEL * high
        };
        let is_level = |of: fn(&Point) -> f64| range(later, of).1 <= LEVEL * range(later, of).0;
        let (last, most) = (later[later.len() - 1], range(later, |point| point.waiting).1);
        let [top, later_top] = [earlier, later].map(|points| range(points, |point| point.v).1);
        match verdict.decay_rate {
            _ if grows(|point| point.waiting) && LEVEL * last.waiting > most => Trend::QueuesGrow,
            Some(rate) => Trend::Decays(rate),
            None if grows(|point| point.v) => Trend::Grows,
            None if is_level(|point| point.v) && is_level(|point| point.outflow) => {
                Trend::Settles(level(half))
            }
            None if top <= LEVEL * later_top && later_top <= LEVEL * top && !is_level(|point| point.v) => {
                Trend::Swings
            }
            None => Trend::Unclear,
        }
    }
}
