//! A scene as a stand-alone SVG document.

use plotters::prelude::{BLACK, Color, DrawingBackend, SVGBackend};

use crate::{SUBPIXELS, Scene, Surface, Theme, paint};

const FAMILY: &str = "Inter, Helvetica, Arial, sans-serif";
/// The space of no width takes the text back up to its baseline.
const V_UP: &str = "V<tspan dy=\"22\" font-size=\"75%\">up</tspan><tspan dy=\"-22\">&#8203;</tspan>";

struct Svg<'a> {
    backend: SVGBackend<'a>,
    /// The dash attribute of each line so far; the back end has none.
    dashes: Vec<String>,
    /// The markup of each raster so far. A rectangle holds its place in the back end's output.
    rasters: Vec<String>,
}

impl<'a> Surface for Svg<'a> {
    type Backend = SVGBackend<'a>;
    const FONT_SCALE: f64 = 1.24;

    fn backend(&mut self) -> &mut Self::Backend {
        &mut self.backend
    }

    fn dash(&mut self, pattern: &[f64]) {
        let lengths = pattern.iter().map(|length| format!("{length}")).collect::<Vec<_>>().join(" ");
        self.dashes.push(if pattern.is_empty() {
            lengths
        } else {
            format!(" stroke-dasharray=\"{lengths}\"")
        });
    }

    /// One path for each colour, with a stroke for each stretch of it in a row.
    fn raster(&mut self, from: (i32, i32), to: (i32, i32), columns: usize, colours: &[i32]) -> Option<()> {
        let mut paths: Vec<(i32, String)> = vec![];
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
        let mut markup = format!(
            "<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"0 -0.5 {columns} {rows}\" \
             preserveAspectRatio=\"none\" shape-rendering=\"crispEdges\">\n"
        );
        for (colour, path) in paths {
            markup += &format!("<path stroke=\"#{colour:06X}\" d=\"{path}\"/>\n");
        }
        self.rasters.push(markup + "</svg>\n");
        self.backend.draw_rect(from, to, &BLACK.filled(), true).ok()
    }

    fn spell(text: String) -> String {
        text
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

/// The document. A click on the strip below `link_top` opens `link`.
pub fn document(scene: &Scene, theme: Theme, description: &str, link: &str, link_top: f64) -> Option<String> {
    let (width, height) = (scene.width, scene.height);
    let [fine_width, fine_height, top] = [width, height, link_top].map(|length| (length * SUBPIXELS) as u32);
    let mut drawn = String::new();
    let mut svg = Svg {
        backend: SVGBackend::with_string(&mut drawn, (fine_width, fine_height)),
        dashes: vec![],
        rasters: vec![],
    };
    paint(&scene.marks, &mut svg, theme, FAMILY)?;
    svg.backend.present().ok()?;
    let mut dashes = std::mem::take(&mut svg.dashes).into_iter();
    let mut rasters = std::mem::take(&mut svg.rasters).into_iter();
    drop(svg);

    let (description, link) = (escape(description), escape(link));
    let mut document = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {fine_width} {fine_height}\" stroke-linejoin=\"round\">\n\
         <title>Steadyline</title>\n<desc>{description}</desc>\n"
    );
    for line in drawn.split('\n').skip(1).take_while(|line| *line != "</svg>") {
        if let Some(rest) = line.strip_prefix("<polyline") {
            document += &format!("<polyline{}{rest}\n", dashes.next()?);
        } else if line.starts_with("<rect") {
            document += &rasters.next()?;
        } else if line.starts_with('<') {
            document += line;
            // White space around a text would move it off its anchor.
            document += if line.starts_with("<text") { "" } else { "\n" };
        } else {
            document += &crate::describe::respell(line, V_UP);
        }
    }
    let strip = fine_height - top;
    document += &format!(
        "<a href=\"{link}\"><title>Open this scenario</title>\
         <rect y=\"{top}\" width=\"{fine_width}\" height=\"{strip}\" opacity=\"0\"/></a>\n</svg>\n"
    );
    Some(document)
}
