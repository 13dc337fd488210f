//! One law in one cell of the map.

use crate::histories::Histories;
use crate::verdict::{Cause, Outcome};

/// What one law does in one cell. In a random scenario its numbers are means over the histories.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct MapCell {
    /// Whether V ≤ V_up throughout, in every history.
    pub holds: bool,
    /// The largest V / V_up.
    pub peak: Option<f64>,
    /// The measured decay rate. A random scenario has none.
    pub decay_rate: Option<f64>,
    /// Product delivered.
    pub delivered: f64,
    /// Whether a failure could have been avoided, as in a verdict.
    pub avoidable: Option<bool>,
    /// As in a run's measures.
    pub throughput: f64,
    /// As in a run's measures.
    pub wip: f64,
    /// As in a run's measures.
    pub lead_time: Option<f64>,
    /// As in a run's measures.
    pub order_spread: f64,
    /// In a random scenario: the share of the histories that hold the bound.
    pub hold_share: Option<f64>,
    /// With several histories: the standard error of the throughput.
    pub throughput_error: Option<f64>,
    /// With several histories: the standard error of the wip.
    pub wip_error: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CellClass {
    Holds,
    /// The law meets the theorem's inequality, and V exceeds the bound only by the error of the grid.
    GridError,
    Fails,
    /// No law can hold the bound.
    Unavoidable,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Slot {
    Pending,
    Invalid,
    Done { cell: MapCell, is_grid_error: bool },
}

impl Slot {
    /// How many numbers stand for a slot when workers exchange it.
    pub const SIZE: usize = 13;

    pub fn of_run(Outcome { verdict, diagnosis, measures, .. }: &Outcome) -> Self {
        let cell = MapCell {
            holds: verdict.holds,
            peak: verdict.peak.map(|peak| peak.ratio),
            decay_rate: verdict.decay_rate,
            delivered: verdict.delivered,
            avoidable: None,
            throughput: measures.throughput,
            wip: measures.wip,
            lead_time: measures.lead_time,
            order_spread: measures.order_spread,
            hold_share: None,
            throughput_error: None,
            wip_error: None,
        };
        Self::Done {
            cell,
            is_grid_error: diagnosis.causes == [Cause::Grid] && diagnosis.later_causes.is_empty(),
        }
    }

    pub fn of_histories(histories: &Histories) -> Self {
        let (mean, errors, hold_share) =
            (histories.mean(), histories.errors(), histories.hold_share().map(|share| share.mean));
        let finite = |x: f64| x.is_finite().then_some(x);
        let cell = MapCell {
            holds: hold_share == Some(1.0),
            peak: finite(histories.estimate(|history| history.peak.unwrap_or(f64::NAN)).mean),
            decay_rate: None,
            delivered: histories.estimate(|history| history.delivered).mean,
            avoidable: None,
            throughput: mean.throughput,
            wip: mean.wip,
            lead_time: mean.lead_time,
            order_spread: mean.order_spread,
            hold_share,
            throughput_error: finite(errors.throughput),
            wip_error: finite(errors.wip),
        };
        Self::Done { cell, is_grid_error: false }
    }

    /// NaN stands for no value.
    pub fn numbers(self) -> [f64; Self::SIZE] {
        let Self::Done { cell, is_grid_error } = self else { return [f64::NAN; Self::SIZE] };
        let or_nan = |x: Option<f64>| x.unwrap_or(f64::NAN);
        [
            cell.holds.into(),
            is_grid_error.into(),
            or_nan(cell.peak),
            or_nan(cell.decay_rate),
            cell.delivered,
            or_nan(cell.avoidable.map(f64::from)),
            cell.throughput,
            cell.wip,
            or_nan(cell.lead_time),
            cell.order_spread,
            or_nan(cell.hold_share),
            or_nan(cell.throughput_error),
            or_nan(cell.wip_error),
        ]
    }

    pub fn from_numbers(numbers: &[f64; Self::SIZE]) -> Self {
        let given = |i: usize| Some(numbers[i]).filter(|x| !x.is_nan());
        let cell = MapCell {
            holds: numbers[0] == 1.0,
            peak: given(2),
            decay_rate: given(3),
            delivered: numbers[4],
            avoidable: given(5).map(|x| x == 1.0),
            throughput: numbers[6],
            wip: numbers[7],
            lead_time: given(8),
            order_spread: numbers[9],
            hold_share: given(10),
            throughput_error: given(11),
            wip_error: given(12),
        };
        given(0).map_or(Self::Invalid, |_| Self::Done { cell, is_grid_error: numbers[1] == 1.0 })
    }
}
