//! Passes over a series, in SIMD.

use wide::f64x2;

pub fn sum(values: &[f64]) -> f64 {
    let (fours, rest) = values.as_chunks::<4>();
    let (mut low, mut high) = (f64x2::ZERO, f64x2::ZERO);
    for [a, b, c, d] in fours {
        low += f64x2::from([*a, *b]);
        high += f64x2::from([*c, *d]);
    }
    let [even, odd] = (low + high).to_array();
    even + odd + rest.iter().sum::<f64>()
}

/// Σ (x − `origin`) and Σ (x − `origin`)².
pub(crate) fn spread(values: &[f64], origin: f64) -> [f64; 2] {
    let ((fours, rest), origins) = (values.as_chunks::<4>(), f64x2::splat(origin));
    let (mut sums, mut squares) = (f64x2::ZERO, f64x2::ZERO);
    for [a, b, c, d] in fours {
        let (low, high) = (f64x2::from([*a, *b]) - origins, f64x2::from([*c, *d]) - origins);
        sums += low + high;
        squares += low * low + high * high;
    }
    let ([a, b], [c, d]) = (sums.to_array(), squares.to_array());
    rest.iter()
        .fold([a + b, c + d], |[sum, square], x| [sum + (x - origin), square + (x - origin) * (x - origin)])
}

/// Widens a least and a greatest value to take in these.
pub(crate) fn widen([low, high]: &mut [f64; 2], values: &[f64]) {
    for &x in values {
        (*low, *high) = (if x < *low { x } else { *low }, if x > *high { x } else { *high });
    }
}

/// Whether any of `values` is above `factor` times its limit.
pub fn exceeds(values: &[f64], limits: &[f64], factor: f64) -> bool {
    let ((fours, rest), (limit_fours, limit_rest)) =
        (values.as_chunks::<4>(), limits[..values.len()].as_chunks::<4>());
    let (mut any, factors) = (f64x2::ZERO, f64x2::splat(factor));
    for ([a, b, c, d], [e, f, g, h]) in fours.iter().zip(limit_fours) {
        any |= f64x2::from([*a, *b]).simd_gt(f64x2::from([*e, *f]) * factors)
            | f64x2::from([*c, *d]).simd_gt(f64x2::from([*g, *h]) * factors);
    }
    any.any() || rest.iter().zip(limit_rest).any(|(value, limit)| *value > limit * factor)
}

/// The least and the greatest value. NaN counts as no value.
#[inline(never)]
pub fn extremes(values: &[f64; 16]) -> [f64; 2] {
    let (mut low, mut high) = (f64x2::splat(f64::INFINITY), f64x2::splat(f64::NEG_INFINITY));
    for pair in values.as_chunks().0.iter().copied().map(f64x2::from) {
        (low, high) = (pair.simd_lt(low).select(pair, low), pair.simd_gt(high).select(pair, high));
    }
    let ([a, b], [c, d]) = (low.to_array(), high.to_array());
    [if a < b { a } else { b }, if c > d { c } else { d }]
}

/// Whether every value is +0.
#[inline(never)]
pub fn is_zero(values: &[f64]) -> bool {
    let (fours, rest) = values.as_chunks();
    let zero = |[a, b, c, d]: &[f64; 4]| a.to_bits() | b.to_bits() | c.to_bits() | d.to_bits() == 0;
    fours.iter().all(zero) && rest.iter().all(|value| value.to_bits() == 0)
}
