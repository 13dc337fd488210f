//! The gain's control, which moves the gain that the reader sees: the key `kappa`, or one law's own.

use steadyline_catalogue::text::exact;
use steadyline_model::{Law, laws};
use steadyline_scenario::spelling::{number, same_name};
use steadyline_scenario::{Draft, Key};

/// A law of the list that takes a gain.
pub struct GainUser {
    pub place: usize,
    pub law: Law,
    pub own: Option<String>,
}

pub fn users(draft: &Draft) -> Vec<GainUser> {
    let user = |(place, item): (usize, &String)| {
        let (name, own) =
            item.split_once(':').map_or((&**item, None), |(name, own)| (name, Some(own.trim().into())));
        let law = *laws::ALL.iter().find(|law| law.has_gain() && same_name(law.name(), name.trim()))?;
        Some(GainUser { place, law, own })
    };
    draft.items(Key::Laws).iter().enumerate().filter_map(user).collect()
}

/// The law whose own gain the control stands for: the only one that has one, unless another law has been given a
/// number by the key `kappa`. A reader who sees "LF (κ = 0.5)" expects the slider to move that κ. In an assignment the
/// control stands for the open key alone.
pub fn owner(draft: &Draft) -> Option<GainUser> {
    let (mut owners, others): (Vec<_>, Vec<_>) =
        users(draft).into_iter().partition(|user| user.own.is_some());
    let key_is_idle = others.is_empty() || number(draft.get(Key::Kappa)).is_none();
    owners.pop().filter(|_| owners.is_empty() && key_is_idle && draft.get(Key::Open) == "none")
}

pub fn set(draft: &mut Draft, text: &str) {
    let (gain, is_auto) = (number(text).filter(|gain| *gain >= 0.0), same_name(text.trim(), "auto"));
    // A mistake goes into the key itself, so that its message names this field.
    let Some(owner) = owner(draft).filter(|_| gain.is_some() || is_auto) else {
        return draft.set(Key::Kappa, text);
    };
    let (mut items, name) = (draft.items(Key::Laws), owner.law.name());
    items[owner.place] = gain.map_or(name.into(), |gain| format!("{name}:{}", exact(gain)));
    draft.set_items(Key::Laws, &items);
    draft.set(Key::Kappa, "auto");
}
