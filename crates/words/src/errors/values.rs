//! Keys and values that cannot be read, or do not fit together.

use steadyline_catalogue::text::{grouped, listed};
use steadyline_catalogue::{say, say_count};
use steadyline_model::{Range, laws};
use steadyline_scenario::spelling::BadNumber;
use steadyline_scenario::{Dimension, JsonPart, Key, LONGEST_NAME, Numbers, Problem, Shape, Wanted};

use super::voice::{Style, Voice, excerpt};

pub(super) fn problem(voice: &Voice, problem: &Problem) -> String {
    let rule = match problem {
        Problem::NotAllowed(wanted) => return must_be(&voice.subject(), *wanted),
        Problem::Count { values, processors } => return count(voice, *values, *processors),
        Problem::Empty(wanted) => say!("the value is empty.") + " " + &must_be(&say!("It"), *wanted),
        Problem::EmptyPlace(wanted) if voice.style != Style::Keys && !voice.is_one_field() => {
            say!("the value is empty.") + " " + &must_be(&say!("It"), *wanted)
        }
        Problem::EmptyPlace(wanted) => {
            say!("the list has an empty place.") + " " + &must_be(&say!("Each value"), *wanted)
        }
        Problem::Json { line, expected } => {
            say!("Line {line} of the JSON cannot be read.", line = line) + " " + &json_part(*expected)
        }
        Problem::NewerFormat => {
            say!(
                "this scenario is in a newer format than this Steadyline reads (format 1). Open it in a newer release."
            )
        }
        Problem::UnknownKey => say!("unknown key."),
        Problem::BadName => say!(
            "a name must be a letter from a to z, then such letters and digits, and at most {most} in all.",
            most = LONGEST_NAME
        ),
        Problem::NameTaken => {
            say!("this name already means something in formulas or among the laws. Choose another.")
        }
        Problem::GivenTwice(other) => {
            say!("this key is given twice, also as “{other}”. Keep one.", other = excerpt(other))
        }
        Problem::BadNumber(bad) => bad_number(*bad),
        Problem::ThousandsComma => {
            say!("the comma could be a decimal comma or mark thousands. Leave it out.")
        }
        Problem::NoUnit => no_unit(voice),
        Problem::WrongUnit(dimension) => return wrong_unit(&voice.subject(), *dimension),
        Problem::NotInList(word) => say!("{word} cannot be part of a list.", word = word),
        Problem::ZoomOrder => say!("there must be two times, the earlier one first, or all."),
        Problem::RangeOrder => say!("the range must be two numbers, the lower one first."),
        Problem::TimesDoNotRise => {
            return say!(
                "{subject} is out of order: the times must rise, and none may be below 0.",
                subject = voice.subject()
            );
        }
        Problem::TakesNoGain => {
            let with_gain = laws::ALL.iter().filter(|law| law.has_gain()).map(|law| law.name().into());
            say!("only {laws} take a gain.", laws = listed(&with_gain.collect::<Vec<_>>(), "and"))
        }
        Problem::ProcessorZero => {
            return say!(
                "{subject} names processor 0, but processors are counted from 1.",
                subject = voice.subject()
            );
        }
        Problem::NoSuchProcessor { processor, processors } => say!(
            "there is no processor {number}: the plant has {processors}.",
            number = processor + 1,
            processors = processors
        ),
        Problem::Undefined(key) => {
            say!("the scenario has no {key}. Give it one first.", key = voice.key(*key))
        }
        Problem::ControlCharacter => {
            say!("the text has a control character, which cannot be shown. Take it out.")
        }
        Problem::SpeedBesideTime => say!(
            "a speed cannot be given beside {time}, which sets it. Keep one.",
            time = voice.key(Key::ProcessingTime)
        ),
        Problem::GoalsBesideVary => {
            say!(
                "goals judge one run, so they cannot stand beside {vary}. Keep one.",
                vary = voice.key(Key::Vary)
            )
        }
        Problem::VariesLaws => say!(
            "each law already has a run of its own, so list them all in {laws}.",
            laws = voice.key(Key::Laws)
        ),
        Problem::SameAxes => {
            say!("{axis} has the same key. Choose two different keys.", axis = voice.key(Key::MapX))
        }
        Problem::OthersUnset(target) => {
            say!("{key} leaves the other processors without a value. Give them one.", key = target.symbol())
        }
        Problem::NoAssignment => {
            say!("this scenario is no assignment, as it lists nothing that students may change.")
        }
        Problem::Formula(_) | Problem::Argument { .. } | Problem::Limit { .. } | Problem::Model(_) => {
            unreachable!("these problems have modules of their own")
        }
    };
    voice.about(rule)
}

fn count(voice: &Voice, values: usize, processors: usize) -> String {
    let (subject, capacity) = (voice.subject(), voice.key(Key::Capacity));
    let fact = say_count!(
        values,
        "{subject} has {count} value, but {capacity} has {processors}.",
        "{subject} has {count} values, but {capacity} has {processors}.",
        subject = subject,
        capacity = capacity,
        processors = processors
    );
    let advice = match voice.key_at_fault() {
        Some(Key::Names) => say!("Give one name for each processor, in double quotes if it has a comma."),
        _ => say!("Give one value, or one for each processor."),
    };
    format!("{fact} {advice}")
}

pub(super) fn bad_number(bad: BadNumber) -> String {
    match bad {
        BadNumber::DividesByZero => say!("a fraction cannot divide by 0."),
        BadNumber::Size(_) => {
            say!("the size of a number is limited to between 1e-12 and 1e12, unless it is 0.")
        }
    }
}

pub(super) fn no_unit(voice: &Voice) -> String {
    say!("a value can carry a unit only if {unit} is set to s, min, h or d.", unit = voice.key(Key::Unit))
}

fn wrong_unit(subject: &str, dimension: Dimension) -> String {
    match dimension {
        Dimension::Plain => say!("{subject} must be a number without a unit.", subject = subject),
        Dimension::Time => {
            say!("{subject} must be a time, such as 6 min, and not a rate.", subject = subject)
        }
        Dimension::Rate => say!("{subject} must be a rate, such as 60/h, and not a time.", subject = subject),
    }
}

fn must_be(subject: &str, wanted: Wanted) -> String {
    match wanted {
        Wanted::ValueOf(key, processors) => value_of(subject, key, processors),
        Wanted::Number(numbers) => number(subject, numbers),
        Wanted::Route => {
            say!(
                "{subject} must be one route, such as 1-2, or one with its share, such as 3-2:0.25.",
                subject = subject
            )
        }
        Wanted::Breakdown => say!("{subject} must be processor:from:to, such as 2:3:4.5.", subject = subject),
        Wanted::Order => say!("{subject} must be time:value, such as 1.5:4.", subject = subject),
    }
}

pub(super) fn number(subject: &str, numbers: Numbers) -> String {
    match numbers {
        Numbers::None | Numbers::Any => say!("{subject} must be a number.", subject = subject),
        Numbers::In(Range::Positive) => say!("{subject} must be a number above 0.", subject = subject),
        Numbers::In(Range::NonNegative) => {
            say!("{subject} must be a number of at least 0.", subject = subject)
        }
        Numbers::In(Range::UpToOne) => {
            say!("{subject} must be a number above 0 and at most 1.", subject = subject)
        }
        Numbers::In(Range::BelowOne) => {
            say!("{subject} must be a number from 0 to below 1.", subject = subject)
        }
        Numbers::Whole => say!("{subject} must be a whole number of at least 1.", subject = subject),
        Numbers::Between(least, most) => say!(
            "{subject} must be a whole number from {least} to {most}.",
            subject = subject,
            least = least,
            most = if most < 1_000_000 { grouped(most.into()) } else { most.to_string() }
        ),
    }
}

/// All that a key takes: its main form, and then its words and formulas.
fn value_of(subject: &str, key: Key, processors: usize) -> String {
    let spec = key.spec();
    let words = listed(&spec.words.iter().map(|word| String::from(*word)).collect::<Vec<_>>(), "or");
    let main = match (spec.shape, spec.numbers) {
        (Shape::Routes, _) => must_be(subject, Wanted::Route),
        (Shape::Breakdowns, _) => must_be(subject, Wanted::Breakdown),
        (Shape::Orders, _) => must_be(subject, Wanted::Order),
        (Shape::Laws, _) => {
            return say!(
                "{subject} must be {words}, or the name of a law of your own.",
                subject = subject,
                words = words
            );
        }
        (Shape::Sweep, _) => say!(
            "{subject} must be a numeric key with values, such as kappa:0.3,0.6, or any model key with values between bars, such as breakdowns:none|2:2:3.",
            subject = subject
        ),
        (Shape::Axis, _) => {
            say!("{subject} must be a numeric key with a range, such as kappa:0,1.", subject = subject)
        }
        (Shape::Parameter, _) => {
            say!("{subject} must be a number, or value:least:most, such as 12:4:24.", subject = subject)
        }
        (Shape::Keys, _) => {
            say!("{subject} must be the name of a model key, such as kappa or capacity2.", subject = subject)
        }
        (Shape::Goals, _) => say!("{subject} must be a condition, such as throughput>=5.", subject = subject),
        (Shape::Language, _) => say!("{subject} must be a language tag, such as de.", subject = subject),
        (Shape::Text(_) | Shape::Names(_), _) => say!("{subject} must be a text.", subject = subject),
        (_, Numbers::None) => return say!("{subject} must be {words}.", subject = subject, words = words),
        (_, numbers) => number(subject, numbers),
    };
    let names = spec.formula.map(|names| names.describe(processors));
    let others = match (spec.words.is_empty(), names) {
        (true, None) => return main,
        (false, None) => say!("It can also be {words}.", words = words),
        (true, Some(names)) => say!("It can also be a formula in {names}.", names = names),
        (false, Some(names)) => {
            say!("It can also be {words}, or a formula in {names}.", words = words, names = names)
        }
    };
    format!("{main} {others}")
}

fn json_part(expected: JsonPart) -> String {
    match expected {
        JsonPart::Start => say!(
            "It must start with a curly bracket, with nothing before it but comments or a Markdown fence."
        ),
        JsonPart::Key => say!("A key in straight double quotes must follow."),
        JsonPart::Colon => say!("A colon must follow the key."),
        JsonPart::Value => say!("A number, text in straight double quotes, or a list of these must follow."),
        JsonPart::ClosingQuote => {
            say!("The text must end in a double quote, and a backslash in it must be doubled.")
        }
        JsonPart::CommaOrBrace => say!("A comma or the closing curly bracket must follow."),
        JsonPart::CommaOrBracket => say!("A comma or ] must follow."),
        JsonPart::EndOfComment => say!("This comment must end in */."),
        JsonPart::End => say!("Nothing may follow the closing curly bracket."),
    }
}
