//! Formulas: read into a tree, written out again as they were understood, and turned into the model's terms.

mod names;

mod tree;

mod mistake;

mod cursor;

mod parse;

pub(crate) mod echo;

mod terms;

pub use mistake::{DEEPEST, MOST_CHARACTERS, Mistake, Slip};
pub use names::Names;
pub(crate) use names::{Function, Scope, Word, is_known, numeric_key};
pub(crate) use terms::Constants;
pub(crate) use tree::Node;

/// A formula that has been read. Two are equal if they have the same tree, however they were written.
#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    pub(crate) tree: Node,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.tree == other.tree
    }
}

impl Formula {
    pub(crate) fn parse(text: &str, scope: &Scope) -> Result<Self, Box<Mistake>> {
        parse::parse(text, scope).map(|(text, tree)| Self { text, tree })
    }

    /// The formula in ASCII, without spaces and with every `*` written out.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The formula as in a textbook, with brackets wherever a reader could be in doubt.
    pub fn echo(&self, names: Names) -> String {
        echo::write(&self.tree, names)
    }
}

#[cfg(test)]
mod tests;
