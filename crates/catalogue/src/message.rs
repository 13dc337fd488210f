//! Messages with named placeholders.

use std::fmt::{Display, Write};

use crate::language::translate;
use crate::text::grouped;

/// A message in the current language, with each `{name}` filled in.
///
/// ```
/// use steadyline_catalogue::say;
///
/// assert_eq!(say!("{law} stays under the bound.", law = "MF"), "MF stays under the bound.");
/// ```
#[macro_export]
macro_rules! say {
    ($english:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::said($english, &[$((stringify!($name), &$value as &dyn ::std::fmt::Display)),*])
    };
}

/// Like [`say!`], in the singular or the plural. The count fills `{count}`.
///
/// ```
/// use steadyline_catalogue::say_count;
///
/// assert_eq!(say_count!(1200, "{count} step", "{count} steps"), "1,200 steps");
/// ```
#[macro_export]
macro_rules! say_count {
    ($count:expr, $one:literal, $many:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::counted($count, [$one, $many], &[$((stringify!($name), &$value as &dyn ::std::fmt::Display)),*])
    };
}

/// A message that stands in a table, and is said later.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Msg(&'static str);

/// Marks a literal for the catalogue.
pub const fn msg(english: &'static str) -> Msg {
    Msg(english)
}

impl Msg {
    /// The empty message, which is the same in every language.
    pub const NONE: Self = Self("");

    pub fn say(self) -> String {
        said(self.0, &[])
    }

    pub const fn english(self) -> &'static str {
        self.0
    }
}

type Values<'a> = &'a [(&'a str, &'a dyn Display)];

/// What [`say!`] expands to.
pub fn said(english: &str, values: Values) -> String {
    fill(translate(english, None).as_deref().unwrap_or(english), values)
}

/// What [`say_count!`] expands to.
pub fn counted(count: usize, english: [&str; 2], values: Values) -> String {
    let (translation, number) = (translate(english[0], Some(count)), grouped(count as f64));
    let template = translation.as_deref().unwrap_or(english[usize::from(count != 1)]);
    fill(template, &[values, &[("count", &number)]].concat())
}

/// One pass over the template, so braces inside a value stay as they are.
fn fill(template: &str, values: Values) -> String {
    let mut parts = template.split('{');
    let mut text = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let filled = part
            .split_once('}')
            .and_then(|(name, rest)| Some((values.iter().find(|value| value.0 == name)?.1, rest)));
        // Writing to a string cannot fail.
        let _ = match filled {
            Some((value, rest)) => write!(text, "{value}{rest}"),
            None => write!(text, "{{{part}"),
        };
    }
    text
}

#[cfg(test)]
mod tests {
    use crate::text::{grouped, listed, rounded};
    use crate::{Language, Separators, use_language};

    struct German;

    impl Language for German {
        fn translate(&self, english: &str, count: Option<usize>) -> Option<String> {
            Some(String::from(match (english, count) {
                ("{a} before {b}", _) => "{b} nach {a}",
                ("{others} and {last}", _) => "{others} und {last}",
                ("{count} step", Some(1)) => "ein Schritt",
                ("{count} step", _) => "{count} Schritte",
                _ => return None,
            }))
        }

        fn separators(&self) -> Separators {
            Separators { decimal: ',', group: '.' }
        }
    }

    #[test]
    fn a_value_is_never_read_as_a_placeholder() {
        assert_eq!(say!("{a} before {b}, {c}", a = "{b}", b = 2), "{b} before 2, {c}");
    }

    #[test]
    fn a_language_gives_words_plurals_and_separators_and_english_fills_its_gaps() {
        use_language(Some(Box::new(German)));
        assert_eq!(say!("{a} before {b}", a = 1, b = 2), "2 nach 1");
        assert_eq!(say!("Not there"), "Not there");
        let steps = [1, 1200].map(|n| say_count!(n, "{count} step", "{count} steps"));
        assert_eq!(listed(&steps, "and"), "ein Schritt und 1.200 Schritte");
        assert_eq!([rounded(0.25, 3), rounded(2e-9, 3), grouped(2e6)], ["0,25", "2 × 10⁻⁹", "2.000.000"]);
        use_language(None);
        assert_eq!(rounded(0.25, 3), "0.25");
    }
}
