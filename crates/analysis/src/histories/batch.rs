//! Computes the next few histories: in lanes where plant and law qualify, and else one at a time.

use steadyline_model::fast::lanes::{LANES, LaneLaw, Lanes};
use steadyline_model::{Fault, Law, Processor};

use super::History;
use crate::judge::{LARGEST_RATIO, TOLERANCE};
use crate::plan::Plan;
use crate::simulation::{Extras, Simulation};
use crate::what_if::Depth;

/// Fewer histories than this are quicker one at a time.
const FEWEST_FOR_LANES: u32 = 4;
/// The cost of one slice, in the unit of [`Plan::cost`].
const SLICE_COST: f64 = 5e5;
/// A history in a lane costs about this share of a single run.
const LANE_SHARE: f64 = 0.25;
/// The cost of drawing a failure, and of putting one cell aside for it.
const DRAW_COST: f64 = 60.0;
const ASIDE_COST: f64 = 2.0;

fn lane_law(plan: &Plan) -> Option<LaneLaw<'_>> {
    let law = match plan.law {
        Law::Linear => LaneLaw::Linear,
        Law::Mixed => LaneLaw::Mixed,
        Law::Hand => LaneLaw::Hand,
        _ => LaneLaw::Formula(plan.formula()?),
    };
    let is_quicker = plan.setup.parameters().histories >= FEWEST_FOR_LANES
        && failures(plan, ASIDE_COST, 0.0) < plan.cost();
    (is_quicker && Lanes::qualifies(&plan.setup, law)).then_some(law)
}

/// The cost of one history's failures. Each costs `each` to draw, and in lanes some more for each cell that it puts aside.
fn failures(Plan { setup, .. }: &Plan, per_cell: f64, each: f64) -> f64 {
    let all = setup.parameters();
    let of = |(e, own): (usize, &Processor)| {
        own.uptime.map_or(0.0, |uptime| all.horizon / (uptime + own.repair))
            * (each + per_cell * setup.cells_of(e) as f64)
    };
    all.processors.iter().enumerate().map(of).sum()
}

impl Plan {
    /// The cost of all its histories, in the unit of [`cost`](Self::cost).
    pub fn histories_cost(&self) -> f64 {
        let (share, per_cell) = if lane_law(self).is_some() { (LANE_SHARE, ASIDE_COST) } else { (1.0, 0.0) };
        f64::from(self.setup.parameters().histories)
            * (share * self.cost() + failures(self, per_cell, DRAW_COST))
    }
}

enum Engine {
    Lanes(Box<Lanes>),
    Single(Box<Simulation>),
}

/// What has come of a slice.
pub(super) enum Progress {
    Pending,
    /// The histories from the batch's first on. Lanes can give more than were wanted.
    Done(Vec<History>),
    /// A formula has failed in one of the lanes, so these histories must be run one at a time.
    Refused,
}

pub(super) struct Batch {
    engine: Engine,
    judges: bool,
    /// The samples that are still to be kept, the next one last, and what each history has kept.
    due: Vec<usize>,
    kept: Vec<Vec<f64>>,
}

impl Batch {
    /// `first` counts from 0.
    pub fn new(
        plan: &Plan,
        first: usize,
        may_use_lanes: bool,
        judges: bool,
        samples: &[usize],
    ) -> Result<Self, Fault> {
        let (history, floor) = (first as u32 + 1, judges.then(|| plan.floor()));
        let (engine, count) = match lane_law(plan).filter(|_| may_use_lanes) {
            Some(law) => (
                Engine::Lanes(Lanes::new(plan.setup.clone(), law, plan.kappa(), history, floor)?.into()),
                LANES,
            ),
            None => {
                let plan = plan.on(plan.setup.in_history(history));
                (Engine::Single(Simulation::new(plan, Extras::default(), Depth::None).into()), 1)
            }
        };
        let values = samples.len() * super::bands::width(plan.setup.processors());
        let kept = (0..count).map(|_| Vec::with_capacity(values)).collect();
        Ok(Self { engine, judges, due: samples.iter().rev().copied().collect(), kept })
    }

    /// Does a small amount of work.
    pub fn advance(&mut self, plan: &Plan) -> Result<Progress, Fault> {
        let Self { engine, judges, due, kept } = self;
        let setup = &*plan.setup;
        match engine {
            Engine::Single(simulation) => {
                if let Some(block) = simulation.advance()? {
                    while let Some(k) = due.pop_if(|k| *k < block.start + block.len) {
                        let (i, rows) = (k - block.start, &block.rows);
                        kept[0].extend([block.v[i], rows.u[i], rows.outflow[i], rows.wip[i]]);
                        kept[0].extend(block.queues().map(|queue| queue[i]));
                    }
                }
                let Some(outcome) = simulation.outcome() else { return Ok(Progress::Pending) };
                let verdict = Some(&outcome.verdict).filter(|_| *judges);
                let (holds, peak) = (
                    verdict.map(|verdict| verdict.holds),
                    verdict.and_then(|verdict| Some(verdict.peak?.ratio)),
                );
                Ok(Progress::Done(vec![History::new(
                    setup,
                    simulation.meter.totals.clone(),
                    holds,
                    peak,
                    kept.remove(0),
                )]))
            }
            Engine::Lanes(lanes) => {
                let slice = 1 + (SLICE_COST / (LANE_SHARE * LANES as f64 * plan.step_cost())) as usize;
                let end = (lanes.steps_taken() + slice).min(setup.steps() + 1);
                while let Some(k) = due.pop_if(|k| *k < end) {
                    if !(lanes.advance(k) && keep_sample(lanes, setup.processors(), kept)) {
                        return Ok(Progress::Refused);
                    }
                }
                if !lanes.advance(end) {
                    return Ok(Progress::Refused);
                } else if end <= setup.steps() {
                    return Ok(Progress::Pending);
                }
                let each = lanes.take_totals().into_iter().zip(kept.drain(..)).enumerate().map(
                    |(lane, (totals, kept))| {
                        let holds = lanes.peak(lane).map(|(peak, _)| peak <= TOLERANCE);
                        let peak = lanes
                            .peak(lane)
                            .and_then(|(peak, counts)| counts.then(|| peak.min(LARGEST_RATIO)));
                        History::new(setup, totals, holds, peak, kept)
                    },
                );
                Ok(Progress::Done(each.collect()))
            }
        }
    }
}

/// Takes one step, and keeps its sample. Returns whether the step could be taken.
fn keep_sample(lanes: &mut Lanes, processors: usize, kept: &mut [Vec<f64>]) -> bool {
    let (v, queues): (_, Vec<_>) = (lanes.v(), (0..processors).map(|e| *lanes.queue(e)).collect());
    let is_taken = lanes.advance(lanes.steps_taken() + 1);
    for (lane, kept) in kept.iter_mut().enumerate() {
        let [u, outflow, wip] = lanes.last_sample(lane);
        kept.extend([v[lane], u, outflow, wip]);
        kept.extend(queues.iter().map(|queue| queue[lane]));
    }
    is_taken
}
