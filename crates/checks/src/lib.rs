//! What the tests in `tests/` share.

pub mod oracle;
pub mod random;
pub mod support;
