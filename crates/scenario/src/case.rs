//! One run of a scenario.

use std::sync::Arc;

use steadyline_analysis::Plan;
use steadyline_catalogue::text::exact;
use steadyline_model::Fault;

use crate::error::Error;
use crate::explain::explain;
use crate::keys::Target;
use crate::processor_names::ProcessorNames;
use crate::units::Units;
use crate::variant::{Source, Variant};

#[derive(Clone, Debug)]
pub struct Case {
    pub plan: Plan,
    /// What `vary` set for this run. For a value that is no number, this has its place among the values, from 1.
    pub varied: Option<(Target, f64)>,
    source: Option<Arc<Source>>,
}

impl PartialEq for Case {
    fn eq(&self, other: &Self) -> bool {
        self.plan == other.plan && self.varied == other.varied
    }
}

impl Case {
    /// A run outside any scenario, without names or units.
    pub fn new(plan: Plan) -> Self {
        Self { plan, varied: None, source: None }
    }

    pub fn of(variant: &Variant, plan: Plan) -> Self {
        Self { plan, varied: variant.varied, source: variant.source.clone() }
    }

    /// The same run, as it is named where `vary` does not matter.
    pub fn unvaried(&self) -> Self {
        Self { varied: None, ..self.clone() }
    }

    /// As in `laws`: `lf`, `custom` or `pull`.
    pub fn law_name(&self) -> &str {
        self.plan.name()
    }

    /// The name that the author gave to the law.
    pub fn own_name(&self) -> Option<&str> {
        self.plan.own.as_ref().map(|own| own.name.as_str())
    }

    /// The value of `vary`, if it is no number.
    pub fn varied_word(&self) -> Option<&str> {
        self.varied.and(self.source.as_ref()?.word.as_deref())
    }

    /// The value of `vary` for a file: a bare number, or else its text.
    pub fn varied_text(&self) -> Option<String> {
        self.varied.map(|(_, x)| self.varied_word().map_or_else(|| exact(x), String::from))
    }

    pub fn units(&self) -> Units {
        self.source.as_ref().map_or(Units::default(), |source| source.units)
    }

    pub fn names(&self) -> ProcessorNames {
        self.source.as_ref().map(|source| source.values.names()).unwrap_or_default()
    }

    /// The error for a fault of this run.
    pub fn explain(&self, fault: Fault) -> Error {
        explain(fault, self.source.as_ref().map(|source| &*source.values))
    }
}
