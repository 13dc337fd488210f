//! The one error type of the crate.

use std::fmt;

use crate::spelling::cut;

/// What kind of mistake an [`Error`] reports.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A scenario file is not a JSON object of keys.
    Syntax,
    /// The scenario is in a format newer than this release reads.
    NewerFormat,
    /// No key has this name.
    UnknownKey,
    /// A value breaks its key's rule.
    Value,
    /// Values that are valid alone do not fit together.
    Conflict,
    /// The scenario is larger than a limit allows.
    Limit {
        /// What the scenario needs.
        needed: f64,
        /// What is allowed.
        limit: f64,
    },
    /// A formula cannot be read.
    Formula {
        /// Where the mistake is in [`Error::value`], in characters from 0.
        position: usize,
    },
    /// A formula or a law gave a value that the line cannot take.
    Evaluation {
        /// The time t, or the place x for an initial profile.
        at: f64,
    },
    /// There is not enough memory for the results.
    Memory,
}

/// A refused scenario or a stopped run. Its message names the key, the value and the rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    kind: ErrorKind,
    subject: Option<(String, String)>,
    rule: String,
    readings: Vec<String>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, key: &str, value: &str, rule: &str) -> Self {
        Self(Box::new(Details {
            kind,
            subject: Some((key.into(), value.into())),
            rule: rule.into(),
            readings: vec![],
        }))
    }

    pub(crate) fn keyless(kind: ErrorKind, rule: &str) -> Self {
        Self(Box::new(Details { kind, subject: None, rule: rule.into(), readings: vec![] }))
    }

    /// Appends a sentence to the message.
    pub(crate) fn adding(mut self, sentence: &str) -> Self {
        self.0.rule.push(' ');
        self.0.rule.push_str(sentence);
        self
    }

    pub(crate) fn offering(mut self, readings: Vec<String>) -> Self {
        self.0.readings = readings;
        self
    }

    /// The kind of mistake.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The key at fault, where there is one.
    pub fn key(&self) -> Option<&str> {
        self.0.subject.as_ref().map(|(key, _)| key.as_str())
    }

    /// The value at fault, where there is one.
    pub fn value(&self) -> Option<&str> {
        self.0.subject.as_ref().map(|(_, value)| value.as_str())
    }
}

/// The message without its key and value.
pub fn rule(error: &Error) -> &str {
    &error.0.rule
}

/// What may have been meant by the formula at fault, each as a whole formula.
pub fn readings(error: &Error) -> &[String] {
    &error.0.readings
}

/// Cuts what a user typed to a length that fits in a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{}…", cut(text, end).0),
        None => text.into(),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.subject {
            Some((key, value)) if value.is_empty() => write!(out, "{}: ", excerpt(key))?,
            Some((key, value)) => write!(out, "{} = {}: ", excerpt(key), excerpt(value))?,
            None => {}
        }
        out.write_str(&self.0.rule)
    }
}

impl std::error::Error for Error {}
