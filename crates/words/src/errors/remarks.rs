//! Settings that have no effect.

use steadyline_catalogue::say;
use steadyline_model::laws;
use steadyline_scenario::{Dimension, Key, Reason, Remark, Target};

use super::voice::{Style, excerpt, quoted};

/// A remark that names the keys of a link.
pub fn remark(remark: &Remark) -> String {
    said(remark, Style::Keys)
}

/// A remark that names the labels on the screen.
pub fn labelled_remark(remark: &Remark) -> String {
    said(remark, Style::Labels)
}

fn said(remark: &Remark, style: Style) -> String {
    let name = |target: Target| if style == Style::Keys { target.name() } else { quoted(&target.label()) };
    let (setting, key) =
        (
            name(remark.target),
            |key: Key| if style == Style::Keys { key.name().into() } else { quoted(&key.label()) },
        );
    if let Reason::OwnGain(law) = remark.reason {
        let (gain, law) = (key(Key::Kappa), laws::describe(law).label.say());
        return match remark.target.key {
            Key::Vary => say!(
                "Varying {gain} has no effect on {law}, which has a gain of its own.",
                gain = gain,
                law = law
            ),
            _ => say!(
                "The map's axis {gain} has no effect on {law}, which has a gain of its own.",
                gain = gain,
                law = law
            ),
        };
    }
    let fact = match (&remark.reason, remark.swept) {
        (Reason::BetweenSamples(item, _) | Reason::AfterHorizon(item), _) => {
            say!("“{item}” in {setting} has no effect.", item = excerpt(item), setting = setting)
        }
        (Reason::NoOrderArrives, _) => say!("The laws have no effect on the plant."),
        (_, Some(swept)) if remark.target.key == Key::Vary => {
            say!("Varying {setting} has no effect.", setting = name(swept))
        }
        (_, Some(swept)) => say!("The map's axis {setting} has no effect.", setting = name(swept)),
        (_, None) => say!("{setting} has no effect.", setting = setting),
    };
    let time = |t: &f64| remark.units.written(*t, Dimension::Time, 4);
    let reason = match &remark.reason {
        Reason::BetweenSamples(_, tau) => say!(
            "It falls between two samples, which are {tau} apart. Raise {cells} to see it.",
            tau = time(tau),
            cells = key(Key::Cells)
        ),
        Reason::AfterHorizon(_) => say!("The run is over by then."),
        Reason::BelowHalfStep(tau) => say!(
            "It is less than half of the time step, which is {tau}. Raise {cells} to see it.",
            tau = time(tau),
            cells = key(Key::Cells)
        ),
        Reason::NoOrderArrives => {
            say!("{setting} is so long that no order arrives within the run.", setting = setting)
        }
        Reason::Replaced(other) => say!("{other} takes its place.", other = key(*other)),
        Reason::NoLawUsesGain | Reason::OwnGain(_) => {
            say!("Each of these laws has a gain of its own, or uses none.")
        }
        Reason::LawDoesNotRun(_) if style != Style::Keys => {
            say!("Its law is not chosen under {laws}.", laws = key(Key::Laws))
        }
        Reason::LawDoesNotRun(law) => {
            say!("The law {law} is not in {laws}.", law = law, laws = key(Key::Laws))
        }
        Reason::NoFormulaUsesIt => say!("No formula that is computed uses it."),
        Reason::NoSmoothQueues => say!("Only smooth queues use it."),
        Reason::OnlyFirstQueue => {
            say!("The first queue is the same under every queue model, and there is no other.")
        }
        Reason::NeverFails => {
            say!("Without a value for {uptime}, nothing needs repair.", uptime = key(Key::Uptime))
        }
        Reason::NothingIsRandom => say!("Nothing in this scenario is random."),
        Reason::NoLeast => say!("The least possible V is known only where the target is the empty line."),
        Reason::NoSuchRun(run) => say!("There is no run {run}.", run = run),
    };
    format!("{fact} {reason}")
}
