//! One law on one plant, before it has run.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use steadyline_model::laws::{Computed, Formula, guarded};
use steadyline_model::signal::{Term, Variable, constant, term};
use steadyline_model::{Fault, Feedback, Input, Law, Readings, Setup, Signal, Start, fast, laws, lyapunov};

/// The cost of calling a function of the caller's, in the unit of [`Plan::cost`].
const CALL_COST: f64 = 300.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub setup: Arc<Setup>,
    pub law: Law,
    /// The gain given with the law, as in `lf:0.5`.
    pub own_gain: Option<f64>,
    /// A law with a name of its own, which stands in for `custom`.
    pub own: Option<OwnLaw>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct OwnLaw {
    pub name: String,
    pub rule: Rule,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Rule {
    Formula(Signal),
    Function(LawFunction),
}

type Callback = dyn Fn(&Readings) -> Option<f64> + Send + Sync + RefUnwindSafe;

/// A caller's function that gives u, or `None` to end the run. It sees the steps of one run after the other.
#[derive(Clone)]
pub struct LawFunction(Arc<Callback>);

impl LawFunction {
    pub fn new(law: impl Fn(&Readings) -> Option<f64> + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self(Arc::new(law))
    }
}

impl PartialEq for LawFunction {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for LawFunction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("LawFunction")
    }
}

impl Plan {
    pub fn new(setup: Arc<Setup>, law: Law, own_gain: Option<f64>) -> Self {
        Self { setup, law, own_gain, own: None }
    }

    pub fn own(setup: Arc<Setup>, name: impl Into<String>, rule: Rule) -> Self {
        Self { own: Some(OwnLaw { name: name.into(), rule }), ..Self::new(setup, Law::Custom, None) }
    }

    /// The run with u = z throughout. At ζ = 0 its V is V_min, the least that any law can reach.
    pub fn idle(setup: &Arc<Setup>) -> Self {
        Self::new(setup.clone(), Law::Linear, Some(0.0))
    }

    /// The same law on another plant.
    pub fn on(&self, setup: Setup) -> Self {
        Self { setup: Arc::new(setup), ..self.clone() }
    }

    /// The law's name in a scenario.
    pub fn name(&self) -> &str {
        self.own.as_ref().map_or(self.law.name(), |own| &own.name)
    }

    pub fn kappa(&self) -> f64 {
        self.own_gain.unwrap_or(self.setup.kappa())
    }

    /// Whether κ has any effect on the run.
    pub fn uses_gain(&self) -> bool {
        self.law.has_gain()
            || self.reads(&|name| matches!(name, Variable::Gain | Variable::Linear | Variable::Mixed))
    }

    pub fn is_guarded(&self) -> bool {
        laws::describe(self.law).guarded
    }

    pub fn calls_function(&self) -> bool {
        matches!(self.own, Some(OwnLaw { rule: Rule::Function(_), .. }))
    }

    /// Whether u is given in advance, and reads nothing of the plant.
    pub fn is_open_loop(&self) -> bool {
        use Variable::{Capacity, Coordinate, Gain, LastOrder, Ordered, Target};
        let is_state = |name| !matches!(name, Coordinate | Target | Gain | Capacity(_) | LastOrder | Ordered);
        matches!(self.law, Law::Custom | Law::Hand) && !self.calls_function() && !self.reads(&is_state)
    }

    /// Whether its histories can differ.
    pub fn is_random(&self) -> bool {
        self.setup.is_random() || self.formula().is_some_and(Term::has_noise)
    }

    pub fn feedback(&self) -> Box<dyn Feedback> {
        match self.own.as_ref().map(|own| own.rule.clone()) {
            Some(Rule::Formula(signal)) => Box::new(Formula::new(term(&signal), &self.setup, self.kappa())),
            Some(Rule::Function(law)) => Box::new(Computed(move |readings: &Readings| law.0(readings))),
            None => (laws::describe(self.law).build)(&self.setup, self.kappa()),
        }
    }

    /// The fault of a run, with the law's own name in it if that law is to blame.
    pub(crate) fn blame(&self, fault: Fault) -> Fault {
        match (fault, &self.own) {
            (Fault::Input { input: Input::Inflow | Input::Control, t, value }, Some(own)) => {
                Fault::OwnLaw { name: own.name.clone(), t, value }
            }
            (Fault::Aborted { t, .. }, _) => Fault::Aborted { name: self.name().into(), t },
            (fault, _) => fault,
        }
    }

    pub(crate) fn signal(&self) -> Option<&Signal> {
        match &self.own {
            Some(OwnLaw { rule: Rule::Formula(signal), .. }) => Some(signal),
            None if self.law == Law::Custom => Some(&self.setup.parameters().inflow),
            _ => None,
        }
    }

    /// The formula that gives u, if one does. It may be a plain number.
    pub fn formula(&self) -> Option<&Term> {
        self.signal().map(term)
    }

    fn reads(&self, wanted: &dyn Fn(Variable) -> bool) -> bool {
        self.formula().is_some_and(|formula| formula.reads(wanted))
    }

    /// The level below which V means nothing.
    pub fn floor(&self) -> f64 {
        let computes_flux =
            self.calls_function() || self.signal().is_some_and(|signal| constant(signal).is_none());
        lyapunov::floor(&self.setup, computes_flux)
    }

    /// How many values its formulas keep from earlier steps.
    pub fn remembered(&self) -> usize {
        let formulas = self.formula().into_iter().chain([term(&self.setup.parameters().disturbance)]);
        formulas
            .fold(0, |sum, formula| sum.saturating_add(steadyline_model::remembered(formula, &self.setup)))
    }

    /// The cells that the law reads in each step: for V, all that are not exact shifts.
    fn cells_read(&self) -> f64 {
        if self.reads(&|name| name == Variable::Lyapunov) {
            fast::cell_updates(&self.setup) as f64
        } else {
            0.0
        }
    }

    fn look_ahead_steps(&self) -> f64 {
        if self.is_guarded() { guarded::expected_steps(&self.setup, self.kappa()) } else { 0.0 }
    }

    /// The cells that the run rewrites or reads, with an estimate for its look-ahead.
    pub fn cell_updates(&self) -> f64 {
        let own = self.setup.steps() as f64 * (fast::cell_updates(&self.setup) as f64 + self.cells_read());
        own + (self.look_ahead_steps() * guarded::updates_per_step(&self.setup)).round()
    }

    pub(crate) fn step_cost(&self) -> f64 {
        let law = if self.calls_function() { CALL_COST } else { self.formula().map_or(0.0, Term::cost) };
        fast::step_cost(&self.setup) + law + 2.0 * self.cells_read()
    }

    /// The run's cost, in very roughly a laptop's nanoseconds.
    pub fn cost(&self) -> f64 {
        let building = |e: usize| {
            self.setup.cells_of(e) as f64
                * match &self.setup.parameters().processors[e].start {
                    Start::Flux(profile) | Start::Density(profile) => 20.0 + term(profile).cost(),
                    _ => 20.0,
                }
        };
        // A look-ahead takes its steps one by one.
        let steps = (self.setup.steps() + 1) as f64 + 3.0 * self.look_ahead_steps();
        self.step_cost() * steps + (0..self.setup.processors()).map(building).sum::<f64>()
    }
}
