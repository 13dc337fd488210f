//! Formulas that cannot be read.

use steadyline_catalogue::text::{grouped, listed, rounded};
use steadyline_catalogue::{Msg, msg, say};
use steadyline_scenario::{DEEPEST, MOST_CHARACTERS, Mistake, Slip};

use super::values::{NO_UNIT, bad_number};
use super::voice::{Voice, excerpt};

pub(super) fn mistake(voice: &Voice, mistake: &Mistake) -> String {
    let mut reason = slip(voice, mistake);
    if !mistake.parts.is_empty() {
        reason = format!("{reason} {}", say!("Write {readings}.", readings = listed(&mistake.parts, "or")));
    }
    voice.about(say!("at character {position}, {reason}", position = mistake.position + 1, reason = reason))
}

fn slip(voice: &Voice, mistake: &Mistake) -> String {
    let plain = |message| voice.say(message, &[]);
    let with = |message, name, value: &str| voice.say(message, &[(name, &value)]);
    match &mistake.slip {
        Slip::TooLong => with(
            msg("a formula is limited to {most} characters, with each * counted. Shorten it."),
            "most",
            &grouped(MOST_CHARACTERS as f64),
        ),
        Slip::TooDeep => with(
            msg("formula nesting is limited to {most} brackets. Use fewer."),
            "most",
            &DEEPEST.to_string(),
        ),
        Slip::ClosesNothing => plain(msg("this bracket closes nothing.")),
        Slip::NeverClosed => plain(msg("this bracket is never closed.")),
        Slip::SingleEquals => plain(msg("a single = compares nothing. Write == to test for equality.")),
        Slip::MissingOperator => plain(msg("expected one of + - * / ^ < <= > >= == !=.")),
        Slip::MissingValue => plain(msg("expected a number, a name or an opening bracket.")),
        Slip::EndsEarly => plain(msg("the formula ends where a number or a name should follow.")),
        Slip::NotANumber => plain(msg("this is not a number.")),
        Slip::BadNumber(bad) => plain(bad_number(*bad)),
        Slip::NoUnit => plain(NO_UNIT),
        Slip::TwoReadings => plain(msg("this has two readings.")),
        Slip::MixedCommas => plain(msg(
            "this comma has two readings, as the formula also has a decimal comma: it can split two values, or be part of a number.",
        )),
        Slip::Unknown { name, nearest, vocabulary } => {
            let mut sentences = vec![with(msg("“{name}” is unknown."), "name", &excerpt(name))];
            sentences.extend(nearest.as_ref().map(|name| with(msg("Did you mean {name}?"), "name", name)));
            sentences.push(with(msg("The names are {names}."), "names", vocabulary));
            sentences.join(" ")
        }
        Slip::LawDoesNotRun(law) => with(
            msg("this reads a result of “{law}”, but there is no such law in {laws}."),
            "law",
            &excerpt(law),
        ),
        Slip::NeedsBrackets(name) if mistake.parts.is_empty() => {
            with(msg("{name} needs brackets: {name}(…)."), "name", name)
        }
        Slip::NeedsBrackets(name) => with(msg("{name} needs brackets."), "name", name),
        Slip::ValueCount(function) => with(value_count(*function), "name", function.unwrap_or_default()),
        Slip::NotConstant(name) => with(
            msg("the second value of {name} must be constant. It can have numbers and parameters."),
            "name",
            name,
        ),
        Slip::OtherTime(name) => with(
            msg(
                "{name} is read at the present time. For its value a time d ago, write ago({name},d); {delay} makes orders late. For a product, write {name}*(…).",
            ),
            "name",
            name,
        ),
    }
}

fn value_count(function: Option<&str>) -> Msg {
    match function {
        None => msg("only a function such as min or max takes several values."),
        Some("min" | "max") => msg("min and max need two values or more, with commas between."),
        Some("if") => msg("if needs three values: if(condition, then, otherwise)."),
        Some("noise") => msg("noise takes one value or two: noise(x) or noise(x, j)."),
        Some("ago" | "smooth") => {
            msg("{name} needs two values: {name}(x, time). With a decimal comma, write {name}(x; 0,5).")
        }
        Some(_) => msg("{name} takes only one value."),
    }
}

pub(super) fn argument(voice: &Voice, function: &str, value: f64) -> String {
    let value = rounded(value, 6);
    voice.about(match function {
        "ago" => say!("the time in ago(x, time) must be at least 0, but is {value}.", value = value),
        "smooth" => say!("the time in smooth(x, time) must be above 0, but is {value}.", value = value),
        _ => say!("the j in noise(x, j) must be a whole number from 0 to 99, but is {value}.", value = value),
    })
}
