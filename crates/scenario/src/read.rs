//! Reads the text of one value by its key's rule.

use std::sync::Arc;

use steadyline_model::{Range, Routes, laws};

use crate::error::{Error, ErrorKind, excerpt};
use crate::formula::Formula;
use crate::keys::{Key, Numbers, Shape, Spec};
use crate::plant;
use crate::spelling::{did_you_mean, read_number, same_name, split_list, trim, unwrapped};
use crate::text::listed;
use crate::value::{Item, Target, Value};

/// Words that cannot share a list with anything else.
const ALONE: [&str; 4] = ["auto", "all", "none", "series"];

struct Reader<'a> {
    key: Key,
    spec: &'static Spec,
    text: &'a str,
    processors: usize,
}

/// Reads `text` as the value of `key`, in a line of `processors`.
pub(crate) fn read(key: Key, text: &str, processors: usize) -> Result<Value, Error> {
    let reader = Reader { key, spec: key.spec(), text: trim(text), processors };
    reader.value().map_err(|error| mention_decimal_comma(error, key, text))
}

/// Adds a hint if a comma between digits splits `text`.
pub(crate) fn mention_decimal_comma(error: Error, key: Key, text: &str) -> Error {
    let split = match key.spec().shape {
        Shape::One => false,
        // Here a comma between digits is the usual thing, and only a bare number gives a decimal comma away.
        Shape::Routes | Shape::Breakdowns => split_list(text)
            .iter()
            .skip(1)
            .any(|item| !item.contains(['-', '>', '→']) && item.matches(':').count() < 2),
        _ => true,
    } && !text.contains(';');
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
        if self.key == Key::Zoom && !value.is("all") && !matches!(value.numbers()[..], [a, b] if a < b) {
            return Err(self.error("must be two times, the earlier one first, or all."));
        }
        // Routes that spell out the series are the series.
        if spec.shape == Shape::Routes
            && count < m
            && Routes::new(m, &value.routes()).is_ok_and(|all| all.is_series())
        {
            return Ok(Value::of(vec![Item::Word("series")]));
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
            Shape::Routes => forms.push("routes such as 1-2,1-3".into()),
            Shape::Breakdowns => forms.push("breakdowns such as 2:3:4.5".into()),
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
        let named = |reason: String| {
            self.error(&format!("“{}” {reason}{}", excerpt(text), did_you_mean(text, spec.words)))
        };
        match (spec.shape, spec.formula) {
            _ if text.is_empty() => Err(self.refuse(text, &self.rule(), &[])),
            (Shape::Routes, _) => plant::route(text).map(Item::Route).map_err(named),
            (Shape::Breakdowns, _) => plant::breakdown(text).map(Item::Breakdown).map_err(named),
            (Shape::Keys, _) => match Target::find(text).filter(|target| target.key.is_model()) {
                Some(target) => Ok(Item::Key(target)),
                None => Err(self.refuse(text, &self.rule(), &Key::names(Key::is_model))),
            },
            (_, Some(names)) => match Formula::parse(text, names, self.processors) {
                // `u = 2` is the number 2.
                Ok(formula) if read_number(formula.text()).is_some() => self.item(formula.text()),
                Ok(formula) => Ok(Item::Formula(Arc::new(formula))),
                Err(mistake) => {
                    let (position, hint) = (mistake.position, did_you_mean(text, spec.words));
                    let rule = format!("at character {}, {}{hint}", position + 1, mistake.reason);
                    Err(Error::new(ErrorKind::Formula { position }, spec.name, text, &rule)
                        .offering(mistake.readings))
                }
            },
            _ => Err(self.refuse(text, &self.rule(), spec.words)),
        }
    }

    fn law(&self, text: &str) -> Result<Item, Error> {
        let (name, gain) = text.split_once(':').map_or((text, None), |(name, gain)| (trim(name), Some(gain)));
        let Some(law) = laws::ALL.iter().copied().find(|law| same_name(law.name(), name)) else {
            return Err(self.refuse(name, &self.rule(), self.spec.words));
        };
        match gain {
            None => Ok(Item::Law(law, None)),
            Some(gain) if law.has_gain() => {
                Ok(Item::Law(law, Some(self.required_number(trim(gain), Numbers::In(Range::NonNegative))?)))
            }
            Some(_) => {
                let with_gain = laws::ALL.iter().filter(|law| law.has_gain()).map(|law| law.name().into());
                Err(self
                    .error(&format!("only {} take a gain.", listed(&with_gain.collect::<Vec<_>>(), "and"))))
            }
        }
    }

    fn sweep(&self) -> Result<Value, Error> {
        let (name, list) = self.text.split_once(':').map_or((self.text, None), |(a, b)| (trim(a), Some(b)));
        let found = Target::find(name).and_then(|target| Some((target, target.key.spec().slider?)));
        let Some((target, [from, to, _])) = found else {
            return Err(self.refuse(name, &self.rule(), &Key::names(|key| key.spec().slider.is_some())));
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
