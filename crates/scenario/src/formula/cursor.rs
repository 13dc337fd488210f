//! A place in a formula's text. What it passes, it also writes down in clean form.

use std::ops::Range;

use steadyline_catalogue::text::RAISED;

use super::mistake::{Mistake, Slip};
use crate::spelling::plain_char;

pub(super) struct Cursor {
    pub chars: Vec<char>,
    pub at: usize,
    pub clean: String,
}

impl Cursor {
    pub fn new(text: &str) -> Self {
        let plain = |c: char| match c {
            '·' | '⋅' | '×' | '∗' | '∙' | '•' | '✕' => '*',
            // The key for ^ waits for a letter to accent on many keyboards, and then gives one of these.
            'ˆ' | '˄' | '\u{302}' => '^',
            '≦' | '⩽' => '≤',
            '≧' | '⩾' => '≥',
            '÷' => '/',
            '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
            _ => plain_char(c),
        };
        Self { chars: text.chars().map(plain).collect(), at: 0, clean: String::new() }
    }

    pub fn char_at(&self, offset: usize) -> char {
        self.chars.get(self.at + offset).copied().unwrap_or('\0')
    }

    /// The next character that is no space.
    pub fn peek(&mut self) -> Option<char> {
        while self.char_at(0) == ' ' {
            self.at += 1;
        }
        self.chars.get(self.at).copied()
    }

    /// Passes `wanted` if it is next, and writes `clean` for it.
    pub fn eat_as(&mut self, wanted: &str, clean: &str) -> bool {
        self.peek();
        let found = wanted.chars().enumerate().all(|(i, c)| self.char_at(i) == c);
        if found {
            self.at += wanted.chars().count();
            self.clean += clean;
        }
        found
    }

    pub fn eat(&mut self, wanted: &str) -> bool {
        self.eat_as(wanted, wanted)
    }

    pub fn skip(&mut self, wanted: fn(&char) -> bool) {
        while wanted(&self.char_at(0)) {
            self.at += 1;
        }
    }

    /// Passes a raised whole number, such as ² or ⁻¹, and returns it in plain digits.
    pub fn raised(&mut self) -> Option<String> {
        let sign = usize::from(self.char_at(0) == '⁻');
        let digit =
            |i: usize| RAISED.iter().position(|c| *c == self.char_at(i)).map(|d| char::from(b'0' + d as u8));
        let digits: String = (sign..).map_while(digit).collect();
        (!digits.is_empty()).then(|| {
            self.at += sign + digits.len();
            format!("{}{digits}", if sign > 0 { "-" } else { "" })
        })
    }

    pub fn text(&self, range: Range<usize>) -> String {
        self.chars[range].iter().collect()
    }

    /// Whether the next character is a comma between digits.
    pub fn at_digit_comma(&self) -> bool {
        let after_digit = self.at > 0 && self.chars[self.at - 1].is_ascii_digit();
        after_digit && self.char_at(0) == ',' && self.char_at(1).is_ascii_digit()
    }

    /// Whether a semicolon stands in the brackets that were just opened, and not in brackets inside them.
    pub fn semicolon_follows(&self) -> bool {
        let mut depth = 0;
        for c in &self.chars[self.at..] {
            match c {
                '(' => depth += 1,
                ')' | ';' if depth == 0 => return *c == ';',
                ')' => depth -= 1,
                _ => {}
            }
        }
        false
    }

    /// A mistake at `position` that offers some readings. Each puts one of `parts` in place of `range`.
    pub fn offer<T>(
        &self,
        position: usize,
        slip: Slip,
        range: Range<usize>,
        parts: Vec<String>,
    ) -> Result<T, Box<Mistake>> {
        let (before, after) = (self.text(0..range.start), self.text(range.end..self.chars.len()));
        let readings = parts.iter().map(|part| format!("{before}{part}{after}")).collect();
        Err(Box::new(Mistake { position, slip, parts, readings }))
    }
}
