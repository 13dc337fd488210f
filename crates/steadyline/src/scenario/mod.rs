//! Scenarios: text in, checked values out, and back to text.

mod draft;
mod edit;
mod json;
pub(crate) mod keys;
pub(crate) mod limits;
mod link;
pub(crate) mod presets;
mod read;
pub(crate) mod spelling;
pub(crate) mod value;
pub(crate) mod view;

use std::fmt;

pub use draft::Draft;
use keys::{Key, SPECS};
use presets::Preset;
use value::{Item, Target, Value, Values};
use view::View;

use crate::setup::Stage;
use crate::text::exact;
use crate::{Error, ErrorKind, Law, Run, Setup};

/// A checked set of keys: a line, its laws, and what to show.
///
/// Its [`Display`](fmt::Display) form is a link's fragment, with only the keys that differ from the preset.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    preset: &'static Preset,
    pub(crate) values: Values,
    setups: Vec<Setup>,
}

/// One run that a scenario asks for.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub setup: Setup,
    pub law: Law,
    /// The gain given with the law, as in `lf:0.5`.
    pub own_gain: Option<f64>,
}

impl Plan {
    pub fn kappa(&self) -> f64 {
        self.own_gain.unwrap_or(self.setup.kappa())
    }
}

impl Scenario {
    /// Reads a link, the part of one after `#` or `?`, or the JSON of a scenario file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_draft(&Draft::read(text)?)
    }

    /// A copy with one key replaced.
    pub fn with(&self, key: &str, value: impl fmt::Display) -> Result<Self, Error> {
        let mut draft = Draft { pairs: self.pairs(|_| true), overridden: vec![] };
        match Key::find(key) {
            Some(key) => draft.set(key, &value.to_string()),
            None => draft.pairs.push((key.into(), value.to_string())),
        }
        Self::from_draft(&draft)
    }

    /// The line with every value resolved: once, or once for each value of `vary`.
    pub fn setups(&self) -> &[Setup] {
        &self.setups
    }

    /// Runs every law. With `vary`, all laws for the first value come first.
    pub fn simulate(&self) -> Result<Vec<Run>, Error> {
        self.plans().into_iter().map(Run::compute).collect()
    }

    /// The text of a scenario file.
    pub fn to_json(&self) -> String {
        let lines: Vec<_> =
            self.own_keys().iter().map(|key| json::write(key.name(), &self.values[*key])).collect();
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    #[doc(hidden)]
    pub fn from_draft(draft: &Draft) -> Result<Self, Error> {
        Self::from_values(draft.preset(), draft.values()?).map_err(|error| {
            // A flux that a decimal comma split reads well, and fails only against the capacity.
            let varied = draft.get(Key::Vary).split(':').next().and_then(Target::find);
            let source =
                if varied.is_some_and(|target| target.key == Key::Flux) { Key::Vary } else { Key::Flux };
            match draft.given(source).filter(|_| error.key() == Some(Key::Flux.name())) {
                Some(text) => read::mention_decimal_comma(error, source, text),
                None => error,
            }
        })
    }

    fn from_values(preset: &'static Preset, values: Values) -> Result<Self, Error> {
        let (laws, vary) = (values[Key::Laws].items.len(), &values[Key::Vary]);
        let culprit = if vary.target.is_some() { Key::Vary } else { Key::Laws };
        limits::RUNS.check((laws * vary.items.len()) as f64, culprit, &values)?;
        let mut setups = vec![];
        match vary.target {
            None => setups.push(Setup::new(&values, None)?),
            Some(target) => {
                for x in vary.numbers() {
                    let mut varied = values.clone();
                    assign(&mut varied, target, x)?;
                    let context =
                        |e: Error| e.adding(&format!("(vary sets {} = {}.)", target.name(), exact(x)));
                    setups.push(Setup::new(&varied, Some((target, x))).map_err(context)?);
                }
            }
        }
        limits::check_totals(&setups, laws, &values)?;
        Ok(Self { preset, values, setups })
    }

    /// The scenario without `vary`, with these values assigned.
    #[doc(hidden)]
    pub fn at(&self, mut point: [(Target, f64); 2]) -> Result<Self, Error> {
        let mut values = self.values.clone();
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

    #[doc(hidden)]
    pub fn plans(&self) -> Vec<Plan> {
        let mut plans = vec![];
        for setup in &self.setups {
            for item in &self.values[Key::Laws].items {
                if let Item::Law(law, own_gain) = *item {
                    plans.push(Plan { setup: setup.clone(), law, own_gain });
                }
            }
        }
        plans
    }

    #[doc(hidden)]
    pub fn view(&self) -> View {
        View::new(&self.values)
    }

    /// A key's value in clean form.
    #[doc(hidden)]
    pub fn text(&self, key: Key) -> String {
        self.values[key].text()
    }

    /// What a key stands for in each processor, with `auto`, `full` and defaults resolved; none for a formula.
    #[doc(hidden)]
    pub fn numbers(&self, key: Key) -> Vec<Option<f64>> {
        let stages = Stage::all(&self.values);
        let number = |(e, stage): (usize, &Stage)| match key {
            Key::Flux => stage.flat_flux(),
            Key::Queue => Some(stage.queue),
            Key::FluxWeight => Some(stage.flux_weight),
            Key::Kappa => self.values.number(key, 0).or(Stage::kappa_star(&stages)),
            _ => self.values.number(key, e),
        };
        stages.iter().enumerate().map(number).collect()
    }

    /// A link with only some keys. Equal links mean equal results for what depends on just those keys.
    #[doc(hidden)]
    pub fn link_of(&self, wanted: impl Fn(Key) -> bool) -> String {
        link::join(&self.pairs(|key| key <= Key::Preset || wanted(key)))
    }

    fn pairs(&self, wanted: impl Fn(Key) -> bool) -> Vec<link::Pair> {
        self.own_keys()
            .into_iter()
            .filter(|key| wanted(*key))
            .map(|key| (key.name().into(), self.text(key)))
            .collect()
    }

    /// `format`, and the keys that differ from the preset.
    fn own_keys(&self) -> Vec<Key> {
        let m = self.values.processors();
        let differs = |key: &Key| {
            *key == Key::Format
                || draft::inherited(self.preset, *key, m).ok().as_ref() != Some(&self.values[*key])
        };
        SPECS.iter().map(|spec| spec.key).filter(differs).collect()
    }
}

/// Sets a numeric key, for all processors or for one.
fn assign(values: &mut Values, target: Target, x: f64) -> Result<(), Error> {
    let (key, m) = (target.key, values.processors());
    if !key.spec().numbers.allow(x) || (x != 0.0 && x.abs() < limits::SMALLEST) {
        let rule = format!("must be {}.", key.spec().numbers.rule().unwrap_or_default());
        return Err(Error::new(ErrorKind::Value, key.name(), &exact(x), &rule));
    }
    let mut items = vec![Item::Number(x); if key.per_processor() { m } else { 1 }];
    if let Some(chosen) = target.processor {
        for (e, stage) in Stage::all(values).iter().enumerate().filter(|(e, _)| *e != chosen) {
            items[e] = match (values[key].item(e), key) {
                (_, Key::FluxWeight) => Item::Number(stage.flux_weight),
                (Some(item), _) => item.clone(),
                (None, Key::Flux) => stage.flux.clone(),
                (None, _) => Item::Number(stage.queue),
            };
        }
    }
    values[key] = Value::of(items);
    if key != Key::Capacity {
        values[key].collapse();
    }
    Ok(())
}

impl std::str::FromStr for Scenario {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl fmt::Display for Scenario {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.link_of(|_| true))
    }
}
