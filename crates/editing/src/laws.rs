//! Edits of the list of laws, and of the reader's own laws and parameters.

use steadyline_catalogue::text::{exact, round};
use steadyline_catalogue::{Msg, msg};
use steadyline_scenario::spelling::same_name;
use steadyline_scenario::{Dimension, Draft, Figure, Key, Scenario};

use crate::follow::{follow, run_law};
use crate::plant::replace_words;
use crate::refusal::Refusal;
use crate::scale::{most_throughput, passages};

/// What the plant's own scale makes of a starting point's parameters.
struct Plant {
    /// The most that it can deliver, and the target.
    most: f64,
    target: f64,
    /// The time through all processors, and the time that an order takes.
    passage: f64,
    delay: f64,
}

/// A parameter's name, and its value and the end of its slider.
type Parameter = (&'static str, fn(&Plant) -> [f64; 2]);

/// A law to start from.
pub struct Starter {
    pub title: Msg,
    pub about: Msg,
    name: &'static str,
    formula: &'static str,
    parameters: &'static [Parameter],
}

impl Plant {
    /// The flow to aim at: the target, or for an empty line most of what the plant can do.
    fn flow(&self) -> f64 {
        if self.target > 0.0 { self.target } else { 0.8 * self.most }
    }
}

const PULL_GAIN: Parameter = ("k", |plant| [0.5 / plant.passage, 4.0 / plant.passage]);

pub static STARTERS: [Starter; 5] = [
    Starter {
        title: msg("Constant"),
        about: msg("Feeds in at one rate, whatever happens."),
        name: "constant",
        formula: "rate",
        parameters: &[("rate", |plant| [plant.flow(), 1.5 * plant.most])],
    },
    Starter {
        title: msg("Proportional"),
        about: msg("Feeds in more when the plant delivers less than the target."),
        name: "proportional",
        formula: "z+kp*(z-out)",
        parameters: &[("kp", |_| [0.3, 1.5])],
    },
    Starter {
        title: msg("PI"),
        about: msg("Proportional, and also makes up for what was missed so far."),
        name: "picontrol",
        formula: "z+kp*(z-out)+ki*integral(z-out)",
        parameters: &[
            ("kp", |_| [0.3, 1.5]),
            ("ki", |plant| [0.3, 1.5].map(|x| x / (plant.passage + plant.delay))),
        ],
    },
    Starter {
        title: msg("Pull"),
        about: msg("Replaces what leaves, and holds the work in progress at a cap."),
        name: "pull",
        formula: "out+k*(cap-wip)",
        parameters: &[
            ("cap", |plant| [plant.flow(), 3.0 * plant.most].map(|x| x * plant.passage)),
            PULL_GAIN,
        ],
    },
    Starter {
        title: msg("Pull that counts orders under way"),
        about: msg("Like pull, but what has been ordered and has not arrived counts as work in progress."),
        name: "counting",
        formula: "out+k*(cap-wip-ordered)",
        parameters: &[
            ("cap", |plant| [plant.flow(), 3.0 * plant.most].map(|x| x * (plant.passage + plant.delay))),
            PULL_GAIN,
        ],
    },
];

fn own_key(kind: &str, name: &str) -> Result<Key, Refusal> {
    Key::find(&format!("{kind}.{name}")).ok_or_else(|| Refusal::BadName(name.chars().take(40).collect()))
}

fn is_taken(draft: &Draft, name: &str) -> bool {
    draft.keys().iter().any(|key| key.own_name().is_some_and(|own| same_name(own, name)))
}

/// `name`, or else `name2`, `name3` and so on.
fn free_name(draft: &Draft, name: &str) -> String {
    let numbered = (2..).map(|n| format!("{name}{n}"));
    [name.into()].into_iter().chain(numbered).find(|name| !is_taken(draft, name)).unwrap_or_default()
}

pub fn start(draft: &mut Draft, scenario: &Scenario, starter: &Starter) -> Result<(), Refusal> {
    let values = scenario.values();
    let (most, number) = (most_throughput(values).unwrap_or(1.0), |key| values.number(key, 0));
    let target = number(Key::Target).unwrap_or(most * number(Key::Zeta).unwrap_or_default());
    // A law that tracks the target would feed in nothing at all while that is the empty line.
    if target == 0.0 && starter.formula.starts_with("z+") {
        draft.set(Key::Zeta, "0.5");
        follow(draft, Key::Zeta);
    }
    let plant = Plant {
        most,
        target,
        passage: passages(values).iter().sum(),
        delay: number(Key::Delay).unwrap_or_default(),
    };
    let mut formula = String::from(starter.formula);
    for (usual, size) in starter.parameters {
        let (name, [value, end]) = (free_name(draft, usual), size(&plant));
        draft
            .set(own_key("param", &name)?, &format!("{}:0:{}", exact(round(value, 3)), exact(round(end, 2))));
        formula = replace_words(&formula, &|word| Ok((word == *usual).then(|| name.clone())))?;
    }
    let name = free_name(draft, starter.name);
    draft.set(own_key("law", &name)?, &formula);
    run_law(draft, &name);
    Ok(())
}

/// Changes the list of laws.
pub fn list(draft: &mut Draft, change: impl FnOnce(&mut Vec<String>)) {
    let mut laws = draft.items(Key::Laws);
    change(&mut laws);
    draft.set_items(Key::Laws, &laws);
    follow(draft, Key::Laws);
}

/// The first law that does not run yet, or else LF with another gain.
pub fn next(draft: &Draft) -> String {
    let (running, keys) = (draft.items(Key::Laws), draft.keys());
    let own = keys.iter().filter(|key| matches!(key, Key::Law(_))).filter_map(Key::own_name);
    let mut all = own.chain(Key::Laws.spec().words.iter().copied().filter(|law| *law != "hand"));
    all.find(|law| !running.iter().any(|one| one == law)).unwrap_or("lf:0.5").into()
}

/// Whether the formula of `key` has `name` in it.
fn reads(draft: &Draft, key: Key, name: &str) -> bool {
    let is_formula = key.spec().formula.is_some() || key == Key::Goals;
    is_formula
        && draft.get(key).split(|c: char| !c.is_ascii_alphanumeric() && c != '_').any(|word| word == name)
}

/// Whether a law of the reader's own reads one of these names.
pub fn is_read(draft: &Draft, names: &[&str]) -> bool {
    let mut laws = draft.keys().into_iter().filter(|key| matches!(key, Key::Inflow | Key::Law(_)));
    laws.any(|key| names.iter().any(|name| reads(draft, key, name)))
}

/// The parameters that the formula of `key` reads, in its order.
pub fn parameters(draft: &Draft, key: Key) -> Vec<Key> {
    let (keys, mut found) = (draft.keys(), vec![]);
    for word in draft.get(key).split(|c: char| !c.is_ascii_alphanumeric()) {
        let named = keys.iter().find(|key| matches!(key, Key::Param(name) if name.as_str() == word));
        found.extend(named.filter(|key| !found.contains(*key)));
    }
    found
}

pub fn add_parameter(draft: &mut Draft, name: &str) -> Result<(), Refusal> {
    if is_taken(draft, name) {
        return Err(Refusal::NameTaken(name.into()));
    }
    draft.set(own_key("param", name)?, "1");
    Ok(())
}

/// Gives a parameter's slider the range in `text`, and moves its value into it.
pub fn set_range(draft: &mut Draft, key: Key, text: &str) -> Result<(), Refusal> {
    let size = |text: &str| {
        let units = draft.units();
        units.read(text, Dimension::Time).or_else(|| units.read(text, Dimension::Rate))
    };
    let marks = [":", ";", "…", "...", "..", " – ", " - ", ", ", " "];
    let (least, most) =
        marks.iter().find_map(|mark| text.trim().split_once(mark)).ok_or(Refusal::BadRange)?;
    let (low, high) =
        size(least).zip(size(most)).filter(|(low, high)| low < high).ok_or(Refusal::BadRange)?;
    let value = draft.get(key).split(':').next().unwrap_or_default();
    let value = match size(value) {
        Some(x) if x < low => least,
        Some(x) if x > high => most,
        _ => value,
    };
    let text = [value, least, most].map(str::trim).join(":");
    draft.set(key, &text);
    Ok(())
}

/// Takes away a law or a parameter of the reader's own. A law takes along the parameters that only it has read.
pub fn delete(draft: &mut Draft, key: Key) -> Result<(), Refusal> {
    let name = key.own_name().unwrap_or_default();
    if let Some(reader) = draft.keys().into_iter().find(|other| *other != key && reads(draft, *other, name)) {
        return Err(Refusal::StillRead { key: reader, word: name.into() });
    }
    let parameters = parameters(draft, key);
    for sweep in [Key::Vary, Key::MapX, Key::MapY] {
        if swept(draft, sweep) == Some(key) {
            draft.set(sweep, sweep.spec().default);
        }
    }
    let controls: Vec<String> =
        draft.items(Key::Controls).into_iter().filter(|one| one != key.name()).collect();
    draft.set(Key::Controls, &if controls.is_empty() { "none".into() } else { controls.join(",") });
    draft.delete(key);
    if matches!(key, Key::Law(_)) {
        list(draft, |laws| {
            laws.retain(|law| law != name);
            laws.extend(laws.is_empty().then(|| "lf".into()));
        });
    }
    // One that another formula reads is refused, and so stays.
    parameters.into_iter().for_each(|parameter| _ = delete(draft, parameter));
    Ok(())
}

fn swept(draft: &Draft, sweep: Key) -> Option<Key> {
    Some(draft.target(draft.get(sweep).split(':').next()?)?.key)
}

pub fn rename(draft: &mut Draft, key: Key, name: &str) -> Result<(), Refusal> {
    let (old, new) = (key.own_name().unwrap_or_default(), own_key("law", name)?);
    let name = new.own_name().unwrap_or_default();
    if is_taken(draft, name) {
        return Err(Refusal::NameTaken(name.into()));
    }
    let formula = draft.get(key).to_owned();
    draft.delete(key);
    draft.set(new, &formula);
    for user in [Key::Laws, Key::Goals, Key::Controls, Key::Vary] {
        let text = replace_words(draft.get(user), &|word| Ok((word == old).then(|| name.into())))?;
        draft.set(user, &text);
    }
    Ok(())
}

/// Shows the map over the first two parameters of a law.
pub fn map(draft: &mut Draft, key: Key) {
    for (axis, parameter) in [Key::MapX, Key::MapY].into_iter().zip(parameters(draft, key)) {
        draft.set(axis, parameter.own_name().unwrap_or_default());
    }
    let mut figures = draft.items(Key::Figures);
    figures.retain(|figure| figure != "none" && Figure::find(figure) != Some(Figure::Map));
    // First, it stands beside the sliders that it is about.
    figures.insert(0, "map".into());
    draft.set_items(Key::Figures, &figures);
    follow(draft, Key::Figures);
}
