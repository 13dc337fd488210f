//! One key of one scenario, valid or not, as its control shows it.

use serde::Serialize;
use steadyline_catalogue::say;
use steadyline_catalogue::text::{listed, rounded};
use steadyline_model::laws::describe;
use steadyline_scenario::spelling::{number, same_name};
use steadyline_scenario::{Draft, Item, Key, Remark, Scenario, Target, Units, Values};
use steadyline_words::errors;

use crate::scale::{Scale, scale};
use crate::{gain, laws, quantity};

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct FieldRemark {
    pub text: String,
    /// Counted from 0, if it concerns only one.
    pub processor: Option<usize>,
    /// Whether the control does nothing as things stand.
    pub idle: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Field {
    pub name: String,
    pub text: String,
    /// Whether the text itself has the key.
    pub given: bool,
    /// Whether its clean form still has it, which leaves out what equals the preset.
    pub differs: bool,
    pub items: Vec<String>,
    /// The items as fields show them, with their units.
    pub shown: Vec<String>,
    /// What each item stands for, in the scenario's unit.
    pub numbers: Vec<Option<f64>>,
    pub scale: Option<Scale>,
    /// The names that a formula may use, if the key takes one.
    pub vocabulary: Option<String>,
    /// Its formulas as they were read, and the parameters in them.
    pub echo: Option<String>,
    pub parameters: Vec<String>,
    pub remarks: Vec<FieldRemark>,
}

/// What the fields of one text are made from.
pub(crate) struct Source<'a> {
    /// The text as it came, and the same in clean form if it is valid.
    pub typed: &'a Draft,
    pub draft: &'a Draft,
    pub scenario: Option<&'a Scenario>,
    pub units: Units,
    pub remarks: Vec<Remark>,
    /// What `vary` runs over.
    pub varied: Option<Target>,
}

/// Why a control does nothing, or less than its label suggests.
enum Scope {
    Varied(Target, String),
    NoGain,
    OwnGains,
    /// The control moves the own gain of the first law, while the others stay automatic.
    OwnGainOf(String, String),
    OnlyFor(String),
    NotSmooth,
    DensityWins,
    TimesWin,
    TargetWins,
    Automatic(f64),
}

impl Scope {
    fn remark(&self) -> FieldRemark {
        let text = match self {
            Self::Varied(target, values) => {
                say!("Vary overrides {symbol}: it runs {values}.", symbol = target.symbol(), values = values)
            }
            Self::NoGain => say!("None of these laws uses the gain."),
            Self::OwnGains => say!("Each law has a gain of its own, under Laws."),
            Self::OwnGainOf(law, others) => {
                say!("For {law} alone; the gain of {others} stays automatic.", law = law, others = others)
            }
            Self::OnlyFor(laws) => say!("For {laws} alone; a gain under Laws overrides it.", laws = laws),
            Self::NotSmooth => say!("Only smooth queues use it."),
            Self::DensityWins => say!("The initial density overrides it."),
            Self::TimesWin => say!("The processing times take its place."),
            Self::TargetWins => say!("The target throughput takes its place."),
            Self::Automatic(gain) => {
                say!("“auto” is the paper’s gain, {gain}.", gain = rounded(*gain, 4))
            }
        };
        let processor = if let Self::Varied(target, _) = self { target.processor } else { None };
        FieldRemark {
            text,
            processor,
            idle: !matches!(self, Self::OwnGainOf(..) | Self::OnlyFor(_) | Self::Automatic(_)),
        }
    }
}

impl Source<'_> {
    pub fn field(&self, key: Key) -> Field {
        let (draft, values) = (self.draft, self.scenario.map(|scenario| &**scenario.values()));
        let mut items = draft.items(key);
        let mut text = String::from(draft.get(key));
        let has_numbers = key.is_numeric() || key == Key::Time;
        let mut numbers = values.filter(|_| has_numbers).map_or(vec![], |values| values.numbers(key));
        // A mistake in the key itself stays in view.
        let is_readable = || same_name(&text, "auto") || number(&text).is_some_and(|gain| gain >= 0.0);
        if let Some(own) = (key == Key::Kappa && is_readable()).then(|| gain::owner(draft)?.own).flatten() {
            (numbers, items, text) = (vec![number(&own)], vec![own.clone()], own);
        }
        numbers.resize(items.len(), None);
        let shown = |item: &String| match key {
            Key::Param(_) => item.split(':').next().unwrap_or_default().into(),
            _ => quantity::shown(item, key.dimension(), self.units.time),
        };
        let has_formula = key.spec().formula.is_some();
        let parameters = if has_formula { laws::parameters(draft, key) } else { vec![] };
        Field {
            name: key.name().into(),
            given: self.typed.given(key).is_some(),
            differs: draft.given(key).is_some(),
            shown: items.iter().map(shown).collect(),
            scale: scale(key, draft, values),
            vocabulary: key.spec().formula.map(|names| names.vocabulary(draft.processors())),
            echo: values.and_then(|values| echo(key, values)),
            parameters: parameters.iter().filter_map(Key::own_name).map(String::from).collect(),
            remarks: self.remarks(key, numbers.first().copied().flatten()),
            text,
            items,
            numbers,
        }
    }

    /// The scenario's own remarks, which say that a value has no effect; without one, what the control acts on.
    fn remarks(&self, key: Key, value: Option<f64>) -> Vec<FieldRemark> {
        let said = |remark: &Remark| FieldRemark {
            text: errors::labelled_remark(remark),
            processor: remark.target.processor,
            idle: false,
        };
        let remarks: Vec<_> =
            self.remarks.iter().filter(|remark| remark.target.key == key).map(said).collect();
        match self.scope(key, value).map(|scope| scope.remark()) {
            Some(scope) if scope.idle || remarks.is_empty() => vec![scope],
            _ => remarks,
        }
    }

    fn scope(&self, key: Key, value: Option<f64>) -> Option<Scope> {
        let is = |key: Key, word: &str| same_name(self.draft.get(key), word);
        let has_owner = key == Key::Kappa && gain::owner(self.draft).is_some();
        if let Some(target) = self.varied.filter(|target| target.key == key && !has_owner) {
            let values = self.draft.get(Key::Vary).split_once(':').unwrap_or_default().1;
            let values =
                if values.contains('|') { values.replace('|', " | ") } else { values.replace(',', ", ") };
            return Some(Scope::Varied(target, values));
        }
        match key {
            Key::Kappa => self.gain_scope(has_owner, value),
            Key::Epsilon if !is(Key::QueueModel, "smooth") => Some(Scope::NotSmooth),
            Key::Flux if !is(Key::Density, "none") => Some(Scope::DensityWins),
            Key::Speed if !is(Key::ProcessingTime, "none") => Some(Scope::TimesWin),
            Key::Zeta if !is(Key::Target, "none") => Some(Scope::TargetWins),
            _ => None,
        }
    }

    fn gain_scope(&self, has_owner: bool, value: Option<f64>) -> Option<Scope> {
        let users = gain::users(self.draft);
        let [owning, sharing] = [true, false].map(|own| {
            let laws = users.iter().filter(|user| user.own.is_some() == own);
            listed(&laws.map(|user| describe(user.law).label.say()).collect::<Vec<_>>(), "and")
        });
        let setups = self.scenario.map(Scenario::setups).unwrap_or_default();
        let is_same_for_all = setups.windows(2).all(|pair| pair[0].kappa_star() == pair[1].kappa_star());
        match (owning.is_empty(), sharing.is_empty()) {
            (true, true) if !laws::is_read(self.draft, &["kappa", "lf", "mf"]) => Some(Scope::NoGain),
            (true, _) => value
                .filter(|_| self.draft.get(Key::Kappa) == "auto" && is_same_for_all)
                .map(Scope::Automatic),
            (false, true) => (!has_owner).then_some(Scope::OwnGains),
            (false, false) if has_owner => Some(Scope::OwnGainOf(owning, sharing)),
            (false, false) => Some(Scope::OnlyFor(sharing)),
        }
    }
}

fn echo(key: Key, values: &Values) -> Option<String> {
    let (names, items) = (key.spec().formula?, &values[key].items);
    let echo =
        |item: &Item| if let Item::Formula(formula) = item { formula.echo(names) } else { item.text() };
    let has_formula = items.iter().any(|item| matches!(item, Item::Formula(_)));
    has_formula.then(|| items.iter().map(echo).collect::<Vec<_>>().join("; "))
}
