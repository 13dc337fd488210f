//! The numbers that a step reads, worked out once.

use crate::parameters::QueueModel;

/// What a step needs to know of one processor and its queue.
#[derive(Clone, Debug, PartialEq)]
pub struct Coefficients {
    /// z_e
    pub steady: f64,
    /// μ_e − z_e
    pub headroom: f64,
    /// C_e
    pub courant: f64,
    /// h / v_e: the product in a cell, for each unit of its flux.
    pub cell_time: f64,
    /// η_e h: each cell weighs exp(−decay) times the one before it.
    pub decay: f64,
    /// The weight of the first cell in V1: p_e h exp(−η_e h / 2).
    pub first_cell: f64,
    /// A_e
    pub inlet: f64,
    /// B_e
    pub outlet: f64,
    /// The first queue is conservative under every model.
    pub queue_model: QueueModel,
    /// c_e
    pub queue_weight: f64,
    /// η̃_e v_e
    pub queue_decay: f64,
    /// Q_e(t + τ) / Q_e(t)
    pub queue_fade: f64,
    /// A queue up to this length becomes 0, so that rounding never decides whether it is empty.
    pub residue: f64,
    /// Whether only the plain step may move its cells.
    pub is_plain: bool,
}

impl Coefficients {
    /// Q_e(t)
    pub(crate) fn queue_weight_at(&self, t: f64) -> f64 {
        self.queue_weight * (-self.queue_decay * t).exp()
    }
}
