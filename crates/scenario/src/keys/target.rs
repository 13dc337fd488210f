//! A key, or one processor's value of it.

use steadyline_catalogue::text::subscript;

use super::Key;
use crate::spelling::trim;

/// `kappa`, `capacity1` or `param.k`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    pub key: Key,
    /// Counted from 0.
    pub processor: Option<usize>,
}

impl From<Key> for Target {
    fn from(key: Key) -> Self {
        Self { key, processor: None }
    }
}

impl Target {
    /// The target with this name, whether or not the scenario has such a processor, law or parameter.
    pub fn find(name: &str) -> Option<Self> {
        let name = trim(name);
        if let Some(key) = Key::find(name) {
            return Some(key.into());
        }
        // Aliases end in digits too, so `f01` is tried as `f`+`01` and as `f0`+`1`.
        let digits = name.bytes().rev().take_while(u8::is_ascii_digit).count().min(4);
        (name.len() - digits..name.len()).find_map(|at| {
            let (name, digits) = name.split_at(at);
            let key = Key::find(name).filter(|key| key.per_processor())?;
            Some(Self { key, processor: Some(digits.parse::<usize>().ok()?.checked_sub(1)?) })
        })
    }

    /// Like [`Target::find`], but the bare name of a parameter among `keys` wins.
    pub(crate) fn find_among(name: &str, keys: impl IntoIterator<Item = Key>) -> Option<Self> {
        let is_named =
            |key: &Key| matches!(key, Key::Param(own) if own.as_str().eq_ignore_ascii_case(trim(name)));
        keys.into_iter().find(is_named).map(Self::from).or_else(|| Self::find(name))
    }

    /// As in `controls` and `open`: `capacity1` or `param.k`.
    pub fn name(self) -> String {
        format!("{}{}", self.key.name(), self.processor.map_or(String::new(), |e| (e + 1).to_string()))
    }

    /// As in `vary`, on the map and in goals, where a parameter has its bare name.
    pub fn short_name(self) -> String {
        if let Key::Param(name) = self.key { name.as_str().into() } else { self.name() }
    }

    /// As in a legend: μ₁.
    pub fn symbol(self) -> String {
        let symbol = match self.key.spec().symbol {
            "" => self.key.own_name().unwrap_or(self.key.name()),
            symbol => symbol,
        };
        format!("{symbol}{}", self.processor.map_or(String::new(), |e| subscript(e + 1)))
    }

    /// As on an axis: Capacity μ₁.
    pub fn label(self) -> String {
        match (self.key.spec().symbol, self.processor) {
            ("", None) => self.key.label(),
            ("", Some(e)) => format!("{} ({})", self.key.label(), e + 1),
            _ => format!("{} {}", self.key.label(), self.symbol()),
        }
    }

    /// Whether `other` is this target, or a part of it.
    pub fn covers(self, other: Self) -> bool {
        self.key == other.key && self.processor.is_none_or(|e| other.processor == Some(e))
    }
}
