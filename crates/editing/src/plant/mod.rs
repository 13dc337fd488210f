//! Edits of the plant's shape. Each leaves a valid scenario, or says why it cannot be made.

mod network;
mod renumber;

use network::Network;
use renumber::Change;
pub(crate) use renumber::replace_words;
use steadyline_catalogue::text::round;
use steadyline_model::{Breakdown, Setup};
use steadyline_scenario::{Draft, Item, Key, Scenario};

use crate::effect::{Effect, changes};
use crate::follow::{lower_target, raise_epsilon};
use crate::refusal::Refusal;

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
    /// Adds a route, or changes its share. The processor's other ways out make up the difference.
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

pub fn apply(scenario: &Scenario, edit: PlantEdit) -> Result<(Scenario, Vec<Effect>), Refusal> {
    use PlantEdit::*;
    let before = scenario.to_draft();
    let highest = match edit {
        AddAfter(e) | AddBeside(e) | Remove(e) | Repair(e) | BreakDown { processor: e, .. } => e,
        SetRoute { from, to, .. } | RemoveRoute { from, to } => from.max(to),
    };
    if highest >= before.processors() {
        return Err(Refusal::NoSuchProcessor(highest));
    }
    let (mut draft, old) = (before.clone(), Network::of(scenario.values()));
    let (mut network, mut effects) = (old.clone(), vec![]);
    match edit {
        AddAfter(e) => network.add_after(e),
        AddBeside(e) => network.add_beside(e)?,
        Remove(e) => network.remove(e)?,
        SetRoute { to: 0, .. } => return Err(Refusal::IntoFirst),
        SetRoute { from, to, share: None } if network.closes_loop(from, to)? => {
            let with = |share: f64| apply(scenario, SetRoute { from, to, share: Some(share) });
            return with(LOOP_SHARES[0]).or_else(|_| with(LOOP_SHARES[1])).or_else(|_| with(LOOP_SHARES[2]));
        }
        SetRoute { from, to, share: None } => network.add_branch(from, to),
        SetRoute { from, to, share: Some(share) } if share > 0.0 && share <= 1.0 => {
            network.set_share(from, to, share)?
        }
        SetRoute { .. } => return Err(Refusal::BadShare),
        RemoveRoute { from, to } => network.set_share(from, to, 0.0)?,
        BreakDown { processor, at } => {
            let one = breakdown(&scenario.variants()[0].setup, processor, at)?;
            let mut all = breakdowns(&draft);
            all.push(Item::Breakdown(one).text());
            draft.set_items(Key::Breakdowns, &all);
            effects.push(Effect::BreaksDown { processor, at: one.from });
        }
        Repair(e) => {
            let start = format!("{}:", e + 1);
            let kept: Vec<String> =
                breakdowns(&draft).into_iter().filter(|one| !one.starts_with(&start)).collect();
            if kept == breakdowns(&draft) {
                return Err(Refusal::NeverDown);
            }
            draft.set(Key::Breakdowns, &if kept.is_empty() { "none".into() } else { kept.join(",") });
            effects.push(Effect::Repaired(e));
        }
    }
    match edit {
        AddAfter(at) | AddBeside(at) | Remove(at) => {
            effects = Change { at, removes: edit == Remove(at) }.apply(&mut draft)?;
        }
        SetRoute { from, to, .. } | RemoveRoute { from, to } => effects = network.changes(&old, from, to),
        BreakDown { .. } | Repair(_) => return Ok((Scenario::from_draft(&draft)?, effects)),
    }
    draft.set(Key::Routes, &network.text());
    raise_epsilon(&mut draft);
    lower_target(&mut draft);
    effects.extend(changes(&before, &draft, &|key| matches!(key, Key::Epsilon | Key::Target)));
    Ok((Scenario::from_draft(&draft)?, effects))
}

/// Adds a processor to an invalid scenario, or takes one away. Its routes stay, as they may be waiting for just that.
pub(crate) fn resize_broken(draft: &mut Draft, at: usize, removes: bool) -> Result<Vec<Effect>, Refusal> {
    match draft.processors() {
        1 if removes => Err(Refusal::LastProcessor),
        m if at >= m => Err(Refusal::NoSuchProcessor(at)),
        _ => Change { at, removes }.apply(draft),
    }
}

/// They are edited as text, which keeps the units of their times.
fn breakdowns(draft: &Draft) -> Vec<String> {
    draft.items(Key::Breakdowns).into_iter().filter(|one| one != "none").collect()
}

/// It lasts one unit of time on the paper's line: a tenth of the run at most, and two steps at least.
fn breakdown(setup: &Setup, processor: usize, at: f64) -> Result<Breakdown, Refusal> {
    let (all, from) = (setup.parameters(), round(at.max(0.0), 4));
    if from > all.horizon - setup.tau() {
        return Err(Refusal::RunIsOver);
    }
    if all.breakdowns.iter().any(|one| one.processor == processor && (one.from..one.to).contains(&from)) {
        return Err(Refusal::AlreadyDown);
    }
    let length = (0.1 * all.horizon).min(1f64.max(all.horizon / 30.0)).max(2.0 * setup.tau());
    Ok(Breakdown { processor, from, to: round(from + round(length, 1), 10) })
}
