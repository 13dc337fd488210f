//! What each kind of result would cost, and when one that is at hand can serve again.

use serde::Serialize;
use steadyline_scenario::{Figure, Scenario, ScenarioMap};

use crate::gain::SafeGainTask;
use crate::histories::HistorySet;
use crate::study::Study;

/// Writing a number takes about this many times as long as computing it.
const WRITING: f64 = 30.0;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Need {
    /// A text that is equal where the result is.
    pub identity: String,
    /// In rough nanoseconds.
    pub work: f64,
    /// The same without the histories that are not shown.
    pub first_work: f64,
}

/// The files are given by their work alone.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Needs {
    pub study: Need,
    pub gain: Need,
    pub map: Need,
    pub sheet: f64,
    pub csv: f64,
    pub figure_csv: f64,
}

impl Needs {
    pub fn of(scenario: &Scenario) -> Self {
        let whole = |identity, work| Need { identity, work, first_work: work };
        let mut study = whole(Study::identity(scenario), Study::work(scenario));
        study.work += HistorySet::work(scenario);
        let map = whole(ScenarioMap::identity(scenario), ScenarioMap::cost(scenario));
        let (csv, draws_map) = (WRITING * study.first_work, scenario.view().figures.contains(&Figure::Map));
        Self {
            gain: whole(SafeGainTask::identity(scenario), SafeGainTask::new(scenario).search.cost()),
            sheet: if draws_map { map.work } else { study.work },
            figure_csv: if draws_map { map.work } else { csv.max(study.work) },
            csv,
            study,
            map,
        }
    }
}
