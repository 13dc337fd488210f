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

use crate::convert::{Answer, each_typed, parse, thrown, typed};
use crate::job::{LastRead, job};

job!(StudyJob(Study), shown: LastRead; new(text: String) { Study::new(&parse(&text)?) });

#[wasm_bindgen]
impl StudyJob {
    fn view(&mut self, text: &str, width: f64, before: Option<Vec<u8>>) -> Answer<StudyView<'_>> {
        Ok(StudyView::new(&self.task, self.shown.read(text)?, width).after(&before.unwrap_or_default()))
    }

    pub fn inherit(&mut self, earlier: &StudyJob) {
        self.task.inherit(&earlier.task);
    }

    /// The report and the figures, over the ghost of a `snapshot` if one is given.
    pub fn draw(&mut self, text: &str, width: f64, before: Option<Vec<u8>>) -> Answer<Ts<DrawnStudy>> {
        typed(&self.view(text, width, before)?.draw())
    }

    pub fn frame(&mut self, text: &str, width: f64, t: f64, before: Option<Vec<u8>>) -> Answer<Ts<Frame>> {
        typed(&self.view(text, width, before)?.frame(t))
    }

    pub fn snapshot(&mut self, text: &str, width: f64) -> Answer<Vec<u8>> {
        Ok(self.view(text, width, None)?.snapshot())
    }

    pub fn stills(&mut self, text: &str, width: f64) -> Answer<Ts<Stills>> {
        typed(&self.view(text, width, None)?.stills())
    }

    pub fn data(&mut self, text: &str, figure: &str) -> Answer<Vec<Ts<Table>>> {
        let view = self.view(text, 0.0, None)?;
        each_typed(&Figure::find(figure).map(|figure| view.data(figure)).unwrap_or_default())
    }
}

job!(MapJob(MapTask), shown: LastRead; new(text: String) { MapTask::new(&parse(&text)?).map_err(thrown)? });

#[wasm_bindgen]
impl MapJob {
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

job!(GainJob(SafeGainTask); new(text: String) { SafeGainTask::new(&parse(&text)?) });

#[wasm_bindgen]
impl GainJob {
    pub fn gain(&self) -> Option<f64> {
        self.task.gain()
    }
}

job!(SheetJob(StudyAndMap); new(text: String) { StudyAndMap::new(&parse(&text)?).map_err(thrown)? });

#[wasm_bindgen]
impl SheetJob {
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

job!(ExportJob(Export); new(text: String, subject: Ts<Subject>) {
    Export::new(&parse(&text)?, Subject::from_js(subject)?).map_err(thrown)?
});

#[wasm_bindgen]
impl ExportJob {
    pub fn csv(&mut self) -> String {
        self.task.take_csv()
    }

    pub fn columns(&mut self) -> Answer<Vec<Ts<Column>>> {
        each_typed(&self.task.take_columns())
    }
}

job!(MarkingJob(Marking); new(assignment: String, hand_in: String, overrides: String) {
    Marking::new(&parse(&assignment)?, &hand_in, &overrides).map_err(thrown)?
});

#[wasm_bindgen]
impl MarkingJob {
    pub fn marks(&self) -> Answer<Ts<Marked>> {
        typed(&Marked::from(&self.task))
    }
}
