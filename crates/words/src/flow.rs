//! The verdict on a running plant: what it delivers, what it holds, and how long a part takes.

use steadyline_analysis::Stock;
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_model::{Overload, Setup};
use steadyline_scenario::Dimension;
use steadyline_study::{Estimate, Means, Track, queues_grow_together};

use crate::case::CaseWords;
use crate::details::Detail;
use crate::naming::{Naming, digits_to_tell};

#[derive(Clone, Debug, PartialEq)]
pub enum FlowNote {
    /// With the lead time, where Little's law gives the time that a part takes.
    Holds {
        wip: Estimate,
        lead_time: Option<Estimate>,
    },
    Fills {
        from: f64,
        to: f64,
    },
    Empties {
        from: f64,
        to: f64,
    },
    QueueGrows(usize),
    NoQueueGrows,
    Overload(Overload),
    ClosedForm {
        computed: Estimate,
        reference: f64,
    },
}

pub fn headline(track: &Track, means: &Means, naming: &Naming) -> String {
    let (law, rate) = (track.case.label(), naming.estimated_rate(means.throughput));
    let target = Some(track.run.setup().steady_state()).filter(|z| *z > 0.0).map(|z| naming.rate(z, 3));
    match (target, naming.has_units()) {
        (Some(target), true) => {
            say!(
                "{law} delivers {rate}, against a target of {target}.",
                law = law,
                rate = rate,
                target = target
            )
        }
        (Some(target), false) => say!(
            "{law} delivers {rate} per unit of time, against a target of {target}.",
            law = law,
            rate = rate,
            target = target
        ),
        (None, true) => say!("{law} delivers {rate}.", law = law, rate = rate),
        (None, false) => say!("{law} delivers {rate} per unit of time.", law = law, rate = rate),
    }
}

pub fn notes(track: &Track, means: &Means) -> Vec<FlowNote> {
    let (from, to, growing) = (means.flow.wip_from, means.flow.wip_to, means.flow.growing_queue);
    let is_level = means.flow.stock == Stock::Level;
    let lead_time = means.lead_time.filter(|_| is_level && growing.is_none());
    let mut notes = vec![FlowNote::Holds { wip: means.wip, lead_time }];
    match growing {
        // The mean of many histories has no series to look at, but it must at least fill the plant.
        Some(e) if to > from && (means.count > 1 || queues_grow_together(&track.run)) => {
            notes.push(FlowNote::QueueGrows(e))
        }
        None if is_level => notes.push(FlowNote::NoQueueGrows),
        _ => {}
    }
    if means.lead_time.is_some() && lead_time.is_none() {
        notes.push(if to > from { FlowNote::Fills { from, to } } else { FlowNote::Empties { from, to } });
    }
    // In a longer line the first queue is a detail, and the table has it.
    if let (Some(reference), [only]) = (track.queue_reference(), &means.processors[..]) {
        notes.push(FlowNote::ClosedForm { computed: only.queue, reference });
    }
    notes
}

pub fn overloads(setup: &Setup) -> impl Iterator<Item = FlowNote> {
    setup.overloads().into_iter().map(FlowNote::Overload)
}

impl FlowNote {
    /// Whether it is a run's own even where every run has the same.
    pub fn is_own(&self) -> bool {
        !matches!(self, Self::QueueGrows(_) | Self::NoQueueGrows | Self::Overload(_))
    }

    pub fn say(&self, naming: &Naming) -> String {
        match *self {
            Self::Holds { wip, lead_time: Some(time) } => say!(
                "The plant holds {wip} parts on average, and a part takes {time}.",
                wip = naming.estimated(wip),
                time = naming.estimated_time(time)
            ),
            Self::Holds { wip, .. } => {
                say!("The plant holds {wip} parts on average.", wip = naming.estimated(wip))
            }
            Self::Fills { from, to } => say!(
                "It fills from {from} to {to} parts, so its lead time is not the time that a part takes.",
                from = amount(from, to),
                to = amount(to, from)
            ),
            Self::Empties { from, to } => say!(
                "It empties from {from} to {to} parts, so its lead time is not the time that a part takes.",
                from = amount(from, to),
                to = amount(to, from)
            ),
            Self::QueueGrows(e) => {
                say!("The queue at {processor} keeps growing.", processor = naming.processor(e))
            }
            Self::NoQueueGrows => say!("No queue grows steadily."),
            Self::Overload(Overload { processor, needed, possible }) => {
                let digits = digits_to_tell(needed, possible);
                say!(
                    "The target overloads {processor}: it must do {needed}, and with its downtime it can do {possible}.",
                    processor = naming.processor(processor),
                    needed = naming.rate(needed, digits),
                    possible = naming.rate(possible, digits)
                )
            }
            Self::ClosedForm { computed, reference } => say!(
                "Its mean queue is {computed}. For reference, the closed form for an endless run gives {reference}.",
                computed = naming.estimated(computed),
                reference = rounded(reference, 4)
            ),
        }
    }
}

/// One end of a change. What is left of a plant that has all but emptied reads as 0.
fn amount(x: f64, other: f64) -> String {
    rounded(if x < 1e-3 * other { 0.0 } else { x }, digits_to_tell(x, other))
}

pub fn details(track: &Track, means: &Means, naming: &Naming) -> Vec<Detail> {
    let setup = track.run.setup();
    let window = say!(
        "From {from} to {to}.",
        from = naming.moment(setup.time(setup.window().start)),
        to = naming.moment(setup.time(setup.window().end))
    );
    let lead_time = match means.lead_time {
        Some(time) => say!(
            "{time}: work in progress over throughput, by Little's law. Without any waiting a part takes {raw}.",
            time = naming.estimated_time(time),
            raw = naming.amount(setup.raw_time(), Dimension::Time, 3)
        ),
        None => say!("There is none, as nothing leaves the plant."),
    };
    let bottleneck = setup.bottleneck();
    let busy = say!(
        "The bottleneck is {processor}, with a utilisation of {percent} %.",
        processor = naming.processor(bottleneck),
        percent = naming.percent(means.processors[bottleneck].utilisation)
    );
    let sentence = |value: String| [Some(value + ".")];
    vec![
        Detail::new(say!("Measured"), [Some(window)]),
        Detail::new(say!("Throughput"), sentence(naming.estimated_rate(means.throughput))),
        Detail::new(say!("Work in progress"), sentence(naming.estimated(means.wip))),
        Detail::new(say!("Lead time"), [Some(lead_time)]),
        Detail::new(say!("Spread of orders"), sentence(naming.estimated_rate(means.order_spread))),
        Detail::new(say!("Processors"), [Some(busy)]),
    ]
}
