//! Many histories of one plant at once, one in each SIMD lane.
//!
//! All processors must be exact shifts. The arithmetic is that of [`Plant::step`](crate::Plant::step) in the same
//! order, so that a law with a threshold takes the same turns. V and the residual are left out unless they are asked for.

mod orders;
mod peaks;
mod station;
mod values;

use std::sync::Arc;

use wide::f64x2;

pub use self::orders::LaneLaw;
use self::orders::{Orders, Readings, gather, is_input};
use self::peaks::Peaks;
use self::station::{Junctions, Station};
pub use self::values::{LANES, Values};
use self::values::{PAIRS, add, each_pair, pair, set};
use crate::fault::Fault;
use crate::program::{Program, remembered};
use crate::samples::{ProcessorTotals, Totals, Work};
use crate::setup::Setup;
use crate::signal::{Variable, constant, term};
use crate::stock::{RECOUNT_BELOW, Stock};

/// The most values that one history may keep, which is 16 MB for a batch.
const MOST_KEPT: usize = 1 << 17;

/// Sums over the steps since the window began, as in [`Totals`].
#[derive(Default)]
struct Sums {
    outflow: Values,
    wip: Values,
    first_order: Values,
    orders: [Values; 2],
}

pub struct Lanes {
    setup: Arc<Setup>,
    step: usize,
    stations: Vec<Station>,
    junctions: Junctions,
    /// In a network, the arrivals of this step.
    arrivals: Vec<Values>,
    orders: Orders,
    /// A ring of the orders under way.
    under_way: Vec<Values>,
    disturbance: Option<Program<LANES>>,
    /// The balance of [`Stock`], and its peak and noise.
    inside: Values,
    most_inside: Values,
    stock_noise: f64,
    /// o − z and the wip of the last step's sample.
    outflow_excess: Values,
    wip: Values,
    sums: Sums,
    totals: Vec<Totals>,
    peaks: Option<Peaks>,
}

impl Lanes {
    pub fn qualifies(setup: &Setup, law: LaneLaw) -> bool {
        let mut kept = setup.total_cells().saturating_add(setup.delay_steps().min(setup.steps() + 1));
        kept = kept.saturating_add(remembered(term(&setup.parameters().disturbance), setup));
        if let LaneLaw::Formula(formula) = law {
            if formula.reads(&|name| matches!(name, Variable::Lyapunov | Variable::Bound)) {
                return false;
            }
            kept = kept.saturating_add(remembered(formula, setup));
        }
        !setup.is_plain() && super::cell_updates(setup) == 0 && kept <= MOST_KEPT
    }

    /// The histories from `first_history` on, at t = 0. With a `floor` for V, they are judged against the bound.
    pub fn new(
        setup: Arc<Setup>,
        law: LaneLaw,
        kappa: f64,
        first_history: u32,
        floor: Option<f64>,
    ) -> Result<Self, Fault> {
        let (all, m) = (setup.parameters(), setup.processors());
        let stations: Vec<Station> =
            (0..m).map(|e| Station::new(&setup, e, first_history)).collect::<Result<_, _>>()?;
        let inside = [Stock::count(&setup, |e, j| stations[e].cell(0, j)).level(); LANES];
        let disturbance = || Program::in_time(term(&all.disturbance), &setup, setup.kappa(), first_history);
        let mut lanes = Self {
            step: 0,
            junctions: Junctions {
                waiting: [all.processors.iter().map(|p| p.queue).sum(); LANES],
                ..Junctions::default()
            },
            arrivals: vec![[0.0; LANES]; if setup.routes().is_series() { 0 } else { m }],
            orders: Orders::new(law, &setup, kappa, first_history),
            under_way: vec![[0.0; LANES]; setup.delay_steps().min(setup.steps() + 1)],
            disturbance: (constant(&all.disturbance) != Some(0.0)).then(disturbance),
            inside,
            most_inside: inside,
            stock_noise: Stock::noise(&setup),
            outflow_excess: [0.0; LANES],
            wip: [0.0; LANES],
            sums: Sums::default(),
            totals: vec![
                Totals { processors: vec![ProcessorTotals::default(); m], ..Totals::default() };
                LANES
            ],
            peaks: floor.map(|floor| Peaks::new(&setup, &stations, floor)),
            stations,
            setup,
        };
        lanes.close_quarters();
        Ok(lanes)
    }

    pub fn steps_taken(&self) -> usize {
        self.step
    }

    /// Steps until `end` samples are taken, which is at most K + 1. Returns false, and is of no further use, if a
    /// formula gives a value that a plant cannot take. The plain step can then say which and where.
    pub fn advance(&mut self, end: usize) -> bool {
        let (window, quarters) = (self.setup.window(), self.setup.quarters());
        while self.step < end {
            let mut stop = quarters.into_iter().find(|k| *k > self.step).unwrap_or(end).min(end);
            for (e, station) in self.stations.iter_mut().enumerate() {
                if station.next_switch == self.step {
                    station.switch(self.step, &window);
                    self.peaks.iter_mut().for_each(|peaks| peaks.refresh(e, station));
                }
                stop = stop.min(station.next_switch);
            }
            while self.step < stop {
                if !self.take_step(self.step == window.start) {
                    return false;
                }
            }
            if quarters.contains(&self.step) {
                self.close_quarters();
            }
        }
        true
    }

    #[inline(never)]
    fn take_step(&mut self, opens_window: bool) -> bool {
        let Self { setup, stations, junctions, outflow_excess, wip, inside, most_inside, sums, .. } = self;
        let (setup, step, routes) = (&**setup, self.step, setup.routes());
        let (z, tau) = (f64x2::splat(setup.steady_state()), setup.tau());
        if let Some(peaks) = &mut self.peaks {
            peaks.judge(setup, stations, step);
        }
        match stations.last() {
            Some(last) if routes.is_series() => each_pair!(|i| { set(outflow_excess, i, last.outflow(i)) }),
            _ => {
                for (e, arrival) in self.arrivals.iter_mut().enumerate().skip(1) {
                    (0..PAIRS).for_each(|i| set(arrival, i, gather(routes.into_queue(e), stations, i)));
                }
                (0..PAIRS).for_each(|i| set(outflow_excess, i, gather(routes.exits(), stations, i)));
            }
        }
        each_pair!(|i| {
            set(wip, i, pair(&junctions.waiting, i) + pair(inside, i).fast_max(f64x2::ZERO));
            set(&mut junctions.waiting, i, f64x2::ZERO);
        });
        if !self.orders.place(&Readings { setup, step, stations, outflow_excess, wip }) {
            return false;
        }

        let orders = &self.orders.excess;
        if opens_window {
            sums.first_order = *orders;
        }
        each_pair!(|i| {
            let shift = pair(orders, i) - pair(&sums.first_order, i);
            add(&mut sums.orders[0], i, shift);
            add(&mut sums.orders[1], i, shift * shift);
            add(&mut sums.outflow, i, z + pair(outflow_excess, i));
            add(&mut sums.wip, i, pair(wip, i));
            set(&mut junctions.flow, i, pair(orders, i));
        });
        if let Some(place) = step.checked_rem(self.under_way.len()) {
            std::mem::swap(&mut self.under_way[place], &mut junctions.flow);
        }
        if let Some(formula) = &mut self.disturbance {
            let disturbance = formula.run(|_, out| *out = [setup.time(step); LANES]);
            for i in 0..PAIRS {
                if !is_input(pair(disturbance, i)).all() {
                    return false;
                }
                let fed = pair(&junctions.flow, i) + pair(disturbance, i);
                set(&mut junctions.flow, i, fed.fast_max(-z));
            }
        }

        for (e, station) in stations.iter_mut().enumerate() {
            if let Some(arrival) = self.arrivals.get(e).filter(|_| e > 0) {
                junctions.flow = *arrival;
            }
            station.advance(junctions, tau);
            if e == 0 {
                each_pair!(|i| { set(&mut junctions.held_back, i, f64x2::ZERO) });
            }
            if let Some(peaks) = &mut self.peaks {
                peaks.follow(e, station, &junctions.flow);
            }
        }

        let (entered, mut needs_count) = (stations[0].entered(), f64x2::ZERO);
        let (tau, noise, share) =
            (f64x2::splat(tau), f64x2::splat(self.stock_noise), f64x2::splat(RECOUNT_BELOW));
        each_pair!(|i| {
            let level = pair(inside, i)
                + tau * (pair(entered, i) - pair(outflow_excess, i) - pair(&junctions.held_back, i));
            let peak = level.fast_max(pair(most_inside, i));
            set(inside, i, level);
            set(most_inside, i, peak);
            needs_count |= (level + noise).simd_lt(share * peak);
        });
        if needs_count.any() {
            self.count_stock();
        }
        self.step += 1;
        true
    }

    #[cold]
    fn count_stock(&mut self) {
        for lane in 0..LANES {
            if self.inside[lane] + self.stock_noise < RECOUNT_BELOW * self.most_inside[lane] {
                self.inside[lane] = Stock::count(&self.setup, |e, j| self.stations[e].cell(lane, j)).level();
                self.most_inside[lane] = self.inside[lane];
            }
        }
    }

    /// Moves the sums into the totals, for each end of a quarter that lies at this step.
    fn close_quarters(&mut self) {
        let (window, step) = (self.setup.window(), self.step);
        for (quarter, _) in self.setup.quarters().into_iter().enumerate().filter(|(_, end)| *end == step) {
            for (lane, totals) in self.totals.iter_mut().enumerate() {
                let (sums, wip) = (&self.sums, self.junctions.waiting[lane] + self.inside[lane].max(0.0));
                if quarter == 0 {
                    (totals.early_outflow, totals.wip_ends[0]) = (sums.outflow[lane], wip);
                    continue;
                }
                (totals.outflow, totals.wip, totals.wip_ends[1]) = (sums.outflow[lane], sums.wip[lane], wip);
                totals.orders = [sums.orders[0][lane], sums.orders[1][lane]];
                for (own, station) in totals.processors.iter_mut().zip(&self.stations) {
                    own.work = Work {
                        excess_release: station.released[lane],
                        steps_down: station.steps_down(lane, &window),
                    };
                    (own.queue[quarter - 1], own.last_queue) = (station.queue_sum[lane], station.queue[lane]);
                }
            }
            self.stations.iter_mut().for_each(|station| station.queue_sum = [0.0; LANES]);
            if quarter == 0 {
                self.sums = Sums::default();
                self.stations.iter_mut().for_each(|station| station.released = [0.0; LANES]);
            }
        }
    }

    /// V before the next step. This reads every cell.
    pub fn v(&self) -> Values {
        let energies: Vec<Values> = self.stations.iter().map(Station::energy).collect();
        peaks::lyapunov(&self.stations, &energies, self.setup.time(self.step))
    }

    /// q_e before the next step.
    pub fn queue(&self, e: usize) -> &Values {
        &self.stations[e].queue
    }

    /// u, the outflow and the wip of one history in the step just taken.
    pub fn last_sample(&self, lane: usize) -> [f64; 3] {
        let z = self.setup.steady_state();
        [z + self.orders.excess[lane], z + self.outflow_excess[lane], self.wip[lane]]
    }

    /// The largest V / V_up of one history, and whether V(0) is large enough for that to mean anything.
    pub fn peak(&self, lane: usize) -> Option<(f64, bool)> {
        self.peaks.as_ref().map(|peaks| (peaks.peaks[lane], peaks.has_ratios()))
    }

    /// Those of each history, once all samples are taken.
    pub fn take_totals(&mut self) -> Vec<Totals> {
        std::mem::take(&mut self.totals)
    }
}
