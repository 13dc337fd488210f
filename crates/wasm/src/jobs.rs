//! One class for each job. A question's `text` is the scenario to show, which may differ from the job's in its view.

use steadyline_plot::{
    CellReport, Computed, Drawn, DrawnStudy, Frame, MapView, Picture, Sheet, SheetStyle, Stills, StudyView,
};
use steadyline_scenario::Figure;
use steadyline_study::{
    Column, Division, Export, MapGrid, MapTask, Marking, SafeGainTask, Study, StudyAndMap, Subject, Task,
};
use steadyline_words::{Marked, Table};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::convert::{Answer, each_typed, parse, thrown, to_js, typed};
use crate::job::{LastRead, job};

#[wasm_bindgen]
pub struct StudyJob {
    task: Study,
    shown: LastRead,
}
job!(StudyJob);

#[wasm_bindgen]
impl StudyJob {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Answer<Self> {
        LastRead::new(text).map(|shown| Self { task: Study::new(&shown.1), shown })
    }

    fn view(&mut self, text: &str, width: f64, before: Option<Vec<u8>>) -> Answer<StudyView<'_>> {
        Ok(StudyView::new(&self.task, self.shown.read(text)?, width).after(&before.unwrap_or_default()))
    }

    /// The report and the figures, over the ghost of a `snapshot` if one is given.
    pub fn draw(
        &mut self,
        text: &str,
        width: f64,
        before: Option<Vec<u8>>,
    ) -> Answer<Ts<DrawnStudy>> {
        to_js(&self.view(text, width, before)?.draw()).map(Ts::new_unchecked)
    }

    pub fn frame(&mut self, text: &str, width: f64, t: f64, before: Option<Vec<u8>>) -> Answer<Ts<Frame>> {
        typed(&self.view(text, width, before)?.frame(t))
    }

    pub fn snapshot(&mut self, text: &str, width: f64) -> Answer<Vec<u8>> {
        Ok(self.view(text, width, None)?.snapshot())
    }

    pub fn stills(&mut self, text: &str, width: f64) -> Answer<Ts<Stills>> {
        to_js(&self.view(text, width, None)?.stills()).map(Ts::new_unchecked)
    }

    pub fn data(&mut self, text: &str, figure: &str) -> Answer<Vec<Ts<Table>>> {
        let view = self.view(text, 0.0, None)?;
        each_typed(&Figure::find(figure).map(|figure| view.data(figure)).unwrap_or_default())
    }
}

#[wasm_bindgen]
pub struct MapJob {
    task: MapTask,
    shown: LastRead,
}
job!(MapJob);

#[wasm_bindgen]
impl MapJob {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Answer<Self> {
        let shown = LastRead::new(text)?;
        Ok(Self { task: MapTask::new(&shown.1).map_err(thrown)?, shown })
    }

    fn view(&mut self, text: &str) -> Answer<MapView<'_>> {
        Ok(MapView { map: &self.task.map, scenario: self.shown.read(text)? })
    }

    /// The map as far as it is computed.
    #[wasm_bindgen(js_name = drawMap)]
    pub fn draw(&mut self, text: &str, width: f64) -> Answer<Ts<Drawn>> {
        typed(&self.view(text)?.draw(width))
    }

    #[wasm_bindgen(js_name = mapCell)]
    pub fn cell(&mut self, text: &str, i: usize, j: usize) -> Answer<Option<Ts<CellReport>>> {
        self.view(text)?.cell_report(i, j).as_ref().map(typed).transpose()
    }

    pub fn data(&mut self, text: &str) -> Answer<Vec<Ts<Table>>> {
        each_typed(&self.view(text)?.tables())
    }

    pub fn grid(&self) -> Answer<Ts<MapGrid>> {
        typed(&self.task.grid())
    }
}

#[wasm_bindgen]
pub struct GainJob {
    task: SafeGainTask,
}
job!(GainJob);

#[wasm_bindgen]
impl GainJob {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Answer<Self> {
        Ok(Self { task: SafeGainTask::new(&parse(text)?) })
    }

    pub fn gain(&self) -> Option<f64> {
        self.task.gain()
    }
}

#[wasm_bindgen]
pub struct SheetJob {
    task: StudyAndMap,
}
job!(SheetJob);

#[wasm_bindgen]
impl SheetJob {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Answer<Self> {
        Ok(Self { task: StudyAndMap::new(&parse(text)?).map_err(thrown)? })
    }

    fn sheet(&self, style: Ts<SheetStyle>) -> Answer<Sheet> {
        let computed =
            Computed { scenario: &self.task.scenario, study: self.task.study.as_ref(), map: self.task.map() };
        Ok(Sheet::new(computed, &SheetStyle::from_js(style)?))
    }

    pub fn picture(&self, style: Ts<SheetStyle>) -> Answer<Ts<Picture>> {
        typed(&self.sheet(style)?.picture())
    }

    pub fn svg(&self, style: Ts<SheetStyle>) -> Answer<String> {
        Ok(self.sheet(style)?.svg())
    }
}

#[wasm_bindgen]
pub struct ExportJob {
    task: Export,
}
job!(ExportJob);

#[wasm_bindgen]
impl ExportJob {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, subject: Ts<Subject>) -> Answer<Self> {
        Ok(Self { task: Export::new(&parse(text)?, Subject::from_js(subject)?).map_err(thrown)? })
    }

    pub fn csv(&mut self) -> String {
        self.task.take_csv()
    }

    pub fn columns(&mut self) -> Answer<Vec<Ts<Column>>> {
        each_typed(&self.task.take_columns())
    }
}

#[wasm_bindgen]
pub struct MarkingJob {
    task: Marking,
}
job!(MarkingJob);

#[wasm_bindgen]
impl MarkingJob {
    #[wasm_bindgen(constructor)]
    pub fn new(assignment: &str, hand_in: &str, overrides: &str) -> Answer<Self> {
        Ok(Self { task: Marking::new(&parse(assignment)?, hand_in, overrides).map_err(thrown)? })
    }

    pub fn marks(&self) -> Answer<Ts<Marked>> {
        typed(&Marked::from(&self.task))
    }
}
