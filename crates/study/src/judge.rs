//! Whether a scenario is judged by the paper's bound, or as a running plant.

use steadyline_model::signal::constant;
use steadyline_model::{Setup, Start};
use steadyline_scenario::{Judge, Scenario};

/// Whether V(0) = 0, as far as the settings show without a look at every cell.
fn starts_at_steady_state(setup: &Setup) -> bool {
    setup.parameters().processors.iter().zip(setup.coefficients()).all(|(processor, coefficients)| {
        let flux = match &processor.start {
            Start::Steady => Some(coefficients.steady),
            Start::Flux(flux) => constant(flux),
            Start::Density(density) => constant(density).map(|density| density * processor.speed),
            _ => None,
        };
        processor.queue == 0.0 && flux == Some(coefficients.steady)
    })
}

/// The key `judge`, with `auto` resolved: a bound of 0 says nothing, and neither does one history among many.
pub fn judge(scenario: &Scenario) -> Judge {
    scenario.view().judge.unwrap_or_else(|| {
        let is_steady = scenario.variants().iter().all(|variant| starts_at_steady_state(&variant.setup));
        if is_steady || scenario.is_random() { Judge::Flow } else { Judge::Bound }
    })
}
