//! The plant at one moment, once for each run.

mod feedback;
mod flows;
mod labels;
mod layout;
mod moment;
mod order;
mod processor;

use steadyline_model::Setup;
use steadyline_study::Quantity;

use self::flows::Flows;
use self::layout::Layout;
use self::order::Route;
use self::processor::Processor;
use crate::mark::Font;
use crate::names;
use crate::scene::Scene;
use crate::view::StudyView;

pub use self::moment::{Moment, stops_until};

const ROW_GAP: f64 = 2.0;
/// Under a drag the scales stay, until something has grown this far beyond its place.
const OVERSHOOT: f64 = 1.22;

/// A queue that is small beside what a processor holds looks small.
pub fn least_queue_scale(setup: &Setup) -> f64 {
    let holds = |e: usize| setup.parameters().processors[e].capacity * setup.passage(e);
    0.5 * (0..setup.processors()).map(holds).fold(0.0, f64::max)
}

/// The flux and the queue that fill a processor's height. All runs share them, so their rows compare.
pub fn scales(view: &StudyView) -> [f64; 2] {
    let mut queue = f64::MIN_POSITIVE;
    for track in &view.tracks {
        let longest = (0..track.processors().len()).map(|e| track.greatest(Quantity::Queue(e)));
        queue = longest.fold(queue.max(least_queue_scale(track.run.setup())), f64::max);
    }
    let fitting = [view.top_flux(), queue];
    view.ghost.line_scales.map_or(fitting, |before| [0, 1].map(|i| before[i].max(fitting[i] / OVERSHOOT)))
}

pub fn draw(view: &StudyView, t: f64) -> Scene {
    let moments: Vec<Moment> =
        view.tracks.iter().filter_map(|track| Moment::near(track, view.pen(track), t)).collect();
    rows(&moments, view.width, scales(view))
}

/// A row for each moment. `vary` can give each run another plant, so each has a layout of its own.
pub fn rows(moments: &[Moment], width: f64, scales: [f64; 2]) -> Scene {
    let mut scene = Scene::new(width, 0.0);
    for moment in moments {
        let setup = moment.setup();
        let routes: Vec<Route> =
            setup.routes().all().map(|(link, to)| Route { from: link.from, to, share: link.share }).collect();
        let exits: Vec<usize> = (0..setup.processors()).filter(|e| moment.exit(*e) > 0.0).collect();
        let longest = (0..setup.processors()).map(|e| setup.length_of(e)).fold(0.0, f64::max);
        let lengths: Vec<f64> = (0..setup.processors()).map(|e| setup.length_of(e) / longest).collect();
        let has_names = (0..setup.processors()).any(|e| moment.case.names().given(e).is_some());
        let is_detailed = has_names || setup.parameters().processors[0].processing_time.is_some();
        let mut layout = Layout::new(&lengths, &routes, &exits, width, is_detailed);
        if scene.marks.is_empty() {
            let latest = moments.iter().map(Moment::time).fold(0.0, f64::max);
            scene.text((1.0, 8.0), &names::moment(latest, moment.case.units(), 5), Font::SMALL);
            // The time stands over the first pile if that leaves room for it, and else in a line of its own.
            layout.lower(if layout.places[0].is_roomy() && !is_detailed { 6.0 } else { 14.0 });
        } else {
            layout.lower(scene.height + ROW_GAP);
        }
        scene.height = (layout.bottom + feedback::HEIGHT).ceil();

        let flows = Flows { moment, layout: &layout, flux_scale: scales[0] };
        flows.routes(&mut scene, &routes);
        flows.feedback(&mut scene);
        for (e, &place) in layout.places.iter().enumerate() {
            let processor = Processor { moment, e, place, scales };
            processor.draw(&mut scene);
            processor.label(&mut scene);
            processor.handles(&mut scene);
        }
        flows.shares(&mut scene, &routes);
    }
    scene
}
