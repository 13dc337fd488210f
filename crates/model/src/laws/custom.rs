//! Laws of one's own. They give u itself, and have no upper limit.

use crate::fault::Input;
use crate::feedback::{BadOrder, Feedback, Linear, Order, Readings};
use crate::setup::Setup;
use crate::signal::{Variable, term};

fn ordered(u: f64, input: Input, readings: &Readings) -> Result<Order, BadOrder> {
    let u = input.checked(u, readings.t).map_err(|_| BadOrder(input, u))?;
    Ok(Order::at_least_zero(u - readings.setup.steady_state(), readings.setup))
}

/// The plant's `inflow`.
pub(super) struct Custom {
    linear: Option<Linear>,
}

impl Custom {
    pub fn new(setup: &Setup) -> Self {
        // `0.5*f2` is declared linear, so that it equals `lf:0.5` to the bit.
        let inflow = term(&setup.parameters().inflow);
        let of_last = inflow.factor_of(Variable::Outflow(setup.processors() - 1));
        let kappa =
            inflow.factor_of(Variable::PlantOutflow).or(of_last.filter(|_| setup.routes().is_series()));
        Self { linear: kappa.filter(|_| setup.steady_state() == 0.0).map(|kappa| Linear { kappa }) }
    }
}

impl Feedback for Custom {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        // It costs a pass over all cells, however often the formula names it.
        let wip = std::cell::OnceCell::new();
        let u = term(&readings.setup.parameters().inflow).evaluate(&|name| match name {
            Variable::Coordinate => readings.t,
            Variable::Outflow(e) => readings.outflow_of(e),
            Variable::Queue(e) => readings.queue(e),
            Variable::PlantOutflow => readings.setup.steady_state() + readings.outflow,
            Variable::Wip => *wip.get_or_init(|| readings.wip()),
        });
        ordered(u, Input::Inflow, readings)
    }

    fn without_queues(&self) -> Option<Linear> {
        self.linear
    }
}

/// A function that gives u.
pub struct Computed<F>(pub F);

impl<F: FnMut(&Readings) -> f64> Feedback for Computed<F> {
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        ordered(self.0(readings), Input::Control, readings)
    }
}
