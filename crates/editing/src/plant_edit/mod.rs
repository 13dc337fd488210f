//! Edits of the plant's shape. Each leaves a valid scenario, or says why it cannot be made.

mod network;
mod renumber;

use network::Network;
pub use network::Refusal;
use renumber::Change;
use steadyline_model::{Breakdown, Setup};
use steadyline_scenario::text::round;
use steadyline_scenario::{Draft, Item, Key, Scenario};
use steadyline_words::errors::rule;

use crate::edit::raise_epsilon_to_step;

/// The shares to try for a new loop: a larger one may hold product longer than η allows.
const LOOP_SHARES: [f64; 3] = [0.2, 0.1, 0.02];

/// Processors are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlantEdit {
    /// A processor like this one, which takes over its routes onward.
    AddAfter(usize),
    /// A processor like this one, which takes half of what arrives at it.
    AddBeside(usize),
    Remove(usize),
    /// Adds a route, or changes its share. The processor's other ways out share the rest as they did before.
    SetRoute {
        from: usize,
        to: usize,
        share: Option<f64>,
    },
    RemoveRoute {
        from: usize,
        to: usize,
    },
    BreakDown {
        processor: usize,
        at: f64,
    },
    /// Takes away this processor's breakdowns.
    Repair(usize),
}

pub fn apply(scenario: &Scenario, edit: PlantEdit) -> Result<Scenario, Refusal> {
    use PlantEdit::*;
    let setup = &scenario.variants()[0].setup;
    let highest = match edit {
        AddAfter(e) | AddBeside(e) | Remove(e) | Repair(e) | BreakDown { processor: e, .. } => e,
        SetRoute { from, to, .. } | RemoveRoute { from, to } => from.max(to),
    };
    if highest >= setup.processors() {
        return Err(format!("There is no processor {}.", highest.saturating_add(1)));
    }
    let mut draft = Draft::read(&scenario.to_string()).map_err(|error| rule(&error))?;
    let (mut network, mut breakdowns) = (Network::of(setup.routes()), setup.parameters().breakdowns.clone());
    match edit {
        AddAfter(e) => network.add_after(e),
        AddBeside(e) => network.add_beside(e)?,
        Remove(e) => network.remove(e)?,
        SetRoute { from, to, share: None } => {
            let with = |share: f64| apply(scenario, SetRoute { from, to, share: Some(share) });
            return match network.fair_share(from, to)? {
                Some(share) => with(share),
                None => {
                    with(LOOP_SHARES[0]).or_else(|_| with(LOOP_SHARES[1])).or_else(|_| with(LOOP_SHARES[2]))
                }
            };
        }
        SetRoute { from, to, share: Some(share) } if share > 0.0 && share <= 1.0 => {
            network.set_share(from, to, share)?
        }
        SetRoute { .. } => return Err("A share must be above 0 and at most 1.".into()),
        RemoveRoute { from, to } => network.set_share(from, to, 0.0)?,
        BreakDown { processor, at } => breakdowns.push(breakdown(setup, processor, at)?),
        Repair(e) => breakdowns.retain(|one| one.processor != e),
    }
    if let AddAfter(at) | AddBeside(at) | Remove(at) = edit {
        let change = Change { at, removes: edit == Remove(at) };
        change.apply(&mut draft)?;
        breakdowns.retain_mut(|one| change.number(one.processor).map(|e| one.processor = e).is_some());
        raise_epsilon_to_step(&mut draft);
    }
    if !matches!(edit, BreakDown { .. } | Repair(_)) {
        draft.set(Key::Routes, &network.text());
    }
    let items: Vec<String> = breakdowns.into_iter().map(|one| Item::Breakdown(one).text()).collect();
    draft.set(Key::Breakdowns, &if items.is_empty() { "none".into() } else { items.join(",") });
    // The reader has typed no key, so a refusal gives the rule alone.
    Scenario::from_draft(&draft).map_err(|error| format!("That cannot be done: {}", rule(&error)))
}

/// One unit of time, unless the run is short or its steps are long.
fn breakdown(setup: &Setup, processor: usize, at: f64) -> Result<Breakdown, Refusal> {
    let (horizon, from) = (setup.parameters().horizon, round(at.max(0.0), 4));
    if from > horizon - setup.tau() {
        return Err("The run is over by then. Move the cursor to an earlier time.".into());
    }
    let length = round((0.1 * horizon).min(1.0).max(2.0 * setup.tau()), 1);
    Ok(Breakdown { processor, from, to: round(from + length, 10) })
}
