//! Edits that are more than one value in one field.

use serde::{Deserialize, Serialize};
use steadyline_catalogue::text::exact;
use steadyline_scenario::spelling::share;
use steadyline_scenario::{Dimension, Draft, Key, Scenario};

use crate::effect::{Effect, changes};
use crate::laws::{self, STARTERS};
use crate::plant::{self, PlantEdit};
use crate::refusal::Refusal;
use crate::{paste, sweep};

/// What each one reads of a [`ToolUse`] stands beside it.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub enum Tool {
    /// These four act on the processor `at`.
    AddAfter,
    AddBeside,
    Remove,
    Repair,
    /// Stops the processor `at` at the time `text`.
    BreakDown,
    /// These three act on the route from `at` to `other`. Its share is `text`.
    AddRoute,
    SetShare,
    RemoveRoute,
    /// Pastes `text` into the table of stations, at the row `at` and the column `other`.
    Paste,
    AddLaw,
    /// These three act on the place `at` in the list of laws. Its law is `name`, and its gain `text`.
    ChooseLaw,
    OwnGain,
    RemoveLaw,
    /// Adds a law from the starting point `at`.
    StartLaw,
    /// Adds the parameter `name`.
    Parameter,
    /// These four act on the law or parameter with the key `name`. Its new range or name is `text`.
    Range,
    RenameLaw,
    MapLaw,
    Delete,
    /// Sets the key `name`, which is `vary` or an axis, to run over the key `text`.
    Sweep,
    NextHistory,
}

/// Places are counted from 0.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ToolUse {
    pub tool: Tool,
    pub at: usize,
    pub other: usize,
    pub name: String,
    pub text: String,
}

/// The link after an edit, and what to say of it.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Made {
    pub link: String,
    pub said: Vec<String>,
}

/// The link need not be valid: [`review`](crate::review) judges it, as it does any other edit.
pub fn use_tool(link: &str, using: &ToolUse) -> Result<Made, Refusal> {
    let typed = Draft::read(link)?;
    let (before, (after, effects)) = match Scenario::from_draft(&typed) {
        Ok(scenario) => {
            let before = scenario.to_draft();
            let made = apply(&scenario, &before, using)?;
            (before, made)
        }
        Err(_) if matches!(using.tool, Tool::AddAfter | Tool::Remove) => {
            let mut after = typed.clone();
            let effects = plant::resize_broken(&mut after, using.at, using.tool == Tool::Remove)?;
            (typed, (after, effects))
        }
        Err(error) => {
            let mut after = typed.clone();
            let is_done = apply_to_text(&mut after, using)?;
            (typed, (is_done.then_some(after).ok_or(Refusal::Broken(error))?, vec![]))
        }
    };
    Ok(Made {
        link: after.to_link(),
        said: effects.iter().map(|effect| effect.say(&before, &after)).collect(),
    })
}

fn key(name: &str) -> Result<Key, Refusal> {
    Key::find(name).ok_or_else(|| Refusal::NoSuchKey(name.into()))
}

fn apply(scenario: &Scenario, before: &Draft, using: &ToolUse) -> Result<(Draft, Vec<Effect>), Refusal> {
    if let Some(edit) = plant_edit(before, using)? {
        let (after, effects) = plant::apply(scenario, edit)?;
        return Ok((after.to_draft(), effects));
    }
    let (mut draft, ToolUse { tool, at, other, name, text }) = (before.clone(), using);
    match tool {
        Tool::Paste => return paste::paste(scenario, *at, *other, text),
        Tool::StartLaw => laws::start(&mut draft, scenario, &STARTERS[at % STARTERS.len()])?,
        Tool::Sweep => sweep::start(&mut draft, scenario, key(name)?, text)?,
        Tool::NextHistory => {
            let [shown, count] =
                [Key::History, Key::Histories].map(|key| scenario.values().number(key, 0).unwrap_or(1.0));
            draft.set(Key::History, &exact(if shown < count || count == 1.0 { shown + 1.0 } else { 1.0 }));
        }
        _ => _ = apply_to_text(&mut draft, using)?,
    }
    let is_aside = |key: Key| match key {
        Key::Vary | Key::MapX | Key::MapY => {
            *tool == Tool::Delete || (*tool == Tool::Sweep && key.name() != name)
        }
        _ => matches!(key, Key::Hide | Key::Zeta),
    };
    let effects = changes(before, &draft, &is_aside);
    Ok((draft, effects))
}

fn plant_edit(
    draft: &Draft,
    ToolUse { tool, at, other, text, .. }: &ToolUse,
) -> Result<Option<PlantEdit>, Refusal> {
    let (from, to) = (*at, *other);
    Ok(Some(match tool {
        Tool::AddAfter => PlantEdit::AddAfter(from),
        Tool::AddBeside => PlantEdit::AddBeside(from),
        Tool::Remove => PlantEdit::Remove(from),
        Tool::Repair => PlantEdit::Repair(from),
        Tool::BreakDown => PlantEdit::BreakDown {
            processor: from,
            at: draft.units().read(text, Dimension::Time).unwrap_or_default(),
        },
        Tool::AddRoute => PlantEdit::SetRoute { from, to, share: None },
        Tool::SetShare => {
            PlantEdit::SetRoute { from, to, share: Some(share(text).ok_or(Refusal::BadShare)?) }
        }
        Tool::RemoveRoute => PlantEdit::RemoveRoute { from, to },
        _ => return Ok(None),
    }))
}

/// The tools that need no valid scenario, and so can mend one. Returns whether this is one of them.
fn apply_to_text(draft: &mut Draft, ToolUse { tool, at, name, text, .. }: &ToolUse) -> Result<bool, Refusal> {
    let change = |draft: &mut Draft, change: &dyn Fn(&str) -> String| {
        laws::list(draft, |laws| laws.get_mut(*at).into_iter().for_each(|law| *law = change(law)))
    };
    match tool {
        Tool::AddLaw => {
            let next = laws::next(draft);
            laws::list(draft, |laws| laws.push(next));
        }
        Tool::ChooseLaw => {
            let takes_gain =
                steadyline_model::laws::ALL.iter().any(|law| law.name() == name && law.has_gain());
            change(draft, &|old| match old.split_once(':').filter(|_| takes_gain) {
                Some((_, gain)) => format!("{name}:{gain}"),
                None => name.clone(),
            });
        }
        Tool::OwnGain => {
            change(draft, &|old| match (old.split(':').next().unwrap_or_default(), text.trim()) {
                (law, "") => law.into(),
                (law, gain) => format!("{law}:{}", gain.replace([',', ';'], ".")),
            })
        }
        Tool::RemoveLaw => laws::list(draft, |laws| _ = (*at < laws.len()).then(|| laws.remove(*at))),
        Tool::Parameter => laws::add_parameter(draft, name)?,
        Tool::Range => laws::set_range(draft, key(name)?, text)?,
        Tool::RenameLaw => laws::rename(draft, key(name)?, text)?,
        Tool::MapLaw => laws::map(draft, key(name)?),
        Tool::Delete => laws::delete(draft, key(name)?)?,
        _ => return Ok(false),
    }
    Ok(true)
}
