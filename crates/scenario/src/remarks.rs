//! Settings that are valid, but have no effect.

use steadyline_model::{Law, Setup, laws};

use crate::figure::Figure;
use crate::formula::Word;
use crate::keys::{Key, Target};
use crate::scenario::Scenario;
use crate::units::Units;
use crate::value::Item;
use crate::values::Values;
use crate::variant::Variant;

#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    /// The setting without effect. For a sweep, that is `vary` or an axis of the map.
    pub target: Target,
    /// What the sweep runs over.
    pub swept: Option<Target>,
    pub reason: Reason,
    pub units: Units,
}

/// Why a setting has no effect.
#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// This breakdown or order falls between two samples, which are so far apart.
    BetweenSamples(String, f64),
    /// This breakdown, order or time comes after the horizon.
    AfterHorizon(String),
    /// The delay is less than half of this time step.
    BelowHalfStep(f64),
    /// No order arrives before the horizon, so the laws have no effect.
    NoOrderArrives,
    /// This other key takes its place.
    Replaced(Key),
    NoLawUsesGain,
    /// A sweep of the gain reaches some laws, but not this one.
    OwnGain(Law),
    /// The law with this name is not among those that run.
    LawDoesNotRun(String),
    NoFormulaUsesIt,
    NoSmoothQueues,
    /// There is only the first queue, which is the same under every model.
    OnlyFirstQueue,
    NeverFails,
    NothingIsRandom,
    /// The shade exists only where the target is the empty line.
    NoLeast,
    NoSuchRun(usize),
}

impl Scenario {
    /// A remark for each setting of the link itself that has no effect on any run.
    pub fn remarks(&self) -> Vec<Remark> {
        let (values, view) = (self.values(), self.view());
        let varied = values[Key::Vary].target;
        let own: Vec<Key> =
            values.own_values(&|key| values.has(key)).into_iter().map(|(key, _)| key).collect();
        let mut found: Vec<(Target, Option<Target>, Reason)> = vec![];
        for &key in own.iter().filter(|key| key.is_model()) {
            let reason = match varied {
                // A parameter must have a value to exist, and a list sets the number of processors.
                Some(target) if target == key.into() => {
                    (key.own_name().is_none() && key != Key::Capacity).then_some(Reason::Replaced(Key::Vary))
                }
                _ => self
                    .in_all_variants(|values, _| idle(self, values, key.into()).into_iter().collect())
                    .pop(),
            };
            found.extend(reason.map(|reason| (key.into(), None, reason)));
        }
        for key in [Key::Breakdowns, Key::Orders, Key::Delay, Key::Zoom, Key::Time, Key::Hide, Key::Least] {
            if found.iter().all(|(target, ..)| target.key != key) && (key.is_model() || own.contains(&key)) {
                let reasons = self.in_all_variants(|values, setup| unreached(self, values, setup, key));
                found.extend(reasons.into_iter().take(3).map(|reason| (key.into(), None, reason)));
            }
        }
        let axes = [Key::MapX, Key::MapY].into_iter().filter(|_| view.figures.contains(&Figure::Map));
        for key in [Key::Vary].into_iter().chain(axes) {
            let Some(swept) = values[key].target else { continue };
            // The map's other axis can give this one an effect, as `uptime` does to `repair`.
            let is_helped =
                key != Key::Vary && view.map_axes.iter().any(|(other, _)| other.key == Key::Uptime);
            let reason =
                self.in_all_variants(|values, _| idle(self, values, swept).into_iter().collect()).pop();
            let reason = reason.filter(|reason| {
                !(is_helped && matches!(reason, Reason::NeverFails | Reason::NothingIsRandom))
            });
            let reasons = match reason {
                None if swept.key == Key::Kappa => {
                    laws_with_own_gain(values).into_iter().map(Reason::OwnGain).collect()
                }
                reason => Vec::from_iter(reason),
            };
            found.extend(reasons.into_iter().map(|reason| (key.into(), Some(swept), reason)));
        }
        let remark = |(target, swept, reason)| Remark { target, swept, reason, units: self.units() };
        found.into_iter().map(remark).collect()
    }

    /// The reasons that hold in every variant. Their time steps may differ.
    fn in_all_variants(&self, reasons: impl Fn(&Values, &Setup) -> Vec<Reason>) -> Vec<Reason> {
        let of =
            |variant: &Variant| variant.values().map_or(vec![], |values| reasons(values, &variant.setup));
        let is_alike = |a: &Reason, b: &Reason| match (a, b) {
            (Reason::BetweenSamples(a, _), Reason::BetweenSamples(b, _)) => a == b,
            (Reason::BelowHalfStep(_), Reason::BelowHalfStep(_)) => true,
            _ => a == b,
        };
        let shared = |mut all: Vec<Reason>, next: Vec<Reason>| {
            all.retain(|reason| next.iter().any(|other| is_alike(reason, other)));
            all
        };
        self.variants().iter().map(of).reduce(shared).unwrap_or_default()
    }
}

/// Why no value of this target would reach a run.
fn idle(scenario: &Scenario, values: &Values, Target { key, processor }: Target) -> Option<Reason> {
    let runs = |law: Law| {
        values[Key::Laws].items.iter().any(|item| matches!(item, Item::Law(own, _) if *own == law))
    };
    let unless = |has_effect: bool, reason: Reason| (!has_effect).then_some(reason);
    let fails = |e: usize| values.number(Key::Uptime, e).is_some();
    match key {
        Key::Kappa => {
            let shares_gain = |item: &Item| matches!(item, Item::Law(law, None) if law.has_gain());
            let is_read = words_in_use(values)
                .iter()
                .any(|word| matches!(word, Word::Gain | Word::Linear | Word::Mixed));
            unless(is_read || values[Key::Laws].items.iter().any(shares_gain), Reason::NoLawUsesGain)
        }
        Key::Inflow => unless(runs(Law::Custom), Reason::LawDoesNotRun(Law::Custom.name().into())),
        Key::Orders if !values[key].is("none") => {
            unless(runs(Law::Hand), Reason::LawDoesNotRun(Law::Hand.name().into()))
        }
        Key::Law(name) => {
            unless(values.running_laws().contains(&name), Reason::LawDoesNotRun(name.as_str().into()))
        }
        Key::Param(_) => {
            unless(words_in_use(values).contains(&Word::Setting(key.into())), Reason::NoFormulaUsesIt)
        }
        Key::Flux => unless(values[Key::Density].is("none"), Reason::Replaced(Key::Density)),
        Key::Zeta => unless(values[Key::Target].is("none"), Reason::Replaced(Key::Target)),
        Key::QueueModel | Key::Epsilon if values.processors() == 1 => Some(Reason::OnlyFirstQueue),
        Key::Epsilon => unless(values[Key::QueueModel].is("smooth"), Reason::NoSmoothQueues),
        Key::Repair => {
            unless(processor.map_or((0..values.processors()).any(fails), fails), Reason::NeverFails)
        }
        Key::Seed | Key::Histories | Key::History => unless(scenario.is_random(), Reason::NothingIsRandom),
        _ => None,
    }
}

fn laws_with_own_gain(values: &Values) -> Vec<Law> {
    let has_own = |law: &Law| {
        values[Key::Laws].items.iter().any(|item| matches!(item, Item::Law(own, Some(_)) if own == law))
    };
    laws::ALL.iter().copied().filter(has_own).collect()
}

/// The names in the formulas that are computed.
fn words_in_use(values: &Values) -> Vec<Word> {
    let laws = values[Key::Laws].items.iter().filter_map(|item| match item {
        Item::Law(Law::Custom, _) => Some(Key::Inflow),
        Item::OwnLaw(name) => Some(Key::Law(*name)),
        _ => None,
    });
    let start = if values[Key::Density].is("none") { Key::Flux } else { Key::Density };
    let formulas = laws.chain([start, Key::Disturbance, Key::Goals]).flat_map(|key| values[key].formulas());
    formulas.flat_map(|formula| formula.tree.words().collect::<Vec<_>>()).collect()
}

/// The parts of a key's value that the samples of a run never reach.
fn unreached(scenario: &Scenario, values: &Values, setup: &Setup, key: Key) -> Vec<Reason> {
    let (items, tau, last) = (&values[key].items, setup.tau(), setup.steps());
    let stretch = |item: &Item, from: f64, to: f64| match setup.step_at(from) {
        first if first > last => Some(Reason::AfterHorizon(item.text())),
        first => (first == setup.step_at(to)).then(|| Reason::BetweenSamples(item.text(), tau)),
    };
    let reason = |(i, item): (usize, &Item)| match (key, item.bare()) {
        (_, Item::Breakdown(one)) => stretch(item, one.from, one.to),
        (_, Item::Order(order)) => match items.get(i + 1).map(Item::bare) {
            Some(Item::Order(next)) => stretch(item, order.time, next.time),
            _ => stretch(item, order.time, setup.parameters().horizon + 2.0 * tau),
        },
        (Key::Delay, Item::Number(delay)) => match setup.delay_steps() {
            0 if *delay > 0.0 => Some(Reason::BelowHalfStep(tau)),
            steps => (steps > last).then_some(Reason::NoOrderArrives),
        },
        (Key::Zoom | Key::Time, Item::Number(t)) if i == 0 => {
            (setup.step_at(*t) > last).then(|| Reason::AfterHorizon(item.text()))
        }
        (Key::Hide, Item::Number(run)) => {
            (*run > scenario.cases().len() as f64).then_some(Reason::NoSuchRun(*run as usize))
        }
        (Key::Least, Item::Word("show")) => (setup.steady_state() > 0.0).then_some(Reason::NoLeast),
        _ => None,
    };
    items.iter().enumerate().filter_map(reason).collect()
}
