//! Reads the text of one value by its key's rule.

use std::sync::Arc;

use super::keys::{Key, Numbers, Shape, Spec};
use super::spelling::{did_you_mean, read_number, same_name, split_list, trim, unwrapped};
use super::value::{Item, Target, Value};
use crate::error::excerpt;
use crate::formula::Formula;
use crate::text::listed;
use crate::{Error, ErrorKind, Law};

/// Words that cannot share a list with anything else.
const ALONE: [&str; 3] = ["auto", "all", "none"];

struct Reader<'a> {
    spec: &'static Spec,
    text: &'a str,
    processors: usize,
}

/// Reads `text` as the value of `key`, in a line of `processors`.
pub(crate) fn read(key: Key, text: &str, processors: usize) -> Result<Value, Error> {
    let reader = Reader { spec: key.spec(), text: trim(text), processors };
    reader.value().map_err(|error| mention_decimal_comma(error, key, text))
}

/// Adds a hint if a comma between digits splits `text`.
pub(crate) fn mention_decimal_comma(error: Error, key: Key, text: &str) -> Error {
    let split = key.spec().shape != Shape::One && !text.contains(';');
    let between_digits = |w: &[u8]| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit();
    if split && text.as_bytes().windows(3).any(between_digits) {
        error.adding("A comma splits the list here; for a decimal comma, write a point (0.5).")
    } else {
        error
    }
}

impl Reader<'_> {
    fn error(&self, rule: &str) -> Error {
        Error::new(ErrorKind::Value, self.spec.name, self.text, rule)
    }

    fn value(&self) -> Result<Value, Error> {
        let spec = self.spec;
        if unwrapped(self.text).is_empty() {
            return Err(self.error(&format!("the value is empty. It must be {}.", self.rule())));
        }
        let texts = match spec.shape {
            Shape::Sweep | Shape::Axis if self.word(self.text).is_none() => return self.sweep(),
            Shape::One => vec![unwrapped(self.text)],
            _ => split_list(self.text),
        };
        let mut items = vec![];
        for text in texts {
            items.push(self.item(text)?);
        }
        let (count, m) = (items.len(), self.processors);
        if let Some(word) = ALONE.iter().find(|word| count > 1 && items.contains(&Item::Word(word))) {
            return Err(self.error(&format!("{word} cannot be part of a list.")));
        }
        if spec.shape == Shape::Each && count != 1 && count != m {
            let rule = format!(
                "has {count} values, but capacity has {m}. Give one value, or one for each processor."
            );
            return Err(Error::new(ErrorKind::Conflict, spec.name, self.text, &rule));
        }
        let value = Value::of(items);
        if spec.key == Key::Zoom && !value.is("all") && !matches!(value.numbers()[..], [a, b] if a < b) {
            return Err(self.error("must be two times, the earlier one first, or all."));
        }
        Ok(value)
    }

    fn word(&self, text: &str) -> Option<&'static str> {
        self.spec.words.iter().copied().find(|word| same_name(word, text))
    }

    /// What the key takes, to follow "must be".
    fn rule(&self) -> String {
        let spec = self.spec;
        let mut forms: Vec<String> = spec.numbers.rule().into_iter().map(String::from).collect();
        match spec.shape {
            Shape::Sweep => forms.push("a numeric key with values, such as kappa:0.3,0.6,".into()),
            Shape::Axis => forms.push("a numeric key with a range, such as kappa:0,1".into()),
            Shape::Keys => forms.push("names of keys".into()),
            _ => {}
        }
        forms.extend(spec.words.iter().map(|word| String::from(*word)));
        forms.extend(spec.formula.map(|names| format!("a formula in {}", names.describe(self.processors))));
        listed(&forms, "or")
    }

    /// The error for an item that is not `wanted`.
    fn refuse(&self, item: &str, wanted: &str, known: &[&str]) -> Error {
        let subject = match item {
            "" => "the list has an empty place. Each value ".into(),
            _ if item == self.text => String::new(),
            _ => format!("“{}” ", excerpt(item)),
        };
        self.error(&format!("{subject}must be {wanted}.{}", did_you_mean(item, known)))
    }

    /// `None` if the text is no number at all.
    fn number(&self, text: &str, numbers: Numbers) -> Result<Option<f64>, Error> {
        let Some(wanted) = numbers.rule() else { return Ok(None) };
        match read_number(text) {
            None => Ok(None),
            Some(Err(size)) => Err(Error::new(size.kind(), self.spec.name, self.text, size.rule())),
            Some(Ok(_)) if numbers == Numbers::Whole && text.ends_with(",000") => {
                Err(self.error("the comma could be a decimal comma or mark thousands. Leave it out."))
            }
            Some(Ok(x)) if numbers.allow(x) => Ok(Some(x)),
            Some(Ok(_)) => Err(self.refuse(text, wanted, &[])),
        }
    }

    fn required_number(&self, text: &str, numbers: Numbers) -> Result<f64, Error> {
        self.number(text, numbers)?.ok_or_else(|| self.refuse(text, numbers.rule().unwrap_or_default(), &[]))
    }

    fn item(&self, text: &str) -> Result<Item, Error> {
        let spec = self.spec;
        if spec.shape == Shape::Laws {
            return self.law(text);
        }
        if let Some(word) = self.word(text) {
            return Ok(Item::Word(word));
        }
        if let Some(x) = self.number(text, spec.numbers)? {
            return Ok(Item::Number(x));
        }
        if spec.shape == Shape::Keys {
            let known = Key::names(|spec| spec.key.is_model());
            let key = Key::find(text).filter(|key| key.is_model());
            return key
                .map(|key| Item::Word(key.name()))
                .ok_or_else(|| self.refuse(text, &self.rule(), &known));
        }
        let Some(names) = spec.formula.filter(|_| !text.is_empty()) else {
            return Err(self.refuse(text, &self.rule(), spec.words));
        };
        Formula::parse(text, names, self.processors).map(|formula| Item::Formula(Arc::new(formula))).map_err(
            |mistake| {
                let (position, hint) = (mistake.position, did_you_mean(text, spec.words));
                let rule = format!("at character {}, {}{hint}", position + 1, mistake.reason);
                Error::new(ErrorKind::Formula { position }, spec.name, text, &rule)
            },
        )
    }

    fn law(&self, text: &str) -> Result<Item, Error> {
        let (name, gain) = text.split_once(':').map_or((text, None), |(name, gain)| (trim(name), Some(gain)));
        let Some(law) = Law::ALL.into_iter().find(|law| same_name(law.name(), name)) else {
            return Err(self.refuse(name, &self.rule(), self.spec.words));
        };
        match gain {
            None => Ok(Item::Law(law, None)),
            Some(gain) if law.has_gain() => {
                Ok(Item::Law(law, Some(self.required_number(trim(gain), Numbers::NonNegative)?)))
            }
            Some(_) => Err(self.error("only lf and mf take a gain.")),
        }
    }

    fn sweep(&self) -> Result<Value, Error> {
        let (name, list) = self.text.split_once(':').map_or((self.text, None), |(a, b)| (trim(a), Some(b)));
        let found = Target::find(name).and_then(|target| Some((target, target.key.spec().slider?)));
        let Some((target, [from, to, _])) = found else {
            return Err(self.refuse(name, &self.rule(), &Key::names(|spec| spec.slider.is_some())));
        };
        let m = self.processors;
        if let Some(e) = target.processor.filter(|e| *e >= m) {
            return Err(self.error(&format!("there is no processor {}: capacity has {m}.", e + 1)));
        }
        let axis = self.spec.shape == Shape::Axis;
        let mut items = vec![];
        match list {
            Some(list) => {
                // A map may reach into invalid values: it marks those cells.
                let numbers = if axis { Numbers::Any } else { target.key.spec().numbers };
                for text in split_list(list) {
                    items.push(Item::Number(self.required_number(text, numbers)?));
                }
            }
            None if axis => items = vec![Item::Number(from), Item::Number(to)],
            None => return Err(self.refuse(self.text, &self.rule(), &[])),
        }
        let value = Value { target: Some(target), items };
        if axis && !matches!(value.numbers()[..], [a, b] if a < b) {
            return Err(self.error("the range must be two numbers, the lower one first."));
        }
        Ok(value)
    }
}
