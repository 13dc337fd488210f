//! Scenario files: one flat JSON object, also with trailing commas, comments or a Markdown fence. A general JSON
//! library would refuse those, and drop repeated keys silently.

use crate::error::{Error, ErrorKind};
use crate::link::Pair;
use crate::spelling::{around, cut, join_list};
use crate::value::{Item, Value};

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
        } else if let Some((_, rest)) = text.strip_prefix("/*").and_then(|comment| around(comment, "*/")) {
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
    reader.expect('{', "{, with nothing before it but comments or a Markdown fence")?;
    while !reader.eat('}') {
        reader.expect('"', "a key in straight double quotes")?;
        let name = reader.string()?;
        reader.expect(':', "a colon")?;
        reader.key = Some(name.trim().into());
        let value = reader.value()?;
        pairs.push((reader.key.take().unwrap_or_default(), value));
        reader.separator('}', "a comma or }")?;
    }
    reader.rest = skip(reader.rest);
    if reader.rest.is_empty() { Ok(pairs) } else { Err(reader.error("nothing after the closing }")) }
}

impl Reader<'_> {
    fn error(&self, expected: &str) -> Error {
        let line =
            1 + cut(self.text, self.text.len() - self.rest.len()).0.bytes().filter(|c| *c == b'\n').count();
        let expected = if self.rest.starts_with("/*") { "*/ to end this comment" } else { expected };
        let rule = format!("Line {line} of the JSON cannot be read: expected {expected}.");
        match &self.key {
            Some(key) => Error::new(ErrorKind::Syntax, key, "", &rule),
            None => Error::keyless(ErrorKind::Syntax, &rule),
        }
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest = skip(self.rest);
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, wanted: char, name: &str) -> Result<(), Error> {
        if self.eat(wanted) { Ok(()) } else { Err(self.error(name)) }
    }

    /// Passes a comma, or stops before `closing`.
    fn separator(&mut self, closing: char, name: &str) -> Result<(), Error> {
        if self.eat(',') || self.rest.starts_with(closing) { Ok(()) } else { Err(self.error(name)) }
    }

    fn value(&mut self) -> Result<String, Error> {
        if !self.eat('[') {
            return self.scalar();
        }
        let mut items = vec![];
        while !self.eat(']') {
            items.push(self.scalar()?);
            self.separator(']', "a comma or ]")?;
        }
        Ok(join_list(&items))
    }

    /// A string, or a bare token that the key's own rule then judges.
    fn scalar(&mut self) -> Result<String, Error> {
        if self.eat('"') {
            return self.string();
        }
        let length =
            self.rest.bytes().take_while(|c| c.is_ascii_alphanumeric() || b"+-.".contains(c)).count();
        if length == 0 {
            return Err(self.error("a number, text in straight double quotes, or a list of these"));
        }
        let token;
        (token, self.rest) = cut(self.rest, length);
        Ok(token.into())
    }

    /// The rest of a string whose opening quote has been read.
    fn string(&mut self) -> Result<String, Error> {
        let (mut chars, mut text) = (self.rest.chars(), String::new());
        loop {
            let next = match chars.next() {
                Some('"') => break,
                Some('\\') => match chars.next() {
                    Some('n' | 'r' | 't' | 'f' | 'b') => Some(' '),
                    Some('u') => (0..4)
                        .try_fold(0, |code, _| Some(code * 16 + chars.next()?.to_digit(16)?))
                        .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)),
                    other => other.filter(|c| matches!(c, '"' | '\\' | '/')),
                },
                other => other.filter(|c| *c != '\n'),
            };
            text.push(next.ok_or_else(|| self.error("text that ends in a double quote"))?);
        }
        self.rest = chars.as_str();
        Ok(text)
    }
}

/// One line of a scenario file. Clean values hold no character that JSON escapes.
pub(crate) fn write(name: &str, value: &Value) -> String {
    let item =
        |item: &Item| if item.number().is_some() { item.text() } else { format!("\"{}\"", item.text()) };
    let text = match &value.items[..] {
        _ if value.target.is_some() => format!("\"{}\"", value.text()),
        [only] => item(only),
        items => format!("[{}]", items.iter().map(item).collect::<Vec<_>>().join(", ")),
    };
    format!("  \"{name}\": {text}")
}
