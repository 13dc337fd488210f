//! The largest V / V_up of each history in a batch.

use wide::f64x2;

use super::station::Station;
use super::values::{LANES, PAIRS, Values, add, pair, set};
use crate::lyapunov::bound;
use crate::setup::Setup;

/// Follows each processor's energy by adding what enters and subtracting what leaves.
///
/// The error of that subtraction fades at least as fast as the bound does. So it decides nothing about the bound,
/// though it can outlive a V that falls faster. A stop halts the fading, which is why the energy is summed afresh then.
pub(super) struct Peaks {
    energies: Vec<Values>,
    /// For each processor: exp(−η_e h), and that to the power N_e.
    fading: Vec<[f64; 2]>,
    initial: f64,
    floor: f64,
    pub peaks: Values,
}

/// V, from the energies of the stations.
pub(super) fn lyapunov(stations: &[Station], energies: &[Values], t: f64) -> Values {
    let mut v = [0.0; LANES];
    for (station, energy) in stations.iter().zip(energies) {
        let [cell, weight] =
            [f64x2::splat(station.own.first_cell), f64x2::splat(station.own.queue_weight_at(t))];
        for i in 0..PAIRS {
            add(
                &mut v,
                i,
                cell * pair(energy, i) + weight * pair(&station.queue, i) * pair(&station.queue, i),
            );
        }
    }
    v
}

impl Peaks {
    pub fn new(setup: &Setup, stations: &[Station], floor: f64) -> Self {
        let energies: Vec<Values> = stations.iter().map(Station::energy).collect();
        let fading =
            |e: usize| [1, setup.cells_of(e)].map(|cells| (-stations[e].own.decay * cells as f64).exp());
        let initial = lyapunov(stations, &energies, 0.0)[0];
        Self {
            energies,
            fading: (0..stations.len()).map(fading).collect(),
            initial,
            floor,
            peaks: [1.0; LANES],
        }
    }

    pub fn has_ratios(&self) -> bool {
        self.initial >= self.floor
    }

    pub fn refresh(&mut self, e: usize, station: &Station) {
        self.energies[e] = station.energy();
    }

    /// Judges sample `k`, before its step.
    #[inline(never)]
    pub fn judge(&mut self, setup: &Setup, stations: &[Station], k: usize) {
        let limit = bound(setup, self.initial, k);
        if limit < self.floor && self.has_ratios() {
            return;
        }
        let (v, limit, floor) = (
            lyapunov(stations, &self.energies, setup.time(k)),
            f64x2::splat(limit),
            f64x2::splat(self.floor),
        );
        for i in 0..PAIRS {
            let peak = ((pair(&v, i) / limit) & pair(&v, i).simd_ge(floor)).fast_max(pair(&self.peaks, i));
            set(&mut self.peaks, i, peak);
        }
    }

    /// Follows the step that station `e` has just taken, in which `left` has left it.
    #[inline(never)]
    pub fn follow(&mut self, e: usize, station: &Station, left: &Values) {
        let (energy, entered, [ratio, gone]) =
            (&mut self.energies[e], station.entered(), self.fading[e].map(f64x2::splat));
        for i in 0..PAIRS {
            let (before, entered, left) = (pair(energy, i), pair(entered, i), pair(left, i));
            set(
                energy,
                i,
                station.is_up(i).select(ratio * before - gone * left * left + entered * entered, before),
            );
        }
    }
}
