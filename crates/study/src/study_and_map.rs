//! All that a scenario's figures need, computed in one go for a file.

use steadyline_scenario::{Error, Figure, Scenario, ScenarioMap};

use crate::map::MapTask;
use crate::study::Study;
use crate::task::{Parts, Task};

/// It has a study unless the map is the only figure, and a map if that is among them.
pub struct StudyAndMap {
    pub scenario: Scenario,
    pub study: Option<Study>,
    map: Option<MapTask>,
}

impl StudyAndMap {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let figures = scenario.view().figures;
        Ok(Self {
            scenario: scenario.clone(),
            study: (figures != [Figure::Map]).then(|| Study::new(scenario)),
            map: figures.contains(&Figure::Map).then(|| MapTask::new(scenario)).transpose()?,
        })
    }

    pub fn map(&self) -> Option<&ScenarioMap> {
        self.map.as_ref().map(|task| &task.map)
    }
}

impl Task for StudyAndMap {
    fn advance(&mut self) -> Result<f64, Error> {
        let studied = self.study.as_mut().map_or(Ok(1.0), Task::advance)?;
        match &mut self.map {
            Some(map) if studied == 1.0 => map.advance(),
            Some(_) => Ok(0.0),
            None => Ok(studied),
        }
    }

    /// A map is far more work than its study.
    fn parts(&mut self) -> Option<&mut dyn Parts> {
        match &mut self.map {
            Some(map) => map.parts(),
            None => self.study.as_mut()?.parts(),
        }
    }
}
