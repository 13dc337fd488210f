//! Parsed values, and their clean text.

use std::sync::Arc;

use steadyline_model::{Breakdown, Law, Route};

use crate::error::{Error, ErrorKind};
use crate::formula::Formula;
use crate::keys::Key;
use crate::spelling::{cut, trim};
use crate::text::{exact, subscript};

/// A numeric key, for all processors or for one: `kappa`, `capacity1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    pub key: Key,
    /// Counted from 0.
    pub processor: Option<usize>,
}

impl Target {
    /// The target with this name, whether or not the line has such a processor.
    pub fn find(name: &str) -> Option<Self> {
        let name = trim(name);
        if let Some(key) = Key::find(name) {
            return Some(Self { key, processor: None });
        }
        // Aliases end in digits too, so `f01` is tried as `f`+`01` and as `f0`+`1`.
        let digits = name.bytes().rev().take_while(u8::is_ascii_digit).count().min(4);
        (name.len() - digits..name.len()).find_map(|at| {
            let (name, digits) = cut(name, at);
            let key = Key::find(name).filter(|key| key.per_processor())?;
            Some(Self { key, processor: Some(digits.parse::<usize>().ok()?.checked_sub(1)?) })
        })
    }

    /// As in a link: `capacity1`.
    pub fn name(self) -> String {
        format!("{}{}", self.key.name(), self.processor.map_or(String::new(), |e| (e + 1).to_string()))
    }

    /// As in a legend: μ₁.
    pub fn symbol(self) -> String {
        let spec = self.key.spec();
        let symbol = if spec.symbol.is_empty() { spec.name } else { spec.symbol };
        format!("{symbol}{}", self.processor.map_or(String::new(), |e| subscript(e + 1)))
    }

    /// As on an axis: Capacity μ₁.
    pub fn label(self) -> String {
        let spec = self.key.spec();
        if spec.symbol.is_empty() { spec.label.into() } else { format!("{} {}", spec.label, self.symbol()) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Number(f64),
    Word(&'static str),
    Formula(Arc<Formula>),
    Law(Law, Option<f64>),
    Route(Route),
    Breakdown(Breakdown),
    Key(Target),
}

impl Item {
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(x) = self { Some(*x) } else { None }
    }

    pub fn text(&self) -> String {
        match self {
            Self::Number(x) => exact(*x),
            Self::Word(word) => (*word).into(),
            Self::Formula(formula) => formula.text().into(),
            Self::Law(law, None) => law.name().into(),
            Self::Law(law, Some(gain)) => format!("{}:{}", law.name(), exact(*gain)),
            Self::Route(Route { from, to, share }) => {
                let share = share.map_or(String::new(), |share| format!(":{}", exact(share)));
                format!("{}-{}{share}", from.saturating_add(1), to.saturating_add(1))
            }
            Self::Breakdown(Breakdown { processor, from, to }) => {
                format!("{}:{}:{}", processor.saturating_add(1), exact(*from), exact(*to))
            }
            Self::Key(target) => target.name(),
        }
    }
}

/// The value of one key. It has no items where a default depends on the processor.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Value {
    pub target: Option<Target>,
    pub items: Vec<Item>,
}

impl Value {
    pub fn of(items: Vec<Item>) -> Self {
        Self { target: None, items }
    }

    pub fn text(&self) -> String {
        let items = self.items.iter().map(Item::text).collect::<Vec<_>>().join(",");
        self.target.map_or(items.clone(), |target| format!("{}:{items}", target.name()))
    }

    /// The item for processor `e`.
    pub fn item(&self, e: usize) -> Option<&Item> {
        self.items.get(e).or(self.items.first())
    }

    pub fn numbers(&self) -> Vec<f64> {
        self.items.iter().filter_map(Item::number).collect()
    }

    pub fn words(&self) -> Vec<&'static str> {
        self.items
            .iter()
            .filter_map(|item| if let Item::Word(word) = item { Some(*word) } else { None })
            .collect()
    }

    pub fn routes(&self) -> Vec<Route> {
        self.items
            .iter()
            .filter_map(|item| if let Item::Route(route) = item { Some(*route) } else { None })
            .collect()
    }

    pub fn breakdowns(&self) -> Vec<Breakdown> {
        self.items
            .iter()
            .filter_map(|item| if let Item::Breakdown(one) = item { Some(*one) } else { None })
            .collect()
    }

    pub fn is(&self, word: &str) -> bool {
        matches!(self.items[..], [Item::Word(own)] if own == word)
    }

    /// Writes a value that is the same for every processor once.
    pub fn collapse(&mut self) {
        if self.items.iter().all(|item| *item == self.items[0]) {
            self.items.truncate(1);
        }
    }
}

/// A value for every key.
#[derive(Clone, Debug, PartialEq)]
pub struct Values(Vec<Value>);

impl Values {
    pub(crate) fn empty() -> Self {
        Self(vec![Value::default(); Key::ALL.len()])
    }

    pub fn processors(&self) -> usize {
        self[Key::Capacity].items.len()
    }

    pub fn number(&self, key: Key, e: usize) -> Option<f64> {
        self[key].item(e)?.number()
    }

    pub fn error(&self, kind: ErrorKind, key: Key, rule: &str) -> Error {
        Error::new(kind, key.name(), &self[key].text(), rule)
    }
}

impl std::ops::Index<Key> for Values {
    type Output = Value;
    fn index(&self, key: Key) -> &Value {
        &self.0[key as usize]
    }
}

impl std::ops::IndexMut<Key> for Values {
    fn index_mut(&mut self, key: Key) -> &mut Value {
        &mut self.0[key as usize]
    }
}
