//! The flux over time and along the line, one strip for each run.

use steadyline_catalogue::say;
use steadyline_scenario::{Dimension, Figure};
use steadyline_words::CaseWords;

use crate::axis::Axis;
use crate::chart::{Chart, LEFT, RIGHT, colour_bar, colour_bar_length};
use crate::geometry::Area;
use crate::ink::{AMOUNT, Ink, Pen, ramp};
use crate::mark::{Anchor, Font};
use crate::names;
use crate::scene::Scene;
use crate::time_axis::TimeAxis;
use crate::view::StudyView;

pub fn draw(view: &StudyView) -> Scene {
    let height = view.stretched(if view.tracks.len() > 3 { 60.0 } else { 96.0 });
    let (right, [from, to], most) = (view.width - RIGHT, view.window, view.top_flux());
    let (base, time_axis) =
        (14.0 + (height + 22.0) * view.tracks.len() as f64, TimeAxis::of(view, Figure::Heat));
    let mut scene = Scene::new(view.width, base + time_axis.height());
    let colours: Vec<u32> = (0..64).map(|i| ramp(&AMOUNT, f64::from(i) / 63.0)).collect();
    let units = view.scenario.units();
    let labels = ["0", &say!("flux f"), &units.written(most, Dimension::Rate, 3)];
    let bar =
        Area::new(right - colour_bar_length(labels).max(110.0).min(0.65 * (right - LEFT)), 4.0, right, 12.0);
    for (i, track) in view.tracks.iter().enumerate() {
        let Some(frames) = &track.run.frames else { continue };
        let top = 36.0 + (height + 22.0) * i as f64;
        let (area, m) = (Area::new(LEFT, top, right, top + height), track.run.setup().processors());
        let mut chart = Chart::new(&mut scene, area, Axis::linear(from, to), Axis::linear(0.0, m as f64));
        let room = area.width() - if i == 0 { bar.width() + 6.0 } else { 0.0 };
        scene.text((LEFT, top - 9.0), &Font::BOLD.shortened(&track.case.label(), room), Font::BOLD);

        let end = track.end().min(to);
        if end > from {
            let columns = track.samples([from, end]).len().min(area.width().min(600.0) as usize);
            let time = |i: usize| from + (end - from) * (i as f64 + 0.5) / columns as f64;
            let fluxes: Vec<&[f32]> = (0..columns).map(|i| frames.near(track.sample(time(i))).1).collect();
            let (points, rows) = (frames.points * m, (frames.points * m).min(height as usize));
            scene.raster(Area { right: chart.px(end), ..area }, columns, rows, &|i, j| {
                let flux = fluxes[i][points - 1 - (2 * j + 1) * points / (2 * rows)];
                colours[((f64::from(flux) / most * 63.0 + 0.5) as usize).min(63)]
            });
        }
        for (e, steps) in track.run.setup().stoppages() {
            let [left, right] =
                [steps.start, steps.end].map(|k| chart.px((k as f64 * track.tau()).clamp(from, to)));
            if right > left {
                scene.rect(Area { left, right, ..area }, Ink::BLACK.faded(10));
                let cells = Area::new(left, chart.py(e as f64 + 1.0), right, chart.py(e as f64));
                scene.outline(cells, Pen::solid(Ink::ALARM, 1.5));
            }
        }
        let every = (12.0 * m as f64 / height).ceil() as usize;
        for e in (0..m).step_by(every) {
            let name = Font::TINY.shortened(&names::short_processor(&track.case, e), LEFT - 4.0);
            scene.text((LEFT - 4.0, chart.py(e as f64 + 0.5)), &name, Font::TINY.at(Anchor::End));
            if e > 0 {
                chart.level(&mut scene, e as f64, Pen::solid(Ink::BLACK.faded(45), 0.75));
            }
        }
        scene.outline(area, Pen::solid(Ink::MUTED, 0.75));
        if i + 1 == view.tracks.len() {
            time_axis.draw(&chart, &mut scene, base, units);
            colour_bar(&mut scene, bar, labels, &|share| ramp(&AMOUNT, share));
        }
    }
    scene
}
