//! A formula as it was read, with its parameters and units still in it.

use steadyline_model::signal::{Binary, Comparison};

use super::names::{Function, Word};
use crate::units::Suffix;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Number(f64),
    /// A time or a rate with its unit.
    Measure(f64, Suffix),
    Word(Word),
    Negate(Box<Node>),
    /// One of `+ - * / ^`.
    Operator(Binary, Box<[Node; 2]>),
    /// 1 if each node compares so with the one before it, else 0.
    Chain(Box<Node>, Vec<(Comparison, Node)>),
    /// With as many values as the function takes.
    Call(Function, Vec<Node>),
}

impl Node {
    /// This node and all inside it.
    pub fn all(&self) -> Vec<&Self> {
        let (mut all, mut next) = (vec![self], 0);
        while let Some(node) = all.get(next) {
            match node {
                Self::Number(_) | Self::Measure(..) | Self::Word(_) => {}
                Self::Negate(x) => all.push(x),
                Self::Operator(_, pair) => all.extend(&pair[..]),
                Self::Chain(first, rest) => {
                    all.extend([&**first].into_iter().chain(rest.iter().map(|(_, x)| x)))
                }
                Self::Call(_, values) => all.extend(values),
            }
            next += 1;
        }
        all
    }

    pub fn words(&self) -> impl Iterator<Item = Word> {
        self.all().into_iter().filter_map(|node| if let Self::Word(word) = node { Some(*word) } else { None })
    }

    /// Whether it is made of numbers and settings alone.
    pub fn is_constant(&self) -> bool {
        self.all().into_iter().all(|node| match node {
            Self::Word(word) => matches!(word, Word::Setting(_)),
            Self::Call(function, _) => {
                matches!(function, Function::One(_) | Function::Many(_) | Function::If)
            }
            _ => true,
        })
    }
}
