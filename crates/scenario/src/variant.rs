//! The plants of a scenario: one, or one for each value of `vary`.

use std::sync::Arc;

use steadyline_analysis::{Plan, Rule};
use steadyline_catalogue::text::exact;
use steadyline_model::Setup;
use steadyline_model::signal::SMALLEST;

use crate::error::Error;
use crate::keys::{Key, Target};
use crate::limits::checked_setup;
use crate::problem::{Hint, Problem, Wanted};
use crate::read::read;
use crate::units::{Dimension, Suffix, Units};
use crate::value::{Item, Value};
use crate::values::Values;

#[derive(Clone, Debug)]
pub struct Variant {
    pub setup: Arc<Setup>,
    /// What `vary` set. For a value that is no number, this has its place among the values, from 1.
    pub varied: Option<(Target, f64)>,
    pub(crate) source: Option<Arc<Source>>,
}

/// What a variant was read from.
#[derive(Debug)]
pub(crate) struct Source {
    pub values: Arc<Values>,
    /// The value of `vary`, if it is no number.
    pub word: Option<String>,
    pub units: Units,
}

impl PartialEq for Variant {
    fn eq(&self, other: &Self) -> bool {
        self.setup == other.setup && self.varied == other.varied
    }
}

impl Variant {
    /// A plant that was built without any text.
    pub fn new(setup: Arc<Setup>) -> Self {
        Self { setup, varied: None, source: None }
    }

    /// The scenario's values, with what `vary` set.
    pub fn values(&self) -> Option<&Arc<Values>> {
        self.source.as_ref().map(|source| &source.values)
    }

    fn read(source: Source, varied: Option<(Target, f64)>) -> Result<Self, Error> {
        source.values.check_formulas()?;
        let setup = checked_setup(source.values.parameters(), Some(&source.values))?;
        Ok(Self { setup, varied, source: Some(source.into()) })
    }

    pub(crate) fn all(values: &Arc<Values>) -> Result<Vec<Self>, Error> {
        let (vary, units) = (&values[Key::Vary], values.units());
        let Some(target) = vary.target else {
            return Ok(vec![Self::read(Source { values: values.clone(), word: None, units }, None)?]);
        };
        // Between bars, `6,4` is a list and not a number with a decimal comma.
        let number = |item: &Item| match item {
            Item::Text(text) if text.contains(',') || !target.key.is_numeric() => None,
            Item::Text(text) => units.read(text, target.key.dimension()),
            _ => item.number(),
        };
        let are_numbers = vary.items.iter().all(|item| number(item).is_some());
        let variant = |place: usize, item: &Item| {
            let own = Arc::new(values.varied(target, item)?);
            let x = number(item).filter(|_| are_numbers);
            let units = if target.key == Key::Unit { own.units() } else { units };
            let source = Source { values: own, word: x.is_none().then(|| item.text()), units };
            Self::read(source, Some((target, x.unwrap_or((place + 1) as f64))))
        };
        let explained = |(place, item): (usize, &Item)| {
            variant(place, item).map_err(|error| error.with_hints([Hint::Varied(target, item.text())]))
        };
        vary.items.iter().enumerate().map(explained).collect()
    }

    /// A run for each of the scenario's laws.
    pub(crate) fn plans(&self) -> Vec<Plan> {
        let Some(values) = self.values() else { return vec![] };
        let plan = |item: &Item| match *item {
            Item::Law(law, own_gain) => Some(Plan::new(self.setup.clone(), law, own_gain)),
            Item::OwnLaw(name) => {
                let rule = match values.functions.iter().find(|(own, _)| *own == name) {
                    Some((_, function)) => Rule::Function(function.clone()),
                    None => Rule::Formula(values.signal(Key::Law(name), 0)?),
                };
                Some(Plan::own(self.setup.clone(), name.as_str(), rule))
            }
            _ => None,
        };
        values[Key::Laws].items.iter().filter_map(plan).collect()
    }
}

impl Values {
    /// These values without `vary`, and with one of its items in place.
    fn varied(&self, target: Target, item: &Item) -> Result<Self, Error> {
        let mut values = self.clone();
        values.set(Key::Vary, Value::word("none"));
        match (item, target.processor) {
            // The number of processors, the unit or a default may change, so all keys are read again.
            (Item::Text(text), None) => {
                let mut draft = values.to_draft();
                // The map's axes and the like may name a processor that this variant does not have.
                for key in Key::ALL.iter().filter(|key| **key >= Key::Figures && **key != Key::Names) {
                    draft.remove(*key);
                }
                draft.set(Key::Open, "none");
                draft.set(Key::Goals, "none");
                draft.set(target.key, text);
                if draft.processors() != self.processors() {
                    draft.set(Key::Names, "none");
                }
                draft.values()
            }
            (Item::Text(text), Some(_)) => {
                let item = read(target.key, text, self)?.items.remove(0);
                values.assign(target, item).map(|()| values)
            }
            _ => values.assign(target, item.clone()).map(|()| values),
        }
    }

    /// Sets a numeric key to a bare number, which is written in the unit of the value that it replaces.
    pub(crate) fn assign_number(&mut self, target: Target, x: f64) -> Result<(), Error> {
        let (key, numbers) = (target.key, target.key.spec().numbers);
        if !numbers.allow(x) || (x != 0.0 && x.abs() < SMALLEST) {
            return Err(Error::new(Problem::NotAllowed(Wanted::Number(numbers)), key.name(), &exact(x)));
        }
        let item = match self[key].item(target.processor.unwrap_or_default()) {
            Some(Item::WithUnits(_, like)) => {
                let like = like.split(':').next().unwrap_or(like);
                let dimension = Suffix::split(like).map_or(Dimension::Plain, |(_, suffix)| suffix.dimension);
                read(key, &self.units().typed(x, dimension, like), self)?.items.remove(0)
            }
            _ => Item::Number(x),
        };
        self.assign(target, item)
    }

    /// Sets a numeric key, for all processors or for one.
    pub(crate) fn assign(&mut self, target: Target, item: Item) -> Result<(), Error> {
        let key = target.key;
        let mut items =
            vec![self.in_range(key, item); if key.per_processor() { self.processors() } else { 1 }];
        if let Some(chosen) = target.processor {
            for (e, number) in self.numbers(key).into_iter().enumerate().filter(|(e, _)| *e != chosen) {
                items[e] = match (self[key].item(e), number) {
                    (Some(item), _) if !matches!(item, Item::Word("auto" | "none")) => item.clone(),
                    (None, _) if key == Key::Flux && self.has_processing_times() => Item::Word("steady"),
                    (_, Some(number)) => Item::Number(number),
                    _ => return Err(self.error(Problem::OthersUnset(target), key)),
                };
            }
        }
        let (mut value, was_timed) = (Value::of(items), self.has_processing_times());
        if let Some(word) = ["auto", "none"].into_iter().find(|word| value.items.contains(&Item::Word(word)))
        {
            return Err(self.error(Problem::NotInList(word), key));
        }
        if key != Key::Capacity {
            value.collapse();
        }
        self.set(key, value);
        if self.has_processing_times() {
            if key == Key::Speed || self[Key::Speed].numbers() != [1.0] {
                return Err(self.error(Problem::SpeedBesideTime, Key::Speed));
            }
            if !was_timed && self[Key::QueueModel].is("clamped") {
                self.set(Key::QueueModel, Value::word("conservative"));
            }
        }
        Ok(())
    }

    /// The item with the range of the parameter's slider, if the key has one.
    fn in_range(&self, key: Key, item: Item) -> Item {
        let Some((old, x)) = self[key].item(0).zip(item.number()) else { return item };
        let (Item::Ranged(_, range), old_text) = (old.bare(), old.text()) else { return item };
        let ends = old_text.split_once(':').map_or("", |(_, ends)| ends);
        Item::Ranged(x, *range).typed_as(format!("{}:{ends}", item.text()))
    }
}
