//! Courant number 1: upwind is a pure shift, and a step costs O(1).
//!
//! The cells sit in a ring, in the order in which they leave. The weighted sum has two parts: `head`, over
//! the cells that entered in this lap, and a suffix sum over the older ones, rebuilt once a lap. Nothing is
//! ever subtracted: V falls by hundreds of decades, and the rounding error of a difference would outlive it.

#[derive(Clone, Copy, Debug)]
struct Slot {
    value: f64,
    /// The weighted sum over this slot and the later ones, when this slot is at the outlet.
    tail: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Shift {
    slots: Vec<Slot>,
    /// exp(−decay · j)
    weights: Vec<f64>,
    ratio: f64,
    /// The slot at the outlet.
    next: usize,
    head: f64,
}

impl Shift {
    pub fn new(cells: &[f64], decay: f64) -> Self {
        let mut shift = Self {
            slots: cells.iter().rev().map(|value| Slot { value: *value, tail: 0.0 }).collect(),
            weights: (0..cells.len()).map(|j| (-decay * j as f64).exp()).collect(),
            ratio: (-decay).exp(),
            next: 0,
            head: 0.0,
        };
        shift.start_lap();
        shift
    }

    #[inline(never)]
    fn start_lap(&mut self) {
        let mut suffix = 0.0;
        for ((slot, weight), aged) in
            self.slots.iter_mut().rev().zip(&self.weights).zip(self.weights.iter().rev())
        {
            suffix += slot.value * slot.value * weight;
            slot.tail = suffix * aged;
        }
        (self.next, self.head) = (0, 0.0);
    }

    /// Returns the new outflow and weighted sum.
    #[inline(always)]
    pub fn push(&mut self, inflow: f64) -> (f64, f64) {
        self.slots[self.next].value = inflow;
        self.head = self.head * self.ratio + inflow * inflow;
        self.next += 1;
        if self.next == self.slots.len() {
            self.start_lap();
        }
        let slot = self.slots[self.next];
        (slot.value, self.head + slot.tail)
    }

    pub fn cell(&self, j: usize) -> f64 {
        let count = self.slots.len();
        self.slots[(self.next + count - 1 - j) % count].value
    }
}
