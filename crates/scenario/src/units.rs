//! Units of time, and the times and rates that carry one.

use steadyline_catalogue::text::{exact, round, rounded};

use crate::spelling::{number, trim};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Second,
    Minute,
    Hour,
    Day,
}

impl Unit {
    pub const ALL: [Self; 4] = [Self::Second, Self::Minute, Self::Hour, Self::Day];

    /// The same in every language.
    pub fn symbol(self) -> &'static str {
        ["s", "min", "h", "d"][self as usize]
    }

    fn seconds(self) -> f64 {
        [1.0, 60.0, 3600.0, 86400.0][self as usize]
    }

    /// The unit with this symbol, or with this English name.
    pub fn find(word: &str) -> Option<Self> {
        const SPELLINGS: [&[&str]; 4] = [
            &["s", "sec", "secs", "second", "seconds"],
            &["min", "mins", "minute", "minutes"],
            &["h", "hr", "hrs", "hour", "hours"],
            &["d", "day", "days"],
        ];
        Self::ALL
            .into_iter()
            .find(|unit| SPELLINGS[*unit as usize].iter().any(|name| name.eq_ignore_ascii_case(word)))
    }
}

/// How a number changes with the unit of time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dimension {
    Plain,
    Time,
    Rate,
}

impl Dimension {
    fn convert(self, x: f64, from: Unit, to: Unit) -> f64 {
        match self {
            Self::Time if from != to => x * from.seconds() / to.seconds(),
            Self::Rate if from != to => x * to.seconds() / from.seconds(),
            _ => x,
        }
    }
}

/// What follows the number of a time or a rate: `min` or `/h`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Suffix {
    pub unit: Unit,
    pub dimension: Dimension,
}

impl Suffix {
    /// Splits `6 min` or `60/h` into the text of its number and its suffix.
    pub fn split(text: &str) -> Option<(&str, Self)> {
        let text = trim(text);
        let before = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let unit = text.get(before.len()..).filter(|word| !word.is_empty()).and_then(Unit::find)?;
        Some(match trim(before).strip_suffix('/') {
            Some(number) => (number, Self { unit, dimension: Dimension::Rate }),
            None => (before, Self { unit, dimension: Dimension::Time }),
        })
    }

    /// `x` with this suffix, as a bare number in `unit`.
    pub fn to_bare(self, x: f64, unit: Unit) -> f64 {
        self.dimension.convert(x, self.unit, unit)
    }

    pub fn text(self) -> String {
        format!("{}{}", if self.dimension == Dimension::Rate { "/" } else { "" }, self.unit.symbol())
    }
}

/// A scenario's units. It has both or neither.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Units {
    /// The key `unit`, in which all bare numbers and all results are.
    pub time: Option<Unit>,
    /// Rates are shown per this unit: the one in which the first capacity was typed.
    pub rate: Option<Unit>,
}

impl Units {
    pub(crate) fn new(unit: &str, first_capacity: &str) -> Self {
        let time = Unit::find(trim(unit));
        let rate = time.map(|time| Suffix::split(first_capacity).map_or(time, |(_, suffix)| suffix.unit));
        Self { time, rate }
    }

    /// The number to show for `x`.
    pub fn shown(self, x: f64, dimension: Dimension) -> f64 {
        match (dimension, self.time, self.rate) {
            (Dimension::Rate, Some(time), Some(rate)) => dimension.convert(x, time, rate),
            _ => x,
        }
    }

    /// What follows a shown number: "h", "/h" or nothing.
    pub fn suffix(self, dimension: Dimension) -> String {
        let unit = match dimension {
            Dimension::Plain => None,
            Dimension::Time => self.time,
            Dimension::Rate => self.rate,
        };
        unit.map_or(String::new(), |unit| Suffix { unit, dimension }.text())
    }

    /// `x` for a reader: "45/h" or "0.5 h".
    pub fn written(self, x: f64, dimension: Dimension, digits: usize) -> String {
        let space = if dimension == Dimension::Time && self.time.is_some() { " " } else { "" };
        format!("{}{space}{}", rounded(self.shown(x, dimension), digits), self.suffix(dimension))
    }

    /// The bare number that a text stands for, if it is a valid one of this dimension.
    pub fn read(self, text: &str, dimension: Dimension) -> Option<f64> {
        match Suffix::split(text) {
            Some((text, suffix)) if suffix.dimension == dimension => {
                Some(suffix.to_bare(number(text)?, self.time?))
            }
            _ => number(text),
        }
    }

    /// The bare number `x` as text for a link, in the unit that the text `like` carries.
    pub fn typed(self, x: f64, dimension: Dimension, like: &str) -> String {
        match (Suffix::split(like), self.time) {
            (Some((_, suffix)), Some(time)) if suffix.dimension == dimension => {
                exact(round(dimension.convert(x, time, suffix.unit), 12)) + &suffix.text()
            }
            _ => exact(x),
        }
    }
}
