//! The figures, read from their marks as a reader would see them.

mod every;
mod labels;
mod line;
mod plots;
mod round;
mod running;
mod support;
