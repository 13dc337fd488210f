//! The paper's Table 1: how the gap between V and its bound closes on finer grids.

use steadyline_analysis::{Depth, Event, Extras, Plan, RunSequence};
use steadyline_scenario::text::exact;
use steadyline_scenario::{Case, Error, Key, Scenario};

use crate::task::Task;

/// The gap between Vᵤₚ and V on one grid.
#[derive(Clone, Debug)]
pub struct Gap {
    pub cells: usize,
    pub nu: f64,
    tau: f64,
    /// max |Vᵤₚ − V|
    pub largest: f64,
    /// Σ (Vᵤₚ − V)² τ
    squares: f64,
}

impl Gap {
    /// The norms L∞ and L2.
    pub fn norms(&self) -> [f64; 2] {
        [self.largest, self.squares.sqrt()]
    }
}

/// One law at one speed, on every grid.
pub struct Refinement {
    pub case: Case,
    /// That of the first processor.
    pub speed: f64,
    pub gaps: Vec<Gap>,
}

impl Refinement {
    /// The order of convergence of a norm, from the grid before to this one.
    pub fn order(&self, grid: usize, norm: usize) -> Option<f64> {
        let (coarse, fine) = (&self.gaps[grid.checked_sub(1)?], &self.gaps[grid]);
        let order =
            (coarse.norms()[norm] / fine.norms()[norm]).ln() / (fine.cells as f64 / coarse.cells as f64).ln();
        order.is_finite().then_some(order)
    }
}

/// The paper's Table 1: every law at the scenario's speed and at half of it.
pub struct Convergence {
    pub scenario: Scenario,
    runs: RunSequence,
    pub grids: usize,
    pub refinements: Vec<Refinement>,
}

impl Convergence {
    /// `None` unless the scenario varies `cells`.
    pub fn new(scenario: &Scenario) -> Option<Self> {
        scenario.values()[Key::Vary].target.filter(|target| target.key == Key::Cells)?;
        let speeds = scenario.values()[Key::Speed].numbers();
        let halved: Vec<String> = speeds.iter().map(|speed| exact(0.5 * speed)).collect();
        // Half the speed can be invalid, for one when it makes τ exceed ε. The table then has one part.
        let slower = scenario.with("speed", halved.join(",")).ok();
        let (grids, laws) = (scenario.variants().len(), scenario.values()[Key::Laws].items.len());
        let (mut plans, mut refinements) = (vec![], vec![]);
        for variant in [Some(scenario), slower.as_ref()].into_iter().flatten() {
            let all = variant.plans();
            for law in 0..laws {
                let own: Vec<Plan> = all.iter().skip(law).step_by(laws).cloned().collect();
                let gap = |plan: &Plan| Gap {
                    cells: plan.setup.cells(),
                    nu: plan.setup.nu(),
                    tau: plan.setup.tau(),
                    largest: 0.0,
                    squares: 0.0,
                };
                let case = Case::new(own[0].clone());
                let speed = case.plan.setup.parameters().processors[0].speed;
                refinements.push(Refinement { case, speed, gaps: own.iter().map(gap).collect() });
                plans.extend(own);
            }
        }
        let runs = RunSequence::new(plans, Extras::default(), Depth::None);
        Some(Self { scenario: scenario.clone(), runs, grids, refinements })
    }
}

impl Task for Convergence {
    fn advance(&mut self) -> Result<f64, Error> {
        let mut measure = |run: usize, event: Event| {
            let Event::Block(block) = event else { return };
            let gap = &mut self.refinements[run / self.grids].gaps[run % self.grids];
            for (v, bound) in block.v.iter().zip(&block.bound).take(block.len) {
                gap.largest = gap.largest.max((bound - v).abs());
                gap.squares += gap.tau * (bound - v) * (bound - v);
            }
        };
        self.runs.advance(&mut measure).map_err(|fault| self.scenario.explain(fault))
    }
}
