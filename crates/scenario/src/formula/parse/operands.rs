//! Reads what stands between operators: numbers, names, brackets and calls.

use super::{Parser, Read};
use crate::formula::mistake::{DEEPEST, Slip, fail};
use crate::formula::names::{Function, Names};
use crate::formula::tree::Node;
use crate::outcome::Outcome;
use crate::spelling::{nearest, read_decimal};
use crate::units::{Dimension, Suffix, Unit};

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Read {
        match self.cursor.peek() {
            Some('(') => self.brackets(None),
            Some('0'..='9' | '.') => self.number(),
            Some('a'..='z' | 'π' | 'κ' | 'μ') => self.name(),
            Some(_) => fail(self.cursor.at, Slip::MissingValue),
            None => fail(self.cursor.at, Slip::EndsEarly),
        }
    }

    /// Reads `( … )`, and applies `function` to what is inside.
    fn brackets(&mut self, function: Option<Function>) -> Read {
        let (opening, outer) = (self.cursor.at, self.commas_separate);
        if self.depth == DEEPEST {
            return fail(opening, Slip::TooDeep);
        }
        self.cursor.eat("(");
        let arity = function.map_or(1..=1, Function::arity);
        let takes_several = *arity.end() > 1;
        if takes_several {
            self.commas_separate = !self.cursor.semicolon_follows();
        }
        self.depth += 1;
        let (mut values, mut last) = (vec![self.comparison()?], opening);
        while takes_several && self.separator() {
            last = self.here();
            values.push(self.comparison()?);
        }
        (self.depth, self.commas_separate) = (self.depth - 1, outer);
        let (closing, count) = (self.here(), Slip::ValueCount(function.map(Function::name)));
        match (self.cursor.peek(), function) {
            (None, _) => fail(opening, Slip::NeverClosed),
            (Some(',' | ';'), _) if !takes_several => fail(closing, count),
            _ if !self.cursor.eat(")") => self.missing_operator(),
            _ if !arity.contains(&values.len()) => fail(closing, count),
            (_, None) => Ok(values.remove(0)),
            (_, Some(function)) if *arity.end() == 2 && values.get(1).is_some_and(|x| !x.is_constant()) => {
                fail(last, Slip::NotConstant(function.name()))
            }
            (_, Some(function)) => Ok(Node::Call(function, values)),
        }
    }

    /// Passes what stands between two values of a function.
    fn separator(&mut self) -> bool {
        if self.commas_separate && self.cursor.at_digit_comma() {
            self.digit_commas.push(self.cursor.at);
        }
        self.cursor.eat_as(if self.commas_separate { "," } else { ";" }, ",")
    }

    fn number(&mut self) -> Read {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        cursor.skip(char::is_ascii_digit);
        if !self.commas_separate && cursor.at_digit_comma() {
            cursor.chars[cursor.at] = '.';
            self.has_decimal_comma = true;
        }
        cursor.skip(|c| c.is_ascii_digit() || *c == '.');
        let sign = usize::from(matches!(cursor.char_at(1), '+' | '-'));
        if cursor.char_at(0) == 'e' && cursor.char_at(1 + sign).is_ascii_digit() {
            cursor.at += 1 + sign;
            cursor.skip(char::is_ascii_digit);
        }
        let text = cursor.text(start..cursor.at);
        cursor.clean += &text;
        match (read_decimal(&text), self.suffix()) {
            (Some(Ok(_)), Some(_)) if self.scope.unit.is_none() => fail(start, Slip::NoUnit),
            (Some(Ok(x)), Some(suffix)) => Ok(Node::Measure(x, suffix)),
            (Some(Ok(x)), None) => Ok(Node::Number(x)),
            (Some(Err(bad)), _) => fail(start, Slip::BadNumber(bad)),
            (None, _) => fail(start, Slip::NotANumber),
        }
    }

    /// Passes the unit after a number, if it has one. `2min(t,1)` has none, nor has `2d` if d is a parameter.
    fn suffix(&mut self) -> Option<Suffix> {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        let dimension = if cursor.eat_as("/", "") { Dimension::Rate } else { Dimension::Time };
        cursor.peek();
        let first = cursor.at;
        cursor.skip(|c| c.is_ascii_alphanumeric() || *c == '_');
        let (word, end) = (cursor.text(first..cursor.at), cursor.at);
        let is_other = (word == "min" && cursor.peek() == Some('(')) || self.scope.parameter(&word).is_some();
        let unit = Unit::ALL.into_iter().find(|unit| unit.symbol() == word && !is_other);
        let suffix = unit.map(|unit| Suffix { unit, dimension });
        cursor.at = if suffix.is_some() { end } else { start };
        cursor.clean.extend(suffix.map(Suffix::text));
        suffix
    }

    fn name(&mut self) -> Read {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        let in_name = |c: &char| c.is_ascii_alphanumeric() || *c == '_';
        if !(cursor.eat_as("π", "") || cursor.eat_as("κ", "")) {
            cursor.eat_as("μ", "");
            cursor.skip(in_name);
        }
        if self.scope.names == Names::Goal
            && cursor.char_at(0) == '.'
            && cursor.char_at(1).is_ascii_alphabetic()
        {
            cursor.at += 1;
            cursor.skip(in_name);
        }
        let typed = cursor.text(start..cursor.at);
        let name = typed.replace('_', "").replace('π', "pi").replace('κ', "kappa").replace('μ', "mu");
        if let Some((_, function)) = self.scope.names.functions().find(|(known, _)| *known == name) {
            cursor.clean += &name;
            return if cursor.peek() == Some('(') {
                self.brackets(Some(function))
            } else {
                self.bare(&name, function, start)
            };
        }
        if name == "pi" || name == "e" {
            cursor.clean += &name;
            return Ok(Node::Number(if name == "e" { std::f64::consts::E } else { std::f64::consts::PI }));
        }
        let Some(word) = self.scope.find(&name) else { return fail(start, self.unknown(typed)) };
        let name = word.name(self.scope.names, false);
        cursor.clean += &name;
        if word.changes() && self.scope.names == Names::State && name != "t" {
            self.refuse_call(&name, start)?;
        }
        Ok(Node::Word(word))
    }

    fn unknown(&self, name: String) -> Slip {
        match name.split_once('.') {
            Some((law, outcome)) if Outcome::find(outcome).is_some() => Slip::LawDoesNotRun(law.into()),
            _ => {
                let nearest = nearest(name.rsplit('.').next().unwrap_or_default(), &self.scope.candidates());
                Slip::Unknown { name, nearest, vocabulary: self.scope.vocabulary() }
            }
        }
    }

    /// A function without brackets, as in `sin 2t`.
    fn bare(&mut self, name: &str, function: Function, start: usize) -> Read {
        let (place, slip) = (self.here(), Slip::NeedsBrackets(function.name()));
        if *function.arity().start() > 1 || self.signed().is_err() {
            return fail(place, slip);
        }
        let parts = match self.side_by_side(place)? {
            Some([own, rest]) => vec![format!("{name}({own}*{rest})"), format!("{name}({own})*{rest}")],
            None => vec![format!("{name}({})", self.cursor.text(place..self.cursor.at).trim())],
        };
        self.cursor.offer(place, slip, start..self.cursor.at, parts)
    }

    /// `f2(t)` is more likely the value at the time t than a product.
    fn refuse_call(&mut self, name: &str, start: usize) -> Read<()> {
        let (end, written) = (self.cursor.at, self.cursor.clean.len());
        if self.cursor.eat("(") && self.cursor.eat("t") {
            if self.cursor.eat(")") {
                let parts = vec![name.into(), format!("{name}*t")];
                return self.cursor.offer(end, Slip::TwoReadings, start..self.cursor.at, parts);
            } else if matches!(self.cursor.peek(), Some('+' | '-')) {
                return fail(end, Slip::OtherTime(name.into()));
            }
        }
        self.cursor.at = end;
        self.cursor.clean.truncate(written);
        Ok(())
    }
}
