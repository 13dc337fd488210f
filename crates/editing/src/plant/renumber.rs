//! When a processor comes or goes, every key that counts processors follows.

use std::cmp::Ordering;

use steadyline_scenario::spelling::split_list;
use steadyline_scenario::{Draft, Key, Target};

use crate::edit::{names, set_items, set_names};
use crate::effect::Effect;
use crate::refusal::Refusal;

/// Processor `at` goes, or a copy of it comes after it.
pub(super) struct Change {
    pub at: usize,
    pub removes: bool,
}

/// A formula in clean form with each name replaced by what `replace` gives for it, if anything.
pub(crate) fn replace_words(
    formula: &str,
    replace: &dyn Fn(&str) -> Result<Option<String>, Refusal>,
) -> Result<String, Refusal> {
    let ends_word = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let mut changed = String::new();
    for piece in formula.split_inclusive(ends_word) {
        let (word, rest) = piece.split_at(piece.find(ends_word).unwrap_or(piece.len()));
        changed += replace(word)?.as_deref().unwrap_or(word);
        changed += rest;
    }
    Ok(changed)
}

impl Change {
    /// What processor `e` is afterwards.
    fn number(&self, e: usize) -> Option<usize> {
        match (e.cmp(&self.at), self.removes) {
            (Ordering::Equal, true) => None,
            (Ordering::Greater, _) => Some(if self.removes { e - 1 } else { e + 1 }),
            _ => Some(e),
        }
    }

    /// Changes all but the routes.
    pub fn apply(&self, draft: &mut Draft) -> Result<Vec<Effect>, Refusal> {
        let before = draft.clone();
        let mut effects =
            vec![if self.removes { Effect::Removed(self.at) } else { Effect::Added(self.at + 1) }];
        for &key in Key::ALL.iter().filter(|key| key.per_processor() && **key != Key::Names) {
            // A new processor starts with an empty queue.
            let items = self.list(before.items(key), (key == Key::Queue).then_some("0"));
            // One value for all, and a default, stay as they are where they still say the same.
            if key == Key::Capacity || split_list(before.get(key)).len() > 1 || draft.items(key) != items {
                set_items(draft, key, &items);
            }
        }
        set_names(draft, &self.list(names(&before), Some("")));
        let breakdowns = self.breakdowns(before.get(Key::Breakdowns));
        if breakdowns.matches(':').count() < before.get(Key::Breakdowns).matches(':').count() {
            effects.push(Effect::BreakdownsGone);
        }
        draft.set(Key::Breakdowns, &breakdowns);
        for key in [Key::Vary, Key::MapX, Key::MapY] {
            let Some((name, values)) = before.get(key).split_once(':') else { continue };
            let followed = self.sweep(&before, name, values);
            effects.extend(followed.is_none().then(|| Effect::Set(key.into(), key.spec().default.into())));
            draft.set(key, followed.as_deref().unwrap_or(key.spec().default));
        }
        let controls: Vec<String> =
            before.items(Key::Controls).iter().filter_map(|name| self.target(name)).collect();
        draft.set(Key::Controls, &if controls.is_empty() { "none".into() } else { controls.join(",") });
        for key in
            before.keys().into_iter().filter(|key| matches!(key, Key::Inflow | Key::Law(_) | Key::Goals))
        {
            draft.set(key, &self.formula(&before, key, before.get(key))?);
        }
        Ok(effects)
    }

    /// The new processor gets `fresh`, or else its neighbour's value.
    fn list(&self, mut items: Vec<String>, fresh: Option<&str>) -> Vec<String> {
        match items.get(self.at) {
            Some(_) if self.removes => drop(items.remove(self.at)),
            Some(like) => items.insert(self.at + 1, fresh.unwrap_or(like).into()),
            None => {}
        }
        items
    }

    fn breakdowns(&self, text: &str) -> String {
        let follow = |one: &str| match one
            .split_once(':')
            .and_then(|(e, times)| Some((e.parse::<usize>().ok()?, times)))
        {
            Some((e @ 1.., times)) => Some(format!("{}:{times}", self.number(e - 1)? + 1)),
            _ => Some(one.into()),
        };
        let kept: Vec<String> = split_list(text).into_iter().filter_map(follow).collect();
        if kept.is_empty() { "none".into() } else { kept.join(",") }
    }

    /// `None` where it cannot follow: its processor goes, or its values are routes or have one for each processor.
    fn sweep(&self, draft: &Draft, name: &str, values: &str) -> Option<String> {
        let (target, alternatives) = (draft.target(name)?, values.split('|'));
        let followed: Vec<String> = match target.key {
            Key::Param(_) => return Some(format!("{name}:{values}")),
            Key::Routes => return None,
            Key::Breakdowns => alternatives.map(|one| self.breakdowns(one)).collect(),
            Key::Inflow | Key::Law(_) => {
                alternatives.map(|one| self.formula(draft, target.key, one).ok()).collect::<Option<_>>()?
            }
            key if key.per_processor() && values.contains('|') && values.contains(',') => return None,
            _ => vec![values.into()],
        };
        Some(format!("{}:{}", self.target(name)?, followed.join("|")))
    }

    /// A name such as `capacity2`; `None` if its processor goes.
    fn target(&self, name: &str) -> Option<String> {
        match Target::find(name) {
            Some(Target { key, processor: Some(e) }) => {
                Some(Target { key, processor: Some(self.number(e)?) }.name())
            }
            _ => Some(name.into()),
        }
    }

    fn formula(&self, draft: &Draft, key: Key, text: &str) -> Result<String, Refusal> {
        replace_words(text, &|word| {
            let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_key =
                key == Key::Goals && draft.target(word).is_some_and(|target| target.processor.is_some());
            match word[stem.len()..].parse::<usize>() {
                Ok(e @ 1..) if is_key || matches!(stem, "f" | "q" | "mu" | "up") => {
                    let e =
                        self.number(e - 1).ok_or_else(|| Refusal::StillRead { key, word: word.into() })?;
                    Ok(Some(format!("{stem}{}", e + 1)))
                }
                _ => Ok(None),
            }
        })
    }
}
