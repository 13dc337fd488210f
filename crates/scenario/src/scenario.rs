//! A checked set of keys: a plant, its laws, and what to show.

use std::fmt;
use std::sync::Arc;

use steadyline_analysis::Plan;
use steadyline_model::{Fault, Setup};

use crate::case::Case;
use crate::draft::Draft;
use crate::error::Error;
use crate::explain::explain;
use crate::keys::{Key, Target};
use crate::presets::Preset;
use crate::problem::{Limit, Problem};
use crate::processor_names::ProcessorNames;
use crate::units::Units;
use crate::value::Value;
use crate::values::Values;
use crate::variant::Variant;
use crate::view::View;
use crate::{json, limits, link, read};

/// Its [`Display`](fmt::Display) form is a link's fragment, with only the keys that differ from the preset.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    values: Arc<Values>,
    variants: Vec<Variant>,
    cases: Vec<Case>,
}

impl Scenario {
    /// Reads a link, the part of one after `#` or `?`, or the JSON of a scenario file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_draft(&Draft::read(text)?)
    }

    pub fn from_draft(draft: &Draft) -> Result<Self, Error> {
        let scenario = Self::from_values(draft.values()?).map_err(|error| {
            // A value that a decimal comma split can read well, and fail only against the rest.
            let varied = draft.get(Key::Vary).split(':').next().and_then(Target::find);
            let source = match error.key().and_then(Key::find) {
                Some(Key::Flux) if varied.is_some_and(|target| target.key == Key::Flux) => Key::Vary,
                Some(Key::Flux) => Key::Flux,
                _ => return error,
            };
            error.with_hints(read::comma_splits(source, draft.given(source).unwrap_or_default()))
        })?;
        // A link can be several times as long as what was typed, and it must open again.
        if draft.entries.iter().map(|entry| entry.text.len()).sum::<usize>() as f64
            > Limit::Bytes.most() / 8.0
        {
            Limit::Bytes.check(scenario.to_string().len() as f64)?;
        }
        Ok(scenario)
    }

    fn from_values(values: Values) -> Result<Self, Error> {
        let (laws, vary) = (values[Key::Laws].items.len(), &values[Key::Vary]);
        let culprit = if vary.target.is_some() { Key::Vary } else { Key::Laws };
        limits::check(Limit::Runs, (laws * vary.items.len()) as f64, culprit, Some(&values))?;
        if vary.target.is_some() && !values[Key::Goals].is("none") {
            return Err(values.error(Problem::GoalsBesideVary, Key::Goals));
        }
        let values = Arc::new(values);
        let variants = Variant::all(&values)?;
        let cases_of = |variant| Variant::plans(variant).into_iter().map(move |plan| Case::of(variant, plan));
        let scenario = Self { values, cases: variants.iter().flat_map(cases_of).collect(), variants };
        limits::check_runs(&scenario.plans(), Some(&scenario.values))?;
        Ok(scenario)
    }

    /// Its keys in clean form, to be edited.
    pub fn to_draft(&self) -> Draft {
        self.values.to_draft()
    }

    /// A copy with one key replaced.
    pub fn with(&self, key: &str, value: impl fmt::Display) -> Result<Self, Error> {
        let mut draft = self.to_draft();
        draft.replace((key.into(), value.to_string()).into());
        Self::from_draft(&draft)
    }

    /// The scenario without `vary`, with these values assigned.
    pub fn at(&self, mut point: [(Target, f64); 2]) -> Result<Self, Error> {
        let mut values = Values::clone(&self.values);
        values.set(Key::Vary, Value::word("none"));
        // A default can depend on earlier keys, and a whole key must not overwrite one processor's value.
        let order = |(target, _): (Target, f64)| (target.key, target.processor);
        if order(point[0]) > order(point[1]) {
            point.swap(0, 1);
        }
        for (target, x) in point {
            values.assign_number(target, x)?;
        }
        Self::from_values(values)
    }

    pub fn preset(&self) -> &'static Preset {
        self.values.preset()
    }

    pub fn values(&self) -> &Arc<Values> {
        &self.values
    }

    /// The plant: once, or once for each value of `vary`.
    pub fn variants(&self) -> &[Variant] {
        &self.variants
    }

    pub fn setups(&self) -> Vec<Arc<Setup>> {
        self.variants.iter().map(|variant| variant.setup.clone()).collect()
    }

    /// Every run. With `vary`, all laws for the first value come first.
    pub fn cases(&self) -> Vec<Case> {
        self.cases.clone()
    }

    pub fn plans(&self) -> Vec<Plan> {
        self.cases.iter().map(|case| case.plan.clone()).collect()
    }

    /// Whether any of its runs meets random failures or noise.
    pub fn is_random(&self) -> bool {
        self.cases.iter().any(|case| case.plan.is_random())
    }

    /// The error for a fault of one of its runs.
    pub fn explain(&self, fault: Fault) -> Error {
        let error = explain(fault, Some(&self.values));
        // The key's own value is not the one that failed, where `vary` replaces it.
        match self.values[Key::Vary].target {
            Some(target) if error.key() == Some(target.key.name()) => {
                self.values.error(error.problem().clone(), Key::Vary)
            }
            _ => error,
        }
    }

    pub fn view(&self) -> View {
        View::new(&self.values)
    }

    pub fn units(&self) -> Units {
        self.values.units()
    }

    pub fn names(&self) -> ProcessorNames {
        self.values.names()
    }

    /// The author's heading. A preset's own is in the reader's language.
    pub fn title(&self) -> Option<String> {
        self.words_of(Key::Title)
    }

    /// The key `text`. A preset's own is in the reader's language.
    pub fn caption(&self) -> Option<String> {
        self.words_of(Key::Text)
    }

    fn words_of(&self, key: Key) -> Option<String> {
        let text = self.values[key].texts().pop()?;
        Some(self.preset().translation(&text).unwrap_or(text))
    }

    /// Whether its title or text is an author's, and not Steadyline's.
    pub fn has_own_words(&self) -> bool {
        let mut texts = [Key::Title, Key::Text].into_iter().flat_map(|key| self.values[key].texts());
        texts.any(|text| self.preset().translation(&text).is_none())
    }

    /// A key's value in clean form.
    pub fn text(&self, key: Key) -> String {
        self.values.text(key)
    }

    /// The text of a scenario file.
    pub fn to_json(&self) -> String {
        let own = self.values.own_values(&|_| true);
        let lines: Vec<_> = own.iter().map(|(key, value)| json::write(*key, value)).collect();
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// A link with only some keys. Equal links mean equal results for what depends on just those keys.
    pub fn link_of(&self, wanted: &dyn Fn(Key) -> bool) -> String {
        let own = self.values.own_values(&|key| key <= Key::Preset || wanted(key));
        link::join(
            &own.iter().map(|(key, value)| (key.name().into(), value.text_for(*key))).collect::<Vec<_>>(),
        )
    }
}

impl fmt::Display for Scenario {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.link_of(&|_| true))
    }
}
