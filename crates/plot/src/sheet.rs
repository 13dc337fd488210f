//! Figures for export, as one picture: with the verdicts and a link, or plain for a slide or a paper.

use steadyline_scenario::Figure;
use steadyline_study::Track;
use steadyline_words::CaseWords;
use steadyline_words::{delivered, grid_notes, notes};

use crate::geometry::Area;
use crate::ink::{Ink, Theme};
use crate::mark::{Anchor, Font};
use crate::results::Results;
use crate::scene::{Panel, Scene};
use crate::svg::{self, Cover};
use crate::typeset::{legend, paragraph, table};
use crate::view::StudyView;

const MARGIN: f64 = 16.0;
/// The room for a plain figure's axis title.
const AXIS_TITLE: f64 = 12.0;
/// Charts are squeezed no further than this to meet a height; the type gets smaller instead.
const LEAST_STRETCH: f64 = 0.62;

/// How a sheet is to look. Sizes are in CSS pixels.
#[derive(Clone, Copy, Default)]
pub struct SheetStyle<'a> {
    /// Without one the sheet is plain: large type, and no verdict.
    pub link: Option<&'a str>,
    pub width: Option<f64>,
    /// By default, what the figures need.
    pub height: Option<f64>,
}

pub struct Sheet<'a> {
    pub scene: Scene,
    cover: Cover<'a>,
}

/// The figures one under the other, without margins.
struct Column {
    scene: Scene,
    summaries: Vec<String>,
    link_top: f64,
}

impl Column {
    fn new(results: &Results, link: Option<&str>, width: f64, stretch: f64) -> Self {
        let mut column = Self { scene: Scene::new(width, 0.0), summaries: vec![], link_top: 0.0 };
        let (figures, is_plain) = (results.scenario.view().figures, link.is_none());
        let inner = width - if is_plain { AXIS_TITLE } else { 0.0 };
        let view = results.study_view(inner).map(|view| StudyView { stretch: Some(stretch), ..view });
        // The others name the runs themselves.
        let needs_legend = figures.iter().any(|figure| figure.is_timed() && *figure != Figure::Heat);
        if let Some(view) = view.as_ref().filter(|_| needs_legend) {
            column.scene.append(legend(view));
        }
        for figure in figures {
            let panel = match figure {
                Figure::Map => results.map_view().map(|map| map.panel(width, Some(stretch))),
                _ => view.as_ref().map(|view| view.panel(figure)),
            };
            if !is_plain {
                paragraph(&mut column.scene, figure.title(), Font::BOLD);
            }
            if let Some(view) = view.as_ref().filter(|_| figure == Figure::Table) {
                column.tables(view);
            }
            panel.into_iter().for_each(|panel| column.panel(panel, is_plain));
        }
        let Some(link) = link else { return column };
        for Track { case, run, .. } in view.iter().flat_map(|view| &view.tracks) {
            let sentence = [vec![case.summary(&run.verdict, &run.diagnosis), delivered(run)], notes(run)]
                .concat()
                .join(" ");
            paragraph(&mut column.scene, &sentence, Font::PLAIN);
            column.summaries.push(sentence);
        }
        for note in grid_notes(&results.scenario) {
            paragraph(&mut column.scene, &note, Font::PLAIN);
        }
        column.scene.height += 4.0;
        column.link_top = column.scene.height;
        paragraph(&mut column.scene, &format!("Steadyline: {link}"), Font { size: 11.0, ..Font::SMALL });
        column
    }

    fn tables(&mut self, view: &StudyView) {
        let tables = view.tables();
        tables.iter().for_each(|one| table(&mut self.scene, one));
        if tables[0].head.iter().any(|heading| heading == "published") {
            let credit = "Published values: Baumgärtner, Göttlich and Knapp (2019).";
            paragraph(&mut self.scene, credit, Font::SMALL);
        }
    }

    fn panel(&mut self, Panel { figure, scene, summary }: Panel, is_plain: bool) {
        if let Some(area) = scene.areas.first().filter(|_| figure.is_timed() && figure != Figure::Heat) {
            let scale = if scene.logarithmic { ", log scale" } else { "" };
            let wordings = [figure.title(), figure.short()].map(|name| format!("{name}{scale}"));
            if is_plain {
                let long_fits = Font::PLAIN.width(&wordings[0]) <= area.height() + 16.0;
                let at = (4.0, self.scene.height + area.centre().1);
                self.scene.text(at, &wordings[usize::from(!long_fits)], Font::PLAIN.at(Anchor::Upright));
            } else if scene.logarithmic {
                self.scene.text(
                    (self.scene.width, self.scene.height - 8.0),
                    "log scale",
                    Font::SMALL.at(Anchor::End),
                );
            }
        }
        self.scene.append(scene);
        if is_plain || figure == Figure::Map {
            self.summaries.push(summary);
        }
    }

    /// The narrowest column from `width` on that fits a page of this shape, with its charts stretched to fill it.
    fn fitted(results: &Results, link: Option<&str>, mut width: f64, tallness: f64) -> Self {
        loop {
            let room = (width + 2.0 * MARGIN) * tallness - 2.0 * MARGIN;
            let [once, twice] =
                [1.0, 2.0].map(|stretch| Self::new(results, link, width, stretch).scene.height);
            let stretch = if twice > once { 1.0 + (room - once - 3.0) / (twice - once) } else { 1.0 };
            if (stretch >= LEAST_STRETCH && (twice > once || once <= room)) || width > 4000.0 {
                return Self::new(results, link, width, stretch.max(LEAST_STRETCH));
            }
            width *= 1.08;
        }
    }
}

impl<'a> Sheet<'a> {
    pub fn new(results: &Results, SheetStyle { link, width, height }: SheetStyle<'a>) -> Self {
        let width = width.unwrap_or(if link.is_some() { 832.0 } else { 960.0 });
        // A plain sheet is laid out narrow and then enlarged, which makes its type and its lines large.
        let inner =
            if link.is_some() { width.max(300.0) } else { (width / 1.8).clamp(380.0, 640.0) } - 2.0 * MARGIN;
        let Column { scene: content, summaries, link_top } = match height {
            Some(height) => Column::fitted(results, link, inner, height / width),
            None => Column::new(results, link, inner, 1.0),
        };
        let (needed_width, needed_height) = (content.width + 2.0 * MARGIN, content.height + 2.0 * MARGIN);
        let height = height.unwrap_or((needed_height * width / needed_width).ceil());
        let page_width = needed_width.max(needed_height * width / height);
        let mut scene = Scene { width: page_width, height: page_width * height / width, ..Scene::default() };
        let corner = (0.5 * (scene.width - content.width), 0.5 * (scene.height - content.height));
        scene.rect(Area::new(0.0, 0.0, scene.width, scene.height), Ink::PAPER);
        scene.place(content, corner);
        let link = link.map(|link| (link, corner.1 + link_top));
        Self { scene, cover: Cover { size: (width, height), description: summaries.join(" "), link } }
    }

    pub fn svg(&self, theme: Theme) -> String {
        svg::document(&self.scene, theme, &self.cover)
    }
}
