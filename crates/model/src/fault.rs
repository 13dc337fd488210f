//! Why a plant cannot be built, or a run cannot go on.

use crate::parameters::{Breakdown, Parameters, QueueModel, Route, Start};
use crate::signal::{LARGEST, SMALLEST, constant};

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    NoProcessors,
    OutOfRange {
        parameter: Parameter,
        value: f64,
        range: Range,
    },
    FluxAboveCapacity {
        processor: usize,
        capacity: f64,
    },
    /// Smooth queues with an ε below the time step.
    EpsilonBelowStep {
        tau: f64,
    },
    /// The target is not below `limit`, the throughput that keeps this processor always busy.
    TargetTooHigh {
        limit: f64,
        processor: usize,
    },
    /// The warm-up does not end before the horizon.
    WarmupTooLate {
        horizon: f64,
    },
    /// The order with this index comes no later than the one before it, or its time or value is out of range.
    Orders {
        index: usize,
    },
    /// A processor would fail so many times in a step, on average.
    FrequentFailures {
        processor: usize,
        per_step: f64,
        limit: f64,
    },
    Routes(RouteFault),
    /// Its processor does not exist, or its times are not 0 ≤ from < to.
    Breakdown(Breakdown),
    /// An initial profile is out of range at the place `x`.
    Profile {
        processor: usize,
        x: f64,
        value: f64,
        capacity: Option<f64>,
    },
    /// An input is NaN, infinite or too large at the time `t`.
    Input {
        input: Input,
        t: f64,
        value: f64,
    },
    /// The same for the u of a law that has a name of its own.
    OwnLaw {
        name: String,
        t: f64,
        value: f64,
    },
    /// The function behind this law has ended the run.
    Aborted {
        name: String,
        t: f64,
    },
    /// The guarded law has looked ahead for more cell updates than this.
    LookAhead {
        limit: f64,
    },
    /// The samples do not fit into memory.
    Memory,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RouteFault {
    NoSuchProcessor(Route, usize),
    IntoFirst(Route),
    Twice(Route),
    BadShare(Route),
    /// The shares from this processor have this sum.
    SharesAboveOne(usize, f64),
    NothingLeft(Route),
    Unreachable(usize),
    NoWayOut(usize),
    /// A loop through this processor holds product longer than η allows.
    SlowLoop(usize),
    /// So little reaches this processor that its weight is no number.
    Starved(usize),
}

impl From<RouteFault> for Fault {
    fn from(fault: RouteFault) -> Self {
        Self::Routes(fault)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Inflow,
    Disturbance,
    /// The u of a law that the caller computes.
    Control,
}

impl Input {
    pub fn checked(self, value: f64, t: f64) -> Result<f64, Fault> {
        if value.is_finite() && value <= LARGEST {
            Ok(value)
        } else {
            Err(Fault::Input { input: self, t, value })
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parameter {
    Capacity,
    Speed,
    Flux,
    Density,
    Queue,
    Eta,
    EtaQueue,
    FluxWeight,
    QueueWeight,
    Length,
    Cells,
    Horizon,
    Cfl,
    Epsilon,
    Zeta,
    Kappa,
    Delay,
    ProcessingTime,
    Target,
    Warmup,
    Uptime,
    Repair,
    Seed,
    History,
    Histories,
}

/// The numbers that a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Range {
    Positive,
    NonNegative,
    UpToOne,
    BelowOne,
}

impl Range {
    pub fn allows(self, x: f64) -> bool {
        match self {
            Self::Positive => x > 0.0,
            Self::NonNegative => x >= 0.0,
            Self::UpToOne => x > 0.0 && x <= 1.0,
            Self::BelowOne => (0.0..1.0).contains(&x),
        }
    }
}

/// Checks each parameter by itself.
pub(crate) fn check_ranges(all: &Parameters) -> Result<(), Fault> {
    use Parameter::*;
    use Range::*;
    let check = |parameter, value: Option<f64>, range: Range| match value {
        Some(value) if !(range.allows(value) && (value == 0.0 || (SMALLEST..=LARGEST).contains(&value))) => {
            Err(Fault::OutOfRange { parameter, value, range })
        }
        _ => Ok(()),
    };
    if all.processors.is_empty() {
        return Err(Fault::NoProcessors);
    }
    for one in &all.processors {
        check(Capacity, Some(one.capacity), Positive)?;
        check(Speed, one.processing_time.is_none().then_some(one.speed), Positive)?;
        check(ProcessingTime, one.processing_time, Positive)?;
        check(Uptime, one.uptime, Positive)?;
        check(Repair, Some(one.repair), Positive)?;
        check(Queue, Some(one.queue), NonNegative)?;
        check(Eta, Some(one.eta), Positive)?;
        check(EtaQueue, Some(one.eta_queue), Positive)?;
        check(QueueWeight, Some(one.queue_weight), Positive)?;
        // An automatic weight that was fixed can be far smaller than other numbers.
        if let Some(value) = one.flux_weight.filter(|p| !(*p > 0.0 && p.is_finite())) {
            return Err(Fault::OutOfRange { parameter: FluxWeight, value, range: Positive });
        }
        match &one.start {
            Start::Flux(flux) => check(Flux, constant(flux), NonNegative)?,
            Start::Density(density) => check(Density, constant(density), NonNegative)?,
            Start::Steady => {}
        }
    }
    check(Length, Some(all.length), Positive)?;
    check(Cells, Some(all.cells as f64), Positive)?;
    check(Horizon, Some(all.horizon), Positive)?;
    check(Cfl, Some(all.cfl), UpToOne)?;
    check(Zeta, Some(all.zeta), BelowOne)?;
    check(Kappa, all.kappa, NonNegative)?;
    check(Delay, Some(all.delay), NonNegative)?;
    check(Target, all.target, NonNegative)?;
    check(Warmup, Some(all.warmup), NonNegative)?;
    check(History, Some(all.history.into()), Positive)?;
    check(Histories, Some(all.histories.into()), Positive)?;
    if all.warmup >= all.horizon {
        return Err(Fault::WarmupTooLate { horizon: all.horizon });
    }
    for (index, order) in all.orders.iter().enumerate() {
        let is_later = index == 0 || order.time > all.orders[index - 1].time;
        if !(is_later && (0.0..=LARGEST).contains(&order.time) && order.value.abs() <= LARGEST) {
            return Err(Fault::Orders { index });
        }
    }
    if let QueueModel::Smooth(epsilon) = all.queue_model {
        check(Epsilon, Some(epsilon), Positive)?;
    }
    let is_valid =
        |one: &Breakdown| one.processor < all.processors.len() && 0.0 <= one.from && one.from < one.to;
    all.breakdowns.iter().find(|one| !is_valid(one)).map_or(Ok(()), |one| Err(Fault::Breakdown(*one)))
}
