//! The language in which this thread says things.

use std::cell::RefCell;

/// The signs in a number such as 1,234.5.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Separators {
    pub decimal: char,
    pub group: char,
}

/// A catalogue of translations.
pub trait Language {
    /// The translation of an English message, in the plural form for `count` if there is one.
    fn translate(&self, english: &str, count: Option<usize>) -> Option<String>;

    fn separators(&self) -> Separators;
}

thread_local! {
    static CURRENT: RefCell<Option<Box<dyn Language>>> = const { RefCell::new(None) };
}

/// Sets the language of this thread. Without one, it is English.
pub fn use_language(language: Option<Box<dyn Language>>) {
    CURRENT.set(language);
}

pub(crate) fn translate(english: &str, count: Option<usize>) -> Option<String> {
    CURRENT.with_borrow(|language| language.as_ref()?.translate(english, count))
}

pub(crate) fn separators() -> Separators {
    let english = Separators { decimal: '.', group: ',' };
    CURRENT.with_borrow(|language| language.as_ref().map_or(english, |language| language.separators()))
}
