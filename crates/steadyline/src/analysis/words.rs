//! Verdicts in plain words. `V_up` stands for V with a subscript.

use super::judge::LARGEST_RATIO;
use crate::app::{Key, Plan};
use crate::setup::QueueModel;
use crate::text::{grouped, listed, rounded, subscript};
use crate::{CutoffReason, Law, Verdict};

fn time(t: f64) -> String {
    format!("t = {}", rounded(t, 5))
}

fn steps(count: usize) -> String {
    format!("{} step{}", grouped(count as f64), if count == 1 { "" } else { "s" })
}

impl Plan {
    /// The law's short name, with what sets this run apart: "LF (κ = 0.5)".
    pub fn label(&self) -> String {
        self.titled(["LF", "MF", "Continuous law", "Own law"][self.law as usize])
    }

    /// The name that the law's runs share across the values of `vary`.
    pub fn law_label(&self) -> String {
        let mut plan = self.clone();
        plan.setup.forget_vary();
        plan.label()
    }

    /// The same with the law spelled out, for a legend.
    pub fn long_label(&self) -> String {
        match (self.law, self.setup.varied_target()) {
            (Law::Linear, None) => self.titled("Linear feedback, LF"),
            (Law::Mixed, None) => self.titled("Mixed feedback, MF"),
            _ => self.label(),
        }
    }

    fn titled(&self, name: &str) -> String {
        let mut notes: Vec<String> =
            self.own_gain.iter().map(|gain| format!("κ = {}", rounded(*gain, 6))).collect();
        let varied =
            self.setup.varied_target().filter(|(target, _)| target.key != Key::Kappa || notes.is_empty());
        notes.extend(varied.map(|(target, x)| format!("{} = {}", target.symbol(), rounded(x, 6))));
        if notes.is_empty() { name.into() } else { format!("{name} ({})", notes.join(", ")) }
    }
}

/// "63 %" or "a factor of 25".
fn excess(ratio: f64) -> String {
    let percent = 100.0 * (ratio - 1.0);
    match ratio {
        LARGEST_RATIO.. => "a factor above 10³⁰⁰".into(),
        10.0.. => format!("a factor of {}", rounded(ratio, 3)),
        _ => format!("{} %", rounded(percent, if percent >= 99.5 { 3 } else { 2 })),
    }
}

/// Whether the bound holds, in one sentence.
pub fn summary(plan: &Plan, verdict: &Verdict) -> String {
    let label = plan.label();
    match (verdict.first_failure, verdict.peak) {
        (Some(_), Some(peak)) => {
            format!("{label} exceeds the bound by up to {}, at {}.", excess(peak.ratio), time(peak.t))
        }
        (Some(t), None) => {
            format!("{label} leaves the steady state at {}; V(0) = 0, so the bound is 0.", time(t))
        }
        (None, Some(_)) => format!("{label} stays under the bound."),
        (None, None) => format!("{label} stays at the steady state: V = 0, so there are no ratios."),
    }
}

/// What a reader needs beside the summary: why MF fails, and why a curve ends or is flat.
pub fn notes(plan: &Plan, verdict: &Verdict) -> Vec<String> {
    let mut notes: Vec<String> = reason(plan, verdict).into_iter().collect();
    if let Some(cutoff) = verdict.cutoff.filter(|cutoff| cutoff.t > 0.0) {
        let t = time(cutoff.t);
        notes.push(match cutoff.reason {
            CutoffReason::Zero => format!("V is exactly 0 from {t}, which a log axis cannot show."),
            CutoffReason::Underflow => format!("Plot and verdict stop at {t}, where V or V_up falls below 10⁻³⁰⁰."),
            CutoffReason::Rounding => format!(
                "Plot and verdict stop at {t}, where V or V_up reaches {}, the rounding floor of the steady state.",
                rounded(plan.floor(), 1)
            ),
        });
    }
    if verdict.rising_steps == 0 && verdict.final_ratio.is_some_and(|ratio| (ratio - 1.0).abs() < 1e-9) {
        notes.push("V is constant.".into());
    }
    notes
}

/// Why a law that is built to hold the bound does not.
fn reason(plan: &Plan, verdict: &Verdict) -> Option<String> {
    let (failure, setup) = (verdict.first_failure?, &plan.setup);
    if !matches!(plan.law, Law::Mixed | Law::Continuous) {
        return None;
    }
    let before = |event: Option<f64>| event.filter(|t| *t <= failure).map(time);
    let mut causes = vec![];
    if before(verdict.first_disturbed).is_some() {
        causes.push("the disturbance changes the inflow, and the law does not see it".into());
    } else if let Some(t) = before(verdict.first_queue_filled) {
        causes.push(format!(
            "queue 1 holds product at {t}, which the paper rules out; even u = 0 cannot stop it"
        ));
    }
    if let Some(t) = before(verdict.first_infeasible) {
        causes.push(format!(
            "{} < 0 at {t}, so no inflow can meet the theorem's inequality",
            allowance(plan.law)
        ));
    }
    match setup.first_gaining_junction(plan.kappa()).filter(|_| plan.law == Law::Mixed) {
        Some(e) if e + 1 == setup.processors() => {
            causes.push(format!(
                "κ is above κ* = {}, and without queues MF is LF",
                rounded(verdict.kappa_star, 4)
            ));
        }
        Some(e) => {
            causes.push(format!("the flux weights break the no-queue condition (λ{} > 0)", subscript(e + 1)))
        }
        None => {}
    }
    if causes.is_empty() {
        causes.push("on a grid, the law secures the bound only up to O(h); try more cells".into());
    }
    Some(format!("The reason: {}.", causes.join("; also, ")))
}

fn allowance(law: Law) -> &'static str {
    if law == Law::Continuous { "X" } else { "Y" }
}

/// Every finding, as a heading and a sentence.
pub fn findings(plan: &Plan, verdict: &Verdict) -> Vec<(&'static str, String)> {
    let (setup, number) = (&plan.setup, |x| rounded(x, 4));
    let bound = match (verdict.first_failure, verdict.peak) {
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
    let rises = verdict.first_rise.map_or("V never rises.".into(), |t| {
        format!("V rises in {}, first from {}.", steps(verdict.rising_steps), time(t))
    });
    let queues = match (verdict.queues_empty_from, setup.queue_model) {
        (Some(0.0), _) => "Always empty.".into(),
        (Some(t), _) => format!("Empty for good from {}.", time(t)),
        (None, QueueModel::Smooth(_)) => {
            "Not empty at the end: a smooth queue holds ε times its release.".into()
        }
        (None, _) => "Not empty at the end.".into(),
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
    if plan.law.has_gain() {
        found.push(("Gain", gain(plan, verdict)));
    }
    let mut control = format!("At a limit in {}.", steps(verdict.limited_steps));
    if matches!(plan.law, Law::Mixed | Law::Continuous) {
        control += &format!(" {} < 0 in {}.", allowance(plan.law), steps(verdict.infeasible_steps));
    }
    let mut product = format!("{} delivered.", number(verdict.delivered));
    if setup.queue_model == QueueModel::Clamped {
        product += &format!(" {} created by clamped queues.", number(verdict.created));
    }
    found.extend([("Control u", control), ("Product", product)]);
    found
}

fn gain(plan: &Plan, verdict: &Verdict) -> String {
    let (kappa, star) = (plan.kappa(), verdict.kappa_star);
    let relation = match kappa - star {
        gap if gap.abs() <= 1e-12 * star => "equals",
        gap if gap < 0.0 => "is below",
        _ => "is above",
    };
    let clean = |(lambda, stage): (&f64, &crate::app::Stage)| {
        rounded(if lambda.abs() <= 1e-12 * stage.outlet { 0.0 } else { *lambda }, 3)
    };
    let eigenvalues: Vec<String> = verdict.eigenvalues.iter().zip(&plan.setup.stages).map(clean).collect();
    format!(
        "κ = {} {relation} κ* = {}. The no-queue condition {}, with eigenvalues {}.",
        rounded(kappa, 4),
        rounded(star, 4),
        if verdict.no_queue_condition { "holds" } else { "fails" },
        listed(&eigenvalues, "and"),
    )
}
