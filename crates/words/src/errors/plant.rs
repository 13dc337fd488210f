//! Plants that cannot be built, and runs that cannot go on.

use steadyline_catalogue::say;
use steadyline_catalogue::text::{grouped, rounded};
use steadyline_model::{Fault, RouteFault};
use steadyline_scenario::{Dimension, Item, Key, Limit, Numbers, Wanted};

use super::limits::advice;
use super::values::must_be;
use super::voice::Voice;

pub(super) fn fault(voice: &Voice, fault: &Fault) -> String {
    let subject = voice.subject();
    let (rate, time) =
        (|x| voice.amount(x, Dimension::Rate, 12), |t, digits| voice.amount(t, Dimension::Time, digits));
    match *fault {
        Fault::NoProcessors => voice.about(say!("a plant needs at least one processor.")),
        Fault::OutOfRange { range, .. } => {
            let numbers = voice.key_at_fault().map(|key| key.spec().numbers).filter(|own| matches!(own, Numbers::Between(..)));
            let rule = must_be(voice, &subject, Wanted::Number(numbers.unwrap_or(Numbers::In(range))));
            format!("{rule} {}", say!("Its size must be 0, or from 1e-12 to 1e12."))
        }
        Fault::FluxAboveCapacity { processor, capacity } => say!(
            "{subject} must be at most the capacity, which is {most} in {processor}. Lower {flux} or raise {capacity}.",
            subject = subject,
            most = rate(capacity),
            processor = voice.processor(processor),
            flux = voice.key(Key::Flux),
            capacity = voice.key(Key::Capacity)
        ),
        Fault::TargetTooHigh { limit, processor } => say!(
            "{subject} must be below {most}, the most that {processor} lets through.",
            subject = subject,
            most = voice.amount(limit, Dimension::Rate, 6),
            processor = voice.processor(processor)
        ),
        Fault::WarmupTooLate { horizon } => {
            say!("{subject} must be below the horizon, which is {horizon}.", subject = subject, horizon = time(horizon, 12))
        }
        Fault::EpsilonBelowStep { tau } => voice.about(say!(
            "smooth queues need at least the time step τ = {tau}. Raise {epsilon} or {cells}.",
            tau = time(tau, 12),
            epsilon = voice.key(Key::Epsilon),
            cells = voice.key(Key::Cells)
        )),
        Fault::Orders { index } => voice.about(say!(
            "order {number} must have a later time than the one before, at least 0, and a finite value of at most 1e12.",
            number = index + 1
        )),
        Fault::FrequentFailures { processor, per_step, limit } => voice.about(say!(
            "{processor} would fail {often} times in each time step, and the limit is {most}. Raise {uptime}, {repair} or {cells}.",
            processor = voice.processor(processor),
            often = rounded(per_step, 3),
            most = rounded(limit, 3),
            uptime = voice.key(Key::Uptime),
            repair = voice.key(Key::Repair),
            cells = voice.key(Key::Cells)
        )),
        Fault::Routes(fault) => voice.about(route(voice, fault)),
        Fault::Breakdown(one) if 0.0 <= one.from && one.from < one.to => say!(
            "{subject} stops processor {number}, but there is no processor {number}.",
            subject = subject,
            number = one.processor.saturating_add(1)
        ),
        Fault::Breakdown(one) => voice.about(say!(
            "in “{item}”, {processor} must stop at 0 or later, and start again after that.",
            item = voice.error.item().map_or(Item::Breakdown(one).text(), String::from),
            processor = voice.processor(one.processor)
        )),
        Fault::Profile { processor, x, value, capacity } => {
            let (value, x, processor) = (result(value, 6), rounded(x, 6), voice.processor(processor));
            match capacity {
                Some(capacity) => say!(
                    "{subject} gives {value} at x = {x} in {processor}, but must stay between 0 and the capacity {capacity}.",
                    subject = subject,
                    value = value,
                    x = x,
                    processor = processor,
                    capacity = rounded(capacity, 12)
                ),
                None => say!(
                    "{subject} gives {value} at x = {x} in {processor}, but must stay between 0 and 1e12.",
                    subject = subject,
                    value = value,
                    x = x,
                    processor = processor
                ),
            }
        }
        Fault::Input { t, value, .. } | Fault::OwnLaw { t, value, .. } => say!(
            "{subject} gives {value} at t = {t}, but must be a finite number of at most 1e12.",
            subject = subject,
            value = result(value, 4),
            t = time(t, 6)
        ),
        Fault::Aborted { t, .. } => voice.about(say!("its function failed at t = {t}.", t = time(t, 6))),
        Fault::LookAhead { limit } => {
            let fact = say!("looking ahead needs more than {most} cell updates, the limit.", most = grouped(limit));
            voice.about(format!("{fact} {}", voice.say(advice(Limit::LookAhead), &[])))
        }
        Fault::Memory => {
            format!("{} {}", say!("There is not enough memory for this run."), voice.say(advice(Limit::LookAhead), &[]))
        }
    }
}

fn result(value: f64, digits: usize) -> String {
    if value.is_infinite() { say!("infinity") } else { rounded(value, digits) }
}

fn route(voice: &Voice, fault: RouteFault) -> String {
    let (name, processor) = (|route| Item::Route(route).text(), |e| voice.processor(e));
    match fault {
        RouteFault::NoSuchProcessor(route, e) => say!(
            "the route {route} names processor {number}, but the plant has no such processor.",
            route = name(route),
            number = e.saturating_add(1)
        ),
        RouteFault::IntoFirst(route) => say!(
            "the route {route} leads into {processor}, which only the law may feed.",
            route = name(route),
            processor = processor(0)
        ),
        RouteFault::Twice(route) => say!(
            "the route from {from} to {to} is given twice. Keep one.",
            from = processor(route.from),
            to = processor(route.to)
        ),
        RouteFault::BadShare(route) => say!(
            "the share of the route {route} from {processor} must be above 0 and at most 1.",
            route = name(route),
            processor = processor(route.from)
        ),
        RouteFault::SharesAboveOne(e, sum) => say!(
            "the shares from {processor} add up to {sum}, but may be at most 1 in all.",
            processor = processor(e),
            sum = rounded(sum, 10)
        ),
        RouteFault::NothingLeft(route) => say!(
            "the other routes from {processor} leave nothing for {route}. Lower their shares.",
            processor = processor(route.from),
            route = name(route)
        ),
        RouteFault::Unreachable(e) => {
            say!("no product can reach {processor}. Add a route to it.", processor = processor(e))
        }
        RouteFault::NoWayOut(e) => say!(
            "product can never leave the plant from {processor}. Give a route on its way a share below 1.",
            processor = processor(e)
        ),
        RouteFault::SlowLoop(e) => say!(
            "a loop through {processor} holds product longer than η allows. Lower {eta} or the loop's share.",
            processor = processor(e),
            eta = voice.key(Key::Eta)
        ),
        RouteFault::Starved(e) => say!(
            "too little reaches {processor} to give it a weight. Raise the shares on the way to it.",
            processor = processor(e)
        ),
    }
}
