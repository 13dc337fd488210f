//! The results of a run that a goal can read.

use steadyline_catalogue::msg;

use crate::spelling::same_name;
use crate::units::Dimension;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Holds,
    Peak,
    Delivered,
    Throughput,
    Wip,
    LeadTime,
    OrderSpread,
}

impl Outcome {
    pub const ALL: [Self; 7] = {
        use Outcome::*;
        [Holds, Peak, Delivered, Throughput, Wip, LeadTime, OrderSpread]
    };

    /// In a goal, and as a column of marks.
    pub fn name(self) -> &'static str {
        ["holds", "peak", "delivered", "throughput", "wip", "lead_time", "order_spread"][self as usize]
    }

    pub(crate) fn find(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|outcome| same_name(outcome.name(), name))
    }

    pub fn dimension(self) -> Dimension {
        match self {
            Self::Throughput | Self::OrderSpread => Dimension::Rate,
            Self::LeadTime => Dimension::Time,
            _ => Dimension::Plain,
        }
    }

    pub fn label(self) -> String {
        let label = match self {
            Self::Holds => msg("Holds the bound"),
            Self::Peak => msg("Peak of V over the bound"),
            Self::Delivered => msg("Product delivered"),
            Self::Throughput => msg("Throughput"),
            Self::Wip => msg("Work in progress"),
            Self::LeadTime => msg("Lead time"),
            Self::OrderSpread => msg("Spread of orders"),
        };
        label.say()
    }
}
