//! Reads the text of one value by its key's rule.

mod compound;
mod numbers;
mod sweep;
mod text;

use std::sync::Arc;

use steadyline_model::Routes;

use crate::error::Error;
use crate::formula::{Formula, Names};
use crate::keys::{ALONE, Key, Shape, Spec};
use crate::problem::{Hint, Limit, Problem, Wanted};
use crate::spelling::{nearest, same_name, split_list, split_outside_brackets, trim, unwrapped};
use crate::units::Unit;
use crate::value::{Item, Value};
use crate::values::Values;

#[derive(Clone, Copy)]
struct Reader<'a> {
    key: Key,
    spec: &'static Spec,
    text: &'a str,
    /// Those of the keys that this one depends on: the unit, the capacities, and the names of laws and parameters.
    values: &'a Values,
}

/// Reads `text` as the value of `key`.
pub(crate) fn read(key: Key, text: &str, values: &Values) -> Result<Value, Error> {
    let reader = Reader { key, spec: key.spec(), text: trim(text), values };
    reader.value().map_err(|error| {
        let is_about_a_name = matches!(
            error.problem(),
            Problem::Undefined(_)
                | Problem::NoSuchProcessor { .. }
                | Problem::NotAllowed(Wanted::ValueOf(Key::Vary | Key::MapX | Key::MapY, _))
        );
        let hint =
            reader.spaces_for_commas().or_else(|| comma_splits(key, text).filter(|_| !is_about_a_name));
        error.with_hints(hint)
    })
}

/// A hint if a comma between digits splits `text`.
pub(crate) fn comma_splits(key: Key, text: &str) -> Option<Hint> {
    let items = split_list(text);
    let splits = match key.spec().shape {
        // Here a comma between digits is the usual thing, and only an incomplete item gives a decimal comma away.
        Shape::Routes => items.iter().skip(1).any(|item| !item.contains(['-', '>', '→'])),
        Shape::Breakdowns => items.iter().skip(1).any(|item| item.matches(':').count() < 2),
        Shape::Orders => items.iter().any(|item| !item.contains(':')),
        Shape::Each | Shape::List | Shape::Laws | Shape::Axis => true,
        Shape::Sweep => !text.contains('|'),
        _ => false,
    };
    let is_digit = |c: char| c.is_ascii_digit();
    let between_digits = |pair: &[&str]| {
        pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit) && text.contains(&pair.join(","))
    };
    (splits && items.windows(2).any(between_digits)).then_some(Hint::CommaSplits)
}

impl Reader<'_> {
    fn error(&self, problem: Problem) -> Error {
        Error::new(problem, self.key.name(), self.text)
    }

    fn wanted(&self) -> Wanted {
        Wanted::ValueOf(self.key, self.values.processors())
    }

    /// The error for an item that is not `wanted`, with the nearest of the `known` names.
    fn refuse(&self, item: &str, wanted: Wanted, known: &[impl AsRef<str>]) -> Error {
        match item {
            "" => self.error(Problem::EmptyPlace(wanted)),
            _ => {
                let error = self.error(Problem::NotAllowed(wanted)).in_item(item);
                error.with_hints(nearest(item, known).map(Hint::Nearest))
            }
        }
    }

    /// PowerShell hands `8,4` on as `8 4`.
    fn spaces_for_commas(&self) -> Option<Hint> {
        let pieces: Vec<_> = self.text.split_whitespace().collect();
        let mended = pieces.join(",");
        let is_mended =
            pieces.len() > 1 && !self.key.is_text() && Reader { text: &mended, ..*self }.value().is_ok();
        is_mended.then_some(Hint::SpacesForCommas(mended))
    }

    fn value(&self) -> Result<Value, Error> {
        if (if self.key.is_text() { self.text } else { unwrapped(self.text) }).is_empty() {
            return Err(self.error(Problem::Empty(self.wanted())));
        }
        let texts = match self.spec.shape {
            Shape::Text(_) | Shape::Names(_) if self.text == "none" => return Ok(Value::word("none")),
            Shape::Text(most) => return Ok(Value::of(vec![self.prose(self.text, most)?])),
            Shape::Names(most) => return self.names(most),
            Shape::Sweep | Shape::Axis if self.word(self.text).is_none() => return self.sweep(),
            Shape::One | Shape::Parameter | Shape::Language => vec![unwrapped(self.text)],
            Shape::Goals => split_outside_brackets(self.text, ';'),
            _ => split_list(self.text),
        };
        let is_per_processor = self.key == Key::Capacity || (self.key.per_processor() && texts.len() > 1);
        let item =
            |(e, text)| self.item(text).map_err(|error| error.in_processor(is_per_processor.then_some(e)));
        let mut value = Value::of(texts.into_iter().enumerate().map(item).collect::<Result<_, _>>()?);
        self.check_list(&value)?;
        let m = self.values.processors();
        // Routes that spell out the series are the series.
        let is_series =
            || value.items.len() < m && Routes::new(m, &value.routes()).is_ok_and(|all| all.is_series());
        match self.spec.shape {
            Shape::Routes if is_series() => value = Value::word("series"),
            Shape::Each => value.collapse(),
            _ => {}
        }
        Ok(value)
    }

    /// Checks the items of a list against each other.
    fn check_list(&self, value: &Value) -> Result<(), Error> {
        let (values, processors) = (value.items.len(), self.values.processors());
        if let Some(word) = ALONE.iter().find(|word| values > 1 && value.items.contains(&Item::Word(word))) {
            return Err(self.error(Problem::NotInList(word)));
        }
        let within = |limit: Limit| limit.check(values as f64).map_err(|problem| self.error(problem));
        match self.key {
            Key::Capacity => within(Limit::Processors),
            Key::Goals => within(Limit::Goals),
            Key::Orders => match value.orders().windows(2).position(|pair| pair[0].time >= pair[1].time) {
                Some(i) => Err(self.error(Problem::TimesDoNotRise).in_item(&value.items[i + 1].text())),
                None => within(Limit::Orders),
            },
            Key::Zoom if !value.is("all") && !matches!(value.numbers()[..], [a, b] if a < b) => {
                Err(self.error(Problem::ZoomOrder))
            }
            _ if self.spec.shape == Shape::Each && values != 1 && values != processors => {
                Err(self.error(Problem::Count { values, processors }))
            }
            _ => Ok(()),
        }
    }

    fn word(&self, text: &str) -> Option<&'static str> {
        match self.key {
            Key::Unit if !same_name(text, "none") => Unit::find(text).map(Unit::symbol),
            _ => self.spec.words.iter().copied().find(|word| same_name(word, text)),
        }
    }

    fn item(&self, text: &str) -> Result<Item, Error> {
        let spec = self.spec;
        if text.is_empty() {
            return Err(self.error(Problem::EmptyPlace(self.wanted())));
        }
        match (spec.shape, self.word(text)) {
            (Shape::Laws, _) => self.law(text),
            (_, Some(word)) => Ok(Item::Word(word)),
            (Shape::Routes, _) => self.route(text),
            (Shape::Breakdowns, _) => self.breakdown(text),
            (Shape::Orders, _) => self.order(text),
            (Shape::Parameter, _) => self.parameter(text),
            (Shape::Keys, _) => self.model_key(text).map(Item::Key),
            (Shape::Language, _) => self.language(text),
            (Shape::Goals, _) => Ok(Item::Formula(Arc::new(self.formula(text, Names::Goal)?))),
            _ => self.number_or_formula(text),
        }
    }

    fn number_or_formula(&self, text: &str) -> Result<Item, Error> {
        if let Some(number) = self.number_of(self.key, self.spec.numbers, text)? {
            return Ok(number.item());
        }
        let Some(names) = self.spec.formula else {
            return Err(self.refuse(text, self.wanted(), self.spec.words));
        };
        let formula = self.formula(text, names)?;
        // `u = 2` is the number 2.
        let number = self.number_of(self.key, self.spec.numbers, formula.text())?;
        Ok(number.map_or_else(|| Item::Formula(Arc::new(formula)), |number| number.item()))
    }

    fn formula(&self, text: &str, names: Names) -> Result<Formula, Error> {
        Formula::parse(text, &self.values.scope(names)).map_err(|mistake| {
            let error = Error::new(Problem::Formula(mistake), self.key.name(), text);
            error.with_hints(nearest(text, self.spec.words).map(Hint::Nearest))
        })
    }
}
