//! Reads a formula by precedence climbing.

use super::{Binary, Formula, Names, Op, Unary, Variable};
use crate::error::excerpt;
use crate::scenario::limits::{FORMULA_CHARACTERS, FORMULA_NESTING};
use crate::scenario::spelling::{did_you_mean, plain_char, read_decimal};

pub(super) const FUNCTIONS: [(&str, Op); 8] = [
    ("sin", Op::Unary(Unary::Sin)),
    ("cos", Op::Unary(Unary::Cos)),
    ("exp", Op::Unary(Unary::Exp)),
    ("ln", Op::Unary(Unary::Ln)),
    ("sqrt", Op::Unary(Unary::Sqrt)),
    ("abs", Op::Unary(Unary::Abs)),
    ("min", Op::Binary(Binary::Min)),
    ("max", Op::Binary(Binary::Max)),
];

const COMPARISON: u8 = 1;
const SUM: u8 = 2;
const PRODUCT: u8 = 3;
const POWER: u8 = 4;

/// Why a formula cannot be read, and at which character.
#[derive(Debug)]
pub(crate) struct Mistake {
    pub position: usize,
    pub reason: String,
}

struct Parser {
    chars: Vec<char>,
    at: usize,
    depth: usize,
    /// Inside `min` and `max` a comma separates arguments; elsewhere it can only be a decimal comma.
    in_arguments: bool,
    names: Names,
    processors: usize,
    ops: Vec<Op>,
}

impl Formula {
    pub fn parse(text: &str, names: Names, processors: usize) -> Result<Self, Mistake> {
        let chars: Vec<char> = text.chars().map(plain_char).collect();
        if chars.len() > FORMULA_CHARACTERS {
            return fail(FORMULA_CHARACTERS, "a formula is limited to 1,000 characters. Shorten it.");
        }
        let mut parser =
            Parser { chars, at: 0, depth: 0, in_arguments: false, names, processors, ops: vec![] };
        parser.expression(COMPARISON)?;
        match parser.peek() {
            None => Ok(Self { text: parser.chars.iter().filter(|c| **c != ' ').collect(), ops: parser.ops }),
            Some(')') => fail(parser.at, "this bracket closes nothing."),
            Some(_) => parser.missing_operator(),
        }
    }
}

fn fail<T>(position: usize, reason: &str) -> Result<T, Mistake> {
    Err(Mistake { position, reason: reason.into() })
}

impl Parser {
    fn char_at(&self, offset: usize) -> char {
        self.chars.get(self.at + offset).copied().unwrap_or('\0')
    }

    fn peek(&mut self) -> Option<char> {
        while self.char_at(0) == ' ' {
            self.at += 1;
        }
        self.chars.get(self.at).copied()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn missing_operator<T>(&self) -> Result<T, Mistake> {
        fail(self.at, "expected one of + - * / ^ < <= > >=. A product is written 2*t.")
    }

    /// The next operator, its precedence and its length.
    fn operator(&mut self) -> Option<(Binary, u8, usize)> {
        Some(match (self.peek()?, self.char_at(1)) {
            ('<', '=') => (Binary::AtMost, COMPARISON, 2),
            ('>', '=') => (Binary::AtLeast, COMPARISON, 2),
            ('<', _) => (Binary::Less, COMPARISON, 1),
            ('>', _) => (Binary::Greater, COMPARISON, 1),
            ('+', _) => (Binary::Add, SUM, 1),
            ('-', _) => (Binary::Subtract, SUM, 1),
            ('*', _) => (Binary::Multiply, PRODUCT, 1),
            ('/', _) => (Binary::Divide, PRODUCT, 1),
            ('^', _) => (Binary::Power, POWER, 1),
            _ => return None,
        })
    }

    fn expression(&mut self, weakest: u8) -> Result<(), Mistake> {
        self.operand()?;
        let mut compared = false;
        while let Some((op, precedence, length)) = self.operator().filter(|found| found.1 >= weakest) {
            if precedence == COMPARISON && std::mem::replace(&mut compared, true) {
                return fail(self.at, "comparisons do not chain. Write a<b<c as (a<b)*(b<c).");
            }
            self.at += length;
            self.expression((precedence + 1).min(POWER))?;
            self.ops.push(Op::Binary(op));
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<(), Mistake> {
        match self.peek() {
            Some(sign @ ('-' | '+')) => {
                self.at += 1;
                self.expression(POWER)?;
                if sign == '-' {
                    self.ops.push(Op::Unary(Unary::Negate));
                }
                Ok(())
            }
            Some('(') => self.brackets(None),
            Some('0'..='9' | '.') => self.number(),
            Some('a'..='z') => self.name(),
            Some(_) => fail(self.at, "expected a number, a name or an opening bracket."),
            None => fail(self.at, "the formula ends where a number or a name should follow."),
        }
    }

    /// Reads `( … )`, and applies `function` to what is inside.
    fn brackets(&mut self, function: Option<Op>) -> Result<(), Mistake> {
        let opening = self.at;
        if self.depth == FORMULA_NESTING {
            return fail(opening, "formula nesting is limited to 64 brackets. Use fewer.");
        }
        let outer = self.in_arguments;
        let many = matches!(function, Some(Op::Binary(_)));
        (self.at, self.depth, self.in_arguments) = (self.at + 1, self.depth + 1, outer || many);
        self.expression(COMPARISON)?;
        if !many {
            self.ops.extend(function);
        } else if self.peek() == Some(')') {
            return fail(self.at, "min and max need two values or more, with commas between.");
        }
        while many && self.eat(',') {
            self.expression(COMPARISON)?;
            self.ops.extend(function);
        }
        (self.depth, self.in_arguments) = (self.depth - 1, outer);
        match self.peek() {
            _ if self.eat(')') => Ok(()),
            None => fail(opening, "this bracket is never closed."),
            Some(',') => fail(self.at, "only min and max take several values."),
            Some(_) => self.missing_operator(),
        }
    }

    fn skip(&mut self, wanted: fn(&char) -> bool) {
        while wanted(&self.char_at(0)) {
            self.at += 1;
        }
    }

    fn number(&mut self) -> Result<(), Mistake> {
        let start = self.at;
        self.skip(char::is_ascii_digit);
        if self.char_at(0) == ',' && !self.in_arguments && self.char_at(1).is_ascii_digit() {
            self.chars[self.at] = '.';
        }
        self.skip(|c| c.is_ascii_digit() || *c == '.');
        let sign = usize::from(matches!(self.char_at(1), '+' | '-'));
        if self.char_at(0) == 'e' && self.char_at(1 + sign).is_ascii_digit() {
            self.at += 1 + sign;
            self.skip(char::is_ascii_digit);
        }
        let text: String = self.chars[start..self.at].iter().collect();
        match read_decimal(&text) {
            Some(Ok(x)) => self.ops.push(Op::Number(x)),
            Some(Err(size)) => return fail(start, size.rule()),
            None => return fail(start, "this is not a number."),
        }
        Ok(())
    }

    fn name(&mut self) -> Result<(), Mistake> {
        let start = self.at;
        self.skip(|c| c.is_ascii_alphanumeric() || *c == '_');
        let name: String = self.chars[start..self.at].iter().collect();
        if let Some((_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) {
            return match self.peek() {
                Some('(') => self.brackets(Some(*function)),
                _ => fail(self.at, &format!("{name} needs brackets: {name}(…).")),
            };
        }
        let index = name[1..].parse::<usize>().ok().filter(|e| (1..=self.processors).contains(e));
        let op = match (name.as_str(), self.names, index) {
            ("pi", ..) => Op::Number(std::f64::consts::PI),
            ("x", Names::Place, _) | ("t", Names::Time | Names::State, _) => {
                Op::Variable(Variable::Coordinate)
            }
            (_, Names::State, Some(e)) if name.starts_with('f') => Op::Variable(Variable::Outflow(e - 1)),
            (_, Names::State, Some(e)) if name.starts_with('q') => Op::Variable(Variable::Queue(e - 1)),
            _ => {
                let hint = did_you_mean(&name, &FUNCTIONS.map(|(known, _)| known));
                let known = self.names.vocabulary(self.processors);
                return fail(
                    start,
                    &format!("“{}” is unknown.{hint} The names are {known}.", excerpt(&name)),
                );
            }
        };
        self.ops.push(op);
        Ok(())
    }
}
