//! Many histories of one plant at once, one in each SIMD lane.
//!
//! All processors must be exact shifts. The arithmetic is that of [`Plant::step`](crate::Plant::step) in the same
//! order, so that a law with a threshold takes the same turns. V and the residual are left out unless they are asked for.

mod orders;
mod peaks;
mod station;
mod stocks;
mod values;

use std::sync::Arc;

use wide::f64x2;

pub use self::orders::LaneLaw;
use self::orders::{Orders, Readings, gather, is_input};
use self::peaks::Peaks;
use self::station::{Junctions, Station};
use self::stocks::Stocks;
pub use self::values::{LANES, Values};
use self::values::{PAIRS, add, each_pair, pair, set};
use crate::fault::Fault;
use crate::program::{Program, remembered};
use crate::samples::{ProcessorTotals, Totals, Work};
use crate::setup::Setup;
use crate::signal::{Variable, constant, term};

/// The most values that one history may keep, which is 16 MB for a batch.
const MOST_KEPT: usize = 1 << 17;

/// The last step's sample, and sums over the steps since the window began, as in [`Totals`].
#[derive(Default)]
struct Sums {
    last_outflow_excess: Values,
    last_wip: Values,
    outflow: Values,
    wip: Values,
    first_order: Values,
    orders: [Values; 2],
}

/// What a step works on is boxed in pieces of under 1 KB, because wasm addresses those with one instruction less.
pub struct Lanes {
    setup: Arc<Setup>,
    step: usize,
    stations: Vec<Station>,
    junctions: Box<Junctions>,
    stocks: Box<Stocks>,
    sums: Box<Sums>,
    orders: Box<Orders>,
    /// In a network, the arrivals of this step.
    arrivals: Vec<Values>,
    /// A ring of the orders under way.
    under_way: Vec<Values>,
    disturbance: Option<Program<LANES>>,
    peaks: Option<Peaks>,
    totals: Vec<Totals>,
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
        let waiting = [all.processors.iter().map(|p| p.queue).sum(); LANES];
        let disturbance = || Program::in_time(term(&all.disturbance), &setup, setup.kappa(), first_history);
        let mut lanes = Self {
            step: 0,
            junctions: Junctions { waiting, ..Junctions::default() }.into(),
            stocks: Stocks::new(&setup, &stations).into(),
            arrivals: vec![[0.0; LANES]; if setup.routes().is_series() { 0 } else { m }],
            orders: Orders::new(law, &setup, kappa, first_history).into(),
            under_way: vec![[0.0; LANES]; setup.delay_steps().min(setup.steps() + 1)],
            disturbance: (constant(&all.disturbance) != Some(0.0)).then(disturbance),
            sums: Box::default(),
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
        let Self { setup, stations, junctions, stocks, sums, orders, arrivals, peaks, .. } = self;
        let (setup, step, junctions, stocks, sums) =
            (&**setup, self.step, &mut **junctions, &mut **stocks, &mut **sums);
        let (z, tau) = (f64x2::splat(setup.steady_state()), setup.tau());
        if let Some(peaks) = peaks {
            peaks.judge(setup, stations, step);
        }
        let (outflow_excess, wip) = (&mut sums.last_outflow_excess, &mut sums.last_wip);
        match stations.last() {
            Some(last) if arrivals.is_empty() => last.outflows(outflow_excess),
            _ => route(setup, stations, arrivals, outflow_excess),
        }
        each_pair!(|i| {
            let all = pair(&junctions.waiting, i) + stocks.level(i);
            set(wip, i, all);
            add(&mut sums.wip, i, all);
            set(&mut junctions.waiting, i, f64x2::ZERO);
        });
        if !orders.place(&Readings { setup, step, stations, outflow_excess, wip }) {
            return false;
        }
        if opens_window {
            sums.first_order = orders.excess;
        }
        each_pair!(|i| {
            let order = pair(&orders.excess, i);
            let shift = order - pair(&sums.first_order, i);
            add(&mut sums.orders[0], i, shift);
            add(&mut sums.orders[1], i, shift * shift);
            add(&mut sums.outflow, i, z + pair(outflow_excess, i));
            set(&mut junctions.flow, i, order);
        });
        if let Some(place) = step.checked_rem(self.under_way.len()) {
            std::mem::swap(&mut self.under_way[place], &mut junctions.flow);
        }
        if self
            .disturbance
            .as_mut()
            .is_some_and(|formula| !disturb(formula, setup, step, &mut junctions.flow))
        {
            return false;
        }

        for (e, station) in stations.iter_mut().enumerate() {
            if let Some(arrival) = arrivals.get(e).filter(|_| e > 0) {
                junctions.flow = *arrival;
            }
            station.advance(junctions, tau);
            if e == 0 {
                each_pair!(|i| { set(&mut junctions.held_back, i, f64x2::ZERO) });
            }
            if let Some(peaks) = peaks {
                peaks.follow(e, station, &junctions.flow);
            }
        }
        stocks.follow(setup, stations, outflow_excess, &junctions.held_back);
        self.step += 1;
        true
    }

    /// Moves the sums into the totals, for each end of a quarter that lies at this step.
    #[cold]
    fn close_quarters(&mut self) {
        let (window, step) = (self.setup.window(), self.step);
        for (quarter, _) in self.setup.quarters().into_iter().enumerate().filter(|(_, end)| *end == step) {
            for (lane, totals) in self.totals.iter_mut().enumerate() {
                let (sums, wip) = (
                    &self.sums,
                    self.junctions.waiting[lane] + self.stocks.level(lane / 2).to_array()[lane % 2],
                );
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
                *self.sums = Sums {
                    last_outflow_excess: self.sums.last_outflow_excess,
                    last_wip: self.sums.last_wip,
                    ..Sums::default()
                };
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
        [z + self.orders.excess[lane], z + self.sums.last_outflow_excess[lane], self.sums.last_wip[lane]]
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

/// Sets the arrivals and the outflow of a network.
#[inline(never)]
fn route(setup: &Setup, stations: &[Station], arrivals: &mut [Values], outflow_excess: &mut Values) {
    for (e, arrival) in arrivals.iter_mut().enumerate().skip(1) {
        gather(setup.routes().into_queue(e), stations, arrival);
    }
    gather(setup.routes().exits(), stations, outflow_excess);
}

/// Adds the disturbance to what is fed in. Returns whether it is a number that a plant can take.
#[inline(never)]
fn disturb(formula: &mut Program<LANES>, setup: &Setup, step: usize, fed: &mut Values) -> bool {
    let disturbance = formula.run(|_, out| *out = [setup.time(step); LANES]);
    (0..PAIRS).all(|i| {
        set(fed, i, (pair(fed, i) + pair(disturbance, i)).fast_max(f64x2::splat(-setup.steady_state())));
        is_input(pair(disturbance, i)).all()
    })
}
