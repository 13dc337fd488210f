//! Keys and values that cannot be read, or do not fit together.

use steadyline_catalogue::text::{grouped, listed};
use steadyline_catalogue::{Msg, msg, said, say, say_count};
use steadyline_model::{Range, laws};
use steadyline_scenario::spelling::BadNumber;
use steadyline_scenario::{ALONE, Dimension, JsonPart, Key, LONGEST_NAME, Numbers, Problem, Shape, Wanted};

use super::voice::{Style, Voice, excerpt};
use super::{formulas, limits, plant};

pub(super) const NO_UNIT: Msg = msg("a value can carry a unit only if {unit} is set to s, min, h or d.");

pub(super) fn problem(voice: &Voice, problem: &Problem) -> String {
    let of_subject = |message| voice.say(message, &[]);
    let rule = |message| voice.about(voice.say(message, &[]));
    let rule_with = |message, name, value: String| voice.about(voice.say(message, &[(name, &value)]));
    match problem {
        Problem::Formula(mistake) => formulas::mistake(voice, mistake),
        Problem::Argument { function, value } => formulas::argument(voice, function, *value),
        Problem::Limit { limit, needed } => limits::exceeded(voice, *limit, *needed),
        Problem::Model(fault) => plant::fault(voice, fault),
        Problem::NotAllowed(wanted @ Wanted::ValueOf(key, _)) if voice.error.units().time.is_some() => {
            let unit = match key.dimension() {
                Dimension::Plain => return must_be(voice, &voice.subject(), *wanted),
                Dimension::Time => msg("A time can end in one of s, min, h and d, as in 6 min."),
                Dimension::Rate => msg("A rate can end in one of /s, /min, /h and /d, as in 60/h."),
            };
            must_be(voice, &voice.subject(), *wanted) + " " + &unit.say()
        }
        Problem::NotAllowed(wanted) => must_be(voice, &voice.subject(), *wanted),
        Problem::Count { values, processors } => count(voice, *values, *processors),
        Problem::EmptyPlace(wanted) if voice.style == Style::Keys || voice.is_one_field() => {
            rule(msg("the list has an empty place.")) + " " + &must_be(voice, &say!("Each value"), *wanted)
        }
        Problem::Empty(wanted) | Problem::EmptyPlace(wanted) => {
            rule(msg("the value is empty.")) + " " + &must_be(voice, &say!("It"), *wanted)
        }
        Problem::Json { line, expected } => {
            rule_with(msg("Line {line} of the JSON cannot be read."), "line", line.to_string())
                + " "
                + &json_part(*expected).say()
        }
        Problem::NewerFormat => rule(msg(
            "this scenario is in a newer format than this Steadyline reads (format 1). Open it in a newer release.",
        )),
        Problem::UnknownKey => rule(msg("unknown key.")),
        Problem::BadName => rule_with(
            msg(
                "a name must be a letter from a to z, then such letters and digits, and at most {most} in all.",
            ),
            "most",
            LONGEST_NAME.to_string(),
        ),
        Problem::NameTaken => {
            rule(msg("this name already means something in formulas or among the laws. Choose another."))
        }
        Problem::GivenTwice(other) => {
            rule_with(msg("this key is given twice, also as “{other}”. Keep one."), "other", excerpt(other))
        }
        Problem::BadNumber(bad) => rule(bad_number(*bad)),
        Problem::ThousandsComma => {
            rule(msg("the comma could be a decimal comma or mark thousands. Leave it out."))
        }
        Problem::NoUnit => rule(NO_UNIT),
        Problem::WrongUnit(dimension) => of_subject(match dimension {
            Dimension::Plain => msg("{subject} must be a number without a unit."),
            Dimension::Time => msg("{subject} must be a time, such as 6 min, and not a rate."),
            Dimension::Rate => msg("{subject} must be a rate, such as 60/h, and not a time."),
        }),
        Problem::NotInList(word) => {
            rule_with(msg("{word} cannot be part of a list."), "word", word.to_string())
        }
        Problem::ZoomOrder => rule(msg("there must be two times, the earlier one first, or all.")),
        Problem::RangeOrder => rule(msg("the range must be two numbers, the lower one first.")),
        Problem::TimesDoNotRise => {
            of_subject(msg("{subject} is out of order: the times must rise, and none may be below 0."))
        }
        Problem::TakesNoGain => {
            let with_gain: Vec<_> =
                laws::ALL.iter().filter(|law| law.has_gain()).map(|law| law.name().into()).collect();
            rule_with(msg("only {some} take a gain."), "some", listed(&with_gain, "and"))
        }
        Problem::ProcessorZero => {
            of_subject(msg("{subject} names processor 0, but processors are counted from 1."))
        }
        Problem::NoSuchProcessor { processor, processors } => voice.about(say!(
            "there is no processor {number}: the plant has {processors}.",
            number = processor + 1,
            processors = processors
        )),
        Problem::Undefined(key) => {
            rule_with(msg("the scenario has no {key}. Give it one first."), "key", voice.key(*key))
        }
        Problem::ControlCharacter => {
            rule(msg("the text has a control character, which cannot be shown. Take it out."))
        }
        Problem::SpeedBesideTime => {
            rule(msg("a speed cannot be given beside {processing_time}, which sets it. Keep one."))
        }
        Problem::GoalsBesideVary => {
            rule(msg("goals judge one run, so they cannot stand beside {vary}. Keep one."))
        }
        Problem::VariesLaws => {
            rule(msg("each law already has a run of its own, so list them all in {laws}."))
        }
        Problem::SameAxes => rule(msg("{map_x} has the same key. Choose two different keys.")),
        Problem::OthersUnset(target) => rule_with(
            msg("{key} leaves the other processors without a value. Give them one."),
            "key",
            target.symbol(),
        ),
        Problem::NoAssignment => {
            rule(msg("this scenario is no assignment, as it lists nothing that students may change."))
        }
    }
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

pub(super) fn bad_number(bad: BadNumber) -> Msg {
    match bad {
        BadNumber::DividesByZero => msg("a fraction cannot divide by 0."),
        BadNumber::Size(_) => {
            msg("the size of a number is limited to between 1e-12 and 1e12, unless it is 0.")
        }
    }
}

pub(super) fn must_be(voice: &Voice, subject: &str, wanted: Wanted) -> String {
    let message = match wanted {
        Wanted::ValueOf(key, processors) => return value_of(voice, subject, key, processors),
        Wanted::Route => {
            msg("{subject} must be one route, such as 1-2, or one with its share, such as 3-2:0.25.")
        }
        Wanted::Breakdown => msg("{subject} must be processor:from:to, such as 2:3:4.5."),
        Wanted::Order => msg("{subject} must be time:value, such as 1.5:4."),
        Wanted::Number(Numbers::None | Numbers::Any) => msg("{subject} must be a number."),
        Wanted::Number(Numbers::In(Range::Positive)) => msg("{subject} must be a number above 0."),
        Wanted::Number(Numbers::In(Range::NonNegative)) => msg("{subject} must be a number of at least 0."),
        Wanted::Number(Numbers::In(Range::UpToOne)) => {
            msg("{subject} must be a number above 0 and at most 1.")
        }
        Wanted::Number(Numbers::In(Range::BelowOne)) => msg("{subject} must be a number from 0 to below 1."),
        Wanted::Number(Numbers::Whole) => msg("{subject} must be a whole number of at least 1."),
        Wanted::Number(Numbers::Between(least, most)) => {
            // Grouping would round the largest seed.
            let most = if most < 1_000_000 { grouped(most.into()) } else { most.to_string() };
            return say!(
                "{subject} must be a whole number from {least} to {most}.",
                subject = subject,
                least = least,
                most = most
            );
        }
    };
    said(message.english(), &[("subject", &subject)])
}

/// All that a key takes: its main form, and then its words and formulas.
fn value_of(voice: &Voice, subject: &str, key: Key, processors: usize) -> String {
    let spec = key.spec();
    let is_allowed = |word: &&&str| voice.error.processor().is_none() || !ALONE.contains(word);
    let words = listed(
        &spec.words.iter().filter(is_allowed).map(|word| String::from(*word)).collect::<Vec<_>>(),
        "or",
    );
    let names = spec.formula.map(|names| names.describe(processors)).unwrap_or_default();
    let filled = |message: Msg| {
        said(message.english(), &[("subject", &subject), ("words", &words), ("names", &names)])
    };
    let main = match (spec.shape, spec.numbers) {
        (Shape::Routes, _) => must_be(voice, subject, Wanted::Route),
        (Shape::Breakdowns, _) => must_be(voice, subject, Wanted::Breakdown),
        (Shape::Orders, _) => must_be(voice, subject, Wanted::Order),
        (Shape::Laws, _) => {
            return filled(msg("{subject} must be {words}, or the name of a law of your own."));
        }
        (Shape::Sweep, _) => filled(msg(
            "{subject} must be a numeric key with values, such as kappa:0.3,0.6, or any model key with values between bars, such as breakdowns:none|2:2:3.",
        )),
        (Shape::Axis, _) => filled(msg("{subject} must be a numeric key with a range, such as kappa:0,1.")),
        (Shape::Parameter, _) => {
            filled(msg("{subject} must be a number, or value:least:most, such as 12:4:24."))
        }
        (Shape::Keys, _) => {
            filled(msg("{subject} must be the name of a model key, such as kappa or capacity2."))
        }
        (Shape::Goals, _) => filled(msg("{subject} must be a condition, such as throughput>=5.")),
        (Shape::Language, _) => filled(msg("{subject} must be a language tag, such as de.")),
        (Shape::Text(_) | Shape::Names(_), _) => filled(msg("{subject} must be a text.")),
        (_, Numbers::None) => return filled(msg("{subject} must be {words}.")),
        (_, numbers) => must_be(voice, subject, Wanted::Number(numbers)),
    };
    let others = match (words.is_empty(), names.is_empty()) {
        (true, true) => return main,
        (false, true) => msg("It can also be {words}."),
        (true, false) => msg("It can also be a formula in {names}."),
        (false, false) => msg("It can also be {words}, or a formula in {names}."),
    };
    main + " " + &filled(others)
}

fn json_part(expected: JsonPart) -> Msg {
    match expected {
        JsonPart::Start => msg(
            "It must start with a curly bracket, with nothing before it but comments or a Markdown fence.",
        ),
        JsonPart::Key => msg("A key in straight double quotes must follow."),
        JsonPart::Colon => msg("A colon must follow the key."),
        JsonPart::Value => msg("A number, text in straight double quotes, or a list of these must follow."),
        JsonPart::ClosingQuote => {
            msg("The text must end in a double quote, and a backslash in it must be doubled.")
        }
        JsonPart::CommaOrBrace => msg("A comma or the closing curly bracket must follow."),
        JsonPart::CommaOrBracket => msg("A comma or ] must follow."),
        JsonPart::EndOfComment => msg("This comment must end in */."),
        JsonPart::End => msg("Nothing may follow the closing curly bracket."),
    }
}
