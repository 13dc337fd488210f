//! Refused scenarios and stopped runs.

use steadyline_scenario::Error;

/// A message that names the key, the value and the rule.
pub fn error(error: &Error) -> String {
    error.to_string()
}
