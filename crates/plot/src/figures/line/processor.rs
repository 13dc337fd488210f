//! A processor with its product and the pile before it. Height stands for flux in the one and for the queue in
//! the other, and both are built of the same crates.

use steadyline_catalogue::say;
use steadyline_model::{Start, signal};
use steadyline_scenario::Key;

use super::layout::{LABEL, Place};
use super::moment::Moment;
use crate::geometry::{Area, Point};
use crate::ink::{Ink, Pen};
use crate::scene::{Grip, Handle, ProcessorArea, Scene};

/// The heights of a pile's stacks, as shares of its own.
const PILE: [f64; 5] = [0.36, 0.7, 1.0, 0.7, 0.36];
/// Stacks differ in tone, so that the eye can follow one where all are equally high.
const TONES: [u8; 7] = [88, 52, 68, 52, 88, 68, 52];

pub struct Processor<'a> {
    pub moment: &'a Moment<'a>,
    pub e: usize,
    pub place: Place,
    /// The flux and the queue that fill the place's height.
    pub scales: [f64; 2],
}

impl Processor<'_> {
    pub fn flux_level(&self, flux: f64) -> f64 {
        self.place.body.bottom - self.place.body.height() * flux / self.scales[0]
    }

    fn queue_level(&self, queue: f64) -> f64 {
        self.place.pile.bottom - self.place.pile.height() * queue / self.scales[1]
    }

    /// Fills `area` with crates from the floor up; the last one is cut off.
    fn stack(&self, scene: &mut Scene, area: Area, ink: Ink) {
        let (tall, mut bottom) = (self.place.body.height(), area.bottom);
        let size = if tall < 25.0 { 2.0 * tall } else { tall / (tall / 9.0).round().min(6.0) };
        while bottom > area.top + 0.1 && area.width() > 0.0 {
            scene.rect(Area { top: area.top.max(bottom - size + 1.0), bottom, ..area }, ink);
            bottom -= size;
        }
    }

    pub fn draw(&self, scene: &mut Scene) {
        let (Place { pile, body, .. }, moment) = (self.place, self.moment);
        let (is_down, lid) = (moment.is_down(self.e), self.flux_level(moment.capacity(self.e)));
        scene.rect(
            Area { top: lid, ..body },
            if is_down { Ink::ALARM.faded(14) } else { Ink::MUTED.faded(9) },
        );
        self.product(scene, if is_down { Ink::MUTED } else { moment.pen.ink });

        let (queue, width) = (moment.queues[self.e], pile.width() / PILE.len() as f64);
        // However short a queue is, it shows.
        let height = (pile.bottom - self.queue_level(queue)).max(1.5);
        for (i, share) in PILE.iter().enumerate().filter(|_| queue > 0.0) {
            let left = pile.left + width * i as f64;
            let stack = Area::new(
                left,
                pile.bottom - share * height,
                left + width - (0.15 * width).min(1.0),
                pile.bottom,
            );
            self.stack(scene, stack, moment.pen.ink);
        }

        let frame = if is_down { Ink::ALARM } else { Ink::MUTED };
        scene.outline(Area { top: lid, ..body }, Pen::solid(frame, 1.0));
        scene.line(&[(pile.left, pile.bottom), (body.left, pile.bottom)], Pen::solid(Ink::MUTED, 1.0));
        scene.line(
            &[(body.left, lid), (body.right, lid)],
            Pen::solid(if is_down { frame } else { Ink::TEXT }, 2.0),
        );
        if is_down {
            let (x, y) = (body.centre().0, (0.5 * (lid + body.bottom)).min(body.bottom - 9.0));
            scene.dot((x, y), 9.0, Ink::ALARM);
            for side in [-2.5, 2.5] {
                scene.rect(Area::around((x + side, y), 3.0, 9.0), Ink::PAPER);
            }
        }
        let area = Area::new(pile.left, body.top - LABEL, body.right, body.bottom + LABEL);
        scene.processors.push(ProcessorArea { processor: self.e + 1, area });
    }

    /// Stacks that ride through at the processor's speed, each as high as the flux where it is.
    fn product(&self, scene: &mut Scene, ink: Ink) {
        let (body, flux) = (self.place.body, self.moment.fluxes[self.e]);
        // A stack moves by less than half its width in a frame, or it would seem to run backwards.
        let count = (body.width() / 12.0).round().clamp(3.0, 12.0);
        let (travel, gap) = (self.moment.travel(self.e) * count, (0.12 * body.width() / count).min(2.5));
        let x = |share: f64| body.left + share * body.width();
        for i in 0..=count as usize {
            let start = (i as f64 - 1.0 + travel.fract()) / count;
            let (from, to) = (start.max(0.0), (start + 1.0 / count).min(1.0));
            let first = ((from * flux.len() as f64) as usize).min(flux.len() - 1);
            let cells = &flux[first..((to * flux.len() as f64).ceil() as usize).clamp(first + 1, flux.len())];
            let mean = cells.iter().map(|flux| f64::from(*flux)).sum::<f64>() / cells.len() as f64;
            let tone =
                TONES[(travel.floor() - i as f64).rem_euclid(TONES.len() as f64) as usize % TONES.len()];
            let right = (x(start + 1.0 / count) - gap).min(body.right);
            self.stack(scene, Area::new(x(from), self.flux_level(mean), right, body.bottom), ink.faded(tone));
        }
        if flux.iter().any(|flux| self.flux_level((*flux).into()) < body.bottom - 0.1) {
            let corners = |(j, value): (usize, &f32)| {
                [j, j + 1].map(|j| (x(j as f64 / flux.len() as f64), self.flux_level((*value).into())))
            };
            let middle = |[left, right]: [Point; 2]| (0.5 * (left.0 + right.0), left.1);
            let steps: Vec<[Point; 2]> = flux.iter().enumerate().map(corners).collect();
            // Wide cells are drawn as the steps that they are.
            let profile = match body.width() / flux.len() as f64 {
                12.0.. => steps.concat(),
                _ => [
                    vec![steps[0][0]],
                    steps.iter().copied().map(middle).collect(),
                    vec![steps[flux.len() - 1][1]],
                ]
                .concat(),
            };
            scene.line(&crate::trace::simplify(&profile), Pen::solid(ink, 1.25));
        }
    }

    /// Adds the handles of those values that are plain numbers, and that `vary` leaves alone.
    pub fn handles(&self, scene: &mut Scene) {
        let (Place { pile, body, .. }, moment, number) = (self.place, self.moment, self.e + 1);
        let capacity = moment.capacity(self.e);
        let (lid, top, bottom) = (self.flux_level(capacity), body.top - LABEL, body.bottom + LABEL);
        let (given, name) =
            (&moment.setup().parameters().processors[self.e], moment.case.names().in_sentence(self.e));
        let flux = match &given.start {
            Start::Flux(profile) => signal::constant(profile),
            _ => None,
        };
        let split = (lid + 5.0).min(body.bottom - 5.0);
        let handles = [
            (
                Key::Capacity,
                say!("Capacity of {processor}", processor = name),
                Some(capacity),
                Area { top, bottom: split, ..body },
            ),
            (
                Key::Flux,
                say!("Initial flux of {processor}", processor = name),
                flux,
                Area { top: split, bottom, ..body },
            ),
            (
                Key::Queue,
                say!("Initial queue of {processor}", processor = name),
                Some(given.queue),
                Area::new(pile.left - 6.0, top, body.left, bottom),
            ),
        ];
        let varied = moment.case.varied.map(|(target, _)| target);
        for (key, label, value, area) in handles {
            let is_varied = varied
                .is_some_and(|varied| varied.key == key && varied.processor.is_none_or(|e| e == self.e));
            let Some(value) = value.filter(|_| !is_varied) else { continue };
            // The two grips on a processor stand at its ends, clear of each other and of the label between them.
            let (x, y, scale) = match key {
                Key::Queue => (pile.centre().0, self.queue_level(value), self.scales[1]),
                Key::Flux => (body.left + 3.0, self.flux_level(value), self.scales[0]),
                _ => (body.right - 3.0, lid, self.scales[0]),
            };
            scene.handles.push(Handle {
                target: format!("{}{number}", key.name()),
                label,
                area,
                grip: Grip { x, y: y.max(top) },
                value,
                per_pixel: scale / body.height(),
                initial: key != Key::Capacity,
            });
        }
    }
}
