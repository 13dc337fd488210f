//! A line that its user steps.

use steadyline_model::fast::Cells;
use steadyline_model::laws::Computed;
use steadyline_model::{Plant, Readings, Sample};

use crate::error::Error;
use crate::setup::Setup;

/// A production line that you step yourself. Processors are counted from 0.
#[derive(Clone, Debug)]
pub struct Line {
    setup: Setup,
    plant: Plant<Cells>,
}

impl Line {
    /// The line at t = 0. Fails if a `flux` formula leaves [0, μ].
    pub fn new(setup: &Setup) -> Result<Self, Error> {
        let plant = Plant::new(setup.variant.setup.clone()).map_err(|fault| setup.explain(fault))?;
        Ok(Self { setup: setup.clone(), plant })
    }

    /// The time t.
    pub fn time(&self) -> f64 {
        self.plant.time()
    }

    /// The flux that leaves processor `e`.
    pub fn outflow(&self, e: usize) -> f64 {
        self.plant.outflow(e)
    }

    /// The queue in front of processor `e`.
    pub fn queue(&self, e: usize) -> f64 {
        self.plant.queue(e)
    }

    /// All product in the queues and processors.
    pub fn wip(&self) -> f64 {
        self.plant.wip()
    }

    /// The flux in cell `j` of processor `e`, counted from its inlet.
    pub fn flux(&self, e: usize, j: usize) -> f64 {
        assert!(j < self.plant.setup().cells_of(e), "the processor has no such cell");
        self.plant.flux(e, j)
    }

    /// Steps once with the control `u`, treated like the `custom` law: a negative `u` counts as 0, the
    /// scenario's disturbance is added, and what exceeds the first capacity fills the first queue.
    pub fn step(&mut self, u: f64) -> Result<Sample, Error> {
        let step = self.plant.step(&mut Computed(|_: &Readings| u));
        step.map(|step| step.sample).map_err(|fault| self.setup.explain(fault))
    }
}
