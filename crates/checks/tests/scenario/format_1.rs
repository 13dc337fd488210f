//! Published links and files never change their meaning. Add to the fixture, but never change an entry.

use serde_json::Value;
use steadyline_scenario::{Draft, Key, PRESETS};

use steadyline_checks::oracle;
use steadyline_checks::support::{keys, near, numbers, parse};

fn fixture() -> Vec<Value> {
    serde_json::from_str(include_str!("../../../../tests/data/format-1.json")).unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn every_entry_keeps_its_link_and_view() {
    for entry in fixture() {
        let scenario = parse(text(&entry["text"]));
        assert_eq!(scenario.to_string(), entry["link"]);
        assert!(parse(text(&entry["link"])) == scenario, "{scenario}");
        for (name, value) in entry["view"].as_object().unwrap() {
            assert_eq!(
                keys(text(&entry["text"])).text(Key::find(name).unwrap()),
                text(value),
                "{name} in {scenario}"
            );
        }
    }
}

#[test]
fn every_entry_keeps_its_results() {
    for entry in fixture() {
        let (link, pinned) = (text(&entry["link"]), entry["runs"].as_array().unwrap());
        let runs = parse(text(&entry["text"])).simulate().unwrap();
        assert_eq!(runs.len(), pinned.len(), "{link}");
        for (run, pinned) in runs.iter().zip(pinned) {
            assert_eq!(pinned["law"], run.law().name(), "{link}");
            assert_eq!(pinned["steps"], run.setup().steps(), "{link}");
            assert_eq!(pinned["holds"], run.verdict.holds, "{link}");
            for (name, x) in
                [("kappa", run.kappa()), ("nu", run.setup().nu()), ("delivered", run.verdict.delivered)]
            {
                assert!(near(x, pinned[name].as_f64().unwrap(), 1e-8), "{name} in {link}");
            }
            for (k, v) in numbers(&pinned["k"]).into_iter().zip(numbers(&pinned["V"])) {
                assert!(near(run.series.v[k as usize], v, 1e-8), "V[{k}] in {link}");
            }
        }
    }
}

#[test]
fn the_oracle_confirms_every_entry_that_it_can_compute() {
    // The oracle knows the paper's model. Running plants and named laws have reference cases of their own.
    for entry in fixture().into_iter().filter(|entry| entry["beyond_oracle"] != true) {
        let (link, pinned) = (text(&entry["link"]), entry["runs"].as_array().unwrap());
        let pinned: Vec<_> = pinned.iter().filter(|run| run["law"] != "guarded").collect();
        let expected = oracle::simulate(link);
        assert_eq!(expected.len(), pinned.len(), "{link}");
        for (run, pinned) in expected.iter().zip(pinned) {
            assert_eq!(pinned["steps"], run.u.len() - 1, "{link}");
            let delivered = run.tau * run.outflow[..run.u.len() - 1].iter().sum::<f64>();
            for (name, x) in [("kappa", run.kappa), ("nu", run.nu), ("delivered", delivered)] {
                assert!(near(x, pinned[name].as_f64().unwrap(), 1e-8), "{name} in {link}");
            }
            for (k, v) in numbers(&pinned["k"]).into_iter().zip(numbers(&pinned["V"])) {
                assert!(near(run.v1[k as usize] + run.v2[k as usize], v, 1e-8), "V[{k}] in {link}");
            }
        }
    }
}

#[test]
fn no_key_word_or_preset_is_missing() {
    let entries = fixture();
    let drafts = |field: &str| -> Vec<Draft> {
        entries.iter().map(|entry| Draft::read(text(&entry[field])).unwrap()).collect()
    };
    let (links, typed) = (drafts("link"), drafts("text"));
    assert!(
        ["law.", "param."]
            .iter()
            .all(|start| entries.iter().any(|entry| text(&entry["link"]).contains(start)))
    );
    for &key in Key::ALL {
        let spec = key.spec();
        assert!(links.iter().any(|link| link.given(key).is_some()), "no entry changes {}", spec.name);
        for word in spec.words {
            let uses = |draft: &Draft| draft.get(key).split(',').any(|item| item == *word);
            assert!(typed.iter().any(uses), "no entry has {}={word}", spec.name);
        }
    }
    for preset in &PRESETS {
        let alone = format!("format=1&preset={}", preset.name);
        assert!(entries.iter().any(|entry| entry["text"] == alone), "no entry is just {}", preset.name);
    }
    assert!(entries.iter().any(|entry| text(&entry["text"]).starts_with('{')));
}
