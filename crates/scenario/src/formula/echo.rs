//! Writes a formula for a reader to check. What it writes reads back as the same formula.

use steadyline_catalogue::text::{exact, fixed};
use steadyline_model::signal::Binary;

use super::names::{COMPARISONS, Names};
use super::tree::Node;

/// How tightly a node holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Grip {
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

pub(crate) fn write(node: &Node, names: Names) -> String {
    within(node, Grip::Comparison, names)
}

fn has_decimal_comma() -> bool {
    fixed(0.0, 1).contains(',')
}

fn number(x: f64) -> String {
    if has_decimal_comma() { exact(x).replace('.', ",") } else { exact(x) }
}

/// The node, in brackets unless it holds together at least so tightly.
fn within(node: &Node, least: Grip, names: Names) -> String {
    let part = |node: &Node, least| within(node, least, names);
    let (text, grip) = match node {
        Node::Number(std::f64::consts::PI) => ("π".into(), Grip::Atom),
        Node::Number(std::f64::consts::E) => ("e".into(), Grip::Atom),
        Node::Number(x) => (number(*x), Grip::Atom),
        Node::Measure(x, suffix) => (number(*x) + &suffix.text(), Grip::Product),
        Node::Word(word) => (word.name(names, true), Grip::Atom),
        Node::Negate(x) => (format!("−{}", part(x, Grip::Power)), Grip::Sign),
        Node::Call(function, values) => {
            let values: Vec<String> = values.iter().map(|value| write(value, names)).collect();
            let separator = if has_decimal_comma() { "; " } else { ", " };
            (format!("{}({})", function.name(), values.join(separator)), Grip::Atom)
        }
        Node::Chain(first, rest) => {
            let mut text = part(first, Grip::Sum);
            for (comparison, node) in rest {
                let sign =
                    COMPARISONS.iter().find(|(.., own)| own == comparison).map_or("", |(_, sign, _)| sign);
                text += &format!(" {sign} {}", part(node, Grip::Sum));
            }
            (text, Grip::Comparison)
        }
        Node::Operator(function, pair) => {
            let infix =
                |left, sign: &str, right, grip| (part(&pair[0], left) + sign + &part(&pair[1], right), grip);
            match function {
                Binary::Add => infix(Grip::Sum, " + ", Grip::Product, Grip::Sum),
                Binary::Subtract => infix(Grip::Sum, " − ", Grip::Product, Grip::Sum),
                Binary::Multiply if matches!(pair[0], Node::Operator(Binary::Divide, _)) => {
                    infix(Grip::Sign, " · ", Grip::Power, Grip::Product)
                }
                Binary::Multiply => infix(Grip::Product, " · ", Grip::Power, Grip::Product),
                Binary::Divide => infix(Grip::Product, " / ", Grip::Power, Grip::Product),
                _ if pair[1] == Node::Number(2.0) => (part(&pair[0], Grip::Atom) + "²", Grip::Power),
                _ => infix(Grip::Atom, "^", Grip::Atom, Grip::Power),
            }
        }
    };
    if grip < least { format!("({text})") } else { text }
}
