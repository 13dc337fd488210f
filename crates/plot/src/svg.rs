//! A plotters back end that writes compact SVG, and the documents around it.

use std::convert::Infallible;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontStyle, FontTransform,
};

use crate::ink::Theme;
use crate::mark::{SUBPIXELS, Spot, respell};
use crate::paint::{Surface, paint};
use crate::scene::Scene;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// Marks of one style in a row share one element, which keeps the markup small.
#[derive(Default)]
struct Svg {
    size: (u32, u32),
    markup: String,
    /// The start and the end of the element that is still being written.
    open: (String, &'static str),
    dash: String,
}

impl Svg {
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
        // Slide and drawing programs ignore `dominant-baseline`, so the baseline is given outright.
        let (baseline, drop) = (y + (0.3 * size) as i32, (0.23 * size) as i32);
        // The space of no width takes the text back up to its baseline.
        let text = respell(&escape(text), &|name| {
            format!(
                "<tspan dy=\"{drop}\" font-size=\"75%\">{name}</tspan><tspan dy=\"-{drop}\">&#8203;</tspan>"
            )
        });
        let start = format!("<g{} font-size=\"{size}\"{bold}{anchor}>", coloured("fill", style.color()));
        self.write(start, &format!("<text x=\"{x}\" y=\"{baseline}\"{turn}>{text}</text>"), "</g>");
        Ok(())
    }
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

    /// One path for each colour, with a stroke for each stretch of it in a row.
    fn raster(&mut self, from: Spot, to: Spot, columns: usize, colours: &[u32]) {
        let mut paths: Vec<(u32, String)> = vec![];
        for (j, row) in colours.chunks(columns).enumerate() {
            let mut i = 0;
            for stretch in row.chunk_by(|a, b| a == b) {
                let stroke = format!("M{i} {j}h{}", stretch.len());
                match paths.iter_mut().find(|(colour, _)| *colour == stretch[0]) {
                    Some((_, path)) => *path += &stroke,
                    None => paths.push((stretch[0], stroke)),
                }
                i += stretch.len();
            }
        }
        let ((x, y), width, height, rows) = (from, to.0 - from.0, to.1 - from.1, colours.len() / columns);
        self.close();
        self.markup += &format!(
            "<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"0 -0.5 {columns} {rows}\" \
             preserveAspectRatio=\"none\" shape-rendering=\"crispEdges\">"
        );
        for (colour, path) in paths {
            self.markup += &format!("<path stroke=\"#{colour:06X}\" d=\"{path}\"/>");
        }
        self.markup += "</svg>";
    }

    fn spell(text: &str) -> String {
        text.into()
    }
}

/// Text that stays text in an element or an attribute.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars().filter(|c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')) {
        match c {
            '<' | '>' | '&' | '"' | '\'' => escaped += &format!("&#{};", c as u32),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn element(scene: &Scene, theme: Theme, attributes: &str, head: &str, tail: &str) -> String {
    let size = ((scene.width * SUBPIXELS).round() as u32, (scene.height * SUBPIXELS).round() as u32);
    let mut svg = Svg { size, ..Svg::default() };
    paint(&scene.marks, &mut svg, theme, "");
    svg.close();
    format!(
        "<svg{attributes} viewBox=\"0 0 {} {}\" fill=\"none\" stroke-linejoin=\"round\">{head}{}{tail}</svg>",
        size.0, size.1, svg.markup
    )
}

/// For use inside HTML, from which it takes its size and its font.
pub fn inline(scene: &Scene, theme: Theme) -> String {
    element(scene, theme, "", "", "")
}

/// What a stand-alone document has beside its marks.
pub struct Cover<'a> {
    /// The width and height, in CSS pixels.
    pub size: (f64, f64),
    pub description: String,
    /// An address, and the height below which a click opens it.
    pub link: Option<(&'a str, f64)>,
}

pub fn document(scene: &Scene, theme: Theme, Cover { size, description, link }: &Cover) -> String {
    let attributes = format!(
        " xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" \
         font-family=\"Inter, Helvetica, Arial, sans-serif\"",
        size.0, size.1
    );
    let head = format!("<title>Steadyline</title><desc>{}</desc>", escape(description));
    let strip = link.map_or(String::new(), |(address, top)| {
        let [top, height] = [top, scene.height - top].map(|length| (length * SUBPIXELS) as u32);
        format!(
            "<a href=\"{}\"><title>Open this scenario</title>\
             <rect y=\"{top}\" width=\"100%\" height=\"{height}\" fill=\"#000\" opacity=\"0\"/></a>",
            escape(address)
        )
    });
    element(scene, theme, &attributes, &head, &strip) + "\n"
}
