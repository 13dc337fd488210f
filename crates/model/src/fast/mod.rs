//! Faster ways to the results of the plain step. Each is entered only where plant and law qualify, and is tested
//! against [`Upwind`] under every law. docs/performance.md says what each gains.
//!
//! | path | for | needs of the law |
//! |---|---|---|
//! | `shift` | a processor with a Courant number of 1 | nothing |
//! | `blend` | one with less | nothing |
//! | `folded` | the same, once the plant is linear for good | [`without_queues`](crate::Feedback::without_queues) |
//! | `laps` | a plant of shifts while it has no queue | the same |
//! | `lanes` | many histories of a plant of shifts | that it is LF, MF, `hand`, or a formula that reads neither V nor the bound |
//! | `direct` | every single step | that it is LF or MF itself |

mod blend;
mod cells;
mod direct;
mod folded;
pub mod lanes;
mod laps;
mod shift;
mod stretches;

pub use cells::Cells;
pub(crate) use direct::Direct;
pub(crate) use laps::Laps;

use crate::laws::Linear;
use crate::outlook::stays_linear;
use crate::parameters::Start;
use crate::plant::Plant;
use crate::setup::Setup;
use crate::signal::{constant, term};
#[cfg(doc)]
use crate::transport::Upwind;

/// The share of the range between the limits that counts as clear of them.
const CLEAR: f64 = 1.0 - 1e-6;

/// Gives up exact constants for speed, if rounding can no longer decide anything. Returns whether it did.
///
/// While queues fill and drain, a constant flux must stay exact: it is compared with a capacity, and MF takes the
/// square root of differences that should be 0.
#[cold]
pub(crate) fn fold(plant: &mut Plant<Cells>, law: Linear) -> bool {
    let is_linear = (0.0..1.0).contains(&law.kappa) && stays_linear(plant, law, CLEAR);
    if is_linear {
        plant.processors.iter_mut().for_each(Cells::fold);
    }
    is_linear
}

/// The flux in some cells of each processor. Both lists have equally many for each, one processor after the other.
pub fn sample(plant: &Plant<Cells>, places: &[usize], fluxes: &mut [f32]) {
    let points = places.len() / plant.processors.len();
    for (e, (fluxes, places)) in fluxes.chunks_mut(points).zip(places.chunks(points)).enumerate() {
        plant.processors[e].sample(plant.setup().coefficients()[e].steady, places, fluxes);
    }
}

/// Whether processor `e` may start with more than can flow.
fn may_be_overfull(setup: &Setup, e: usize) -> bool {
    let p = &setup.parameters().processors[e];
    matches!(&p.start, Start::Density(rho) if constant(rho).is_none_or(|rho| rho * p.speed > p.capacity))
}

/// Whether a cell does start with more than can flow.
pub fn starts_overfull(setup: &Setup) -> bool {
    let is_overfull = |e: usize| {
        setup.initial_cells(e).into_iter().flatten().any(|cell| cell > setup.coefficients()[e].headroom)
    };
    (0..setup.processors()).any(|e| may_be_overfull(setup, e) && is_overfull(e))
}

/// The cells that a step may have to rewrite: those of processors that are slower than the grid, or start overfull.
pub fn cell_updates(setup: &Setup) -> usize {
    let is_rewritten = |e: &usize| setup.coefficients()[*e].courant < 1.0 || may_be_overfull(setup, *e);
    (0..setup.processors()).filter(is_rewritten).fold(0, |sum, e| sum.saturating_add(setup.cells_of(e)))
}

/// The cost of one step without its law, in very roughly a laptop's nanoseconds.
pub fn step_cost(setup: &Setup) -> f64 {
    let junctions = 10 + 6 * setup.processors() + 2 * setup.routes().all().count();
    junctions as f64 + term(&setup.parameters().disturbance).cost() + 0.4 * cell_updates(setup) as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Breakdown, Law, Parameters, QueueModel, laws};

    fn folds(change: fn(&mut Parameters)) -> bool {
        let mut parameters = Parameters { cfl: 0.9, ..Parameters::default() };
        change(&mut parameters);
        let setup = Setup::new(parameters).unwrap();
        let mut law = (laws::describe(Law::Mixed).build)(&setup, setup.kappa());
        let mut plant = Plant::<Cells>::new(setup.into()).unwrap();
        for _ in 0..3000 {
            plant.step(&mut *law).unwrap();
        }
        fold(&mut plant, law.without_queues().unwrap())
    }

    #[test]
    fn only_a_plant_that_stays_linear_is_folded() {
        assert!(folds(|_| {}));
        assert!(folds(|all| all.zeta = 0.5));
        assert!(folds(|all| all.kappa = Some(0.0)));
        assert!(folds(|all| all.processors[1].speed = 3.0));
        assert!(folds(|all| all.breakdowns = vec![Breakdown { processor: 1, from: 1.0, to: 2.0 }]));

        assert!(!folds(|all| all.kappa = Some(1.0)));
        assert!(!folds(|all| all.disturbance = 0.1.into()));
        assert!(!folds(|all| all.delay = 0.1));
        assert!(!folds(|all| all.queue_model = QueueModel::Smooth(0.1)));
        assert!(!folds(|all| all.processors[1].queue = 1000.0));
        assert!(!folds(|all| all.breakdowns = vec![Breakdown { processor: 1, from: 90.0, to: 91.0 }]));
        // The slow processor is still at its capacity.
        assert!(!folds(|all| (all.processors[1].speed, all.processors[1].queue) = (0.001, 0.0)));
    }
}
