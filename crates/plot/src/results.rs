//! All that a scenario's figures need, computed in one go for a file.

use steadyline_scenario::{Error, Figure, Scenario, ScenarioMap};
use steadyline_study::Study;
use steadyline_study::Task;

use crate::map::MapView;
use crate::view::StudyView;

pub struct Results {
    pub(crate) scenario: Scenario,
    study: Option<Study>,
    map: Option<ScenarioMap>,
}

impl Results {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let figures = scenario.view().figures;
        Ok(Self {
            scenario: scenario.clone(),
            study: (figures != [Figure::Map]).then(|| Study::new(scenario)),
            map: figures.contains(&Figure::Map).then(|| ScenarioMap::new(scenario)).transpose()?,
        })
    }

    pub fn study_view(&self, width: f64) -> Option<StudyView<'_>> {
        self.study.as_ref().map(|study| StudyView::new(study, &self.scenario, width))
    }

    pub fn map_view(&self) -> Option<MapView<'_>> {
        self.map.as_ref().map(|map| MapView { map, scenario: &self.scenario })
    }
}

impl Task for Results {
    fn advance(&mut self) -> Result<f64, Error> {
        let studied = self.study.as_mut().map_or(Ok(1.0), Task::advance)?;
        match &mut self.map {
            Some(map) if studied == 1.0 => map.advance(),
            Some(_) => Ok(0.0),
            None => Ok(studied),
        }
    }
}
