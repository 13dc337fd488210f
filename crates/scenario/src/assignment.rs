//! Assignments: which keys a student may change, and what a hand-in makes of them.

use steadyline_catalogue::text::exact;

use crate::draft::Draft;
use crate::error::Error;
use crate::keys::{Key, Target};
use crate::problem::Problem;
use crate::read::read;
use crate::scenario::Scenario;
use crate::value::{Item, Value};
use crate::values::Values;

/// A student's work, put into the assignment as it was given out.
#[derive(Clone, Debug)]
pub struct HandIn {
    /// The scenario to mark.
    pub scenario: Scenario,
    /// The locked keys in which the hand-in differs from the assignment.
    pub changed: Vec<String>,
    /// In clean form, in the order of [`Scenario::open`].
    pub open_values: Vec<String>,
}

impl Scenario {
    /// What a student may change.
    pub fn open(&self) -> Vec<Target> {
        self.values()[Key::Open].targets()
    }

    pub fn is_assignment(&self) -> bool {
        !self.values()[Key::Open].is("none")
    }

    /// The error for a scenario that cannot be marked, since it opens no key.
    pub fn check_assignment(&self) -> Result<(), Error> {
        if self.is_assignment() {
            Ok(())
        } else {
            Err(Error::new(Problem::NoAssignment, Key::Open.name(), ""))
        }
    }

    /// Whether a reader may change this. An assignment leaves the view free, but not its own task.
    pub fn is_open(&self, target: Target) -> bool {
        let is_locked =
            is_marked(target.key) || target.key.is_text() || matches!(target.key, Key::Preset | Key::Show);
        !self.is_assignment() || !is_locked || self.open().iter().any(|open| open.covers(target))
    }

    /// Takes the open keys from the hand-in `text`, and all others from this assignment. `overrides` win over both.
    pub fn hand_in(&self, text: &str, overrides: &Draft) -> Result<HandIn, Error> {
        self.check_assignment()?;
        let theirs = Draft::read(text)?;
        theirs.check_keys()?;
        let mut draft = self.to_draft();
        for target in self.open() {
            take(&mut draft, &theirs, target)?;
        }
        overrides.entries.iter().for_each(|entry| draft.replace(entry.clone()));
        let scenario = Self::from_draft(&draft)?;
        let keys = Key::all_with(self.values().named_keys().chain(theirs.keys()));
        let changed = keys.into_iter().filter(|key| is_marked(*key) && self.differs(&theirs, *key));
        Ok(HandIn {
            changed: changed.map(|key| key.name().into()).collect(),
            open_values: self.open().into_iter().map(|target| text_of(scenario.values(), target)).collect(),
            scenario,
        })
    }

    /// Whether the hand-in means something else by a part of this key that is locked.
    fn differs(&self, theirs: &Draft, key: Key) -> bool {
        let ours = self.values();
        if self.is_open(key.into()) {
            return false;
        }
        // Each key is read by itself, so that one mistake in the hand-in does not hide its other changes.
        let value = match theirs.get(key) {
            "" if theirs.given(key).is_none() => Ok(Value::default()),
            text => read(key, text, ours),
        };
        let Some(value) = value.ok().filter(|_| ours.has(key)) else { return true };
        if value == ours[key]
            || !key.is_numeric()
            || (key == Key::Capacity && value.items.len() != ours.processors())
        {
            return value != ours[key];
        }
        let mut changed = Values::clone(ours);
        changed.set(key, value);
        let (before, after) = (ours.numbers(key), changed.numbers(key));
        let is_same = |e: usize| match (before[e], after[e]) {
            (Some(a), Some(b)) => (a - b).abs() <= 1e-12 * a.abs(),
            _ => ours[key].item(e) == changed[key].item(e),
        };
        (0..ours.processors()).any(|e| !is_same(e) && !self.is_open(Target { key, processor: Some(e) }))
    }
}

/// Whether a mark depends on the key.
fn is_marked(key: Key) -> bool {
    key.is_model() || matches!(key, Key::Goals | Key::Open)
}

/// Copies one open value from a hand-in.
fn take(draft: &mut Draft, theirs: &Draft, Target { key, processor }: Target) -> Result<(), Error> {
    let Some(e) = processor else {
        match theirs.get(key) {
            // A hand-in without this law or parameter leaves it at its starting value.
            _ if !theirs.keys().contains(&key) => {}
            // A preset's speeds, or a default that follows the plant, must not be spelled out.
            "" if theirs.given(key).is_none() && draft.preset().text(key).is_none() => draft.remove(key),
            _ if key == Key::Speed && theirs.given(key).is_none() && theirs.has_processing_times() => {
                draft.remove(key)
            }
            "" if theirs.given(key).is_none() => draft.set_items(key, &theirs.items(key)),
            text => draft.set(key, text),
        }
        return Ok(());
    };
    let (mut items, given) = (spelled_out(draft, key), spelled_out(theirs, key));
    let missing = Problem::NoSuchProcessor { processor: e, processors: given.len().min(items.len()) };
    let (item, new) =
        items.get_mut(e).zip(given.get(e)).ok_or_else(|| Error::new(missing, key.name(), theirs.get(key)))?;
    item.clone_from(new);
    draft.set_items(key, &items);
    Ok(())
}

/// A key's items, with numbers in place of a word that can only stand for all processors at once.
fn spelled_out(draft: &Draft, key: Key) -> Vec<String> {
    let values = draft.values().ok().filter(|values| values[key].is("auto") || values[key].is("none"));
    let numbers = values.and_then(|values| values.numbers(key).into_iter().map(|x| x.map(exact)).collect());
    numbers.unwrap_or_else(|| draft.items(key))
}

/// The text of one open value. A parameter's range is not part of an answer.
fn text_of(values: &Values, Target { key, processor }: Target) -> String {
    match (key, processor) {
        (Key::Param(_), _) => values.text(key).split(':').next().unwrap_or_default().into(),
        (_, Some(e)) => values[key].item(e).map(Item::text).unwrap_or_default(),
        _ if values[key].items.is_empty() => values.to_draft().items(key).join(","),
        _ => values.text(key),
    }
}
