//! A scenario's goals: formulas in the results of its runs.

use std::sync::Arc;

use steadyline_model::signal::{Binary, Comparison};

use crate::formula::{Constants, Formula, Function, Names, Node, Word, echo};
use crate::keys::{Key, Target};
use crate::name::Name;
use crate::outcome::Outcome;
use crate::scenario::Scenario;
use crate::units::{Dimension, Unit};
use crate::values::Values;

/// A result of the run with this place in [`Scenario::cases`], if it exists.
pub type Results<'a> = &'a dyn Fn(usize, Outcome) -> Option<f64>;

#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    formula: Arc<Formula>,
    values: Arc<Values>,
}

/// One of the things that a goal asks for. Without a test, it asks that `left` is not 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    pub left: Expression,
    pub test: Option<(Comparison, Expression)>,
}

/// A part of a goal's formula.
#[derive(Clone, Debug, PartialEq)]
pub struct Expression {
    node: Node,
    values: Arc<Values>,
}

impl Scenario {
    /// They judge the last of the cases.
    pub fn goals(&self) -> Vec<Goal> {
        let goal = |formula| Goal { formula, values: self.values().clone() };
        self.values()[Key::Goals].formulas().into_iter().map(goal).collect()
    }
}

impl Goal {
    /// As in a link.
    pub fn text(&self) -> &str {
        self.formula.text()
    }

    pub fn whole(&self) -> Expression {
        self.part(&self.formula.tree)
    }

    pub fn is_met(&self, results: Results) -> bool {
        self.whole().value(results).is_some_and(|value| value != 0.0)
    }

    /// The goal is met where all of these are: they are the factors of a product, and the links of a chain.
    pub fn clauses(&self) -> Vec<Clause> {
        self.clauses_of(&self.formula.tree)
    }

    fn clauses_of(&self, node: &Node) -> Vec<Clause> {
        match node {
            Node::Operator(Binary::Multiply, pair) => {
                pair.iter().flat_map(|factor| self.clauses_of(factor)).collect()
            }
            Node::Chain(first, rest) => {
                let lefts = [&**first].into_iter().chain(rest.iter().map(|(_, node)| node));
                let clause = |(left, (comparison, right)): (&Node, &(Comparison, Node))| Clause {
                    left: self.part(left),
                    test: Some((*comparison, self.part(right))),
                };
                lefts.zip(rest).map(clause).collect()
            }
            _ => vec![Clause { left: self.part(node), test: None }],
        }
    }

    fn part(&self, node: &Node) -> Expression {
        Expression { node: node.clone(), values: self.values.clone() }
    }
}

impl Expression {
    /// As in a textbook.
    pub fn echo(&self) -> String {
        echo::write(&self.node, Names::Goal)
    }

    /// `None` if it reads a result that does not exist, or is not a number.
    pub fn value(&self, results: Results) -> Option<f64> {
        let known = WithResults { values: &self.values, results };
        let reads_all = self.node.words().all(|word| word.constant(&known).is_some());
        Some(self.node.value(&known)).filter(|value| reads_all && !value.is_nan())
    }

    /// Whether it is a number as it stands, with a unit or none.
    pub fn is_number(&self) -> bool {
        self.node.words().next().is_none()
    }

    /// If it is one result, or a number times one: that number, the run's place in the cases, and the result.
    pub fn result(&self) -> Option<(f64, usize, Outcome)> {
        let (factor, node) = match &self.node {
            Node::Operator(Binary::Multiply, pair) => match &**pair {
                [Node::Number(factor), node] | [node, Node::Number(factor)] => (*factor, node),
                _ => return None,
            },
            node => (1.0, node),
        };
        let Node::Word(Word::Result(law, outcome)) = node else { return None };
        Some((factor, place_of(&self.values, *law)?, *outcome))
    }

    /// The settings that it adds up, if it is one setting or a sum of them.
    pub fn settings(&self) -> Option<Vec<Target>> {
        fn collect(node: &Node) -> Option<Vec<Target>> {
            match node {
                Node::Word(Word::Setting(target)) => Some(vec![*target]),
                Node::Operator(Binary::Add, pair) => Some([collect(&pair[0])?, collect(&pair[1])?].concat()),
                _ => None,
            }
        }
        collect(&self.node)
    }

    /// `Plain` also where it has a dimension that is neither a time nor a rate.
    pub fn dimension(&self) -> Dimension {
        match power_of_time(&self.node) {
            1 => Dimension::Time,
            -1 => Dimension::Rate,
            _ => Dimension::Plain,
        }
    }
}

fn power_of_time(node: &Node) -> i32 {
    let of = |dimension| i32::from(dimension == Dimension::Time) - i32::from(dimension == Dimension::Rate);
    // A bare number in a sum takes the dimension of the other terms.
    let shared =
        |nodes: &[Node]| nodes.iter().map(power_of_time).find(|power| *power != 0).unwrap_or_default();
    match node {
        Node::Measure(_, suffix) => of(suffix.dimension),
        Node::Word(Word::Result(_, outcome)) => of(outcome.dimension()),
        Node::Word(Word::Setting(target)) => of(target.key.dimension()),
        Node::Negate(node) => power_of_time(node),
        Node::Operator(Binary::Add | Binary::Subtract, pair) => shared(&pair[..]),
        Node::Operator(Binary::Multiply, pair) => power_of_time(&pair[0]) + power_of_time(&pair[1]),
        Node::Operator(Binary::Divide, pair) => power_of_time(&pair[0]) - power_of_time(&pair[1]),
        Node::Call(Function::Many(_), values) => shared(values),
        _ => 0,
    }
}

/// The first run of the law with this name; without one, the last run.
fn place_of(values: &Values, law: Option<Name>) -> Option<usize> {
    let laws = values.running_laws();
    law.map_or(laws.len().checked_sub(1), |law| laws.iter().position(|own| *own == law))
}

struct WithResults<'a> {
    values: &'a Values,
    results: Results<'a>,
}

impl Constants for WithResults<'_> {
    fn setting(&self, target: Target) -> Option<f64> {
        self.values.setting(target)
    }

    fn unit(&self) -> Option<Unit> {
        self.values.unit()
    }

    fn result(&self, law: Option<Name>, outcome: Outcome) -> Option<f64> {
        (self.results)(place_of(self.values, law)?, outcome)
    }
}
