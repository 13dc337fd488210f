//! What a formula keeps from one step to the next. Each kind takes a constant time a step, on average.

use crate::random::Draws;
use crate::setup::Setup;

#[derive(Clone, Debug)]
pub(super) enum Memory<const L: usize> {
    Integral {
        tau: f64,
        sum: [f64; L],
    },
    /// The ring is empty before the first step.
    Ago {
        steps: usize,
        ring: Vec<[f64; L]>,
        next: usize,
    },
    Smooth {
        share: f64,
        level: Option<[f64; L]>,
    },
    /// τ times the sum of the last orders. The ring holds the orders of this lap before `next`, and from there on the
    /// sums of those that are left from the lap before. Nothing is subtracted, so no orders sum to exactly 0.
    UnderWay {
        tau: f64,
        ring: Vec<[f64; L]>,
        next: usize,
        recent: [f64; L],
        never_arriving: f64,
    },
    /// The last draw is kept, as most steps need the same one.
    Noise {
        draws: [Draws; L],
        stream: u8,
        index: [f64; L],
        value: [f64; L],
    },
}

impl<const L: usize> Memory<L> {
    pub fn integral(tau: f64) -> Self {
        Self::Integral { tau, sum: [0.0; L] }
    }

    pub fn ago(steps: usize) -> Self {
        Self::Ago { steps, ring: vec![], next: 0 }
    }

    /// `rate` is τ / T.
    pub fn smooth(rate: f64) -> Self {
        Self::Smooth { share: -(-rate).exp_m1(), level: None }
    }

    /// At first the target is under way. A delay beyond the horizon takes no more memory than the run has steps.
    pub fn under_way(setup: &Setup) -> Self {
        let (tau, z, kept) = (setup.tau(), setup.steady_state(), setup.delay_steps().min(setup.steps() + 1));
        let never_arriving = z * (crate::mesh::whole_steps(setup.parameters().delay / tau) - kept as f64);
        Self::UnderWay { tau, ring: vec![[z; L]; kept], next: kept, recent: [0.0; L], never_arriving }
    }

    pub fn noise(draws: [Draws; L], stream: u8) -> Self {
        Self::Noise { draws, stream, index: [f64::NAN; L], value: [0.0; L] }
    }

    /// Takes this step's value, and gives this step's result.
    pub fn exchange(&mut self, x: &[f64; L], out: &mut [f64; L]) {
        match self {
            Self::Integral { tau, sum } => {
                (0..L).for_each(|i| (out[i], sum[i]) = (*tau * sum[i], sum[i] + x[i]))
            }
            Self::Ago { steps, ring, next } => {
                ring.resize(*steps, *x);
                *out = std::mem::replace(&mut ring[*next], *x);
                *next = (*next + 1) % *steps;
            }
            Self::Smooth { share, level } => {
                let level = level.get_or_insert(*x);
                (0..L).for_each(|i| level[i] += *share * (x[i] - level[i]));
                *out = *level;
            }
            Self::UnderWay { tau, ring, next, recent, never_arriving } => {
                if *next == ring.len() {
                    for place in (1..ring.len()).rev() {
                        (0..L).for_each(|i| ring[place - 1][i] += ring[place][i]);
                    }
                    (*next, *recent) = (0, [0.0; L]);
                }
                (ring[*next], *next) = (*x, *next + 1);
                for i in 0..L {
                    recent[i] += x[i];
                    out[i] =
                        *tau * (recent[i] + ring.get(*next).map_or(0.0, |older| older[i]) + *never_arriving);
                }
            }
            Self::Noise { draws, stream, index, value } => {
                for i in 0..L {
                    let wanted = (x[i] + 1e-9).floor();
                    if wanted != index[i] {
                        index[i] = wanted;
                        value[i] = if wanted.is_finite() {
                            draws[i].noise(*stream, wanted as i64)
                        } else {
                            f64::NAN
                        };
                    }
                    out[i] = value[i];
                }
            }
        }
    }
}
