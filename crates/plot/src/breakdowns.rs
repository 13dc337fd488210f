//! Breakdowns on a time plot: a band for each, and above the chart whose it is.

use std::ops::Range;

use steadyline_catalogue::say;
use steadyline_study::Track;

use crate::chart::{Chart, LEFT};
use crate::geometry::Area;
use crate::ink::Ink;
use crate::mark::{Anchor, Font};
use crate::names;
use crate::scene::Scene;
use crate::view::StudyView;

const LANE: f64 = 12.0;
/// More processors than this share one lane.
const MOST_LANES: usize = 8;

/// The times for which a processor is down in some run.
struct Stop {
    processor: usize,
    times: [f64; 2],
}

pub struct Breakdowns<'a> {
    view: &'a StudyView<'a>,
    /// By processor, and then by time.
    stops: Vec<Stop>,
    /// The processors that have any.
    processors: Vec<usize>,
}

impl<'a> Breakdowns<'a> {
    pub fn new(view: &'a StudyView<'a>) -> Self {
        let of_run = |track: &&'a Track| {
            let tau = track.tau();
            track.run.setup().stoppages().map(move |(processor, steps): (usize, Range<usize>)| Stop {
                processor,
                times: [steps.start, steps.end].map(|k| k as f64 * tau),
            })
        };
        let mut stops: Vec<Stop> = view.tracks.iter().flat_map(of_run).collect();
        stops.retain(|stop| stop.times[0] < stop.times[1].min(view.end));
        stops.sort_by(|a, b| a.processor.cmp(&b.processor).then(a.times[0].total_cmp(&b.times[0])));
        // The runs mostly have the same ones. Those that are less than a pixel apart look like one too.
        let pixel = (view.window[1] - view.window[0]) / view.width;
        stops.dedup_by(|next, kept| {
            let joins = next.processor == kept.processor && next.times[0] <= kept.times[1] + pixel;
            if joins {
                kept.times[1] = kept.times[1].max(next.times[1]);
            }
            joins
        });
        let mut processors: Vec<usize> = stops.iter().map(|stop| stop.processor).collect();
        processors.dedup();
        Self { view, stops, processors }
    }

    fn lanes(&self) -> usize {
        match (self.stops.len(), self.processors.len()) {
            (0 | 1, _) => 0,
            (_, lanes @ ..=MOST_LANES) => lanes,
            _ => 1,
        }
    }

    /// The room that [`name`](Self::name) needs above the chart's usual top.
    pub fn height(&self) -> f64 {
        if self.stops.is_empty() { 0.0 } else { 9.0 + LANE * self.lanes() as f64 }
    }

    /// Those in view, each with its band across the chart.
    fn bands(&self, chart: &Chart) -> impl Iterator<Item = (usize, Area)> {
        self.stops.iter().filter_map(|stop| {
            let [left, right] = stop.times.map(|t| chart.px(t).clamp(chart.area.left, chart.area.right));
            (right > left)
                .then(|| (stop.processor, Area { left, right: right.max(left + 1.0), ..chart.area }))
        })
    }

    /// Many bands would hide the curves, so they are paler.
    pub fn shade(&self, chart: &Chart, scene: &mut Scene) {
        let ink = Ink::MUTED.faded(if self.stops.len() > 4 { 7 } else { 14 });
        self.bands(chart).for_each(|(_, band)| scene.rect(band, ink));
    }

    /// One breakdown is named over its band. Several would crowd each other's names, so each processor gets a lane.
    pub fn name(&self, chart: &Chart, scene: &mut Scene) {
        let Some(case) = self.view.tracks.first().map(|track| &track.case) else { return };
        if self.lanes() == 0 {
            for (e, band) in self.bands(chart) {
                let name = say!("{processor} down", processor = names::processor(case, e));
                let name = Font::SMALL.shortened(&name, chart.area.right);
                let half = 0.5 * Font::SMALL.width(&name);
                let x = band.centre().0.min(chart.area.right - half).max(half);
                scene.text((x, 8.0), &name, Font::SMALL.at(Anchor::Middle));
            }
            return;
        }
        let (font, is_shared) = (Font::TINY.at(Anchor::End), self.lanes() < self.processors.len());
        scene.text((LEFT, 7.0), &say!("Broken down:"), Font::SMALL);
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
