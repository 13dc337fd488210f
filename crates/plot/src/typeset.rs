//! What the page sets in HTML, as marks for a picture that stands alone: paragraphs, keys and tables.

use steadyline_words::Table;

use crate::geometry::Point;
use crate::ink::{Ink, Pen};
use crate::mark::{Anchor, Font};
use crate::rows::Rows;
use crate::scene::Scene;
use crate::typography::words;

/// The length of the line that shows a pen in a key.
const SAMPLE: f64 = 29.0;

/// `text` in lines of at most this width. A word that is wider, such as a link, breaks after an `&` or a comma,
/// and failing that anywhere.
pub fn lines(text: &str, font: Font, width: f64) -> Vec<String> {
    let fits = |text: &str| font.width(text.trim_end()) <= width;
    let split = |parts: Vec<String>, at: fn(char) -> bool| -> Vec<String> {
        let finer = |part: String| match fits(&part) {
            true => vec![part],
            false => part.split_inclusive(at).map(String::from).collect(),
        };
        parts.into_iter().flat_map(finer).collect()
    };
    let mut lines: Vec<String> = vec![];
    for part in split(split(words(text), |c| matches!(c, '&' | ',' | ' ')), |_| true) {
        match lines.last_mut() {
            Some(line) if fits(&format!("{line}{part}")) => *line += &part,
            _ => lines.push(part),
        }
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}

/// Adds a paragraph at the bottom.
pub fn paragraph(scene: &mut Scene, text: &str, font: Font) {
    for line in text.lines().flat_map(|text| lines(text, font, scene.width - 4.0)).collect::<Vec<_>>() {
        scene.text((0.0, scene.height + 10.0), &line, font);
        scene.height += font.size + 5.0;
    }
}

/// Adds a sample of each pen with its name, in rows at the bottom. Returns the middle of each sample.
pub fn key(scene: &mut Scene, entries: impl IntoIterator<Item = (Pen, String)>) -> Vec<Point> {
    let (mut rows, mut middles) = (Rows::new(scene.width, scene.height + 10.0), vec![]);
    for (pen, name) in entries {
        let name = Font::PLAIN.shortened(&name, scene.width - SAMPLE - 6.0);
        let (x, y) = rows.place(SAMPLE + 15.0 + Font::PLAIN.width(&name), 19.0);
        scene.line(&[(x, y), (x + SAMPLE, y)], pen);
        scene.text((x + SAMPLE + 6.0, y), &name, Font::PLAIN);
        middles.push((x + 0.5 * SAMPLE, y));
    }
    scene.height = rows.y + 14.0;
    middles
}

/// Columns that do not fit go on in another block, which repeats the first.
pub fn table(scene: &mut Scene, table: &Table) {
    paragraph(scene, &table.caption, Font::PLAIN);
    let rows = || [&table.head].into_iter().chain(&table.rows);
    let small = |bold| Font { size: 11.0, bold, ..Font::PLAIN };
    let width = |i: usize| rows().map(|row| small(true).width(&row[i]) + 8.0).fold(0.0, f64::max);
    let widths: Vec<f64> = (0..table.head.len()).map(|i| width(i).min(0.5 * scene.width)).collect();
    let total = |columns: &[usize]| columns.iter().map(|i| widths[*i]).sum::<f64>();
    let mut blocks = vec![vec![0]];
    for (i, width) in widths.iter().enumerate().skip(1) {
        match blocks.last_mut() {
            Some(block) if total(block) + width <= scene.width => block.push(i),
            _ => blocks.push(vec![0, i]),
        }
    }
    let enlarged = blocks.iter().map(|block| scene.width / total(block)).fold(13.0 / 11.0, f64::min);
    for block in blocks {
        for (r, row) in rows().enumerate() {
            let (mut right, y) = (0.0, scene.height + 10.0);
            for &i in &block {
                right += widths[i] * scene.width / total(&block);
                let cell = small(r == 0).shortened(&row[i], widths[i]);
                let font = Font { size: 11.0 * enlarged, ..small(r == 0) };
                let (x, anchor) = if i == 0 { (0.0, Anchor::Start) } else { (right, Anchor::End) };
                scene.text((x, y), &cell, font.at(anchor));
            }
            scene.height += 20.0;
            let rule = Pen::solid(if r == 0 { Ink::MUTED } else { Ink::GRID }, 1.0);
            scene.line(&[(0.0, scene.height), (scene.width, scene.height)], rule);
        }
        scene.height += 10.0;
    }
    table.note.iter().for_each(|note| paragraph(scene, note, Font::SMALL));
}
