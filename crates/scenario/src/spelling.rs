//! Names, numbers and lists as people type them.

use steadyline_model::signal::{LARGEST, SMALLEST};

use crate::error::ErrorKind;

/// One spelling for each character: lower case, a plain minus, a plain space.
pub(crate) fn plain_char(c: char) -> char {
    match c {
        '−' | '–' | '‐' | '‑' => '-',
        'µ' => 'μ',
        'ϵ' => 'ε',
        'ϰ' => 'κ',
        'Α'..='Ω' => char::from_u32(c as u32 + 32).unwrap_or(c),
        _ if c.is_whitespace() => ' ',
        _ => c.to_ascii_lowercase(),
    }
}

/// Trims white space and the invisible marks that copying brings along.
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
}

/// Like `str::split_at`, without its panic, whose message adds 4 KB of Unicode tables to the download.
pub fn cut(text: &str, at: usize) -> (&str, &str) {
    text.split_at_checked(at).unwrap_or((text, ""))
}

/// Like `str::split_once` with a text for a pattern, which has the same panic.
pub(crate) fn around<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    (0..text.len()).find_map(|at| Some((text.get(..at)?, text.get(at..)?.strip_prefix(mark)?)))
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().map(plain_char).filter(|c| !matches!(c, '_' | '-'))
}

/// Whether two names differ only in letter case, `_` and `-`.
pub fn same_name(a: &str, b: &str) -> bool {
    letters(a).eq(letters(b))
}

/// " Did you mean kappa?", or nothing if no known name is near.
pub(crate) fn did_you_mean(typed: &str, known: &[&str]) -> String {
    let typed: Vec<char> = letters(typed).take(40).collect();
    let mut best = (None, typed.len().div_ceil(3) + 1);
    for name in known {
        let name_letters: Vec<char> = letters(name).collect();
        let shortened = typed.len() >= 3 && name_letters.starts_with(&typed);
        let distance = if shortened { 1 } else { edit_distance(&typed, &name_letters) };
        if distance < best.1 && distance < typed.len().max(name_letters.len()) {
            best = (Some(name), distance);
        }
    }
    best.0.map_or(String::new(), |name| format!(" Did you mean {name}?"))
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let width = b.len() + 1;
    let mut table = vec![0; (a.len() + 1) * width];
    for at in 0..table.len() {
        let (i, j) = (at / width, at % width);
        table[at] = if i == 0 || j == 0 {
            i + j
        } else if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] && a[i - 1] != b[j - 1] {
            table[at - 2 * width - 2] + 1
        } else {
            let replace = table[at - width - 1] + usize::from(a[i - 1] != b[j - 1]);
            replace.min(table[at - 1] + 1).min(table[at - width] + 1)
        };
    }
    table[table.len() - 1]
}

/// A number that is too large or too small.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BadSize(pub f64);

impl BadSize {
    pub fn kind(self) -> ErrorKind {
        match self.0 {
            needed if needed > LARGEST => ErrorKind::Limit { needed, limit: LARGEST },
            needed if needed < SMALLEST => ErrorKind::Limit { needed, limit: SMALLEST },
            _ => ErrorKind::Value,
        }
    }

    pub fn rule(self) -> &'static str {
        if self.0.is_nan() {
            "a fraction cannot divide by 0."
        } else {
            "the size of a number is limited to between 1e-12 and 1e12, unless it is 0."
        }
    }
}

fn sized(x: f64) -> Result<f64, BadSize> {
    if (SMALLEST..=LARGEST).contains(&x.abs()) { Ok(x) } else { Err(BadSize(x.abs())) }
}

/// Reads `5`, `-.5` or `5e-1`; `None` if the text is no such number.
pub(crate) fn read_decimal(text: &str) -> Option<Result<f64, BadSize>> {
    // The standard library also reads `inf` and `nan`, and takes 1e-999 for 0.
    let x: f64 = text.parse().ok().filter(|_| !text.contains(['n', 'N']))?;
    let is_zero = !text.split('e').next()?.contains(|c| ('1'..='9').contains(&c));
    Some(if is_zero { Ok(0.0) } else { sized(x) })
}

/// Reads a decimal or a fraction. A comma that reaches this point is a decimal comma.
pub(crate) fn read_number(text: &str) -> Option<Result<f64, BadSize>> {
    let text: String = text.chars().map(|c| if c == ',' { '.' } else { plain_char(c) }).collect();
    let signed = |part: &str| match trim(part).split_at_checked(1) {
        Some((sign @ ("-" | "+"), digits)) => read_decimal(&format!("{sign}{}", trim(digits))),
        _ => read_decimal(trim(part)),
    };
    let Some((above, below)) = text.split_once('/') else { return signed(&text) };
    Some(match (signed(above)?, signed(below)?) {
        (Err(size), _) | (_, Err(size)) => Err(size),
        (_, Ok(0.0)) => Err(BadSize(f64::NAN)),
        (Ok(0.0), _) => Ok(0.0),
        (Ok(above), Ok(below)) => sized(above / below),
    })
}

/// The number that a text spells, if it is a valid one.
pub fn number(text: &str) -> Option<f64> {
    read_number(text)?.ok()
}

/// The text without the square brackets around it, if it has them.
pub(crate) fn unwrapped(text: &str) -> &str {
    let text = trim(text);
    text.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')).map_or(text, trim)
}

/// Splits at semicolons if there are any, else at commas that are outside round brackets.
pub fn split_list(text: &str) -> Vec<&str> {
    let text = unwrapped(text);
    let semicolons = text.contains(';');
    let (mut items, mut start, mut depth) = (vec![], 0, 0usize);
    for (at, c) in text.bytes().enumerate() {
        match c {
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            _ if c == b';' || (c == b',' && !semicolons && depth == 0) => {
                items.push(trim(cut(cut(text, at).0, start).1));
                start = at + 1;
            }
            _ => {}
        }
    }
    items.push(trim(cut(text, start).1));
    items
}

/// Joins items so that [`split_list`] gives them back.
pub fn join_list(items: &[String]) -> String {
    let fragile = |item: &String| split_list(&format!("{item},")).len() != 2;
    items.join(if items.iter().any(fragile) { ";" } else { "," })
}
