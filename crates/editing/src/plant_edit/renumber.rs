//! When a processor comes or goes, every key that counts processors follows.

use steadyline_scenario::spelling::cut;
use steadyline_scenario::spelling::split_list;
use steadyline_scenario::{Draft, Key, Target};

use super::network::Refusal;
use crate::edit::set_items;

/// Processor `at` goes, or a copy of it comes after it.
pub(super) struct Change {
    pub at: usize,
    pub removes: bool,
}

impl Change {
    /// What processor `e` is afterwards.
    pub fn number(&self, e: usize) -> Option<usize> {
        match (e.cmp(&self.at), self.removes) {
            (std::cmp::Ordering::Equal, true) => None,
            (std::cmp::Ordering::Greater, _) => Some(if self.removes { e - 1 } else { e + 1 }),
            _ => Some(e),
        }
    }

    /// The draft is in clean form.
    pub fn apply(&self, draft: &mut Draft) -> Result<(), Refusal> {
        let before = draft.clone();
        for &key in Key::ALL.iter().filter(|key| key.per_processor()) {
            let mut items = before.items(key);
            if self.removes {
                items.remove(self.at);
            } else {
                items
                    .insert(self.at + 1, if key == Key::Queue { "0".into() } else { items[self.at].clone() });
            }
            // One value for all, and a default, stay as they are where they still say the same.
            if key == Key::Capacity || split_list(before.get(key)).len() > 1 || draft.items(key) != items {
                set_items(draft, key, &items);
            }
        }
        for key in [Key::Vary, Key::MapX, Key::MapY] {
            if let Some((name, values)) = before.get(key).split_once(':') {
                draft.set(
                    key,
                    &self.target(name).map_or(key.spec().default.into(), |name| format!("{name}:{values}")),
                );
            }
        }
        let controls: Vec<String> =
            before.items(Key::Controls).iter().filter_map(|name| self.target(name)).collect();
        draft.set(Key::Controls, &if controls.is_empty() { "none".into() } else { controls.join(",") });
        draft.set(Key::Inflow, &self.formula(before.get(Key::Inflow))?);
        Ok(())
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

    fn formula(&self, text: &str) -> Result<String, Refusal> {
        let mut changed = String::new();
        for piece in text.split_inclusive(|c: char| !c.is_ascii_alphanumeric()) {
            let (word, rest) =
                cut(piece, piece.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(piece.len()));
            match word.strip_prefix(['f', 'q']).and_then(|digits| digits.parse::<usize>().ok()) {
                Some(e) => {
                    let gone = || format!("Your own law reads {word}. Take that out of its formula first.");
                    changed +=
                        &format!("{}{}{rest}", cut(word, 1).0, self.number(e - 1).ok_or_else(gone)? + 1);
                }
                None => changed += piece,
            }
        }
        Ok(changed)
    }
}
