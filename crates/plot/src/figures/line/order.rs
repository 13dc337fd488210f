//! Which column and which lane each processor of a network stands in.

/// Processors are counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct Route {
    pub from: usize,
    pub to: usize,
    pub share: f64,
}

/// All that can be reached from `start`, in the order of a walk that always takes the lowest number next.
fn walk(start: usize, successors: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut seen, mut open) = (vec![], vec![false; successors.len()], vec![start]);
    seen[start] = true;
    while let Some(lowest) = (0..open.len()).min_by_key(|i| open[*i]) {
        let e = open.swap_remove(lowest);
        order.push(e);
        open.extend(successors[e].iter().filter(|to| !std::mem::replace(&mut seen[**to], true)));
    }
    order
}

/// The column of each processor. Of each loop, the route that leads back against the numbering does not count.
pub fn columns(count: usize, routes: &[Route]) -> Vec<usize> {
    let (mut successors, mut ranks, mut columns) = (vec![vec![]; count], vec![0; count], vec![0; count]);
    routes.iter().for_each(|route| successors[route.from].push(route.to));
    walk(0, &successors).into_iter().enumerate().for_each(|(rank, e)| ranks[e] = rank);
    let leads_back = |route: &Route| {
        ranks[route.to] <= ranks[route.from] && walk(route.to, &successors).contains(&route.from)
    };
    let forward: Vec<&Route> = routes.iter().filter(|route| !leads_back(route)).collect();
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for &&Route { from, to, .. } in &forward {
            if columns[to] <= columns[from] {
                (columns[to], has_moved) = (columns[from] + 1, true);
            }
        }
    }
    columns
}

/// How many lanes each processor is below the middle of its column: near its predecessors, to spare crossings.
pub fn lanes(columns: &[usize], routes: &[Route]) -> Vec<f64> {
    let mut lanes = vec![0.0; columns.len()];
    for column in 1..columns.len() {
        let pull = |e: usize| {
            let feeding = routes.iter().filter(|route| route.to == e && columns[route.from] < column);
            let (sum, count) =
                feeding.fold((0.0, 0.0), |(sum, count), route| (sum + lanes[route.from], count + 1.0));
            (sum / count, e)
        };
        let pulls: Vec<(f64, usize)> =
            (0..columns.len()).filter(|e| columns[*e] == column).map(pull).collect();
        for own in &pulls {
            let above = pulls.iter().filter(|other| *other < own).count();
            lanes[own.1] = above as f64 - 0.5 * (pulls.len() - 1) as f64;
        }
    }
    lanes
}

#[cfg(test)]
pub mod tests {
    use super::*;

    pub fn routes(pairs: &[(usize, usize)]) -> Vec<Route> {
        pairs.iter().map(|&(from, to)| Route { from, to, share: 0.5 }).collect()
    }

    #[test]
    fn branches_share_a_column_and_loops_do_not_count() {
        assert_eq!(columns(4, &routes(&[(0, 1), (0, 2), (1, 3), (2, 3), (3, 1), (2, 2)])), [0, 1, 1, 2]);
        assert_eq!(columns(3, &routes(&[(0, 2), (0, 1), (1, 2), (2, 1)])), [0, 1, 2]);
        // Rework sent back into one of two branches leaves them side by side.
        assert_eq!(columns(4, &routes(&[(0, 1), (0, 2), (1, 3), (2, 3), (3, 2)])), [0, 1, 1, 2]);
        assert_eq!(columns(3, &routes(&[(0, 2), (2, 1), (1, 2)])), [0, 2, 1]);
    }

    #[test]
    fn parallel_lines_do_not_cross() {
        let crossed = routes(&[(0, 1), (0, 2), (1, 4), (2, 3)]);
        assert_eq!(lanes(&columns(5, &crossed), &crossed), [0.0, -0.5, 0.5, 0.5, -0.5]);
    }
}
