//! Breakdowns on a time plot: a band for each, and above the chart whose it is.

use steadyline_catalogue::say;
use steadyline_study::Track;

use crate::chart::{Chart, LEFT};
use crate::geometry::{Area, Point, joined};
use crate::ink::Ink;
use crate::mark::{Anchor, Font};
use crate::names;
use crate::scene::Scene;
use crate::view::StudyView;

const LANE: f64 = 12.0;
/// More processors than this share one lane.
const MOST_LANES: usize = 8;

pub struct Breakdowns<'a> {
    view: &'a StudyView<'a>,
    /// A processor, and the times from and to which it is down in some run.
    stops: Vec<(usize, Point)>,
    /// The processors that have any, or could have in another history.
    processors: Vec<usize>,
    is_random: bool,
}

impl<'a> Breakdowns<'a> {
    pub fn new(view: &'a StudyView<'a>) -> Self {
        let count = view.tracks.iter().map(|track| track.processors().len()).max().unwrap_or(0);
        let (mut times, mut stops, mut processors) = (vec![vec![]; count], vec![], vec![]);
        for track in &view.tracks {
            let setup = track.run.setup();
            for (e, steps) in
                setup.stoppages().filter(|(_, steps)| steps.start < steps.end.min(setup.steps()))
            {
                times[e].push((setup.time(steps.start), setup.time(steps.end.min(setup.steps()))));
            }
        }
        // The runs mostly have the same ones. Those that are less than a pixel apart look like one too.
        let pixel = (view.window[1] - view.window[0]) / view.width;
        for (e, own) in times.into_iter().enumerate() {
            let may_fail = |track: &&Track| track.processors().get(e).is_some_and(|own| own.uptime.is_some());
            if !own.is_empty() || view.tracks.iter().any(may_fail) {
                processors.push(e);
            }
            stops.extend(joined(own, pixel).into_iter().map(|stretch| (e, stretch)));
        }
        let is_random = view.tracks.iter().any(|track| track.run.setup().has_failures());
        Self { view, stops, processors, is_random }
    }

    fn lanes(&self) -> usize {
        match self.processors.len() {
            _ if self.stops.len() <= 1 && !self.is_random => 0,
            lanes @ ..=MOST_LANES => lanes,
            _ => 1,
        }
    }

    /// The room that [`name`](Self::name) needs above the chart's usual top.
    pub fn height(&self) -> f64 {
        if self.processors.is_empty() { 0.0 } else { 9.0 + LANE * self.lanes() as f64 }
    }

    /// Those in view, each with its band across the chart.
    fn bands(&self, chart: &Chart) -> impl Iterator<Item = (usize, Area)> {
        self.stops.iter().filter_map(|&(e, (from, to))| {
            let [left, right] = [from, to].map(|t| chart.px(t).clamp(chart.area.left, chart.area.right));
            (right > left).then(|| (e, Area { left, right: right.max(left + 1.0), ..chart.area }))
        })
    }

    /// Many bands would hide the curves, so they are paler. Those of one history would pass for those of all.
    pub fn shade(&self, chart: &Chart, scene: &mut Scene) {
        let ink = Ink::MUTED.faded(if self.stops.len() > 4 { 7 } else { 14 });
        self.bands(chart).filter(|_| !self.is_random).for_each(|(_, band)| scene.rect(band, ink));
    }

    /// One breakdown is named over its band. Several would crowd each other's names, so each processor gets a lane.
    pub fn name(&self, chart: &Chart, scene: &mut Scene) {
        let Some(case) = self.view.tracks.first().map(|track| &track.case) else { return };
        if self.lanes() == 0 {
            for (e, band) in self.bands(chart) {
                let name = say!("{processor} down", processor = case.names().in_sentence(e));
                let name = Font::SMALL.shortened(&name, chart.area.right);
                let half = 0.5 * Font::SMALL.width(&name);
                let x = band.centre().0.min(chart.area.right - half).max(half);
                scene.text((x, 8.0), &name, Font::SMALL.at(Anchor::Middle));
            }
            return;
        }
        let (font, is_shared) = (Font::TINY.at(Anchor::End), self.lanes() < self.processors.len());
        let heading = match self.is_random {
            true => say!("Broken down in history {number}:", number = case.plan.setup.parameters().history),
            false => say!("Broken down:"),
        };
        scene.text((LEFT, 7.0), &Font::SMALL.shortened(&heading, chart.area.width()), Font::SMALL);
        for (lane, &processor) in self.processors.iter().enumerate().take(self.lanes()) {
            let y = 20.0 + LANE * lane as f64;
            let name = if is_shared { say!("any") } else { names::short_processor(case, processor) };
            scene.text((LEFT - 4.0, y), &font.shortened(&name, LEFT - 4.0), font);
            scene.rect(Area { top: y - 0.5, bottom: y + 0.5, ..chart.area }, Ink::GRID);
            for (_, band) in self.bands(chart).filter(|(e, _)| is_shared || *e == processor) {
                scene.rect(Area { top: y - 3.0, bottom: y + 3.0, ..band }, Ink::ALARM.faded(75));
            }
        }
    }
}
