//! Reads the values that name other keys: `vary`, the map's axes, `controls` and `open`.

use super::Reader;
use crate::error::Error;
use crate::keys::{Key, Numbers, Shape, Target};
use crate::problem::Problem;
use crate::spelling::{same_name, split_list, trim};
use crate::value::{Item, Value};

impl Reader<'_> {
    /// A model key that the scenario has, or one processor's value of one.
    pub(super) fn model_key(&self, name: &str) -> Result<Target, Error> {
        let Some(target) = self.values.target(name).filter(|target| target.key.is_model()) else {
            let keys = self.values.keys().into_iter().filter(|key| key.is_model());
            let known: Vec<_> = keys.map(|key| Target::from(key).short_name()).collect();
            return Err(self.refuse(name, self.wanted(), &known));
        };
        let processors = self.values.processors();
        match target.processor {
            // Embedded figures list the controls for a plant that their readers can shrink.
            Some(processor) if processor >= processors && self.key != Key::Controls => {
                Err(self.error(Problem::NoSuchProcessor { processor, processors }))
            }
            _ if !self.values.has(target.key) => Err(self.error(Problem::Undefined(target.key))),
            _ => Ok(target),
        }
    }

    pub(super) fn sweep(&self) -> Result<Value, Error> {
        let (name, list) = self.text.split_once(':').map_or((self.text, None), |(a, b)| (trim(a), Some(b)));
        let (target, is_axis) = (self.model_key(name)?, self.spec.shape == Shape::Axis);
        let numbers = |list, numbers| {
            let number = |text| Ok(self.required_number(target.key, numbers, text)?.item());
            split_list(list).into_iter().map(number).collect::<Result<Vec<_>, Error>>()
        };
        let has_word = |list| {
            let spec = target.key.spec();
            let is_word = |item: &&str| spec.words.iter().any(|word| same_name(word, item));
            matches!(spec.shape, Shape::One | Shape::Each) && split_list(list).iter().any(is_word)
        };
        let items = match (list, self.values.slider(target.key)) {
            // A map may reach into invalid values: it marks those cells.
            (Some(list), Some(_)) if is_axis => numbers(list, Numbers::Any)?,
            (None, Some([from, to, _])) if is_axis => vec![Item::Number(from), Item::Number(to)],
            (Some(_), _) if !is_axis && target.key == Key::Laws => {
                return Err(self.error(Problem::VariesLaws));
            }
            // Words can be listed as numbers are: `uptime:5,never`.
            (Some(list), _) if !is_axis && !list.contains('|') && has_word(list) => {
                self.between_bars(target, &split_list(list).join("|"))?
            }
            (Some(list), Some(_)) if !list.contains('|') => numbers(list, target.key.spec().numbers)?,
            (Some(list), _) if !is_axis && target.key != Key::Vary => self.between_bars(target, list)?,
            _ => return Err(self.refuse(self.text, self.wanted(), &[] as &[&str])),
        };
        let value = Value { target: Some(target), items };
        if is_axis && !matches!(value.numbers()[..], [a, b] if a < b) {
            return Err(self.error(Problem::RangeOrder));
        }
        Ok(value)
    }

    /// Each value in clean form. It is read again with the rest of the scenario, whose meaning it can change.
    fn between_bars(&self, target: Target, list: &str) -> Result<Vec<Item>, Error> {
        let clean = |text| {
            let reader = Reader { key: target.key, spec: target.key.spec(), text: trim(text), ..*self };
            let value = match target.processor {
                Some(_) => reader.item(reader.text).map(|item| Value::of(vec![item])),
                None => reader.value(),
            };
            value.map(|value| Item::Text(value.text_for(target.key))).map_err(|error| match error.problem() {
                Problem::Formula(_) => {
                    Error::new(error.problem().clone(), self.key.name(), error.value().unwrap_or_default())
                }
                Problem::Empty(wanted) => self.error(Problem::EmptyPlace(*wanted)),
                // Without a bar, the whole list was taken for one value.
                Problem::NotAllowed(_) if !list.contains('|') => {
                    self.error(Problem::NotAllowed(self.wanted()))
                }
                problem => {
                    let outer = self.error(problem.clone()).in_item(error.item().unwrap_or(reader.text));
                    outer.with_hints(error.hints().to_vec())
                }
            })
        };
        list.split('|').map(clean).collect()
    }
}
