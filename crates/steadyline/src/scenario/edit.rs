//! Edits as a form makes them: one field changes, and dependent values follow.

use super::Draft;
use super::keys::{Key, SPECS, Shape};
use super::limits::{LARGEST, SMALLEST};
use super::spelling::{join_list, read_number, same_name, split_list};
use super::value::Target;
use crate::setup::{Setup, Stage, default_flux, default_queue};
use crate::text::{exact, round};

fn number(text: &str) -> Option<f64> {
    read_number(text)?.ok()
}

impl Draft {
    pub fn processors(&self) -> usize {
        split_list(self.get(Key::Capacity)).len()
    }

    /// A key's text, one item for each processor if it can have that.
    pub fn items(&self, key: Key) -> Vec<String> {
        let (text, m) = (self.get(key), self.processors());
        let owned = |text| split_list(text).into_iter().map(String::from).collect::<Vec<_>>();
        match key.spec().shape {
            Shape::One | Shape::Sweep | Shape::Axis => vec![text.into()],
            Shape::Each if text.is_empty() && self.given(key).is_none() => {
                let default = |(e, capacity): (usize, &String)| match key {
                    Key::Flux => exact(default_flux(number(capacity).unwrap_or(f64::INFINITY))),
                    _ => exact(default_queue(e)),
                };
                owned(self.get(Key::Capacity)).iter().enumerate().map(default).collect()
            }
            Shape::Each if split_list(text).len() == 1 => vec![split_list(text)[0].into(); m],
            _ => owned(text),
        }
    }

    /// The resolved values without `vary`, if the keys can be read: what `auto` and `full` stand for.
    pub fn stages(&self) -> Vec<Stage> {
        self.values().map(|values| Stage::all(&values)).unwrap_or_default()
    }

    /// Sets a key, or one processor's value of it, and adjusts what would become invalid.
    pub fn edit(&mut self, target: Target, text: &str) {
        let key = target.key;
        match target.processor {
            None => self.set(key, text),
            Some(e) => {
                let mut items = self.items(key);
                if items.iter().all(|item| same_name(item, "auto")) {
                    let weight = |stage: &Stage| exact(round(stage.flux_weight, 6).clamp(SMALLEST, LARGEST));
                    items = self.stages().iter().map(weight).collect();
                }
                match items.get_mut(e) {
                    Some(item) => *item = text.into(),
                    None => items.push(text.into()),
                }
                self.set_items(key, &items);
            }
        }
        match key {
            Key::Capacity => self.lower_flux_to_capacity(),
            Key::Horizon => self.set(Key::Zoom, "all"),
            Key::Laws | Key::Vary => self.remove(Key::Hide),
            Key::Inflow => self.include_custom_law(),
            _ => {}
        }
        if matches!(key, Key::QueueModel | Key::Cells | Key::Length | Key::Speed | Key::Cfl) {
            self.raise_epsilon_to_step();
        }
    }

    /// Adds a processor like the last one, with an empty queue.
    pub fn add_processor(&mut self) {
        let mut queues = self.items(Key::Queue);
        queues.push("0".into());
        self.change_lists(|items| {
            let last = items.last().cloned().unwrap_or_default();
            items.push(last);
        });
        if self.items(Key::Queue) != queues {
            self.set_items(Key::Queue, &queues);
        }
    }

    /// Removes the last processor, with the sweeps and map axes that name it.
    pub fn remove_processor(&mut self) {
        let last = self.processors() - 1;
        if last == 0 {
            return;
        }
        self.change_lists(|items| items.truncate(last));
        for key in [Key::Vary, Key::MapX, Key::MapY] {
            let target = self.get(key).split(':').next().and_then(Target::find);
            if target.is_some_and(|target| target.processor == Some(last)) {
                self.set(key, key.spec().default);
            }
        }
        self.raise_epsilon_to_step();
    }

    fn set_items(&mut self, key: Key, items: &[String]) {
        let text = match items {
            // Alone in its list, an item with a decimal comma would be read as two.
            [only] if split_list(only).len() > 1 => number(only).map_or(format!("({only})"), exact),
            _ => join_list(items),
        };
        self.set(key, &text);
    }

    fn change_lists(&mut self, change: impl Fn(&mut Vec<String>)) {
        for key in SPECS.iter().map(|spec| spec.key).filter(|key| key.per_processor()) {
            if key == Key::Capacity || split_list(self.get(key)).len() > 1 {
                let mut items = self.items(key);
                change(&mut items);
                self.set_items(key, &items);
            }
        }
    }

    fn lower_flux_to_capacity(&mut self) {
        let (mut fluxes, mut lowered) = (self.items(Key::Flux), false);
        for (flux, capacity) in fluxes.iter_mut().zip(self.items(Key::Capacity)) {
            if matches!((number(flux), number(&capacity)), (Some(f), Some(mu)) if f > mu && mu > 0.0) {
                (*flux, lowered) = (capacity, true);
            }
        }
        if lowered {
            self.set_items(Key::Flux, &fluxes);
        }
    }

    fn include_custom_law(&mut self) {
        let mut laws = self.items(Key::Laws);
        if !laws.iter().any(|law| same_name(law, "custom")) {
            laws.push("custom".into());
            self.set(Key::Laws, &join_list(&laws));
        }
    }

    fn raise_epsilon_to_step(&mut self) {
        let Ok(values) = self.values() else { return };
        let tau = Setup::time_step(&values);
        if values[Key::QueueModel].is("smooth") && values.number(Key::Epsilon, 0).is_some_and(|e| e < tau) {
            let short = round(tau, 2);
            self.set(Key::Epsilon, &exact(if short >= tau { short } else { round(tau * 1.05, 2) }));
        }
    }
}
