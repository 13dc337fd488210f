//! The sentences that follow a verdict on the bound: why it fails, what could have been, and how the run ends.

use steadyline_analysis::{Cause, Run, Upset};
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_model::laws;
use steadyline_study::{Alternative, BoundFindings, Ending, Estimate, Standing};

use crate::case::Excess;
use crate::flow::FlowNote;
use crate::naming::Naming;

/// A sentence before it is said. Runs that have an equal one can share it.
#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    FirstBreak(f64),
    /// What the law has yielded: a safe law is paid for in product.
    Delivers(Estimate),
    /// Without this alone, the bound would hold.
    Upset(Upsetting),
    /// Without this and some others, it would.
    PartUpset(Upsetting),
    WithoutUpsets,
    Reason(Reason),
    /// The flag tells whether the sentence before has spoken of the plant without its upsets.
    Alternative(Alternative, bool),
    Ending(Ending),
    LooserBound {
        cfl: f64,
        from: f64,
        to: f64,
    },
    Constant,
    Flow(FlowNote),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Upsetting {
    Disturbance,
    Delay,
    Breakdown { processor: usize, t: f64 },
    Breakdowns,
    Failures,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    FirstQueue { t: f64 },
    TooLate { t: f64, allowance: &'static str },
    GainAboveStar { star: f64 },
    Overfull,
    Weights,
    Grid,
}

/// The notes of the brief verdict. Without `answers`, none of them hints at a better law.
pub fn notes(run: &Run, answers: bool) -> Vec<Note> {
    let (found, setup, mut notes) = (BoundFindings::of(run), run.setup(), vec![]);
    if let Standing::Exceeds { from, peak } = found.standing
        && from < peak.t
    {
        notes.push(Note::FirstBreak(from));
    }
    notes.push(Note::Delivers(Estimate { mean: run.verdict.delivered, error: None }));
    let upsets: Vec<Upsetting> = found.causes.iter().filter_map(|cause| upsetting(run, *cause)).collect();
    if answers {
        match upsets[..] {
            [] => notes.extend(found.causes.iter().find_map(|cause| reason(run, *cause)).map(Note::Reason)),
            [only] => notes.push(Note::Upset(only)),
            _ => notes.extend(upsets.iter().copied().map(Note::PartUpset).chain([Note::WithoutUpsets])),
        }
        notes.extend(found.alternative.map(|alternative| Note::Alternative(alternative, !upsets.is_empty())));
    }
    notes.extend(found.ending.filter(|_| found.ending_matters).map(Note::Ending));
    notes.extend(found.needs_looser_bound.then(|| Note::LooserBound {
        cfl: setup.parameters().cfl,
        from: setup.nu_at_full_step(),
        to: setup.nu(),
    }));
    notes.extend(found.is_constant.then_some(Note::Constant));
    notes
}

fn upsetting(run: &Run, cause: Cause) -> Option<Upsetting> {
    let Cause::Upset(upset) = cause else { return None };
    Some(match (upset, &run.setup().parameters().breakdowns[..]) {
        (Upset::Disturbance, _) => Upsetting::Disturbance,
        (Upset::Failures, _) => Upsetting::Failures,
        (Upset::Delay, _) => Upsetting::Delay,
        (Upset::Breakdown, [only]) => Upsetting::Breakdown { processor: only.processor, t: only.from },
        (Upset::Breakdown, _) => Upsetting::Breakdowns,
    })
}

fn reason(run: &Run, cause: Cause) -> Option<Reason> {
    Some(match cause {
        Cause::Upset(_) => return None,
        Cause::FirstQueue(t) => Reason::FirstQueue { t },
        Cause::Infeasible(t) => Reason::TooLate { t, allowance: laws::describe(run.law()).allowance? },
        Cause::GainAboveStar => Reason::GainAboveStar { star: run.verdict.kappa_star },
        Cause::Overfull => Reason::Overfull,
        Cause::Weights => Reason::Weights,
        Cause::Grid => Reason::Grid,
    })
}

impl Note {
    /// Whether it is a run's own even where another run has the same.
    pub fn is_own(&self) -> bool {
        match self {
            Self::Flow(note) => note.is_own(),
            _ => matches!(self, Self::FirstBreak(_) | Self::Delivers(_)),
        }
    }

    pub fn say(&self, naming: &Naming) -> String {
        match *self {
            Self::FirstBreak(t) => say!("It first breaks it at {time}.", time = naming.moment(t)),
            Self::Delivers(amount) => {
                let amount =
                    if amount.error.is_some() { naming.estimated(amount) } else { rounded(amount.mean, 4) };
                say!("It delivers {amount}.", amount = amount)
            }
            Self::Upset(upset) => upset.as_reason(naming),
            Self::PartUpset(upset) => upset.as_part(naming),
            Self::WithoutUpsets => say!("Without them, the bound would hold."),
            Self::Reason(reason) => reason.say(naming),
            Self::Alternative(found, follows_upset) => alternative(found, follows_upset),
            Self::Ending(found) => ending(found, naming),
            Self::LooserBound { cfl, from, to } => say!(
                "It holds only because cfl = {cfl} has lowered the bound's rate ν from {from} to {to}.",
                cfl = rounded(cfl, 2),
                from = rounded(from, 2),
                to = rounded(to, 2)
            ),
            Self::Flow(ref note) => note.say(naming),
            Self::Constant => say!("V is constant."),
        }
    }
}

impl Upsetting {
    fn as_reason(self, naming: &Naming) -> String {
        match self {
            Self::Disturbance => say!("The reason: the disturbance. Without it, the bound would hold."),
            Self::Failures => say!("The reason: the random failures. Without them, the bound would hold."),
            Self::Delay => say!("The reason: the delay. Without it, the bound would hold."),
            Self::Breakdown { processor, t } => say!(
                "The reason: the breakdown of {processor} at {time}. Without it, the bound would hold.",
                processor = naming.processor(processor),
                time = naming.moment(t)
            ),
            Self::Breakdowns => say!("The reason: the breakdowns. Without them, the bound would hold."),
        }
    }

    fn as_part(self, naming: &Naming) -> String {
        match self {
            Self::Disturbance => say!("One reason is the disturbance."),
            Self::Failures => say!("One reason is the random failures."),
            Self::Delay => say!("One reason is the delay."),
            Self::Breakdown { processor, t } => say!(
                "One reason is the breakdown of {processor} at {time}.",
                processor = naming.processor(processor),
                time = naming.moment(t)
            ),
            Self::Breakdowns => say!("One reason is the breakdowns."),
        }
    }
}

impl Reason {
    pub fn say(self, naming: &Naming) -> String {
        match self {
            Self::FirstQueue { t } => say!(
                "The reason: queue 1 holds product at {time}, which the paper rules out.",
                time = naming.moment(t)
            ),
            Self::TooLate { t, allowance } => say!(
                "The reason: at {time} it is too late for any inflow to meet the theorem's condition ({letter} < 0).",
                time = naming.moment(t),
                letter = allowance
            ),
            Self::GainAboveStar { star } => say!(
                "The reason: κ is above κ* = {star}, which is too much even without queues.",
                star = rounded(star, 4)
            ),
            Self::Overfull => {
                say!("The reason: a processor starts with more than can flow, which the paper rules out.")
            }
            Self::Weights => say!("The reason: the given flux weights break the no-queue condition."),
            Self::Grid => say!("The reason: an error of the grid, which shrinks with more cells."),
        }
    }
}

fn alternative(found: Alternative, follows_upset: bool) -> String {
    let (peak, is_disturbed) = match found {
        Alternative::FeedingLessHolds => return say!("Feeding less would have held it."),
        Alternative::FeedingTargetHolds => {
            return say!("Feeding in just the target flow would have held it.");
        }
        Alternative::FeedingTargetFails => return say!("Feeding in just the target flow fails too."),
        Alternative::NoLawHolds { peak, is_disturbed } => (peak, is_disturbed),
    };
    // A disturbance feeds the line even when nothing is ordered.
    match (peak.map(Excess::of), follows_upset || is_disturbed) {
        (Some(Excess::Percent(percent)), false) => {
            say!(
                "No law can hold it: even with no inflow, V exceeds the bound by {percent} %.",
                percent = percent
            )
        }
        (Some(Excess::Factor(factor)), false) => say!(
            "No law can hold it: even with no inflow, V exceeds the bound by a factor of {factor}.",
            factor = factor
        ),
        (Some(Excess::Percent(percent)), true) => say!(
            "As it is, no law can hold it: even with nothing ordered, V exceeds the bound by {percent} %.",
            percent = percent
        ),
        (Some(Excess::Factor(factor)), true) => say!(
            "As it is, no law can hold it: even with nothing ordered, V exceeds the bound by a factor of {factor}.",
            factor = factor
        ),
        (None, _) => say!("As it is, no law can hold it, not even with nothing ordered."),
    }
}

pub fn ending(found: Ending, naming: &Naming) -> String {
    let times = |ratio: f64| rounded(ratio, if ratio < 1.1 { 3 } else { 2 });
    match found {
        Ending::QueuesGrow => say!("The queues keep growing."),
        Ending::BackUnder { t } => say!("V is back under the bound from {time}.", time = naming.moment(t)),
        Ending::Swings => say!("V no longer falls, but swings about a level."),
        Ending::Grows => say!("V is still growing at the end."),
        Ending::FallsFaster { ratio } => say!(
            "In the end V falls faster than the bound, but is still {ratio} times as high.",
            ratio = times(ratio)
        ),
        Ending::FallsAlike { ratio } => say!(
            "In the end V falls at the bound's rate again, but stays about {ratio} times as high.",
            ratio = times(ratio)
        ),
        Ending::FallsSlower => say!("V keeps falling, but more slowly than the bound."),
    }
}
