//! The production line at one moment, once for each run.

use steadyline::Law;
use steadyline::app::{rounded, subscript};

use super::StudyFigures;
use super::heat::top_capacity;
use crate::ink::{Ink, Pen};
use crate::scene::{Anchor, Area, Font, Point, Scene};
use crate::study::{Quantity, Track};

const ROW: f64 = 142.0;
/// The height of the largest processor, and of the largest queue.
const TALL: f64 = 60.0;
const MARGIN: f64 = 26.0;

pub fn draw(look: &StudyFigures, t: f64) -> Scene {
    let mut scene = Scene::new(look.width, 0.0);
    let longest = |track: &&Track| {
        (0..track.run.setup().processors()).map(|e| track.greatest(Quantity::Queue(e))).fold(0.0, f64::max)
    };
    let queue_scale = look.tracks.iter().map(longest).fold(f64::MIN_POSITIVE, f64::max);
    for track in &look.tracks {
        scene.append(&row(track, t, look.width, top_capacity(look), queue_scale));
    }
    scene
}

fn row(track: &Track, t: f64, width: f64, flux_scale: f64, queue_scale: f64) -> Scene {
    let mut scene = Scene::new(width, ROW);
    let Some(frames) = &track.run.frames else { return scene };
    let ((k, flux), series, stages) =
        (frames.near(track.sample(t)), &track.run.series, track.run.setup().stages());
    let (floor, ink, pitch) = (36.0 + TALL, track.pen.ink, (width - 2.0 * MARGIN) / stages.len() as f64);
    scene.text((0.0, 10.0), &track.run.plan.label(), Font::BOLD);
    scene.text((width, 10.0), &format!("t = {}", rounded(series.t[k], 5)), Font::SMALL.at(Anchor::End));

    let (gap, bar) = ((0.04 * pitch).min(9.0), (0.14 * pitch).min(22.0));
    for (e, (stage, flux)) in stages.iter().zip(flux.chunks(frames.points)).enumerate() {
        let (left, q, index) = (MARGIN + pitch * e as f64, series.queues[e][k], subscript(e + 1));
        let tank = Area::new(left + gap, floor - TALL, left + gap + bar, floor);
        scene.rect(tank, Ink::GRID);
        scene.rect(Area { top: floor - TALL * (q / queue_scale), ..tank }, Ink::TEXT.faded(80));

        let height = |flux: f64| floor - TALL * flux / flux_scale;
        let processor = Area::new(tank.right + gap, height(stage.capacity), left + pitch, floor);
        let x = |j: usize| processor.left + processor.width() * j as f64 / flux.len() as f64;
        let steps =
            flux.iter().enumerate().flat_map(|(j, f)| [j, j + 1].map(|j| (x(j), height((*f).into()))));
        let mut profile: Vec<Point> = steps.collect();
        scene.outline(processor, Pen::solid(Ink::MUTED, 1.0));
        scene.line(&profile, Pen::solid(ink, 1.5));
        profile.extend([(processor.right, floor), (processor.left, floor)]);
        scene.fill(&profile, ink.faded(40));

        let fitting = |long: String, short: String, room: f64| {
            [long, short].into_iter().find(|text| Font::SMALL.width(text) < room).unwrap_or_default()
        };
        let (mu, amount) = (rounded(stage.capacity, 3), rounded(q, 3));
        let capacity =
            fitting(format!("capacity μ{index} = {mu}"), format!("μ{index} = {mu}"), processor.width());
        let centre = processor.left + 0.5 * processor.width();
        scene.text((centre, processor.top - 8.0), &capacity, Font::SMALL.at(Anchor::Middle));
        let queue =
            fitting(format!("queue q{index} = {amount}"), format!("q{index} = {amount}"), pitch - gap);
        let queue = if queue.is_empty() { fitting(format!("q{index}"), queue, pitch) } else { queue };
        scene.text((tank.left, floor + 11.0), &queue, Font::SMALL);
    }

    // The feedback runs from the outlet, under the line, back to the inlet.
    let (inlet, below, pen) = (floor - 10.0, floor + 31.0, Pen::solid(ink, 1.75));
    let mode = match (track.run.law(), track.values(Quantity::Waiting)[k] > 0.0) {
        (Law::Mixed, true) => ", draining",
        (Law::Mixed, false) => ", as LF",
        _ => "",
    };
    let value = format!("inflow u = {}{mode}", rounded(series.u[k], 3));
    let (middle, half) = (0.5 * width, 0.5 * Font::PLAIN.width(&value) + 6.0);
    scene.line(
        &[(width - MARGIN, inlet), (width - 8.0, inlet), (width - 8.0, below), (middle + half, below)],
        pen,
    );
    scene.line(&[(middle - half, below), (6.0, below), (6.0, inlet), (MARGIN - 6.0, inlet)], pen);
    scene.fill(&[(MARGIN, inlet), (MARGIN - 9.0, inlet - 5.0), (MARGIN - 9.0, inlet + 5.0)], ink);
    scene.text((middle, below), &value, Font::PLAIN.at(Anchor::Middle));
    scene
}
