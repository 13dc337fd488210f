//! Looks messages up in the reader's language, as gettext does.
//!
//! The English text stands in the source and is the message's key. `npm run catalogue` collects every literal that is
//! given to [`say!`], [`say_count!`] or [`msg`] into `lang/steadyline.pot`.
//!
//! This crate is a part of `steadyline`, whose interface is the stable one.

#![forbid(unsafe_code)]

mod language;
mod message;
pub mod text;

pub use language::{Language, Separators, use_language};
pub use message::{Msg, counted, msg, said};
