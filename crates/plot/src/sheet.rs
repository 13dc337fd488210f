//! Figures for export: one picture that also holds the legend, the verdicts and the link.

use steadyline::app::{Figure, Table, Task, notes};
use steadyline::{Error, Scenario, StabilityMap};

use crate::flow::Flow;
use crate::ink::{Ink, Pen};
use crate::scene::{Anchor, Area, Font};
use crate::{MapFigure, Scene, Study, StudyFigures, Theme, caption, svg};

const WIDTH: f64 = 800.0;
const MARGIN: f64 = 16.0;

/// Computes what the scenario's figures need, in slices.
pub struct Sheet {
    scenario: Scenario,
    study: Option<Study>,
    map: Option<StabilityMap>,
}

impl Task for Sheet {
    fn advance(&mut self) -> Result<f64, Error> {
        let studied = self.study.as_mut().map_or(Ok(1.0), Task::advance)?;
        match &mut self.map {
            Some(map) if studied == 1.0 => map.advance(),
            Some(_) => Ok(0.0),
            None => Ok(studied),
        }
    }
}

/// Adds a paragraph, broken at spaces where it has any.
fn write(scene: &mut Scene, text: &str, font: Font) {
    let mut line = String::new();
    let mut flush = |line: &mut String| {
        scene.text((0.0, scene.height + 10.0), line.trim_end(), font);
        scene.height += 18.0;
        line.clear();
    };
    for word in text.split_inclusive([' ', '&', ',']) {
        if !line.is_empty() && font.width(&line) + font.width(word) > WIDTH {
            flush(&mut line);
        }
        for c in word.chars() {
            if line.len() > 80 && font.width(&line) > WIDTH {
                flush(&mut line);
            }
            line.push(c);
        }
    }
    flush(&mut line);
}

fn legend(scene: &mut Scene, look: &StudyFigures) {
    let mut entries: Vec<_> =
        look.tracks.iter().map(|track| (track.pen, track.run.plan.long_label())).collect();
    if !look.view.hide_bound
        && look.view.figures.iter().any(|figure| matches!(figure, Figure::Lyapunov | Figure::Ratio))
    {
        entries.push((Pen::BOUND, "Bound V_up".into()));
    }
    let mut flow = Flow::new(WIDTH, scene.height + 10.0);
    for (pen, name) in entries {
        let (x, y) = flow.place(48.0 + Font::PLAIN.width(&name), 19.0);
        scene.line(&[(x, y), (x + 29.0, y)], pen);
        scene.text((x + 35.0, y), &name, Font::PLAIN);
    }
    scene.height = flow.y + 16.0;
}

fn table(scene: &mut Scene, table: &Table) {
    write(scene, &table.caption, Font::PLAIN);
    let rows = || [&table.head].into_iter().chain(&table.rows);
    let widths: Vec<f64> = (0..table.head.len())
        .map(|i| rows().map(|row| Font::BOLD.width(&row[i]) + 8.0).fold(0.0, f64::max))
        .collect();
    let stretch = WIDTH / widths.iter().sum::<f64>();
    for (r, row) in rows().enumerate() {
        let (mut right, y) = (0.0, scene.height + 10.0);
        for (i, (cell, width)) in row.iter().zip(&widths).enumerate() {
            right += width * stretch;
            let font = Font { size: 13.0 * stretch.min(1.0), bold: r == 0, ..Font::PLAIN };
            if i == 0 {
                scene.text((0.0, y), cell, font)
            } else {
                scene.text((right, y), cell, font.at(Anchor::End))
            }
        }
        scene.height += 20.0;
        scene.line(
            &[(0.0, scene.height), (WIDTH, scene.height)],
            Pen::solid(if r == 0 { Ink::MUTED } else { Ink::GRID }, 1.0),
        );
    }
    scene.height += 10.0;
}

impl Sheet {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let figures = scenario.view().figures;
        Ok(Self {
            scenario: scenario.clone(),
            study: (figures != [Figure::Map]).then(|| Study::new(scenario)),
            map: figures.contains(&Figure::Map).then(|| StabilityMap::new(scenario)).transpose()?,
        })
    }

    /// The picture, its description, and the height at which the link starts.
    fn compose(&self, link: &str) -> (Scene, String, f64) {
        let (mut scene, mut summaries) = (Scene::new(WIDTH, 0.0), vec![]);
        let look = self.study.as_ref().map(|study| StudyFigures::new(study, &self.scenario, WIDTH));
        let figures = self.scenario.view().figures;
        if let Some(look) = look.as_ref().filter(|_| figures != [Figure::Table]) {
            legend(&mut scene, look);
        }
        for figure in figures {
            write(&mut scene, caption(figure).title, Font::BOLD);
            match (figure, &look, &self.map) {
                (Figure::Map, _, Some(map)) => {
                    let panel = MapFigure { map, scenario: &self.scenario }.panel(WIDTH);
                    scene.append(&panel.scene);
                    summaries.push(panel.summary);
                }
                (_, Some(look), _) => {
                    if figure == Figure::Table {
                        let tables = look.tables();
                        tables.iter().for_each(|one| table(&mut scene, one));
                        if tables[0].head.iter().any(|heading| heading == "published") {
                            write(
                                &mut scene,
                                "Published values: Baumgärtner, Göttlich and Knapp (2019).",
                                Font::SMALL,
                            );
                        }
                    }
                    scene.append(&look.scene(figure));
                }
                _ => {}
            }
        }
        for run in look.iter().flat_map(|look| &look.tracks).map(|track| &track.run) {
            let sentence = [vec![run.summary()], notes(&run.plan, &run.verdict)].concat().join(" ");
            write(&mut scene, &sentence, Font::PLAIN);
            summaries.push(sentence);
        }
        scene.height += 4.0;
        let link_top = scene.height + MARGIN;
        write(&mut scene, &format!("Steadyline: {link}"), Font { size: 11.0, ..Font::SMALL });

        let mut page = Scene::new(WIDTH + 2.0 * MARGIN, scene.height + 2.0 * MARGIN);
        page.rect(Area::new(0.0, 0.0, page.width, page.height), Ink::PAPER);
        page.place(&scene, (MARGIN, MARGIN));
        (page, summaries.join(" "), link_top)
    }

    pub fn scene(&self, link: &str) -> Scene {
        self.compose(link).0
    }

    pub fn svg(&self, link: &str, theme: Theme) -> Option<String> {
        let (scene, description, link_top) = self.compose(link);
        svg::document(&scene, theme, &description, link, link_top)
    }
}
