//! Adds up the product in a run's blocks as they pass.

use steadyline_model::{ProcessorTotals, Setup, Totals, Work};

use crate::block::Block;
use crate::scan::{spread, sum};

pub(crate) struct Meter {
    /// The first sample of each quarter of the window, and the last sample of the run.
    ends: [usize; 5],
    first_order: f64,
    pub totals: Totals,
    /// Σ_e Σ_k q_e over the K steps.
    pub queue_sum: f64,
    /// The number of samples up to the last with a queue.
    pub queued: usize,
    /// The first sample in which any queue holds product, and in which the first one does.
    pub first_queued: Option<usize>,
    pub first_queue_filled: Option<usize>,
}

impl Meter {
    pub fn new(setup: &Setup) -> Self {
        Self {
            ends: setup.quarters(),
            first_order: 0.0,
            totals: Totals {
                processors: vec![ProcessorTotals::default(); setup.processors()],
                ..Totals::default()
            },
            queue_sum: 0.0,
            queued: 0,
            first_queued: None,
            first_queue_filled: None,
        }
    }

    /// Sums run over the K steps, as the scheme's own balance does, and so leave out the last sample.
    pub fn read(&mut self, block: &Block) {
        let (rows, totals) = (&block.rows, &mut self.totals);
        let places = self.ends.map(|k| k.saturating_sub(block.start).min(block.len));
        let [from, .., to] = places;
        if let Some(i) = block.place_of(self.ends[0]) {
            (self.first_order, totals.wip_ends[0]) = (rows.u[i], rows.wip[i]);
        }
        totals.wip_ends[1] = rows.wip[block.len - 1];
        totals.early_outflow += sum(&rows.outflow[..from]);
        totals.outflow += sum(&rows.outflow[from..to]);
        totals.wip += sum(&rows.wip[from..to]);
        let [shift, squares] = spread(&rows.u[from..to], self.first_order);
        totals.orders = [totals.orders[0] + shift, totals.orders[1] + squares];

        for (e, (queue, own)) in block.queues().zip(&mut totals.processors).enumerate() {
            own.last_queue = queue[block.len - 1];
            let total = sum(&queue[..to]);
            if total == 0.0 && own.last_queue == 0.0 {
                continue;
            }
            self.queue_sum += total;
            for (i, quarter) in own.queue.iter_mut().enumerate() {
                *quarter += sum(&queue[places[i]..places[i + 1]]);
            }
            let first = block.start + queue.iter().position(|q| *q > 0.0).unwrap_or_default();
            let last = block.start + queue.iter().rposition(|q| *q > 0.0).unwrap_or_default();
            self.queued = self.queued.max(last + 1);
            self.first_queued = Some(self.first_queued.map_or(first, |earlier| earlier.min(first)));
            if e == 0 {
                self.first_queue_filled.get_or_insert(first);
            }
        }
    }

    /// Takes what the processors have done in the window.
    pub fn set_work(&mut self, work: Vec<Work>) {
        self.totals.processors.iter_mut().zip(work).for_each(|(own, work)| own.work = work);
    }
}
