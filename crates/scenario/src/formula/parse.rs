//! Reads a formula by recursive descent, from the weakest operator to the strongest.

use steadyline_model::signal::{Binary, Unary};

use super::cursor::Cursor;
use super::mistake::{DEEPEST, MOST_CHARACTERS, Mistake, Slip, fail};
use super::names::{COMPARISONS, Function, Names, Scope};
use super::tree::Node;
use crate::outcome::Outcome;
use crate::spelling::{nearest, read_decimal};
use crate::units::{Dimension, Suffix, Unit};

type Read<T = Node> = Result<T, Box<Mistake>>;

struct Parser<'a> {
    cursor: Cursor,
    scope: &'a Scope,
    depth: usize,
    /// Whether a comma separates a function's values here. Elsewhere it can only be a decimal comma.
    commas_separate: bool,
    has_decimal_comma: bool,
    /// The places of the commas that separate values, and stand between digits.
    digit_commas: Vec<usize>,
}

/// The formula in clean form, and its tree.
pub(super) fn parse(text: &str, scope: &Scope) -> Read<(String, Node)> {
    let mut parser = Parser::new(text, scope);
    let read = parser.whole();
    if parser.has_decimal_comma && !parser.digit_commas.is_empty() {
        parser.refuse_mixed_commas()?;
    }
    Ok((parser.cursor.clean, read?))
}

fn operator(function: Binary, a: Node, b: Node) -> Node {
    match (function, a) {
        (Binary::Power, Node::Number(std::f64::consts::E)) => Node::Call(Function::One(Unary::Exp), vec![b]),
        (_, a) => Node::Operator(function, [a, b].into()),
    }
}

impl<'a> Parser<'a> {
    fn new(text: &str, scope: &'a Scope) -> Self {
        let cursor = Cursor::new(text);
        Self {
            cursor,
            scope,
            depth: 0,
            commas_separate: false,
            has_decimal_comma: false,
            digit_commas: vec![],
        }
    }

    fn whole(&mut self) -> Read {
        let cursor = &mut self.cursor;
        if cursor.chars.len() > MOST_CHARACTERS {
            return fail(MOST_CHARACTERS, Slip::TooLong);
        }
        let is_named =
            self.scope.names == Names::State && (cursor.eat_as("u(t)", "") || cursor.eat_as("u", ""));
        if !(is_named && cursor.eat_as("=", "") && cursor.char_at(0) != '=') {
            cursor.at = 0;
        }
        let node = self.comparison()?;
        match self.cursor.peek() {
            None if self.cursor.clean.len() > MOST_CHARACTERS => fail(self.cursor.at, Slip::TooLong),
            None => Ok(node),
            Some(')') => fail(self.cursor.at, Slip::ClosesNothing),
            Some(_) => self.missing_operator(),
        }
    }

    /// Someone who writes `0,5` may mean one number by the `1,5` in `min(t,1,5)`. This offers the readings that are
    /// valid. If none is, the formula has another mistake, which is then the one to report.
    fn refuse_mixed_commas(&self) -> Read<()> {
        let commas = &self.digit_commas;
        let with_points = |points: &[usize]| {
            let spelled = self.cursor.chars.iter().enumerate().map(|(at, c)| match c {
                ',' if points.contains(&at) => ".".into(),
                ',' if commas.contains(&at) => ", ".into(),
                _ => c.to_string(),
            });
            spelled.collect::<String>()
        };
        let is_valid = |text: &String| Parser::new(text, self.scope).whole().is_ok();
        // A number has one point at most, so `1,5,2,5` can be 1.5 and 2.5.
        let mut most: Vec<usize> = vec![];
        for &at in commas {
            let digits = self.cursor.chars[..at].iter().rev().take_while(|c| c.is_ascii_digit()).count();
            if most.last().is_none_or(|last| last + 1 + digits != at) {
                most.push(at);
            }
        }
        let choices = [most].into_iter().chain(commas.iter().rev().map(|at| vec![*at]));
        let decimal = choices.map(|points| with_points(&points)).find(is_valid);
        let parts: Vec<_> = Some(with_points(&[])).filter(is_valid).into_iter().chain(decimal).collect();
        if parts.is_empty() {
            return Ok(());
        }
        self.cursor.offer(commas[0], Slip::MixedCommas, 0..self.cursor.chars.len(), parts)
    }

    fn missing_operator<T>(&self) -> Read<T> {
        let slip = if self.cursor.char_at(0) == '=' { Slip::SingleEquals } else { Slip::MissingOperator };
        fail(self.cursor.at, slip)
    }

    /// The place of the next character that is no space.
    fn here(&mut self) -> usize {
        self.cursor.peek();
        self.cursor.at
    }

    fn comparison(&mut self) -> Read {
        let (first, mut rest) = (self.sum()?, vec![]);
        while let Some((.., comparison)) = COMPARISONS
            .iter()
            .find(|(ascii, sign, _)| self.cursor.eat(ascii) || self.cursor.eat_as(sign, ascii))
        {
            rest.push((*comparison, self.sum()?));
        }
        Ok(if rest.is_empty() { first } else { Node::Chain(first.into(), rest) })
    }

    fn sum(&mut self) -> Read {
        let mut node = self.product()?;
        loop {
            node = match () {
                () if self.cursor.eat("+") => operator(Binary::Add, node, self.product()?),
                () if self.cursor.eat("-") => operator(Binary::Subtract, node, self.product()?),
                () => return Ok(node),
            };
        }
    }

    fn product(&mut self) -> Read {
        let start = self.here();
        let mut node = self.signed()?;
        loop {
            if self.cursor.eat("/") {
                let divisor = self.here();
                node = operator(Binary::Divide, node, self.signed()?);
                if let Some([own, rest]) = self.side_by_side(divisor)? {
                    let dividend = self.cursor.text(start..divisor);
                    let parts =
                        vec![format!("({dividend}{own})*{rest}"), format!("{dividend}({own}*{rest})")];
                    return self.cursor.offer(divisor, Slip::TwoReadings, start..self.cursor.at, parts);
                }
            } else if self.cursor.eat("*") || (self.factor_follows() && self.cursor.eat_as("", "*")) {
                node = operator(Binary::Multiply, node, self.signed()?);
            } else {
                return Ok(node);
            }
        }
    }

    /// Whether a name or a bracket follows without an operator, as in `2t`.
    fn factor_follows(&mut self) -> bool {
        matches!(self.cursor.peek(), Some('a'..='z' | 'π' | 'κ' | 'μ' | '('))
    }

    /// If factors follow what was read from `start` on: passes them, and gives the text of that and of them.
    fn side_by_side(&mut self, start: usize) -> Read<Option<[String; 2]>> {
        let middle = self.here();
        while self.factor_follows() {
            self.power()?;
        }
        while self.cursor.at > middle && self.cursor.chars[self.cursor.at - 1] == ' ' {
            self.cursor.at -= 1;
        }
        let parts =
            [start..middle, middle..self.cursor.at].map(|range| self.cursor.text(range).trim().into());
        Ok((self.cursor.at > middle).then_some(parts))
    }

    fn signed(&mut self) -> Read {
        match () {
            () if self.cursor.eat("-") => Ok(Node::Negate(self.signed()?.into())),
            () if self.cursor.eat("+") => self.signed(),
            () => self.power(),
        }
    }

    fn power(&mut self) -> Read {
        let start = self.here();
        let base = self.atom()?;
        let place = self.here();
        if let Some(digits) = self.cursor.raised() {
            let exponent = parse(&digits, self.scope).or_else(|mistake| fail(place, mistake.slip))?.1;
            self.cursor.clean += &format!("^{digits}");
            return Ok(operator(Binary::Power, base, exponent));
        }
        if !(self.cursor.eat("^") || self.cursor.eat_as("**", "^")) {
            return Ok(base);
        }
        let place = self.here();
        let exponent = self.signed()?;
        if let Some([own, rest]) = self.side_by_side(place)? {
            let base = self.cursor.text(start..place);
            let parts = vec![format!("{base}({own}*{rest})"), format!("{base}({own})*{rest}")];
            return self.cursor.offer(place, Slip::TwoReadings, start..self.cursor.at, parts);
        }
        Ok(operator(Binary::Power, base, exponent))
    }

    fn atom(&mut self) -> Read {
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
