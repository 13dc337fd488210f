//! Whether a run has come to rest for good. Every doubt counts as a no.

use steadyline_model::Setup;
use steadyline_model::signal::{Binary, Comparison, Term, Unary, Variable, term};

use crate::block::Block;
use crate::plan::Plan;
use crate::scan::widen;

/// The least and the greatest of some values.
type Span = [f64; 2];

const NOTHING: Span = [f64::INFINITY, f64::NEG_INFINITY];
const ANYTHING: Span = [f64::NEG_INFINITY, f64::INFINITY];

/// Watches every sample of a run's last two quarters.
pub(crate) struct Settling {
    /// The first sample of each, and the end.
    ends: [usize; 3],
    v: [Span; 2],
    outflow: [Span; 2],
    /// Over the last quarter.
    queues: Vec<Span>,
    last_outflow: f64,
    last_queue_part: f64,
}

impl Settling {
    pub fn new(setup: &Setup) -> Self {
        let count = setup.steps() + 1;
        Self {
            ends: [count / 2, count - count / 4, count],
            v: [NOTHING; 2],
            outflow: [NOTHING; 2],
            queues: vec![NOTHING; setup.processors()],
            last_outflow: 0.0,
            last_queue_part: 0.0,
        }
    }

    /// Most runs show early that V is far from level, and need no more watching.
    fn is_ruled_out(&self) -> bool {
        self.v[0][1] > 2.5 * self.v[0][0]
    }

    pub fn read(&mut self, block: &Block) {
        if self.is_ruled_out() {
            return;
        }
        let places = self.ends.map(|k| k.saturating_sub(block.start).min(block.len));
        for i in 0..2 {
            widen(&mut self.v[i], &block.v[places[i]..places[i + 1]]);
            widen(&mut self.outflow[i], &block.rows.outflow[places[i]..places[i + 1]]);
        }
        self.queues.iter_mut().zip(block.queues()).for_each(|(span, queue)| widen(span, &queue[places[1]..]));
        (self.last_outflow, self.last_queue_part) =
            (block.rows.outflow[block.len - 1], block.rows.v2[block.len - 1]);
    }

    /// The outflow at which the plant rests, if it does.
    pub fn outflow(&self, plan: &Plan) -> Option<f64> {
        // A queue that drains changes the outflow once it is empty, however level that is until then.
        let delivered = self.last_outflow * plan.setup.time(self.ends[2] - self.ends[1]);
        let queues_rest = self.queues.iter().all(|[low, high]| high - low <= 1e-3 * delivered);
        // The queues' part of V fades even if they rest.
        let v_rests = !self.is_ruled_out()
            && still_to_come(self.v, 0.02).is_some()
            && self.last_queue_part <= 0.01 * self.v[1][0];
        let change = still_to_come(self.outflow, 0.01).filter(|_| v_rests && queues_rest)?;
        is_left_alone(plan, self.ends[0]).then_some((self.last_outflow + change).max(0.0))
    }
}

/// The sum of a series' later changes, as a geometric series from its spans in two quarters. There is none unless the
/// changes shrink quickly, and that sum is at most this `share` of the series. One that swings has no direction, and gives 0.
fn still_to_come([[earlier_low, earlier_high], [low, high]]: [Span; 2], share: f64) -> Option<f64> {
    let (change, ratio) = (high - low, (high - low) / (earlier_high - earlier_low));
    if change <= 1e-9 * high.abs() {
        return Some(0.0);
    }
    let (rest, direction) =
        (change * ratio / (1.0 - ratio), f64::from(low >= earlier_high) - f64::from(high <= earlier_low));
    (ratio <= 0.4 && change <= 0.1 * high && rest <= share * high).then_some(direction * rest)
}

/// Whether no processor is down from sample `k` on, also after the horizon.
pub(crate) fn never_stops(setup: &Setup, k: usize) -> bool {
    !setup.has_failures() && setup.listed_stoppages().all(|(_, steps)| steps.end <= k || steps.is_empty())
}

/// Whether the rules of the plant stay the same from sample `k` on, also after the horizon.
fn is_left_alone(plan: &Plan, k: usize) -> bool {
    let (setup, from) = (&plan.setup, plan.setup.time(k));
    let last_order = setup.parameters().orders.last().filter(|_| plan.law == steadyline_model::Law::Hand);
    never_stops(setup, k)
        && !plan.calls_function()
        && last_order.is_none_or(|order| order.time + setup.parameters().delay < from)
        && plan.formula().is_none_or(|law| is_timeless(law, from - setup.parameters().delay))
        && is_timeless(term(&setup.parameters().disturbance), from)
}

/// Whether a formula depends on nothing but the plant's present state at all times after `from`.
fn is_timeless(term: &Term, from: f64) -> bool {
    let [low, high] = span(term, from);
    match term {
        _ if high - low <= 1e-6 => true,
        Term::Variable(name) => !matches!(name, Variable::Coordinate | Variable::Bound),
        Term::Integral(_) | Term::Ago(..) | Term::Smooth(..) | Term::Noise(..) => false,
        Term::If(terms) if branch_taken(terms, from).is_some_and(|branch| is_timeless(branch, from)) => true,
        _ => term.parts().into_iter().all(|part| is_timeless(part, from)),
    }
}

fn branch_taken([condition, then, otherwise]: &[Term; 3], from: f64) -> Option<&Term> {
    match span(condition, from) {
        [0.0, 0.0] => Some(otherwise),
        [low, high] => (low > 0.0 || high < 0.0).then_some(then),
    }
}

/// Limits on a term's values at all times after `from`, by interval arithmetic.
fn span(term: &Term, from: f64) -> Span {
    let of = |term: &Term| span(term, from);
    let limits = match term {
        Term::Number(x) => [*x; 2],
        Term::Variable(Variable::Coordinate) => [from, f64::INFINITY],
        Term::Unary(function, x) => match (function, of(x)) {
            (Unary::Negate, [low, high]) => [-high, -low],
            (Unary::Abs, [low, high]) => [low.max(-high).max(0.0), high.max(-low)],
            (Unary::Sin | Unary::Cos, [low, high]) if low < high => [-1.0, 1.0],
            // The others never fall.
            (_, ends) => ends.map(|x| function.apply(x)),
        },
        Term::Binary(function, pair) => match (function, of(&pair[0]), of(&pair[1])) {
            (Binary::Multiply, [0.0, 0.0], _) | (Binary::Multiply, _, [0.0, 0.0]) => [0.0; 2],
            (Binary::Divide, _, [low, high]) if low <= 0.0 && high >= 0.0 => ANYTHING,
            (Binary::Power, [low, _], _) if low <= 0.0 => ANYTHING,
            (_, a, b) => {
                let corners = [0, 1, 2, 3].map(|i| function.apply(a[i / 2], b[i % 2]));
                let mut limits = if corners.iter().any(|x| x.is_nan()) { ANYTHING } else { NOTHING };
                widen(&mut limits, &corners);
                limits
            }
        },
        Term::Chain(first, rest) => {
            let (mut left, mut all) = (of(first), [1.0; 2]);
            for (comparison, term) in rest {
                let right = of(term);
                all = match decided(*comparison, left, right) {
                    Some(true) => all,
                    Some(false) => [0.0; 2],
                    None => [0.0, all[1]],
                };
                left = right;
            }
            all
        }
        Term::If(terms) => branch_taken(terms, from).map_or(ANYTHING, of),
        _ => ANYTHING,
    };
    if limits.iter().any(|x| x.is_nan()) { ANYTHING } else { limits }
}

fn decided(comparison: Comparison, a: Span, b: Span) -> Option<bool> {
    (a[1] < b[0] || a[0] > b[1]).then(|| comparison.holds(a[0], b[0]))
}
