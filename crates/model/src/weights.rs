//! The flux weights of the Lyapunov function, the gain κ* that they allow, and the no-queue condition.

use crate::algebra::eigenvalues;
use crate::fault::RouteFault;
use crate::mesh::Mesh;
use crate::parameters::Parameters;
use crate::routes::Routes;

/// Weights beyond these would overflow V, or vanish from it.
const USABLE: std::ops::Range<f64> = 1e-280..1e200;

#[derive(Clone, Debug, PartialEq)]
pub struct Weights {
    /// p_e
    pub flux: Vec<f64>,
    /// A_e = v_e p_e
    pub inlets: Vec<f64>,
    /// B_e = A_e exp(−η_e l)
    pub outlets: Vec<f64>,
    /// κ*, as in (4.12).
    pub kappa_star: f64,
}

impl Weights {
    /// The weights that are given, and automatic ones for the rest.
    pub fn new(parameters: &Parameters, routes: &Routes) -> Result<Self, RouteFault> {
        Self::on(parameters, &Mesh::new(parameters), routes)
    }

    pub(crate) fn on(parameters: &Parameters, mesh: &Mesh, routes: &Routes) -> Result<Self, RouteFault> {
        Self::with(parameters, mesh, routes, &|e| parameters.processors[e].flux_weight)
    }

    /// The weights that allow the largest gain.
    pub(crate) fn automatic(
        parameters: &Parameters,
        mesh: &Mesh,
        routes: &Routes,
    ) -> Result<Self, RouteFault> {
        Self::with(parameters, mesh, routes, &|_| None)
    }

    fn with(
        all: &Parameters,
        mesh: &Mesh,
        routes: &Routes,
        given: &dyn Fn(usize) -> Option<f64>,
    ) -> Result<Self, RouteFault> {
        let network = if routes.is_series() { None } else { Some(perron(all, mesh, routes)?) };
        let (mut flux, mut inlets, mut outlets) = (vec![], vec![], Vec::<f64>::new());
        for (e, processor) in all.processors.iter().enumerate() {
            // In a series each inlet continues from the outlet before it: the paper's offset in space.
            let automatic = match &network {
                Some((inlets, _)) => inlets[e],
                None => outlets.last().copied().unwrap_or(mesh.speeds[e]),
            };
            flux.push(given(e).unwrap_or(automatic / mesh.speeds[e]));
            inlets.push(given(e).map_or(automatic, |p| mesh.speeds[e] * p));
            outlets.push(inlets[e] * (-processor.eta * mesh.lengths[e]).exp());
        }
        let kappa_star =
            network.map_or_else(|| (outlets[outlets.len() - 1] / inlets[0]).sqrt(), |(_, gain)| gain);
        Ok(Self { flux, inlets, outlets, kappa_star })
    }

    /// The eigenvalues of Gᵀ diag(A) G − diag(B), with G as in (4.10): by processor for a series, which makes that
    /// matrix diagonal, and else the largest first.
    pub fn eigenvalues(&self, routes: &Routes, kappa: f64) -> Vec<f64> {
        let m = self.inlets.len();
        let mut matrix = self.closed_loop(routes, kappa, &|_| 1.0);
        (0..m).for_each(|e| matrix[e * m + e] -= self.outlets[e]);
        if routes.is_series() { matrix.into_iter().step_by(m + 1).collect() } else { eigenvalues(m, matrix) }
    }

    /// The size up to which the `e`-th eigenvalue is 0 but for rounding.
    pub fn noise(&self, routes: &Routes, e: usize) -> f64 {
        1e-12
            * if routes.is_series() {
                self.outlets[e]
            } else {
                self.outlets.iter().fold(0.0, |top, b| b.max(top))
            }
    }

    /// Whether no eigenvalue is positive: then V cannot gain at the junctions while the queues are empty.
    pub fn no_queue_condition(&self, routes: &Routes, kappa: f64) -> bool {
        let m = self.inlets.len();
        if routes.is_series() {
            let next = |e: usize| self.inlets.get(e + 1).copied().unwrap_or(kappa * kappa * self.inlets[0]);
            return (0..m).all(|e| next(e) - self.outlets[e] <= 1e-12 * next(e));
        }
        // The weights can differ by many decades, so this decides on the scaled matrix.
        let scaled = self.closed_loop(routes, kappa, &|e| 1.0 / ((1.0 + 1e-10) * self.outlets[e]).sqrt());
        crate::algebra::solve_identity_minus(scaled, vec![0.0; m]).is_ok()
    }

    /// S Gᵀ diag(A) G S, for S = diag(`scale`).
    fn closed_loop(&self, routes: &Routes, kappa: f64, scale: &dyn Fn(usize) -> f64) -> Vec<f64> {
        let m = self.inlets.len();
        let mut matrix = vec![0.0; m * m];
        for (e, inlet) in self.inlets.iter().enumerate() {
            let (links, gain) = if e == 0 { (routes.exits(), kappa) } else { (routes.into_queue(e), 1.0) };
            for (a, b) in links.iter().flat_map(|a| links.iter().map(move |b| (a, b))) {
                matrix[a.from * m + b.from] +=
                    (gain * a.share * scale(a.from)) * inlet * (gain * b.share * scale(b.from));
            }
        }
        matrix
    }
}

/// A network's automatic inlet weights and κ*, from the Perron vectors of the closed loop. Beyond the paper.
fn perron(all: &Parameters, mesh: &Mesh, routes: &Routes) -> Result<(Vec<f64>, f64), RouteFault> {
    let gains: Vec<f64> = all
        .processors
        .iter()
        .zip(&mesh.lengths)
        .map(|(processor, length)| (0.5 * processor.eta * length).exp())
        .collect();
    let x = routes.downstream(&gains).map_err(RouteFault::SlowLoop)?;
    let y = routes.upstream(&gains).map_err(RouteFault::SlowLoop)?;
    // y_1 = Eᵀ D x, and so A_1 = v_1.
    let inlets: Vec<f64> = x.iter().zip(&y).map(|(x, own)| mesh.speeds[0] * (own / y[0]) / x).collect();
    match inlets.iter().position(|inlet| !USABLE.contains(inlet)) {
        Some(e) => Err(RouteFault::Starved(e)),
        None => Ok((inlets, 1.0 / y[0])),
    }
}
