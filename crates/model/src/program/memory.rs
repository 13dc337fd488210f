//! What a formula keeps from one step to the next, for one history. Each kind takes a constant time a step, on average.

use crate::mesh::whole_steps;
use crate::random::Draws;
use crate::setup::Setup;

#[derive(Clone, Debug)]
pub(super) enum Memory {
    Integral {
        tau: f64,
        sum: f64,
    },
    /// The ring is empty before the first step.
    Ago {
        steps: usize,
        ring: Vec<f64>,
        next: usize,
    },
    Smooth {
        share: f64,
        level: Option<f64>,
    },
    /// τ times the sum of the last orders. The ring holds the orders of this lap before `next`, and from there on the
    /// sums of those that are left from the lap before. Nothing is subtracted, so no orders sum to exactly 0.
    UnderWay {
        tau: f64,
        ring: Vec<f64>,
        next: usize,
        recent: f64,
        never_arriving: f64,
    },
    /// The last draw is kept, as most steps need the same one.
    Noise {
        draws: Draws,
        stream: u8,
        index: f64,
        value: f64,
    },
}

impl Memory {
    /// At first the target is under way. A delay beyond the horizon takes no more memory than the run has steps.
    pub fn under_way(setup: &Setup) -> Self {
        let (tau, z, kept) = (setup.tau(), setup.steady_state(), setup.delay_steps().min(setup.steps() + 1));
        let never_arriving = z * (whole_steps(setup.parameters().delay / tau) - kept as f64);
        Self::UnderWay { tau, ring: vec![z; kept], next: kept, recent: 0.0, never_arriving }
    }

    /// Takes this step's value, and gives this step's result.
    #[inline(always)]
    pub fn exchange(&mut self, x: f64) -> f64 {
        match self {
            Self::Integral { tau, sum } => *tau * std::mem::replace(sum, *sum + x),
            Self::Ago { steps, ring, next } => {
                ring.resize(*steps, x);
                let old = std::mem::replace(&mut ring[*next], x);
                *next = (*next + 1) % *steps;
                old
            }
            Self::Smooth { share, level } => {
                *level.insert(level.map_or(x, |level| level + *share * (x - level)))
            }
            Self::UnderWay { tau, ring, next, recent, never_arriving } => {
                if *next == ring.len() {
                    (1..ring.len()).rev().for_each(|place| ring[place - 1] += ring[place]);
                    (*next, *recent) = (0, 0.0);
                }
                (ring[*next], *next, *recent) = (x, *next + 1, *recent + x);
                *tau * (*recent + ring.get(*next).unwrap_or(&0.0) + *never_arriving)
            }
            Self::Noise { draws, stream, index, value } => {
                let wanted = (x + 1e-9).floor();
                if wanted != *index {
                    *index = wanted;
                    *value = if wanted.is_finite() { draws.noise(*stream, wanted as i64) } else { f64::NAN };
                }
                *value
            }
        }
    }
}
