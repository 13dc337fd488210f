//! What the grid does to all runs of a scenario.

use steadyline_model::Setup;
use steadyline_scenario::{Judge, Scenario};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GridEffect {
    /// A cfl below 1 smears fronts.
    SmallSteps,
    /// It also lowers the bound's rate noticeably.
    SmallStepsAndLooserBound,
    /// Fronts are smeared in this processor, which is slower than the others.
    SlowProcessor(usize),
    SlowProcessors,
}

fn smearing(setup: &Setup, judge: Judge) -> Option<GridEffect> {
    let cfl = setup.parameters().cfl;
    let slow: Vec<usize> =
        (0..setup.processors()).filter(|e| setup.coefficients()[*e].courant < cfl).collect();
    Some(match slow[..] {
        [] if judge == Judge::Bound && cfl < 1.0 && setup.nu() < 0.95 * setup.nu_at_full_step() => {
            GridEffect::SmallStepsAndLooserBound
        }
        [] if cfl < 1.0 => GridEffect::SmallSteps,
        [] => return None,
        [e] => GridEffect::SlowProcessor(e),
        _ => GridEffect::SlowProcessors,
    })
}

/// Each effect once.
pub fn grid_effects(scenario: &Scenario, judge: Judge) -> Vec<GridEffect> {
    let mut effects = vec![];
    for effect in scenario.setups().iter().filter_map(|setup| smearing(setup, judge)) {
        if !effects.contains(&effect) {
            effects.push(effect);
        }
    }
    effects
}
