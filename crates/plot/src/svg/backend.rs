//! A plotters back end that writes compact SVG.

use std::convert::Infallible;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontStyle, FontTransform,
};

use super::latex;
use crate::mark::Spot;
use crate::paint::Surface;
use crate::typography::{PieceKind, pieces};

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// Marks of one style in a row share one element, which keeps the markup small.
#[derive(Default)]
pub struct Svg {
    size: (u32, u32),
    /// Whether it is a file of its own, which may end up in LaTeX.
    is_document: bool,
    markup: String,
    /// The start and the end of the element that is still being written.
    open: (String, &'static str),
    dash: String,
}

impl Svg {
    pub fn new(size: (u32, u32), is_document: bool) -> Self {
        Self { size, is_document, ..Self::default() }
    }

    pub fn finish(mut self) -> String {
        self.close();
        self.markup
    }

    /// Adds `content` to the open element if that began with `start`, and otherwise to a new one.
    fn write(&mut self, start: String, content: &str, end: &'static str) {
        if self.open.0 != start {
            self.close();
            self.markup += &start;
            self.open = (start, end);
        }
        self.markup += content;
    }

    fn close(&mut self) {
        self.markup += std::mem::take(&mut self.open).1;
    }

    fn path(&mut self, attributes: &str, commands: &str) {
        self.write(format!("<path{attributes} d=\""), commands, "\"/>");
    }
}

fn coloured(property: &str, BackendColor { alpha, rgb: (r, g, b) }: BackendColor) -> String {
    let opacity = if alpha < 1.0 { format!(" {property}-opacity=\"{alpha}\"") } else { String::new() };
    format!(" {property}=\"#{r:02X}{g:02X}{b:02X}\"{opacity}")
}

fn commands(path: impl IntoIterator<Item = Spot>) -> String {
    let (mut text, mut last) = (String::new(), None::<Spot>);
    for (x, y) in path {
        text += &match last.replace((x, y)).map(|from| (x - from.0, y - from.1)) {
            None => format!("M{x} {y}"),
            Some((dx, 0)) => format!("h{dx}"),
            Some((0, dy)) => format!("v{dy}"),
            Some((dx, dy)) => format!("l{dx} {dy}"),
        };
    }
    text
}

impl DrawingBackend for Svg {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        self.close();
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): Spot, colour: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = Spot>>(&mut self, path: I, style: &S) -> Drawn {
        let (stroke, width) = (coloured("stroke", style.color()), style.stroke_width());
        self.path(&format!("{stroke} stroke-width=\"{width}\"{}", self.dash), &commands(path));
        Ok(())
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: Spot, to: Spot, style: &S, fill: bool) -> Drawn {
        let corners = [from, (to.0, from.1), to, (from.0, to.1)];
        if !fill {
            return self.draw_path(corners.into_iter().chain([from]), style);
        }
        self.path(&coloured("fill", style.color()), &commands(corners));
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = Spot>>(&mut self, path: I, style: &S) -> Drawn {
        // In one element, polygons that wind in opposite senses would cancel where they overlap.
        self.close();
        self.path(&coloured("fill", style.color()), &commands(path));
        self.present()
    }

    fn draw_circle<S: BackendStyle>(&mut self, (x, y): Spot, radius: u32, style: &S, fill: bool) -> Drawn {
        let start = format!("<g{}>", coloured(if fill { "fill" } else { "stroke" }, style.color()));
        self.write(start, &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>"), "</g>");
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): Spot) -> Drawn {
        let size = style.size();
        let bold = if matches!(style.style(), FontStyle::Bold) { " font-weight=\"bold\"" } else { "" };
        let anchor = match style.anchor().h_pos {
            HPos::Left => "",
            HPos::Center => " text-anchor=\"middle\"",
            HPos::Right => " text-anchor=\"end\"",
        };
        let turn = match style.transform() {
            FontTransform::Rotate270 => format!(" transform=\"rotate(-90 {x} {y})\""),
            _ => String::new(),
        };
        let fill = coloured("fill", style.color());
        // Inkscape gives LaTeX a text's colour only if the text has it itself.
        let own_fill = if self.is_document { &fill } else { "" };
        // Slide and drawing programs ignore `dominant-baseline`, so the baseline is given outright.
        let place = format!(" x=\"{x}\" y=\"{}\"{turn}{own_fill}", y + (0.3 * size) as i32);
        let look = format!("{fill} font-size=\"{size}\"{bold}{anchor}");
        // With a hyphen for a minus, the numbers on an axis are text that every program can read.
        let text = if self.is_document { text.replace('−', "-") } else { text.into() };
        let content = spans(&text, size);
        let markup = match latex::source(&text).filter(|_| self.is_document) {
            None => format!("<text{place}>{content}</text>"),
            // Inkscape hands LaTeX hidden text, but not the text in a marker.
            Some(source) => format!(
                "<defs><marker id=\"{id}\" markerUnits=\"userSpaceOnUse\" overflow=\"visible\"{look}>\
                 <text{place}>{content}</text></marker></defs>\
                 <path d=\"M0 0h1\" marker-start=\"url(#{id})\"/>\
                 <text visibility=\"hidden\" font-size=\"1\"{place}>{}</text>",
                escape(&source),
                id = label_id(&[&place, &look, &content]),
            ),
        };
        self.write(format!("<g{look}>"), &markup, "</g>");
        Ok(())
    }
}

/// An id that follows from a label's markup, so that several pictures can stand in one page.
fn label_id(markup: &[&str]) -> String {
    let hash = markup
        .concat()
        .bytes()
        .fold(0u64, |hash, byte| hash.wrapping_mul(1_000_003).wrapping_add(byte.into()));
    format!("label{hash}")
}

/// The content of a `<text>`, with its subscripts lowered.
fn spans(text: &str, size: f64) -> String {
    let (drop, mut is_low, mut markup) = ((0.23 * size) as i32, false, String::new());
    for piece in pieces(text) {
        let text = escape(&piece.text);
        let was_low = std::mem::replace(&mut is_low, piece.kind == PieceKind::Subscript);
        markup += &match (was_low, is_low) {
            (_, true) => {
                format!("<tspan dy=\"{drop}\" font-size=\"{}\">{text}</tspan>", (0.75 * size).round())
            }
            (true, false) => format!("<tspan dy=\"-{drop}\">{text}</tspan>"),
            (false, false) => text,
        };
    }
    markup
}

impl Surface for Svg {
    type Backend = Self;

    fn backend(&mut self) -> &mut Self {
        self
    }

    fn dash(&mut self, pattern: &[f64]) {
        let lengths = pattern.iter().map(|length| format!("{length}")).collect::<Vec<_>>().join(" ");
        self.dash = if pattern.is_empty() { lengths } else { format!(" stroke-dasharray=\"{lengths}\"") };
    }

    /// One path for each colour, with a rectangle for each stretch of it in a row. They are filled and placed
    /// outright, because LibreOffice scales neither a stroke nor a nested `<svg>` by two different factors.
    fn raster(&mut self, from: Spot, to: Spot, columns: usize, colours: &[u32]) {
        let edge =
            |start: i32, end: i32, i: usize, count: usize| start + (end - start) * i as i32 / count as i32;
        let mut paths: Vec<(u32, String)> = vec![];
        for (j, row) in colours.chunks(columns).enumerate() {
            let [top, bottom] = [j, j + 1].map(|j| edge(from.1, to.1, j, colours.len() / columns));
            let mut i = 0;
            for stretch in row.chunk_by(|a, b| a == b) {
                let [left, right] = [i, i + stretch.len()].map(|i| edge(from.0, to.0, i, columns));
                let outline = format!("M{left} {top}H{right}V{bottom}H{left}z");
                match paths.iter_mut().find(|(colour, _)| *colour == stretch[0]) {
                    Some((_, path)) => *path += &outline,
                    None => paths.push((stretch[0], outline)),
                }
                i += stretch.len();
            }
        }
        for (colour, path) in paths {
            let start = "<g shape-rendering=\"crispEdges\">".into();
            self.write(start, &format!("<path fill=\"#{colour:06X}\" d=\"{path}\"/>"), "</g>");
        }
    }
}

/// Text that stays text in an element or an attribute.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars().filter(|c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')) {
        match c {
            '<' | '>' | '&' | '"' | '\'' => escaped += &format!("&#{};", c as u32),
            _ => escaped.push(c),
        }
    }
    escaped
}
