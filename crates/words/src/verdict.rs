//! Verdicts in plain words, beyond their one-sentence summary. `V_up` stands for V with a subscript.

use steadyline_analysis::{Cause, CutoffReason, Run, Trend, Upset};
use steadyline_model::{QueueModel, Setup, laws};
use steadyline_scenario::Scenario;
use steadyline_scenario::text::{grouped, listed, rounded, time};

/// From this peak on, a reader wants to know what becomes of V.
const LARGE_EXCESS: f64 = 2.0;

fn steps(count: usize) -> String {
    format!("{} step{}", grouped(count as f64), if count == 1 { "" } else { "s" })
}

/// What the law has yielded: a safe law is paid for in product.
pub fn delivered(run: &Run) -> String {
    format!("It delivers {}.", rounded(run.verdict.delivered, 4))
}

/// What a reader needs beside the summary: why the bound fails, what could have been, and how the curve ends.
pub fn notes(run: &Run) -> Vec<String> {
    let (verdict, setup) = (&run.verdict, run.setup());
    let matters = verdict.peak.is_none_or(|peak| peak.ratio >= LARGE_EXCESS);
    let aftermath = aftermath(run).filter(|_| matters || !matches!(run.diagnosis.trend, Trend::Decays(_)));
    let mut notes: Vec<String> =
        [reason(run), what_could_have_been(run), aftermath].into_iter().flatten().collect();
    if verdict.holds && run.diagnosis.breaks_full_step_bound {
        let [cfl, from, to] =
            [setup.parameters().cfl, setup.nu_at_full_step(), setup.nu()].map(|x| rounded(x, 2));
        notes.push(format!(
            "It does so only because cfl = {cfl} has lowered the bound's rate ν from {from} to {to}."
        ));
    }
    if let Some(cutoff) = verdict.cutoff.filter(|cutoff| cutoff.t > 0.0) {
        let t = time(cutoff.t);
        notes.push(match cutoff.reason {
            CutoffReason::Zero => format!("V is exactly 0 from {t}, which a log axis cannot show."),
            CutoffReason::Underflow => format!("Plot and verdict stop at {t}, where V or V_up falls below 10⁻³⁰⁰."),
            _ => format!(
                "Plot and verdict stop at {t}, where V or V_up reaches {}, the rounding floor of the steady state.",
                rounded(run.plan.floor(), 1)
            ),
        });
    }
    if verdict.rising_steps == 0 && verdict.final_ratio.is_some_and(|ratio| (ratio - 1.0).abs() < 1e-9) {
        notes.push("V is constant.".into());
    }
    notes
}

fn reason(run: &Run) -> Option<String> {
    let (law, mut upsets, mut others) = (laws::describe(run.law()), vec![], vec![]);
    for cause in &run.diagnosis.causes {
        match *cause {
            Cause::Upset(Upset::Disturbance) => upsets.push("the disturbance".into()),
            Cause::Upset(Upset::Delay) => upsets.push("the delay".into()),
            Cause::Upset(Upset::Breakdown) => upsets.push(breakdowns(run.setup())),
            Cause::FirstQueue(t) => {
                others.push(format!("queue 1 holds product at {}, which the paper rules out", time(t)))
            }
            // Where no law can hold the bound, this law's own troubles are beside the point.
            _ if run.verdict.avoidable == Some(false) => {}
            Cause::Infeasible(t) => others.push(format!(
                "at {} it is too late for any inflow to meet the theorem's condition ({} < 0)",
                time(t),
                law.allowance.unwrap_or_default()
            )),
            Cause::GainAboveStar => others.push(format!(
                "κ is above κ* = {}, and without queues {} is LF",
                rounded(run.verdict.kappa_star, 4),
                law.short
            )),
            Cause::Weights => others.push("the flux weights break the no-queue condition".into()),
            Cause::Grid => others.push("an error of the grid, which shrinks with more cells".into()),
        }
    }
    match upsets.len() {
        0 => (!others.is_empty()).then(|| format!("The reason: {}.", others.join("; also, "))),
        count => {
            let it = if count > 1 || upsets[0].ends_with('s') { "them" } else { "it" };
            Some(format!("The reason: {}. Without {it}, the bound would hold.", listed(&upsets, "and")))
        }
    }
}

fn breakdowns(setup: &Setup) -> String {
    match setup.parameters().breakdowns[..] {
        [only] => format!("the breakdown of processor {} at {}", only.processor + 1, time(only.from)),
        _ => "the breakdowns".into(),
    }
}

fn what_could_have_been(run: &Run) -> Option<String> {
    let is_running = run.setup().steady_state() > 0.0;
    let disturbed = steadyline_model::signal::constant(&run.setup().parameters().disturbance) != Some(0.0);
    let is_explained = matches!(run.diagnosis.causes[..], [Cause::Upset(_), ..]) && !run.plan.is_guarded();
    let least = if disturbed { "nothing ordered" } else { "no inflow" };
    // The sentence before has then told of the plant without its upset.
    let no_law = if is_explained { "As it is, no law" } else { "No law" };
    Some(match (run.verdict.avoidable, run.diagnosis.idle_peak) {
        _ if run.verdict.holds => return None,
        (Some(true), _) if is_running => "Feeding in just the target flow would have held it.".into(),
        (Some(true), _) => "Feeding less would have held it.".into(),
        (Some(false), Some(peak)) => {
            format!(
                "{no_law} can hold it: even with {least}, V exceeds the bound by {}.",
                crate::excess(peak.ratio)
            )
        }
        (Some(false), None) => format!("{no_law} can hold it, not even with {least}."),
        (None, _) if is_explained => return None,
        (None, _) => "Feeding in just the target flow fails too.".into(),
    })
}

/// What becomes of V after it has broken the bound. The summary tells of a line that settles.
fn aftermath(run: &Run) -> Option<String> {
    let (diagnosis, setup) = (&run.diagnosis, run.setup());
    Some(match (diagnosis.trend, diagnosis.back_under, diagnosis.last_ratio) {
        (Trend::QueuesGrow, ..) => "The queues keep growing.".into(),
        _ if run.verdict.holds => return None,
        (_, Some(t), _) => format!("V is back under the bound from {}.", time(t)),
        (Trend::Swings, ..) => "V no longer falls, but swings about a level.".into(),
        (Trend::Grows, ..) => "V is still growing at the end.".into(),
        (Trend::Decays(rate), _, Some(ratio)) => {
            let times = rounded(ratio, if ratio < 1.1 { 3 } else { 2 });
            // By this factor V / V_up changes over the second half of the run.
            match (0.5 * (setup.nu() - rate) * setup.parameters().horizon).exp() {
                ..0.9 => {
                    format!("In the end V falls faster than the bound, but is still {times} times as high.")
                }
                ..1.1 => format!(
                    "In the end V falls at the bound's rate again, but stays about {times} times as high."
                ),
                _ => "V keeps falling, but more slowly than the bound.".into(),
            }
        }
        _ => return None,
    })
}

/// What the grid does to all runs of a scenario.
pub fn grid_notes(scenario: &Scenario) -> Vec<String> {
    let mut notes = vec![];
    for setup in scenario.setups() {
        let cfl = setup.parameters().cfl;
        let is_slow = |e: &usize| setup.coefficients()[*e].courant < cfl;
        let slow: Vec<String> =
            (0..setup.processors()).filter(is_slow).map(|e| (e + 1).to_string()).collect();
        let note = match slow.len() {
            0 if cfl < 1.0 && setup.nu() < 0.95 * setup.nu_at_full_step() => {
                "Below cfl = 1 the grid smears fronts, and the bound is looser. Raise cfl to undo both.".into()
            }
            0 if cfl < 1.0 => "Below cfl = 1 the grid smears fronts. Raise cfl or cells to sharpen them.".into(),
            0 => continue,
            1 => format!("The grid smears fronts in the slower processor {}, which blurs the outflow. Raise cells to sharpen them.", slow[0]),
            _ => "The grid smears fronts in the slower processors, which blurs the outflow. Raise cells to sharpen them.".into(),
        };
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes
}

/// Every finding, as a heading and a sentence.
pub fn findings(run: &Run) -> Vec<(&'static str, String)> {
    let (setup, verdict, law, number) =
        (run.setup(), &run.verdict, laws::describe(run.law()), |x| rounded(x, 4));
    let mut bound = match (verdict.first_failure, verdict.peak) {
        (None, _) => "Holds.".into(),
        (Some(t), None) => format!("First fails at {}.", time(t)),
        (Some(t), Some(peak)) => {
            format!(
                "First fails at {}. V/V_up peaks at {} at {}.",
                time(t),
                rounded(peak.ratio, 5),
                time(peak.t)
            )
        }
    };
    bound.extend(aftermath(run).map(|sentence| format!(" {sentence}")));
    let rises = verdict.first_rise.map_or("V never rises.".into(), |t| {
        format!("V rises in {}, first from {}.", steps(verdict.rising_steps), time(t))
    });
    let queues = match (verdict.queues_empty_from, setup.smoothing()) {
        (Some(0.0), _) => "Always empty.".into(),
        (Some(t), _) => format!("Empty for good from {}.", time(t)),
        (None, Some(_)) => "Not empty at the end: a smooth queue holds ε times its release.".into(),
        (None, None) => "Not empty at the end.".into(),
    };
    let last = verdict.final_ratio.map_or("Not defined here".into(), number);
    let measured =
        verdict.decay_rate.map_or("None measured".into(), |rate| format!("{} measured", number(rate)));
    let rates =
        format!("{measured}; ν = {}, analytic rate {}.", number(setup.nu()), number(verdict.analytic_rate));
    let mut found = vec![
        ("Bound", bound),
        ("Rises", rises),
        ("Queues", format!("{queues} Their integral over time is {}.", number(verdict.queue_time))),
        ("V(T)/V(0)", format!("{last}.")),
        ("Decay rate", rates),
    ];
    found.extend(law.has_gain.then(|| ("Gain", gain(run))));
    let mut control = format!("At a limit in {}.", steps(verdict.limited_steps));
    control
        .extend(law.allowance.map(|letter| format!(" {letter} < 0 in {}.", steps(verdict.infeasible_steps))));
    control.extend(
        law.guarded.then(|| format!(" MF is held back in {}.", steps(run.diagnosis.held_back_steps))),
    );
    let mut product = format!("{} delivered.", number(verdict.delivered));
    if setup.parameters().queue_model == QueueModel::Clamped {
        product += &format!(" {} created by clamped queues.", number(verdict.created));
    }
    found.extend([("Control u", control), ("Product", product)]);
    found
}

fn gain(run: &Run) -> String {
    let (kappa, star, setup) = (run.kappa(), run.verdict.kappa_star, run.setup());
    let relation = match kappa - star {
        gap if gap.abs() <= 1e-12 * star => "equals",
        gap if gap < 0.0 => "is below",
        _ => "is above",
    };
    let clean = |(e, x): (usize, &f64)| {
        rounded(if x.abs() <= setup.weights().noise(setup.routes(), e) { 0.0 } else { *x }, 3)
    };
    format!(
        "κ = {} {relation} κ* = {}. The no-queue condition {}, with eigenvalues {}.",
        rounded(kappa, 4),
        rounded(star, 4),
        if run.verdict.no_queue_condition { "holds" } else { "fails" },
        listed(&run.verdict.eigenvalues.iter().enumerate().map(clean).collect::<Vec<_>>(), "and"),
    )
}
