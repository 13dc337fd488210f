//! A scene as SVG: inside a page, or as a document of its own.

mod backend;
mod latex;

use steadyline_catalogue::say;

use self::backend::{Svg, escape};
use crate::ink::Theme;
use crate::mark::{SUBPIXELS, Shape};
use crate::paint::paint;
use crate::scene::Scene;

/// The attributes that every root has, and its content.
fn painted(scene: &Scene, theme: Theme, is_document: bool) -> (String, String) {
    let [width, height] = [scene.width, scene.height].map(|length| (length * SUBPIXELS).round() as u32);
    let mut svg = Svg::new((width, height), is_document);
    paint(&scene.marks, &mut svg, theme, "");
    (format!("viewBox=\"0 0 {width} {height}\" fill=\"none\" stroke-linejoin=\"round\""), svg.finish())
}

/// In light colours, for use inside HTML, from which it takes its size and its font.
pub fn inline(scene: &Scene) -> String {
    let (attributes, content) = painted(scene, Theme::Light, false);
    format!("<svg {attributes}>{content}</svg>")
}

/// The CSS rules that give each mark of an [`inline`] picture its dark colour.
pub fn dark_rules(scene: &Scene) -> impl Iterator<Item = String> {
    scene.marks.iter().filter_map(|mark| {
        let (property, ink) = match &mark.shape {
            Shape::Line(pen) => ("stroke", pen.ink),
            Shape::Polygon(ink) | Shape::Rect(ink) | Shape::Dot(ink, _) => ("fill", *ink),
            Shape::Text(font, _) => ("fill", font.ink),
            Shape::Raster(..) => return None,
        };
        let (light, dark) = (ink.css(Theme::Light), ink.css(Theme::Dark));
        (light != dark).then(|| format!("[{property}=\"{light}\"]{{{property}:{dark}}}"))
    })
}

/// What a document has beside its marks.
pub struct Cover {
    /// The width and height, in CSS pixels.
    pub size: (f64, f64),
    pub theme: Theme,
    pub description: String,
    /// An address, and the height below which a click opens it.
    pub link: Option<(String, f64)>,
}

pub fn document(scene: &Scene, Cover { size: (width, height), theme, description, link }: &Cover) -> String {
    let (attributes, content) = painted(scene, *theme, true);
    let strip = link.as_ref().map_or(String::new(), |(address, top)| {
        let [top, height] = [*top, scene.height - top].map(|length| (length * SUBPIXELS) as u32);
        format!(
            "<a href=\"{}\"><title>{}</title>\
             <rect y=\"{top}\" width=\"100%\" height=\"{height}\" fill=\"#000\" opacity=\"0\"/></a>",
            escape(address),
            escape(&say!("Open this scenario"))
        )
    });
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         font-family=\"Inter, Helvetica, Arial, sans-serif\" {attributes}>\
         <title>Steadyline</title><desc>{}</desc>{content}{strip}</svg>\n",
        escape(description)
    )
}
