//! The verdict on the bound in full.

use serde::Serialize;
use steadyline_analysis::{Cause, Cutoff, CutoffReason, Run};
use steadyline_catalogue::text::{listed, rounded};
use steadyline_catalogue::{say, say_count};
use steadyline_model::{QueueModel, laws};
use steadyline_scenario::Dimension;
use steadyline_study::{BoundFindings, GridEffect};

use crate::bound::ending;
use crate::naming::Naming;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Detail {
    pub heading: String,
    /// One or more.
    pub sentence: String,
}

impl Detail {
    pub(crate) fn new(heading: String, sentences: impl IntoIterator<Item = Option<String>>) -> Self {
        Self { heading, sentence: sentences.into_iter().flatten().collect::<Vec<_>>().join(" ") }
    }
}

fn number(x: f64) -> String {
    rounded(x, 4)
}

/// Without `answers`, the gain is not compared with a safe one.
pub fn of_bound(run: &Run, naming: &Naming, answers: bool) -> Vec<Detail> {
    let (verdict, law, found) = (&run.verdict, laws::describe(run.law()), BoundFindings::of(run));
    let rises = match verdict.first_rise {
        None => say!("V never rises."),
        Some(t) => say_count!(
            verdict.rising_steps,
            "V rises in {count} step, first from {time}.",
            "V rises in {count} steps, first from {time}.",
            time = naming.moment(t)
        ),
    };
    let last = verdict.final_ratio.map_or_else(|| say!("Not defined here."), |ratio| number(ratio) + ".");
    let mut details = vec![
        bound(run, &found, naming),
        Detail::new(say!("Rises"), [Some(rises)]),
        queues(run, naming),
        Detail::new("V(T)/V(0)".into(), [Some(last)]),
        Detail::new(say!("Decay rate"), [Some(rates(run))]),
    ];
    details.extend((law.has_gain && answers).then(|| gain(run)));
    details.extend([control(run), product(run)]);
    details
}

fn bound(run: &Run, found: &BoundFindings, naming: &Naming) -> Detail {
    let verdict = &run.verdict;
    let first = match verdict.first_failure {
        None => say!("Holds."),
        Some(t) => say!("First fails at {time}.", time = naming.moment(t)),
    };
    let peak = verdict.peak.filter(|_| !verdict.holds).map(|peak| {
        say!(
            "V/Vᵤₚ peaks at {ratio} at {time}.",
            ratio = rounded(peak.ratio, 5),
            time = naming.moment(peak.t)
        )
    });
    let later = found.later_causes.iter().find_map(|cause| later_cause(*cause, naming));
    let end = found.ending.map(|found| ending(found, naming));
    Detail::new(
        say!("Bound"),
        [Some(first), later, peak, end, found.cutoff.map(|found| cutoff(found, run, naming))],
    )
}

fn later_cause(cause: Cause, naming: &Naming) -> Option<String> {
    match cause {
        Cause::FirstQueue(t) => Some(say!("Later, at {time}, queue 1 fills.", time = naming.moment(t))),
        Cause::Infeasible(t) => {
            Some(say!("Later, at {time}, no inflow meets the theorem's condition.", time = naming.moment(t)))
        }
        _ => None,
    }
}

fn cutoff(cutoff: Cutoff, run: &Run, naming: &Naming) -> String {
    let time = naming.moment(cutoff.t);
    match cutoff.reason {
        CutoffReason::Zero => say!("V is exactly 0 from {time}, which a log axis cannot show.", time = time),
        CutoffReason::Underflow => {
            say!("Plot and verdict stop at {time}, where V or Vᵤₚ falls below 10⁻³⁰⁰.", time = time)
        }
        _ => say!(
            "Plot and verdict stop at {time}, where V or Vᵤₚ reaches {floor}, the rounding floor of the steady state.",
            time = time,
            floor = rounded(run.plan.floor(), 1)
        ),
    }
}

fn queues(run: &Run, naming: &Naming) -> Detail {
    let state = match (run.verdict.queues_empty_from, run.setup().smoothing()) {
        (Some(0.0), _) => say!("Always empty."),
        (Some(t), _) => say!("Empty for good from {time}.", time = naming.moment(t)),
        (None, Some(_)) => say!("Not empty at the end: a smooth queue holds ε times its release."),
        (None, None) => say!("Not empty at the end."),
    };
    let integral = say!("Their integral over time is {amount}.", amount = number(run.verdict.queue_time));
    Detail::new(say!("Queues"), [Some(state), Some(integral)])
}

fn rates(run: &Run) -> String {
    let (nu, analytic) = (number(run.setup().nu()), number(run.verdict.analytic_rate));
    match run.verdict.decay_rate.map(number) {
        Some(rate) => {
            say!(
                "{rate} measured; ν = {nu}, analytic rate {analytic}.",
                rate = rate,
                nu = nu,
                analytic = analytic
            )
        }
        None => say!("None measured; ν = {nu}, analytic rate {analytic}.", nu = nu, analytic = analytic),
    }
}

fn gain(run: &Run) -> Detail {
    let (setup, verdict) = (run.setup(), &run.verdict);
    let (kappa, star) = (number(run.kappa()), number(verdict.kappa_star));
    let relation = match run.kappa() - verdict.kappa_star {
        gap if gap.abs() <= 1e-12 * verdict.kappa_star => {
            say!("κ = {kappa} equals κ* = {star}.", kappa = kappa, star = star)
        }
        gap if gap < 0.0 => say!("κ = {kappa} is below κ* = {star}.", kappa = kappa, star = star),
        _ => say!("κ = {kappa} is above κ* = {star}.", kappa = kappa, star = star),
    };
    let clean = |(e, x): (usize, &f64)| {
        rounded(if x.abs() <= setup.weights().noise(setup.routes(), e) { 0.0 } else { *x }, 3)
    };
    let values = listed(&verdict.eigenvalues.iter().enumerate().map(clean).collect::<Vec<_>>(), "and");
    let condition = if verdict.no_queue_condition {
        say!("The no-queue condition holds, with eigenvalues {values}.", values = values)
    } else {
        say!("The no-queue condition fails, with eigenvalues {values}.", values = values)
    };
    Detail::new(say!("Gain"), [Some(relation), Some(condition)])
}

fn control(run: &Run) -> Detail {
    let (verdict, law) = (&run.verdict, laws::describe(run.law()));
    let limited =
        say_count!(verdict.limited_steps, "At a limit in {count} step.", "At a limit in {count} steps.");
    let infeasible = law.allowance.map(|letter| {
        let steps = verdict.infeasible_steps;
        say_count!(steps, "{letter} < 0 in {count} step.", "{letter} < 0 in {count} steps.", letter = letter)
    });
    let held_back = law.guarded.then(|| {
        let steps = run.diagnosis.held_back_steps;
        say_count!(steps, "MF is held back in {count} step.", "MF is held back in {count} steps.")
    });
    Detail::new(say!("Control u"), [Some(limited), infeasible, held_back])
}

fn product(run: &Run) -> Detail {
    let created = (run.setup().parameters().queue_model == QueueModel::Clamped)
        .then(|| say!("{amount} created by clamped queues.", amount = number(run.verdict.created)));
    Detail::new(
        say!("Product"),
        [Some(say!("{amount} delivered.", amount = number(run.verdict.delivered))), created],
    )
}

pub fn grid_effect(effect: GridEffect, naming: &Naming) -> String {
    match effect {
        GridEffect::SmallSteps => {
            say!("Below cfl = 1 the grid smears fronts. Raise cfl or cells to sharpen them.")
        }
        GridEffect::SmallStepsAndLooserBound => {
            say!("Below cfl = 1 the grid smears fronts, and the bound is looser. Raise cfl to undo both.")
        }
        GridEffect::SlowProcessor(e) => say!(
            "The grid smears fronts in {processor}, which is slower. That blurs the outflow. Raise cells to sharpen them.",
            processor = naming.processor(e)
        ),
        GridEffect::RoundedTime { processor, given, used } => say!(
            "The grid rounds the processing time of {processor} from {given} to {used}. Raise cells to come closer.",
            processor = naming.processor(processor),
            given = naming.amount(given, Dimension::Time, 4),
            used = naming.amount(used, Dimension::Time, 4)
        ),
        GridEffect::SlowProcessors => say!(
            "The grid smears fronts in the slower processors, which blurs the outflow. Raise cells to sharpen them."
        ),
    }
}
