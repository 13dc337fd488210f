//! One law on one plant, with every series kept.

use steadyline_model::{Fault, Feedback, Law, Setup, lyapunov};

use crate::block::Block;
use crate::frames::Frames;
use crate::measures::{Flow, Measures};
use crate::plan::Plan;
use crate::simulation::{Extras, Simulation};
use crate::verdict::{Diagnosis, Outcome, Verdict};
use crate::what_if::Depth;

/// The samples of a run, at t_k = k τ for k = 0..=K.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// The time t.
    pub t: Vec<f64>,
    /// The Lyapunov function V = V1 + V2.
    pub v: Vec<f64>,
    /// Its flux part V1.
    pub v1: Vec<f64>,
    /// Its queue part V2.
    pub v2: Vec<f64>,
    /// The bound V_up.
    pub bound: Vec<f64>,
    /// The control u.
    pub u: Vec<f64>,
    /// What leaves the plant: in a series, the outflow of the last processor.
    pub outflow: Vec<f64>,
    /// The residual of the theorem's inequality.
    pub residual: Vec<f64>,
    /// One series for each queue.
    pub queues: Vec<Vec<f64>>,
    /// All product in the queues and processors.
    pub wip: Vec<f64>,
}

/// A finished run.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub plan: Plan,
    pub series: Series,
    /// Empty unless [`Extras::norm`] asked for it.
    pub norm: Vec<f64>,
    /// The u that the law asked for before a guard turned it down. Empty without a guard.
    pub unguarded: Vec<f64>,
    pub frames: Option<Frames>,
    pub verdict: Verdict,
    pub diagnosis: Diagnosis,
    pub measures: Measures,
    pub flow: Flow,
}

impl Run {
    pub fn law(&self) -> Law {
        self.plan.law
    }

    pub fn kappa(&self) -> f64 {
        self.plan.kappa()
    }

    pub fn setup(&self) -> &Setup {
        &self.plan.setup
    }
}

/// Computes a run, and keeps its samples.
pub struct Recorder {
    simulation: Simulation,
    series: Series,
    norm: Option<Vec<f64>>,
    unguarded: Option<Vec<f64>>,
}

impl Recorder {
    pub fn new(plan: Plan, extras: Extras, depth: Depth) -> Result<Self, Fault> {
        Self::of(Simulation::new(plan, extras, depth), extras)
    }

    /// A run of `law` in place of the plan's own.
    pub fn with_law(plan: Plan, law: Box<dyn Feedback>) -> Result<Self, Fault> {
        let (floor, extras) = (lyapunov::floor(&plan.setup, true), Extras::default());
        Self::of(Simulation::with_law(plan, law, floor, extras, Depth::Avoidable), extras)
    }

    fn of(simulation: Simulation, extras: Extras) -> Result<Self, Fault> {
        let plan = &simulation.plan;
        let column = || {
            let mut column = vec![];
            column.try_reserve_exact(plan.setup.steps() + 1).map(|()| column).map_err(|_| Fault::Memory)
        };
        let series = Series {
            t: column()?,
            v: column()?,
            v1: column()?,
            v2: column()?,
            bound: column()?,
            u: column()?,
            outflow: column()?,
            residual: column()?,
            wip: column()?,
            queues: (0..plan.setup.processors()).map(|_| column()).collect::<Result<_, _>>()?,
        };
        let (norm, unguarded) =
            (extras.norm.then(column).transpose()?, plan.is_guarded().then(column).transpose()?);
        Ok(Self { simulation, series, norm, unguarded })
    }

    pub fn plan(&self) -> &Plan {
        &self.simulation.plan
    }

    /// The samples so far.
    pub fn series(&self) -> &Series {
        &self.series
    }

    /// The norm so far.
    pub fn norm(&self) -> &[f64] {
        self.norm.as_deref().unwrap_or_default()
    }

    /// The share of the samples that are computed.
    pub fn progress(&self) -> f64 {
        self.simulation.progress()
    }

    /// Does a small amount of work. Returns whether the run is done.
    pub fn advance(&mut self) -> Result<bool, Fault> {
        if let Some(Block { len, t, v, bound, rows, .. }) = self.simulation.advance()? {
            let keep = |kept: &mut Vec<f64>, new: &[f64]| kept.extend_from_slice(&new[..*len]);
            keep(&mut self.series.t, t);
            keep(&mut self.series.v, v);
            keep(&mut self.series.v1, &rows.v1);
            keep(&mut self.series.v2, &rows.v2);
            keep(&mut self.series.bound, bound);
            keep(&mut self.series.u, &rows.u);
            keep(&mut self.series.outflow, &rows.outflow);
            keep(&mut self.series.residual, &rows.residual);
            keep(&mut self.series.wip, &rows.wip);
            self.series.queues.iter_mut().zip(&rows.queues).for_each(|(kept, new)| keep(kept, new));
            self.norm.iter_mut().for_each(|kept| keep(kept, &rows.norm));
            self.unguarded.iter_mut().for_each(|kept| keep(kept, &rows.unguarded));
        }
        Ok(self.simulation.outcome().is_some())
    }

    /// Does whatever work is left.
    pub fn finish(mut self) -> Result<Run, Fault> {
        let Outcome { verdict, diagnosis, measures, flow } = loop {
            match self.simulation.outcome() {
                Some(outcome) => break outcome.clone(),
                None => self.advance()?,
            };
        };
        let (Simulation { plan, frames, .. }, series) = (self.simulation, self.series);
        let [norm, unguarded] = [self.norm, self.unguarded].map(Option::unwrap_or_default);
        Ok(Run { plan, series, norm, unguarded, frames, verdict, diagnosis, measures, flow })
    }
}
