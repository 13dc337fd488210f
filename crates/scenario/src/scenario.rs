//! A checked set of keys: a plant, its laws, and what to show.

use std::fmt;
use std::sync::Arc;

use steadyline_analysis::Plan;
use steadyline_model::signal::SMALLEST;
use steadyline_model::{Fault, Setup};

use crate::case::Case;
use crate::draft::{self, Draft};
use crate::error::{Error, ErrorKind};
use crate::explain::explain;
use crate::keys::Key;
use crate::presets::Preset;
use crate::text::exact;
use crate::value::{Item, Target, Value, Values};
use crate::view::View;
use crate::{json, limits, link, read};

/// The plant for one value of `vary`.
#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    pub setup: Arc<Setup>,
    pub varied: Option<(Target, f64)>,
}

/// Its [`Display`](fmt::Display) form is a link's fragment, with only the keys that differ from the preset.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    preset: &'static Preset,
    values: Arc<Values>,
    variants: Vec<Variant>,
}

impl Scenario {
    /// Reads a link, the part of one after `#` or `?`, or the JSON of a scenario file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_draft(&Draft::read(text)?)
    }

    pub fn from_draft(draft: &Draft) -> Result<Self, Error> {
        Self::from_values(draft.preset(), draft.values()?).map_err(|error| {
            // A value that a decimal comma split can read well, and fail only against the rest.
            let varied = draft.get(Key::Vary).split(':').next().and_then(Target::find);
            let source = match error.key().and_then(Key::find) {
                Some(Key::Flux) if varied.is_some_and(|target| target.key == Key::Flux) => Key::Vary,
                Some(Key::Flux) => Key::Flux,
                _ => return error,
            };
            read::mention_decimal_comma(error, source, draft.given(source).unwrap_or_default())
        })
    }

    fn from_values(preset: &'static Preset, values: Values) -> Result<Self, Error> {
        let (laws, vary) = (values[Key::Laws].items.len(), &values[Key::Vary]);
        let culprit = if vary.target.is_some() { Key::Vary } else { Key::Laws };
        limits::RUNS.check((laws * vary.items.len()) as f64, culprit, Some(&values))?;
        let setup_of = |values: &Values| limits::checked_setup(values.parameters(), Some(values));
        let mut variants = vec![];
        match vary.target {
            None => variants.push(Variant { setup: setup_of(&values)?, varied: None }),
            Some(target) => {
                for x in vary.numbers() {
                    let mut varied = values.clone();
                    assign(&mut varied, target, x)?;
                    let context =
                        |e: Error| e.adding(&format!("(vary sets {} = {}.)", target.name(), exact(x)));
                    variants.push(Variant {
                        setup: setup_of(&varied).map_err(context)?,
                        varied: Some((target, x)),
                    });
                }
            }
        }
        let scenario = Self { preset, values: values.into(), variants };
        limits::check_runs(&scenario.plans(), Some(&scenario.values))?;
        Ok(scenario)
    }

    /// A copy with one key replaced.
    pub fn with(&self, key: &str, value: impl fmt::Display) -> Result<Self, Error> {
        let mut draft = Draft { pairs: self.pairs(&|_| true), overridden: vec![] };
        match Key::find(key) {
            Some(key) => draft.set(key, &value.to_string()),
            None => draft.pairs.push((key.into(), value.to_string())),
        }
        Self::from_draft(&draft)
    }

    /// The scenario without `vary`, with these values assigned.
    pub fn at(&self, mut point: [(Target, f64); 2]) -> Result<Self, Error> {
        let mut values = Values::clone(&self.values);
        values[Key::Vary] = Value::of(vec![Item::Word("none")]);
        // A default can depend on earlier keys, and a whole key must not overwrite one processor's value.
        let order = |(target, _): (Target, f64)| (target.key, target.processor);
        if order(point[0]) > order(point[1]) {
            point.swap(0, 1);
        }
        for (target, x) in point {
            assign(&mut values, target, x)?;
        }
        Self::from_values(self.preset, values)
    }

    pub fn preset(&self) -> &'static Preset {
        self.preset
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
        let mut cases = vec![];
        for Variant { setup, varied } in &self.variants {
            for item in &self.values[Key::Laws].items {
                if let Item::Law(law, own_gain) = *item {
                    cases.push(Case { plan: Plan::new(setup.clone(), law, own_gain), varied: *varied });
                }
            }
        }
        cases
    }

    pub fn plans(&self) -> Vec<Plan> {
        self.cases().into_iter().map(|case| case.plan).collect()
    }

    /// The message for a fault of one of its runs.
    pub fn explain(&self, fault: Fault) -> Error {
        explain(fault, Some(&self.values))
    }

    pub fn view(&self) -> View {
        View::new(&self.values)
    }

    /// A key's value in clean form.
    pub fn text(&self, key: Key) -> String {
        self.values[key].text()
    }

    /// The text of a scenario file.
    pub fn to_json(&self) -> String {
        let lines: Vec<_> = self.own_keys().map(|key| json::write(key.name(), &self.values[key])).collect();
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// A link with only some keys. Equal links mean equal results for what depends on just those keys.
    pub fn link_of(&self, wanted: &dyn Fn(Key) -> bool) -> String {
        link::join(&self.pairs(&|key| key <= Key::Preset || wanted(key)))
    }

    fn pairs(&self, wanted: &dyn Fn(Key) -> bool) -> Vec<link::Pair> {
        self.own_keys().filter(|key| wanted(*key)).map(|key| (key.name().into(), self.text(key))).collect()
    }

    /// `format`, and the keys that differ from the preset.
    fn own_keys(&self) -> impl Iterator<Item = Key> {
        let m = self.values.processors();
        let differs = move |key: &Key| {
            *key == Key::Format
                || draft::inherited(self.preset, *key, m).ok().as_ref() != Some(&self.values[*key])
        };
        Key::ALL.iter().copied().filter(differs)
    }
}

/// Sets a numeric key, for all processors or for one.
fn assign(values: &mut Values, target: Target, x: f64) -> Result<(), Error> {
    let (key, m) = (target.key, values.processors());
    if !key.spec().numbers.allow(x) || (x != 0.0 && x.abs() < SMALLEST) {
        let rule = format!("must be {}.", key.spec().numbers.rule().unwrap_or_default());
        return Err(Error::new(ErrorKind::Value, key.name(), &exact(x), &rule));
    }
    let mut items = vec![Item::Number(x); if key.per_processor() { m } else { 1 }];
    if let Some(chosen) = target.processor {
        for (e, number) in values.numbers(key).into_iter().enumerate().filter(|(e, _)| *e != chosen) {
            items[e] = match (values[key].item(e), number) {
                (Some(item), _) if !matches!(item, Item::Word("auto" | "none")) => item.clone(),
                (_, Some(number)) => Item::Number(number),
                _ => {
                    let rule =
                        format!("{} leaves processor {} without a value. Give one.", target.name(), e + 1);
                    return Err(values.error(ErrorKind::Conflict, key, &rule));
                }
            };
        }
    }
    values[key] = Value::of(items);
    if key != Key::Capacity {
        values[key].collapse();
    }
    Ok(())
}

impl fmt::Display for Scenario {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.link_of(&|_| true))
    }
}
