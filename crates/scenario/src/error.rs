//! The one error type of the crate.

use steadyline_model::Fault;
use steadyline_model::signal::{LARGEST, SMALLEST};

use crate::formula::Slip;
use crate::keys::Key;
use crate::problem::{Hint, Problem};
use crate::processor_names::ProcessorNames;
use crate::spelling::BadNumber;
use crate::units::Units;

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

/// A refused scenario or a stopped run. It holds data, which `steadyline_words::errors` says.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    kind: ErrorKind,
    problem: Problem,
    /// The key and its value.
    subject: Option<(String, String)>,
    item: Option<String>,
    processor: Option<usize>,
    hints: Vec<Hint>,
    names: ProcessorNames,
    units: Units,
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        let (kind, names, units) = (kind_of(&problem), ProcessorNames::default(), Units::default());
        Self(Box::new(Details {
            kind,
            problem,
            subject: None,
            item: None,
            processor: None,
            hints: vec![],
            names,
            units,
        }))
    }
}

impl Error {
    pub(crate) fn new(problem: Problem, key: &str, value: &str) -> Self {
        let mut error = Self::from(problem);
        error.0.subject = Some((key.into(), value.into()));
        error
    }

    pub(crate) fn in_item(mut self, item: &str) -> Self {
        self.0.item = (self.value() != Some(item)).then(|| item.into());
        self
    }

    pub(crate) fn in_processor(mut self, processor: Option<usize>) -> Self {
        self.0.processor = processor;
        self
    }

    pub fn with_hints(mut self, hints: impl IntoIterator<Item = Hint>) -> Self {
        self.0.hints.extend(hints);
        self
    }

    pub(crate) fn in_plant(mut self, names: ProcessorNames, units: Units) -> Self {
        (self.0.names, self.0.units) = (names, units);
        self
    }

    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// The key at fault, where there is one.
    pub fn key(&self) -> Option<&str> {
        self.0.subject.as_ref().map(|(key, _)| key.as_str())
    }

    /// The value at fault, where there is one.
    pub fn value(&self) -> Option<&str> {
        self.0.subject.as_ref().map(|(_, value)| value.as_str())
    }

    /// The part of the value that is at fault, unless all of it is.
    pub fn item(&self) -> Option<&str> {
        self.0.item.as_deref()
    }

    /// The processor whose item of the key is at fault, counted from 0.
    pub fn processor(&self) -> Option<usize> {
        self.0.processor
    }

    pub fn hints(&self) -> &[Hint] {
        &self.0.hints
    }

    /// What the scenario calls its processors.
    pub fn names(&self) -> &ProcessorNames {
        &self.0.names
    }

    pub fn units(&self) -> Units {
        self.0.units
    }

    /// What may have been meant by the formula at fault, each as a whole formula.
    pub fn readings(&self) -> &[String] {
        if let Problem::Formula(mistake) = self.problem() { &mistake.readings } else { &[] }
    }

    /// The name that the formula at fault does not know, if a parameter could have it.
    pub fn unknown_name(&self) -> Option<&str> {
        let Problem::Formula(mistake) = self.problem() else { return None };
        let Slip::Unknown { name, .. } = &mistake.slip else { return None };
        Key::parameter(name).is_ok().then_some(name)
    }
}

fn kind_of(problem: &Problem) -> ErrorKind {
    use Problem::*;
    match *problem {
        Json { .. } => ErrorKind::Syntax,
        NewerFormat => ErrorKind::NewerFormat,
        UnknownKey | BadName => ErrorKind::UnknownKey,
        GivenTwice(_) | Count { .. } | NoUnit | Undefined(_) | NameTaken => ErrorKind::Conflict,
        SpeedBesideTime | GoalsBesideVary | SameAxes | OthersUnset(_) => ErrorKind::Conflict,
        Formula(ref mistake) => ErrorKind::Formula { position: mistake.position },
        BadNumber(self::BadNumber::Size(needed)) => {
            ErrorKind::Limit { needed, limit: if needed > LARGEST { LARGEST } else { SMALLEST } }
        }
        Limit { limit, needed } => ErrorKind::Limit { needed, limit: limit.most() },
        Model(ref fault) => kind_of_fault(fault),
        _ => ErrorKind::Value,
    }
}

fn kind_of_fault(fault: &Fault) -> ErrorKind {
    use Fault::*;
    match *fault {
        NoProcessors | OutOfRange { .. } | Orders { .. } => ErrorKind::Value,
        Breakdown(one) if !(0.0 <= one.from && one.from < one.to) => ErrorKind::Value,
        Breakdown(_) | Routes(_) | FluxAboveCapacity { .. } | EpsilonBelowStep { .. } => ErrorKind::Conflict,
        TargetTooHigh { .. } | WarmupTooLate { .. } => ErrorKind::Conflict,
        Profile { x: at, .. } | Input { t: at, .. } | OwnLaw { t: at, .. } | Aborted { t: at, .. } => {
            ErrorKind::Evaluation { at }
        }
        LookAhead { limit } => ErrorKind::Limit { needed: f64::INFINITY, limit },
        FrequentFailures { per_step, limit, .. } => ErrorKind::Limit { needed: per_step, limit },
        Memory => ErrorKind::Memory,
    }
}
