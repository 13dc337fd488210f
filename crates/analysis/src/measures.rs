//! A run as a running plant: what it delivers, what it holds, and how busy it is.

use steadyline_model::{ProcessorTotals, Setup, Totals};

/// The plant fills or empties if its wip changes by this share of the product that it delivers in the window.
const NOTABLE_CHANGE: f64 = 0.05;
/// A queue that gains less than this share of its processor's capacity does not count as growing.
const NOTABLE_GROWTH: f64 = 1e-3;

/// Means over the samples from the end of the warm-up to the horizon.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Measures {
    /// What leaves the plant in a unit of time.
    pub throughput: f64,
    /// Work in progress: all product in the queues and processors.
    pub wip: f64,
    /// wip / throughput, by Little's law. It is the time that a part takes only if the plant neither fills nor
    /// empties. There is none without throughput.
    pub lead_time: Option<f64>,
    /// The standard deviation of u.
    pub order_spread: f64,
    /// For each processor: what it takes in, as a share of its capacity.
    pub utilisation: Vec<f64>,
    /// For each processor: the share of the time in which it is down.
    pub downtime: Vec<f64>,
    /// For each processor: its queue.
    pub mean_queue: Vec<f64>,
}

/// Whether the plant is in balance over the window, as its measures take for granted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Flow {
    pub stock: Stock,
    /// The wip at the end of the warm-up.
    pub wip_from: f64,
    /// The wip at the horizon.
    pub wip_to: f64,
    /// The queue that grows most, of those that grow steadily from the window's second quarter to its end.
    pub growing_queue: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stock {
    #[default]
    Level,
    Fills,
    Empties,
}

pub(crate) fn lead_time(wip: f64, throughput: f64) -> Option<f64> {
    Some(wip / throughput).filter(|time| throughput > 0.0 && time.is_finite())
}

impl Measures {
    pub(crate) fn new(totals: &Totals, setup: &Setup) -> Self {
        let count = setup.window().len() as f64;
        let (wip, [shift, squares]) = (totals.wip / count, totals.orders.map(|sum| sum / count));
        // Around a steady state, a plant that delivers nothing can show the rounding error of z.
        let throughput =
            Some(totals.outflow / count).filter(|mean| *mean > 1e-13 * setup.steady_state()).unwrap_or(0.0);
        let each = |of: &dyn Fn(usize, &ProcessorTotals) -> f64| {
            totals.processors.iter().enumerate().map(|(e, own)| of(e, own)).collect()
        };
        Self {
            throughput,
            wip,
            lead_time: lead_time(wip, throughput),
            order_spread: (squares - shift * shift).max(0.0).sqrt(),
            utilisation: each(&|e, own| {
                let release = setup.coefficients()[e].steady + own.work.excess_release / count;
                (release / setup.parameters().processors[e].capacity).clamp(0.0, 1.0)
            }),
            downtime: each(&|_, own| own.work.steps_down as f64 / count),
            mean_queue: each(&|_, own| own.queue.iter().sum::<f64>() / count),
        }
    }
}

impl Flow {
    /// The flow of one run, or of the mean of several.
    pub(crate) fn new(runs: &[&Totals], setup: &Setup) -> Self {
        let mean = |of: &dyn Fn(&Totals) -> f64| {
            runs.iter().map(|run| of(run)).sum::<f64>() / runs.len().max(1) as f64
        };
        let [wip_from, wip_to] = [0, 1].map(|end| mean(&|run| run.wip_ends[end]));
        let notable = NOTABLE_CHANGE * setup.tau() * mean(&|run| run.outflow) + 1e-9 * wip_from;
        let stock = match wip_to - wip_from {
            change if change > notable => Stock::Fills,
            change if change < -notable => Stock::Empties,
            _ => Stock::Level,
        };
        let ends = setup.quarters();
        let growth = |e: usize| {
            let [second, third, last] =
                [1, 2, 3].map(|i| mean(&|run| run.processors[e].queue[i]) / (ends[i + 1] - ends[i]) as f64);
            let (earlier, later, latest) =
                (third - second, last - third, mean(&|run| run.processors[e].last_queue) - last);
            let least = NOTABLE_GROWTH
                * setup.parameters().processors[e].capacity
                * setup.tau()
                * (ends[4] - ends[3]) as f64;
            // On a straight line, the end lies half as far above the last quarter's mean as that does above the third's.
            let is_steady = earlier > least && later > 0.8 * earlier && latest > 0.3 * later;
            (is_steady && second > 0.0).then_some((e, later))
        };
        let growing = (0..setup.processors()).filter_map(growth).max_by(|a, b| a.1.total_cmp(&b.1));
        Self { stock, wip_from, wip_to, growing_queue: growing.map(|(e, _)| e) }
    }
}
