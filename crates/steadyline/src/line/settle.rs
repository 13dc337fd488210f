//! Moves a line to the faster form of transport once rounding can no longer decide anything.
//!
//! While queues fill and drain, a constant flux must stay exact: it is compared with a capacity, and MF takes the
//! square root of differences that should be 0. Under a gain below 1, a line that has no queue and lies clear of
//! every limit stays so, because upwind makes no new extremes. From then on it is linear.

use super::Line;
use crate::Law;
use crate::app::Plan;
use crate::formula::Variable;
use crate::scenario::value::Item;
use crate::setup::QueueModel;

/// The share of the range between the limits that counts as clear of them.
const CLEAR: f64 = 1.0 - 1e-6;

/// The gain of a law that is linear feedback while the queues are empty. `inflow=0.5*f2` counts, so that it
/// equals `lf:0.5` to the bit.
fn linear_gain(plan: &Plan) -> Option<f64> {
    let setup = &plan.setup;
    match (plan.law, &setup.inflow) {
        (Law::Custom, Item::Formula(formula)) if setup.steady_state() == 0.0 => {
            formula.factor_of(Variable::Outflow(setup.processors() - 1))
        }
        (law, _) => law.has_gain().then(|| plan.kappa()),
    }
}

impl Line {
    /// Lets the line settle if it can under this plan.
    pub(crate) fn following(mut self, plan: &Plan) -> Self {
        self.may_settle = self.setup.cell_updates() > 0
            && linear_gain(plan).is_some_and(|gain| (0.0..1.0).contains(&gain))
            && self.setup.disturbance.number() == Some(0.0)
            && !matches!(self.setup.queue_model, QueueModel::Smooth(_));
        self
    }

    #[cold]
    pub(super) fn settle(&mut self) {
        if !self.may_settle || self.queues().any(|queue| queue > 0.0) {
            return;
        }
        let headroom = self.stations.iter().fold(f64::INFINITY, |least, station| least.min(station.headroom));
        let clear = -CLEAR * self.setup.steady_state()..=CLEAR * headroom;
        for station in &self.stations {
            if !(0..self.setup.cells()).all(|j| clear.contains(&station.transport.cell(j))) {
                return;
            }
        }
        self.may_settle = false;
        for station in &mut self.stations {
            station.transport.fold();
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::law::Controller;
    use crate::{Line, Scenario};

    fn settles(keys: &str) -> bool {
        let scenario: Scenario = format!("cfl=0.9&laws=mf&horizon=100&{keys}").parse().unwrap();
        let plan = &scenario.plans()[0];
        let (mut line, mut controller) =
            (Line::new(&plan.setup).unwrap().following(plan), Controller::new(plan));
        for k in 0..3000 {
            line.advance(|at| controller.control(at, 0.0, k), 0.0);
        }
        line.stations.iter().any(|station| station.transport.is_folded())
    }

    #[test]
    fn only_a_line_that_stays_linear_settles() {
        for keys in ["", "zeta=0.5", "kappa=0", "speed=1,3", "queue_model=conservative"] {
            assert!(settles(keys), "{keys}");
        }
        let never =
            ["kappa=1", "disturbance=sin(t)", "queue_model=smooth&epsilon=0.1", "queue=0,1000", "eta=50"];
        let at_a_limit = ["speed=1,0.001&queue=0", "speed=1,0.001&queue=0&flux=0&zeta=0.5"];
        for keys in never.into_iter().chain(at_a_limit) {
            assert!(!settles(keys), "{keys}");
        }
    }
}
