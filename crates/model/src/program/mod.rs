//! A formula, compiled to a list of operations on registers.
//!
//! A register holds one value for each of `L` histories, so one pass over the list serves them all. A single run has
//! `L` = 1.

mod compile;
mod memory;

use wide::f64x2;

use self::compile::Compiler;
use self::memory::Memory;
use crate::setup::Setup;
use crate::signal::{Binary, Comparison, Term, Unary, Variable};

/// The numbers in an operation are the registers that it reads.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Operation {
    Read(Variable),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    /// Both sides, and what they are a moment later.
    Compare {
        comparison: Comparison,
        now: [usize; 2],
        later: [usize; 2],
    },
    If([usize; 3]),
    /// Passes a value to the memories from this index on.
    Remember {
        memory: usize,
        value: usize,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Program<const L: usize> {
    /// Each with the register that it writes, which comes after all that it reads.
    operations: Vec<(usize, Operation)>,
    registers: Vec<[f64; L]>,
    memories: Vec<Memory>,
    result: usize,
}

impl<const L: usize> Program<L> {
    /// A formula in t, for the histories from `history` on. It must be run once in every step.
    pub fn in_time(term: &Term, setup: &Setup, kappa: f64, history: u32) -> Self {
        Self::new(Compiler::new(setup.tau(), Some((setup, kappa)), history, L), term)
    }

    /// A formula that is evaluated at places which lie `spacing` apart, and knows of no plant.
    pub fn in_space(term: &Term, spacing: f64) -> Self {
        Self::new(Compiler::new(spacing, None, 0, L), term)
    }

    fn new(mut compiler: Compiler, term: &Term) -> Self {
        let result = compiler.compile(term);
        let registers = compiler.constants.iter().map(|constant| [constant.unwrap_or_default(); L]).collect();
        Self { operations: compiler.operations, registers, memories: compiler.memories, result }
    }

    /// `read` fills in the values of a variable.
    #[inline(always)]
    pub fn run(&mut self, mut read: impl FnMut(Variable, &mut [f64; L])) -> &[f64; L] {
        for &(register, operation) in &self.operations {
            let (known, rest) = self.registers.split_at_mut(register);
            let out = &mut rest[0];
            match operation {
                Operation::Read(name) => read(name, out),
                Operation::Binary(function, a, b) if L == 1 => {
                    out[0] = function.apply(known[a][0], known[b][0])
                }
                Operation::Binary(Binary::Add, a, b) => combine(&known[a], &known[b], out, |a, b| a + b),
                Operation::Binary(Binary::Subtract, a, b) => combine(&known[a], &known[b], out, |a, b| a - b),
                Operation::Binary(Binary::Multiply, a, b) => combine(&known[a], &known[b], out, |a, b| a * b),
                Operation::Binary(Binary::Divide, a, b) => combine(&known[a], &known[b], out, |a, b| a / b),
                _ => less_common(operation, known.as_flattened(), &mut self.memories, out),
            }
        }
        &self.registers[self.result]
    }
}

impl Program<1> {
    #[inline(always)]
    pub fn value(&mut self, value_of: impl Fn(Variable) -> f64) -> f64 {
        self.run(|name, out| out[0] = value_of(name))[0]
    }
}

/// Applies a function to two registers of several histories, in SIMD.
#[inline(always)]
fn combine<const L: usize>(
    a: &[f64; L],
    b: &[f64; L],
    out: &mut [f64; L],
    function: impl Fn(f64x2, f64x2) -> f64x2,
) {
    let pairs = a.as_chunks::<2>().0.iter().zip(b.as_chunks::<2>().0);
    for (out, (a, b)) in out.as_chunks_mut::<2>().0.iter_mut().zip(pairs) {
        *out = function(f64x2::from(*a), f64x2::from(*b)).to_array();
    }
}

/// `known` has the earlier registers end to end, so that one copy of this serves any number of histories.
#[inline(never)]
fn less_common(operation: Operation, known: &[f64], memories: &mut [Memory], out: &mut [f64]) {
    let width = out.len();
    for (i, out) in out.iter_mut().enumerate() {
        let value = |register: usize| known[register * width + i];
        *out = match operation {
            Operation::Unary(function, x) => function.apply(value(x)),
            Operation::Binary(function, a, b) => function.apply(value(a), value(b)),
            Operation::Compare { comparison, now, later } => {
                compare(comparison, now.map(value), later.map(value))
            }
            Operation::If([condition, then, otherwise]) => match value(condition) {
                condition if condition.is_nan() => condition,
                0.0 => value(otherwise),
                _ => value(then),
            },
            Operation::Remember { memory, value: x } => memories[memory + i].exchange(value(x)),
            Operation::Read(_) => unreachable!("only the caller can read"),
        };
    }
}

/// Two sides count as equal if their gap is no more than a moment changes it by. So `3*t<=2.1` holds at t = 0.7
/// however the two sides round, by the same millionth of a step that decides when a breakdown starts.
fn compare(comparison: Comparison, [a, b]: [f64; 2], [later_a, later_b]: [f64; 2]) -> f64 {
    if a.is_nan() || b.is_nan() {
        return f64::NAN;
    }
    let change = ((later_a - later_b) - (a - b)).abs();
    let is_level = change.is_finite() && (a - b).abs() <= change;
    f64::from(comparison.holds(if is_level { b } else { a }, b))
}

impl Term {
    /// The value of a term that stands in no run. Memories give what they do in a first step, and noise is NaN.
    pub fn evaluate(&self, value_of: &dyn Fn(Variable) -> f64) -> f64 {
        Program::in_space(self, 0.0).value(value_of)
    }
}

/// How many values a run of this formula keeps from earlier steps.
pub fn remembered(term: &Term, setup: &Setup) -> usize {
    let own = match term {
        Term::Ago(_, lag) => setup.steps_in(*lag).min(setup.steps() + 1),
        Term::Variable(Variable::Ordered) => setup.delay_steps().min(setup.steps() + 1),
        _ => 0,
    };
    term.parts().into_iter().fold(own, |sum, part| sum.saturating_add(remembered(part, setup)))
}
