//! What the page sets in HTML, as marks for a picture that stands alone: paragraphs, the legend and tables.

use steadyline_scenario::{Case, Figure};
use steadyline_words::CaseWords;
use steadyline_words::Table;

use crate::flow::Flow;
use crate::ink::HasPen;
use crate::ink::{Ink, Pen};
use crate::mark::{Anchor, Font};
use crate::scene::Scene;
use crate::view::StudyView;

/// The width of a legend's entry, without its name.
const ENTRY: f64 = 42.0;

/// Adds a paragraph, broken after a space, an `&` or a comma where it has any. "t = 1.64", "63 %" and "1.8 × 10⁶"
/// stay whole.
pub fn paragraph(scene: &mut Scene, text: &str, font: Font) {
    let characters: Vec<char> = text.chars().collect();
    let mut rest = &characters[..];
    while !rest.is_empty() {
        let (mut width, mut fitting, mut last_break) = (0.0, 0, None);
        while fitting < rest.len() && (width < scene.width - font.size || fitting == 0) {
            width += font.width(rest[fitting].encode_utf8(&mut [0; 4]));
            fitting += 1;
            match rest.split_at(fitting) {
                ([.., '=' | '×', ' '], _) | (_, [' ' | '=' | '×' | '%', ..]) => {}
                ([.., ' ' | '&' | ','], _) | (_, []) => last_break = Some(fitting),
                _ => {}
            }
        }
        let line;
        (line, rest) = rest.split_at(last_break.unwrap_or(fitting));
        scene.text((0.0, scene.height + 10.0), String::from_iter(line).trim_end(), font);
        scene.height += 18.0;
    }
}

pub fn legend(view: &StudyView) -> Scene {
    let long: f64 = view.tracks.iter().map(|track| ENTRY + Font::PLAIN.width(&track.case.long_label())).sum();
    let name = |case: &Case| if long + 100.0 > view.width { case.label() } else { case.long_label() };
    let mut entries: Vec<_> = view.tracks.iter().map(|track| (track.pen(), name(&track.case))).collect();
    if view.shows(Figure::Ratio) || (view.shows(Figure::Lyapunov) && !view.shown.hide_bound) {
        entries.push((Pen::BOUND, "Bound V_up".into()));
    }
    if view.tracks.iter().any(|track| view.shows_least(track)) {
        entries.push((Pen::LEAST, "V_min, the least of any law".into()));
    }
    let (mut scene, mut flow) = (Scene::new(view.width, 0.0), Flow::new(view.width, 10.0));
    for (pen, name) in entries {
        let (x, y) = flow.place(ENTRY + Font::PLAIN.width(&name), 19.0);
        scene.line(&[(x, y), (x + 29.0, y)], pen);
        scene.text((x + 35.0, y), &name, Font::PLAIN);
    }
    scene.height = flow.y + 14.0;
    scene
}

pub fn table(scene: &mut Scene, table: &Table) {
    paragraph(scene, &table.caption, Font::PLAIN);
    let rows = || [&table.head].into_iter().chain(&table.rows);
    let widths: Vec<f64> = (0..table.head.len())
        .map(|i| rows().map(|row| Font::BOLD.width(&row[i]) + 8.0).fold(0.0, f64::max))
        .collect();
    let stretch = scene.width / widths.iter().sum::<f64>();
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
        let rule = Pen::solid(if r == 0 { Ink::MUTED } else { Ink::GRID }, 1.0);
        scene.line(&[(0.0, scene.height), (scene.width, scene.height)], rule);
    }
    scene.height += 10.0;
}
