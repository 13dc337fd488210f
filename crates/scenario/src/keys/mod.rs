//! The keys of a scenario, and how a name finds its key.

mod spec;
mod table;
mod target;

pub use spec::{Numbers, Shape, Spec};
use steadyline_catalogue::{Msg, said};
pub use table::Key;
pub use target::Target;

use crate::error::Error;
use crate::formula::{is_known, numeric_key};
use crate::name::Name;
use crate::problem::Problem;
use crate::spelling::same_name;
use crate::units::Dimension;

/// Words that cannot share a list with anything else.
pub const ALONE: [&str; 4] = ["auto", "all", "none", "series"];

impl Key {
    pub fn spec(self) -> &'static Spec {
        match (self, self.index()) {
            (_, Some(index)) => &table::SPECS[index],
            (Self::Law(_), _) => &table::LAW,
            _ => &table::PARAMETER,
        }
    }

    /// As in a link: `eta_queue` or `param.k`.
    pub fn name(&self) -> &str {
        match self {
            Self::Law(name) | Self::Param(name) => name.key(),
            _ => self.spec().name,
        }
    }

    /// The name that the author gave to this law or parameter.
    pub fn own_name(&self) -> Option<&str> {
        match self {
            Self::Law(name) | Self::Param(name) => Some(name.as_str()),
            _ => None,
        }
    }

    /// The key with this name or alias, however it is spelled.
    pub fn find(name: &str) -> Option<Self> {
        match name.split_once('.') {
            Some((start, name)) if same_name(start, "law") => Name::law(name).map(Self::Law),
            Some((start, name)) if same_name(start, "param") => Name::parameter(name).map(Self::Param),
            _ => {
                let exactly = Self::ALL.iter().find(|key| key.name() == name);
                exactly.or_else(|| Self::ALL.iter().find(|key| key.is_called(name))).copied()
            }
        }
    }

    /// The key for a law with this name, or why it cannot have it.
    pub fn law(name: &str) -> Result<Self, Error> {
        Self::checked(Name::law(name).map(Self::Law), &format!("law.{name}"))
    }

    /// The key for a parameter with this name, or why it cannot have it.
    pub fn parameter(name: &str) -> Result<Self, Error> {
        Self::checked(Name::parameter(name).map(Self::Param), &format!("param.{name}"))
    }

    pub(crate) fn checked(key: Option<Self>, typed: &str) -> Result<Self, Error> {
        match key {
            Some(key) if key.has_taken_name() => Err(Error::new(Problem::NameTaken, key.name(), "")),
            Some(key) => Ok(key),
            None => Err(Error::new(Problem::BadName, typed, "")),
        }
    }

    /// Goals and `vary` know the numeric keys by their bare names, as they do parameters, and `flux` has words of its own.
    fn has_taken_name(self) -> bool {
        self.own_name().is_some_and(|name| {
            is_known(name)
                || ["none", "param"].contains(&name)
                || Self::Laws.spec().words.contains(&name)
                || (matches!(self, Self::Param(_))
                    && (numeric_key(name).is_some() || Self::Flux.spec().words.contains(&name)))
        })
    }

    /// The fixed keys and these named ones, in the order of a link.
    pub(crate) fn all_with(named: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut keys = Self::ALL.to_vec();
        for key in named {
            if let Err(place) = keys.binary_search(&key) {
                keys.insert(place, key);
            }
        }
        keys
    }

    pub(crate) fn is_called(self, name: &str) -> bool {
        if self.own_name().is_some() {
            return Self::find(name) == Some(self);
        }
        let spec = self.spec();
        same_name(name, spec.name) || spec.aliases.iter().any(|alias| same_name(name, alias))
    }

    /// What the screen calls it, in the reader's language.
    pub fn label(self) -> String {
        match self.spec().label {
            Msg::NONE => self.name().into(),
            label => said(label.english(), &[("name", &self.own_name().unwrap_or_default())]),
        }
    }

    /// A sentence or two about it, in the reader's language; or nothing.
    pub fn help(self) -> String {
        self.spec().help.say()
    }

    /// What a list of choices calls one of its words.
    pub fn choice(self, word: &str) -> String {
        let spec = self.spec();
        let place = spec.words.iter().position(|own| *own == word);
        place.and_then(|place| spec.choices.get(place)).map_or_else(|| word.into(), |choice| choice.say())
    }

    pub fn dimension(self) -> Dimension {
        self.spec().dimension
    }

    /// Whether the key can hold a value for each processor.
    pub fn per_processor(self) -> bool {
        matches!(self, Self::Capacity | Self::Names) || self.spec().shape == Shape::Each
    }

    /// Whether the key changes what is computed, not only what is shown.
    pub fn is_model(self) -> bool {
        self > Self::Preset && self < Self::Figures
    }

    /// Whether it can stand on an axis of the map, and take a list of numbers in `vary`.
    pub fn is_numeric(self) -> bool {
        self.spec().slider.is_some()
    }

    /// Whether it holds the author's own words, in which every character counts.
    pub fn is_text(self) -> bool {
        matches!(self.spec().shape, Shape::Text(_) | Shape::Names(_))
    }

    pub fn names(wanted: fn(Self) -> bool) -> Vec<&'static str> {
        Self::ALL.iter().filter(|key| wanted(**key)).map(|key| key.name()).collect()
    }
}

#[test]
fn no_two_keys_share_a_name_and_every_model_key_has_a_label() {
    for key in Key::ALL {
        for name in key.spec().aliases.iter().chain([&key.name()]) {
            assert_eq!(Key::find(&name.to_uppercase()), Some(*key));
        }
        assert!(!key.is_model() || key.label() != key.name(), "{key:?}");
    }
}
