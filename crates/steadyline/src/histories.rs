//! All histories of a random scenario.

use steadyline_analysis::{self as analysis, Band, Banded, Estimate, History, Keep, Measures, Plan};

use crate::error::Error;
use crate::scenario::Scenario;

/// One law in every history of a random scenario. It keeps no series.
pub struct Histories(analysis::Histories);

impl Scenario {
    /// The histories of each run, in the order of [`simulate`](Self::simulate). It is empty if nothing is random.
    pub fn histories(&self) -> Result<Vec<Histories>, Error> {
        let plans = self.keys.plans();
        let compute = |plan: &Plan| {
            let mut histories =
                analysis::Histories::new(plan.clone(), Keep { bound: true, bands: true }).among(plans.len());
            while histories.advance().map_err(|fault| Error(self.keys.explain(fault)))? < 1.0 {}
            Ok(Histories(histories))
        };
        if plans.iter().any(Plan::is_random) { plans.iter().map(compute).collect() } else { Ok(vec![]) }
    }
}

impl Histories {
    /// Histories 1, 2, and so on.
    pub fn each(&self) -> impl Iterator<Item = &History> {
        self.0.each()
    }

    /// The mean of each measure. The lead time is the mean wip over the mean throughput.
    pub fn mean(&self) -> Measures {
        self.0.mean()
    }

    /// The mean of any value of a history, with its standard error.
    pub fn estimate(&self, of: impl Fn(&History) -> f64) -> Estimate {
        self.0.estimate(of)
    }

    /// This law's value less the other's, history by history. Both meet the same failures, so this is far surer than
    /// the difference of two estimates.
    pub fn difference(&self, other: &Self, of: impl Fn(&History) -> f64) -> Estimate {
        self.0.difference(&other.0, of)
    }

    /// The median of a series and its 10 to 90 % band, at up to 241 times and over up to 1,000 histories. There is none
    /// for a queue that the plant does not have.
    pub fn band(&self, series: Banded) -> Option<Band> {
        self.0.band(series)
    }
}
