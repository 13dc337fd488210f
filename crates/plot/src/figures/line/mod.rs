//! The plant at one moment, once for each run.

mod flows;
mod layout;
mod moment;
mod processor;

use steadyline_scenario::text::rounded;
use steadyline_study::Quantity;
use steadyline_study::Track;

use self::flows::{FEEDBACK, Flows};
use self::layout::{Layout, Route};
use self::moment::Moment;
use self::processor::Processor;
use crate::mark::Font;
use crate::scene::Scene;
use crate::view::StudyView;

const ROW_GAP: f64 = 2.0;
/// Under a drag the scales stay, until something has grown this far beyond its place.
const OVERSHOOT: f64 = 1.22;

/// The flux and the queue that fill a processor's height. All runs share them, so their rows compare.
pub fn scales(view: &StudyView) -> [f64; 2] {
    let mut queue = f64::MIN_POSITIVE;
    for track in &view.tracks {
        for (e, processor) in track.processors().iter().enumerate() {
            // A queue that is small beside what a processor holds looks small.
            queue = queue
                .max(track.greatest(Quantity::Queue(e)))
                .max(0.5 * processor.capacity * track.passage(e));
        }
    }
    let fitting = [view.top_flux(), queue];
    view.ghost.line_scales.map_or(fitting, |before| [0, 1].map(|i| before[i].max(fitting[i] / OVERSHOOT)))
}

pub fn draw(view: &StudyView, t: f64) -> Scene {
    let Some(first) = view.tracks.first() else { return Scene::new(view.width, 0.0) };
    let (count, scales) = (first.processors().len(), scales(view));
    let routes = first.run.setup().routes().all();
    let routes: Vec<Route> =
        routes.map(|(link, to)| Route { from: link.from, to, share: link.share }).collect();
    let exits: Vec<usize> = (0..count).filter(|e| first.exit(*e) > 0.0).collect();
    let mut layout = Layout::new(count, &routes, &exits, view.width);
    let row_height = layout.bottom + FEEDBACK + ROW_GAP;
    // The time stands above the first row, or over its first pile if no label does.
    let head = if layout.places[0].is_roomy() { 6.0 } else { 14.0 };
    let mut scene = Scene::new(view.width, head + row_height * view.tracks.len() as f64 - ROW_GAP);
    layout.lower(head);
    let moment = |track: &&'_ Track| Moment::near(track, t).map(|moment| track.run.series.t[moment.k]);
    let time = view.tracks.iter().filter_map(moment).fold(0.0, f64::max);
    scene.text((1.0, 8.0), &format!("t = {}", rounded(time, 5)), Font::SMALL);

    for moment in view.tracks.iter().filter_map(|track| Moment::near(track, t)) {
        let flows = Flows { moment: &moment, layout: &layout, flux_scale: scales[0] };
        flows.routes(&mut scene, &routes);
        flows.feedback(&mut scene);
        for (e, &place) in layout.places.iter().enumerate() {
            let processor = Processor { moment: &moment, e, place, scales };
            processor.draw(&mut scene);
            processor.handles(&mut scene);
        }
        flows.shares(&mut scene, &routes);
        layout.lower(row_height);
    }
    scene
}
