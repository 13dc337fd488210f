//! Formulas: read into the model's terms, and written out again as they were understood.

mod names;

mod cursor;

mod parse;

mod echo;

pub use names::Names;
use steadyline_model::Signal;
use steadyline_model::signal::term;

pub(crate) use self::cursor::Mistake;

/// A formula that has been read. Two are equal if they compute the same terms, however they were written.
#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    signal: Signal,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.signal == other.signal
    }
}

impl Formula {
    pub(crate) fn parse(text: &str, names: Names, processors: usize) -> Result<Self, Mistake> {
        parse::parse(text, names, processors).map(|(text, term)| Self { text, signal: term.into() })
    }

    /// The formula in lower-case ASCII, without spaces and with every `*` written out.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn signal(&self) -> &Signal {
        &self.signal
    }

    /// The formula as in a textbook, with brackets wherever a reader could be in doubt.
    pub fn echo(&self, names: Names) -> String {
        echo::write(term(&self.signal), names)
    }
}

#[cfg(test)]
mod tests;
