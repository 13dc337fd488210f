//! Why a scenario is refused, or a run stops.

use std::fmt;

use steadyline_scenario::{self as text, ErrorKind};

/// A refused scenario or a stopped run. Its message names the key, the value and the rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(pub(crate) text::Error);

impl Error {
    /// The kind of mistake.
    pub fn kind(&self) -> &ErrorKind {
        self.0.kind()
    }

    /// The key at fault, where there is one.
    pub fn key(&self) -> Option<&str> {
        self.0.key()
    }

    /// The value at fault, where there is one.
    pub fn value(&self) -> Option<&str> {
        self.0.value()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&steadyline_words::error(&self.0))
    }
}

impl std::error::Error for Error {}
