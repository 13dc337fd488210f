//! The laws, for all histories of a batch.

use wide::f64x2;

use super::station::Station;
use super::values::{LANES, PAIRS, Values, add, each_pair, pair, set};
use crate::program::Program;
use crate::routes::Link;
use crate::setup::Setup;
use crate::signal::{LARGEST, Term, Variable};

/// The laws that lanes can follow.
#[derive(Clone, Copy)]
pub enum LaneLaw<'a> {
    Linear,
    Mixed,
    Hand,
    Formula(&'a Term),
}

/// The plants of a batch as a law sees them, at the start of a step.
pub(super) struct Readings<'a> {
    pub setup: &'a Setup,
    pub step: usize,
    pub stations: &'a [Station],
    pub outflow_excess: &'a Values,
    pub wip: &'a Values,
}

enum Rule {
    Linear,
    Mixed,
    Hand,
    Formula(Program<LANES>),
}

pub(super) struct Orders {
    rule: Rule,
    kappa: f64,
    /// u − z of the last step.
    pub excess: Values,
}

/// The flow along some routes, summed in the order of the plain step.
#[inline(never)]
pub(super) fn gather(links: &[Link], stations: &[Station], sums: &mut Values) {
    each_pair!(|i| { set(sums, i, f64x2::ZERO) });
    for link in links {
        let (station, share) = (&stations[link.from], f64x2::splat(link.share));
        each_pair!(|i| { add(sums, i, share * station.outflow(i)) });
    }
}

impl Orders {
    pub fn new(law: LaneLaw, setup: &Setup, kappa: f64, first_history: u32) -> Self {
        let rule = match law {
            LaneLaw::Linear => Rule::Linear,
            LaneLaw::Mixed => Rule::Mixed,
            LaneLaw::Hand => Rule::Hand,
            LaneLaw::Formula(term) => Rule::Formula(Program::in_time(term, setup, kappa, first_history)),
        };
        Self { rule, kappa, excess: [0.0; LANES] }
    }

    /// Sets this step's orders. Returns whether all of them are numbers that a plant can take.
    #[inline(always)]
    pub fn place(&mut self, readings: &Readings) -> bool {
        let Self { rule, kappa, excess } = self;
        let z = readings.setup.steady_state();
        match rule {
            Rule::Linear => linear(*kappa, readings, excess),
            Rule::Mixed => mixed(*kappa, readings, excess),
            Rule::Hand => *excess = [(readings.setup.hand_order(readings.step) - z).max(-z); LANES],
            Rule::Formula(program) => {
                let orders = program.run(|name, out| read(name, *kappa, excess, readings, out));
                let (z, mut is_valid) = (f64x2::splat(z), f64x2::ZERO.simd_eq(f64x2::ZERO));
                each_pair!(|i| {
                    is_valid &= is_input(pair(orders, i));
                    set(excess, i, (pair(orders, i) - z).fast_max(-z));
                });
                return is_valid.all();
            }
        }
        true
    }
}

/// A mask of the values that [`Input::checked`](crate::Input::checked) accepts.
#[inline(always)]
pub(super) fn is_input(values: f64x2) -> f64x2 {
    values.simd_le(f64x2::splat(LARGEST)) & values.simd_ge(f64x2::splat(f64::MIN))
}

#[inline(never)]
fn read(name: Variable, kappa: f64, last_excess: &Values, readings: &Readings, out: &mut Values) {
    let (z, stations) = (readings.setup.steady_state(), readings.stations);
    let (offset, values) = match name {
        Variable::PlantOutflow => (z, readings.outflow_excess),
        Variable::Wip => (0.0, readings.wip),
        Variable::Queue(e) => (0.0, &stations[e].queue),
        Variable::LastOrder => (z, last_excess),
        Variable::Coordinate => (readings.setup.time(readings.step), &[0.0; LANES]),
        Variable::Outflow(e) => {
            return (0..PAIRS)
                .for_each(|i| set(out, i, f64x2::splat(stations[e].own.steady) + stations[e].outflow(i)));
        }
        Variable::Up(e) => return (0..PAIRS).for_each(|i| set(out, i, stations[e].is_up(i) & f64x2::ONE)),
        Variable::Linear | Variable::Mixed => {
            (if name == Variable::Linear { linear } else { mixed })(kappa, readings, out);
            return out.iter_mut().for_each(|order| *order += z);
        }
        _ => unreachable!("the compiler resolves the others, or the formula does not qualify"),
    };
    each_pair!(|i| { set(out, i, f64x2::splat(offset) + pair(values, i)) });
}

#[inline(never)]
fn linear(kappa: f64, readings: &Readings, excess: &mut Values) {
    let first = &readings.stations[0].own;
    let [kappa, lowest, highest] =
        [f64x2::splat(kappa), f64x2::splat(-first.steady), f64x2::splat(first.headroom)];
    each_pair!(|i| {
        set(excess, i, (kappa * pair(readings.outflow_excess, i)).fast_min(highest).fast_max(lowest))
    });
}

/// As [`Mixed`](crate::laws::Mixed), with the sums of [`Balance`](crate::lyapunov::Balance).
#[inline(never)]
fn mixed(kappa: f64, readings: &Readings, excess: &mut Values) {
    linear(kappa, readings, excess);
    let Readings { setup, stations, .. } = *readings;
    let (first, tau, splat) = (&stations[0], setup.tau(), f64x2::splat);
    let (mut surplus, mut growth, mut waiting) =
        ([f64x2::ZERO; PAIRS], [f64x2::ZERO; PAIRS], [f64x2::ZERO; PAIRS]);
    let (mut flow, mut outflows) = ([0.0; LANES], [0.0; LANES]);
    first.outflows(&mut flow);
    each_pair!(|i| { surplus[i] = splat(first.own.outlet) * pair(&flow, i) * pair(&flow, i) });
    for (e, station) in stations.iter().enumerate().skip(1) {
        let (own, weight) = (&station.own, splat(station.own.queue_weight_at(setup.time(readings.step + 1))));
        // In a series, the flow is still the outflow of the station before.
        if !setup.routes().is_series() {
            gather(setup.routes().into_queue(e), stations, &mut flow);
        }
        station.outflows(&mut outflows);
        for i in 0..PAIRS {
            let (arrival, queue, outflow) = (pair(&flow, i), pair(&station.queue, i), pair(&outflows, i));
            let release = station.release(i, arrival, tau);
            let net = arrival - release;
            surplus[i] += splat(own.outlet) * outflow * outflow - splat(own.inlet) * release * release;
            growth[i] += (splat(2.0) * queue * net + splat(tau) * net * net) * weight;
            waiting[i] += queue;
            set(&mut flow, i, outflow);
        }
    }
    for i in 0..PAIRS {
        let most = ((surplus[i] - growth[i]).fast_max(f64x2::ZERO) / splat(first.own.inlet)).sqrt();
        let order =
            waiting[i].simd_gt(f64x2::ZERO).select(most.fast_min(splat(first.own.headroom)), pair(excess, i));
        set(excess, i, pair(&first.queue, i).simd_gt(f64x2::ZERO).select(splat(-first.own.steady), order));
    }
}
