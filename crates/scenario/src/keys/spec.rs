//! What can be said about a key.

use steadyline_catalogue::Msg;
use steadyline_model::Range;

use crate::formula::Names;
use crate::units::Dimension;

/// How many values a key takes, and of what sort.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// One value.
    One,
    /// One value for all processors, or one for each.
    Each,
    /// Any number of values.
    List,
    /// Laws, each with an optional gain.
    Laws,
    /// `from-to` or `from-to:share`, any number of times.
    Routes,
    /// `processor:from:to`, any number of times.
    Breakdowns,
    /// `time:value`, any number of times.
    Orders,
    /// `value` or `value:least:most`.
    Parameter,
    /// `key:values`.
    Sweep,
    /// `key` or `key:from,to`.
    Axis,
    /// Names of keys.
    Keys,
    /// Formulas, split by semicolons.
    Goals,
    /// A language tag.
    Language,
    /// Any text, of at most so many characters.
    Text(usize),
    /// A text for each processor, of at most so many characters.
    Names(usize),
}

/// The numbers that a key takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numbers {
    None,
    Any,
    In(Range),
    /// Whole numbers from 1.
    Whole,
    /// Whole numbers from the first to the second.
    Between(u32, u32),
}

impl Numbers {
    pub(crate) fn allow(self, x: f64) -> bool {
        match self {
            Self::None => false,
            Self::Any => true,
            Self::In(range) => range.allows(x),
            Self::Whole => x >= 1.0 && x.fract() == 0.0,
            Self::Between(least, most) => (least.into()..=most.into()).contains(&x) && x.fract() == 0.0,
        }
    }

    pub fn are_whole(self) -> bool {
        matches!(self, Self::Whole | Self::Between(..))
    }
}

/// All that is known about one key.
#[derive(Debug)]
pub struct Spec {
    /// For laws and parameters of one's own, what stands before the dot.
    pub name: &'static str,
    /// Other spellings, in lower case.
    pub aliases: &'static [&'static str],
    pub(crate) label: Msg,
    pub symbol: &'static str,
    pub(crate) help: Msg,
    /// Empty where the default depends on the processor.
    pub default: &'static str,
    pub shape: Shape,
    pub numbers: Numbers,
    pub(crate) dimension: Dimension,
    /// Whether its numbers may be written as percentages.
    pub(crate) is_share: bool,
    pub words: &'static [&'static str],
    /// For each of the words, what a list of choices calls it. Without them, it shows the words.
    pub(crate) choices: &'static [Msg],
    pub formula: Option<Names>,
    /// A slider's start, end and step. The keys that have one are the numeric keys.
    pub slider: Option<[f64; 3]>,
}

pub(super) const fn key(name: &'static str, default: &'static str, shape: Shape, numbers: Numbers) -> Spec {
    Spec {
        name,
        aliases: &[],
        label: Msg::NONE,
        symbol: "",
        help: Msg::NONE,
        default,
        shape,
        numbers,
        dimension: Dimension::Plain,
        is_share: false,
        words: &[],
        choices: &[],
        formula: None,
        slider: None,
    }
}

impl Spec {
    pub(super) const fn called(self, label: Msg) -> Self {
        Self { label, ..self }
    }
    pub(super) const fn shown(self, label: Msg, symbol: &'static str, help: Msg) -> Self {
        Self { symbol, label, help, ..self }
    }
    pub(super) const fn alias(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }
    pub(super) const fn time(self) -> Self {
        Self { dimension: Dimension::Time, ..self }
    }
    pub(super) const fn rate(self) -> Self {
        Self { dimension: Dimension::Rate, ..self }
    }
    pub(super) const fn share(self) -> Self {
        Self { is_share: true, ..self }
    }
    pub(super) const fn or(self, words: &'static [&'static str]) -> Self {
        Self { words, ..self }
    }
    pub(super) const fn choices(self, choices: &'static [Msg]) -> Self {
        assert!(choices.len() == self.words.len());
        Self { choices, ..self }
    }
    pub(super) const fn or_formula(self, names: Names) -> Self {
        Self { formula: Some(names), ..self }
    }
    pub(super) const fn slide(self, from: f64, to: f64, step: f64) -> Self {
        Self { slider: Some([from, to, step]), ..self }
    }
}
