//! A value for every key of a scenario.

use std::sync::Arc;

use steadyline_analysis::LawFunction;

use crate::error::Error;
use crate::formula::{Names, Scope};
use crate::keys::{Key, Target};
use crate::name::Name;
use crate::presets::{PRESETS, Preset};
use crate::problem::Problem;
use crate::processor_names::ProcessorNames;
use crate::units::{Unit, Units};
use crate::value::{Item, Value};

/// Copies share their values, since every cell of a map is a copy with two of them changed.
#[derive(Clone, Debug, PartialEq)]
pub struct Values {
    /// In the order of [`Key::ALL`].
    fixed: Vec<Arc<Value>>,
    /// Laws and parameters, in the order of their keys.
    named: Vec<(Key, Arc<Value>)>,
    /// The laws that the caller computes.
    pub(crate) functions: Vec<(Name, LawFunction)>,
}

impl Values {
    pub(crate) fn empty(functions: Vec<(Name, LawFunction)>) -> Self {
        Self { fixed: vec![Arc::default(); Key::ALL.len()], named: vec![], functions }
    }

    pub(crate) fn set(&mut self, key: Key, value: Value) {
        match (key.index(), self.named.binary_search_by_key(&key, |(own, _)| *own)) {
            (Some(index), _) => self.fixed[index] = value.into(),
            (None, Ok(place)) => self.named[place].1 = value.into(),
            (None, Err(place)) => self.named.insert(place, (key, value.into())),
        }
    }

    /// Every key, with the scenario's own laws and parameters, in the order of a link.
    pub fn keys(&self) -> Vec<Key> {
        Key::all_with(self.named_keys())
    }

    pub(crate) fn named_keys(&self) -> impl Iterator<Item = Key> {
        self.named.iter().map(|(key, _)| *key)
    }

    /// False for a law or parameter that the scenario does not define.
    pub fn has(&self, key: Key) -> bool {
        key.index().is_some() || self.named_keys().any(|own| own == key)
    }

    /// The target with this name, which may also be the bare name of a parameter.
    pub fn target(&self, name: &str) -> Option<Target> {
        Target::find_among(name, self.named_keys())
    }

    pub fn preset(&self) -> &'static Preset {
        PRESETS.iter().find(|preset| self[Key::Preset].is(preset.name)).unwrap_or(&PRESETS[0])
    }

    pub fn processors(&self) -> usize {
        self[Key::Capacity].items.len()
    }

    pub fn has_processing_times(&self) -> bool {
        self.number(Key::ProcessingTime, 0).is_some()
    }

    pub fn number(&self, key: Key, e: usize) -> Option<f64> {
        self[key].item(e)?.number()
    }

    /// A key's value in clean form.
    pub fn text(&self, key: Key) -> String {
        self[key].text_for(key)
    }

    /// The start, end and step of a numeric key's slider, unless a form knows better.
    pub fn slider(&self, key: Key) -> Option<[f64; 3]> {
        let [from, to] = match (key, self[key].item(0).map(Item::bare)) {
            (Key::Param(_), Some(Item::Ranged(_, range))) => *range,
            (Key::Param(_), Some(&Item::Number(x))) if x != 0.0 => [x.min(0.0) * 2.0, x.max(0.0) * 2.0],
            _ => return key.spec().slider,
        };
        Some([from, to, 10f64.powf((to - from).log10().round() - 2.0)])
    }

    pub(crate) fn time_unit(&self) -> Option<Unit> {
        Unit::ALL.into_iter().find(|unit| self[Key::Unit].is(unit.symbol()))
    }

    pub fn units(&self) -> Units {
        let first_capacity = || self[Key::Capacity].item(0).map(Item::text).unwrap_or_default();
        self.time_unit().map_or(Units::default(), |unit| Units::new(unit.symbol(), &first_capacity()))
    }

    pub fn names(&self) -> ProcessorNames {
        ProcessorNames::new(self[Key::Names].texts(), self.preset())
    }

    /// The names of the laws that run, in their order.
    pub(crate) fn running_laws(&self) -> Vec<Name> {
        self[Key::Laws].items.iter().filter_map(Item::law_name).collect()
    }

    /// The names that `laws` can have beside the built-in ones.
    pub(crate) fn own_laws(&self) -> Vec<Name> {
        let written =
            self.named_keys().filter_map(|key| if let Key::Law(name) = key { Some(name) } else { None });
        written.chain(self.functions.iter().map(|(name, _)| *name)).collect()
    }

    pub(crate) fn scope(&self, names: Names) -> Scope {
        let parameter = |key| if let Key::Param(name) = key { Some(name) } else { None };
        Scope {
            names,
            processors: self.processors(),
            parameters: self.named_keys().filter_map(parameter).collect(),
            laws: self.running_laws(),
            unit: self.time_unit(),
        }
    }

    pub fn error(&self, problem: Problem, key: Key) -> Error {
        Error::new(problem, key.name(), &self.text(key)).in_plant(self.names(), self.units())
    }
}

impl std::ops::Index<Key> for Values {
    type Output = Value;

    /// A law or parameter that the scenario does not define has no items.
    fn index(&self, key: Key) -> &Value {
        static UNDEFINED: Value = Value { target: None, items: vec![] };
        match key.index() {
            Some(index) => &self.fixed[index],
            None => self.named.iter().find(|(own, _)| *own == key).map_or(&UNDEFINED, |(_, value)| value),
        }
    }
}
