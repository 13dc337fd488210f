//! A round of steering by hand: one plant, stepped as far as the reader has played.
//!
//! The lever is read at fixed times, and each change is noted as an entry of `orders`. The law `hand` gives the same
//! inflow in the same steps, so a link replays the round however its frames fell.

use steadyline_model::fast::{self, Cells};
use steadyline_model::{Law, Plant, Readings, Sample, Setup, laws, lyapunov};
use steadyline_scenario::text::{exact, round, round_up};
use steadyline_scenario::{Case, Dimension, Error, Judge, Key, Scenario};

use crate::judge::judge;

/// The lever is read at most this often in a round, which keeps the link short.
const MOST_READINGS: f64 = 240.0;
const MOST_NOTCHES: f64 = 100.0;
/// The curves of a round have at most this many points, so a late frame costs little more than an early one.
const MOST_POINTS: usize = 300;
/// The work of one call at most, in the unit of [`fast::step_cost`]. A heavier plant plays more slowly.
const SLICE: f64 = 4e6;

/// The inflows to choose from: whole multiples of a round step.
#[derive(Clone, Copy)]
pub struct Lever {
    /// In the unit in which rates are shown.
    step: f64,
    pub last_notch: usize,
    /// The notch nearest to the inflow at the start.
    pub first_position: usize,
    /// The target flow need not lie on a notch, so a lever that starts there counts only once it is moved.
    starts_at_target: bool,
}

impl Lever {
    fn setting(self, moved_to: Option<usize>) -> Option<usize> {
        moved_to.or((!self.starts_at_target).then_some(self.first_position))
    }
}

/// A sample, with its time and the bound there.
#[derive(Clone, Copy)]
pub struct Played {
    pub t: f64,
    pub bound: f64,
    pub sample: Sample,
}

pub struct Round {
    /// The run of `hand` on the scenario's first plant.
    pub case: Case,
    pub judge: Judge,
    pub lever: Lever,
    pub plant: Plant<Cells>,
    /// Evenly spaced, but for the last, which is the latest. The first is there before any step is taken.
    pub played: Vec<Played>,
    /// u of every step so far.
    pub inflows: Vec<f64>,
    /// The longest that any queue has been.
    pub longest_queue: f64,
    /// The time between two readings of the lever, and how many there have been.
    interval: f64,
    readings: usize,
    /// Each change of the lever, with its time.
    changes: Vec<(f64, usize)>,
}

/// `scenario` with these orders, and with `hand` among its laws.
fn with_hand(scenario: &Scenario, orders: &str) -> Result<Scenario, Error> {
    let mut draft = scenario.to_draft();
    if scenario.plans().iter().all(|plan| plan.law != Law::Hand) {
        draft.set(Key::Laws, &format!("{},{}", scenario.text(Key::Laws), Law::Hand.name()));
    }
    draft.set(Key::Orders, orders);
    Scenario::from_draft(&draft)
}

fn step(plant: &mut Plant<Cells>, u: f64, case: &Case) -> Result<Sample, Error> {
    let step = plant.step(&mut laws::Computed(|_: &Readings| u));
    step.map(|step| step.sample).map_err(|fault| case.explain(fault))
}

impl Round {
    /// It fails now, and not after the play, if the scenario has no room for one more run.
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let (judge, given) = (judge(scenario), &scenario.variants()[0].setup);
        // Any other inflow than the target flow could break the bound before the reader has touched the lever.
        let first_order = if judge == Judge::Flow { given.hand_order(0) } else { given.steady_state() };
        let scenario = with_hand(scenario, "none")?;
        let mut cases = scenario.cases();
        let case = cases.swap_remove(cases.iter().position(|case| case.plan.law == Law::Hand).unwrap_or(0));
        let setup = case.plan.setup.clone();
        let plant = Plant::<Cells>::new(setup.clone()).map_err(|fault| case.explain(fault))?;
        let sample = step(&mut plant.clone(), first_order, &case)?;

        let shown = |rate| case.units().shown(rate, Dimension::Rate);
        let most = shown(setup.parameters().processors[0].capacity.min(2.0 * setup.max_throughput()));
        let notch = round_up(most / MOST_NOTCHES);
        let last_notch = (most / notch + 1e-9) as usize;
        let first_position = ((shown(first_order) / notch).round() as usize).min(last_notch);
        Ok(Self {
            judge,
            lever: Lever {
                step: notch,
                last_notch,
                first_position,
                starts_at_target: first_order == setup.steady_state(),
            },
            played: vec![Played { t: 0.0, bound: sample.v(), sample }],
            inflows: Vec::with_capacity(setup.steps()),
            longest_queue: (0..setup.processors()).map(|e| plant.queue(e)).fold(0.0, f64::max),
            interval: round_up((setup.parameters().horizon / MOST_READINGS).max(setup.tau())),
            readings: 0,
            changes: vec![],
            case,
            plant,
        })
    }

    pub fn setup(&self) -> &Setup {
        &self.case.plan.setup
    }

    /// The share of the round that is played.
    pub fn progress(&self) -> f64 {
        self.plant.steps_taken() as f64 / self.setup().steps() as f64
    }

    pub fn latest(&self) -> Played {
        self.played[self.played.len() - 1]
    }

    /// A notch's inflow as the link has it: "3.5" or "45/h".
    fn notch_text(&self, notch: usize) -> String {
        exact(round(notch as f64 * self.lever.step, 12)) + &self.case.units().suffix(Dimension::Rate)
    }

    /// The inflow of the lever at a notch, or of one that has not been moved.
    pub fn inflow(&self, notch: Option<usize>) -> f64 {
        let read = |notch| self.case.units().read(&self.notch_text(notch), Dimension::Rate);
        self.lever.setting(notch).and_then(read).unwrap_or(self.setup().steady_state())
    }

    /// Plays on towards `share` of the horizon, with the lever at `notch`.
    pub fn advance(&mut self, share: f64, notch: Option<usize>) -> Result<(), Error> {
        let (setup, from) = (self.case.plan.setup.clone(), self.plant.steps_taken());
        let affordable = 1 + (SLICE / fast::step_cost(&setup)) as usize;
        let to = ((share.min(1.0) * setup.steps() as f64).round() as usize).min(from + affordable);
        let (stride, initial) = (setup.steps().div_ceil(MOST_POINTS), self.played[0].bound);
        let mut u = self.inflows.last().copied().unwrap_or(setup.steady_state());
        let mut due = self.next_reading();
        for k in from..to {
            if setup.step_at(due) <= k {
                if let Some(notch) = self.lever.setting(notch).filter(|notch| self.inflow(Some(*notch)) != u)
                {
                    self.changes.push((due, notch));
                    u = self.inflow(Some(notch));
                }
                self.readings += 1;
                due = self.next_reading();
            }
            let sample = step(&mut self.plant, u, &self.case)?;
            self.inflows.push(u);
            self.played.truncate(k.div_ceil(stride));
            self.played.push(Played { t: setup.time(k), bound: lyapunov::bound(&setup, initial, k), sample });
            self.longest_queue =
                (0..setup.processors()).map(|e| self.plant.queue(e)).fold(self.longest_queue, f64::max);
        }
        Ok(())
    }

    fn next_reading(&self) -> f64 {
        round(self.readings as f64 * self.interval, 12)
    }

    /// `scenario`, which may differ from the round's own in its view, with the play so far.
    pub fn replay_in(&self, scenario: &Scenario) -> Result<Scenario, Error> {
        let entry = |(t, notch): &(f64, usize)| format!("{}:{}", exact(*t), self.notch_text(*notch));
        let entries: Vec<String> = self.changes.iter().map(entry).collect();
        with_hand(scenario, &if entries.is_empty() { "none".into() } else { entries.join(",") })
    }
}
