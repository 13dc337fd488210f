//! Names, numbers and lists as people type them.

use steadyline_catalogue::text::round;
use steadyline_model::signal::{LARGEST, SMALLEST};

/// One spelling for each character: lower case, plain signs, a plain space.
pub(crate) fn plain_char(c: char) -> char {
    match c {
        _ if c.is_ascii_graphic() => c.to_ascii_lowercase(),
        '−' | '–' | '—' | '‒' | '‐' | '‑' => '-',
        '⁄' | '∕' => '/',
        'µ' => 'μ',
        'ϵ' => 'ε',
        'ϰ' => 'κ',
        'Α'..='Ω' => char::from_u32(c as u32 + 32).unwrap_or(c),
        // East Asian keyboards type these wide forms of the ASCII characters.
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!').to_ascii_lowercase(),
        _ if is_blank(c) => ' ',
        _ => c,
    }
}

/// White space, or one of the invisible marks that copying brings along.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().map(plain_char).filter(|c| !matches!(c, '_' | '-'))
}

/// Whether two names differ only in letter case, `_` and `-`.
pub fn same_name(a: &str, b: &str) -> bool {
    letters(a).eq(letters(b))
}

/// The known name that `typed` is a slip or a short form of, if there is one.
pub(crate) fn nearest(typed: &str, known: &[impl AsRef<str>]) -> Option<String> {
    let typed: String = letters(typed).take(40).collect();
    let length = typed.chars().count();
    let distance_to = |name: &str| {
        let name: String = letters(name).collect();
        let is_shortened = length >= 3 && name.starts_with(&typed);
        let distance = if is_shortened { 1 } else { strsim::osa_distance(&typed, &name) };
        (distance <= length.div_ceil(3) && distance < length.max(name.chars().count())).then_some(distance)
    };
    let near = known.iter().map(AsRef::as_ref).filter_map(|name| Some((distance_to(name)?, name)));
    near.min_by_key(|(distance, _)| *distance).map(|(_, name)| name.into())
}

/// Why a number that is well spelled cannot be used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BadNumber {
    /// Its size, which is too large or too small.
    Size(f64),
    DividesByZero,
}

pub(crate) fn sized(x: f64) -> Result<f64, BadNumber> {
    if (SMALLEST..=LARGEST).contains(&x.abs()) { Ok(x) } else { Err(BadNumber::Size(x.abs())) }
}

/// Reads `5`, `-.5` or `5e-1`; `None` if the text is no such number.
pub(crate) fn read_decimal(text: &str) -> Option<Result<f64, BadNumber>> {
    // The standard library also reads `inf` and `nan`, and takes 1e-999 for 0.
    let x: f64 = text.parse().ok().filter(|_| !text.contains(['n', 'N']))?;
    let is_zero = !text.split('e').next()?.contains(|c| ('1'..='9').contains(&c));
    Some(if is_zero { Ok(0.0) } else { sized(x) })
}

/// Reads a decimal or a fraction. A comma that reaches this point is a decimal comma.
pub(crate) fn read_number(text: &str) -> Option<Result<f64, BadNumber>> {
    let text: String = text.chars().map(plain_char).map(|c| if c == ',' { '.' } else { c }).collect();
    let signed = |part: &str| match trim(part).split_at_checked(1) {
        Some((sign @ ("-" | "+"), digits)) => read_decimal(&format!("{sign}{}", trim(digits))),
        _ => read_decimal(trim(part)),
    };
    let Some((above, below)) = text.split_once('/') else { return signed(&text) };
    Some(match (signed(above)?, signed(below)?) {
        (Err(bad), _) | (_, Err(bad)) => Err(bad),
        (_, Ok(0.0)) => Err(BadNumber::DividesByZero),
        (Ok(0.0), _) => Ok(0.0),
        (Ok(above), Ok(below)) => sized(above / below),
    })
}

/// Reads a number that may also be written as a percentage.
pub(crate) fn read_share(text: &str) -> Option<Result<f64, BadNumber>> {
    let Some(percent) = trim(text).strip_suffix(['%', '％']) else { return read_number(text) };
    Some(read_number(percent)?.and_then(|x| if x == 0.0 { Ok(x) } else { sized(round(x / 100.0, 15)) }))
}

/// The number that a text spells, if it is a valid one.
pub fn number(text: &str) -> Option<f64> {
    read_number(text)?.ok()
}

/// Like [`number`], but `25 %` is 0.25.
pub fn share(text: &str) -> Option<f64> {
    read_share(text)?.ok()
}

/// The text without the square brackets around it, if it has them.
pub(crate) fn unwrapped(text: &str) -> &str {
    let text = trim(text);
    text.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')).map_or(text, trim)
}

/// Splits at each `separator` that is outside round brackets.
pub(crate) fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0usize;
    let is_separator = |c: char| {
        match c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == separator && depth == 0
    };
    text.split(is_separator).map(trim).collect()
}

/// Splits at semicolons if there are any outside round brackets, and else at such commas.
pub fn split_list(text: &str) -> Vec<&str> {
    let text = unwrapped(text);
    // An item whose bracket is never closed must not swallow the items after it.
    let items: Vec<_> = match text.matches('(').count() > text.matches(')').count() {
        true => text.split(';').map(trim).collect(),
        false => split_outside_brackets(text, ';'),
    };
    if items.len() > 1 { items } else { split_outside_brackets(text, ',') }
}

/// Joins items so that [`split_list`] gives them back.
pub fn join_list(items: &[String]) -> String {
    let fragile = |item: &String| split_list(&format!("{item},")).len() != 2;
    items.join(if items.iter().any(fragile) { ";" } else { "," })
}

/// Splits a list of names, in which a name may stand in double quotes as in CSV. Commas and semicolons can also be
/// part of a name, so a reading that gives `wanted` names wins.
pub(crate) fn split_names(text: &str, wanted: usize) -> Vec<String> {
    let [by_semicolons, by_commas] = [';', ','].map(|separator| split_quoted(text, separator));
    let is_clean = join_names(&by_commas) == text;
    let fits = |names: &[String]| names.len() == wanted;
    if !is_clean && (fits(&by_semicolons) || (by_semicolons.len() > 1 && !fits(&by_commas))) {
        by_semicolons
    } else {
        by_commas
    }
}

fn split_quoted(mut text: &str, separator: char) -> Vec<String> {
    let mut names = vec![];
    loop {
        let in_quotes = quoted(trim(text)).filter(|(_, rest)| rest.is_empty() || rest.starts_with(separator));
        let (name, rest) = in_quotes.unwrap_or_else(|| {
            let (name, rest) = text.split_at(text.find(separator).unwrap_or(text.len()));
            (name.into(), rest)
        });
        names.push(trim(&name).into());
        match rest.strip_prefix(separator) {
            Some(rest) => text = rest,
            None => return names,
        }
    }
}

/// What is inside the quotes that `text` starts with, and what follows them.
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mut inside, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (part, after) = rest.split_once('"')?;
        inside += part;
        let Some(more) = after.strip_prefix('"') else { return Some((inside, trim(after))) };
        inside.push('"');
        rest = more;
    }
}

/// Joins names so that [`split_names`] gives them back.
pub(crate) fn join_names(names: &[String]) -> String {
    let written = |name: &String| match name.contains([',', ';', '"']) || name == "none" {
        true => format!("\"{}\"", name.replace('"', "\"\"")),
        false => name.clone(),
    };
    match names.iter().all(|name| trim(name).is_empty()) {
        true => "none".into(),
        false => names.iter().map(written).collect::<Vec<_>>().join(","),
    }
}
