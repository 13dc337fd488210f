//! A scenario as it was typed: valid or not, nothing is lost.

use crate::error::{Error, ErrorKind, excerpt};
use crate::keys::{Key, Shape};
use crate::link::{self, Pair};
use crate::presets::{PRESETS, Preset};
use crate::read::read;
use crate::resolve::{default_flux, default_queue};
use crate::spelling::{did_you_mean, number, same_name, split_list, trim, unwrapped};
use crate::text::exact;
use crate::value::{Value, Values};
use crate::{json, limits};

/// Keys and their values as text.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub(crate) pairs: Vec<Pair>,
    /// Pairs before the `#` whose key comes again after it. They must only agree with each other.
    pub(crate) overridden: Vec<Pair>,
}

impl Draft {
    /// Takes a link or a JSON object apart, without judging keys or values.
    pub fn read(text: &str) -> Result<Self, Error> {
        limits::check_text(text)?;
        let text = trim(text);
        if json::is_file(text) {
            let mut pairs = json::read(text)?;
            pairs.retain(|(name, _)| !link::is_tracking(name));
            return Ok(Self { pairs, overridden: vec![] });
        }
        let (query, fragment) = link::split(unfenced(text));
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
        PRESETS.iter().find(|preset| same_name(preset.name, unwrapped(name))).unwrap_or(&PRESETS[0])
    }

    /// What was typed for a key, or else the preset's text.
    pub fn get(&self, key: Key) -> &str {
        self.given(key).unwrap_or_else(|| preset_text(self.preset(), key))
    }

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
    pub fn values(&self) -> Result<Values, Error> {
        let keys_of = |pairs: &[Pair]| pairs.iter().map(|(name, _)| Key::find(name)).collect::<Vec<_>>();
        let (keys, overridden) = (keys_of(&self.pairs), keys_of(&self.overridden));
        let preset = self.preset();
        let mut values = Values::empty();
        for &key in Key::ALL {
            let m = values.processors();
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
                Key::Capacity => limits::PROCESSORS.check(values.processors() as f64, key, Some(&values))?,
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
            hint = format!(" The model's keys are {}.", Key::names(Key::is_model).join(", "));
        }
        Err(Error::new(ErrorKind::UnknownKey, name, value, &format!("unknown key.{hint}")))
    }
}

/// A link without the Markdown fence or backticks around it.
fn unfenced(text: &str) -> &str {
    let inner = text.trim_matches('`');
    let without_language = inner
        .split_once('\n')
        .filter(|(language, _)| language.trim().chars().all(|c| c.is_ascii_alphabetic()));
    if text.starts_with("```") { without_language.map_or(inner, |(_, rest)| rest) } else { inner }
}

/// The preset's text for a key, or the default.
fn preset_text(preset: &Preset, key: Key) -> &'static str {
    let mut pairs = preset.keys.split('&').filter_map(|pair| pair.split_once('='));
    pairs.find(|(name, _)| *name == key.name()).map_or(key.spec().default, |(_, value)| value)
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
pub(crate) fn inherited(preset: &Preset, key: Key, processors: usize) -> Result<Value, Error> {
    match preset_text(preset, key) {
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
