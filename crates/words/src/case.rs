//! A run's names, and its verdict on the bound in a sentence.

use steadyline_analysis::{Diagnosis, LARGEST_RATIO, Verdict};
use steadyline_catalogue::text::rounded;
use steadyline_catalogue::{Msg, say};
use steadyline_model::laws;
use steadyline_scenario::{Case, Key, Target};
use steadyline_study::Standing;

use crate::naming::Naming;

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
        titled(self, &name(self, laws::describe(self.plan.law).label), self.varied)
    }

    fn law_label(&self) -> String {
        titled(self, &name(self, laws::describe(self.plan.law).label), None)
    }

    fn long_label(&self) -> String {
        if self.varied.is_some() {
            self.label()
        } else {
            titled(self, &name(self, laws::describe(self.plan.law).legend), None)
        }
    }

    fn summary(&self, verdict: &Verdict, diagnosis: &Diagnosis) -> String {
        let (law, naming) = (self.label(), Naming::of_case(self));
        match Standing::of(verdict, diagnosis) {
            Standing::StaysUnder => say!("{law} stays under the bound.", law = law),
            Standing::StaysAtSteadyState => {
                say!("{law} stays at the steady state: V = 0, so there are no ratios.", law = law)
            }
            Standing::LeavesSteadyState { t } => say!(
                "{law} leaves the steady state at {time}; V(0) = 0, so the bound is 0.",
                law = law,
                time = naming.moment(t)
            ),
            Standing::BreaksAndSettles { t, outflow } => say!(
                "{law} breaks the bound at {time}, and V levels off: the line settles at an outflow of about {outflow}.",
                law = law,
                time = naming.moment(t),
                outflow = naming.rate(outflow, 2)
            ),
            Standing::Exceeds { peak, .. } => match (Excess::of(peak.ratio), naming.moment(peak.t)) {
                (Excess::Percent(percent), time) => say!(
                    "{law} exceeds the bound by up to {percent} %, at {time}.",
                    law = law,
                    percent = percent,
                    time = time
                ),
                (Excess::Factor(factor), time) => say!(
                    "{law} exceeds the bound by up to a factor of {factor}, at {time}.",
                    law = law,
                    factor = factor,
                    time = time
                ),
            },
        }
    }
}

/// A law of one's own goes by the name that its author gave it.
fn name(case: &Case, built_in: Msg) -> String {
    case.plan.own.as_ref().map_or_else(|| built_in.say(), |own| own.name.clone())
}

fn titled(case: &Case, name: &str, varied: Option<(Target, f64)>) -> String {
    let mut notes: Vec<String> =
        case.plan.own_gain.iter().map(|gain| format!("κ = {}", rounded(*gain, 6))).collect();
    let varied = varied.filter(|(target, _)| target.key != Key::Kappa || notes.is_empty());
    notes.extend(varied.map(|(target, x)| {
        let written = || case.units().written(x, target.key.dimension(), 6);
        format!("{} = {}", target.symbol(), case.varied_word().map_or_else(written, String::from))
    }));
    if notes.is_empty() { name.into() } else { format!("{name} ({})", notes.join(", ")) }
}

/// How far V is above the bound, as the number that a reader takes in best.
pub enum Excess {
    Percent(String),
    Factor(String),
}

impl Excess {
    pub fn of(ratio: f64) -> Self {
        let percent = 100.0 * (ratio - 1.0);
        match ratio {
            LARGEST_RATIO.. => Self::Factor("≥ 10³⁰⁰".into()),
            10.0.. => Self::Factor(rounded(ratio, if ratio < 1e3 { 3 } else { 2 })),
            _ => Self::Percent(rounded(percent, if percent >= 99.5 { 3 } else { 2 })),
        }
    }
}
