//! A place in a formula's text. What it passes, it also writes down in clean form.

use std::ops::Range;

use crate::spelling::plain_char;
use crate::text::RAISED;

/// Why a formula cannot be read, and at which character.
#[derive(Debug)]
pub(crate) struct Mistake {
    pub position: usize,
    pub reason: String,
    /// What may have been meant, each as a whole formula.
    pub readings: Vec<String>,
}

pub(super) fn fail<T>(position: usize, reason: &str) -> Result<T, Mistake> {
    Err(Mistake { position, reason: reason.into(), readings: vec![] })
}

pub(super) struct Cursor {
    pub chars: Vec<char>,
    pub at: usize,
    pub clean: String,
}

impl Cursor {
    pub fn new(text: &str) -> Self {
        let plain = |c: char| match c {
            '·' | '⋅' | '×' | '∗' => '*',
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

    /// A mistake at `position` that offers some readings. Each puts its text in place of `range`.
    pub fn offer<T>(
        &self,
        position: usize,
        reason: &str,
        range: Range<usize>,
        readings: &[String],
    ) -> Result<T, Mistake> {
        let (before, after) = (self.text(0..range.start), self.text(range.end..self.chars.len()));
        Err(Mistake {
            position,
            reason: format!("{reason} Write {}.", readings.join(" or ")),
            readings: readings.iter().map(|reading| format!("{before}{reading}{after}")).collect(),
        })
    }
}
