//! Numbers and lists as text. Only [`exact`] is the same in every language.

use crate::language::separators;
use crate::say;

pub const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The shortest text that reads back as exactly `x`.
pub fn exact(x: f64) -> String {
    if x == 0.0 {
        "0".into()
    } else if (1e-4..1e9).contains(&x.abs()) {
        format!("{x}")
    } else {
        format!("{x:e}")
    }
}

/// `x` rounded to `digits` significant digits.
pub fn round(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits - 1).parse().unwrap_or(x)
}

/// The smallest of 1, 2 or 5 times a power of ten that is at least `least`.
pub fn round_up(least: f64) -> f64 {
    let unit = 10f64.powf(least.log10().floor());
    unit * [1.0, 2.0, 5.0].into_iter().find(|m| m * unit >= least * (1.0 - 1e-9)).unwrap_or(10.0)
}

/// `x` for reading, without trailing zeros: 0.7788, −2, 3.75 × 10⁻⁶⁰.
pub fn rounded(x: f64, digits: usize) -> String {
    let near = round(x, digits);
    if x == 0.0 || (1e-3..1e5).contains(&near.abs()) {
        return for_reading(&exact(near));
    }
    let text = scientific(x, digits);
    let Some((mantissa, power)) = text.split_once(' ') else { return text };
    match mantissa.trim_end_matches('0').trim_end_matches(separators().decimal) {
        "1" => power.trim_start_matches(['×', ' ']).into(),
        mantissa => format!("{mantissa} {power}"),
    }
}

/// `x` as a mantissa of exactly `digits` digits and a power of ten: 1.40 × 10⁻³⁶.
pub fn scientific(x: f64, digits: usize) -> String {
    for_reading(&power(&format!("{x:.*e}", digits - 1)))
}

/// `x` with exactly `decimals` decimals.
pub fn fixed(x: f64, decimals: usize) -> String {
    for_reading(&format!("{x:.decimals$}"))
}

/// A whole number in groups of three digits: 2,000,000.
pub fn grouped(x: f64) -> String {
    if x >= 1e9 {
        return rounded(x, 4);
    }
    let mut text = exact(x);
    for end in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(end, separators().group);
    }
    text
}

/// "t = 1.64"
pub fn time(t: f64) -> String {
    format!("t = {}", rounded(t, 5))
}

/// `index` as a subscript: ₁₂.
pub fn subscript(index: usize) -> String {
    index.to_string().bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0'))).collect()
}

/// "a, b and c", or "a, b or c" if `word` is "or".
pub fn listed(items: &[String], word: &str) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => match word {
            "or" => say!("{others} or {last}", others = others.join(", "), last = last),
            _ => say!("{others} and {last}", others = others.join(", "), last = last),
        },
        _ => items.join(""),
    }
}

fn for_reading(text: &str) -> String {
    text.replace('-', "−").replace('.', separators().decimal.encode_utf8(&mut [0; 4]))
}

fn power(text: &str) -> String {
    let Some((mantissa, exponent)) = text.split_once('e') else { return text.into() };
    let raised: String =
        exponent.chars().map(|c| c.to_digit(10).map_or('⁻', |d| RAISED[d as usize])).collect();
    format!("{mantissa} × 10{raised}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_a_textbook() {
        assert_eq!(rounded(0.778_800_78, 4), "0.7788");
        assert_eq!(rounded(-3.7512e-60, 3), "−3.75 × 10⁻⁶⁰");
        assert_eq!([37_712.0, 1_830_000.0].map(|x| rounded(x, 2)), ["38000", "1.8 × 10⁶"]);
        assert_eq!(rounded(1e-300, 3), "10⁻³⁰⁰");
        assert_eq!(scientific(1.4e-36, 3), "1.40 × 10⁻³⁶");
        assert_eq!([100.0, 1000.0, 2e6].map(grouped), ["100", "1,000", "2,000,000"]);
        assert_eq!(subscript(12), "₁₂");
    }
}
