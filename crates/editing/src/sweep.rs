//! The values that `vary` and the map's axes start from, when the reader chooses a key for them.

use steadyline_catalogue::text::{exact, round};
use steadyline_scenario::{Draft, Key, Scenario, Shape, Target};

use crate::follow::follow;
use crate::refusal::Refusal;
use crate::scale::scale;

/// Of `vary` and the map's axes, those that offer this key.
pub fn offering(key: Key) -> &'static [Key] {
    match key {
        Key::Unit | Key::Laws | Key::Orders | Key::Histories | Key::Vary => &[],
        _ if !key.is_model() => &[],
        Key::Seed | Key::History => &[Key::Vary],
        _ if key.is_numeric() => &[Key::Vary, Key::MapX, Key::MapY],
        _ => &[Key::Vary],
    }
}

pub fn start(draft: &mut Draft, scenario: &Scenario, sweep: Key, name: &str) -> Result<(), Refusal> {
    let target = draft.target(name);
    match (sweep, target) {
        (Key::Vary, Some(target)) => vary(draft, scenario, target),
        (Key::Vary, None) => draft.set(sweep, name),
        (_, Some(target)) => axis(draft, scenario, sweep, target),
        (_, None) => return Err(Refusal::NoSuchKey(name.into())),
    }
    follow(draft, sweep);
    Ok(())
}

/// The range of the key's slider. Choosing the other axis's key swaps the two.
fn axis(draft: &mut Draft, scenario: &Scenario, axis: Key, target: Target) {
    let other = if axis == Key::MapX { Key::MapY } else { Key::MapX };
    let [own, others] = [axis, other].map(|key| draft.get(key).to_owned());
    if others.split(':').next().and_then(|name| draft.target(name)) == Some(target) {
        draft.set(other, &own);
        return draft.set(axis, &others);
    }
    let range = scale(target.key, draft, Some(scenario.values()))
        .map(|scale| format!(":{}{unit},{}{unit}", exact(scale.from), exact(scale.to), unit = scale.suffix));
    draft.set(axis, &(target.short_name() + &range.unwrap_or_default()));
}

/// The present value and another, the first pair that runs.
fn vary(draft: &mut Draft, scenario: &Scenario, target: Target) {
    let (key, e, values) = (target.key, target.processor.unwrap_or(0), scenario.values());
    let (words, text) = (key.spec().words, draft.get(key).to_owned());
    let candidates = match (scale(key, draft, Some(values)), key.spec().shape) {
        (Some(scale), _) => {
            let write = |x: f64| {
                exact(if key.spec().numbers.are_whole() { x.ceil() } else { round(x, 6) }) + &scale.suffix
            };
            let pair = |a: f64, b: f64| (write(a) != write(b)).then(|| format!("{},{}", write(a), write(b)));
            let usual = round(0.25 * scale.to, 1);
            match values.numbers(key).get(e).copied().flatten().map(|now| now * scale.factor) {
                Some(now) => vec![pair(now / 2.0, now), pair(now, 2.0 * now), pair(now, usual)],
                None => {
                    let present = draft.items(key).get(e).map(|item| format!("{item}|{}", write(usual)));
                    vec![present, pair(usual, 2.0 * usual)]
                }
            }
        }
        (None, _) if matches!(key, Key::Law(_)) => vec![Some(format!("{text}|z"))],
        (None, Shape::Routes | Shape::Breakdowns) if text != words[0] => {
            vec![Some(format!("{}|{text}", words[0]))]
        }
        (None, Shape::Routes) => {
            let m = draft.processors();
            let series: String = (1..m).map(|e| format!("{e}-{},", e + 1)).collect();
            vec![Some(format!("series|{series}{m}-{m}:0.2"))]
        }
        (None, Shape::Breakdowns) => {
            let [from, to] = [0.1, 0.2]
                .map(|share| exact(round(share * values.number(Key::Horizon, 0).unwrap_or(1.0), 2)));
            vec![Some(format!("none|{}:{from}:{to}", draft.processors()))]
        }
        (None, _) => vec![Some(words.join("|")), words.get(..2).map(|two| two.join("|"))],
    };
    for list in candidates.into_iter().flatten() {
        draft.set(Key::Vary, &format!("{}:{list}", target.short_name()));
        if Scenario::from_draft(draft).is_ok() {
            return;
        }
    }
}
