//! Reads the items that have several parts. Whether routes and breakdowns fit the plant is for the model to say.

use steadyline_model::{Breakdown, HandOrder, Range, Route, laws};

use super::Reader;
use super::numbers::Number;
use crate::error::Error;
use crate::keys::{Key, Numbers};
use crate::problem::{Problem, Wanted};
use crate::spelling::{plain_char, same_name, trim};
use crate::value::Item;

impl Reader<'_> {
    /// A processor's number in the item `whole`, counted from 0.
    fn processor_in(&self, whole: &str, wanted: Wanted, text: &str) -> Result<usize, Error> {
        let number: u32 = trim(text).parse().map_err(|_| self.refuse(whole, wanted, self.spec.words))?;
        (number as usize).checked_sub(1).ok_or_else(|| self.error(Problem::ProcessorZero).in_item(whole))
    }

    /// A number in the item `whole`, which may carry what the numbers of `like` may.
    fn number_in(&self, whole: &str, wanted: Wanted, like: Key, text: &str) -> Result<Number, Error> {
        self.number_of(like, Numbers::Any, text)?.ok_or_else(|| self.refuse(whole, wanted, self.spec.words))
    }

    pub(super) fn route(&self, text: &str) -> Result<Item, Error> {
        let (ends, share) = text.split_once(':').map_or((text, None), |(ends, share)| (ends, Some(share)));
        let ends: String = ends.chars().map(plain_char).collect();
        let (from, to) =
            ["->", "→", ">", "-"].iter().find_map(|arrow| ends.split_once(arrow)).unwrap_or_default();
        let processor = |number| self.processor_in(text, Wanted::Route, number);
        let (from, to) = (processor(from)?, processor(to)?);
        let share = share.map(|share| self.number_in(text, Wanted::Route, Key::Zeta, share)).transpose()?;
        Ok(Item::Route(Route { from, to, share: share.map(|share| share.bare) }))
    }

    pub(super) fn breakdown(&self, text: &str) -> Result<Item, Error> {
        let [which, from, to] = text.split(':').collect::<Vec<_>>()[..] else {
            return Err(self.refuse(text, Wanted::Breakdown, self.spec.words));
        };
        let processor = self.processor_in(text, Wanted::Breakdown, which)?;
        let time = |part| self.number_in(text, Wanted::Breakdown, Key::Time, part);
        let (from, to) = (time(from)?, time(to)?);
        let item = Item::Breakdown(Breakdown { processor, from: from.bare, to: to.bare });
        Ok(item.typed_as(format!("{}:{}:{}", processor + 1, from.text(), to.text())))
    }

    pub(super) fn order(&self, text: &str) -> Result<Item, Error> {
        let (time, value) = text.split_once(':').unwrap_or_default();
        let time = self.number_in(text, Wanted::Order, Key::Time, time)?;
        let value = self.number_in(text, Wanted::Order, Key::Inflow, value)?;
        if time.bare < 0.0 {
            return Err(self.error(Problem::TimesDoNotRise).in_item(text));
        }
        let item = Item::Order(HandOrder { time: time.bare, value: value.bare });
        Ok(item.typed_as(format!("{}:{}", time.text(), value.text())))
    }

    pub(super) fn parameter(&self, text: &str) -> Result<Item, Error> {
        let number = |part| self.number_in(text, self.wanted(), self.key, part);
        let [value, least, most] = text.split(':').collect::<Vec<_>>()[..] else {
            return Ok(number(text)?.item());
        };
        let (value, least, most) = (number(value)?, number(least)?, number(most)?);
        if least.bare >= most.bare {
            return Err(self.error(Problem::RangeOrder));
        }
        let item = Item::Ranged(value.bare, [least.bare, most.bare]);
        Ok(item.typed_as([value.text(), least.text(), most.text()].join(":")))
    }

    pub(super) fn law(&self, text: &str) -> Result<Item, Error> {
        let (name, gain) = text.split_once(':').map_or((text, None), |(name, gain)| (trim(name), Some(gain)));
        let own_laws = self.values.own_laws();
        let built_in = laws::ALL.iter().copied().find(|law| same_name(law.name(), name));
        match (built_in, own_laws.iter().find(|own| same_name(own.as_str(), name)), gain) {
            (Some(law), _, None) => Ok(Item::Law(law, None)),
            (Some(law), _, Some(gain)) if law.has_gain() => {
                let gain = self.required_number(Key::Kappa, Numbers::In(Range::NonNegative), gain)?;
                Ok(Item::Law(law, Some(gain.bare)))
            }
            (None, Some(own), None) => Ok(Item::OwnLaw(*own)),
            (None, None, _) => {
                let known = self.spec.words.iter().copied().chain(own_laws.iter().map(|own| own.as_str()));
                Err(self.refuse(name, self.wanted(), &known.collect::<Vec<_>>()))
            }
            _ => Err(self.error(Problem::TakesNoGain)),
        }
    }
}
