//! A run's measures, or their means over its histories.

use steadyline_analysis::{Flow, Histories, Measures, Verdict};

/// A value with its standard error. That of a single run has none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    pub mean: f64,
    pub error: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Means {
    /// How many runs these are the means of.
    pub count: usize,
    pub throughput: Estimate,
    pub wip: Estimate,
    /// The mean wip over the mean throughput.
    pub lead_time: Option<Estimate>,
    pub order_spread: Estimate,
    pub processors: Vec<ProcessorMeans>,
    pub delivered: Estimate,
    /// The share of the runs that hold the bound, where they were judged by it.
    pub holds: Option<Estimate>,
    /// The largest V / Vᵤₚ, likewise.
    pub peak: Option<Estimate>,
    pub flow: Flow,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProcessorMeans {
    pub utilisation: Estimate,
    pub downtime: Estimate,
    pub queue: Estimate,
}

impl Estimate {
    fn exactly(mean: f64) -> Self {
        Self { mean, error: None }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { mean: factor * self.mean, error: self.error.map(|error| factor * error) }
    }
}

impl From<steadyline_analysis::Estimate> for Estimate {
    fn from(estimate: steadyline_analysis::Estimate) -> Self {
        Self { mean: estimate.mean, error: (estimate.count > 1).then_some(estimate.error) }
    }
}

impl Means {
    /// It has nothing but the measures.
    pub(crate) fn of_measures(mean: &Measures, errors: Option<&Measures>) -> Self {
        let of = |read: &dyn Fn(&Measures) -> f64| Estimate { mean: read(mean), error: errors.map(read) };
        let processor = |e: usize| ProcessorMeans {
            utilisation: of(&|all| all.utilisation[e]),
            downtime: of(&|all| all.downtime[e]),
            queue: of(&|all| all.mean_queue[e]),
        };
        Self {
            count: 1,
            throughput: of(&|all| all.throughput),
            wip: of(&|all| all.wip),
            lead_time: mean
                .lead_time
                .map(|mean| Estimate { mean, error: errors.and_then(|all| all.lead_time) }),
            order_spread: of(&|all| all.order_spread),
            processors: (0..mean.utilisation.len()).map(processor).collect(),
            ..Self::default()
        }
    }

    pub(crate) fn of_run(verdict: &Verdict, measures: &Measures, flow: Flow) -> Self {
        Self {
            delivered: Estimate::exactly(verdict.delivered),
            holds: Some(Estimate::exactly(verdict.holds.into())),
            peak: verdict.peak.map(|peak| Estimate::exactly(peak.ratio)),
            flow,
            ..Self::of_measures(measures, None)
        }
    }

    /// There are none until a history is done.
    pub(crate) fn of_histories(all: &Histories) -> Option<Self> {
        let (has_peak, count) = (all.each().next()?.peak.is_some(), all.done());
        Some(Self {
            count,
            delivered: all.estimate(|history| history.delivered).into(),
            holds: all.hold_share().map(Estimate::from),
            peak: has_peak.then(|| all.estimate(|history| history.peak.unwrap_or_default()).into()),
            flow: all.flow(),
            ..Self::of_measures(&all.mean(), (count > 1).then(|| all.errors()).as_ref())
        })
    }
}
