//! Reads an author's own words, and language tags.

use super::Reader;
use crate::error::Error;
use crate::keys::Key;
use crate::problem::{Limit, Problem};
use crate::spelling::split_names;
use crate::value::{Item, Value};

impl Reader<'_> {
    /// A text of at most `most` characters. Only the key `text` can have several lines.
    pub(super) fn prose(&self, text: &str, most: usize) -> Result<Item, Error> {
        let line_break = if self.key == Key::Text { "\n" } else { " " };
        let text = text.replace("\r\n", "\n").replace(['\r', '\n'], line_break);
        // An SVG or a spreadsheet with one of these in it would not open.
        let is_illegal =
            |c: char| (c.is_control() && !matches!(c, '\n' | '\t')) || matches!(c, '\u{fffe}' | '\u{ffff}');
        if text.contains(is_illegal) {
            return Err(self.error(Problem::ControlCharacter));
        }
        Limit::Characters(most).check(text.chars().count() as f64).map_err(|problem| self.error(problem))?;
        Ok(Item::Text(text))
    }

    pub(super) fn names(&self, most: usize) -> Result<Value, Error> {
        let processors = self.values.processors();
        let names = match split_names(self.text, processors) {
            names if names.len() == processors => names,
            _ if processors == 1 => vec![self.text.into()],
            names => return Err(self.error(Problem::Count { values: names.len(), processors })),
        };
        if names.iter().all(String::is_empty) {
            return Ok(Value::word("none"));
        }
        let name =
            |(e, name): (usize, &String)| self.prose(name, most).map_err(|error| error.in_processor(Some(e)));
        Ok(Value::of(names.iter().enumerate().map(name).collect::<Result<_, _>>()?))
    }

    /// A tag such as `de` or `pt-BR`, in its usual letter case.
    pub(super) fn language(&self, text: &str) -> Result<Item, Error> {
        let parts: Vec<_> = text.split(['-', '_']).collect();
        let is_part =
            |part: &&str| (1..=8).contains(&part.len()) && part.chars().all(|c| c.is_ascii_alphanumeric());
        let is_language =
            (2..=3).contains(&parts[0].len()) && parts[0].chars().all(|c| c.is_ascii_alphabetic());
        if !(is_language && parts.len() <= 6 && parts.iter().all(is_part)) {
            return Err(self.refuse(text, self.wanted(), self.spec.words));
        }
        let cased = |(i, part): (usize, &&str)| match part.len() {
            2 if i > 0 => part.to_ascii_uppercase(),
            4 => part[..1].to_ascii_uppercase() + &part[1..].to_ascii_lowercase(),
            _ => part.to_ascii_lowercase(),
        };
        Ok(Item::Text(parts.iter().enumerate().map(cased).collect::<Vec<_>>().join("-")))
    }
}
