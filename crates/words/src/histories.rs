//! What is said about the histories of a random scenario.

use steadyline_catalogue::say;
use steadyline_scenario::Scenario;
use steadyline_study::Study;

/// What the numbers of a random scenario stand for.
pub fn basis(study: &Study, _scenario: &Scenario) -> Option<String> {
    let history = study.tracks[0].run.setup().parameters().history;
    study.is_random().then(|| say!("These are the results of history {number} alone.", number = history))
}
