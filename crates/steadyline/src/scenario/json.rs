//! Scenario files: one flat JSON object. A general JSON library would drop repeated keys silently, and
//! would add to every reader's download.

use super::link::Pair;
use super::spelling::join_list;
use super::value::{Item, Value};
use crate::{Error, ErrorKind};

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    key: Option<String>,
}

/// The object's keys, with their values as they would stand in a link.
pub(crate) fn read(text: &str) -> Result<Vec<Pair>, Error> {
    let mut reader = Reader { text, rest: text, key: None };
    let mut pairs = vec![];
    reader.expect('{', "{")?;
    while !reader.eat('}') {
        if !pairs.is_empty() {
            reader.expect(',', "a comma or }")?;
        }
        reader.expect('"', "a key in straight double quotes")?;
        let name = reader.string()?;
        reader.expect(':', "a colon")?;
        reader.key = Some(name.trim().into());
        let value = reader.value()?;
        pairs.push((reader.key.take().unwrap_or_default(), value));
    }
    reader.rest = reader.rest.trim_start();
    if reader.rest.is_empty() { Ok(pairs) } else { Err(reader.error("nothing after the closing }")) }
}

impl Reader<'_> {
    fn error(&self, expected: &str) -> Error {
        let line = 1 + self.text[..self.text.len() - self.rest.len()].bytes().filter(|c| *c == b'\n').count();
        let rule = format!("Line {line} of the JSON cannot be read: expected {expected}.");
        match &self.key {
            Some(key) => Error::new(ErrorKind::Syntax, key, "", &rule),
            None => Error::keyless(ErrorKind::Syntax, &rule),
        }
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, wanted: char, name: &str) -> Result<(), Error> {
        if self.eat(wanted) { Ok(()) } else { Err(self.error(name)) }
    }

    fn value(&mut self) -> Result<String, Error> {
        if !self.eat('[') {
            return self.scalar();
        }
        let mut items = vec![];
        while !self.eat(']') {
            if !items.is_empty() {
                self.expect(',', "a comma or ]")?;
            }
            items.push(self.scalar()?);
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
        (token, self.rest) = self.rest.split_at(length);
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
