//! Takes a link apart into `key=value` pairs, undoing what pages, mail and sentences do to it.

use crate::keys::Key;
use crate::spelling::{around, cut, plain_char, trim};

pub(crate) type Pair = (String, String);

/// The pairs before and after the `#`.
pub(crate) fn split(text: &str) -> (Vec<Pair>, Vec<Pair>) {
    let last_pair = text.rsplit('&').next().unwrap_or(text);
    let last_value = last_pair.split_once('=').map_or(last_pair, |(_, value)| value);
    let mut text = without_entities(without_punctuation(trim(text), &decode(last_value)));
    if !text.contains('=') {
        text = decode(&text);
    }
    let (before, fragment) = text.split_once('#').or_else(|| at_encoded_hash(&text)).unwrap_or((&text, ""));
    let (path, query) = before.split_once('?').unwrap_or((before, ""));
    (pairs(if is_address(path, path != text) { query } else { before }), pairs(fragment))
}

/// Splits at a `%23` that a key follows: a mail program encoded the `#`.
fn at_encoded_hash(text: &str) -> Option<(&str, &str)> {
    let starts_with_key =
        |rest: &str| decode(rest).split_once('=').is_some_and(|(name, _)| Key::find(trim(name)).is_some());
    around(text, "%23").filter(|(_, rest)| starts_with_key(rest))
}

/// Whether `path` names a page, and is not a mistyped pair such as `kappa:0.5`, which must be reported.
fn is_address(path: &str, has_keys: bool) -> bool {
    let start = path.split('=').next().unwrap_or(path);
    // `char::is_alphabetic` would add its tables to the download.
    let is_letter = |c: char| c.is_ascii_alphabetic() || !c.is_ascii();
    let is_host_or_file = |part: &str| {
        let ending = part.rsplit_once('.').map_or("", |(_, ending)| ending);
        part == "localhost" || part.split('.').count() == 4 || ending.starts_with(is_letter)
    };
    // Keys that lost their `#` must be reported too.
    if path.contains('\n') || (start != path && !has_keys) {
        return false;
    }
    around(start, ":/").is_some()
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
        text = cut(text, text.len() - 1).0.trim_end();
    }
}

/// Turns `&amp;` into `&`, however often it was escaped.
fn without_entities(text: &str) -> String {
    let mut parts = vec![];
    for (i, mut part) in text.split('&').enumerate() {
        while i > 0 && part.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("amp;")) {
            part = cut(part, 4).1;
        }
        parts.push(part);
    }
    parts.join("&")
}

pub(crate) fn is_tracking(piece: &str) -> bool {
    let name: String = trim(piece.split('=').next().unwrap_or(piece)).chars().map(plain_char).collect();
    name.starts_with("utm_") || name == "fbclid" || name == "gclid"
}

/// Trackers append `?utm_…` even to a fragment, so `?` separates too.
fn pieces(text: &str) -> Vec<&str> {
    text.split(['&', '?']).map(trim).filter(|piece| !piece.is_empty() && !is_tracking(piece)).collect()
}

fn pairs(side: &str) -> Vec<Pair> {
    let pair = |piece: &str| {
        let (name, value) = piece.split_once('=').unwrap_or((piece, ""));
        (trim(&decode(name)).into(), trim(&decode(value)).into())
    };
    let raw = pieces(side);
    let mut found = vec![];
    for piece in &raw {
        // Separators that are themselves encoded: a mail program encoded the whole fragment.
        if !piece.contains('=') || (raw.len() == 1 && around(piece, "%26").is_some()) {
            found.extend(pieces(&without_entities(&decode(piece))).into_iter().map(pair));
        } else {
            found.push(pair(piece));
        }
    }
    found
}

/// Undoes one round of percent-encoding. `+` stays a plus sign.
fn decode(text: &str) -> String {
    let bytes = text.as_bytes();
    let hex = |at: usize| bytes.get(at).and_then(|c| char::from(*c).to_digit(16));
    let (mut decoded, mut at) = (vec![], 0);
    while at < bytes.len() {
        let (byte, length) = match (bytes[at], hex(at + 1), hex(at + 2)) {
            (b'%', Some(high), Some(low)) => ((high * 16 + low) as u8, 3),
            (byte, ..) => (byte, 1),
        };
        decoded.push(byte);
        at += length;
    }
    String::from_utf8(decoded).unwrap_or_else(|_| text.into())
}

/// Writes pairs as a link's fragment, encoding only what would not survive in an address.
pub(crate) fn join(pairs: &[Pair]) -> String {
    let pieces: Vec<_> =
        pairs.iter().map(|(name, value)| format!("{}={}", encode(name), encode(value))).collect();
    pieces.join("&")
}

fn encode(text: &str) -> String {
    // A stray bracket at the end must reach the parser, not be taken for the sentence's.
    let kept = without_punctuation(text, text).len();
    let mut encoded = String::new();
    for (at, byte) in text.bytes().enumerate() {
        if at < kept && (byte.is_ascii_alphanumeric() || b"_-.,;:+*/^()".contains(&byte)) {
            encoded.push(char::from(byte));
        } else {
            encoded.push_str(&format!("%{byte:02X}"));
        }
    }
    encoded
}
