//! A run's names, and its verdict in a sentence.

use steadyline_analysis::{Diagnosis, LARGEST_RATIO, Trend, Verdict};
use steadyline_model::laws;
use steadyline_scenario::text::{rounded, time};
use steadyline_scenario::{Case, Key, Target};

pub trait CaseWords {
    /// The law's short name, with what sets this run apart: "LF (κ = 0.5)".
    fn label(&self) -> String;
    /// The name that the law's runs share across the values of `vary`.
    fn law_label(&self) -> String;
    /// The label with the law spelled out where there is room, for a legend.
    fn long_label(&self) -> String;
    /// Whether the bound holds, in one sentence.
    fn summary(&self, verdict: &Verdict, diagnosis: &Diagnosis) -> String;
}

impl CaseWords for Case {
    fn label(&self) -> String {
        titled(self, laws::describe(self.plan.law).short, self.varied)
    }

    fn law_label(&self) -> String {
        titled(self, laws::describe(self.plan.law).short, None)
    }

    fn long_label(&self) -> String {
        if self.varied.is_some() {
            self.label()
        } else {
            titled(self, laws::describe(self.plan.law).title, None)
        }
    }

    fn summary(&self, verdict: &Verdict, diagnosis: &Diagnosis) -> String {
        let label = self.label();
        match (verdict.first_failure, verdict.peak, diagnosis.trend) {
            // Against a bound that keeps falling, the size of such an excess only measures the horizon.
            (Some(t), Some(_), Trend::Settles(outflow)) if diagnosis.back_under.is_none() => format!(
                "{label} breaks the bound at {}, and V levels off: the line settles at an outflow of about {}.",
                time(t),
                rounded(outflow, 2)
            ),
            (Some(_), Some(peak), _) => {
                format!("{label} exceeds the bound by up to {}, at {}.", excess(peak.ratio), time(peak.t))
            }
            (Some(t), None, _) => {
                format!("{label} leaves the steady state at {}; V(0) = 0, so the bound is 0.", time(t))
            }
            (None, Some(_), _) => format!("{label} stays under the bound."),
            (None, None, _) => format!("{label} stays at the steady state: V = 0, so there are no ratios."),
        }
    }
}

fn titled(case: &Case, name: &str, varied: Option<(Target, f64)>) -> String {
    let mut notes: Vec<String> =
        case.plan.own_gain.iter().map(|gain| format!("κ = {}", rounded(*gain, 6))).collect();
    let varied = varied.filter(|(target, _)| target.key != Key::Kappa || notes.is_empty());
    notes.extend(varied.map(|(target, x)| format!("{} = {}", target.symbol(), rounded(x, 6))));
    if notes.is_empty() { name.into() } else { format!("{name} ({})", notes.join(", ")) }
}

/// A ratio V / V_up as "63 %" or "a factor of 25".
pub fn excess(ratio: f64) -> String {
    let percent = 100.0 * (ratio - 1.0);
    match ratio {
        LARGEST_RATIO.. => "a factor above 10³⁰⁰".into(),
        10.0.. => format!("a factor of {}", rounded(ratio, if ratio < 1e3 { 3 } else { 2 })),
        _ => format!("{} %", rounded(percent, if percent >= 99.5 { 3 } else { 2 })),
    }
}
