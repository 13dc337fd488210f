//! Values that depend on the place, the time or the state: initial profiles, disturbances and laws of one's own.

use std::sync::Arc;

/// No parameter or signal may exceed this.
pub const LARGEST: f64 = 1e12;
/// A parameter other than 0 is at least this.
pub const SMALLEST: f64 = 1e-12;

/// A number, or a formula of a scenario. `Signal::from(4.0)` is a constant.
#[derive(Clone, Debug, PartialEq)]
pub struct Signal(Arc<Term>);

impl From<f64> for Signal {
    fn from(x: f64) -> Self {
        Term::Number(x).into()
    }
}

impl From<Term> for Signal {
    fn from(term: Term) -> Self {
        Self(Arc::new(term))
    }
}

/// What a signal computes.
pub fn term(signal: &Signal) -> &Term {
    &signal.0
}

/// The signal's value, if it is a plain number.
pub fn constant(signal: &Signal) -> Option<f64> {
    if let Term::Number(x) = *signal.0 { Some(x) } else { None }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variable {
    /// t or x: a signal has only one of them.
    Coordinate,
    Outflow(usize),
    Queue(usize),
    /// What leaves the plant.
    PlantOutflow,
    /// All product in the plant.
    Wip,
    /// z
    Target,
    /// The run's κ.
    Gain,
    Capacity(usize),
    /// What LF would order in this step.
    Linear,
    /// What MF would order in this step.
    Mixed,
    /// V of this sample.
    Lyapunov,
    /// V_up of this sample.
    Bound,
    /// The law's own order of the step before; z at first.
    LastOrder,
    /// The product that is ordered and has not arrived.
    Ordered,
    /// 1 while this processor runs, and 0 while it is down.
    Up(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negate,
    Sin,
    Cos,
    Tanh,
    Exp,
    Ln,
    Sqrt,
    Abs,
    /// 1 from 0 on.
    Step,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Number(f64),
    Variable(Variable),
    Unary(Unary, Box<Term>),
    Binary(Binary, Box<[Term; 2]>),
    /// 1 if each term compares so with the one before it, else 0.
    Chain(Box<Term>, Vec<(Comparison, Term)>),
    /// The second term where the first is not 0, else the third. A NaN in the other one does no harm.
    If(Box<[Term; 3]>),
    /// τ times the sum over all earlier steps.
    Integral(Box<Term>),
    /// The value of this long ago, or the first one.
    Ago(Box<Term>, f64),
    /// The exponential mean with this time constant.
    Smooth(Box<Term>, f64),
    /// A standard normal draw for each whole value of the term, from the stream with this number.
    Noise(Box<Term>, u8),
}

impl Term {
    /// The terms directly inside this one.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Variable(_) => vec![],
            Self::Unary(_, x)
            | Self::Integral(x)
            | Self::Ago(x, _)
            | Self::Smooth(x, _)
            | Self::Noise(x, _) => vec![x],
            Self::Binary(_, pair) => pair.iter().collect(),
            Self::If(terms) => terms.iter().collect(),
            Self::Chain(first, rest) => {
                std::iter::once(&**first).chain(rest.iter().map(|(_, x)| x)).collect()
            }
        }
    }

    /// How many of this term and those inside it are `wanted`.
    pub fn count(&self, wanted: &dyn Fn(&Self) -> bool) -> usize {
        self.parts().into_iter().fold(usize::from(wanted(self)), |count, part| count + part.count(wanted))
    }

    /// Whether it names any variable that is `wanted`.
    pub fn reads(&self, wanted: &dyn Fn(Variable) -> bool) -> bool {
        self.count(&|term| matches!(term, Self::Variable(name) if wanted(*name))) > 0
    }

    pub fn has_noise(&self) -> bool {
        self.count(&|term| matches!(term, Self::Noise(..))) > 0
    }

    /// The number that multiplies `name`, if the term is that product and nothing else.
    pub fn factor_of(&self, name: Variable) -> Option<f64> {
        let Self::Binary(Binary::Multiply, pair) = self else { return None };
        match **pair {
            [Self::Number(factor), Self::Variable(own)] | [Self::Variable(own), Self::Number(factor)] => {
                (own == name).then_some(factor)
            }
            _ => None,
        }
    }

    /// The cost of one evaluation, in very roughly a laptop's nanoseconds.
    pub fn cost(&self) -> f64 {
        if let Self::Number(_) = self { 0.0 } else { 20.0 + 5.0 * self.count(&|_| true) as f64 }
    }
}

impl Unary {
    pub fn apply(self, x: f64) -> f64 {
        match self {
            Self::Negate => -x,
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tanh => x.tanh(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Step if x.is_nan() => x,
            Self::Step => f64::from(x >= 0.0),
        }
    }
}

impl Binary {
    /// A NaN on either side makes the result NaN, so that `max` cannot hide a mistake.
    #[inline(always)]
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power if b == 2.0 => a * a,
            Self::Power => a.powf(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}

impl Comparison {
    pub fn holds(self, a: f64, b: f64) -> bool {
        match self {
            Self::Less => a < b,
            Self::AtMost => a <= b,
            Self::Greater => a > b,
            Self::AtLeast => a >= b,
            Self::Equal => a == b,
            Self::Unequal => a != b,
        }
    }
}
