//! What a key is when a link leaves it out: its preset's value, or else its default.

use crate::error::Error;
use crate::keys::Key;
use crate::presets::Preset;
use crate::read::read;
use crate::value::Value;
use crate::values::Values;

/// Empty where it depends on the processor, and for a law or parameter that the preset does not have.
pub(crate) fn inherited_text(preset: &Preset, key: Key, has_processing_times: bool) -> &'static str {
    match (key, preset.text(key)) {
        // Processing times take the place of a preset's speeds.
        (Key::Speed, _) if has_processing_times => key.spec().default,
        (Key::QueueModel, None) if has_processing_times => "conservative",
        (_, text) => text.unwrap_or(key.spec().default),
    }
}

/// `values` has at least the keys that this one depends on.
pub(crate) fn inherited(preset: &Preset, key: Key, values: &Values) -> Result<Value, Error> {
    match inherited_text(preset, key, values.has_processing_times()) {
        "" => Ok(Value::default()),
        _ if key == Key::Goals && !keeps_goals(preset, values) => Ok(Value::word("none")),
        word if key != Key::Laws && key.spec().words.contains(&word) => Ok(Value::word(word)),
        text => read(key, text, values),
    }
}

/// Where a preset is no assignment, everything may be changed. Its goals lapse once they would judge something else.
fn keeps_goals(preset: &Preset, values: &Values) -> bool {
    let laws = preset.text(Key::Laws).unwrap_or(Key::Laws.spec().default).split(',');
    let names = laws.map(|law| law.split(':').next().unwrap_or(law));
    preset.text(Key::Open).is_some()
        || (values[Key::Vary].target.is_none()
            && names.eq(values.running_laws().iter().map(|law| law.as_str())))
}
