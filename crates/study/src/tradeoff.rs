//! Throughput against work in progress.

use crate::means::Estimate;
use crate::study::Study;

pub struct Tradeoff {
    /// One for each law.
    pub series: Vec<TradeoffSeries>,
    /// There is none if the values of `vary` give different ones.
    pub best: Option<BestCase>,
}

/// One law's runs, in the order of `vary`.
pub struct TradeoffSeries {
    /// Indices into the study's tracks, one for each point.
    pub tracks: Vec<usize>,
    pub points: Vec<TradeoffPoint>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TradeoffPoint {
    pub wip: Estimate,
    pub throughput: Estimate,
}

/// The most that a plant in balance delivers with a given work in progress, after Hopp and Spearman.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BestCase {
    /// The time through the plant without any waiting.
    pub raw_time: f64,
    /// The rate of its bottleneck while nothing fails.
    pub top_rate: f64,
}

impl BestCase {
    pub fn throughput(self, wip: f64) -> f64 {
        (wip / self.raw_time).min(self.top_rate)
    }
}

impl Study {
    pub fn tradeoff(&self) -> Tradeoff {
        let series = |law: usize| {
            let tracks: Vec<usize> = (law..self.tracks.len()).step_by(self.laws()).collect();
            let means = tracks.iter().map(|i| self.tracks[*i].means());
            let points = means.map(|means| TradeoffPoint { wip: means.wip, throughput: means.throughput });
            TradeoffSeries { points: points.collect(), tracks }
        };
        let mut cases = self.tracks.iter().map(|track| BestCase {
            raw_time: track.run.setup().raw_time(),
            top_rate: track.run.setup().max_throughput(),
        });
        // Another grid rounds the processing times a little differently.
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-3 * b;
        let best = cases.next().filter(|first| {
            cases.all(|other| {
                is_near(other.raw_time, first.raw_time) && is_near(other.top_rate, first.top_rate)
            })
        });
        Tradeoff { series: (0..self.laws()).map(series).collect(), best }
    }
}
