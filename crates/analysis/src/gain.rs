//! The largest gain at which linear feedback keeps V ≤ V_up.

use std::sync::Arc;

use steadyline_model::signal::{LARGEST, SMALLEST};
use steadyline_model::{Fault, Law, Setup};

use crate::bound_check::BoundCheck;
use crate::plan::Plan;

const GRID: usize = 64;
const PRECISION: f64 = 1e-9;

/// The largest gain at which LF holds the bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SafeGain {
    /// No gain holds the bound; at ζ > 0, none that was tried.
    None,
    /// This gain holds the bound, and one larger by a relative 1e-9 does not.
    Largest(f64),
    /// Even the largest gain that a scenario allows holds the bound.
    Unlimited,
}

/// Tries a list of gains from the largest down until one is safe on every setup, and then bisects above it.
///
/// At ζ = 0, V grows with κ. So the safe gains are one interval from 0, and the two ends of all gains are enough.
/// At ζ > 0 they need not be, and a grid is tried.
pub struct SafeGainSearch {
    setups: Vec<Arc<Setup>>,
    /// Gains still to try, the largest last.
    grid: Vec<f64>,
    safe: Option<f64>,
    unsafe_: Option<f64>,
    /// The gain being tried, and the index and run of the setup that it is being tried on.
    check: Option<(f64, usize, BoundCheck)>,
    tried: usize,
    expected: usize,
}

impl SafeGainSearch {
    pub fn new(setups: Vec<Arc<Setup>>) -> Self {
        let mut grid = vec![0.0, LARGEST];
        if setups.iter().any(|setup| setup.steady_state() > 0.0) {
            let star = setups[0].kappa_star().min(LARGEST);
            grid = (0..=GRID).map(|i| star * i as f64 / GRID as f64).collect();
            let even = (1..=GRID).map(|i| 2.0 * i as f64 / GRID as f64);
            grid.extend(even.chain([4.0, 10.0, 100.0, 1e4, LARGEST]).filter(|gain| *gain > star));
            // Only gains that a scenario accepts.
            grid.retain(|gain| *gain == 0.0 || *gain >= SMALLEST);
        }
        Self { setups, expected: grid.len() + 40, grid, safe: None, unsafe_: None, check: None, tried: 0 }
    }

    /// The cost in the unit of [`Plan::cost`]. Most unsafe gains fail early and cost little.
    pub fn cost(&self) -> f64 {
        30.0 * self.setups.iter().map(|setup| Plan::idle(setup).cost()).sum::<f64>()
    }

    pub fn result(&self) -> SafeGain {
        match (self.safe, self.unsafe_) {
            (None, _) => SafeGain::None,
            (Some(_), None) => SafeGain::Unlimited,
            (Some(gain), Some(_)) => SafeGain::Largest(gain),
        }
    }

    fn start(&mut self, gain: f64, index: usize) {
        let plan = Plan::new(self.setups[index].clone(), Law::Linear, Some(gain));
        self.check = Some((gain, index, BoundCheck::new(plan, false)));
    }

    fn next_gain(&mut self) -> Option<f64> {
        let Some(safe) = self.safe else { return self.grid.pop() };
        let (low, high) = (safe.max(SMALLEST), self.unsafe_?);
        let gap = high - safe;
        // While the ends are far apart, the geometric mean finds the order of magnitude sooner.
        let middle = if high > 4.0 * low { (low * high).sqrt() } else { safe + 0.5 * gap };
        (gap > PRECISION * safe && middle >= SMALLEST).then_some(middle)
    }

    /// Does a small amount of work. Returns the share done, which is 1 only at the end.
    pub fn advance(&mut self) -> Result<f64, Fault> {
        match &mut self.check {
            None => match self.next_gain() {
                Some(gain) => self.start(gain, 0),
                None => return Ok(1.0),
            },
            Some((gain, index, check)) => match (*gain, *index + 1, check.advance()?) {
                (_, _, None) => {}
                (gain, next, Some(true)) if next < self.setups.len() => self.start(gain, next),
                (gain, _, Some(holds)) => {
                    *(if holds { &mut self.safe } else { &mut self.unsafe_ }) = Some(gain);
                    (self.check, self.tried) = (None, self.tried + 1);
                }
            },
        }
        Ok((self.tried as f64 / self.expected as f64).min(0.99))
    }
}
