//! A scenario as it was typed: valid or not, nothing is lost.

use super::keys::{Key, SPECS, Shape};
use super::link::{self, Pair};
use super::presets::{PRESETS, Preset};
use super::read::read;
use super::spelling::{did_you_mean, same_name, trim};
use super::value::{Value, Values};
use super::{json, limits};
use crate::error::excerpt;
use crate::{Error, ErrorKind};

/// Keys and their values as text.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub(super) pairs: Vec<Pair>,
    /// Pairs before the `#` whose key comes again after it. They must only agree with each other.
    pub(super) overridden: Vec<Pair>,
}

impl Draft {
    /// Takes a link or a JSON object apart, without judging keys or values.
    pub fn read(text: &str) -> Result<Self, Error> {
        limits::check_text(text)?;
        let text = trim(text);
        if text.lines().any(|line| line.trim_start().starts_with('{')) {
            let mut pairs = json::read(text)?;
            pairs.retain(|(name, _)| !link::is_tracking(name));
            return Ok(Self { pairs, overridden: vec![] });
        }
        let (query, fragment) = link::split(text);
        let winners: Vec<_> = fragment.iter().filter_map(|(name, _)| Key::find(name)).collect();
        let loses = |(name, _): &Pair| Key::find(name).is_some_and(|key| winners.contains(&key));
        let (overridden, mut pairs): (Vec<_>, Vec<_>) = query.into_iter().partition(loses);
        pairs.extend(fragment);
        Ok(Self { pairs, overridden })
    }

    /// The draft as a link's fragment, mistakes included.
    pub fn to_link(&self) -> String {
        let mut pairs = self.pairs.clone();
        if self.given(Key::Format).is_none() {
            pairs.insert(0, ("format".into(), "1".into()));
        }
        link::join(&pairs)
    }

    /// What was typed for a key.
    pub fn given(&self, key: Key) -> Option<&str> {
        self.pairs.iter().rev().find(|(name, _)| key.is_called(name)).map(|(_, value)| value.as_str())
    }

    /// The preset named, or the default one.
    pub fn preset(&self) -> &'static Preset {
        let name = self.given(Key::Preset).unwrap_or_default();
        PRESETS
            .iter()
            .find(|preset| same_name(preset.name, super::spelling::unwrapped(name)))
            .unwrap_or(&PRESETS[0])
    }

    /// What was typed for a key, or else the preset's text.
    pub fn get(&self, key: Key) -> &str {
        self.given(key).unwrap_or_else(|| self.preset().value(key))
    }

    /// Gives the key back to the preset.
    pub fn remove(&mut self, key: Key) {
        for pairs in [&mut self.pairs, &mut self.overridden] {
            pairs.retain(|(name, _)| !key.is_called(name));
        }
    }

    pub fn set(&mut self, key: Key, value: &str) {
        self.remove(key);
        self.pairs.push((key.name().into(), value.into()));
    }

    /// Reads every value by its key's rule.
    pub(super) fn values(&self) -> Result<Values, Error> {
        let keys_of = |pairs: &[Pair]| pairs.iter().map(|(name, _)| Key::find(name)).collect::<Vec<_>>();
        let (keys, overridden) = (keys_of(&self.pairs), keys_of(&self.overridden));
        let preset = self.preset();
        let mut values = Values::empty();
        for spec in &SPECS {
            let (key, m) = (spec.key, values.processors());
            if overridden.iter().filter(|found| **found == Some(key)).count() > 1 {
                agreed(&self.overridden, &overridden, key, m)?;
            }
            values[key] = match agreed(&self.pairs, &keys, key, m)? {
                None => inherited(preset, key, m).map_err(|error| from_preset(error, preset))?,
                Some(value) => value,
            };
            match key {
                // A newer format may well have keys that are unknown here, so it is reported first.
                Key::Format => check_format(&values).and_then(|()| self.check_names(&keys))?,
                Key::Capacity => limits::PROCESSOR_COUNT.check(values.processors() as f64, key, &values)?,
                _ => {}
            }
        }
        Ok(values)
    }

    fn check_names(&self, keys: &[Option<Key>]) -> Result<(), Error> {
        let Some(((name, value), _)) = self.pairs.iter().zip(keys).find(|(_, key)| key.is_none()) else {
            return Ok(());
        };
        let mut hint = did_you_mean(name, &Key::names(|_| true));
        if hint.is_empty() {
            hint = format!(" The model's keys are {}.", Key::names(|spec| spec.key.is_model()).join(", "));
        }
        Err(Error::new(ErrorKind::UnknownKey, name, value, &format!("unknown key.{hint}")))
    }
}

/// The one value that the pairs give a key, if they give any. `keys` has each pair's key.
fn agreed(pairs: &[Pair], keys: &[Option<Key>], key: Key, processors: usize) -> Result<Option<Value>, Error> {
    let mut typed = pairs.iter().zip(keys).filter(|(_, found)| **found == Some(key));
    let Some(((_, text), _)) = typed.next() else { return Ok(None) };
    let value = clean(key, text, processors)?;
    for ((_, again), _) in typed {
        if clean(key, again, processors)? != value {
            let rule = format!("is given twice, also as “{}”. Keep one.", excerpt(text));
            return Err(Error::new(ErrorKind::Conflict, key.name(), again, &rule));
        }
    }
    Ok(Some(value))
}

fn clean(key: Key, text: &str, processors: usize) -> Result<Value, Error> {
    let mut value = read(key, text, processors)?;
    if key.spec().shape == Shape::Each {
        value.collapse();
    }
    Ok(value)
}

/// The value that a key has when a link leaves it out.
pub(super) fn inherited(preset: &Preset, key: Key, processors: usize) -> Result<Value, Error> {
    match preset.value(key) {
        "" => Ok(Value::default()),
        text => clean(key, text, processors),
    }
}

fn from_preset(error: Error, preset: &Preset) -> Error {
    error.adding(&format!("This value comes from the preset {}; give the key to replace it.", preset.name))
}

fn check_format(values: &Values) -> Result<(), Error> {
    if values.number(Key::Format, 0) == Some(1.0) {
        return Ok(());
    }
    let rule = "this scenario is in a newer format than this Steadyline reads (format 1). Open it in a newer release.";
    Err(values.error(ErrorKind::NewerFormat, Key::Format, rule))
}
