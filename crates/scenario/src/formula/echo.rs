//! Writes a term for a reader to check. What it writes reads back as the same term.

use steadyline_model::signal::{Binary, Term, Unary, Variable};

use super::names::{COMPARISONS, FUNCTIONS, Function, Names};
use crate::text::{exact, subscript};

/// How tightly a term holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Grip {
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

pub(super) fn write(term: &Term, names: Names) -> String {
    within(term, Grip::Comparison, names)
}

/// The term, in brackets unless it holds together at least so tightly.
fn within(term: &Term, least: Grip, names: Names) -> String {
    let part = |term: &Term, least| within(term, least, names);
    let call = |function: Function, terms: &[Term]| {
        let name = FUNCTIONS.iter().find(|(_, own)| *own == function).map_or("", |(name, _)| name);
        let arguments: Vec<String> = terms.iter().map(|term| write(term, names)).collect();
        (format!("{name}({})", arguments.join(", ")), Grip::Atom)
    };
    let (text, grip) = match term {
        Term::Number(std::f64::consts::PI) => ("π".into(), Grip::Atom),
        Term::Number(std::f64::consts::E) => ("e".into(), Grip::Atom),
        Term::Number(x) => (exact(*x), Grip::Atom),
        Term::Variable(name) => (variable(*name, names), Grip::Atom),
        Term::Unary(Unary::Negate, x) => (format!("−{}", part(x, Grip::Power)), Grip::Sign),
        Term::Unary(function, x) => call(Function::One(*function), std::slice::from_ref(x)),
        Term::If(terms) => call(Function::If, &terms[..]),
        Term::Integral(_) | Term::Ago(..) | Term::Smooth(..) | Term::Noise(..) => unreachable!("none is read"),
        Term::Chain(first, rest) => {
            let mut text = part(first, Grip::Sum);
            for (comparison, term) in rest {
                let sign =
                    COMPARISONS.iter().find(|(.., own)| own == comparison).map_or("", |(_, sign, _)| sign);
                text += &format!(" {sign} {}", part(term, Grip::Sum));
            }
            (text, Grip::Comparison)
        }
        Term::Binary(function, pair) => {
            let infix =
                |left, sign: &str, right, grip| (part(&pair[0], left) + sign + &part(&pair[1], right), grip);
            match function {
                Binary::Add => infix(Grip::Sum, " + ", Grip::Product, Grip::Sum),
                Binary::Subtract => infix(Grip::Sum, " − ", Grip::Product, Grip::Sum),
                Binary::Multiply if matches!(pair[0], Term::Binary(Binary::Divide, _)) => {
                    infix(Grip::Sign, " · ", Grip::Power, Grip::Product)
                }
                Binary::Multiply => infix(Grip::Product, " · ", Grip::Power, Grip::Product),
                Binary::Divide => infix(Grip::Product, " / ", Grip::Power, Grip::Product),
                Binary::Power if pair[1] == Term::Number(2.0) => {
                    (part(&pair[0], Grip::Atom) + "²", Grip::Power)
                }
                Binary::Power => infix(Grip::Atom, "^", Grip::Atom, Grip::Power),
                Binary::Min | Binary::Max => call(Function::Many(*function), &pair[..]),
            }
        }
    };
    if grip < least { format!("({text})") } else { text }
}

fn variable(name: Variable, names: Names) -> String {
    match name {
        Variable::Coordinate => if names == Names::Place { "x" } else { "t" }.into(),
        Variable::Outflow(e) => format!("f{}", subscript(e + 1)),
        Variable::Queue(e) => format!("q{}", subscript(e + 1)),
        Variable::PlantOutflow => "out".into(),
        Variable::Wip => "wip".into(),
        _ => unreachable!("no other is read"),
    }
}
