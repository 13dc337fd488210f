//! What is kept of one history.

use steadyline_model::{ProcessorTotals, Setup, Totals, Work};

use crate::measures::Measures;

/// The results of one history.
#[derive(Clone, Debug, PartialEq)]
pub struct History {
    /// From the end of the warm-up on.
    pub measures: Measures,
    /// Product that left the plant, from t = 0 on.
    pub delivered: f64,
    /// Whether V ≤ V_up throughout, where it was judged.
    pub holds: Option<bool>,
    /// The largest V / V_up, where it was judged and V(0) > 0.
    pub peak: Option<f64>,
    pub(super) totals: Totals,
    /// For the bands: every series at the first of their samples, then at the second, and so on.
    pub(super) samples: Vec<f64>,
}

impl History {
    pub(super) fn new(
        setup: &Setup,
        totals: Totals,
        holds: Option<bool>,
        peak: Option<f64>,
        samples: Vec<f64>,
    ) -> Self {
        let delivered = (totals.early_outflow + totals.outflow) * setup.tau();
        Self { measures: Measures::new(&totals, setup), delivered, holds, peak, totals, samples }
    }

    /// How many numbers [`write`](Self::write) gives, apart from the samples.
    pub(super) fn size(setup: &Setup) -> usize {
        9 + 7 * setup.processors()
    }

    pub(super) fn write(&self, numbers: &mut Vec<f64>) {
        let Totals { early_outflow, outflow, wip, orders: [shift, squares], wip_ends: [from, to], .. } =
            self.totals;
        let (holds, peak) = (self.holds.map_or(f64::NAN, f64::from), self.peak.unwrap_or(f64::NAN));
        numbers.extend([holds, peak, early_outflow, outflow, wip, shift, squares, from, to]);
        for &ProcessorTotals { work, queue: [a, b, c, d], last_queue } in &self.totals.processors {
            numbers.extend([work.excess_release, work.steps_down as f64, a, b, c, d, last_queue]);
        }
        numbers.extend(&self.samples);
    }

    pub(super) fn read(setup: &Setup, numbers: &[f64]) -> Option<Self> {
        let (own, samples) = numbers.split_at_checked(Self::size(setup))?;
        let (&[holds, peak, early_outflow, outflow, wip, shift, squares, from, to], each) =
            own.split_first_chunk()?;
        let processors = each.as_chunks().0.iter().map(|&[excess_release, down, a, b, c, d, last_queue]| {
            ProcessorTotals {
                work: Work { excess_release, steps_down: down as usize },
                queue: [a, b, c, d],
                last_queue,
            }
        });
        let (orders, wip_ends, given) = ([shift, squares], [from, to], |x: f64| (!x.is_nan()).then_some(x));
        let totals =
            Totals { early_outflow, outflow, wip, orders, wip_ends, processors: processors.collect() };
        Some(Self::new(setup, totals, given(holds).map(|holds| holds == 1.0), given(peak), samples.to_vec()))
    }
}
