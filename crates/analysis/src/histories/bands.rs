//! The median of a series over the histories, and the band that holds 80 % of them.

use super::Histories;

/// About one for every few pixels of a plot, whatever the horizon.
const MOST_TIMES: usize = 241;
/// Quantiles of this many histories are within about a percentile of those of all.
const MOST_HISTORIES: usize = 1000;
const FEWEST_HISTORIES: usize = 100;
/// The values that all runs of a scenario keep for their bands, where that allows the fewest histories: 64 MB.
const BUDGET: usize = 1 << 23;

/// A series that has a band.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Banded {
    /// The Lyapunov function.
    V,
    /// The control u.
    Control,
    /// What leaves the plant.
    Outflow,
    /// All product in the plant.
    Wip,
    /// The sum of all queues.
    Waiting,
    /// One queue, counted from 0.
    Queue(usize),
}

/// Quantiles of a series over the histories.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The times.
    pub t: Vec<f64>,
    /// The 10 % quantile.
    pub low: Vec<f64>,
    /// The 50 % quantile.
    pub median: Vec<f64>,
    /// The 90 % quantile.
    pub high: Vec<f64>,
    /// How many histories it is made of.
    pub histories: usize,
}

/// The samples that bands have, spread evenly from the first to the last.
pub(super) fn samples(steps: usize) -> Vec<usize> {
    let gaps = steps.min(MOST_TIMES - 1) as u64;
    (0..=gaps).map(|i| (i * steps as u64 / gaps) as usize).collect()
}

/// The values that a history keeps of one sample: V, u, the outflow, the wip and each queue.
pub(super) fn width(processors: usize) -> usize {
    4 + processors
}

/// How many histories keep their samples, if each has `values` of them in each of `runs` runs.
pub(super) fn histories(values: usize, runs: usize) -> usize {
    (BUDGET / (values * runs).max(1)).clamp(FEWEST_HISTORIES, MOST_HISTORIES)
}

/// The quantile between the two nearest values, as NumPy and spreadsheets have it.
fn quantile(values: &mut [f64], share: f64) -> f64 {
    let place = share * (values.len() - 1) as f64;
    let (_, &mut below, higher) = values.select_nth_unstable_by(place as usize, f64::total_cmp);
    below + place.fract() * (higher.iter().copied().reduce(f64::min).unwrap_or(below) - below)
}

impl Histories {
    /// There is none unless [`Keep::bands`](super::Keep::bands) asked for it and a history is done.
    pub fn band(&self, series: Banded) -> Option<Band> {
        let setup = &self.plan.setup;
        let (width, mut band) = (width(setup.processors()), Band::default());
        let kept: Vec<&[f64]> =
            self.each().map(|history| &history.samples[..]).filter(|kept| !kept.is_empty()).collect();
        let places = match series {
            _ if kept.is_empty() => return None,
            Banded::V => 0..1,
            Banded::Control => 1..2,
            Banded::Outflow => 2..3,
            Banded::Wip => 3..4,
            Banded::Waiting => 4..width,
            Banded::Queue(e) if e < setup.processors() => 4 + e..5 + e,
            Banded::Queue(_) => return None,
        };
        for (i, k) in self.samples.iter().enumerate() {
            let mut values: Vec<f64> =
                kept.iter().map(|kept| kept[i * width..][places.clone()].iter().sum()).collect();
            band.t.push(setup.time(*k));
            band.low.push(quantile(&mut values, 0.1));
            band.median.push(quantile(&mut values, 0.5));
            band.high.push(quantile(&mut values, 0.9));
        }
        Some(Band { histories: kept.len(), ..band })
    }
}
