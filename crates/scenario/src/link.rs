//! Takes a link apart into `key=value` pairs, undoing what pages, mail and sentences do to it.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::keys::Key;
use crate::spelling::{join_names, plain_char, trim};

pub(crate) type Pair = (String, String);

/// The pairs before and after the `#`.
pub(crate) fn split(text: &str) -> (Vec<Pair>, Vec<Pair>) {
    let mut text = without_entities(without_sentence(trim(text)));
    if !text.contains('=') {
        text = decode(&text);
    }
    // In `title=Line #2`, the sign belongs to the title.
    let at_hash =
        text.split_once('#').filter(|(before, rest)| !ends_in_text(before) || starts_with_key(rest));
    let (before, fragment) = at_hash.or_else(|| at_encoded_hash(&text)).unwrap_or((&text, ""));
    let (path, query) = before.split_once('?').unwrap_or((before, ""));
    (pairs(if is_address(path, path != text) { query } else { before }), pairs(fragment))
}

/// The scenario file that a link holds in place of its pairs, if it does.
pub(crate) fn encoded_file(text: &str) -> Option<String> {
    let fragment = text.split_once('#').map_or(text, |(_, fragment)| fragment);
    fragment.get(..3).filter(|start| start.eq_ignore_ascii_case("%7B")).map(|_| decode(fragment))
}

fn key_of(piece: &str) -> Option<Key> {
    Key::find(trim(&decode(piece.split_once('=')?.0)))
}

fn starts_with_key(text: &str) -> bool {
    key_of(&decode(text)).is_some()
}

/// Whether the last pair of `text` holds an author's own words.
pub(crate) fn ends_in_text(text: &str) -> bool {
    let last = text.rsplit('&').next().unwrap_or(text);
    last.split(['#', '?']).filter_map(key_of).next_back().is_some_and(Key::is_text)
}

/// Splits at a `%23` that a key follows: a mail program encoded the `#`.
fn at_encoded_hash(text: &str) -> Option<(&str, &str)> {
    text.split_once("%23").filter(|(before, rest)| !ends_in_text(before) && starts_with_key(rest))
}

/// The link without the punctuation of the sentence that it stood in. An author's words keep theirs, unless the whole
/// link stands in brackets.
fn without_sentence(text: &str) -> &str {
    let last_pair = text.rsplit('&').next().unwrap_or(text);
    let value = last_pair.split_once('=').map_or(last_pair, |(_, value)| value);
    match ends_in_text(text) {
        true if text.starts_with(['(', '[', '<']) => without_punctuation(text, value),
        true => text,
        false => without_punctuation(text, &decode(value)),
    }
}

/// Whether `path` names a page, and is not a mistyped pair such as `kappa:0.5`, which must be reported.
fn is_address(path: &str, has_keys: bool) -> bool {
    let start = path.split('=').next().unwrap_or(path);
    let is_host_or_file = |part: &str| {
        let ending = part.rsplit_once('.').map_or("", |(_, ending)| ending);
        part == "localhost" || part.split('.').count() == 4 || ending.starts_with(char::is_alphabetic)
    };
    // Keys that lost their `#` must be reported too.
    if path.contains('\n') || Key::find(start).is_some() || (start != path && !has_keys) {
        return false;
    }
    start.contains(":/")
        || start.starts_with('/')
        || (start == path && (path.ends_with('/') || path.split(['/', ':']).any(is_host_or_file)))
        || (start == path && has_keys && path.contains(['/', ':']))
}

/// Drops full stops and unmatched closing brackets from the end of a text that ends in `value`.
fn without_punctuation<'a>(mut text: &'a str, value: &str) -> &'a str {
    let count = |bracket| value.bytes().filter(|c| *c == bracket).count() as isize;
    let (mut round, mut square) = (count(b')') - count(b'('), count(b']') - count(b'['));
    loop {
        match text.as_bytes().last() {
            Some(b')') if round > 0 => round -= 1,
            Some(b']') if square > 0 => square -= 1,
            Some(b'.' | b'>' | b'}') => {}
            _ => return text,
        }
        text = text[..text.len() - 1].trim_end();
    }
}

/// Turns `&amp;` into `&`, however often it was escaped.
fn without_entities(text: &str) -> String {
    let mut parts = vec![];
    for (i, mut part) in text.split('&').enumerate() {
        while i > 0 && part.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("amp;")) {
            part = &part[4..];
        }
        parts.push(part);
    }
    parts.join("&")
}

pub(crate) fn is_tracking(piece: &str) -> bool {
    let name: String = trim(piece.split('=').next().unwrap_or(piece)).chars().map(plain_char).collect();
    name.starts_with("utm_") || name == "fbclid" || name == "gclid"
}

/// Trackers append `?utm_…` even to a fragment, so `?` separates too. An author's words keep their question marks.
fn pieces(text: &str) -> Vec<&str> {
    let mut found = vec![];
    for mut rest in text.split('&') {
        loop {
            let is_text = key_of(rest).is_some_and(Key::is_text);
            let separates = |at: &usize| !is_text || is_tracking(&rest[at + 1..]);
            let Some(at) = rest.match_indices('?').map(|(at, _)| at).find(separates) else { break };
            found.push(&rest[..at]);
            rest = &rest[at + 1..];
        }
        found.push(rest);
    }
    found.into_iter().map(trim).filter(|piece| !piece.is_empty() && !is_tracking(piece)).collect()
}

fn pair(piece: &str) -> Pair {
    let (name, value) = piece.split_once('=').unwrap_or((piece, ""));
    let mut text = decode(value);
    // Names that were encoded one by one have plain commas between them, and encoded ones inside.
    let has_encoded_separator = ["%2C", "%2c", "%3B", "%3b"].iter().any(|code| value.contains(code));
    if has_encoded_separator && value.contains(',') && key_of(piece) == Some(Key::Names) {
        text = join_names(&value.split(',').map(decode).collect::<Vec<_>>());
    }
    (trim(&decode(name)).into(), trim(&text).into())
}

fn pairs(side: &str) -> Vec<Pair> {
    let raw = pieces(side);
    let mut found = vec![];
    for piece in &raw {
        // Separators that are themselves encoded: a mail program encoded the whole fragment.
        if !piece.contains('=') || (raw.len() == 1 && piece.contains("%26") && !ends_in_text(piece)) {
            found.extend(pieces(&without_entities(&decode(piece))).into_iter().map(pair));
        } else {
            found.push(pair(piece));
        }
    }
    found
}

/// Undoes one round of percent-encoding. `+` stays a plus sign.
fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8().map_or_else(|_| text.into(), String::from)
}

/// Writes pairs as a link's fragment, encoding only what would not survive in an address.
pub(crate) fn join(pairs: &[Pair]) -> String {
    let piece = |(name, value): &Pair| match Key::find(name).is_some_and(Key::is_text) {
        // A text's brackets need not match, and would then upset those of Markdown or of a sentence.
        true => format!("{name}={}", encode(value).replace('(', "%28").replace(')', "%29")),
        false => format!("{}={}", encode(name), encode(value)),
    };
    pairs.iter().map(piece).collect::<Vec<_>>().join("&")
}

fn encode(text: &str) -> String {
    const UNSAFE: AsciiSet = {
        let (mut set, safe, mut i) = (NON_ALPHANUMERIC.remove(b'_'), b"-.,;:+*/^()", 0);
        while i < safe.len() {
            set = set.remove(safe[i]);
            i += 1;
        }
        set
    };
    // A stray bracket at the end must reach the parser, not be taken for the sentence's.
    let (start, end) = text.split_at(without_punctuation(text, text).len());
    utf8_percent_encode(start, &UNSAFE).chain(utf8_percent_encode(end, NON_ALPHANUMERIC)).collect()
}
