//! Which law does best in a random scenario, as far as the histories can tell.

use steadyline_analysis::History;

use crate::study::Study;

/// A track leads if its paired difference to every other is beyond its error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ranking {
    pub most_throughput: Option<usize>,
    pub least_wip: Option<usize>,
}

impl Study {
    /// Of the laws with the last value of `vary`. There is none unless there are several, and all of several random
    /// histories are in.
    pub fn ranking(&self) -> Option<Ranking> {
        let set = self.histories.as_ref().filter(|set| set.is_complete() && set.count()[1] > 1)?;
        let runs = set.runs.len() - self.laws()..set.runs.len();
        let leader = |score: fn(&History) -> f64| {
            let beats = |a: usize, b: usize| {
                let lead = set.runs[a].all().difference(&set.runs[b].all(), score);
                lead.mean > 0.0 && lead.is_beyond_error()
            };
            runs.clone().find(|a| runs.clone().all(|b| *a == b || beats(*a, b)))
        };
        (runs.len() > 1).then(|| Ranking {
            most_throughput: leader(|history| history.measures.throughput),
            least_wip: leader(|history| -history.measures.wip),
        })
    }
}
