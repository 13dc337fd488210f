//! Where a run that was steered by hand differs from a law's run on the same plant.

use std::ops::Range;

use steadyline_model::Law;

use crate::quantity::Quantity;
use crate::study::Study;
use crate::track::Track;

/// Orders that never differ by this share of the first capacity count as alike.
const ALIKE: f64 = 0.02;
/// A stretch reaches as far as the orders differ, on the whole, by this share of their largest difference.
const NOTABLE: f64 = 0.3;

/// Each pair has the hand's value first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HandComparison {
    /// The track that it is compared with.
    pub rival: usize,
    /// There is none if the orders are alike throughout.
    pub stretch: Option<OrderGap>,
    /// The peak of all queues together.
    pub queues: [f64; 2],
}

/// The stretch of time in which the orders differ most.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OrderGap {
    pub from: f64,
    pub to: f64,
    pub mean_orders: [f64; 2],
}

/// The stretch with the largest sum, and that sum.
fn heaviest(values: impl Iterator<Item = f64>) -> (f64, Range<usize>) {
    let (mut best, mut sum, mut start) = ((0.0, 0..0), 0.0, 0);
    for (k, value) in values.enumerate() {
        if sum <= 0.0 {
            (sum, start) = (0.0, k);
        }
        sum += value;
        if sum > best.0 {
            best = (sum, start..k + 1);
        }
    }
    best
}

fn widest_gap(hand: &Track, rival: &Track) -> Option<OrderGap> {
    let setup = hand.run.setup();
    let [own, other] = [hand, rival].map(|track| &track.run.series.u[..setup.steps()]);
    let gaps = || own.iter().zip(other).map(|(own, other)| own - other);
    let largest = gaps().fold(0.0, |largest: f64, gap| largest.max(gap.abs()));
    if largest <= ALIKE * hand.processors()[0].capacity {
        return None;
    }
    let [more, less] = [1.0, -1.0].map(|sign| heaviest(gaps().map(|gap| sign * gap - NOTABLE * largest)));
    let steps = if more.0 >= less.0 { more.1 } else { less.1 };
    let mean_orders = [own, other].map(|u| u[steps.clone()].iter().sum::<f64>() / steps.len() as f64);
    Some(OrderGap { from: setup.time(steps.start), to: setup.time(steps.end), mean_orders })
}

impl Study {
    /// There is none unless this track was steered by hand, beside another law. The rival is the first law that holds
    /// the bound, or else the first.
    pub fn compare_hand(&self, index: usize) -> Option<HandComparison> {
        let hand = &self.tracks[index];
        if hand.run.law() != Law::Hand || hand.run.setup().parameters().orders.is_empty() {
            return None;
        }
        let first = index - index % self.laws();
        let others = (first..first + self.laws()).filter(|i| self.tracks[*i].run.law() != Law::Hand);
        let rival = others.min_by_key(|i| !self.tracks[*i].run.verdict.holds)?;
        let queues = [hand, &self.tracks[rival]].map(|track| track.greatest(Quantity::Waiting));
        Some(HandComparison { rival, stretch: widest_gap(hand, &self.tracks[rival]), queues })
    }
}
