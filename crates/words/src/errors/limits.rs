//! Scenarios that are larger than a limit allows.

use steadyline_catalogue::text::{grouped, rounded};
use steadyline_catalogue::{Msg, msg};
use steadyline_scenario::Limit;

use super::voice::Voice;

pub(super) fn exceeded(voice: &Voice, limit: Limit, needed: f64) -> String {
    let needed = if needed.fract() == 0.0 { grouped(needed) } else { rounded(needed, 6) };
    let fact = voice.say(excess(limit), &[("needed", &needed), ("most", &grouped(limit.most()))]);
    voice.about(format!("{fact} {}", voice.say(advice(limit), &[])))
}

fn excess(limit: Limit) -> Msg {
    match limit {
        Limit::Bytes => msg("The scenario text has {needed} bytes, and the limit is 32 KB."),
        Limit::Characters(_) => msg("this has {needed} characters, and the limit is {most}."),
        Limit::Processors => msg("this needs {needed} processors, and the limit is {most}."),
        Limit::Routes => msg("this needs {needed} routes, and the limit is {most}."),
        Limit::Breakdowns => msg("this needs {needed} breakdowns, and the limit is {most}."),
        Limit::Orders => msg("this has {needed} orders, and the limit is {most}."),
        Limit::Laws => msg("the scenario has {needed} named laws, and the limit is {most}."),
        Limit::Parameters => msg("the scenario has {needed} parameters, and the limit is {most}."),
        Limit::Goals => msg("this has {needed} goals, and the limit is {most}."),
        Limit::Runs => msg("this needs {needed} runs per scenario, and the limit is {most}."),
        Limit::Cells | Limit::CellsByTime => {
            msg("this needs {needed} cells per processor, and the limit is {most}.")
        }
        Limit::Steps | Limit::StepsByTime => {
            msg("this needs {needed} steps per run, and the limit is {most}.")
        }
        Limit::WeightDecay => msg("the sum of η × length is {needed}, and the limit is {most}."),
        Limit::Stored => msg("this needs {needed} stored values, and the limit is {most}."),
        Limit::Updates => msg("this needs {needed} cell updates, and the limit is {most}."),
        Limit::LookAhead => msg(
            "this needs {needed} cell updates with the guarded law's look-ahead, and the limit is {most}.",
        ),
        Limit::Histories => msg("all histories together need {needed} updates, and the limit is {most}."),
    }
}

pub(super) fn advice(limit: Limit) -> Msg {
    match limit {
        Limit::Bytes | Limit::Characters(_) => msg("Shorten it."),
        Limit::Processors | Limit::Routes | Limit::Breakdowns | Limit::Orders => msg("Use fewer."),
        Limit::Laws | Limit::Parameters | Limit::Goals => msg("Use fewer."),
        Limit::Runs => msg("Use fewer laws or fewer values in {vary}."),
        Limit::Cells => msg("Lower {cells}."),
        Limit::CellsByTime => msg("Lower {cells}, or make the processing times less different."),
        Limit::Steps => msg("Lower {horizon}, {cells} or {speed}, or raise {cfl} or {length}."),
        Limit::StepsByTime => msg("Lower {horizon} or {cells}, or raise the shortest processing time."),
        Limit::WeightDecay => msg("Lower {eta} or {length}."),
        Limit::Stored => msg("Lower {horizon} or {cells}, or use fewer runs or processors."),
        Limit::Updates => msg("Lower {cells} or {horizon}, or use {cfl} = 1 and equal speeds."),
        Limit::LookAhead => msg("Lower {horizon} or {cells}."),
        Limit::Histories => msg("Lower {histories}, {horizon} or {cells}, or use fewer runs."),
    }
}
