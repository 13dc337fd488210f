//! Axes and their ticks. plotters' own log axis loses its ticks below 1e-16, so a log axis here is a linear
//! one in log10.

use steadyline_catalogue::text::{round_up, rounded};
use steadyline_scenario::{Dimension, Units};

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    /// The ends; their log10 on a log axis.
    low: f64,
    high: f64,
    log: bool,
    /// What a value is multiplied by to be shown, and the unit that its ticks then carry.
    scale: f64,
    unit: Option<(Units, Dimension)>,
}

#[derive(Debug, PartialEq)]
pub struct Tick {
    /// From 0 at the low end to 1 at the high end.
    pub share: f64,
    pub text: String,
    /// Follows the text, raised.
    pub exponent: Option<i32>,
}

impl Axis {
    /// Exactly from `low` to `high`.
    pub fn linear(low: f64, high: f64) -> Self {
        Self { low, high, log: false, scale: 1.0, unit: None }
    }

    /// An axis with room around the values from `low` to `high`, whatever they are. If there are none,
    /// `low` is above `high`.
    pub fn around([low, high]: [f64; 2], log: bool) -> Self {
        if log {
            let (low, high) =
                if low <= high && low > 0.0 { (low.log10(), high.log10()) } else { (-1.0, 1.0) };
            let margin = (0.04 * (high - low)).max(0.5 * (0.8 - (high - low)));
            return Self { log, ..Self::linear(low - margin, high + margin) };
        }
        let size = low.abs().max(high.abs());
        if low > high || size < 1e-300 {
            return Self::linear(-0.04, 1.0);
        }
        let margin = (0.06 * (high - low)).max(0.5 * (1e-3 * size - (high - low)));
        Self::linear(low - if low == 0.0 { 0.6 * margin } else { margin }, high + margin)
    }

    /// The same linear axis, with its ticks in the unit in which such values are shown.
    pub fn in_units(self, units: Units, dimension: Dimension) -> Self {
        let scale = units.shown(1.0, dimension);
        Self { low: scale * self.low, high: scale * self.high, scale, unit: Some((units, dimension)), ..self }
    }

    /// For an axis whose title names the unit.
    pub fn bare(self) -> Self {
        Self { unit: None, ..self }
    }

    pub fn is_log(&self) -> bool {
        self.log
    }

    /// Where `value` is, from 0 to 1; NaN if a log axis cannot show it.
    pub fn share(&self, value: f64) -> f64 {
        match (self.log, value > 0.0) {
            (false, _) => self.place(self.scale * value),
            (true, true) => self.place(value.log10()),
            (true, false) => f64::NAN,
        }
    }

    fn place(&self, position: f64) -> f64 {
        (position - self.low) / (self.high - self.low)
    }

    /// The power of ten that a linear axis takes out of its labels to keep them short.
    pub fn factor(&self) -> Option<i32> {
        let size = self.low.abs().max(self.high.abs());
        (!self.log && !(0.01..1e5).contains(&size)).then(|| size.log10().floor() as i32)
    }

    /// About `most` ticks, and no more.
    pub fn ticks(&self, most: f64) -> Vec<Tick> {
        let (mut ticks, least) = (vec![], (self.high - self.low) / most.max(2.5));
        let mut add = |position: f64, text: String, exponent: Option<i32>| {
            let share = self.place(position);
            if (-1e-9..=1.0 + 1e-9).contains(&share) {
                ticks.push(Tick { share, text, exponent });
            }
        };
        let step = if self.log { round_up(least.max(1.0)) } else { round_up(least) };
        let first = (self.low / step).floor();
        for position in (0..=((self.high - self.low) / step) as usize + 2).map(|i| (first + i as f64) * step)
        {
            if !self.log {
                let unit = 10f64.powf(self.factor().unwrap_or(0).into());
                let suffix = self.unit.map_or(String::new(), |(units, dimension)| units.suffix(dimension));
                add(position, rounded(position / unit, 13) + &suffix, None);
                continue;
            }
            let exponent = position.round() as i32;
            let between = self.high - self.low < 2.2;
            for digit in if between { &[1.0f64, 2.0, 5.0][..] } else { &[1.0] } {
                let at = position + digit.log10();
                match (between && self.low > -3.0 && self.high < 5.0, *digit) {
                    (true, _) => add(at, rounded(10f64.powf(at), 1), None),
                    (false, 1.0) => add(at, "10".into(), Some(exponent)),
                    (false, _) => add(at, format!("{digit}×10"), Some(exponent)),
                }
            }
        }
        ticks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(axis: &Axis, tick: &Tick) -> f64 {
        let (text, factor) = (tick.text.replace('−', "-"), axis.factor().unwrap_or(0));
        let text = match tick.exponent {
            Some(exponent) if text == "10" => format!("1e{exponent}"),
            Some(exponent) => text.replace("×10", &format!("e{exponent}")),
            None => format!("{text}e{factor}"),
        };
        text.parse().unwrap()
    }

    #[test]
    fn every_label_names_the_value_at_its_place() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..4000 {
            let top = 10f64.powf(random.f64() * 600.0 - 300.0);
            let bottom = (top * 10f64.powf(-300.0 * random.f64().powi(8))).max(1e-300);
            let axis = Axis::around([bottom, top], random.bool());
            let ticks = axis.ticks(random.f64() * 8.0);
            assert!((1..=9).contains(&ticks.len()), "{axis:?} has {ticks:?}");
            for tick in ticks.iter().filter(|tick| tick.exponent.is_none_or(|e| e.abs() <= 307)) {
                assert!((axis.share(value(&axis, tick)) - tick.share).abs() < 1e-6, "{axis:?}: {tick:?}");
            }
        }
    }

    #[test]
    fn a_log_axis_reaches_the_smallest_values() {
        let exponents: Vec<_> =
            Axis::around([1e-300, 13.0], true).ticks(7.0).iter().map(|t| t.exponent).collect();
        assert_eq!(exponents, [-300, -250, -200, -150, -100, -50, 0].map(Some));
    }

    #[test]
    fn empty_and_flat_ranges_have_ticks() {
        for range in [[f64::INFINITY, f64::NEG_INFINITY], [0.0, 0.0], [3.0, 3.0]] {
            for log in [false, true] {
                assert!(Axis::around(range, log).ticks(5.0).len() >= 2, "{range:?}");
            }
        }
    }
}
