//! Scenarios that are larger than a limit allows.

use steadyline_catalogue::say;
use steadyline_catalogue::text::{grouped, rounded};
use steadyline_scenario::{Key, Limit};

use super::voice::Voice;

pub(super) fn exceeded(voice: &Voice, limit: Limit, needed: f64) -> String {
    let needed = if needed.fract() == 0.0 { grouped(needed) } else { rounded(needed, 6) };
    voice.about(format!("{} {}", excess(limit, &needed, &grouped(limit.most())), advice(voice, limit)))
}

fn excess(limit: Limit, needed: &str, most: &str) -> String {
    match limit {
        Limit::Bytes => {
            say!("The scenario text has {needed} bytes, and the limit is 32 KB.", needed = needed)
        }
        Limit::Characters(_) => {
            say!("this has {needed} characters, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::Processors => {
            say!("this needs {needed} processors, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::Routes => {
            say!("this needs {needed} routes, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::Breakdowns => {
            say!("this needs {needed} breakdowns, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::Orders => {
            say!("this has {needed} orders, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::Laws => say!(
            "the scenario has {needed} named laws, and the limit is {most}.",
            needed = needed,
            most = most
        ),
        Limit::Parameters => say!(
            "the scenario has {needed} parameters, and the limit is {most}.",
            needed = needed,
            most = most
        ),
        Limit::Goals => {
            say!("this has {needed} goals, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::Runs => say!(
            "this needs {needed} runs per scenario, and the limit is {most}.",
            needed = needed,
            most = most
        ),
        Limit::Cells | Limit::CellsByTime => {
            say!(
                "this needs {needed} cells per processor, and the limit is {most}.",
                needed = needed,
                most = most
            )
        }
        Limit::Steps | Limit::StepsByTime => {
            say!("this needs {needed} steps per run, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::WeightDecay => {
            say!("the sum of η × length is {needed}, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::Stored => {
            say!("this needs {needed} stored values, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::Updates => {
            say!("this needs {needed} cell updates, and the limit is {most}.", needed = needed, most = most)
        }
        Limit::LookAhead => say!(
            "this needs {needed} cell updates with the guarded law's look-ahead, and the limit is {most}.",
            needed = needed,
            most = most
        ),
        Limit::Histories => {
            say!(
                "all histories together need {needed} updates, and the limit is {most}.",
                needed = needed,
                most = most
            )
        }
    }
}

pub(super) fn lower(voice: &Voice, first: Key, second: Key) -> String {
    say!("Lower {first} or {second}.", first = voice.key(first), second = voice.key(second))
}

fn advice(voice: &Voice, limit: Limit) -> String {
    let [horizon, cells, cfl] = [Key::Horizon, Key::Cells, Key::Cfl].map(|key| voice.key(key));
    match limit {
        Limit::Bytes | Limit::Characters(_) => say!("Shorten it."),
        Limit::Processors | Limit::Routes | Limit::Breakdowns | Limit::Orders => say!("Use fewer."),
        Limit::Laws | Limit::Parameters | Limit::Goals => say!("Use fewer."),
        Limit::Runs => say!("Use fewer laws or fewer values in {vary}.", vary = voice.key(Key::Vary)),
        Limit::Cells => say!("Lower {cells}.", cells = cells),
        Limit::CellsByTime => {
            say!("Lower {cells}, or make the processing times less different.", cells = cells)
        }
        Limit::Steps => say!(
            "Lower {horizon}, {cells} or {speed}, or raise {cfl} or {length}.",
            horizon = horizon,
            cells = cells,
            speed = voice.key(Key::Speed),
            cfl = cfl,
            length = voice.key(Key::Length)
        ),
        Limit::StepsByTime => {
            say!(
                "Lower {horizon} or {cells}, or raise the shortest processing time.",
                horizon = horizon,
                cells = cells
            )
        }
        Limit::WeightDecay => lower(voice, Key::Eta, Key::Length),
        Limit::Stored => say!(
            "Lower {horizon} or {cells}, or use fewer runs or processors.",
            horizon = horizon,
            cells = cells
        ),
        Limit::Updates => {
            say!(
                "Lower {cells} or {horizon}, or use {cfl} = 1 and equal speeds.",
                cells = cells,
                horizon = horizon,
                cfl = cfl
            )
        }
        Limit::LookAhead => lower(voice, Key::Horizon, Key::Cells),
        Limit::Histories => say!(
            "Lower {histories}, {horizon} or {cells}, or use fewer runs.",
            histories = voice.key(Key::Histories),
            horizon = horizon,
            cells = cells
        ),
    }
}
