//! Finds the key and the value behind a fault of the model.

use steadyline_catalogue::text::exact;
use steadyline_model::{Fault, Input, Parameter};

use crate::error::Error;
use crate::keys::Key;
use crate::name::Name;
use crate::problem::Problem;
use crate::value::Item;
use crate::values::Values;

/// `values` are those that the plant was read from, if it was read from any.
pub fn explain(fault: Fault, values: Option<&Values>) -> Error {
    let problem = || Problem::Model(fault.clone());
    let at = |key: Key| blame(problem(), key, values);
    let error = match fault {
        Fault::NoProcessors => at(Key::Capacity),
        Fault::OutOfRange { parameter, value, .. } => {
            Error::new(problem(), key_of(parameter).name(), &exact(value))
        }
        Fault::FluxAboveCapacity { processor, .. } => at(Key::Flux).in_processor(Some(processor)),
        Fault::EpsilonBelowStep { .. } => at(Key::Epsilon),
        Fault::TargetTooHigh { .. } => at(Key::Target),
        Fault::WarmupTooLate { .. } => at(Key::Warmup),
        Fault::Orders { .. } => at(Key::Orders),
        Fault::FrequentFailures { processor, .. } => at(Key::Uptime).in_processor(Some(processor)),
        Fault::Routes(_) => at(Key::Routes),
        Fault::Breakdown(one) => {
            let mut items = values.iter().flat_map(|values| &values[Key::Breakdowns].items);
            let typed = items.find(|item| *item.bare() == Item::Breakdown(one));
            at(Key::Breakdowns).in_item(&typed.unwrap_or(&Item::Breakdown(one)).text())
        }
        Fault::Profile { processor, capacity, .. } => {
            let key = if capacity.is_some() { Key::Flux } else { Key::Density };
            let text = values.and_then(|values| values[key].item(processor)).map(Item::text);
            Error::new(problem(), key.name(), &text.unwrap_or_default()).in_processor(Some(processor))
        }
        Fault::Input { input: Input::Inflow, .. } => at(Key::Inflow),
        Fault::Input { input: Input::Disturbance, .. } => at(Key::Disturbance),
        Fault::Input { input: Input::Control, value, .. } => Error::new(problem(), "u", &exact(value)),
        Fault::OwnLaw { ref name, .. } | Fault::Aborted { ref name, .. } => {
            at(Name::law(name).map_or(Key::Laws, Key::Law))
        }
        Fault::LookAhead { .. } => at(Key::Laws),
        Fault::Memory => problem().into(),
    };
    match values {
        Some(values) => error.in_plant(values.names(), values.units()),
        None => error,
    }
}

/// The error of a key, with its value if there are any.
pub(crate) fn blame(problem: Problem, key: Key, values: Option<&Values>) -> Error {
    match values {
        Some(values) => values.error(problem, key),
        None => Error::new(problem, key.name(), ""),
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
        Parameter::ProcessingTime => Key::ProcessingTime,
        Parameter::Target => Key::Target,
        Parameter::Warmup => Key::Warmup,
        Parameter::Uptime => Key::Uptime,
        Parameter::Repair => Key::Repair,
        Parameter::Seed => Key::Seed,
        Parameter::History => Key::History,
        Parameter::Histories => Key::Histories,
    }
}
