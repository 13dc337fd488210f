//! The series of a run that can be drawn.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    V,
    V1,
    V2,
    Bound,
    Control,
    Outflow,
    Residual,
    Ratio,
    /// The sum of all queues.
    Waiting,
    Norm,
    /// All product in the plant.
    Wip,
    /// Vₘᵢₙ, the least V that any law can reach.
    Least,
    /// What MF asked for before the guard turned it down.
    Unguarded,
    Queue(usize),
}

impl Quantity {
    /// All but the queues.
    pub const SINGLE: [Self; 13] = {
        use Quantity::*;
        [V, V1, V2, Bound, Control, Outflow, Residual, Ratio, Waiting, Norm, Wip, Least, Unguarded]
    };

    /// For the head of a column.
    pub fn name(self) -> String {
        String::from(match self {
            Self::V => "V",
            Self::V1 => "V1",
            Self::V2 => "V2",
            Self::Bound => "bound",
            Self::Control => "u",
            Self::Outflow => "outflow",
            Self::Residual => "residual",
            Self::Ratio => "ratio",
            Self::Waiting => "q_total",
            Self::Norm => "norm",
            Self::Wip => "wip",
            Self::Least => "V_min",
            Self::Unguarded => "u_unguarded",
            Self::Queue(e) => return format!("q{}", e + 1),
        })
    }

    pub fn index(self) -> usize {
        match self {
            Self::Queue(e) => Self::SINGLE.len() + e,
            _ => Self::SINGLE.iter().position(|other| *other == self).unwrap_or_default(),
        }
    }
}
