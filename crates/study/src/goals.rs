//! The results that goals read.

use std::cell::Cell;

use steadyline_scenario::{Outcome, Scenario};

use crate::means::Means;

impl Means {
    pub fn outcome(&self, outcome: Outcome) -> Option<f64> {
        let estimate = match outcome {
            Outcome::Holds => self.holds?,
            Outcome::Peak => self.peak?,
            Outcome::Delivered => self.delivered,
            Outcome::Throughput => self.throughput,
            Outcome::Wip => self.wip,
            Outcome::LeadTime => self.lead_time?,
            Outcome::OrderSpread => self.order_spread,
        };
        Some(estimate.mean)
    }
}

/// Whether a goal reads anything about the bound, which histories are then judged by.
pub fn goals_read_bound(scenario: &Scenario) -> bool {
    let reads = Cell::new(false);
    for goal in scenario.goals() {
        goal.is_met(&|_, outcome| {
            reads.set(reads.get() || matches!(outcome, Outcome::Holds | Outcome::Peak));
            Some(1.0)
        });
    }
    reads.get()
}
