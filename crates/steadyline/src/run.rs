//! One law on one line, with every series kept.

use crate::app::{Block, Extras, Frames, Plan, Stream};
use crate::{Error, ErrorKind, Law, Setup, Verdict};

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
    /// The outflow of the last processor.
    pub outflow: Vec<f64>,
    /// The residual of the theorem's inequality.
    pub residual: Vec<f64>,
    /// One series for each queue.
    pub queues: Vec<Vec<f64>>,
    #[doc(hidden)]
    pub norm: Vec<f64>,
}

impl Series {
    /// In the order of [`Block::columns`].
    fn columns(&mut self) -> Vec<&mut Vec<f64>> {
        let Self { t, v, v1, v2, bound, u, outflow, residual, queues, .. } = self;
        [t, v, v1, v2, bound, u, outflow, residual].into_iter().chain(queues).collect()
    }
}

/// A finished run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// Its samples.
    pub series: Series,
    /// What they show.
    pub verdict: Verdict,
    #[doc(hidden)]
    pub plan: Plan,
    #[doc(hidden)]
    pub frames: Option<Frames>,
}

impl Run {
    /// The law that gave the inflow.
    pub fn law(&self) -> Law {
        self.plan.law
    }

    /// The gain κ of this run.
    pub fn kappa(&self) -> f64 {
        self.plan.kappa()
    }

    /// The line it ran on, with τ, K and ν.
    pub fn setup(&self) -> &Setup {
        &self.plan.setup
    }

    /// The verdict on the bound, in one sentence.
    pub fn summary(&self) -> String {
        crate::analysis::words::summary(&self.plan, &self.verdict)
    }

    pub(crate) fn compute(plan: Plan) -> Result<Self, Error> {
        let mut recording = Recording::new(plan, Extras::default())?;
        while !recording.stream.is_done() {
            recording.advance()?;
        }
        Ok(recording.finish())
    }
}

/// A run in progress that keeps its samples.
pub struct Recording {
    pub stream: Stream,
    series: Series,
    norm: bool,
}

impl Recording {
    pub fn new(plan: Plan, extras: Extras) -> Result<Self, Error> {
        let mut series = Series { queues: vec![vec![]; plan.setup.processors()], ..Series::default() };
        let reserve = |column: &mut Vec<f64>| {
            column.try_reserve_exact(plan.setup.steps() + 1).map_err(|_| {
                Error::keyless(
                    ErrorKind::Memory,
                    "There is not enough memory for this run. Lower horizon or cells.",
                )
            })
        };
        series.columns().into_iter().try_for_each(reserve)?;
        if extras.norm {
            reserve(&mut series.norm)?;
        }
        Ok(Self { stream: Stream::new(plan, extras), series, norm: extras.norm })
    }

    /// Computes and keeps the next block.
    pub fn advance(&mut self) -> Result<&Block, Error> {
        let block = self.stream.next_block()?;
        for (kept, new) in self.series.columns().into_iter().zip(block.columns()) {
            kept.extend_from_slice(new);
        }
        if self.norm {
            self.series.norm.extend_from_slice(&block.norm[..block.len]);
        }
        Ok(block)
    }

    /// The samples so far.
    pub fn series(&self) -> &Series {
        &self.series
    }

    pub fn finish(mut self) -> Run {
        let frames = self.stream.take_frames();
        Run { series: self.series, verdict: self.stream.verdict(), plan: self.stream.plan().clone(), frames }
    }
}
