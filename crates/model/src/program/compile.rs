//! From a term to its operations.

use super::memory::Memory;
use super::{Operation, Program};
use crate::random::Draws;
use crate::setup::Setup;
use crate::signal::{Binary, Comparison, Term, Unary, Variable};

/// The share of a step, or of a cell, within which two coordinates count as one.
const MOMENT: f64 = 1e-6;

/// The registers of a term's value, and of its value a moment later. Only comparisons need the second.
type Value = [usize; 2];

pub(super) struct Compiler<'a, const L: usize> {
    spacing: f64,
    /// The plant, the gain and the draws, if the formula stands in a run.
    run: Option<(&'a Setup, f64, [Draws; L])>,
    /// For each register, its value if that is the same in every step.
    constants: Vec<Option<f64>>,
    operations: Vec<(usize, Operation)>,
    memories: Vec<Memory<L>>,
}

impl<'a, const L: usize> Compiler<'a, L> {
    pub fn new(spacing: f64, run: Option<(&'a Setup, f64, [Draws; L])>) -> Self {
        Self { spacing, run, constants: vec![], operations: vec![], memories: vec![] }
    }

    pub fn finish(mut self, term: &Term) -> Program<L> {
        let [result, _] = self.term(term, false);
        let registers = self.constants.iter().map(|constant| [constant.unwrap_or_default(); L]).collect();
        Program { operations: self.operations, registers, memories: self.memories, result }
    }

    fn number(&mut self, x: f64) -> usize {
        self.constants.push(Some(x));
        self.constants.len() - 1
    }

    /// The register of an operation's result. What is constant, or is computed already, takes no further operation.
    fn emit(&mut self, operation: Operation) -> usize {
        let constant = match operation {
            Operation::Unary(function, x) => self.constants[x].map(|x| function.apply(x)),
            Operation::Binary(function, a, b) => {
                self.constants[a].zip(self.constants[b]).map(|(a, b)| function.apply(a, b))
            }
            _ => None,
        };
        if let Some(x) = constant {
            return self.number(x);
        }
        if let Some((register, _)) = self.operations.iter().find(|(_, earlier)| *earlier == operation) {
            return *register;
        }
        self.operations.push((self.constants.len(), operation));
        self.constants.push(None);
        self.constants.len() - 1
    }

    /// Emits an operation for the present, and again for a moment later if that differs.
    fn emit_both(&mut self, operation: impl Fn(usize) -> Operation) -> Value {
        let now = self.emit(operation(0));
        [now, if operation(1) == operation(0) { now } else { self.emit(operation(1)) }]
    }

    fn term(&mut self, term: &Term, is_compared: bool) -> Value {
        match term {
            Term::Number(x) => [self.number(*x); 2],
            Term::Variable(Variable::Coordinate) if is_compared => {
                let (now, moment) =
                    (self.emit(Operation::Read(Variable::Coordinate)), self.number(MOMENT * self.spacing));
                [now, self.emit(Operation::Binary(Binary::Add, now, moment))]
            }
            Term::Variable(name) => [self.variable(*name); 2],
            Term::Unary(Unary::Step, x) => {
                let x = self.term(x, true);
                [self.compare_with_zero(Comparison::AtLeast, x); 2]
            }
            Term::Unary(function, x) => {
                let x = self.term(x, is_compared);
                self.emit_both(|i| Operation::Unary(*function, x[i]))
            }
            Term::Binary(function, pair) => {
                let [a, b] = pair.each_ref().map(|term| self.term(term, is_compared));
                self.emit_both(|i| Operation::Binary(*function, a[i], b[i]))
            }
            Term::Chain(first, rest) => {
                let (mut left, mut all) = (self.term(first, true), None);
                for (comparison, term) in rest {
                    let right = self.term(term, true);
                    let holds = self.compare(*comparison, left, right);
                    all = Some(
                        all.map_or(holds, |all| self.emit(Operation::Binary(Binary::Multiply, all, holds))),
                    );
                    left = right;
                }
                [all.unwrap_or_else(|| self.number(1.0)); 2]
            }
            Term::If(terms) => {
                let condition = match self.term(&terms[0], true) {
                    [now, later] if now == later => now,
                    changing => self.compare_with_zero(Comparison::Unequal, changing),
                };
                let [then, otherwise] = [1, 2].map(|i| self.term(&terms[i], is_compared));
                self.emit_both(|i| Operation::If([condition, then[i], otherwise[i]]))
            }
            Term::Integral(x) => self.remember(x, is_compared, Some(Memory::integral(self.spacing))),
            Term::Ago(x, lag) => {
                let steps = self.run.map_or(0, |(setup, ..)| setup.steps_in(*lag).min(setup.steps() + 1));
                self.remember(x, is_compared, (steps > 0).then(|| Memory::ago(steps)))
            }
            Term::Smooth(x, time) => self.remember(x, false, Some(Memory::smooth(self.spacing / time))),
            Term::Noise(x, stream) => match self.run {
                Some((.., draws)) => self.remember(x, false, Some(Memory::noise(draws, *stream))),
                None => [self.number(f64::NAN); 2],
            },
        }
    }

    fn variable(&mut self, name: Variable) -> usize {
        match (name, self.run) {
            (Variable::Target, Some((setup, ..))) => self.number(setup.steady_state()),
            (Variable::Gain, Some((_, kappa, _))) => self.number(kappa),
            (Variable::Capacity(e), Some((setup, ..))) => {
                self.number(setup.parameters().processors[e].capacity)
            }
            (Variable::Ordered, Some((setup, ..))) if setup.delay_steps() == 0 => self.number(0.0),
            (Variable::Ordered, Some((setup, ..))) => {
                self.remember(&Term::Variable(Variable::LastOrder), false, Some(Memory::under_way(setup)))[0]
            }
            _ => self.emit(Operation::Read(name)),
        }
    }

    fn compare(&mut self, comparison: Comparison, a: Value, b: Value) -> usize {
        self.emit(Operation::Compare { comparison, now: [a[0], b[0]], later: [a[1], b[1]] })
    }

    fn compare_with_zero(&mut self, comparison: Comparison, x: Value) -> usize {
        let zero = self.number(0.0);
        self.compare(comparison, x, [zero; 2])
    }

    /// Passes `x` through a memory, if there is one.
    fn remember(&mut self, x: &Term, is_compared: bool, memory: Option<Memory<L>>) -> Value {
        let [now, later] = self.term(x, is_compared);
        let Some(memory) = memory else { return [now, later] };
        let is_integral = matches!(memory, Memory::Integral { .. });
        self.memories.push(memory);
        let out = self.emit(Operation::Remember { memory: self.memories.len() - 1, value: now });
        // An integral grows by its argument, so `integral(1)>=0.7` is a comparison with the time. So is `ago(t,1)>=0.7`.
        let change = match () {
            () if is_compared && is_integral => {
                let moment = self.number(MOMENT * self.spacing);
                self.emit(Operation::Binary(Binary::Multiply, now, moment))
            }
            () if now != later => self.emit(Operation::Binary(Binary::Subtract, later, now)),
            () => return [out; 2],
        };
        [out, self.emit(Operation::Binary(Binary::Add, out, change))]
    }
}
