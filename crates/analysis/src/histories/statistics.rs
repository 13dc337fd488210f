//! Means over the histories that are done, and how sure they are. Sums run in the order of the histories, so nothing
//! depends on who computed which.

use super::{Histories, History};
use crate::measures::{Flow, Measures, lead_time};

/// A mean over histories.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The mean itself.
    pub mean: f64,
    /// Its standard error. One history alone gives an infinite one.
    pub error: f64,
    /// The number of histories.
    pub count: usize,
}

impl Estimate {
    fn of(values: &[f64]) -> Self {
        // Measured from the first value, equal values have exactly their own mean, and no error.
        let (count, first) = (values.len() as f64, values.first().copied().unwrap_or(f64::NAN));
        let mean = first + values.iter().map(|x| x - first).sum::<f64>() / count;
        // Scaled, so that even the squares of the largest peaks are finite.
        let scale = values.iter().fold(f64::MIN_POSITIVE, |top, x| top.max((x - mean).abs()));
        let squares: f64 = values.iter().map(|x| ((x - mean) / scale).powi(2)).sum();
        let error =
            if count > 1.0 { scale * (squares / (count * (count - 1.0))).sqrt() } else { f64::INFINITY };
        Self { mean, error, count: values.len() }
    }

    /// Half the width of the 95 % confidence interval.
    pub fn margin(&self) -> f64 {
        // This is within 2 % of Student's quantile, for any degrees of freedom.
        let freedom = self.count.max(2) as f64 - 1.0;
        self.error * (1.96 + 2.4 / freedom + 2.6 / freedom.powi(2) + 5.75 / freedom.powi(4))
    }

    /// Whether 0 lies outside that interval.
    pub fn is_beyond_error(&self) -> bool {
        self.mean.abs() > self.margin()
    }
}

impl Histories {
    pub fn estimate(&self, of: impl Fn(&History) -> f64) -> Estimate {
        self.estimate_of(&of)
    }

    fn estimate_of(&self, of: &dyn Fn(&History) -> f64) -> Estimate {
        Estimate::of(&self.each().map(of).collect::<Vec<_>>())
    }

    /// This run's value less the other's, history by history. Both meet the same failures, which then cancel.
    pub fn difference(&self, other: &Self, of: impl Fn(&History) -> f64) -> Estimate {
        let pairs = self
            .results
            .iter()
            .zip(&other.results)
            .filter_map(|(a, b)| Some([of(a.as_ref()?), of(b.as_ref()?)]));
        let pairs: Vec<[f64; 2]> = pairs.collect();
        let estimate = Estimate::of(&pairs.iter().map(|[a, b]| a - b).collect::<Vec<_>>());
        // Two runs that differ only by rounding differ in the same way in every history.
        let rounding = 1e-9 * pairs.iter().map(|[a, _]| a.abs()).sum::<f64>() / pairs.len() as f64;
        Estimate { error: estimate.error.max(rounding), ..estimate }
    }

    /// The share of the histories that hold the bound, if that was asked for.
    pub fn hold_share(&self) -> Option<Estimate> {
        let held = self.each().map(|history| history.holds.map(f64::from)).collect::<Option<Vec<_>>>()?;
        // Counted, so that the share is exactly the fraction that it stands for.
        let mean = held.iter().sum::<f64>() / held.len() as f64;
        (!held.is_empty()).then(|| Estimate { mean, ..Estimate::of(&held) })
    }

    /// The mean of each measure. The lead time is the mean wip over the mean throughput.
    pub fn mean(&self) -> Measures {
        let mean = self.of_each_measure(|estimate| estimate.mean);
        Measures { lead_time: lead_time(mean.wip, mean.throughput), ..mean }
    }

    /// The standard error of each mean.
    pub fn errors(&self) -> Measures {
        let Measures { throughput, lead_time, .. } = self.mean();
        // The error of a ratio, to first order.
        let error = |time: f64| {
            self.estimate_of(&|one| (one.measures.wip - time * one.measures.throughput) / throughput).error
        };
        Measures { lead_time: lead_time.map(error), ..self.of_each_measure(|estimate| estimate.error) }
    }

    fn of_each_measure(&self, part: fn(Estimate) -> f64) -> Measures {
        let one = |of: &dyn Fn(&Measures) -> f64| part(self.estimate_of(&|history| of(&history.measures)));
        let each = |of: fn(&Measures) -> &Vec<f64>| {
            (0..self.plan.setup.processors()).map(|e| one(&|all| of(all)[e])).collect()
        };
        Measures {
            throughput: one(&|all| all.throughput),
            wip: one(&|all| all.wip),
            lead_time: None,
            order_spread: one(&|all| all.order_spread),
            utilisation: each(|all| &all.utilisation),
            downtime: each(|all| &all.downtime),
            mean_queue: each(|all| &all.mean_queue),
        }
    }

    /// The flow of the mean history.
    pub fn flow(&self) -> Flow {
        Flow::new(&self.each().map(|history| &history.totals).collect::<Vec<_>>(), &self.plan.setup)
    }
}
