//! Parsed values, and their clean text.

use std::sync::Arc;

use steadyline_catalogue::text::exact;
use steadyline_model::{Breakdown, HandOrder, Law, Route};

use crate::formula::Formula;
use crate::keys::{Key, Shape, Target};
use crate::name::Name;
use crate::spelling::{join_list, join_names};

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Number(f64),
    /// A parameter's value, with the ends of its slider.
    Ranged(f64, [f64; 2]),
    Word(&'static str),
    Formula(Arc<Formula>),
    Law(Law, Option<f64>),
    OwnLaw(Name),
    Route(Route),
    Breakdown(Breakdown),
    Order(HandOrder),
    Key(Target),
    /// An author's words, a language tag, or one of the values between the bars of `vary`.
    Text(String),
    /// An item in bare numbers, and its text with the units that were typed.
    WithUnits(Box<Item>, String),
}

impl Item {
    /// The item in bare numbers.
    pub fn bare(&self) -> &Self {
        if let Self::WithUnits(item, _) = self { item } else { self }
    }

    /// The item, which keeps `text` if that says more than its bare numbers do.
    pub(crate) fn typed_as(self, text: String) -> Self {
        if self.text() == text { self } else { Self::WithUnits(self.into(), text) }
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(x) | Self::Ranged(x, _) = self.bare() { Some(*x) } else { None }
    }

    pub fn text(&self) -> String {
        match self {
            Self::Number(x) => exact(*x),
            Self::Ranged(x, [least, most]) => [*x, *least, *most].map(exact).join(":"),
            Self::Word(word) => (*word).into(),
            Self::Formula(formula) => formula.text().into(),
            Self::Law(law, None) => law.name().into(),
            Self::Law(law, Some(gain)) => format!("{}:{}", law.name(), exact(*gain)),
            Self::OwnLaw(name) => name.as_str().into(),
            Self::Route(Route { from, to, share }) => {
                let share = share.map_or(String::new(), |share| format!(":{}", exact(share)));
                format!("{}-{}{share}", from.saturating_add(1), to.saturating_add(1))
            }
            Self::Breakdown(Breakdown { processor, from, to }) => {
                format!("{}:{}:{}", processor.saturating_add(1), exact(*from), exact(*to))
            }
            Self::Order(HandOrder { time, value }) => format!("{}:{}", exact(*time), exact(*value)),
            Self::Key(target) => target.name(),
            Self::Text(text) | Self::WithUnits(_, text) => text.clone(),
        }
    }

    /// The name of the law, if the item is one.
    pub(crate) fn law_name(&self) -> Option<Name> {
        match self {
            Self::Law(law, _) => Name::law(law.name()),
            Self::OwnLaw(name) => Some(*name),
            _ => None,
        }
    }
}

/// Joins the texts of a key's items so that they read back one by one.
pub(crate) fn join_items(key: Key, items: &[String]) -> String {
    match key.spec().shape {
        Shape::Names(_) => join_names(items),
        Shape::Goals => items.join(";"),
        Shape::Text(_) => items.join("\n"),
        _ => join_list(items),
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

    pub(crate) fn word(word: &'static str) -> Self {
        Self::of(vec![Item::Word(word)])
    }

    /// Its text as the value of `key`.
    pub fn text_for(&self, key: Key) -> String {
        let items: Vec<_> = self.items.iter().map(Item::text).collect();
        match self.target {
            Some(target) => {
                format!("{}:{}", target.short_name(), items.join(if self.has_bars() { "|" } else { "," }))
            }
            None if self.is("none") => "none".into(),
            None => join_items(key, &items),
        }
    }

    /// Whether it is a `vary` whose values are split by bars.
    pub fn has_bars(&self) -> bool {
        self.target.is_some() && matches!(self.items.first(), Some(Item::Text(_)))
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

    /// What `pick` finds in the items, in bare numbers.
    fn pick<T>(&self, pick: fn(&Item) -> Option<T>) -> Vec<T> {
        self.items.iter().map(Item::bare).filter_map(pick).collect()
    }

    pub fn routes(&self) -> Vec<Route> {
        self.pick(|item| if let Item::Route(route) = item { Some(*route) } else { None })
    }

    pub fn breakdowns(&self) -> Vec<Breakdown> {
        self.pick(|item| if let Item::Breakdown(one) = item { Some(*one) } else { None })
    }

    pub fn orders(&self) -> Vec<HandOrder> {
        self.pick(|item| if let Item::Order(order) = item { Some(*order) } else { None })
    }

    pub fn targets(&self) -> Vec<Target> {
        self.pick(|item| if let Item::Key(target) = item { Some(*target) } else { None })
    }

    pub fn formulas(&self) -> Vec<Arc<Formula>> {
        self.pick(|item| if let Item::Formula(formula) = item { Some(formula.clone()) } else { None })
    }

    pub(crate) fn texts(&self) -> Vec<String> {
        self.pick(|item| if let Item::Text(text) = item { Some(text.clone()) } else { None })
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
