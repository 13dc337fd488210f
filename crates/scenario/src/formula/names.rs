//! The words of a formula, and which of them a formula may use.

use steadyline_catalogue::text::subscript;
use steadyline_model::signal::{Binary, Comparison, Unary};

use crate::keys::{Key, Target};
use crate::name::Name;
use crate::outcome::Outcome;
use crate::spelling::same_name;
use crate::units::Unit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    One(Unary),
    /// Of two values or more.
    Many(Binary),
    If,
    Noise,
    Integral,
    Ago,
    Smooth,
}

/// Where two names mean the same, the first is the one that an echo uses.
pub(super) const FUNCTIONS: [(&str, Function); 16] = [
    ("sin", Function::One(Unary::Sin)),
    ("cos", Function::One(Unary::Cos)),
    ("tanh", Function::One(Unary::Tanh)),
    ("exp", Function::One(Unary::Exp)),
    ("ln", Function::One(Unary::Ln)),
    ("log", Function::One(Unary::Ln)),
    ("sqrt", Function::One(Unary::Sqrt)),
    ("abs", Function::One(Unary::Abs)),
    ("step", Function::One(Unary::Step)),
    ("min", Function::Many(Binary::Min)),
    ("max", Function::Many(Binary::Max)),
    ("if", Function::If),
    ("noise", Function::Noise),
    ("integral", Function::Integral),
    ("ago", Function::Ago),
    ("smooth", Function::Smooth),
];

impl Function {
    pub(super) fn name(self) -> &'static str {
        FUNCTIONS.iter().find(|(_, own)| *own == self).map_or("", |(name, _)| name)
    }

    /// How many values it takes.
    pub(super) fn arity(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Self::One(_) | Self::Integral => 1..=1,
            Self::Many(_) => 2..=usize::MAX,
            Self::If => 3..=3,
            Self::Noise => 1..=2,
            Self::Ago | Self::Smooth => 2..=2,
        }
    }
}

/// Each in ASCII and as a sign; `<=` comes before `<`.
pub(super) const COMPARISONS: [(&str, &str, Comparison); 6] = [
    ("<=", "≤", Comparison::AtMost),
    (">=", "≥", Comparison::AtLeast),
    ("==", "==", Comparison::Equal),
    ("!=", "≠", Comparison::Unequal),
    ("<", "<", Comparison::Less),
    (">", ">", Comparison::Greater),
];

/// A name that stands for a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Word {
    /// t or x: a formula has only one of them.
    Coordinate,
    Outflow(usize),
    Queue(usize),
    Up(usize),
    PlantOutflow,
    Wip,
    SteadyState,
    Gain,
    Linear,
    Mixed,
    Lyapunov,
    Bound,
    LastOrder,
    Ordered,
    /// A number that the scenario sets: a parameter, a capacity, or in a goal any numeric key.
    Setting(Target),
    /// A result of the judged law, or of the law with this name.
    Result(Option<Name>, Outcome),
}

/// What a law can read of the plant as a whole.
const READINGS: [(&str, Word); 10] = [
    ("out", Word::PlantOutflow),
    ("wip", Word::Wip),
    ("z", Word::SteadyState),
    ("kappa", Word::Gain),
    ("lf", Word::Linear),
    ("mf", Word::Mixed),
    ("V", Word::Lyapunov),
    ("bound", Word::Bound),
    ("u", Word::LastOrder),
    ("ordered", Word::Ordered),
];

type OfProcessor = fn(usize) -> Word;

/// What a law can read of each processor, by the letters before its number.
const NUMBERED: [(&str, OfProcessor); 4] = [
    ("f", Word::Outflow),
    ("q", Word::Queue),
    ("mu", |e| Word::Setting(Target { key: Key::Capacity, processor: Some(e) })),
    ("up", Word::Up),
];

impl Word {
    /// Its name in a link, or with a lowered number for an echo.
    pub(super) fn name(self, names: Names, lowered: bool) -> String {
        let numbered = |start: &str, e: usize| match lowered {
            true => format!("{start}{}", subscript(e + 1)),
            false => format!("{start}{}", e + 1),
        };
        match self {
            Self::Coordinate => if names == Names::Place { "x" } else { "t" }.into(),
            Self::Outflow(e) => numbered("f", e),
            Self::Queue(e) => numbered("q", e),
            Self::Up(e) => numbered("up", e),
            Self::Setting(Target { key: Key::Capacity, processor: Some(e) }) if names != Names::Goal => {
                numbered(if lowered { "μ" } else { "mu" }, e)
            }
            Self::Gain if lowered => "κ".into(),
            Self::Setting(target) => target.short_name(),
            Self::Result(None, outcome) => outcome.name().into(),
            Self::Result(Some(law), outcome) => format!("{}.{}", law.as_str(), outcome.name()),
            _ => READINGS.iter().find(|(_, word)| *word == self).map_or("", |(name, _)| name).into(),
        }
    }

    /// Whether it changes in the course of a run.
    pub(super) fn changes(self) -> bool {
        !matches!(self, Self::Setting(_) | Self::SteadyState | Self::Gain)
    }
}

/// The kind of a formula, which decides the names that it may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Names {
    /// An initial profile, in `x`.
    Place,
    /// A disturbance, in `t`.
    Time,
    /// A law, in `t` and all that it can read of the plant.
    State,
    /// A goal, in results and numeric keys.
    Goal,
}

impl Names {
    /// The variables of a plant of `processors`, for messages and help.
    pub fn describe(self, processors: usize) -> String {
        let each = |start: &str| match processors {
            1 => format!("{start}1"),
            2 => format!("{start}1, {start}2"),
            m => format!("{start}1…{start}{m}"),
        };
        match self {
            Self::Place => "x".into(),
            Self::Time => "t".into(),
            Self::State => {
                let readings = READINGS.map(|(name, _)| name).join(", ");
                format!("t, {}, {}, {readings}, {}, {}", each("f"), each("q"), each("mu"), each("up"))
            }
            Self::Goal => format!("{}, {}", Outcome::ALL.map(Outcome::name).join(", "), each("capacity")),
        }
    }

    /// The variables, constants and functions that a formula may name.
    pub fn vocabulary(self, processors: usize) -> String {
        let functions: Vec<_> = self.functions().map(|(name, _)| name).collect();
        format!("{}, pi, e, {}", self.describe(processors), functions.join(", "))
    }

    pub(super) fn functions(self) -> impl Iterator<Item = (&'static str, Function)> {
        FUNCTIONS.into_iter().filter(move |(_, function)| match function {
            Function::Noise => matches!(self, Self::Time | Self::State),
            Function::Integral | Function::Ago | Function::Smooth => self == Self::State,
            _ => true,
        })
    }
}

/// What the rest of a scenario gives to one of its formulas.
pub(crate) struct Scope {
    pub names: Names,
    pub processors: usize,
    pub parameters: Vec<Name>,
    /// The laws that run, whose results a goal can read.
    pub laws: Vec<Name>,
    pub unit: Option<Unit>,
}

impl Scope {
    pub(super) fn parameter(&self, name: &str) -> Option<Word> {
        let found = self.parameters.iter().find(|own| same_name(own.as_str(), name))?;
        Some(Word::Setting(Key::Param(*found).into()))
    }

    /// `name` is in lower case, without underscores.
    pub(super) fn find(&self, name: &str) -> Option<Word> {
        let numbered = || {
            let (start, e) = split_number(name).filter(|(_, e)| (1..=self.processors).contains(e))?;
            NUMBERED.iter().find(|(own, _)| *own == start).map(|(_, word)| word(e - 1))
        };
        self.parameter(name).or_else(|| match (name, self.names) {
            ("x", Names::Place) | ("t", Names::Time | Names::State) => Some(Word::Coordinate),
            (_, Names::State) => {
                READINGS.iter().find(|(own, _)| same_name(own, name)).map(|(_, word)| *word).or_else(numbered)
            }
            (_, Names::Goal) => {
                self.in_goal(name).or_else(|| numbered().filter(|word| matches!(word, Word::Setting(_))))
            }
            _ => None,
        })
    }

    fn in_goal(&self, name: &str) -> Option<Word> {
        match name.split_once('.') {
            Some(("param", name)) => self.parameter(name),
            Some((law, outcome)) => {
                let law = self.laws.iter().find(|own| own.as_str() == law)?;
                Some(Word::Result(Some(*law), Outcome::find(outcome)?))
            }
            None => Outcome::find(name).map(|outcome| Word::Result(None, outcome)).or_else(|| {
                let exists = |target: &Target| match target.processor {
                    Some(e) => e < self.processors,
                    None => target.key != Key::Capacity || self.processors == 1,
                };
                numeric_key(name).filter(exists).map(Word::Setting)
            }),
        }
    }

    /// The names that a mistyped one may have been meant as.
    pub(super) fn candidates(&self) -> Vec<String> {
        let mut all: Vec<String> = self.parameters.iter().map(|name| name.as_str().into()).collect();
        all.extend(self.names.functions().map(|(name, _)| name.into()));
        match self.names {
            Names::State => all.extend(READINGS.map(|(name, _)| name.into())),
            Names::Goal => all.extend(Outcome::ALL.map(|outcome| outcome.name().into())),
            _ => {}
        }
        all.retain(|name| name.len() > 2);
        all
    }

    pub(super) fn vocabulary(&self) -> String {
        let parameters = self.parameters.iter().map(|name| format!("{}, ", name.as_str()));
        parameters.collect::<String>() + &self.names.vocabulary(self.processors)
    }
}

fn split_number(name: &str) -> Option<(&str, usize)> {
    let start = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((start, name[start.len()..].parse().ok()?))
}

/// A numeric key by its full name. An alias such as `t` or `v` would be taken for something else in a formula.
pub(crate) fn numeric_key(name: &str) -> Option<Target> {
    Target::find(name).filter(|target| target.key.is_numeric() && same_name(&target.name(), name))
}

/// Whether some formula knows this name, in a plant of any size.
pub(crate) fn is_known(name: &str) -> bool {
    // `2e1` is a number, so `e1` cannot be a name.
    let is_numbered =
        |(start, _): (&str, usize)| start == "e" || NUMBERED.iter().any(|(own, _)| *own == start);
    ["t", "x", "e", "pi"].contains(&name)
        || FUNCTIONS.iter().any(|(own, _)| *own == name)
        || READINGS.iter().any(|(own, _)| same_name(own, name))
        || split_number(name).is_some_and(is_numbered)
        || Outcome::find(name).is_some()
}
