//! Formulas that cannot be read.

use steadyline_catalogue::say;
use steadyline_catalogue::text::{grouped, listed, rounded};
use steadyline_scenario::{DEEPEST, Key, MOST_CHARACTERS, Mistake, Slip};

use super::values::{bad_number, no_unit};
use super::voice::{Voice, excerpt};

pub(super) fn mistake(voice: &Voice, mistake: &Mistake) -> String {
    let mut reason = slip(voice, mistake);
    if !mistake.parts.is_empty() {
        reason = format!("{reason} {}", say!("Write {readings}.", readings = listed(&mistake.parts, "or")));
    }
    voice.about(say!("at character {position}, {reason}", position = mistake.position + 1, reason = reason))
}

fn slip(voice: &Voice, mistake: &Mistake) -> String {
    match &mistake.slip {
        Slip::TooLong => say!(
            "a formula is limited to {most} characters, with each * counted. Shorten it.",
            most = grouped(MOST_CHARACTERS as f64)
        ),
        Slip::TooDeep => say!("formula nesting is limited to {most} brackets. Use fewer.", most = DEEPEST),
        Slip::ClosesNothing => say!("this bracket closes nothing."),
        Slip::NeverClosed => say!("this bracket is never closed."),
        Slip::SingleEquals => say!("a single = compares nothing. Write == to test for equality."),
        Slip::MissingOperator => say!("expected one of + - * / ^ < <= > >= == !=."),
        Slip::MissingValue => say!("expected a number, a name or an opening bracket."),
        Slip::EndsEarly => say!("the formula ends where a number or a name should follow."),
        Slip::NotANumber => say!("this is not a number."),
        Slip::BadNumber(bad) => bad_number(*bad),
        Slip::NoUnit => no_unit(voice),
        Slip::TwoReadings => say!("this has two readings."),
        Slip::MixedCommas => say!(
            "this comma has two readings, as the formula also has a decimal comma: it can split two values, or be part of a number."
        ),
        Slip::Unknown { name, nearest, vocabulary } => {
            let hint = nearest.as_ref().map(|name| say!("Did you mean {name}?", name = name));
            let unknown = say!("“{name}” is unknown.", name = excerpt(name));
            let known = say!("The names are {names}.", names = vocabulary);
            [Some(unknown), hint, Some(known)].into_iter().flatten().collect::<Vec<_>>().join(" ")
        }
        Slip::LawDoesNotRun(law) => say!(
            "this reads a result of “{law}”, but there is no such law in {laws}.",
            law = excerpt(law),
            laws = voice.key(Key::Laws)
        ),
        Slip::NeedsBrackets(name) if mistake.parts.is_empty() => {
            say!("{name} needs brackets: {name}(…).", name = name)
        }
        Slip::NeedsBrackets(name) => say!("{name} needs brackets.", name = name),
        Slip::ValueCount(function) => value_count(*function),
        Slip::NotConstant(name) => {
            say!(
                "the second value of {name} must be constant. It can have numbers and parameters.",
                name = name
            )
        }
        Slip::OtherTime(name) => say!(
            "{name} is read at the present time. For its value a time d ago, write ago({name},d); {delay} makes orders late. For a product, write {name}*(…).",
            name = name,
            delay = voice.key(Key::Delay)
        ),
    }
}

fn value_count(function: Option<&str>) -> String {
    match function {
        None => say!("only a function such as min or max takes several values."),
        Some("min" | "max") => say!("min and max need two values or more, with commas between."),
        Some("if") => say!("if needs three values: if(condition, then, otherwise)."),
        Some("noise") => say!("noise takes one value or two: noise(x) or noise(x, j)."),
        Some(name @ ("ago" | "smooth")) => say!("{name} needs two values: {name}(x, time).", name = name),
        Some(name) => say!("{name} takes only one value.", name = name),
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
