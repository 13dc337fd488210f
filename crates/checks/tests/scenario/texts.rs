//! An author's title, text and names survive every link and file.

use fastrand::Rng;
use steadyline_catalogue::{Language, Separators, use_language};
use steadyline_checks::random::pick;
use steadyline_checks::support::{assert_mentions, keys, parse, refusal};
use steadyline_scenario::{Draft, Key, PRESETS, Scenario};

use crate::round_trip::assert_reads_back;

fn any_text(rng: &mut Rng) -> String {
    let pieces: Vec<_> = "a|B|1|,|;|&|&amp;|#|?|=|%|%26|%2C|%23|+|\"|'|\\|(|)|[|]|{|}|<b>|>|.|`|```|//|:| x |é|🙂|א|kappa=|none,"
        .split('|')
        .collect();
    (0..rng.usize(1..7)).map(|_| pick(rng, &pieces)).collect::<String>().trim().into()
}

/// As JavaScript's `encodeURIComponent`.
fn encoded(text: &str) -> String {
    let is_kept = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.!~*'()".contains(&byte);
    text.bytes()
        .map(|byte| if is_kept(byte) { char::from(byte).into() } else { format!("%{byte:02X}") })
        .collect()
}

#[test]
fn any_text_survives_a_link_and_a_file() {
    let mut rng = Rng::with_seed(41);
    for _ in 0..1000 {
        let [title, text, first, second] = [(); 4].map(|()| any_text(&mut rng));
        let text = format!("{text}\n{text}");
        let mut draft = Draft::default();
        draft.set(Key::Title, &title);
        draft.set(Key::Text, &text);
        draft.set_items(Key::Names, &[first.clone(), second.clone()]);
        let file = serde_json::json!({"title": title, "text": text, "names": [first, second]}).to_string();
        let by_hand = format!(
            "names={},{}&text={}&title={}",
            encoded(&first),
            encoded(&second),
            encoded(&text),
            encoded(&title)
        );
        let clean = Scenario::from_draft(&draft).unwrap().to_string();
        // A quote at the start of a name opens a quoted name, so whoever writes a link by hand must quote that name.
        let by_hand = if first.starts_with('"') || second.starts_with('"') { clean.clone() } else { by_hand };
        for source in [&clean, &draft.to_link(), &file, &format!("#{}", encoded(&file)), &by_hand] {
            let scenario = keys(source);
            assert_eq!(
                (scenario.title(), scenario.caption()),
                (Some(title.clone()), Some(text.clone())),
                "{source}"
            );
            assert_eq!(
                [0, 1].map(|e| scenario.names().label(e)),
                [first.clone(), second.clone()],
                "{source}"
            );
        }
        assert_reads_back(&parse(&clean));
        for start in ["", "#", "https://example.org/?"] {
            let alone = format!("{start}title={}", encoded(&title));
            assert_eq!(keys(&alone).title(), Some(title.clone()), "{alone}");
        }
    }
}

#[test]
fn text_typed_as_it_is_keeps_its_punctuation() {
    for title in ["Why? Because.", "Line #2 (new)", "100% sure...", "See https://example.org/a?b", "None"] {
        assert_eq!(keys(&format!("kappa=1&title={title}")).title().as_deref(), Some(title));
        assert_eq!(keys(&format!("title={title}&kappa=1")), keys(&format!("kappa=1&title={title}")));
    }
    assert_eq!(keys("#title=Why?utm_source=mail").title().as_deref(), Some("Why"));
    assert_eq!(keys(r#"{"title": "\ud83d\ude42"}"#).title().as_deref(), Some("🙂"));
}

#[test]
fn names_are_split_so_that_each_processor_has_one() {
    for (text, names) in [
        ("names=Saw, Drill", ["Saw", "Drill"]),
        ("names=Saw%2CDrill", ["Saw", "Drill"]),
        ("names=Saw, big;Drill", ["Saw, big", "Drill"]),
        ("names=\"Saw, big\",12\" drill", ["Saw, big", "12\" drill"]),
        ("names=Saw (old,Drill)", ["Saw (old", "Drill)"]),
        ("names=,Drill", ["Processor 1", "Drill"]),
    ] {
        assert_eq!([0, 1].map(|e| keys(text).names().label(e)), names, "{text}");
    }
    assert_eq!(keys("capacity=4&names=Saw, big").names().label(0), "Saw, big");
}

#[test]
fn what_no_picture_could_hold_is_refused() {
    assert_mentions(refusal("kappa=%1B[2J1"), &["kappa = �[2J1"]);
    assert_mentions(refusal("title=a%00b"), &["title = a�b", "control character"]);
    assert_eq!(refusal(r#"{"title": null}"#).key(), Some("title"));
}

struct Shouting;

impl Language for Shouting {
    fn translate(&self, english: &str, _: Option<usize>) -> Option<String> {
        Some(english.to_uppercase())
    }

    fn separators(&self) -> Separators {
        Separators { decimal: ',', group: '.' }
    }
}

#[test]
fn a_presets_words_are_translated_and_an_authors_are_not() {
    use_language(Some(Box::new(Shouting)));
    for preset in &PRESETS {
        let scenario = keys(&format!("preset={}", preset.name));
        let names = scenario.names();
        let names = (0..scenario.values().processors()).map(|e| names.given(e).map(String::from));
        let mut words = names.chain([scenario.title(), scenario.caption()]).flatten();
        assert!(
            !scenario.has_own_words() && words.all(|text| text == text.to_uppercase()),
            "{}",
            preset.name
        );
    }
    let own = keys("preset=capacity-budget&title=Saw mill&names=Saw,Lathe,Paint&inflow=min(t,4.5)");
    assert_eq!((own.title().as_deref(), own.has_own_words()), (Some("Saw mill"), true));
    assert_eq!([0, 1].map(|e| own.names().label(e)), ["SAW", "Lathe"]);
    // What a reader is shown can be typed back in.
    let echo = own.values()[Key::Inflow].formulas()[0].echo(steadyline_scenario::Names::State);
    assert_eq!((&*echo, own.with("inflow", &echo).unwrap()), ("min(t; 4,5)", own));
    use_language(None);
}
