//! Figures for export, as one picture: with the verdicts and a link, or plain for a slide or a paper.

use serde::Deserialize;
use steadyline_catalogue::say;
use steadyline_scenario::{Figure, Scenario, ScenarioMap};
use steadyline_study::Study;
use steadyline_words::{tables, verdicts};

use crate::drawn::Picture;
use crate::geometry::Area;
use crate::ink::{Ink, Theme};
use crate::legend;
use crate::map::MapView;
use crate::mark::{Anchor, Font};
use crate::scene::{Panel, Scene};
use crate::svg::{self, Cover};
use crate::typeset::{paragraph, table};
use crate::view::StudyView;

const MARGIN: f64 = 16.0;
/// The room for a plain figure's axis title.
const AXIS_TITLE: f64 = 12.0;
/// Charts are squeezed no further than this to meet a height; the type gets smaller instead.
const LEAST_STRETCH: f64 = 0.62;

/// How a sheet is to look. Sizes are in CSS pixels.
#[derive(Clone, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
pub struct SheetStyle {
    /// Without one the sheet is plain: large type, and no verdict. One that starts with `#` has no page to open.
    pub link: Option<String>,
    pub width: Option<f64>,
    /// By default, what the figures need.
    pub height: Option<f64>,
    pub dark: bool,
}

/// A scenario with what was computed for its figures.
#[derive(Clone, Copy)]
pub struct Computed<'a> {
    pub scenario: &'a Scenario,
    pub study: Option<&'a Study>,
    pub map: Option<&'a ScenarioMap>,
}

pub struct Sheet {
    pub scene: Scene,
    cover: Cover,
}

/// The figures one under the other, without margins.
struct Column {
    scene: Scene,
    summaries: Vec<String>,
    link_top: f64,
}

/// For an axis that is too short for its figure's heading.
fn symbol(figure: Figure) -> String {
    match figure {
        Figure::Lyapunov => "V".into(),
        Figure::Ratio => "V/Vᵤₚ".into(),
        Figure::Parts => "V₁, V₂".into(),
        Figure::Norm => say!("Norm"),
        _ => figure.heading(),
    }
}

impl Column {
    fn new(computed: Computed, link: Option<&str>, width: f64, stretch: f64) -> Self {
        let mut column = Self { scene: Scene::new(width, 0.0), summaries: vec![], link_top: 0.0 };
        let (figures, is_plain) = (computed.scenario.view().figures, link.is_none());
        let inner = width - if is_plain { AXIS_TITLE } else { 0.0 };
        let view =
            computed.study.map(|study| StudyView::new(study, computed.scenario, inner).exported(stretch));
        column.authors_words(computed.scenario, is_plain);
        // The others name the runs themselves.
        let needs_legend = figures.iter().any(|figure| figure.is_timed() && *figure != Figure::Heat);
        if let Some(view) = view.as_ref().filter(|_| needs_legend) {
            column.scene.append(legend::draw(view));
        }
        for figure in figures {
            let panel = match figure {
                Figure::Map => computed
                    .map
                    .map(|map| MapView { map, scenario: computed.scenario }.panel(width, Some(stretch))),
                _ => view.as_ref().map(|view| view.panel(figure)),
            };
            if !is_plain {
                paragraph(&mut column.scene, &figure.heading(), Font::BOLD);
            }
            if let Some(view) = view.as_ref().filter(|_| figure == Figure::Table) {
                tables(view.study, view.scenario).iter().for_each(|one| table(&mut column.scene, one));
            }
            panel.into_iter().for_each(|panel| column.panel(panel, is_plain));
        }
        let Some(link) = link else { return column };
        for sentences in
            computed.study.iter().flat_map(|study| verdicts(study, computed.scenario).paragraphs())
        {
            paragraph(&mut column.scene, &sentences, Font::PLAIN);
            column.summaries.push(sentences);
        }
        column.scene.height += 4.0;
        column.link_top = column.scene.height;
        paragraph(&mut column.scene, &format!("Steadyline: {link}"), Font { size: 11.0, ..Font::SMALL });
        column
    }

    /// The scenario's title and text. Those of a link stand behind a bar and are named as its author's, so that
    /// nobody takes them for Steadyline's. A plain sheet shows only the title.
    fn authors_words(&mut self, scenario: &Scenario, is_plain: bool) {
        let (title, text) = (scenario.title(), scenario.caption());
        self.summaries.extend(title.iter().chain(&text).cloned());
        let is_quoted = scenario.has_own_words() && !is_plain;
        let mut words = Scene::new(self.scene.width - if is_quoted { 10.0 } else { 0.0 }, 0.0);
        title.iter().for_each(|title| paragraph(&mut words, title, Font { size: 16.0, ..Font::BOLD }));
        text.iter().filter(|_| !is_plain).for_each(|text| paragraph(&mut words, text, Font::PLAIN));
        if words.marks.is_empty() {
            return;
        }
        if is_quoted {
            paragraph(&mut words, &say!("From the author of this scenario"), Font::SMALL);
            self.scene.rect(Area::new(0.0, 0.0, 3.0, words.height), Ink::MUTED.faded(40));
        }
        self.scene.append(words);
        self.scene.height += 8.0;
    }

    fn panel(&mut self, Panel { figure, scene, summary }: Panel, is_plain: bool) {
        if let Some(area) = scene.areas.first().filter(|_| figure.is_timed() && figure != Figure::Heat) {
            let on_scale = |name: &str| match scene.logarithmic {
                true => say!("{quantity}, log scale", quantity = name),
                false => name.into(),
            };
            if is_plain {
                let (font, room) = (Font::PLAIN.at(Anchor::Upright), area.height() + 16.0);
                let wordings = [figure.heading(), symbol(figure)].map(|name| on_scale(&name));
                let title =
                    font.shortened(&wordings[usize::from(font.width(&wordings[0]) > room)], room + 24.0);
                self.scene.text((4.0, self.scene.height + area.centre().1), &title, font);
            } else if scene.logarithmic {
                self.scene.text(
                    (self.scene.width, self.scene.height - 8.0),
                    &say!("log scale"),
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
    fn fitted(computed: Computed, link: Option<&str>, mut width: f64, tallness: f64) -> Self {
        loop {
            let room = (width + 2.0 * MARGIN) * tallness - 2.0 * MARGIN;
            let [once, twice] =
                [1.0, 2.0].map(|stretch| Self::new(computed, link, width, stretch).scene.height);
            let stretch = if twice > once { 1.0 + (room - once - 3.0) / (twice - once) } else { 1.0 };
            if (stretch >= LEAST_STRETCH && (twice > once || once <= room)) || width > 4000.0 {
                return Self::new(computed, link, width, stretch.max(LEAST_STRETCH));
            }
            width *= 1.08;
        }
    }
}

impl Sheet {
    pub fn new(computed: Computed, &SheetStyle { ref link, width, height, dark }: &SheetStyle) -> Self {
        let link = link.as_deref();
        let width = width.unwrap_or(if link.is_some() { 832.0 } else { 960.0 });
        // A plain sheet is laid out narrow and then enlarged, which makes its type and its lines large.
        let inner =
            if link.is_some() { width.max(300.0) } else { (width / 1.8).clamp(380.0, 640.0) } - 2.0 * MARGIN;
        let Column { scene: content, summaries, link_top } = match height {
            Some(height) => Column::fitted(computed, link, inner, height / width),
            None => Column::new(computed, link, inner, 1.0),
        };
        let (needed_width, needed_height) = (content.width + 2.0 * MARGIN, content.height + 2.0 * MARGIN);
        let height = height.unwrap_or((needed_height * width / needed_width).ceil());
        let page_width = needed_width.max(needed_height * width / height);
        let mut scene = Scene { width: page_width, height: page_width * height / width, ..Scene::default() };
        let corner = (0.5 * (scene.width - content.width), 0.5 * (scene.height - content.height));
        scene.rect(Area::new(0.0, 0.0, scene.width, scene.height), Ink::PAPER);
        scene.place(content, corner);
        let link = link.filter(|link| !link.starts_with('#')).map(|link| (link.into(), corner.1 + link_top));
        let theme = if dark { Theme::Dark } else { Theme::Light };
        Self { scene, cover: Cover { size: (width, height), theme, description: summaries.join(" "), link } }
    }

    pub fn picture(self) -> Picture {
        self.scene.into()
    }

    pub fn svg(&self) -> String {
        svg::document(&self.scene, &self.cover)
    }
}
