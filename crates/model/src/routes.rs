//! Where product goes: the matrix R, whose series is the paper's (2.2) and whose general form is its G of (4.2a).

use crate::algebra::solve_identity_minus;
use crate::fault::RouteFault;
use crate::parameters::Route;

/// Shares that miss 1 by less than this add up to 1.
const ROUNDING: f64 = 1e-9;

/// The share of one processor's outflow that goes some way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub from: usize,
    pub share: f64,
}

/// Checked routes: product reaches every processor, and can leave the plant from each.
#[derive(Clone, Debug, PartialEq)]
pub struct Routes {
    into: Vec<Vec<Link>>,
    exits: Vec<Link>,
    visits: Vec<f64>,
    is_series: bool,
}

impl Routes {
    pub fn series(processors: usize) -> Self {
        let after = |e: usize| e.checked_sub(1).map(|from| Link { from, share: 1.0 }).into_iter().collect();
        let (into, exits) = ((0..processors).map(after).collect(), after(processors));
        Self { into, exits, visits: vec![1.0; processors], is_series: true }
    }

    pub fn new(processors: usize, routes: &[Route]) -> Result<Self, RouteFault> {
        check_each(processors, routes)?;
        let (mut into, mut exits) = (vec![vec![]; processors], vec![]);
        for from in 0..processors {
            let own = || routes.iter().filter(|route| route.from == from);
            let given: f64 = own().filter_map(|route| route.share).sum();
            let (left, open) = (1.0 - given, own().filter(|route| route.share.is_none()).count());
            if left < -ROUNDING {
                return Err(RouteFault::SharesAboveOne(from, given));
            }
            for route in own() {
                if route.share.is_none() && left <= ROUNDING {
                    return Err(RouteFault::NothingLeft(*route));
                }
                into[route.to].push(Link { from, share: route.share.unwrap_or(left / open as f64) });
            }
            if open == 0 && left > ROUNDING {
                exits.push(Link { from, share: left });
            }
        }
        let series = Self::series(processors);
        if into == series.into {
            return Ok(series);
        }
        let mut checked = Self { into, exits, visits: vec![], is_series: false };
        checked.check_connections()?;
        checked.visits = checked.downstream(&vec![1.0; processors]).map_err(RouteFault::NoWayOut)?;
        Ok(checked)
    }

    pub fn is_series(&self) -> bool {
        self.is_series
    }

    /// The routes into the queue of processor `e`.
    #[inline]
    pub fn into_queue(&self, e: usize) -> &[Link] {
        &self.into[e]
    }

    /// The shares E_i that leave the plant.
    pub fn exits(&self) -> &[Link] {
        &self.exits
    }

    /// Every route, with the processor that it leads to.
    pub fn all(&self) -> impl Iterator<Item = (Link, usize)> {
        self.into.iter().enumerate().flat_map(|(to, links)| links.iter().map(move |link| (*link, to)))
    }

    /// s_e: how often a unit that is fed in passes each processor.
    pub fn visits(&self) -> &[f64] {
        &self.visits
    }

    /// a_e = Σ_i R_{i,e} o_i
    #[inline(always)]
    pub(crate) fn arrival(&self, e: usize, outflows: &[f64]) -> f64 {
        if self.is_series { outflows[e - 1] } else { gather(&self.into[e], outflows) }
    }

    /// o = Σ_i E_i o_i
    #[inline(always)]
    pub(crate) fn outflow(&self, outflows: &[f64]) -> f64 {
        if self.is_series { outflows[outflows.len() - 1] } else { gather(&self.exits, outflows) }
    }

    /// (I − Rᵀ D)⁻¹ e_1, for D = diag(`gains`).
    pub(crate) fn downstream(&self, gains: &[f64]) -> Result<Vec<f64>, usize> {
        let m = gains.len();
        let (mut matrix, mut fed) = (vec![0.0; m * m], vec![0.0; m]);
        self.all().for_each(|(link, to)| matrix[to * m + link.from] = link.share * gains[link.from]);
        fed[0] = 1.0;
        solve_identity_minus(matrix, fed)
    }

    /// (I − D R)⁻¹ D E
    pub(crate) fn upstream(&self, gains: &[f64]) -> Result<Vec<f64>, usize> {
        let m = gains.len();
        let (mut matrix, mut leaving) = (vec![0.0; m * m], vec![0.0; m]);
        self.all().for_each(|(link, to)| matrix[link.from * m + to] = link.share * gains[link.from]);
        self.exits.iter().for_each(|link| leaving[link.from] = link.share * gains[link.from]);
        solve_identity_minus(matrix, leaving)
    }

    fn check_connections(&self) -> Result<(), RouteFault> {
        let forward: Vec<_> = self.all().map(|(link, to)| (link.from, to)).collect();
        let backward: Vec<_> = forward.iter().map(|(from, to)| (*to, *from)).collect();
        let first_missed = |mut waiting: Vec<usize>, edges: &[(usize, usize)]| {
            let mut reached = vec![false; self.into.len()];
            while let Some(e) = waiting.pop() {
                if !std::mem::replace(&mut reached[e], true) {
                    waiting.extend(edges.iter().filter(|edge| edge.0 == e).map(|edge| edge.1));
                }
            }
            reached.iter().position(|reached| !reached).map_or(Ok(()), Err)
        };
        first_missed(vec![0], &forward).map_err(RouteFault::Unreachable)?;
        first_missed(self.exits.iter().map(|link| link.from).collect(), &backward)
            .map_err(RouteFault::NoWayOut)
    }
}

#[inline(always)]
fn gather(links: &[Link], outflows: &[f64]) -> f64 {
    let mut sum = 0.0;
    for link in links {
        sum += link.share * outflows[link.from];
    }
    sum
}

fn check_each(processors: usize, routes: &[Route]) -> Result<(), RouteFault> {
    for (i, &route) in routes.iter().enumerate() {
        if let Some(e) = [route.from, route.to].into_iter().find(|e| *e >= processors) {
            return Err(RouteFault::NoSuchProcessor(route, e));
        } else if route.to == 0 {
            return Err(RouteFault::IntoFirst(route));
        } else if route.share.is_some_and(|share| !(share > 0.0 && share <= 1.0)) {
            return Err(RouteFault::BadShare(route));
        } else if routes[..i].iter().any(|other| (other.from, other.to) == (route.from, route.to)) {
            return Err(RouteFault::Twice(route));
        }
    }
    Ok(())
}
