//! One run of a scenario.

use steadyline_analysis::Plan;

use crate::value::Target;

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub plan: Plan,
    /// What `vary` set for this run.
    pub varied: Option<(Target, f64)>,
}
