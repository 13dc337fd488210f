//! Formulas: parsed once into postfix operations, then evaluated on a stack.

mod parse;

/// The names a formula may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Names {
    /// `x`, for an initial profile.
    Place,
    /// `t`, for a disturbance.
    Time,
    /// `t`, `f1`…`fm` and `q1`…`qm`, for a law.
    State,
}

impl Names {
    /// The variables of a line of `processors`, for messages and help.
    pub fn describe(self, processors: usize) -> String {
        match (self, processors) {
            (Self::Place, _) => "x".into(),
            (Self::Time, _) => "t".into(),
            (Self::State, 1) => "t, f1, q1".into(),
            (Self::State, 2) => "t, f1, f2, q1, q2".into(),
            (Self::State, m) => format!("t, f1…f{m}, q1…q{m}"),
        }
    }

    /// Everything a formula may name: variables, constants and functions.
    pub fn vocabulary(self, processors: usize) -> String {
        format!("{}, pi, {}", self.describe(processors), parse::FUNCTIONS.map(|(name, _)| name).join(", "))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Variable {
    /// `t` or `x`: a formula has only one of them.
    Coordinate,
    Outflow(usize),
    Queue(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Unary {
    Negate,
    Sin,
    Cos,
    Exp,
    Ln,
    Sqrt,
    Abs,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Op {
    Number(f64),
    Variable(Variable),
    Unary(Unary),
    Binary(Binary),
}

/// A parsed formula. Two are equal if they do the same operations, however they were written.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    text: String,
    ops: Vec<Op>,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.ops == other.ops
    }
}

impl Formula {
    /// The formula in lower case, without spaces.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The number of operations in one evaluation.
    pub fn size(&self) -> usize {
        self.ops.len()
    }

    /// The number that multiplies `name`, if the formula is that product and nothing else.
    pub fn factor_of(&self, name: Variable) -> Option<f64> {
        match self.ops[..] {
            [Op::Number(factor), Op::Variable(own), Op::Binary(Binary::Multiply)]
            | [Op::Variable(own), Op::Number(factor), Op::Binary(Binary::Multiply)] => {
                (own == name).then_some(factor)
            }
            _ => None,
        }
    }

    /// A NaN anywhere makes the result NaN, so that `max` or `<` cannot hide a mistake.
    pub fn evaluate(&self, stack: &mut Vec<f64>, value_of: &dyn Fn(Variable) -> f64) -> f64 {
        stack.clear();
        let mut top = 0.0;
        for op in &self.ops {
            match *op {
                Op::Number(x) => stack.push(std::mem::replace(&mut top, x)),
                Op::Variable(name) => stack.push(std::mem::replace(&mut top, value_of(name))),
                Op::Unary(function) => top = function.apply(top),
                Op::Binary(function) => top = function.apply(stack.pop().unwrap_or(f64::NAN), top),
            }
            if top.is_nan() {
                break;
            }
        }
        top
    }
}

impl Unary {
    fn apply(self, x: f64) -> f64 {
        match self {
            Self::Negate => -x,
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
        }
    }
}

impl Binary {
    fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power if b == 2.0 => a * a,
            Self::Power => a.powf(b),
            Self::Less => f64::from(a < b),
            Self::AtMost => f64::from(a <= b),
            Self::Greater => f64::from(a > b),
            Self::AtLeast => f64::from(a >= b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}

#[cfg(test)]
mod tests;
