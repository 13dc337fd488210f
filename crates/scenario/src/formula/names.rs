//! The words of a formula.

use crate::spelling::cut;
use steadyline_model::signal::{Binary, Comparison, Term, Unary, Variable};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Function {
    One(Unary),
    /// Of two values or more.
    Many(Binary),
    If,
}

/// Where two names mean the same, the first is the one that an echo uses.
pub(super) const FUNCTIONS: [(&str, Function); 12] = [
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
];

/// Each in ASCII and as a sign; `<=` comes before `<`.
pub(super) const COMPARISONS: [(&str, &str, Comparison); 6] = [
    ("<=", "≤", Comparison::AtMost),
    (">=", "≥", Comparison::AtLeast),
    ("==", "==", Comparison::Equal),
    ("!=", "≠", Comparison::Unequal),
    ("<", "<", Comparison::Less),
    (">", ">", Comparison::Greater),
];

/// The variables that a formula may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Names {
    /// `x`, for an initial profile.
    Place,
    /// `t`, for a disturbance.
    Time,
    /// `t`, `f1`…`fm`, `q1`…`qm`, `out` and `wip`, for a law.
    State,
}

impl Names {
    /// The variables of a plant of `processors`, for messages and help.
    pub fn describe(self, processors: usize) -> String {
        match (self, processors) {
            (Self::Place, _) => "x".into(),
            (Self::Time, _) => "t".into(),
            (Self::State, 1) => "t, f1, q1, out, wip".into(),
            (Self::State, 2) => "t, f1, f2, q1, q2, out, wip".into(),
            (Self::State, m) => format!("t, f1…f{m}, q1…q{m}, out, wip"),
        }
    }

    /// Everything a formula may name: variables, constants and functions.
    pub fn vocabulary(self, processors: usize) -> String {
        format!("{}, pi, e, {}", self.describe(processors), FUNCTIONS.map(|(name, _)| name).join(", "))
    }

    /// The constant or variable with this name.
    pub(super) fn find(self, name: &str, processors: usize) -> Option<Term> {
        let index = cut(name, 1).1.parse::<usize>().ok().filter(|e| (1..=processors).contains(e));
        Some(Term::Variable(match (name, self, index) {
            ("pi", ..) => return Some(Term::Number(std::f64::consts::PI)),
            ("e", ..) => return Some(Term::Number(std::f64::consts::E)),
            ("x", Self::Place, _) | ("t", Self::Time | Self::State, _) => Variable::Coordinate,
            ("out", Self::State, _) => Variable::PlantOutflow,
            ("wip", Self::State, _) => Variable::Wip,
            (_, Self::State, Some(e)) if name.starts_with('f') => Variable::Outflow(e - 1),
            (_, Self::State, Some(e)) if name.starts_with('q') => Variable::Queue(e - 1),
            _ => return None,
        }))
    }
}
