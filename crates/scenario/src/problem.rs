//! All that can be wrong with a scenario, as data. `steadyline_words::errors` says it.

use steadyline_model::Fault;

use crate::formula::Mistake;
use crate::keys::{Key, Numbers, Target};
use crate::spelling::BadNumber;
use crate::units::Dimension;

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Json {
        line: usize,
        expected: JsonPart,
    },
    NewerFormat,
    UnknownKey,
    /// The name of a law or parameter is not a letter with letters and digits after it.
    BadName,
    NameTaken,
    /// The key also has this other value.
    GivenTwice(String),
    Empty(Wanted),
    /// A list has nothing between two of its commas.
    EmptyPlace(Wanted),
    NotAllowed(Wanted),
    BadNumber(BadNumber),
    /// `1,000` as a whole number.
    ThousandsComma,
    /// A time or a rate carries a unit, but the scenario has none.
    NoUnit,
    /// A value carries a unit that does not fit the key, which has this dimension.
    WrongUnit(Dimension),
    /// This word stands in a list, but can only stand alone.
    NotInList(&'static str),
    Count {
        values: usize,
        processors: usize,
    },
    ZoomOrder,
    RangeOrder,
    TimesDoNotRise,
    Formula(Box<Mistake>),
    /// The constant that this function is given is out of its range.
    Argument {
        function: &'static str,
        value: f64,
    },
    TakesNoGain,
    ProcessorZero,
    NoSuchProcessor {
        processor: usize,
        processors: usize,
    },
    /// A list names this law or parameter, which the scenario does not have.
    Undefined(Key),
    ControlCharacter,
    SpeedBesideTime,
    GoalsBesideVary,
    VariesLaws,
    SameAxes,
    /// Setting this one processor's value leaves the others without any.
    OthersUnset(Target),
    NoAssignment,
    Limit {
        limit: Limit,
        needed: f64,
    },
    Model(Fault),
}

/// What should have stood in place of a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wanted {
    /// Any value of this key, in a plant of so many processors.
    ValueOf(Key, usize),
    Number(Numbers),
    Route,
    Breakdown,
    Order,
}

/// What a scenario file must have at some place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JsonPart {
    Start,
    Key,
    Colon,
    Value,
    ClosingQuote,
    CommaOrBrace,
    CommaOrBracket,
    EndOfComment,
    End,
}

/// Something that a scenario may have only so much of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    Bytes,
    /// Of one text, which may have so many.
    Characters(usize),
    Processors,
    Routes,
    Breakdowns,
    Orders,
    Laws,
    Parameters,
    Goals,
    Runs,
    Cells,
    /// Cells in the processor with the longest processing time.
    CellsByTime,
    Steps,
    /// Steps, where processing times set their length.
    StepsByTime,
    WeightDecay,
    Stored,
    Updates,
    LookAhead,
    Histories,
}

impl Limit {
    pub fn most(self) -> f64 {
        match self {
            Self::Bytes => 32.0 * 1024.0,
            Self::Characters(most) => most as f64,
            Self::Processors | Self::Breakdowns => 100.0,
            Self::Routes => 400.0,
            Self::Orders => 1000.0,
            Self::Laws | Self::Goals => 8.0,
            Self::Parameters => 16.0,
            Self::Runs => 24.0,
            Self::Cells | Self::CellsByTime => 1e5,
            Self::Steps | Self::StepsByTime => 2e6,
            Self::WeightDecay => 500.0,
            Self::Stored => 5e7,
            Self::Updates | Self::LookAhead | Self::Histories => {
                steadyline_model::laws::guarded::MOST_UPDATES
            }
        }
    }

    pub(crate) fn check(self, needed: f64) -> Result<(), Problem> {
        if needed > self.most() { Err(Problem::Limit { limit: self, needed }) } else { Ok(()) }
    }
}

/// What else helps to find or mend a problem.
#[derive(Clone, Debug, PartialEq)]
pub enum Hint {
    /// A known name that is near the one typed.
    Nearest(String),
    /// A comma between digits has split a list, and may have been a decimal comma.
    CommaSplits,
    /// Spaces stand where commas would make this valid value, as a shell may have put them.
    SpacesForCommas(String),
    /// The value was not typed, but comes from this preset.
    FromPreset(&'static str),
    /// The problem arises where `vary` gives this target this value.
    Varied(Target, String),
    /// The problem arises in this history, counted from 1.
    InHistory(usize),
}
