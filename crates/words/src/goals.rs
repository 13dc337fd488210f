//! Goals in plain words, each with where the run stands.

use serde::Serialize;
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_model::signal::Comparison;
use steadyline_scenario::{Clause, Dimension, Expression, Outcome, Scenario};
use steadyline_study::{Means, Study};

use crate::case::CaseWords;
use crate::histories::share_that_holds;
use crate::naming::{Naming, digits_to_tell};

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Goal {
    pub met: bool,
    /// A line for each thing that it asks: the demand, and where the run stands.
    pub lines: Vec<GoalLine>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct GoalLine {
    pub text: String,
    pub present: String,
}

struct Speaker<'a> {
    study: &'a Study,
    naming: &'a Naming,
    /// One for each track. The goals judge the last.
    means: Vec<Means>,
}

/// No goal counts as met while histories are still to come.
pub fn goals(study: &Study, scenario: &Scenario, naming: &Naming) -> Option<Vec<Goal>> {
    let all = Some(scenario.goals()).filter(|all| !all.is_empty())?;
    let speaker = Speaker { study, naming, means: study.tracks.iter().map(|track| track.means()).collect() };
    let is_final = study.histories.as_ref().is_none_or(|histories| histories.is_complete());
    let say = |goal: steadyline_scenario::Goal| {
        let lines: Vec<GoalLine> = goal.clauses().iter().map(|clause| speaker.line(clause)).collect();
        let met = is_final && goal.is_met(&|case, outcome| speaker.result(case, outcome));
        Goal { met, lines }
    };
    Some(all.into_iter().map(say).collect())
}

impl Speaker<'_> {
    fn result(&self, case: usize, outcome: Outcome) -> Option<f64> {
        self.means.get(case)?.outcome(outcome)
    }

    fn value(&self, expression: &Expression) -> Option<f64> {
        expression.value(&|case, outcome| self.result(case, outcome))
    }

    /// The result of the judged law that an expression is, if it is just that.
    fn own_result(&self, expression: &Expression) -> Option<Outcome> {
        let (factor, case, outcome) = expression.result()?;
        (factor == 1.0 && case + 1 == self.means.len()).then_some(outcome)
    }

    fn label(&self, expression: &Expression) -> String {
        match (self.own_result(expression), expression.settings().as_deref()) {
            (Some(Outcome::Holds), _) if self.study.is_random() => {
                say!("Share of the histories that hold the bound")
            }
            (Some(outcome), _) => outcome.label(),
            (_, Some(settings)) => {
                settings.iter().map(|target| self.naming.setting(*target)).collect::<Vec<_>>().join(" + ")
            }
            _ => expression.echo(),
        }
    }

    fn line(&self, Clause { left, test }: &Clause) -> GoalLine {
        let (quantity, comparison, limit) = match test {
            None if self.own_result(left) == Some(Outcome::Holds) => return self.holding(),
            None => {
                let text = say!("{quantity}: anything but 0.", quantity = self.label(left));
                return GoalLine { text, present: self.present(left, left.dimension(), 4) };
            }
            // In `40<=throughput`, the sentence is still about the throughput.
            Some((comparison, right)) if left.is_number() && !right.is_number() => {
                (right, turned(*comparison), left)
            }
            Some((comparison, right)) => (left, *comparison, right),
        };
        let dimension =
            Some(quantity.dimension()).filter(|own| *own != Dimension::Plain).unwrap_or(limit.dimension());
        let shown = |expression| self.value(expression).map(|x| self.naming.scale(dimension).0 * x);
        let digits = shown(quantity).zip(shown(limit)).map_or(4, |(a, b)| digits_to_tell(a, b).max(4));
        let limit_digits = if limit.is_number() { 9 } else { digits };
        let written = self.value(limit).map(|x| self.naming.amount(x, dimension, limit_digits));
        let mut text = demand(self.label(quantity), comparison, written.unwrap_or_else(|| limit.echo()));
        text.extend(self.origin(limit).map(|sentence| format!(" {sentence}")));
        GoalLine { text, present: self.present(quantity, dimension, digits) }
    }

    /// Where a limit comes from, if that is another run.
    fn origin(&self, limit: &Expression) -> Option<String> {
        let (factor, case, _) = limit.result().filter(|(_, case, _)| case + 1 < self.means.len())?;
        let law = self.study.tracks[case].case.label();
        Some(if factor == 1.0 {
            say!("That is what {law} reaches.", law = law)
        } else {
            say!(
                "That is {percent} % of what {law} reaches.",
                percent = rounded(100.0 * factor, 6),
                law = law
            )
        })
    }

    fn present(&self, quantity: &Expression, dimension: Dimension, digits: usize) -> String {
        match self.value(quantity) {
            Some(value) => say!("Now {value}.", value = self.naming.amount(value, dimension, digits)),
            None => say!("This run has none."),
        }
    }

    fn holding(&self) -> GoalLine {
        let last = self.means.len() - 1;
        let track = &self.study.tracks[last];
        if self.study.is_random() {
            let (present, _) = share_that_holds(track, &self.means[last]);
            return GoalLine { text: say!("Hold the bound in at least one history."), present };
        }
        let present = match track.run.verdict.first_failure {
            None => say!("Now it holds."),
            Some(t) => say!("Now it breaks at {time}.", time = self.naming.moment(t)),
        };
        GoalLine { text: say!("Hold the bound."), present }
    }
}

/// The comparison with its sides swapped.
fn turned(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Less => Comparison::Greater,
        Comparison::AtMost => Comparison::AtLeast,
        Comparison::Greater => Comparison::Less,
        Comparison::AtLeast => Comparison::AtMost,
        symmetric => symmetric,
    }
}

fn demand(quantity: String, comparison: Comparison, limit: String) -> String {
    match comparison {
        Comparison::Less => say!("{quantity}: below {limit}.", quantity = quantity, limit = limit),
        Comparison::AtMost => say!("{quantity}: at most {limit}.", quantity = quantity, limit = limit),
        Comparison::Greater => say!("{quantity}: above {limit}.", quantity = quantity, limit = limit),
        Comparison::AtLeast => say!("{quantity}: at least {limit}.", quantity = quantity, limit = limit),
        Comparison::Equal => say!("{quantity}: exactly {limit}.", quantity = quantity, limit = limit),
        Comparison::Unequal => say!("{quantity}: anything but {limit}.", quantity = quantity, limit = limit),
    }
}
