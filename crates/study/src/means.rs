//! A run's measures, or their means over its histories.

use steadyline_analysis::{Flow, Measures, Verdict};

/// A value with its standard error. That of a single run has none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    pub mean: f64,
    pub error: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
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

fn exactly(mean: f64) -> Estimate {
    Estimate { mean, error: None }
}

impl Means {
    fn new(count: usize, mean: &Measures, errors: Option<&Measures>, flow: Flow) -> Self {
        let of = |read: &dyn Fn(&Measures) -> f64| Estimate { mean: read(mean), error: errors.map(read) };
        let processor = |e: usize| ProcessorMeans {
            utilisation: of(&|all| all.utilisation[e]),
            downtime: of(&|all| all.downtime[e]),
            queue: of(&|all| all.mean_queue[e]),
        };
        Self {
            count,
            throughput: of(&|all| all.throughput),
            wip: of(&|all| all.wip),
            lead_time: mean
                .lead_time
                .map(|mean| Estimate { mean, error: errors.and_then(|all| all.lead_time) }),
            order_spread: of(&|all| all.order_spread),
            processors: (0..mean.utilisation.len()).map(processor).collect(),
            delivered: Estimate::default(),
            holds: None,
            peak: None,
            flow,
        }
    }

    pub fn of_run(verdict: &Verdict, measures: &Measures, flow: Flow) -> Self {
        Self {
            delivered: exactly(verdict.delivered),
            holds: Some(exactly(verdict.holds.into())),
            peak: verdict.peak.map(|peak| exactly(peak.ratio)),
            ..Self::new(1, measures, None, flow)
        }
    }
}
