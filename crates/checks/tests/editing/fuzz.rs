//! Whatever is typed or pasted, an edit is taken or refused, and the page can still show the result.

use fastrand::Rng;
use steadyline_editing::{Tool, edit, inspect, keys, review};
use steadyline_scenario::{Key, PRESETS, Scenario};

use crate::support::{clean, using};

const SCRAPS: [&str; 36] = [
    "0",
    "1",
    "2",
    "0.5",
    "0,5",
    "-",
    "1e99",
    "e+",
    ",",
    ";",
    ":",
    "|",
    "(",
    ")",
    "\"",
    " ",
    "\t",
    "\n",
    "%",
    "&",
    "#",
    "=",
    "/h",
    "min",
    "none",
    "auto",
    "never",
    "lf",
    "f2",
    "k",
    "t",
    "capacity1",
    "Total",
    "é",
    "κ",
    "🙂",
];

fn scraps(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| SCRAPS[rng.usize(..SCRAPS.len())]).collect()
}

#[test]
fn any_text_in_any_field_is_taken_or_refused_with_a_reason() {
    let (mut rng, mut taken, mut refused) = (Rng::with_seed(19), 0, 0);
    for preset in &PRESETS {
        let mut link = clean(&format!("preset={}", preset.name));
        for _ in 0..20 {
            let fields = inspect(&link).fields;
            let name = &fields[rng.usize(..fields.len())].name;
            let is_listed = Key::find(name).is_some_and(Key::per_processor) && rng.bool();
            let target = if is_listed { format!("{name}{}", rng.usize(1..4)) } else { name.clone() };
            let after = edit(&link, &target, Some(&scraps(&mut rng, 2))).unwrap();
            let facts = inspect(&after);
            match review(&link, &after, &target).fault {
                Some(fault) => {
                    assert!(fault.labelled.len() > 10, "{after}");
                    refused += 1;
                }
                None => {
                    assert!(facts.fault.is_none(), "{after}");
                    (link, taken) = (facts.link.unwrap(), taken + 1);
                }
            }
        }
    }
    assert!(taken > 30 && refused > 300, "{taken}, {refused}");
}

#[test]
fn any_use_of_a_tool_gives_a_valid_scenario_or_a_reason() {
    use Tool::*;
    let tools = [
        AddAfter,
        AddBeside,
        Remove,
        Repair,
        BreakDown,
        AddRoute,
        SetShare,
        RemoveRoute,
        Paste,
        Paste,
        AddLaw,
        ChooseLaw,
        OwnGain,
        RemoveLaw,
        StartLaw,
        Parameter,
        Range,
        RenameLaw,
        MapLaw,
        Delete,
        Sweep,
        NextHistory,
    ];
    let names = ["law.pull", "param.k", "param.cap", "vary", "map_x", "mf", "b"];
    let (mut rng, mut taken) = (Rng::with_seed(20), 0);
    for preset in &PRESETS {
        let mut link = clean(&format!("preset={}", preset.name));
        for _ in 0..20 {
            let (tool, name) = (tools[rng.usize(..tools.len())], names[rng.usize(..names.len())]);
            let text = scraps(&mut rng, if tool == Paste { 12 } else { 2 });
            match using(&link, tool, [rng.usize(..4), rng.usize(..5)], name, &text) {
                Ok(made) => (link, taken) = (made.link, taken + 1),
                Err(reason) => assert!(reason.len() > 10, "{link}: {tool:?}"),
            }
        }
    }
    assert!(taken > 120, "{taken}");
}

#[test]
fn a_decimal_comma_is_one_in_every_field_for_a_number() {
    let numeric = keys().into_iter().filter_map(|info| Key::find(&info.name)).filter(|key| key.is_numeric());
    for key in numeric.filter(|key| !key.spec().numbers.are_whole()) {
        let one = format!("{}1", key.name());
        // The capacities have no field for all processors.
        let targets = [(key != Key::Capacity).then(|| key.name()), key.per_processor().then_some(&*one)];
        for target in targets.into_iter().flatten() {
            let after = Scenario::parse(&edit("", target, Some("0,5")).unwrap()).unwrap();
            assert_eq!(after.values().number(key, 0), Some(0.5), "{target}");
        }
    }
}
