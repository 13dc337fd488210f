//! What is known in closed form, to stand beside the computed results.

use steadyline_analysis::Plan;
use steadyline_model::signal::{Term, constant};

/// The mean of queue 1 over an endless run, if its processor fails at random and gets a constant inflow that it can
/// carry. This is the one-source case of Anick, Mitra and Sondhi (1982).
pub fn first_queue(plan: &Plan) -> Option<f64> {
    let (all, processor) = (plan.setup.parameters(), &plan.setup.parameters().processors[0]);
    let Term::Number(inflow) = *plan.formula()? else { return None };
    let (failing, repairing) = (1.0 / processor.uptime?, 1.0 / processor.repair);
    let (capacity, availability) = (processor.capacity, plan.setup.availability(0));
    let is_plain =
        constant(&all.disturbance) == Some(0.0) && all.breakdowns.iter().all(|listed| listed.processor != 0);
    (is_plain && inflow > 0.0 && inflow < availability * capacity).then(|| {
        (1.0 - availability) * capacity * inflow
            / ((failing + repairing) * (availability * capacity - inflow))
    })
}
