//! Laws of one's own. They give u itself, and have no upper limit.

use super::{Linear, Mixed};
use crate::fault::Input;
use crate::feedback::{BadOrder, Feedback, Order, Readings};
use crate::lyapunov::bound;
use crate::program::Program;
use crate::setup::Setup;
use crate::signal::{Term, Variable};

fn ordered(u: f64, input: Input, readings: &Readings) -> Result<Order, BadOrder> {
    let u = input.checked(u, readings.t).map_err(|_| BadOrder::Value(input, u))?;
    Ok(Order::at_least_zero(u - readings.setup.steady_state(), readings.setup))
}

/// A formula that gives u.
pub struct Formula {
    program: Program<1>,
    gain: Linear,
    /// The linear law that the formula spells out, if it does.
    linear: Option<Linear>,
    last_order: f64,
    /// V(0), if the formula reads the bound.
    initial: Option<f64>,
}

impl Formula {
    pub fn new(term: &Term, setup: &Setup, kappa: f64) -> Self {
        // `0.5*f2` is declared linear, so that it equals `lf:0.5` to the bit.
        let of_last = term.factor_of(Variable::Outflow(setup.processors() - 1));
        let factor =
            term.factor_of(Variable::PlantOutflow).or(of_last.filter(|_| setup.routes().is_series()));
        Self {
            program: Program::in_time(term, setup, kappa, setup.parameters().history),
            gain: Linear { kappa },
            linear: factor
                .filter(|kappa| *kappa >= 0.0 && setup.steady_state() == 0.0)
                .map(|kappa| Linear { kappa }),
            last_order: setup.steady_state(),
            initial: None,
        }
    }
}

impl Feedback for Formula {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        let Self { program, gain, last_order, initial, .. } = self;
        let z = readings.setup.steady_state();
        let order_of =
            |law: &mut dyn Feedback| law.order(readings).map_or(f64::NAN, |order| z + order.excess);
        let [u] = *program.run(|name, [value]| {
            *value = match name {
                Variable::Coordinate => readings.t,
                Variable::Outflow(e) => readings.outflow_of(e),
                Variable::Queue(e) => readings.queue(e),
                Variable::Up(e) => f64::from(!readings.queues[e].is_stopped),
                Variable::PlantOutflow => readings.plant_outflow(),
                Variable::Wip => readings.wip(),
                Variable::Linear => order_of(&mut { *gain }),
                Variable::Mixed => order_of(&mut Mixed(*gain)),
                Variable::Lyapunov => readings.v(),
                Variable::Bound => {
                    bound(readings.setup, *initial.get_or_insert_with(|| readings.v()), readings.step)
                }
                Variable::LastOrder => *last_order,
                Variable::Target | Variable::Gain | Variable::Capacity(_) | Variable::Ordered => {
                    unreachable!("the compiler resolves these")
                }
            }
        });
        let order = ordered(u, Input::Inflow, readings)?;
        *last_order = z + order.excess;
        Ok(order)
    }

    fn without_queues(&self) -> Option<Linear> {
        self.linear
    }
}

/// The plant's list of `orders`. Each holds until the next, and the target until the first.
pub(super) struct Hand;

impl Feedback for Hand {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        ordered(readings.setup.hand_order(readings.step), Input::Control, readings)
    }
}

/// A function that gives u. One that gives an `Option` ends the run with `None`.
pub struct Computed<F>(pub F);

impl<U: Into<Option<f64>>, F: FnMut(&Readings) -> U> Feedback for Computed<F> {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        ordered(self.0(readings).into().ok_or(BadOrder::Aborted)?, Input::Control, readings)
    }
}
