//! The model's faults as messages that name the key, the value and the rule.

use steadyline_model::{Fault, Input, Parameter, RouteFault};

use crate::error::{Error, ErrorKind};
use crate::keys::{Key, Numbers};
use crate::text::{exact, grouped, rounded};
use crate::value::{Item, Values};

/// `values` are those that the plant was read from, if it was read from any.
pub fn explain(fault: Fault, values: Option<&Values>) -> Error {
    let error = |kind, key: Key, rule: &str| match values {
        Some(values) => values.error(kind, key, rule),
        None => Error::new(kind, key.name(), "", rule),
    };
    match fault {
        Fault::NoProcessors => {
            error(ErrorKind::Value, Key::Capacity, "a plant needs at least one processor.")
        }
        Fault::OutOfRange { parameter, value, range } => {
            let rule = format!(
                "must be {}, and 0 or from 1e-12 to 1e12.",
                Numbers::In(range).rule().unwrap_or_default()
            );
            Error::new(ErrorKind::Value, key_of(parameter).name(), &exact(value), &rule)
        }
        Fault::FluxAboveCapacity { processor, capacity } => {
            let (e, capacity) = (processor + 1, exact(capacity));
            let rule = format!(
                "must be at most the capacity, which is {capacity} in processor {e}. Lower flux or raise capacity."
            );
            error(ErrorKind::Conflict, Key::Flux, &rule)
        }
        Fault::EpsilonBelowStep { tau } => {
            let rule = format!(
                "smooth queues need at least the time step τ = {}. Raise epsilon or cells.",
                rounded(tau, 12)
            );
            error(ErrorKind::Conflict, Key::Epsilon, &rule)
        }
        Fault::Routes(fault) => error(ErrorKind::Conflict, Key::Routes, &route_rule(fault)),
        Fault::Breakdown(one) => {
            let (item, e) = (Item::Breakdown(one).text(), one.processor.saturating_add(1));
            let (kind, rule) = match 0.0 <= one.from && one.from < one.to {
                true => (
                    ErrorKind::Conflict,
                    format!("“{item}” stops processor {e}, but there is no processor {e}."),
                ),
                false => (
                    ErrorKind::Value,
                    format!(
                        "in “{item}”, processor {e} must stop at 0 or later, and start again after that."
                    ),
                ),
            };
            error(kind, Key::Breakdowns, &rule)
        }
        Fault::Profile { processor, x, value, capacity } => {
            let (key, limit) = match capacity {
                Some(capacity) => (Key::Flux, format!("the capacity {}", exact(capacity))),
                None => (Key::Density, "1e12".into()),
            };
            let (result, at, e) = (result(value, 6), rounded(x, 6), processor + 1);
            let rule =
                format!("gives {result} at x = {at} in processor {e}, but must stay between 0 and {limit}.");
            let text =
                values.and_then(|values| values[key].item(processor)).map(Item::text).unwrap_or_default();
            Error::new(ErrorKind::Evaluation { at: x }, key.name(), &text, &rule)
        }
        Fault::Input { input, t, value } => {
            let (kind, result, at) = (ErrorKind::Evaluation { at: t }, result(value, 4), rounded(t, 6));
            let rule = format!("gives {result} at t = {at}, but must be a finite number of at most 1e12.");
            match input {
                Input::Inflow => error(kind, Key::Inflow, &rule),
                Input::Disturbance => error(kind, Key::Disturbance, &rule),
                Input::Control => Error::new(kind, "u", &exact(value), &rule),
            }
        }
        Fault::LookAhead { limit } => {
            let rule = format!(
                "looking ahead needs more than {} cell updates, the limit. Lower horizon or cells.",
                grouped(limit)
            );
            error(ErrorKind::Limit { needed: f64::INFINITY, limit }, Key::Laws, &rule)
        }
        other @ (Fault::TargetTooHigh { .. }
        | Fault::WarmupTooLate { .. }
        | Fault::Orders { .. }
        | Fault::FrequentFailures { .. }
        | Fault::OwnLaw { .. }
        | Fault::Aborted { .. }) => Error::keyless(ErrorKind::Value, &format!("{other:?}")),
        Fault::Memory => Error::keyless(
            ErrorKind::Memory,
            "There is not enough memory for this run. Lower horizon or cells.",
        ),
    }
}

fn result(value: f64, digits: usize) -> String {
    if value.is_infinite() { "infinity".into() } else { rounded(value, digits) }
}

fn route_rule(fault: RouteFault) -> String {
    let (name, number) = (|route| Item::Route(route).text(), |e: usize| e.saturating_add(1));
    match fault {
        RouteFault::NoSuchProcessor(route, e) => {
            format!(
                "the route {} names processor {}, but capacity has no such processor.",
                name(route),
                number(e)
            )
        }
        RouteFault::IntoFirst(route) => {
            format!("the route {} leads into processor 1, which only the law may feed.", name(route))
        }
        RouteFault::Twice(route) => {
            format!(
                "the route from processor {} to {} is given twice. Keep one.",
                number(route.from),
                number(route.to)
            )
        }
        RouteFault::BadShare(route) => {
            format!(
                "the share of the route {} from processor {} must be above 0 and at most 1.",
                name(route),
                number(route.from)
            )
        }
        RouteFault::SharesAboveOne(e, sum) => {
            format!(
                "the shares from processor {} add up to {}, but may be at most 1 in all.",
                number(e),
                rounded(sum, 10)
            )
        }
        RouteFault::NothingLeft(route) => format!(
            "the other routes from processor {} leave nothing for {}. Lower their shares.",
            number(route.from),
            name(route)
        ),
        RouteFault::Unreachable(e) => {
            format!("no product can reach processor {}. Add a route to it.", number(e))
        }
        RouteFault::NoWayOut(e) => format!(
            "product can never leave the plant from processor {}. Give a route on its way a share below 1.",
            number(e)
        ),
        RouteFault::SlowLoop(e) => format!(
            "a loop through processor {} holds product longer than η allows. Lower eta or the loop's share.",
            number(e)
        ),
        RouteFault::Starved(e) => {
            format!(
                "too little reaches processor {} to give it a weight. Raise the shares on the way to it.",
                number(e)
            )
        }
    }
}

fn key_of(parameter: Parameter) -> Key {
    match parameter {
        Parameter::Capacity => Key::Capacity,
        Parameter::Speed => Key::Speed,
        Parameter::Flux => Key::Flux,
        Parameter::Density => Key::Density,
        Parameter::Queue => Key::Queue,
        Parameter::Eta => Key::Eta,
        Parameter::EtaQueue => Key::EtaQueue,
        Parameter::FluxWeight => Key::FluxWeight,
        Parameter::QueueWeight => Key::QueueWeight,
        Parameter::Length => Key::Length,
        Parameter::Cells => Key::Cells,
        Parameter::Horizon => Key::Horizon,
        Parameter::Cfl => Key::Cfl,
        Parameter::Epsilon => Key::Epsilon,
        Parameter::Zeta => Key::Zeta,
        Parameter::Kappa => Key::Kappa,
        Parameter::Delay => Key::Delay,
        _ => Key::Capacity,
    }
}
