//! The one rule for subscripts and for where a line may break. Pictures and the page's HTML both follow it.
//!
//! Text has no markup, so nothing that a user writes is taken for any. A subscript is written with Unicode's
//! lowered letters, as in Vᵤₚ.

use serde::Serialize;

const LOWERED: [(char, char); 5] = [('ᵤ', 'u'), ('ₚ', 'p'), ('ₘ', 'm'), ('ᵢ', 'i'), ('ₙ', 'n')];
/// A longer equation may break, or it would not fit on a phone.
const LONGEST_UNBROKEN: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum PieceKind {
    Plain,
    /// It has spaces, at which a line must not break.
    Unbroken,
    /// Ordinary letters, to be set small and low. Few fonts have the lowered ones.
    Subscript,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Piece {
    pub text: String,
    pub kind: PieceKind,
}

/// The letter of which `c` is the lowered form.
pub(crate) fn unlowered(c: char) -> Option<char> {
    LOWERED.iter().find(|(lowered, _)| *lowered == c).map(|(_, letter)| *letter)
}

/// The stretches between which a line may break, each with the space after it. "t = 1.64", "63 %" and
/// "1.8 × 10⁶" stay whole.
pub(crate) fn words(text: &str) -> Vec<String> {
    let is_operator = |part: &str| matches!(part.trim_end(), "=" | "≤" | "≥" | "<" | ">" | "×" | "±");
    let (mut words, mut follows_operator) = (Vec::<String>::new(), false);
    for part in text.split_inclusive(' ') {
        let belongs = follows_operator || is_operator(part) || part.starts_with('%');
        match words.last_mut() {
            Some(word) if belongs && word.chars().count() + part.chars().count() <= LONGEST_UNBROKEN => {
                *word += part;
            }
            _ => words.push(part.into()),
        }
        follows_operator = is_operator(part);
    }
    words
}

/// A sentence as the pieces that are set differently.
pub fn pieces(text: &str) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = vec![];
    for word in words(text) {
        let has_inner_space = word.trim_end().contains(' ');
        for (at, c) in word.char_indices() {
            let (c, kind) = match unlowered(c) {
                Some(letter) => (letter, PieceKind::Subscript),
                None if has_inner_space && at < word.trim_end().len() => (c, PieceKind::Unbroken),
                None => (c, PieceKind::Plain),
            };
            match pieces.last_mut() {
                Some(last) if last.kind == kind => last.text.push(c),
                _ => pieces.push(Piece { text: c.into(), kind }),
            }
        }
    }
    pieces
}

#[test]
fn equations_stay_whole_and_only_lowered_letters_are_subscripts() {
    let marked = |piece: Piece| match piece.kind {
        PieceKind::Plain => piece.text,
        PieceKind::Unbroken => format!("[{}]", piece.text),
        PieceKind::Subscript => format!("({})", piece.text),
    };
    let set = |text| pieces(text).into_iter().map(marked).collect::<String>();
    assert_eq!(set("Vᵤₚ is passed by 63 %, at t = 1.64."), "V(up) is passed by [63 %,] at [t = 1.64.]");
    assert_eq!(set("V_up and V_min are 1.8 × 10⁶ apart"), "V_up and V_min are [1.8 × 10⁶] apart");
}
