//! Refused scenarios, stopped runs, and settings without effect.

mod formulas;
mod limits;
mod plant;
mod remarks;
mod values;
mod voice;

pub use remarks::{labelled_remark, remark};
use steadyline_catalogue::say;
use steadyline_scenario::{Error, Hint, Key, Problem};
use voice::{Style, Voice, excerpt};

/// A message that names the key, the value and the rule, for links, files and programs.
pub fn error(error: &Error) -> String {
    message(&Voice { error, style: Style::Keys })
}

/// The same for someone who used the form: it names the labels on the screen, and nothing that they did not type.
pub fn labelled(error: &Error) -> String {
    message(&Voice { error, style: Style::Labels })
}

/// Like [`labelled`], to follow a colon: it does not start with the setting at fault.
pub fn rule(error: &Error) -> String {
    message(&Voice { error, style: Style::Rule })
}

fn message(voice: &Voice) -> String {
    let hints = voice.error.hints();
    let mut sentences = vec![values::problem(voice, voice.error.problem())];
    sentences.extend(hints.iter().filter_map(|own| hint(voice, own)));
    if *voice.error.problem() == Problem::UnknownKey && hints.is_empty() {
        sentences.push(say!("The model's keys are {keys}.", keys = Key::names(Key::is_model).join(", ")));
    }
    sentences.join(" ")
}

fn hint(voice: &Voice, hint: &Hint) -> Option<String> {
    let is_typed_as_link = voice.style == Style::Keys;
    Some(match hint {
        Hint::Nearest(name) => say!("Did you mean {name}?", name = name),
        Hint::CommaSplits if is_typed_as_link || voice.is_one_field() => {
            say!("A comma splits the list here; for a decimal comma, write a point (0.5).")
        }
        Hint::SpacesForCommas(value) if is_typed_as_link => say!(
            "Did you mean {value}? In PowerShell, put the argument in quotes, or its commas turn into spaces.",
            value = excerpt(value)
        ),
        Hint::SpacesForCommas(value) if voice.is_one_field() => {
            say!("Did you mean {name}?", name = excerpt(value))
        }
        Hint::FromPreset(preset) if is_typed_as_link => {
            say!("This value comes from the preset {preset}; give the key to replace it.", preset = preset)
        }
        Hint::InHistory(number) => say!("This happens in history {number}.", number = number),
        Hint::Varied(target, value) => say!(
            "({vary} sets {key} = {value}.)",
            vary = voice.key(Key::Vary),
            key = if is_typed_as_link { target.short_name() } else { target.label() },
            value = excerpt(value)
        ),
        _ => return None,
    })
}
