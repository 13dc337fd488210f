//! Turns a formula's tree into a term that the model computes, with numbers in place of settings and units.

use steadyline_model::signal::{Binary, Comparison, Term, Unary, Variable};

use super::names::{Function, Word};
use super::tree::Node;
use crate::keys::Target;
use crate::name::Name;
use crate::outcome::Outcome;
use crate::problem::Problem;
use crate::units::{Suffix, Unit};

/// The numbers that a formula's names stand for. A number that does not exist becomes NaN.
pub(crate) trait Constants {
    fn setting(&self, target: Target) -> Option<f64>;

    fn unit(&self) -> Option<Unit>;

    fn result(&self, _law: Option<Name>, _outcome: Outcome) -> Option<f64> {
        None
    }
}

impl Node {
    /// A row of signs nests 1,000 deep, and a debug build gives every arm its own room on the stack. So each arm is
    /// only a call.
    pub fn term(&self, constants: &dyn Constants) -> Result<Term, Problem> {
        match self {
            Self::Number(x) => Ok(Term::Number(*x)),
            Self::Measure(x, suffix) => measure(*x, *suffix, constants),
            Self::Word(word) => Ok(word.term(constants)),
            Self::Negate(x) => x.term(constants).map(|x| Term::Unary(Unary::Negate, x.into())),
            Self::Operator(function, pair) => operator(*function, pair, constants),
            Self::Chain(first, rest) => chain(first, rest, constants),
            Self::Call(function, values) => call(*function, values, constants),
        }
    }

    /// The value of a formula that reads nothing of a run in progress.
    pub fn value(&self, constants: &dyn Constants) -> f64 {
        self.term(constants).map_or(f64::NAN, |term| term.evaluate(&|_| f64::NAN))
    }
}

fn measure(x: f64, suffix: Suffix, constants: &dyn Constants) -> Result<Term, Problem> {
    Ok(Term::Number(suffix.to_bare(x, constants.unit().ok_or(Problem::NoUnit)?)))
}

fn operator(function: Binary, [left, right]: &[Node; 2], constants: &dyn Constants) -> Result<Term, Problem> {
    Ok(Term::Binary(function, [left.term(constants)?, right.term(constants)?].into()))
}

fn chain(first: &Node, rest: &[(Comparison, Node)], constants: &dyn Constants) -> Result<Term, Problem> {
    let rest = rest.iter().map(|(comparison, x)| Ok((*comparison, x.term(constants)?)));
    Ok(Term::Chain(first.term(constants)?.into(), rest.collect::<Result<_, _>>()?))
}

fn call(function: Function, values: &[Node], constants: &dyn Constants) -> Result<Term, Problem> {
    let term = |i: usize| values[i].term(constants);
    let constant = |allows: fn(f64) -> bool| match values.get(1).map_or(0.0, |node| node.value(constants)) {
        value if value.is_finite() && allows(value) => Ok(value),
        value => Err(Problem::Argument { function: function.name(), value }),
    };
    let first = term(0)?;
    Ok(match function {
        Function::One(function) => Term::Unary(function, first.into()),
        Function::Many(function) => {
            (1..values.len()).try_fold(first, |all, i| Ok(Term::Binary(function, [all, term(i)?].into())))?
        }
        Function::If => Term::If([first, term(1)?, term(2)?].into()),
        Function::Integral => Term::Integral(first.into()),
        Function::Ago => Term::Ago(first.into(), constant(|lag| lag >= 0.0)?),
        Function::Smooth => Term::Smooth(first.into(), constant(|time| time > 0.0)?),
        Function::Noise => Term::Noise(
            first.into(),
            constant(|stream| (0.0..=99.0).contains(&stream) && stream.fract() == 0.0)? as u8,
        ),
    })
}

impl Word {
    pub(crate) fn constant(self, constants: &dyn Constants) -> Option<f64> {
        match self {
            Self::Setting(target) => constants.setting(target),
            Self::Result(law, outcome) => constants.result(law, outcome),
            _ => None,
        }
    }

    fn term(self, constants: &dyn Constants) -> Term {
        Term::Variable(match self {
            Self::Setting(_) | Self::Result(..) => {
                return Term::Number(self.constant(constants).unwrap_or(f64::NAN));
            }
            Self::Coordinate => Variable::Coordinate,
            Self::Outflow(e) => Variable::Outflow(e),
            Self::Queue(e) => Variable::Queue(e),
            Self::Up(e) => Variable::Up(e),
            Self::PlantOutflow => Variable::PlantOutflow,
            Self::Wip => Variable::Wip,
            Self::SteadyState => Variable::Target,
            Self::Gain => Variable::Gain,
            Self::Linear => Variable::Linear,
            Self::Mixed => Variable::Mixed,
            Self::Lyapunov => Variable::Lyapunov,
            Self::Bound => Variable::Bound,
            Self::LastOrder => Variable::LastOrder,
            Self::Ordered => Variable::Ordered,
        })
    }
}
