//! Short ways to what is said about a scenario.

use steadyline_checks::support::keys;
use steadyline_study::{Study, Task};
use steadyline_words::{Table, Verdicts};

#[track_caller]
pub fn study(text: &str) -> Study {
    Study::new(&keys(text)).complete().unwrap()
}

#[track_caller]
pub fn verdicts(text: &str) -> Verdicts {
    steadyline_words::verdicts(&study(text), &keys(text))
}

pub fn tables(text: &str) -> Vec<Table> {
    steadyline_words::tables(&study(text), &keys(text))
}

/// The brief verdict on the first run, with what it shares with the others.
#[track_caller]
pub fn brief(text: &str) -> String {
    let Verdicts { runs, common, .. } = verdicts(text);
    [vec![runs[0].headline.clone()], runs[0].notes.clone(), common].concat().join(" ")
}

/// The full verdict on the first run.
#[track_caller]
pub fn full(text: &str) -> String {
    let Verdicts { runs, fine_print, .. } = verdicts(text);
    let details = runs[0].details.iter().map(|detail| format!("{}: {}", detail.heading, detail.sentence));
    details.chain(fine_print).collect::<Vec<_>>().join("\n")
}

#[track_caller]
pub fn assert_lacks(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    for part in parts {
        assert!(!text.contains(part), "“{text}” has “{part}”");
    }
}
