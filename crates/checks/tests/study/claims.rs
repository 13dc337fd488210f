//! Every claim that a verdict can make, checked on random plants against the series, or against the run it speaks of.

use std::collections::BTreeMap;

use fastrand::Rng;
use steadyline_analysis::{Cause, CutoffReason, Extras, Run, Stock, Upset};
use steadyline_checks::random::{self, Keys, between, pick};
use steadyline_checks::support::{largest, record};
use steadyline_study::{Alternative, BoundFindings, Ending, Standing};

fn run_of(text: &str) -> Run {
    record(text, Extras::default())
}

/// The run with one key replaced.
fn changed(text: &str, key: &str, value: impl ToString) -> Run {
    let kept = text.split('&').filter(|pair| pair.split('=').next() != Some(key));
    run_of(&format!("{}&{key}={}", kept.collect::<Vec<_>>().join("&"), value.to_string()))
}

fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

fn quarter(values: &[f64], i: usize) -> &[f64] {
    &values[i * values.len() / 4..(i + 1) * values.len() / 4]
}

fn waiting(run: &Run) -> Vec<f64> {
    (0..run.series.t.len()).map(|k| run.series.queues.iter().map(|queue| queue[k]).sum()).collect()
}

/// For each kind of claim that was made: the scenarios of which it is false.
type Seen = BTreeMap<String, Vec<String>>;

/// A run under test.
struct Witness<'a> {
    text: &'a str,
    run: &'a Run,
    /// V / Vᵤₚ at each sample that is judged.
    ratios: Vec<f64>,
    seen: &'a mut Seen,
}

impl Witness<'_> {
    fn check(&mut self, claim: impl std::fmt::Debug, is_true: bool) {
        let claim = format!("{claim:?}");
        let kind = claim
            .trim_start_matches("Upset(")
            .split(|c: char| !c.is_alphabetic())
            .find(|word| !word.is_empty());
        self.seen
            .entry(kind.unwrap().into())
            .or_default()
            .extend((!is_true).then(|| format!("{claim}: {}", self.text)));
    }

    fn sample(&self, t: f64) -> usize {
        self.run.series.t.iter().position(|own| *own == t).expect("a verdict's times are those of samples")
    }

    fn first_break(&self) -> Option<usize> {
        self.ratios.iter().position(|ratio| *ratio > 1.0 + 1e-9)
    }

    fn standing(&mut self, claim: Standing) {
        let (v, first) = (&self.run.series.v, self.first_break());
        let is_true = match claim {
            Standing::StaysUnder => first.is_none(),
            Standing::StaysAtSteadyState => largest(v) < self.run.plan.floor(),
            Standing::LeavesSteadyState { t } => {
                v.iter().position(|v| *v >= self.run.plan.floor()) == Some(self.sample(t))
            }
            Standing::Exceeds { from, peak } => {
                let top = largest(&self.ratios);
                first == Some(self.sample(from)) && [peak.ratio, self.ratios[self.sample(peak.t)]] == [top; 2]
            }
            Standing::BreaksAndSettles { t, outflow } => {
                let longer =
                    changed(self.text, "horizon", 5.0 * self.run.setup().parameters().horizon).series;
                let stays = |later: &[f64], level: f64| {
                    later.iter().all(|x| (x - level).abs() <= 0.05 * level + 1e-9)
                };
                first == Some(self.sample(t))
                    && stays(&longer.outflow[v.len()..], outflow)
                    && stays(&longer.v[v.len()..], v[v.len() - 1])
            }
        };
        self.check(claim, is_true);
    }

    /// `end` is the sample up to which the cause must have come about.
    fn cause(&mut self, claim: Cause, end: usize) {
        let Run { series, verdict, .. } = self.run;
        let is_true = match claim {
            Cause::Upset(_) => return,
            Cause::FirstQueue(t) => self.sample(t) <= end && series.queues[0][self.sample(t)] > 0.0,
            Cause::Infeasible(t) => self.sample(t) <= end && series.residual[self.sample(t)] > 0.0,
            Cause::Overfull => !self.text.contains("density=none") && self.text.contains("density="),
            Cause::GainAboveStar => self.run.kappa() > verdict.kappa_star && !verdict.no_queue_condition,
            Cause::Weights => !self.text.contains("flux_weight=auto") && !verdict.no_queue_condition,
            Cause::Grid => (0..end).all(|k| series.residual[k] <= 1e-6 * series.v[0]),
        };
        self.check(claim, is_true);
    }

    fn upsets(&mut self, causes: &[Cause]) {
        let (mut keys, mut upsets) = (steadyline_checks::support::keys(self.text), vec![]);
        for cause in causes {
            let (key, calm) = match cause {
                Cause::Upset(Upset::Disturbance) => ("disturbance", "0"),
                Cause::Upset(Upset::Delay) => ("delay", "0"),
                Cause::Upset(Upset::Breakdown) => ("breakdowns", "none"),
                Cause::Upset(Upset::Failures) => ("uptime", "never"),
                _ => continue,
            };
            keys = keys.with(key, calm).unwrap();
            upsets.push(cause);
        }
        for upset in upsets {
            self.check(upset, run_of(&keys.to_string()).verdict.holds);
        }
    }

    fn alternative(&mut self, claim: Alternative) {
        let idle = changed(self.text, "laws", "lf:0").verdict;
        let is_true = match claim {
            Alternative::FeedingLessHolds => idle.holds && largest(&self.run.series.u) > 0.0,
            Alternative::FeedingTargetHolds => idle.holds,
            Alternative::FeedingTargetFails => !idle.holds,
            Alternative::NoLawHolds { peak, .. } => {
                !idle.holds
                    && self.run.setup().steady_state() == 0.0
                    && peak == idle.peak.map(|peak| peak.ratio)
            }
        };
        self.check(claim, is_true);
    }

    fn ending(&mut self, claim: Ending) {
        let (v, ratios, waiting) = (&self.run.series.v, &self.ratios, waiting(self.run));
        let (last, middle) = (ratios[ratios.len() - 1], ratios.len() / 2);
        let falls = largest(quarter(v, 3)) < largest(quarter(v, 2));
        // The ratio may swing about its trend, so the two last quarters are compared by their peaks.
        let change = largest(quarter(ratios, 3)) / largest(quarter(ratios, 2));
        let is_true = match claim {
            Ending::QueuesGrow => {
                least(quarter(&waiting, 3)) > least(quarter(&waiting, 2))
                    && waiting[v.len() - 1] > 0.8 * largest(quarter(&waiting, 3))
                    && waiting[v.len() - 1] > waiting[v.len() / 2]
            }
            Ending::BackUnder { t } => {
                ratios[self.sample(t) - 1] > 1.0 + 1e-9 && largest(&ratios[self.sample(t)..]) <= 1.0 + 1e-9
            }
            Ending::Swings => {
                let late = &v[middle..];
                let mean = late.iter().sum::<f64>() / late.len() as f64;
                late.windows(2).filter(|pair| (pair[0] > mean) != (pair[1] > mean)).count() >= 2
                    && largest(quarter(v, 3)) > 0.75 * largest(quarter(v, 2))
            }
            Ending::Grows => v[v.len() - 1] > v[v.len() - 2] || v[v.len() - 1] > 0.95 * largest(&v[middle..]),
            Ending::FallsFaster { ratio } => falls && ratio == last && change < 1.0,
            Ending::FallsAlike { ratio } => falls && ratio == last && (0.8..1.25).contains(&change),
            Ending::FallsSlower => falls && change > 1.0,
        };
        self.check(claim, is_true);
    }

    /// What the full verdict says besides.
    fn details(&mut self, found: &BoundFindings) {
        let (Run { series, verdict, .. }, waiting) = (self.run, waiting(self.run));
        let (v, steps, floor) = (&series.v, series.t.len() - 1, self.run.plan.floor());
        let rises: Vec<usize> =
            (1..self.ratios.len()).filter(|k| v[*k] > v[k - 1] * (1.0 + 1e-10) && v[*k] >= floor).collect();
        let first_rise = rises.first().map(|k| series.t[k - 1]);
        self.check("Rises", (verdict.rising_steps, verdict.first_rise) == (rises.len(), first_rise));
        let filled = waiting.iter().rposition(|q| *q > 0.0).map_or(0, |k| k + 1);
        self.check("Empty", verdict.queues_empty_from == series.t.get(filled).copied());
        let is_integral = |claim: f64, values: &[f64]| {
            (claim - self.run.setup().tau() * values[..steps].iter().sum::<f64>()).abs()
                <= 1e-9 * (1.0 + claim)
        };
        let sums =
            is_integral(verdict.delivered, &series.outflow) && is_integral(verdict.queue_time, &waiting);
        self.check("Delivers", sums);
        if found.is_constant {
            self.check("Constant", least(v) >= (1.0 - 1e-6) * largest(v));
        }
        if let Some(cutoff) = found.cutoff {
            let k = self.sample(cutoff.t);
            let is_true = match cutoff.reason {
                CutoffReason::Zero => largest(&v[k..]) == 0.0,
                _ => v[k].min(series.bound[k]) < floor,
            };
            self.check(cutoff, is_true);
        }
        if found.needs_looser_bound {
            let full = |k: usize| v[0] * (-self.run.setup().nu_at_full_step() * series.t[k]).exp();
            self.check("Looser", (0..=steps).any(|k| v[k] > full(k)));
        }
    }

    fn flow(&mut self) {
        let (Run { series, flow, measures, .. }, window) = (self.run, self.run.setup().window());
        let change = series.wip[window.end] - series.wip[window.start];
        let delivered = measures.throughput * (series.t[window.end] - series.t[window.start]);
        let is_true = match flow.stock {
            Stock::Fills => change > 0.0,
            Stock::Empties => change < 0.0,
            Stock::Level => change.abs() <= 0.051 * delivered + 1e-6,
        };
        self.check(flow.stock, is_true);
        if let Some(queue) = flow.growing_queue.map(|e| &series.queues[e][window]) {
            let sums =
                [1, 2, 3].map(|i| quarter(queue, i).iter().sum::<f64>() / quarter(queue, i).len() as f64);
            self.check(
                "QueueGrows",
                sums[0] < sums[1] && sums[1] < sums[2] && sums[2] < queue[queue.len() - 1],
            );
        }
    }
}

fn check_claims(text: &str, seen: &mut Seen) {
    let run = run_of(text);
    let (found, floor, series) = (BoundFindings::of(&run), run.plan.floor(), &run.series);
    let judged =
        series.v.iter().zip(&series.bound).take_while(|(_, up)| **up >= floor || series.v[0] < floor);
    let ratios = judged.map(|(v, up)| if *v < floor { 0.0 } else { (v / up).min(1e300) }).collect();
    let mut witness = Witness { text, run: &run, ratios, seen };
    witness.standing(found.standing);
    let failure = witness.first_break().unwrap_or_default();
    found.causes.iter().for_each(|cause| witness.cause(*cause, failure));
    found.later_causes.iter().for_each(|cause| witness.cause(*cause, series.t.len() - 1));
    witness.upsets(&found.causes);
    found.alternative.into_iter().for_each(|claim| witness.alternative(claim));
    found.ending.into_iter().for_each(|claim| witness.ending(claim));
    witness.details(&found);
    witness.flow();
}

/// Long runs on coarse grids, with upsets that come late, after the horizon, or never end.
fn plant(rng: &mut Rng) -> Keys {
    let horizon = between(rng, 10.0, 80.0);
    let late = horizon * between(rng, 0.5, 1.3);
    let mut keys = random::any_plant(rng, 300)
        .with("laws", pick(rng, &["lf", "lf", "lf:1", "lf:0", "mf", "mf", "continuous", "custom", "custom"]))
        .with("cells", rng.usize(2..=10))
        .with("queue_model", pick(rng, &["clamped", "conservative"]))
        .with("horizon", horizon);
    let step = format!("{}*(t>{late})", between(rng, 0.2, 4.0));
    match rng.u8(..12) {
        0 => keys = keys.with("breakdowns", format!("1:{late}:{}", late + between(rng, 0.1, 10.0))),
        1 => keys = keys.with("queue", between(rng, 5.0, 200.0)),
        2 => keys = keys.with("laws", "custom").with("inflow", step),
        3 => keys = keys.with("disturbance", format!("0.3+{step}")),
        4 => keys = keys.with("disturbance", pick(rng, &["0.01*t", "3*exp(-4*(t-3)^2)", "0.2"])),
        5 => keys = keys.with("density", "none").with("flux", "0").with("queue", 0).with("zeta", 0),
        6..9 => {
            keys = keys.with("flux_weight", "auto").with("eta", 0.3).with("eta_queue", 0.3).with("queue", 0)
        }
        _ => {}
    }
    keys
}

#[test]
fn each_claim_is_true_of_its_run() {
    let (mut rng, mut seen) = (Rng::with_seed(17), Seen::new());
    for _ in 0..1500 {
        let text = plant(&mut rng).text();
        // A loop can hold product for longer than the new weights allow.
        if steadyline::Scenario::parse(&text).is_ok() {
            check_claims(&text, &mut seen);
        }
    }
    for text in [
        "laws=lf:1&queue=0",
        "laws=mf&preset=stability-map&capacity=8,4",
        "laws=lf&preset=surge",
        "laws=lf&preset=surge&kappa=0.75&horizon=20",
        "laws=mf&queue=0&uptime=3&zeta=0.5",
    ] {
        check_claims(text, &mut seen);
    }
    let shortest =
        |all: &Vec<String>| Some(format!("{} like {}", all.len(), all.iter().min_by_key(|one| one.len())?));
    let false_claims: Vec<String> = seen.values().filter_map(shortest).collect();
    assert!(false_claims.is_empty(), "{}", false_claims.join("\n\n"));
    let kinds = "StaysUnder StaysAtSteadyState LeavesSteadyState Exceeds BreaksAndSettles FirstQueue Infeasible \
                 Overfull GainAboveStar Weights Grid Disturbance Delay Breakdown Failures FeedingLessHolds \
                 FeedingTargetHolds FeedingTargetFails NoLawHolds QueuesGrow BackUnder Swings Grows FallsFaster \
                 FallsAlike FallsSlower Constant Cutoff Looser Fills Empties Level QueueGrows";
    let unseen: Vec<&str> = kinds.split_whitespace().filter(|kind| !seen.contains_key(*kind)).collect();
    assert!(unseen.is_empty(), "no run made these claims: {unseen:?}");
}
