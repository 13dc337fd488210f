//! From a draft's texts to values, each checked by its key's rule.

use crate::defaults::inherited;
use crate::draft::{Draft, Entry};
use crate::error::Error;
use crate::keys::Key;
use crate::presets::Preset;
use crate::problem::{Hint, Limit, Problem};
use crate::read::read;
use crate::spelling::{nearest, same_name};
use crate::value::Value;
use crate::values::Values;

impl Draft {
    /// Reads every value by its key's rule.
    pub fn values(&self) -> Result<Values, Error> {
        self.read_values().map_err(|error| error.in_plant(self.names(), self.units()))
    }

    fn read_values(&self) -> Result<Values, Error> {
        self.check_keys()?;
        let (preset, keys) = (self.preset(), self.keys());
        check_counts(&keys)?;
        // Formulas need the parameters, and `laws` needs the laws. Either needs the unit and the capacities.
        let round_of = |key: Key| match key {
            _ if key <= Key::Capacity => 0,
            Key::Param(_) => 1,
            Key::Law(_) => 2,
            _ => 3,
        };
        let mut values = Values::empty(self.functions.clone());
        for round in 0..4 {
            for &key in keys.iter().filter(|key| round_of(**key) == round) {
                let value = self.value(key, preset, &values)?;
                values.set(key, value);
            }
        }
        match self.given(Key::Speed) {
            Some(text) if values.has_processing_times() => {
                Err(Error::new(Problem::SpeedBesideTime, Key::Speed.name(), text))
            }
            _ => Ok(values),
        }
    }

    fn value(&self, key: Key, preset: &Preset, values: &Values) -> Result<Value, Error> {
        if self.overridden.iter().filter(|entry| entry.key == Some(key)).count() > 1 {
            agreed(&self.overridden, key, values)?;
        }
        match agreed(&self.entries, key, values)? {
            Some(value) => Ok(value),
            None => inherited(preset, key, values)
                .map_err(|error| error.with_hints([Hint::FromPreset(preset.name)])),
        }
    }

    /// Checks the format and the names of the keys, but no value.
    pub(crate) fn check_keys(&self) -> Result<(), Error> {
        // A newer format may well have keys that are unknown here, so it is reported first.
        let format = agreed(&self.entries, Key::Format, &Values::empty(vec![]))?;
        if let Some(format) = format.filter(|format| format.numbers() != [1.0]) {
            return Err(Error::new(Problem::NewerFormat, Key::Format.name(), &format.text_for(Key::Format)));
        }
        for Entry { key, name, text } in &self.entries {
            let is_named = |(start, _): (&str, &str)| same_name(start, "law") || same_name(start, "param");
            if key.is_none() && !name.split_once('.').is_some_and(is_named) {
                return Err(Error::new(Problem::UnknownKey, name, text)
                    .with_hints(nearest_key(name).map(Hint::Nearest)));
            }
            Key::checked(*key, name).map_err(|error| Error::new(error.problem().clone(), name, text))?;
        }
        Ok(())
    }
}

/// `params.k` and `law_pull` are near `param.k` and `law.pull`.
fn nearest_key(name: &str) -> Option<String> {
    nearest(name, &Key::names(|_| true)).filter(|_| !name.contains('.')).or_else(|| {
        let (start, own) = name.split_once(['.', '_', '-', ':'])?;
        let start = if same_name(start, "parameter") { "param" } else { start };
        Some(Key::find(&format!("{}.{own}", nearest(start, &["law", "param"])?))?.name().into())
    })
}

fn check_counts(keys: &[Key]) -> Result<(), Error> {
    let (laws, parameters): (Vec<Key>, Vec<Key>) =
        keys.iter().filter(|key| key.own_name().is_some()).partition(|key| matches!(key, Key::Law(_)));
    for (limit, keys) in [(Limit::Laws, laws), (Limit::Parameters, parameters)] {
        limit
            .check(keys.len() as f64)
            .map_err(|problem| Error::new(problem, keys[keys.len() - 1].name(), ""))?;
    }
    Ok(())
}

/// The one value that the entries give a key, if they give any.
fn agreed(entries: &[Entry], key: Key, values: &Values) -> Result<Option<Value>, Error> {
    let mut texts = entries.iter().filter(|entry| entry.key == Some(key)).map(|entry| &entry.text);
    let Some(text) = texts.next() else { return Ok(None) };
    let value = read(key, text, values)?;
    for again in texts {
        if read(key, again, values)? != value {
            return Err(Error::new(Problem::GivenTwice(text.clone()), key.name(), again));
        }
    }
    Ok(Some(value))
}

impl Values {
    /// `format` and the keys that differ from the preset, each with its value.
    pub(crate) fn own_values(&self, wanted: &dyn Fn(Key) -> bool) -> Vec<(Key, Value)> {
        let preset = self.preset();
        let own = |key: Key| match self.has(key) {
            false => Some((key, Value::word("none"))),
            true if key != Key::Format
                && inherited(preset, key, self).is_ok_and(|value| value == self[key]) =>
            {
                None
            }
            true => Some((key, self[key].clone())),
        };
        let keys = Key::all_with(self.named_keys().chain(preset.named_keys()));
        keys.into_iter().filter(|key| wanted(*key)).filter_map(own).collect()
    }

    /// The draft in clean form that reads as these values.
    pub(crate) fn to_draft(&self) -> Draft {
        let mut draft = Draft { functions: self.functions.clone(), ..Draft::default() };
        for (key, value) in self.own_values(&|_| true) {
            draft.set(key, &value.text_for(key));
        }
        draft
    }
}
