//! The figures, read from their marks as a reader would see them.

mod every;
mod line;
mod plots;
mod support;
