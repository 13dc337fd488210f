//! The words around a processor: its capacity above, and its name and its queue below.

use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;

use super::layout::{LABEL, Place};
use super::processor::Processor;
use crate::ink::Ink;
use crate::mark::{Anchor, Font};
use crate::names;
use crate::scene::Scene;

impl Processor<'_> {
    pub fn label(&self, scene: &mut Scene) {
        let Place { pile, body } = self.place;
        let is_roomy = self.place.is_roomy();
        self.label_capacity(scene, !is_roomy);

        let font = Font { size: if body.right - pile.left < 170.0 { 11.0 } else { 12.0 }, ..Font::SMALL };
        let (start, mut end, y) = (pile.left - 8.0, body.right + 6.0, body.bottom + 9.0);
        if is_roomy {
            let name = font.shortened(&names::processor(self.moment.case, self.e), end - start - 60.0);
            let half = 0.5 * font.width(&name);
            let x = body.centre().0.max((start + 80.0 + half).min(body.right + 2.0 - half));
            scene.text((x, y), &name, font.at(Anchor::Middle));
            end = x - half;
        }
        let queue = self.moment.queues[self.e];
        if queue > 0.0 {
            let amount = rounded(queue, if queue < 100.0 { 2 } else { 3 });
            let wordings =
                [say!("{amount} waiting", amount = amount), say!("{amount} wait", amount = amount), amount];
            let text = font.fitting(&wordings, end - start);
            let x = pile.centre().0.min(end - 0.5 * font.width(text)).max(start + 0.5 * font.width(text));
            scene.text((x, y), text, font.inked(Ink::TEXT).at(Anchor::Middle));
        }
    }

    /// `numbered` is for a processor that has no room for its name.
    fn label_capacity(&self, scene: &mut Scene, numbered: bool) {
        let (Place { pile, body }, moment) = (self.place, self.moment);
        let (limit, number) = (moment.capacity(self.e), self.e + 1);
        let highest = moment.fluxes[self.e].iter().fold(limit, |top, flux| top.max((*flux).into()));
        let capacity = rounded(limit, 3);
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
        let (wordings, size) = match numbered {
            true => (
                [format!("P{number}: {short}"), format!("P{number}: {capacity}"), format!("P{number}")],
                11.0,
            ),
            false => ([long, short, capacity], 12.0),
        };
        let font = Font { size, ink, anchor: Anchor::Middle, bold: false };
        // A label may reach over the foot of the pile, but not over its top.
        let text = font.fitting(&wordings, body.width() + 0.4 * pile.width() + 18.0);
        let x = body.centre().0.max(pile.left + 0.55 * pile.width() + 0.5 * font.width(text));
        scene.text((x, (self.flux_level(highest) - 8.0).max(body.top - LABEL + 6.0)), text, font);
    }
}
