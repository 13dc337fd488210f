//! Reads a formula by recursive descent, from the weakest operator to the strongest.

mod operands;

use steadyline_model::signal::{Binary, Unary};

use super::cursor::Cursor;
use super::mistake::{MOST_CHARACTERS, Mistake, Slip, fail};
use super::names::{COMPARISONS, Function, Names, Scope};
use super::tree::Node;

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
}
