//! What a scenario calls its processors.

use steadyline_catalogue::say;

use crate::presets::Preset;

/// The key `names`, with a preset's own names in the reader's language. Processors are counted from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ProcessorNames(Vec<String>);

impl ProcessorNames {
    pub(crate) fn new(names: Vec<String>, preset: &Preset) -> Self {
        Self(names.into_iter().map(|name| preset.translation(&name).unwrap_or(name)).collect())
    }

    pub fn given(&self, e: usize) -> Option<&str> {
        self.0.get(e).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// The name, or else "Processor 3".
    pub fn label(&self, e: usize) -> String {
        self.given(e).map_or_else(|| say!("Processor {number}", number = e.saturating_add(1)), String::from)
    }

    /// The name, or else "processor 3".
    pub fn in_sentence(&self, e: usize) -> String {
        self.given(e).map_or_else(|| say!("processor {number}", number = e.saturating_add(1)), String::from)
    }
}
