//! Reads one number, with its unit if it has one.

use steadyline_catalogue::text::exact;

use super::Reader;
use crate::error::Error;
use crate::keys::{Key, Numbers};
use crate::name::Name;
use crate::problem::{Problem, Wanted};
use crate::spelling::{read_number, read_share, sized, trim};
use crate::units::Suffix;
use crate::value::Item;

pub(super) struct Number {
    /// In the scenario's unit.
    pub bare: f64,
    typed: f64,
    suffix: Option<Suffix>,
}

impl Number {
    pub fn item(self) -> Item {
        let item = Item::Number(self.bare);
        if self.suffix.is_some() { item.typed_as(self.text()) } else { item }
    }

    /// In clean form, with the unit that was typed.
    pub fn text(&self) -> String {
        exact(self.typed) + &self.suffix.map(Suffix::text).unwrap_or_default()
    }
}

impl Reader<'_> {
    /// Reads one of `numbers`, which may carry what the numbers of `like` may. `None` if the text is no number at all.
    pub(super) fn number_of(&self, like: Key, numbers: Numbers, text: &str) -> Result<Option<Number>, Error> {
        let text = trim(text);
        // In a formula, `2d` is a product if d is a parameter.
        let is_parameter = |suffix: Suffix| {
            let name = Name::parameter(suffix.unit.symbol());
            self.spec.formula.is_some() && name.is_some_and(|name| self.values.has(Key::Param(name)))
        };
        let (digits, suffix) = match Suffix::split(text) {
            Some((digits, suffix)) if !is_parameter(suffix) => (digits, Some(suffix)),
            _ => (text, None),
        };
        let read = if like.spec().is_share { read_share(digits) } else { read_number(digits) };
        let Some(read) = read.filter(|_| numbers != Numbers::None) else { return Ok(None) };
        let refuse = |problem| self.error(problem).in_item(text);
        let typed = read.map_err(|bad| refuse(Problem::BadNumber(bad)))?;
        if numbers.are_whole() && text.ends_with(",000") {
            return Err(refuse(Problem::ThousandsComma));
        }
        let bare = match (suffix, self.values.time_unit()) {
            (None, _) => typed,
            (Some(suffix), _) if suffix.dimension != like.dimension() && !matches!(like, Key::Param(_)) => {
                return Err(refuse(Problem::WrongUnit(like.dimension())));
            }
            (Some(_), None) => return Err(refuse(Problem::NoUnit)),
            (Some(_), _) if typed == 0.0 => typed,
            (Some(suffix), Some(unit)) => {
                sized(suffix.to_bare(typed, unit)).map_err(|bad| refuse(Problem::BadNumber(bad)))?
            }
        };
        if !numbers.allow(bare) {
            return Err(refuse(Problem::NotAllowed(Wanted::Number(numbers))));
        }
        Ok(Some(Number { bare, typed, suffix }))
    }

    pub(super) fn required_number(&self, like: Key, numbers: Numbers, text: &str) -> Result<Number, Error> {
        let refusal = || self.refuse(trim(text), Wanted::Number(numbers), &[] as &[&str]);
        self.number_of(like, numbers, text)?.ok_or_else(refusal)
    }
}
