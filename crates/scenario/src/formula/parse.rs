//! Reads a formula by recursive descent, from the weakest operator to the strongest.

use steadyline_model::signal::{Binary, Term, Unary, Variable};

use super::cursor::{Cursor, Mistake, fail};
use super::names::{COMPARISONS, FUNCTIONS, Function, Names};
use crate::error::excerpt;
use crate::spelling::{cut, did_you_mean, read_decimal};

const MOST_CHARACTERS: usize = 1000;
const DEEPEST: usize = 64;
const TOO_LONG: &str = "a formula is limited to 1,000 characters, with each * counted. Shorten it.";
const TWO_READINGS: &str = "this has two readings.";

type Read<T = Term> = Result<T, Mistake>;

struct Parser {
    cursor: Cursor,
    depth: usize,
    /// Inside `min`, `max` and `if` a comma separates arguments; elsewhere it can only be a decimal comma.
    in_arguments: bool,
    names: Names,
    processors: usize,
}

/// The formula in clean form, and its term.
pub(super) fn parse(text: &str, names: Names, processors: usize) -> Read<(String, Term)> {
    let mut parser = Parser { cursor: Cursor::new(text), depth: 0, in_arguments: false, names, processors };
    if parser.cursor.chars.len() > MOST_CHARACTERS {
        return fail(MOST_CHARACTERS, TOO_LONG);
    }
    let cursor = &mut parser.cursor;
    let is_named = names == Names::State && (cursor.eat_as("u(t)", "") || cursor.eat_as("u", ""));
    if !(is_named && cursor.eat_as("=", "")) {
        cursor.at = 0;
    }
    let term = parser.comparison()?;
    match parser.cursor.peek() {
        None if parser.cursor.clean.len() > MOST_CHARACTERS => fail(parser.cursor.at, TOO_LONG),
        None => Ok((parser.cursor.clean, term)),
        Some(')') => fail(parser.cursor.at, "this bracket closes nothing."),
        Some(_) => parser.missing_operator(),
    }
}

fn binary(function: Binary, a: Term, b: Term) -> Term {
    match (function, a) {
        (Binary::Power, Term::Number(std::f64::consts::E)) => Term::Unary(Unary::Exp, b.into()),
        (_, a) => Term::Binary(function, [a, b].into()),
    }
}

impl Parser {
    fn missing_operator<T>(&self) -> Read<T> {
        match self.cursor.char_at(0) {
            '=' => fail(self.cursor.at, "a single = compares nothing. Write == to test for equality."),
            _ => fail(self.cursor.at, "expected one of + - * / ^ < <= > >= == !=."),
        }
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
        Ok(if rest.is_empty() { first } else { Term::Chain(first.into(), rest) })
    }

    fn sum(&mut self) -> Read {
        let mut term = self.product()?;
        loop {
            term = match () {
                () if self.cursor.eat("+") => binary(Binary::Add, term, self.product()?),
                () if self.cursor.eat("-") => binary(Binary::Subtract, term, self.product()?),
                () => return Ok(term),
            };
        }
    }

    fn product(&mut self) -> Read {
        let start = self.here();
        let mut term = self.signed()?;
        loop {
            if self.cursor.eat("/") {
                let divisor = self.here();
                term = binary(Binary::Divide, term, self.signed()?);
                if let Some([own, rest]) = self.side_by_side(divisor)? {
                    let dividend = self.cursor.text(start..divisor);
                    let readings = [format!("({dividend}{own})*{rest}"), format!("{dividend}({own}*{rest})")];
                    return self.cursor.offer(divisor, TWO_READINGS, start..self.cursor.at, &readings);
                }
            } else if self.cursor.eat("*") || (self.factor_follows() && self.cursor.eat_as("", "*")) {
                term = binary(Binary::Multiply, term, self.signed()?);
            } else {
                return Ok(term);
            }
        }
    }

    /// Whether a name or a bracket follows without an operator, as in `2t`.
    fn factor_follows(&mut self) -> bool {
        matches!(self.cursor.peek(), Some('a'..='z' | 'π' | '('))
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
            () if self.cursor.eat("-") => Ok(Term::Unary(Unary::Negate, self.signed()?.into())),
            () if self.cursor.eat("+") => self.signed(),
            () => self.power(),
        }
    }

    fn power(&mut self) -> Read {
        let start = self.here();
        let base = self.atom()?;
        let place = self.here();
        if let Some(digits) = self.cursor.raised() {
            let exponent = parse(&digits, self.names, 0).or_else(|mistake| fail(place, &mistake.reason))?.1;
            self.cursor.clean += &format!("^{digits}");
            return Ok(binary(Binary::Power, base, exponent));
        }
        if !(self.cursor.eat("^") || self.cursor.eat_as("**", "^")) {
            return Ok(base);
        }
        let place = self.here();
        let exponent = self.signed()?;
        if let Some([own, rest]) = self.side_by_side(place)? {
            let base = self.cursor.text(start..place);
            let readings = [format!("{base}({own}*{rest})"), format!("{base}({own})*{rest}")];
            return self.cursor.offer(place, TWO_READINGS, start..self.cursor.at, &readings);
        }
        Ok(binary(Binary::Power, base, exponent))
    }

    fn atom(&mut self) -> Read {
        match self.cursor.peek() {
            Some('(') => self.brackets(None),
            Some('0'..='9' | '.') => self.number(),
            Some('a'..='z' | 'π') => self.name(),
            Some(_) => fail(self.cursor.at, "expected a number, a name or an opening bracket."),
            None => fail(self.cursor.at, "the formula ends where a number or a name should follow."),
        }
    }

    /// Reads `( … )`, and applies `function` to what is inside.
    fn brackets(&mut self, function: Option<Function>) -> Read {
        let opening = self.cursor.at;
        if self.depth == DEEPEST {
            return fail(opening, "formula nesting is limited to 64 brackets. Use fewer.");
        }
        let (outer, many) = (self.in_arguments, matches!(function, Some(Function::Many(_) | Function::If)));
        (self.depth, self.in_arguments) = (self.depth + 1, outer || many);
        self.cursor.eat("(");
        let (first, mut more) = (self.comparison()?, vec![]);
        while many && self.cursor.eat(",") {
            more.push(self.comparison()?);
        }
        (self.depth, self.in_arguments) = (self.depth - 1, outer);
        let closing = self.here();
        match (self.cursor.peek(), function) {
            (None, _) => fail(opening, "this bracket is never closed."),
            (Some(','), _) => fail(closing, "only min, max and if take several values."),
            _ if !self.cursor.eat(")") => self.missing_operator(),
            (_, None) => Ok(first),
            (_, Some(Function::One(function))) => Ok(Term::Unary(function, first.into())),
            (_, Some(Function::Many(_))) if more.is_empty() => {
                fail(closing, "min and max need two values or more, with commas between.")
            }
            (_, Some(Function::Many(function))) => {
                Ok(more.into_iter().fold(first, |a, b| binary(function, a, b)))
            }
            (_, Some(Function::If)) => match <[Term; 2]>::try_from(more) {
                Ok([then, otherwise]) => Ok(Term::If([first, then, otherwise].into())),
                Err(_) => fail(closing, "if needs three values: if(condition, then, otherwise)."),
            },
        }
    }

    fn number(&mut self) -> Read {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        cursor.skip(char::is_ascii_digit);
        if cursor.char_at(0) == ',' && !self.in_arguments && cursor.char_at(1).is_ascii_digit() {
            cursor.chars[cursor.at] = '.';
        }
        cursor.skip(|c| c.is_ascii_digit() || *c == '.');
        let sign = usize::from(matches!(cursor.char_at(1), '+' | '-'));
        if cursor.char_at(0) == 'e' && cursor.char_at(1 + sign).is_ascii_digit() {
            cursor.at += 1 + sign;
            cursor.skip(char::is_ascii_digit);
        }
        let text = cursor.text(start..cursor.at);
        cursor.clean += &text;
        match read_decimal(&text) {
            Some(Ok(x)) => Ok(Term::Number(x)),
            Some(Err(size)) => fail(start, size.rule()),
            None => fail(start, "this is not a number."),
        }
    }

    fn name(&mut self) -> Read {
        let start = self.cursor.at;
        if self.cursor.eat_as("π", "pi") {
            return Ok(Term::Number(std::f64::consts::PI));
        }
        self.cursor.skip(|c| c.is_ascii_alphanumeric() || *c == '_');
        let typed = self.cursor.text(start..self.cursor.at);
        let (letter, rest) = cut(&typed, 1);
        let name = format!("{letter}{}", rest.strip_prefix('_').unwrap_or(rest));
        self.cursor.clean += &name;
        if let Some((_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) {
            return if self.cursor.peek() == Some('(') {
                self.brackets(Some(*function))
            } else {
                self.bare(&name, start)
            };
        }
        let Some(term) = self.names.find(&name, self.processors) else {
            let hint = did_you_mean(&name, &FUNCTIONS.map(|(known, _)| known));
            let known = self.names.vocabulary(self.processors);
            return fail(start, &format!("“{}” is unknown.{hint} The names are {known}.", excerpt(&typed)));
        };
        if matches!(term, Term::Variable(name) if name != Variable::Coordinate) {
            self.refuse_call(&name, start)?;
        }
        Ok(term)
    }

    /// A function without brackets, as in `sin 2t`.
    fn bare(&mut self, name: &str, start: usize) -> Read {
        let (place, reason) = (self.here(), format!("{name} needs brackets"));
        let takes_one =
            FUNCTIONS.iter().any(|entry| matches!(entry, (own, Function::One(_)) if *own == name));
        if !takes_one || self.signed().is_err() {
            return fail(place, &format!("{reason}: {name}(…)."));
        }
        let readings = match self.side_by_side(place)? {
            Some([own, rest]) => vec![format!("{name}({own}*{rest})"), format!("{name}({own})*{rest}")],
            None => vec![format!("{name}({})", self.cursor.text(place..self.cursor.at).trim())],
        };
        self.cursor.offer(place, &format!("{reason}."), start..self.cursor.at, &readings)
    }

    /// `f2(t)` is more likely the value at the time t than a product.
    fn refuse_call(&mut self, name: &str, start: usize) -> Read<()> {
        let (end, written) = (self.cursor.at, self.cursor.clean.len());
        if self.cursor.eat("(") && self.cursor.eat("t") {
            if self.cursor.eat(")") {
                let readings = [name.into(), format!("{name}*t")];
                return self.cursor.offer(end, TWO_READINGS, start..self.cursor.at, &readings);
            } else if matches!(self.cursor.peek(), Some('+' | '-')) {
                let reason =
                    format!("a law reads {name} only at the present time; the key delay makes orders late.");
                return fail(end, &format!("{reason} For a product, write {name}*(…)."));
            }
        }
        self.cursor.at = end;
        self.cursor.clean.truncate(written);
        Ok(())
    }
}
