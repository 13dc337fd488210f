//! Scenario files: one flat JSON object, also with trailing commas, comments or a Markdown fence. A general JSON
//! library would refuse those, and drop repeated keys silently.

use crate::error::Error;
use crate::keys::{Key, Shape};
use crate::link::Pair;
use crate::problem::{JsonPart, Problem};
use crate::spelling::read_decimal;
use crate::value::{Item, Value, join_items};

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    key: Option<String>,
}

/// The text after any white space, comments and Markdown fences.
fn skip(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        text = if let Some(fenced) = text.strip_prefix("```").or(text.strip_prefix("~~~")) {
            fenced.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '`' || c == '~')
        } else if text.starts_with("//") || text.starts_with('#') {
            text.split_once('\n').map_or("", |(_, rest)| rest)
        } else if let Some((_, rest)) = text.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            rest
        } else {
            return text;
        };
    }
}

/// Whether a text is meant to be a scenario file, and not a link.
pub(crate) fn is_file(text: &str) -> bool {
    text.lines().any(|line| skip(line).starts_with('{')) || skip(text).starts_with('{')
}

/// The object's keys, with their values as they would stand in a link.
pub(crate) fn read(text: &str) -> Result<Vec<Pair>, Error> {
    let mut reader = Reader { text, rest: text, key: None };
    let mut pairs = vec![];
    reader.expect('{', JsonPart::Start)?;
    while !reader.eat('}') {
        reader.expect('"', JsonPart::Key)?;
        let name = reader.string()?;
        reader.expect(':', JsonPart::Colon)?;
        reader.key = Some(name.trim().into());
        let value = reader.value(Key::find(name.trim()))?;
        pairs.push((reader.key.take().unwrap_or_default(), value));
        reader.separator('}', JsonPart::CommaOrBrace)?;
    }
    reader.rest = skip(reader.rest);
    if reader.rest.is_empty() { Ok(pairs) } else { Err(reader.error(JsonPart::End)) }
}

impl Reader<'_> {
    fn error(&self, expected: JsonPart) -> Error {
        let line = 1 + self.text[..self.text.len() - self.rest.len()].matches('\n').count();
        let expected = if self.rest.starts_with("/*") { JsonPart::EndOfComment } else { expected };
        let problem = Problem::Json { line, expected };
        match &self.key {
            Some(key) => Error::new(problem, key, ""),
            None => problem.into(),
        }
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest = skip(self.rest);
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, wanted: char, part: JsonPart) -> Result<(), Error> {
        if self.eat(wanted) { Ok(()) } else { Err(self.error(part)) }
    }

    /// Passes a comma, or stops before `closing`.
    fn separator(&mut self, closing: char, part: JsonPart) -> Result<(), Error> {
        if self.eat(',') || self.rest.starts_with(closing) { Ok(()) } else { Err(self.error(part)) }
    }

    fn value(&mut self, key: Option<Key>) -> Result<String, Error> {
        let is_text = key.is_some_and(Key::is_text);
        if !self.eat('[') {
            return self.scalar(is_text);
        }
        let mut items = vec![];
        while !self.eat(']') {
            items.push(self.scalar(is_text)?);
            self.separator(']', JsonPart::CommaOrBracket)?;
        }
        Ok(match key {
            Some(key) if items.is_empty() => empty_list(key).into(),
            Some(key) => join_items(key, &items),
            None => items.join(","),
        })
    }

    /// A string, or a bare token that the key's own rule then judges. A text has no rule that would refuse `null`.
    fn scalar(&mut self, is_text: bool) -> Result<String, Error> {
        if self.eat('"') {
            return self.string();
        }
        let length =
            self.rest.bytes().take_while(|c| c.is_ascii_alphanumeric() || b"+-.".contains(c)).count();
        let (token, rest) = self.rest.split_at(length);
        if length == 0 || (is_text && read_decimal(token).is_none()) {
            return Err(self.error(JsonPart::Value));
        }
        self.rest = rest;
        Ok(token.into())
    }

    /// The rest of a string whose opening quote has been read.
    fn string(&mut self) -> Result<String, Error> {
        // An escape gives one UTF-16 unit, and an emoji needs two of them.
        let (mut chars, mut units) = (self.rest.chars(), Vec::<u16>::new());
        let unclosed = || self.error(JsonPart::ClosingQuote);
        loop {
            let next = match chars.next().filter(|c| *c != '\n').ok_or_else(unclosed)? {
                '"' => break,
                '\\' => match chars.next().ok_or_else(unclosed)? {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    'f' | 'b' => ' ',
                    'u' => {
                        let code =
                            (0..4).try_fold(0, |code, _| Some(code * 16 + chars.next()?.to_digit(16)?));
                        units.push(code.ok_or_else(unclosed)? as u16);
                        continue;
                    }
                    c @ ('"' | '\\' | '/') => c,
                    _ => return Err(unclosed()),
                },
                c => c,
            };
            units.extend_from_slice(next.encode_utf16(&mut [0; 2]));
        }
        self.rest = chars.as_str();
        Ok(String::from_utf16_lossy(&units))
    }
}

/// What `[]` stands for. Where a key needs a value, that is nothing, which its rule refuses.
fn empty_list(key: Key) -> &'static str {
    match key.spec().shape {
        Shape::Routes => "series",
        Shape::One => "",
        _ if key.spec().words.contains(&"none") => "none",
        _ => "",
    }
}

/// Clean text has no control characters but line breaks and tabs.
fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n").replace('\t', "\\t")
    )
}

/// One line of a scenario file.
pub(crate) fn write(key: Key, value: &Value) -> String {
    let item = |item: &Item| if let Item::Number(_) = item { item.text() } else { quoted(&item.text()) };
    let text = match &value.items[..] {
        _ if value.target.is_some() => quoted(&value.text_for(key)),
        [only] if !matches!((key, only), (Key::Names, Item::Text(_))) => item(only),
        items => format!("[{}]", items.iter().map(item).collect::<Vec<_>>().join(", ")),
    };
    format!("  \"{}\": {text}", key.name())
}
