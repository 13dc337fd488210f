//! Calls the paper's two laws directly. A call through a pointer costs a fifth of a step.

use crate::feedback::{BadOrder, Feedback, Order, Readings};
use crate::laws::{Linear, Mixed};

pub(crate) enum Direct<'a> {
    Linear(Linear),
    Mixed(Mixed),
    Other(&'a mut dyn Feedback),
}

impl<'a> Direct<'a> {
    pub fn new(law: &'a mut dyn Feedback) -> Self {
        let concrete = law.as_any();
        let linear = concrete.downcast_ref().copied().map(Self::Linear);
        linear.or(concrete.downcast_ref().copied().map(Self::Mixed)).unwrap_or(Self::Other(law))
    }
}

impl Feedback for Direct<'_> {
    #[inline(always)]
    fn order(&mut self, readings: &Readings) -> Result<Order, BadOrder> {
        match self {
            Self::Linear(law) => law.order(readings),
            Self::Mixed(law) => law.order(readings),
            // Passing copies lets the compiler keep the originals in registers for the two laws above.
            Self::Other(law) => law.order(&Readings { balance: &{ *readings.balance }, ..*readings }),
        }
    }
}
