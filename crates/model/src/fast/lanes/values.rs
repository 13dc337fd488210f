//! One number for each history of a batch.

use wide::f64x2;

/// The histories that are stepped together. They are enough to hide the latency of one queue's step, and few enough for
/// the cells of a usual plant to stay in the fastest cache.
pub const LANES: usize = 16;
pub(super) const PAIRS: usize = LANES / 2;

pub type Values = [f64; LANES];

#[inline(always)]
pub(super) fn pair(values: &Values, i: usize) -> f64x2 {
    f64x2::from(values.as_chunks::<2>().0[i])
}

#[inline(always)]
pub(super) fn set(values: &mut Values, i: usize, pair: f64x2) {
    values.as_chunks_mut::<2>().0[i] = pair.to_array();
}

#[inline(always)]
pub(super) fn add(values: &mut Values, i: usize, more: f64x2) {
    set(values, i, pair(values, i) + more);
}

/// A loop over the pairs, spelled out because the wasm is built for size and its loops are never unrolled.
macro_rules! each_pair {
    (|$i:ident| $body:block) => {
        each_pair!($i, $body, 0 1 2 3 4 5 6 7)
    };
    ($i:ident, $body:block, $($number:literal)*) => {{
        $({
            let $i: usize = $number;
            $body
        })*
    }};
}
pub(super) use each_pair;
