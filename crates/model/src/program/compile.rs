//! From a term to its operations.

use super::Operation;
use super::memory::Memory;
use crate::random::Draws;
use crate::setup::Setup;
use crate::signal::{Binary, Comparison, Term, Unary, Variable};

/// The share of a step, or of a cell, within which two coordinates count as one.
const MOMENT: f64 = 1e-6;

/// The registers of a term's value, and of its value a moment later. Only comparisons need the second.
type Value = [usize; 2];

pub(super) struct Compiler<'a> {
    spacing: f64,
    /// The plant and the gain, if the formula stands in a run.
    run: Option<(&'a Setup, f64)>,
    /// The first history, and how many there are.
    histories: (u32, usize),
    /// For each register, its value if that is the same in every step.
    pub constants: Vec<Option<f64>>,
    pub operations: Vec<(usize, Operation)>,
    /// For each operation that remembers, one for each history.
    pub memories: Vec<Memory>,
}

impl<'a> Compiler<'a> {
    pub fn new(spacing: f64, run: Option<(&'a Setup, f64)>, history: u32, count: usize) -> Self {
        let histories = (history, count);
        Self { spacing, run, histories, constants: vec![], operations: vec![], memories: vec![] }
    }

    /// Returns the register of the result.
    pub fn compile(&mut self, term: &Term) -> usize {
        self.term(term, false)[0]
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
            Term::Integral(x) => {
                let tau = self.spacing;
                self.remember(x, is_compared, &|_| Memory::Integral { tau, sum: 0.0 })
            }
            Term::Ago(x, lag) => {
                match self.run.map_or(0, |(setup, _)| setup.steps_in(*lag).min(setup.steps() + 1)) {
                    0 => self.term(x, is_compared),
                    steps => self.remember(x, is_compared, &|_| Memory::Ago { steps, ring: vec![], next: 0 }),
                }
            }
            Term::Smooth(x, time) => {
                let share = -(-self.spacing / time).exp_m1();
                self.remember(x, false, &|_| Memory::Smooth { share, level: None })
            }
            Term::Noise(x, stream) => match self.run {
                Some((setup, _)) => self.remember(x, false, &|history| {
                    let draws = Draws::new(setup.parameters().seed, history);
                    Memory::Noise { draws, stream: *stream, index: f64::NAN, value: 0.0 }
                }),
                None => [self.number(f64::NAN); 2],
            },
        }
    }

    fn variable(&mut self, name: Variable) -> usize {
        match (name, self.run) {
            (Variable::Target, Some((setup, _))) => self.number(setup.steady_state()),
            (Variable::Gain, Some((_, kappa))) => self.number(kappa),
            (Variable::Capacity(e), Some((setup, _))) => {
                self.number(setup.parameters().processors[e].capacity)
            }
            (Variable::Ordered, Some((setup, _))) if setup.delay_steps() == 0 => self.number(0.0),
            (Variable::Ordered, Some((setup, _))) => {
                self.remember(&Term::Variable(Variable::LastOrder), false, &|_| Memory::under_way(setup))[0]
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

    /// Passes `x` through the memory that each history is given.
    fn remember(&mut self, x: &Term, is_compared: bool, memory_of: &dyn Fn(u32) -> Memory) -> Value {
        let ([now, later], first) = (self.term(x, is_compared), self.memories.len());
        let (history, count) = self.histories;
        self.memories.extend((0..count as u32).map(|i| memory_of(history + i)));
        let is_integral = matches!(self.memories[first], Memory::Integral { .. });
        let out = self.emit(Operation::Remember { memory: first, value: now });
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
