//! How a message names keys, values and processors.

use std::fmt::Display;

use steadyline_catalogue::{Msg, said, say};
use steadyline_scenario::{Dimension, Error, Key, ProcessorNames, Target};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Keys,
    Labels,
    /// Labels, without the setting at fault in front of the rule.
    Rule,
}

pub(super) struct Voice<'a> {
    pub error: &'a Error,
    pub style: Style,
}

/// What a user typed, cut to a length that fits in a message, and without characters that would steer a terminal.
pub(super) fn excerpt(text: &str) -> String {
    let text = text.replace(['\n', '\r', '\t'], " ").replace(char::is_control, "�");
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

pub(super) fn quoted(text: &str) -> String {
    say!("“{text}”", text = excerpt(text))
}

/// "Capacity of Saw", or "Gain".
fn label(Target { key, processor }: Target, names: &ProcessorNames) -> String {
    // These labels are no nouns, so a sentence can only quote them.
    let own = if matches!(key, Key::Uptime | Key::Repair) { quoted(&key.label()) } else { key.label() };
    match processor {
        Some(e) if key != Key::Names => {
            say!("{setting} of {processor}", setting = own, processor = names.in_sentence(e))
        }
        _ => own,
    }
}

impl Voice<'_> {
    pub fn key(&self, key: Key) -> String {
        if self.style == Style::Keys { key.name().into() } else { quoted(&key.label()) }
    }

    /// Says a message. Beside `values`, it can have `{subject}`, and a key's name such as `{horizon}` for that key.
    pub fn say(&self, message: Msg, values: &[(&str, &dyn Display)]) -> String {
        let mut own = vec![("subject", self.subject())];
        for key in Key::ALL {
            own.push((key.name(), self.key(*key)));
        }
        let mut all = values.to_vec();
        all.extend(own.iter().map(|(name, value)| (*name, value as &dyn Display)));
        said(message.english(), &all)
    }

    pub fn processor(&self, e: usize) -> String {
        self.error.names().in_sentence(e)
    }

    pub fn amount(&self, x: f64, dimension: Dimension, digits: usize) -> String {
        self.error.units().written(x, dimension, digits)
    }

    pub fn key_at_fault(&self) -> Option<Key> {
        self.error.key().and_then(Key::find)
    }

    /// Whether a form has one field for the whole value, so that the reader typed its commas.
    pub fn is_one_field(&self) -> bool {
        self.key_at_fault().is_some_and(|key| !key.per_processor() && key != Key::Laws)
    }

    /// What is at fault: "cfl = 1.5", or "Capacity of Saw".
    fn heading(&self) -> Option<String> {
        let (name, value) = self.error.key().zip(self.error.value())?;
        Some(match self.key_at_fault() {
            Some(key) if self.style != Style::Keys => {
                label(Target { key, processor: self.error.processor() }, self.error.names())
            }
            _ if value.is_empty() => excerpt(name),
            _ => format!("{} = {}", excerpt(name), excerpt(value)),
        })
    }

    /// A rule, after what is at fault.
    pub fn about(&self, rule: String) -> String {
        match self.heading().filter(|_| self.style != Style::Rule) {
            Some(heading) => say!("{setting}: {rule}", setting = heading, rule = rule),
            None => rule,
        }
    }

    /// What a sentence such as "{subject} must be above 0." is about.
    pub fn subject(&self) -> String {
        let heading = self.heading().unwrap_or_default();
        match self.error.item() {
            Some(item) if self.style == Style::Keys || self.error.processor().is_none() => {
                self.about(quoted(item))
            }
            _ if self.style == Style::Keys => format!("{heading}:"),
            _ => heading,
        }
    }
}
