//! A line with every value resolved, and the runs on it.

use std::sync::Arc;

use steadyline_analysis::{
    self as analysis, Depth, Diagnosis, Extras, Measures, Plan, Recorder, Series, Verdict,
};
use steadyline_model::laws::Computed;
use steadyline_model::{self as model, Fault, Law, Parameters};
use steadyline_scenario::{Case, Values, Variant, check_runs, checked_setup, explain};
use steadyline_words::CaseWords;

use crate::error::Error;

/// A line with every value resolved and checked. [`Scenario::setups`](crate::Scenario::setups) gives them.
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) variant: Variant,
    /// What it was read from, for messages.
    pub(crate) values: Option<Arc<Values>>,
}

impl PartialEq for Setup {
    fn eq(&self, other: &Self) -> bool {
        self.variant == other.variant
    }
}

impl Setup {
    /// Checks the parameters by the rules and limits of a scenario. An error names the scenario's key.
    pub fn new(parameters: Parameters) -> Result<Self, Error> {
        Ok(Self { variant: Variant::new(checked_setup(parameters, None).map_err(Error)?), values: None })
    }

    /// Runs one of the built-in laws.
    pub fn run_law(&self, law: Law) -> Result<Run, Error> {
        self.record(Plan::new(self.variant.setup.clone(), law, None))
    }

    /// Runs a law of your own, which gives u in each step. It is treated like the `custom` law: a negative u counts
    /// as 0, and what exceeds the first capacity fills the first queue.
    pub fn run(&self, mut law: impl FnMut(&Readings) -> f64 + 'static) -> Result<Run, Error> {
        let plan = Plan::new(self.variant.setup.clone(), Law::Custom, None);
        check_runs(std::slice::from_ref(&plan), None).map_err(Error)?;
        let law = Computed(move |readings: &model::Readings| law(&Readings(readings)));
        self.finish(Recorder::with_law(plan, Box::new(law)))
    }

    pub(crate) fn record(&self, plan: Plan) -> Result<Run, Error> {
        check_runs(std::slice::from_ref(&plan), self.values.as_deref()).map_err(Error)?;
        self.finish(Recorder::new(plan, Extras::default(), Depth::Avoidable))
    }

    fn finish(&self, recording: Result<Recorder, Fault>) -> Result<Run, Error> {
        let run = recording.and_then(Recorder::finish).map_err(|fault| self.explain(fault))?;
        let analysis::Run { plan, series, verdict, diagnosis, measures, .. } = run;
        Ok(Run {
            series,
            verdict,
            measures,
            diagnosis,
            case: Case::of(&self.variant, plan),
            setup: self.clone(),
        })
    }

    pub(crate) fn explain(&self, fault: Fault) -> Error {
        Error(explain(fault, self.values.as_deref()))
    }

    fn model(&self) -> &model::Setup {
        &self.variant.setup
    }

    /// What it is made of.
    pub fn parameters(&self) -> &Parameters {
        self.model().parameters()
    }

    /// The number of processors m.
    pub fn processors(&self) -> usize {
        self.model().processors()
    }

    /// Cells per processor N, as given.
    pub fn cells(&self) -> usize {
        self.model().cells()
    }

    /// The cells of processor `e`. They differ from N only with processing times.
    pub fn cells_of(&self, e: usize) -> usize {
        self.model().cells_of(e)
    }

    /// The number of steps K. A run has K + 1 samples.
    pub fn steps(&self) -> usize {
        self.model().steps()
    }

    /// The time step τ.
    pub fn tau(&self) -> f64 {
        self.model().tau()
    }

    /// The target flux z.
    pub fn steady_state(&self) -> f64 {
        self.model().steady_state()
    }

    /// The gain κ: the scenario's, or κ* if that is `auto`.
    pub fn kappa(&self) -> f64 {
        self.model().kappa()
    }

    /// The automatic gain κ*, which in a series is sqrt(B_m / A_1).
    pub fn kappa_star(&self) -> f64 {
        self.model().kappa_star()
    }

    /// The rate ν of the bound V_up(t) = V(0) exp(−ν t).
    pub fn nu(&self) -> f64 {
        self.model().nu()
    }

    /// The limit of ν on ever finer grids at cfl = 1.
    pub fn analytic_rate(&self) -> f64 {
        self.model().analytic_rate()
    }

    /// The eigenvalues of the no-queue condition at gain `kappa`: λ_e by processor in a series, else the largest first.
    pub fn eigenvalues(&self, kappa: f64) -> Vec<f64> {
        self.model().weights().eigenvalues(self.model().routes(), kappa)
    }

    /// Whether no eigenvalue is positive beyond rounding.
    pub fn no_queue_condition(&self, kappa: f64) -> bool {
        self.model().weights().no_queue_condition(self.model().routes(), kappa)
    }

    /// The key that `vary` set for this setup, such as `capacity1`, and its value.
    pub fn varied(&self) -> Option<(String, f64)> {
        self.variant.varied.map(|(target, x)| (target.name(), x))
    }
}

/// What a law of your own can read at the start of a step. Processors are counted from 0.
pub struct Readings<'a>(&'a model::Readings<'a>);

impl Readings<'_> {
    /// The time t.
    pub fn time(&self) -> f64 {
        self.0.t
    }

    /// The flux that leaves processor `e`.
    pub fn outflow(&self, e: usize) -> f64 {
        self.0.outflow_of(e)
    }

    /// The queue in front of processor `e`.
    pub fn queue(&self, e: usize) -> f64 {
        self.0.queue(e)
    }

    /// The flux that leaves the plant.
    pub fn plant_outflow(&self) -> f64 {
        self.0.plant_outflow()
    }

    /// All product in the queues and processors.
    pub fn wip(&self) -> f64 {
        self.0.wip()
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
    /// What the plant delivers and holds, from the end of the warm-up on.
    pub measures: Measures,
    diagnosis: Diagnosis,
    case: Case,
    setup: Setup,
}

impl Run {
    /// The law that gave the inflow.
    pub fn law(&self) -> Law {
        self.case.plan.law
    }

    /// The law's name in the scenario, such as `lf`, or `pull` for `law.pull`.
    pub fn law_name(&self) -> &str {
        self.case.plan.name()
    }

    /// The gain κ of this run.
    pub fn kappa(&self) -> f64 {
        self.case.plan.kappa()
    }

    /// The line it ran on, with τ, K and ν.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The verdict on the bound, in one sentence.
    pub fn summary(&self) -> String {
        self.case.summary(&self.verdict, &self.diagnosis)
    }
}
