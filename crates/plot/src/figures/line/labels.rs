//! The words around a processor: its capacity, its name, its queue, and how long it takes.

use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_model::Setup;
use steadyline_scenario::Dimension;

use super::layout::{LABEL, Place};
use super::processor::Processor;
use crate::ink::Ink;
use crate::mark::{Anchor, Font};
use crate::names;
use crate::scene::Scene;

/// Whether a processor limits what the plant can deliver. Where all do alike, none is singled out.
fn is_bottleneck(setup: &Setup, e: usize) -> bool {
    let limit = |e: usize| setup.parameters().processors[e].capacity / setup.routes().visits()[e];
    let is_tightest = |e: usize| limit(e) <= (1.0 + 1e-9) * setup.max_throughput();
    is_tightest(e) && !(0..setup.processors()).all(is_tightest)
}

impl Processor<'_> {
    pub fn label(&self, scene: &mut Scene) {
        let (Place { pile, body, right, is_detailed }, case) = (self.place, self.moment.case);
        let font = Font {
            size: if right - pile.left < 170.0 { 11.0 } else { 12.0 },
            ..Font::SMALL.at(Anchor::Middle)
        };
        // Words are centred on the processor as far as they stay in its place.
        let (start, mut end) = (pile.left - 8.0, right + 6.0);
        let mut write = |text: &str, font: Font, from: f64, y: f64| {
            let text = font.shortened(text, right + 4.0 - from);
            let half = 0.5 * font.width(&text);
            let x = body.centre().0.max(from + half).min(right + 4.0 - half);
            scene.text((x, y), &text, font);
            x - half
        };
        let (below, name) = (body.bottom + 9.0, case.names().in_sentence(self.e));
        if is_detailed {
            let (strong, mut y) = (Font { bold: true, ..font }.inked(Ink::TEXT), below);
            let name_font = if case.names().given(self.e).is_some() { strong } else { font };
            write(&name, name_font, start, body.top - 2.0 * LABEL + 8.0);
            match names::processing_time(case, self.e) {
                Some(time) if self.place.is_roomy() => {
                    end = write(&say!("takes {time}", time = time), font, start + 66.0, y) - 3.0;
                }
                Some(time) => {
                    y += LABEL - 2.0;
                    // A number with its unit needs no word.
                    let text =
                        if case.units().time.is_some() { time } else { say!("takes {time}", time = time) };
                    write(&text, font, start, y);
                }
                None => {}
            }
            if is_bottleneck(self.moment.setup(), self.e) {
                write(&say!("bottleneck"), strong, start, y + LABEL - 2.0);
            }
        } else if self.place.is_roomy() {
            end = write(&name, font, start + 66.0, below);
        }
        self.label_capacity(scene, !is_detailed && !self.place.is_roomy());

        let queue = self.moment.queues[self.e];
        if queue > 0.0 {
            let amount = rounded(queue, if queue < 100.0 { 2 } else { 3 });
            let wordings =
                [say!("{amount} waiting", amount = amount), say!("{amount} wait", amount = amount), amount];
            let text = font.fitting(&wordings, end - start);
            let x = pile.centre().0.min(end - 0.5 * font.width(text)).max(start + 0.5 * font.width(text));
            scene.text((x, below), text, font.inked(Ink::TEXT));
        }
    }

    /// `numbered` is for a processor that has no room for its name.
    fn label_capacity(&self, scene: &mut Scene, numbered: bool) {
        let (Place { pile, body, right, .. }, moment) = (self.place, self.moment);
        let (limit, number) = (moment.capacity(self.e), self.e + 1);
        let highest = moment.fluxes[self.e].iter().fold(limit, |top, flux| top.max((*flux).into()));
        let capacity = moment.case.units().written(limit, Dimension::Rate, 3);
        let ([long, short], ink) = match moment.is_down(self.e) {
            true => ([say!("broken down"), say!("down")], Ink::ALARM),
            false if highest > 1.000_001 * limit => (
                [say!("over capacity {rate}", rate = capacity), say!("over {rate}", rate = capacity)],
                Ink::TEXT,
            ),
            false => {
                ([say!("capacity {rate}", rate = capacity), say!("max {rate}", rate = capacity)], Ink::MUTED)
            }
        };
        let wordings = match numbered {
            true => [format!("P{number}: {short}"), format!("P{number}: {capacity}"), format!("P{number}")],
            false => [long, short, capacity],
        };
        let size = if self.place.is_roomy() { 12.0 } else { 11.0 };
        let font = Font { size, ink, anchor: Anchor::Middle, bold: false };
        // A label may reach over the foot of the pile, but not over its top.
        let text = font.fitting(&wordings, right - body.left + 0.4 * pile.width() + 18.0);
        let x = body.centre().0.max(pile.left + 0.55 * pile.width() + 0.5 * font.width(text));
        scene.text((x, (self.flux_level(highest) - 8.0).max(body.top - LABEL + 6.0)), text, font);
    }
}
