//! The look-ahead of the law `guarded`: u = z + γ (u_law − z), with the largest γ that keeps the bound within reach.
//! It is not in the paper; docs/model.md has the argument.

use super::Linear;
use crate::fast::{self, Cells, Direct};
use crate::fault::Fault;
use crate::feedback::{BadOrder, Feedback, Order, Readings};
use crate::lyapunov::{bound, floor};
use crate::outlook::Outlook;
use crate::plant::Plant;
use crate::setup::Setup;
use crate::signal::constant;

/// The copy may exceed the bound by this factor.
const TOLERANCE: f64 = 1.0 + 1e-12;
const BISECTIONS: u32 = 10;
/// A run stops when its look-ahead has taken this many cell updates.
pub const MOST_UPDATES: f64 = 2e10;
/// u = z
const IDLE: Linear = Linear { kappa: 0.0 };

/// P: the steps for which a γ is kept.
fn period(setup: &Setup) -> usize {
    setup.cells().div_ceil(5)
}

/// The cell updates that one step of a look-ahead counts as: a junction costs about as much as twenty cells.
pub fn updates_per_step(setup: &Setup) -> f64 {
    (fast::cell_updates(setup) + 20 * setup.processors()) as f64
}

/// An estimate of the steps that a run looks ahead in all. A look-ahead lasts until the plant has drained.
pub fn expected_steps(setup: &Setup, kappa: f64) -> f64 {
    let (all, steps) = (setup.parameters(), setup.steps() as f64);
    let (mut product, mut passage, mut narrowest) = (0.0, all.delay, f64::INFINITY);
    for (e, (own, visits)) in setup.coefficients().iter().zip(setup.routes().visits()).enumerate() {
        product += all.processors[e].queue + own.headroom * setup.passage(e);
        passage += visits * (setup.passage(e) + 20.0 * setup.smoothing().unwrap_or_default());
        narrowest = narrowest.min(own.headroom / visits);
    }
    let reach = ((passage + product / narrowest) / setup.tau()).min(steps);
    let is_calm = constant(&all.disturbance) == Some(0.0)
        && all.breakdowns.is_empty()
        && !setup.has_failures()
        && all.delay == 0.0;
    let retires = is_calm && kappa <= setup.kappa_star() && setup.smoothing().is_none();
    reach * if retires { reach } else { steps } / period(setup) as f64
}

/// A law, turned down to the share γ.
pub(crate) struct Throttled<'a> {
    pub law: Direct<'a>,
    pub share: f64,
    /// The law's own last u − z.
    pub wanted: f64,
}

impl Feedback for Throttled<'_> {
    #[inline(always)]
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        let order = self.law.order(readings)?;
        self.wanted = order.excess;
        Ok(Order { excess: self.share * order.excess, ..order })
    }
}

/// What the guard has found for the next steps.
pub(crate) enum Advice {
    /// It needs more time.
    Pending,
    /// This γ, for this many steps.
    Share(f64, usize),
    /// γ = 1 is safe from now on, so the guard can go.
    Retire,
}

/// The search for γ at one step: first 1, then 0, then bisection.
struct Search {
    safe: f64,
    unsafe_: f64,
    trials: u32,
    share: f64,
    copy: Plant<Cells>,
}

pub struct Guard {
    outlook: Outlook,
    period: usize,
    floor: f64,
    /// V(0), once it is known.
    initial: Option<f64>,
    /// γ, and the step at which it ends.
    chosen: (f64, usize),
    search: Option<Search>,
    updates: f64,
}

impl Guard {
    pub(crate) fn new(setup: &Setup) -> Self {
        let (outlook, period, floor) = (Outlook::new(setup), period(setup), floor(setup, false));
        Self { outlook, period, floor, initial: None, chosen: (1.0, 0), search: None, updates: 0.0 }
    }

    /// Looks ahead for at most `budget` steps, and takes them off it.
    pub(crate) fn advise(
        &mut self,
        plant: &Plant<Cells>,
        law: &mut dyn Feedback,
        budget: &mut usize,
    ) -> Result<Advice, Fault> {
        let k = plant.steps_taken();
        while k >= self.chosen.1 {
            let mut search = match self.search.take() {
                Some(search) => search,
                None if law.without_queues().is_some_and(|linear| self.stays_under(plant, linear)) => {
                    return Ok(Advice::Retire);
                }
                None => Search { safe: 0.0, unsafe_: 1.0, trials: 0, share: 1.0, copy: plant.sheltered() },
            };
            let Some(is_safe) = self.look_ahead(&mut search, law, k, budget)? else {
                self.search = Some(search);
                return Ok(Advice::Pending);
            };
            *(if is_safe { &mut search.safe } else { &mut search.unsafe_ }) = search.share;
            search.trials += 1;
            if search.safe == search.unsafe_ || search.trials == 2 + BISECTIONS {
                self.chosen = (search.safe, k + self.period);
            } else {
                let share = if search.trials == 1 { 0.0 } else { 0.5 * (search.safe + search.unsafe_) };
                self.search = Some(Search { share, copy: plant.sheltered(), ..search });
            }
        }
        Ok(Advice::Share(self.chosen.0, self.chosen.1 - k))
    }

    /// Whether the search's γ is safe from step `start` on; `None` if the budget ends first.
    fn look_ahead(
        &mut self,
        Search { share, copy, .. }: &mut Search,
        law: &mut dyn Feedback,
        start: usize,
        budget: &mut usize,
    ) -> Result<Option<bool>, Fault> {
        let (mut throttled, updates) =
            (Throttled { law: Direct::new(law), share: *share, wanted: 0.0 }, updates_per_step(copy.setup()));
        while *budget > 0 {
            let k = copy.steps_taken();
            let is_due = k > start && (k - start).is_multiple_of(self.period);
            if k > copy.setup().steps() || (is_due && self.stays_under(copy, IDLE)) {
                return Ok(Some(true));
            }
            (*budget, self.updates) = (*budget - 1, self.updates + updates);
            if self.updates > MOST_UPDATES {
                return Err(Fault::LookAhead { limit: MOST_UPDATES });
            }
            let mut idle = Order::default();
            let v = copy.step_for_v(if k < start + self.period { &mut throttled } else { &mut idle })?;
            let initial = *self.initial.get_or_insert(v);
            let limit = bound(copy.setup(), initial, k);
            // These are the samples that a verdict judges.
            if limit < self.floor && initial >= self.floor {
                return Ok(Some(true));
            } else if k > start && v > limit * TOLERANCE && v >= self.floor {
                return Ok(Some(false));
            }
        }
        Ok(None)
    }

    fn stays_under(&self, plant: &Plant<Cells>, law: Linear) -> bool {
        let limit = |k: usize| self.initial.map_or(0.0, |initial| bound(plant.setup(), initial, k));
        let last = limit(plant.setup().steps()).max(self.floor);
        self.outlook.stays_under(plant, law, limit(plant.steps_taken()), last)
    }
}
