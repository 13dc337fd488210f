//! Why a formula cannot be read.

use crate::spelling::BadNumber;

pub const MOST_CHARACTERS: usize = 1000;
pub const DEEPEST: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    /// In characters, from 0.
    pub position: usize,
    pub slip: Slip,
    /// What may have been meant by the part at fault.
    pub parts: Vec<String>,
    /// The whole formula with each of those parts in place.
    pub readings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Slip {
    TooLong,
    TooDeep,
    ClosesNothing,
    NeverClosed,
    SingleEquals,
    MissingOperator,
    MissingValue,
    EndsEarly,
    NotANumber,
    BadNumber(BadNumber),
    /// A time or a rate carries a unit, but the scenario has none.
    NoUnit,
    TwoReadings,
    /// It has a decimal comma, and also a comma between digits among a function's values.
    MixedCommas,
    Unknown {
        name: String,
        nearest: Option<String>,
        vocabulary: String,
    },
    /// A goal reads a result of this law, which does not run.
    LawDoesNotRun(String),
    NeedsBrackets(&'static str),
    /// This function has too many or too few values. Without a function, plain brackets hold several.
    ValueCount(Option<&'static str>),
    /// The second value of this function changes during a run.
    NotConstant(&'static str),
    /// This name is followed by something like `(t-1)`.
    OtherTime(String),
}

pub(super) fn fail<T>(position: usize, slip: Slip) -> Result<T, Box<Mistake>> {
    Err(Box::new(Mistake { position, slip, parts: vec![], readings: vec![] }))
}
