//! The least and greatest value of any stretch of a series, in time that hardly depends on its length.

use std::ops::Range;

const FAN: usize = 16;

/// The least and the greatest of some values. NaN counts as no value.
pub type Span = [f64; 2];
pub const NO_SPAN: Span = [f64::INFINITY, f64::NEG_INFINITY];

#[inline(always)]
pub fn join(a: Span, b: Span) -> Span {
    [if b[0] < a[0] { b[0] } else { a[0] }, if b[1] > a[1] { b[1] } else { a[1] }]
}

/// Spans of 16 samples, of 16 such spans, and so on.
pub struct Envelope([Vec<Span>; 4]);

impl Envelope {
    /// With room for a series of this length.
    pub fn new(samples: usize) -> Self {
        Self([1, 2, 3, 4].map(|level| Vec::with_capacity(samples / FAN.pow(level))))
    }

    /// Catches up with a series that has grown.
    pub fn follow(&mut self, values: &[f64]) {
        for group in &values.as_chunks::<FAN>().0[self.0[0].len()..] {
            self.0[0].push(steadyline_analysis::scan::extremes(group));
            for level in 1..self.0.len() {
                let ([], Some(last)) =
                    (self.0[level - 1].as_chunks::<FAN>().1, self.0[level - 1].last_chunk::<FAN>())
                else {
                    break;
                };
                let span = last.iter().copied().fold(NO_SPAN, join);
                self.0[level].push(span);
            }
        }
    }

    pub fn span(&self, values: &[f64], Range { mut start, mut end }: Range<usize>) -> Span {
        let mut span = NO_SPAN;
        for level in 0..=self.0.len() {
            let item = |i: usize| if level == 0 { [values[i]; 2] } else { self.0[level - 1][i] };
            while start < end && (start % FAN != 0 || level == self.0.len()) {
                span = join(span, item(start));
                start += 1;
            }
            while start < end && end % FAN != 0 {
                end -= 1;
                span = join(span, item(end));
            }
            if start >= end {
                break;
            }
            (start, end) = (start / FAN, end / FAN);
        }
        span
    }
}

#[test]
fn spans_equal_a_plain_scan() {
    let mut random = fastrand::Rng::with_seed(2);
    let (mut values, mut envelope) = (vec![], Envelope::new(200_000));
    while values.len() < 200_000 {
        values.extend((0..random.usize(..300)).map(|i| if i == 7 { f64::NAN } else { random.f64() }));
        envelope.follow(&values);
    }
    for _ in 0..300 {
        let start = random.usize(..values.len());
        let end = start + (random.f64().powi(3) * (values.len() - start) as f64) as usize;
        let scan = |pick: fn(f64, f64) -> f64, from| values[start..end].iter().copied().fold(from, pick);
        assert_eq!(
            envelope.span(&values, start..end),
            [scan(f64::min, NO_SPAN[0]), scan(f64::max, NO_SPAN[1])]
        );
    }
}
