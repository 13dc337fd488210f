//! Many steps at once, for a line of pure shifts without queues under linear feedback.
//!
//! What will leave a processor for the rest of the lap is already in its ring. So the steps can be taken one
//! processor after the other, in short loops. The arithmetic is that of [`Line::advance`], to the bit.

use std::ops::Range;

use super::{Line, REFRESH_EVERY};
use crate::app::Block;
use crate::setup::QueueModel;

impl Line {
    /// Whether [`coast`](Self::coast) applies once the queues are empty.
    pub(crate) fn can_coast(&self) -> bool {
        self.setup.cell_updates() == 0 && !matches!(self.setup.queue_model, QueueModel::Smooth(_))
    }

    /// Records as many of `places` as pass without a queue, a limit on u or a new lap, and returns their number.
    #[inline(never)]
    pub(crate) fn coast(&mut self, kappa: f64, block: &mut Block, places: Range<usize>) -> usize {
        let count = self.calm_steps(kappa, places.len());
        if count == 0 {
            return 0;
        }
        let (z, places) = (self.setup.steady_state(), places.start..places.start + count);
        let Block { v1, v2, u, outflow: flow, residual: surplus, queues, .. } = block;
        let [v1, v2, u, flow, surplus] = [v1, v2, u, flow, surplus].map(|column| &mut column[places.clone()]);

        let last = &self.stations[self.stations.len() - 1].transport.leaving()[..count];
        for i in 0..count {
            (u[i], flow[i]) = (kappa * last[i], kappa * last[i]);
            (v1[i], v2[i], surplus[i]) = (0.0, 0.0, 0.0);
        }
        for (e, station) in self.stations.iter_mut().enumerate() {
            let (scale, outlet, fade, mut weight) =
                (station.scale, station.outlet, station.fade, station.weight);
            // The first processor's share of V1 is added last, and waits in V2 until then.
            let (inlet, shares) =
                if e == 0 { (0.0, &mut v2[..count]) } else { (station.inlet, &mut v1[..count]) };
            station.transport.exchange(flow, |i, inflow, outflow, energy| {
                shares[i] += scale * energy;
                surplus[i] += outlet * outflow * outflow - inlet * inflow * inflow;
                weight *= fade;
            });
            station.weight = weight;
            queues[e][places.clone()].fill(0.0);
        }
        let inlet = self.stations[0].inlet;
        for i in 0..count {
            (v1[i], v2[i], surplus[i]) = (v1[i] + v2[i], 0.0, inlet * u[i] * u[i] - surplus[i]);
            (u[i], flow[i]) = (z + u[i], z + flow[i]);
        }
        self.count_steps(count);
        count
    }

    #[inline(always)]
    fn calm_steps(&self, kappa: f64, most: usize) -> usize {
        if self.queues().any(|queue| queue > 0.0) {
            return 0;
        }
        let (first, last) = (&self.stations[0], self.stations[self.stations.len() - 1].transport.leaving());
        let mut count = most.min(last.len()).min(REFRESH_EVERY - self.step % REFRESH_EVERY);
        let (lowest, highest) = (-self.setup.steady_state(), first.headroom);
        count =
            last[..count].iter().position(|o| kappa * o < lowest || kappa * o >= highest).unwrap_or(count);
        for pair in self.stations.windows(2) {
            let headroom = pair[1].headroom;
            count = pair[0].transport.leaving()[..count].iter().position(|o| *o > headroom).unwrap_or(count);
        }
        count
    }
}
