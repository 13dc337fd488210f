//! The largest gain at which linear feedback keeps V ≤ V_up.

use crate::app::{Extras, Key, Plan, Stream, Task};
use crate::scenario::limits::{LARGEST, SMALLEST};
use crate::{Error, Law, Scenario, Setup};

const GRID: usize = 64;
const PRECISION: f64 = 1e-9;

/// The answer of [`Scenario::safe_gain`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SafeGain {
    /// No gain that was tried holds the bound.
    None,
    /// This gain holds the bound, and one larger by a relative 1e-9 does not.
    Largest(f64),
    /// Even the largest gain that a scenario allows holds the bound.
    Unlimited,
}

impl Scenario {
    /// The largest κ at which LF holds the bound, for every value of `vary`.
    ///
    /// Safe gains need not form an interval from 0, so the search comes down a grid from above, and then
    /// bisects. It can miss a safe interval narrower than the grid: κ*/64 below κ*, and 1/32 up to 2.
    pub fn safe_gain(&self) -> Result<SafeGain, Error> {
        Ok(GainSearch::new(self).complete()?.result())
    }
}

/// The search, in slices.
pub struct GainSearch {
    setups: Vec<Setup>,
    /// Gains still to try, the largest last.
    grid: Vec<f64>,
    safe: Option<f64>,
    unsafe_: Option<f64>,
    /// The gain being tried, and the index and run of the setup it is being tried on.
    trial: Option<(f64, usize, Stream)>,
    tried: usize,
}

impl GainSearch {
    pub fn new(scenario: &Scenario) -> Self {
        let star = scenario.setups()[0].kappa_star().min(LARGEST);
        let mut grid: Vec<f64> = (0..=GRID).map(|i| star * i as f64 / GRID as f64).collect();
        let even = (1..=GRID).map(|i| 2.0 * i as f64 / GRID as f64);
        grid.extend(even.chain([4.0, 10.0, 100.0, 1e4, LARGEST]).filter(|gain| *gain > star));
        // Only gains that a scenario accepts.
        grid.retain(|gain| *gain == 0.0 || *gain >= SMALLEST);
        Self { setups: scenario.setups().to_vec(), grid, safe: None, unsafe_: None, trial: None, tried: 0 }
    }

    /// A text that two scenarios share if they have the same safe gain.
    pub fn identity(scenario: &Scenario) -> String {
        scenario.link_of(|key| key.is_model() && !matches!(key, Key::Kappa | Key::Laws | Key::Inflow))
    }

    /// The cost in the unit of [`Plan::work`]. Most unsafe gains fail early and cost little.
    pub fn work(&self) -> f64 {
        40.0 * (0..self.setups.len()).map(|index| self.plan(0.0, index).work()).sum::<f64>()
    }

    pub fn result(&self) -> SafeGain {
        match (self.safe, self.unsafe_) {
            (None, _) => SafeGain::None,
            (Some(_), None) => SafeGain::Unlimited,
            (Some(gain), Some(_)) => SafeGain::Largest(gain),
        }
    }

    fn plan(&self, gain: f64, index: usize) -> Plan {
        Plan { setup: self.setups[index].clone(), law: Law::Linear, own_gain: Some(gain) }
    }

    fn start(&mut self, gain: f64, index: usize) {
        self.trial = Some((gain, index, Stream::new(self.plan(gain, index), Extras::default())));
    }

    fn next_gain(&mut self) -> Option<f64> {
        let Some(safe) = self.safe else { return self.grid.pop() };
        let gap = self.unsafe_? - safe;
        (gap > PRECISION * safe && gap >= 2.0 * SMALLEST).then_some(safe + 0.5 * gap)
    }
}

impl Task for GainSearch {
    fn advance(&mut self) -> Result<f64, Error> {
        match &mut self.trial {
            None => match self.next_gain() {
                Some(gain) => self.start(gain, 0),
                None => return Ok(1.0),
            },
            Some((gain, index, stream)) => {
                stream.next_block()?;
                let (gain, next, failed) = (*gain, *index + 1, stream.has_failed());
                if failed || (stream.is_done() && next == self.setups.len()) {
                    *(if failed { &mut self.unsafe_ } else { &mut self.safe }) = Some(gain);
                    (self.trial, self.tried) = (None, self.tried + 1);
                } else if stream.is_done() {
                    self.start(gain, next);
                }
            }
        }
        Ok((self.tried as f64 / 140.0).min(0.99))
    }
}
