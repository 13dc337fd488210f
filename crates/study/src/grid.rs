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
    /// A whole number of cells cannot give this processor its processing time.
    RoundedTime {
        processor: usize,
        given: f64,
        used: f64,
    },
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

fn rounded_time(setup: &Setup) -> Option<GridEffect> {
    let (processor, _) = setup.timing_error()?;
    let given = setup.parameters().processors[processor].processing_time?;
    Some(GridEffect::RoundedTime { processor, given, used: setup.passage(processor) })
}

/// Each effect once.
pub fn grid_effects(scenario: &Scenario, judge: Judge) -> Vec<GridEffect> {
    let mut effects = vec![];
    for setup in scenario.setups() {
        for effect in [smearing(&setup, judge), rounded_time(&setup)].into_iter().flatten() {
            if !effects.contains(&effect) {
                effects.push(effect);
            }
        }
    }
    effects
}
