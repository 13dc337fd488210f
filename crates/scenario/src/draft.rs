//! A scenario as it was typed: valid or not, nothing is lost.

use steadyline_analysis::LawFunction;
use steadyline_catalogue::text::exact;

use crate::defaults::inherited_text;
use crate::error::Error;
use crate::json;
use crate::keys::{Key, Shape, Target};
use crate::link::{self, Pair};
use crate::name::Name;
use crate::presets::{PRESETS, Preset};
use crate::problem::Limit;
use crate::processor_names::ProcessorNames;
use crate::resolve::{default_flux, default_queue};
use crate::spelling::{same_name, split_list, split_names, split_outside_brackets, trim, unwrapped};
use crate::units::{Dimension, Units};
use crate::value::join_items;

/// Keys and their values as text.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub(crate) entries: Vec<Entry>,
    /// Entries before the `#` whose key comes again after it. They must only agree with each other.
    pub(crate) overridden: Vec<Entry>,
    pub(crate) functions: Vec<(Name, LawFunction)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// The key that `name` spells, if there is one.
    pub key: Option<Key>,
    pub name: String,
    pub text: String,
}

impl From<Pair> for Entry {
    fn from((name, text): Pair) -> Self {
        Self { key: Key::find(&name), name, text }
    }
}

impl Draft {
    /// Takes a link or a JSON object apart, without judging keys or values.
    pub fn read(text: &str) -> Result<Self, Error> {
        Limit::Bytes.check(text.len() as f64)?;
        let (text, entries) =
            (trim(text), |pairs: Vec<Pair>| pairs.into_iter().map(Entry::from).collect::<Vec<_>>());
        let decoded = link::encoded_file(text);
        if decoded.is_some() || json::is_file(text) {
            let mut pairs = json::read(decoded.as_deref().unwrap_or(text))?;
            pairs.retain(|(name, _)| !link::is_tracking(name));
            return Ok(Self { entries: entries(pairs), ..Self::default() });
        }
        let (query, fragment) = link::split(unfenced(text));
        let (mut query, fragment) = (entries(query), entries(fragment));
        // Where the scenario is after the `#`, other sites may add what they like before it.
        if fragment.iter().any(|entry| entry.key.is_some()) {
            query.retain(|entry| entry.key.is_some());
        }
        let loses =
            |entry: &Entry| entry.key.is_some() && fragment.iter().any(|winner| winner.key == entry.key);
        let (overridden, mut entries): (Vec<_>, Vec<_>) = query.into_iter().partition(loses);
        entries.extend(fragment);
        Ok(Self { entries, overridden, functions: vec![] })
    }

    /// The draft as a link's fragment, mistakes included.
    pub fn to_link(&self) -> String {
        let mut pairs: Vec<Pair> =
            self.entries.iter().map(|entry| (entry.name.clone(), entry.text.clone())).collect();
        if self.given(Key::Format).is_none() {
            pairs.insert(0, ("format".into(), "1".into()));
        }
        link::join(&pairs)
    }

    /// What was typed for a key.
    pub fn given(&self, key: Key) -> Option<&str> {
        self.entries.iter().rev().find(|entry| entry.key == Some(key)).map(|entry| entry.text.as_str())
    }

    /// The preset named, or the default one.
    pub fn preset(&self) -> &'static Preset {
        let Some(name) = self.given(Key::Preset).map(unwrapped) else { return &PRESETS[0] };
        // Every key that is left out asks this, and to compare spellings is slow.
        let exact = PRESETS.iter().find(|preset| preset.name == name);
        exact.or_else(|| PRESETS.iter().find(|preset| same_name(preset.name, name))).unwrap_or(&PRESETS[0])
    }

    /// What was typed for a key, or else the preset's text.
    pub fn get(&self, key: Key) -> &str {
        let is_timed = || matches!(key, Key::Speed | Key::QueueModel) && self.has_processing_times();
        self.given(key).unwrap_or_else(|| inherited_text(self.preset(), key, is_timed()))
    }

    pub fn has_processing_times(&self) -> bool {
        !same_name(unwrapped(self.get(Key::ProcessingTime)), "none")
    }

    /// Every key, with the draft's own laws and parameters, in the order of a link.
    pub fn keys(&self) -> Vec<Key> {
        let named = self.entries.iter().filter_map(|entry| entry.key).chain(self.preset().named_keys());
        Key::all_with(
            named.filter(|key| key.own_name().is_some() && !same_name(trim(self.get(*key)), "none")),
        )
    }

    /// The target with this name, which may also be the bare name of a parameter.
    pub fn target(&self, name: &str) -> Option<Target> {
        Target::find_among(name, self.keys())
    }

    pub fn processors(&self) -> usize {
        split_list(self.get(Key::Capacity)).len()
    }

    pub fn units(&self) -> Units {
        Units::new(unwrapped(self.get(Key::Unit)), split_list(self.get(Key::Capacity))[0])
    }

    pub fn names(&self) -> ProcessorNames {
        ProcessorNames::new(self.items(Key::Names), self.preset())
    }

    /// A key's text, one item for each processor if it can have that.
    pub fn items(&self, key: Key) -> Vec<String> {
        let text = self.get(key);
        let owned = |items: Vec<&str>| items.into_iter().map(String::from).collect::<Vec<_>>();
        match key.spec().shape {
            Shape::One | Shape::Parameter | Shape::Sweep | Shape::Axis | Shape::Language | Shape::Text(_) => {
                vec![text.into()]
            }
            Shape::Names(_) if text == "none" => vec![String::new(); self.processors()],
            Shape::Names(_) => split_names(text, self.processors()),
            Shape::Goals => owned(split_outside_brackets(text, ';')),
            Shape::Each if text.is_empty() && self.given(key).is_none() => self.default_items(key),
            Shape::Each if split_list(text).len() == 1 => vec![split_list(text)[0].into(); self.processors()],
            _ => owned(split_list(text)),
        }
    }

    /// The items of `flux` or `queue`, whose defaults depend on the processor.
    fn default_items(&self, key: Key) -> Vec<String> {
        let (is_timed, units) = (self.has_processing_times(), self.units());
        let default = |(e, capacity)| match (key, is_timed) {
            (Key::Flux, true) => "steady".into(),
            (Key::Flux, false) => {
                exact(default_flux(units.read(capacity, Dimension::Rate).unwrap_or(f64::INFINITY)))
            }
            (_, true) => "0".into(),
            (_, false) => exact(default_queue(e)),
        };
        split_list(self.get(Key::Capacity)).into_iter().enumerate().map(default).collect()
    }

    /// Gives the key back to the preset.
    pub fn remove(&mut self, key: Key) {
        for entries in [&mut self.entries, &mut self.overridden] {
            entries.retain(|entry| entry.key != Some(key));
        }
    }

    /// Takes a law or a parameter out of the scenario, even one that the preset has.
    pub fn delete(&mut self, key: Key) {
        if self.preset().named_keys().any(|own| own == key) {
            self.set(key, "none")
        } else {
            self.remove(key)
        }
    }

    pub fn set(&mut self, key: Key, value: &str) {
        self.remove(key);
        self.entries.push(Entry { key: Some(key), name: key.name().into(), text: value.into() });
    }

    /// Like [`Draft::set`], for an entry whose name may spell no key.
    pub(crate) fn replace(&mut self, entry: Entry) {
        match entry.key {
            Some(key) => self.set(key, &entry.text),
            None => self.entries.push(entry),
        }
    }

    /// Sets a list so that [`Draft::items`] gives it back.
    pub fn set_items(&mut self, key: Key, items: &[String]) {
        self.set(key, &join_items(key, items));
    }

    /// Lets `laws` name a law that the caller computes. It takes the place of a formula with that name.
    pub fn supply_law(&mut self, name: &str, function: LawFunction) -> Result<(), Error> {
        if let Key::Law(name) = Key::law(name)? {
            self.functions.retain(|(own, _)| *own != name);
            self.functions.push((name, function));
        }
        Ok(())
    }
}

/// A link without the Markdown fence or backticks around it.
fn unfenced(text: &str) -> &str {
    if !text.starts_with('`') && link::ends_in_text(text) {
        return text;
    }
    let inner = text.trim_matches('`');
    let without_language = inner
        .split_once('\n')
        .filter(|(language, _)| language.trim().chars().all(|c| c.is_ascii_alphabetic()));
    if text.starts_with("```") { without_language.map_or(inner, |(_, rest)| rest) } else { inner }
}
