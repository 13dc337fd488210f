//! What the page sets in HTML, as marks for a picture that stands alone: paragraphs, the legend and tables.

use steadyline_app::Table;
use steadyline_scenario::Figure;

use crate::flow::Flow;
use crate::ink::{Ink, Pen};
use crate::mark::{Anchor, Font};
use crate::scene::Scene;
use crate::view::StudyView;

/// Adds a paragraph, broken at spaces where it has any.
pub fn paragraph(scene: &mut Scene, text: &str, font: Font) {
    let (mut line, width) = (String::new(), scene.width);
    let mut flush = |line: &mut String| {
        scene.text((0.0, scene.height + 10.0), &line.trim_end().replace('\u{a0}', " "), font);
        scene.height += 18.0;
        line.clear();
    };
    // "t = 1.64", "63 %" and "1.8 × 10⁶" stay whole.
    let text = text.replace(" = ", "\u{a0}=\u{a0}").replace(" × ", "\u{a0}×\u{a0}").replace(" %", "\u{a0}%");
    for word in text.split_inclusive([' ', '&', ',']) {
        if !line.is_empty() && font.width(&line) + font.width(word) > width {
            flush(&mut line);
        }
        for c in word.chars() {
            if font.width(&line) > width {
                flush(&mut line);
            }
            line.push(c);
        }
    }
    flush(&mut line);
}

pub fn legend(view: &StudyView) -> Scene {
    let mut entries: Vec<_> = view.tracks.iter().map(|track| (track.pen, track.case.long_label())).collect();
    if view.shows(Figure::Ratio) || (view.shows(Figure::Lyapunov) && !view.shown.hide_bound) {
        entries.push((Pen::BOUND, "Bound V_up".into()));
    }
    if view.tracks.iter().any(|track| view.shows_least(track)) {
        entries.push((Pen::LEAST, "V_min, the least of any law".into()));
    }
    let (mut scene, mut flow) = (Scene::new(view.width, 0.0), Flow::new(view.width, 10.0));
    for (pen, name) in entries {
        let (x, y) = flow.place(42.0 + Font::PLAIN.width(&name), 19.0);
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
