//! What can be said of a plant's whole future without stepping it. None of this is in the paper.
//!
//! Each rule is sufficient, never necessary, and is tested against stepping to the end.

use crate::laws::Linear;
use crate::lyapunov::flux_part;
use crate::plant::Plant;
use crate::setup::Setup;
use crate::transport::Transport;

/// Whether nothing but `law` will ever change the inflow, and at once.
fn is_left_alone<T: Transport>(plant: &Plant<T>, law: Linear) -> bool {
    plant.undisturbed_steps() == usize::MAX
        && (plant.delay == 0 || (law.kappa == 0.0 && plant.orders.iter().all(|order| *order == 0.0)))
}

/// Whether no queue will ever fill, and every flux keep within the share `room` of its way from z_e to 0 and to μ_e.
///
/// Upwind makes no new extremes, and a gain of at most 1 feeds in none. So if every cell lies within some multiple of
/// the steady flow through its processor, it stays there.
pub(crate) fn stays_linear<T: Transport>(plant: &Plant<T>, law: Linear, room: f64) -> bool {
    let setup = plant.setup();
    if plant.has_queue() || setup.smoothing().is_some() || law.kappa > 1.0 || !is_left_alone(plant, law) {
        return false;
    }
    let visits = setup.routes().visits();
    let headroom =
        setup.coefficients().iter().zip(visits).fold(f64::INFINITY, |h, (p, s)| h.min(p.headroom / s));
    plant.processors.iter().zip(visits).enumerate().all(|(e, (cells, visits))| {
        let lowest = if room < 1.0 { -room * setup.steady_state() * visits } else { f64::NEG_INFINITY };
        (0..setup.cells_of(e)).all(|j| (lowest..=room * headroom * visits).contains(&cells.cell(j)))
    })
}

/// Decides whether V will stay under a bound for good.
#[derive(Clone, Debug)]
pub struct Outlook {
    /// For each processor, a factor of at least 1 on its share of V1.
    factors: Vec<f64>,
    /// The largest gain under which the sum with those factors decays.
    top_gain: f64,
}

impl Outlook {
    pub fn new(setup: &Setup) -> Self {
        let best = setup.automatic_weights();
        // On the grid, the flux through an inlet or outlet weighs exp(−η_e h / 2) times A_e or B_e.
        let ratios =
            best.inlets.iter().zip(setup.coefficients()).map(|(a, p)| a / p.inlet * (0.5 * p.decay).exp());
        let least = ratios.clone().fold(f64::INFINITY, f64::min);
        Self { factors: ratios.map(|ratio| ratio / least).collect(), top_gain: best.kappa_star }
    }

    /// Whether V will stay at or under a bound that is `now` at present, and decays at the rate ν down to `last`, under
    /// any law that equals `law` while the queues are empty. A gain of 0 stands for u = z throughout.
    pub fn stays_under<T: Transport>(&self, plant: &Plant<T>, law: Linear, now: f64, last: f64) -> bool {
        match plant.setup().smoothing() {
            _ if plant.setup().is_plain() => false,
            Some(epsilon) => {
                law.kappa == 0.0 && is_left_alone(plant, law) && drains(plant, epsilon, now, last)
            }
            None => {
                law.kappa <= self.top_gain && self.majorant(plant) <= now && stays_linear(plant, law, 1.0)
            }
        }
    }

    /// V1 with the automatic weights, scaled to lie above V1 itself. Those weights meet the no-queue condition
    /// exactly, so without queues this sum decays at the rate ν or faster, whatever the plant's own weights are.
    fn majorant<T: Transport>(&self, plant: &Plant<T>) -> f64 {
        let parts =
            plant.setup().coefficients().iter().zip(&plant.processors).map(|(p, c)| flux_part(p, c.energy()));
        parts.zip(&self.factors).filter(|(part, _)| *part > 0.0).map(|(part, factor)| part * factor).sum()
    }
}

/// Smooth queues never empty. But their step preserves order and product, so under u = z the amount of product by
/// which the plant differs from its steady state cannot grow. At worst, all of it gathers in one cell or one queue.
fn drains<T: Transport>(plant: &Plant<T>, epsilon: f64, now: f64, last: f64) -> bool {
    let (setup, h) = (plant.setup(), plant.setup().cell_width());
    let resting = |e: usize| if e == 0 { 0.0 } else { epsilon * setup.coefficients()[e].steady };
    let (mut distance, mut heaviest, mut queues) = (0.0, 0.0_f64, 0.0);
    for (e, (cells, processor)) in plant.processors.iter().zip(&setup.parameters().processors).enumerate() {
        let (inside, span): (f64, _) =
            ((0..setup.cells_of(e)).map(|j| cells.cell(j).abs()).sum(), h / processor.speed);
        distance += inside * span + (plant.queue(e) - resting(e)).abs();
        heaviest = heaviest.max(setup.coefficients()[e].first_cell / (span * span));
    }
    // A queue's weight decays at least as fast as the bound.
    for (e, processor) in setup.coefficients().iter().enumerate() {
        queues += (resting(e) + distance).powi(2) * processor.queue_weight_at(plant.time());
    }
    distance * distance * heaviest / last + queues / now <= 1.0
}
