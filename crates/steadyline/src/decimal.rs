//! Reads decimal numbers, correctly rounded. The standard library's reader would add a tenth to the wasm, for
//! a table that spans 600 decades; a scenario's numbers span 24.

/// The digits that count. Later ones only break ties.
const DIGITS: u32 = 36;

/// Reads `5`, `-.5` or `5e-1`. Between 1e-15 and 1e15 the result is the nearest `f64`. A number beyond that
/// is only known to be beyond it: it is not 0, and has the right sign and about the right size.
pub(crate) fn parse(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let ((negative, mantissa), (lowers, exponent)) = (signed(mantissa), signed(exponent));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all_digits = [whole, fraction, exponent].iter().all(|part| part.bytes().all(|c| c.is_ascii_digit()));
    if !all_digits || exponent.is_empty() || whole.len() + fraction.len() == 0 {
        return None;
    }
    let raised = exponent.bytes().fold(0, |sum: i32, c| (10 * sum + i32::from(c - b'0')).min(1_000_000));
    let mut power = if lowers { -raised } else { raised } - fraction.len() as i32;
    let (mut digits, mut count, mut more) = (0u128, 0, false);
    for digit in whole.bytes().chain(fraction.bytes()).map(|c| c - b'0') {
        if count < DIGITS {
            digits = 10 * digits + u128::from(digit);
            count += u32::from(digits > 0);
        } else {
            (power, more) = (power + 1, more || digit > 0);
        }
    }
    let size = match power + count as i32 {
        _ if digits == 0 => 0.0,
        -15..=16 => nearest(digits, power, more),
        decades => digits as f64 / 10f64.powf(count.into()) * 10f64.powf(decades.clamp(-300, 300).into()),
    };
    Some(if negative { -size } else { size })
}

fn signed(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

/// digits × 10^power by long division, with a little `more` if digits were dropped.
fn nearest(digits: u128, power: i32, more: bool) -> f64 {
    let five = 5u128.pow(power.unsigned_abs());
    let (mut above, mut below, mut twos) =
        if power < 0 { (digits, five, power) } else { (digits * five, 1, power) };
    while below <= above {
        (below, twos) = (below << 1, twos + 1);
    }
    let mut quotient = 0u64;
    while quotient < 1 << 62 {
        (above, quotient, twos) = (above << 1, quotient << 1, twos - 1);
        if above >= below {
            (above, quotient) = (above - below, quotient | 1);
        }
    }
    // The lowest bit stands for the remainder, so that the conversion rounds as the true quotient would.
    (quotient | u64::from(above > 0 || more)) as f64 * f64::from_bits(((1023 + twos) as u64) << 52)
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn agrees_with_the_standard_library_to_the_bit() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..100_000 {
            let x = 10f64.powf(random.f64() * 30.0 - 15.0);
            // Odd numbers from 2^53 on lie halfway between two doubles.
            let tie = (1u64 << 53) + 2 * random.u64(..1 << 40) + 1;
            let (digits, zeros) = (random.usize(..45), "0".repeat(random.usize(..40)));
            for text in
                [format!("{x}"), format!("-{x:.digits$e}"), format!("{tie}"), format!("{tie}.{zeros}1")]
            {
                assert_eq!(parse(&text), text.parse().ok(), "{text}");
            }
        }
    }

    #[test]
    fn accepts_what_the_standard_library_accepts() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..100_000 {
            let text: String =
                (0..random.usize(..7)).map(|_| char::from(b"0019.e+-"[random.usize(..8)])).collect();
            match (parse(&text), text.parse::<f64>()) {
                (Some(own), Ok(x)) if (1e-15..1e15).contains(&x.abs()) => assert_eq!(own, x, "{text}"),
                (Some(own), Ok(x)) => assert_eq!(own.abs() >= 1e14, x.abs() >= 1e15, "{text}"),
                (own, theirs) => assert_eq!(own.is_some(), theirs.is_ok(), "{text}"),
            }
        }
    }
}
