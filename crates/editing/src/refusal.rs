//! Why an edit cannot be made.

use steadyline_catalogue::say;
use steadyline_scenario::{Error, Key, Target};
use steadyline_words::errors::labelled;

#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    /// The edit would give this error.
    Invalid(Error),
    /// The scenario has this error already.
    Broken(Error),
    Locked(Target),
    NoSuchKey(String),
    /// Counted from 0.
    NoSuchProcessor(usize),
    BesideFirst,
    IntoFirst,
    LastProcessor,
    FirstIsNeeded,
    /// The formula of `key` reads `word`, which would be gone.
    StillRead {
        key: Key,
        word: String,
    },
    RouteExists,
    NoSuchRoute,
    BadShare,
    /// No product would reach this processor, counted from 0.
    Unreached(usize),
    RunIsOver,
    AlreadyDown,
    NeverDown,
    BadName(String),
    NameTaken(String),
    BadRange,
    NoRows,
    /// Rows are counted from 1.
    BadCell {
        row: usize,
        key: Key,
        text: String,
    },
    AmbiguousCell {
        row: usize,
        text: String,
    },
    TooManyColumns(usize),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Invalid(error)
    }
}

impl Refusal {
    pub fn say(&self) -> String {
        match self {
            Self::Invalid(error) => labelled(error),
            Self::Broken(error) => say!("Mend this first. {mistake}", mistake = labelled(error)),
            Self::Locked(target) if target.key.is_model() => {
                say!("This assignment does not let you change {label}.", label = target.label())
            }
            Self::Locked(_) => say!("This assignment does not let you change that."),
            Self::NoSuchKey(name) => say!("There is no key “{name}”.", name = name),
            Self::NoSuchProcessor(e) => say!("There is no processor {number}.", number = e.saturating_add(1)),
            Self::BesideFirst => {
                say!("The law feeds processor 1 alone, so none can stand beside it. Choose a later one.")
            }
            Self::IntoFirst => say!("No route can lead into processor 1, which only the law may feed."),
            Self::LastProcessor => say!("A plant needs at least one processor."),
            Self::FirstIsNeeded => say!(
                "The law needs one processor to feed. Processor 1 can go only if it alone feeds processor 2, with all it has."
            ),
            Self::StillRead { key, word } => {
                say!(
                    "“{label}” reads {word}. Take that out of its formula first.",
                    label = key.label(),
                    word = word
                )
            }
            Self::RouteExists => say!("That route exists already. Change its share."),
            Self::NoSuchRoute => say!("There is no such route."),
            Self::BadShare => say!("A share must be above 0 and at most 1, or a percentage such as 25 %."),
            Self::Unreached(e) => {
                say!(
                    "No product would reach processor {number}. Remove the processor instead.",
                    number = e + 1
                )
            }
            Self::RunIsOver => say!("The run is over by then. Move the cursor to an earlier time."),
            Self::AlreadyDown => say!("It is down at that time already. Move the cursor for another time."),
            Self::NeverDown => say!("It has no breakdown to repair."),
            Self::BadName(name) => say!(
                "“{name}” cannot be a name. Start with a letter, and use only a few letters from a to z and digits.",
                name = name
            ),
            Self::NameTaken(name) => say!("The name {name} is taken.", name = name),
            Self::BadRange => say!("A range is two numbers, the lower one first, such as 0 : 5."),
            Self::NoRows => say!("Nothing was pasted, because no row has a number for a station."),
            Self::BadCell { row, key, text } if text.is_empty() => {
                say!(
                    "Nothing was pasted, because row {row} has nothing for “{label}”.",
                    row = row,
                    label = key.label()
                )
            }
            Self::BadCell { row, key, text } => say!(
                "Nothing was pasted, because row {row} has “{text}” for “{label}”, which must be a number above 0.",
                row = row,
                text = text,
                label = key.label()
            ),
            Self::AmbiguousCell { row, text } => say!(
                "Nothing was pasted, because “{text}” in row {row} could have decimals or thousands. Write thousands without a mark.",
                row = row,
                text = text
            ),
            Self::TooManyColumns(row) => say!(
                "Nothing was pasted, because row {row} has more columns than the table has from this cell on.",
                row = row
            ),
        }
    }
}
