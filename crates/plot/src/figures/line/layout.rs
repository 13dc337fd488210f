//! Places a plant's processors and routes, from left to right.
//!
//! Each processor goes in the column after its furthest predecessor, loops aside. Columns that do not fit wrap
//! into another band, as text does. A route to the next column crosses the gutter between the two. Any other
//! runs down a gutter, along a track under its band, and up or down the gutter before its target. Gutters line
//! up across bands, so no route crosses a processor.

use super::order::{Route, columns, lanes};
use crate::geometry::{Area, Point};
use crate::view::NARROW;

/// The room for a row of labels, above and below a processor.
pub const LABEL: f64 = 15.0;
/// Routes run this far above the floor.
const LIFT: f64 = 4.0;
/// The room for the feedback on its way up, and for the outlet.
const MARGINS: [f64; 2] = [4.0, 22.0];
/// More processors than this are drawn smaller.
const MANY: usize = 12;
/// A place this wide has room for two labels side by side.
const ROOMY: f64 = 135.0;
/// However quick a processor is, it gets this share of its room.
const SHORTEST: f64 = 0.3;
/// However many tracks a band has, they share this height.
const DEEPEST_CHANNEL: f64 = 120.0;

/// The room for one processor and the queue before it. Both stand on the same floor.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub pile: Area,
    pub body: Area,
    /// Where the room ends. A processor that takes less time than the slowest ends before that.
    pub right: f64,
    /// Whether it has room for a name above it, and for its time and more below.
    pub is_detailed: bool,
}

impl Place {
    /// Whether the processor and the queue can both be named in full below it.
    pub fn is_roomy(&self) -> bool {
        self.right - self.pile.left >= ROOMY
    }

    /// The room for labels above it and below it.
    pub fn margins(&self) -> [f64; 2] {
        margins(self.is_detailed, self.is_roomy())
    }
}

fn margins(is_detailed: bool, is_roomy: bool) -> [f64; 2] {
    match (is_detailed, is_roomy) {
        (false, _) => [LABEL, LABEL],
        (true, true) => [2.0 * LABEL, 2.0 * LABEL],
        (true, false) => [2.0 * LABEL, 3.0 * LABEL - 3.0],
    }
}

#[derive(Debug)]
pub struct Layout {
    pub places: Vec<Place>,
    /// One for each route.
    pub paths: Vec<Vec<Point>>,
    /// The processors from which product leaves, each with its path to the outlet.
    pub exits: Vec<(usize, Vec<Point>)>,
    pub inlet: Point,
    pub outlet: Point,
    pub bottom: f64,
}

/// A stretch of a route or an exit that runs under a band.
struct Detour {
    band: usize,
    track: usize,
    /// Where it comes down, and where it leaves the track.
    ends: [f64; 2],
}

/// Takes the highest track under a band that is free between `ends`.
fn reserve(detours: &mut Vec<Detour>, band: usize, ends: [f64; 2]) -> usize {
    let reach = |[a, b]: [f64; 2]| Area::new(a.min(b) - 3.0, 0.0, a.max(b) + 3.0, 1.0);
    let mut taken = vec![false; detours.len() + 1];
    for other in detours.iter().filter(|other| other.band == band && reach(other.ends).overlaps(&reach(ends)))
    {
        taken[other.track] = true;
    }
    detours.push(Detour { band, track: taken.iter().take_while(|taken| **taken).count(), ends });
    detours.len() - 1
}

/// It stays level up to `gutter`.
fn bend(from: Point, gutter: f64, to: Point) -> Vec<Point> {
    if from.1 == to.1 {
        return vec![from, to];
    }
    // It ends level, for the arrowhead.
    let point = |i: i32| {
        let share = f64::from(i) / 10.0;
        (
            gutter + share * (to.0 - 8.0 - gutter),
            from.1 + share * share * (3.0 - 2.0 * share) * (to.1 - from.1),
        )
    };
    [from].into_iter().chain((0..=10).map(point)).chain([to]).collect()
}

impl Layout {
    /// `exits` are the processors from which product leaves the plant. `lengths` has each processor's share of the
    /// longest one's length.
    pub fn new(lengths: &[f64], routes: &[Route], exits: &[usize], width: f64, is_detailed: bool) -> Self {
        let count = lengths.len();
        let columns = columns(count, routes);
        let (lanes, depth) = (lanes(&columns, routes), columns.iter().max().map_or(1, |last| last + 1));
        let is_chain = routes.iter().all(|route| route.share == 1.0) && depth == count;
        let least_pitch = if is_chain { 76.0 } else { 100.0 } * if count > MANY { 0.7 } else { 1.0 };
        let room = width - MARGINS[0] - MARGINS[1];
        let bands = depth.div_ceil(((room / least_pitch) as usize).max(2));
        let across = depth.div_ceil(bands);

        let share = if is_chain { 0.1 } else { 0.3 };
        let gutter = (share * room / across as f64).clamp(if is_chain { 16.0 } else { 24.0 }, 64.0);
        // A route that leaves the last column needs a gutter too.
        let turns = routes.iter().any(|route| columns[route.from] % across + 1 == across);
        let pitch = (room - if turns { 0.4 * gutter } else { 0.0 }) / across as f64;
        let tall = match (bands == 1 && depth == count, width < NARROW) {
            _ if count > MANY => 22.0,
            (true, true) => 48.0,
            (true, false) => (0.075 * width).clamp(60.0, 100.0).round(),
            (false, true) => 30.0,
            (false, false) => 46.0,
        };
        let (band, left) =
            (|e: usize| columns[e] / across, |e: usize| MARGINS[0] + pitch * (columns[e] % across) as f64);

        // Those that share a gutter keep apart in it, as far as it has room.
        let slot = |e: usize| (2.0 * lanes[e] + 3.0 * band(e) as f64).rem_euclid(5.0) / 4.0;
        let leave = |e: usize| left(e) + pitch + gutter * (0.2 + 0.15 * slot(e));
        let enter = |e: usize| {
            // None leaves through a band's first gutter.
            let spread = if columns[e].is_multiple_of(across) && !is_chain { 0.4 } else { 0.15 };
            left(e) + gutter * (0.62 - spread * slot(e))
        };
        let (outlet_x, mut detours) = (width - 16.0, vec![]);
        let route_detour = |&Route { from, to, .. }: &Route| {
            let is_direct = columns[to] == columns[from] + 1 && band(to) == band(from);
            (!is_direct).then(|| reserve(&mut detours, band(from), [leave(from), enter(to)]))
        };
        let route_detours: Vec<_> = routes.iter().map(route_detour).collect();
        let exit_detour = |&e: &usize| {
            let is_direct = columns[e] + 1 == depth || columns[e] % across + 1 == across;
            (!is_direct).then(|| reserve(&mut detours, band(e), [leave(e), outlet_x]))
        };
        let exit_detours: Vec<_> = exits.iter().map(exit_detour).collect();

        // For each band: the floor of its middle lane, its first track, and the distance between tracks.
        let [above, below] = margins(is_detailed, pitch - gutter >= ROOMY);
        let (mut levels, mut height, lane_height) = (vec![], 0.0, above + tall + below);
        for this in 0..bands {
            let half = (0..count).filter(|e| band(*e) == this).map(|e| lanes[e]).fold(0.0, f64::max);
            let own = detours.iter().filter(|detour| detour.band == this);
            let tracks = own.map(|detour| detour.track + 1).max().unwrap_or(0) as f64;
            let spacing = (DEEPEST_CHANNEL / tracks).min(if is_chain { 10.0 } else { 15.0 });
            let floor = height + half * lane_height + above + tall;
            height += (2.0 * half + 1.0) * lane_height;
            levels.push((floor, height + 0.5 * spacing, spacing));
            height += tracks * spacing;
        }

        let place = |e: usize| {
            let (floor, start) = (levels[band(e)].0 + lanes[e] * lane_height, left(e) + gutter);
            let pile =
                Area::new(start, floor - tall, start + (0.29 * (pitch - gutter)).min(1.5 * tall), floor);
            let (inlet, right) = (pile.right + 2.0, left(e) + pitch);
            let body =
                Area { left: inlet, right: inlet + lengths[e].max(SHORTEST) * (right - inlet), ..pile };
            Place { pile, body, right, is_detailed }
        };
        let places: Vec<Place> = (0..count).map(place).collect();
        let start = |e: usize| (places[e].body.right, places[e].body.bottom - LIFT);
        let end = |e: usize| (places[e].pile.left, places[e].pile.bottom - LIFT);
        let under = |from: Point, detour: usize| {
            let Detour { band, track, ends } = detours[detour];
            let y = levels[band].1 + levels[band].2 * track as f64;
            vec![from, (ends[0], from.1), (ends[0], y), (ends[1], y)]
        };
        let path = |(route, detour): (&Route, Option<usize>)| {
            let (from, to) = (start(route.from), end(route.to));
            detour.map_or_else(
                || bend(from, places[route.from].right, to),
                |detour| [under(from, detour), vec![(enter(route.to), to.1), to]].concat(),
            )
        };
        let exit = |(&e, detour): (&usize, Option<usize>)| {
            (
                e,
                detour
                    .map_or_else(|| vec![start(e), (outlet_x, start(e).1)], |detour| under(start(e), detour)),
            )
        };
        let exits: Vec<_> = exits.iter().zip(exit_detours).map(exit).collect();
        let outlet = (outlet_x, exits.iter().map(|(_, path)| path[path.len() - 1].1).fold(0.0, f64::max));
        let paths = routes.iter().zip(route_detours).map(path).collect();
        Self { paths, exits, inlet: end(0), outlet, bottom: height, places }
    }

    /// Moves everything down, for the next run's row.
    pub fn lower(&mut self, by: f64) {
        for area in self.places.iter_mut().flat_map(|place| [&mut place.pile, &mut place.body]) {
            (area.top, area.bottom) = (area.top + by, area.bottom + by);
        }
        let paths = self.paths.iter_mut().chain(self.exits.iter_mut().map(|(_, path)| path));
        paths.flatten().chain([&mut self.inlet, &mut self.outlet]).for_each(|point| point.1 += by);
        self.bottom += by;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figures::line::order::tests::routes;
    use crate::trace::pieces;

    #[test]
    fn routes_join_their_processors_and_cross_none() {
        let mut random = fastrand::Rng::with_seed(3);
        for round in 0..150 {
            let count = if round % 15 == 0 { 100 } else { random.usize(2..=12) };
            let mut pairs: Vec<_> =
                (1..count).map(|to| (random.usize(to.saturating_sub(3)..to), to)).collect();
            pairs.extend(
                (0..random.usize(..3 * count)).map(|_| (random.usize(..count), random.usize(1..count))),
            );
            let (routes, width) = (routes(&pairs), [200.0, 330.0, 800.0, 1300.0][round % 4]);
            let exits: Vec<usize> = (0..count).filter(|e| e + 1 == count || random.u8(..4) == 0).collect();
            let layout = Layout::new(&vec![1.0; count], &routes, &exits, width, round % 3 == 0);

            let whole = |place: &Place| Area {
                left: place.pile.left + 0.1,
                right: place.body.right - 0.1,
                ..place.body
            };
            let boxes: Vec<Area> = layout.places.iter().map(whole).collect();
            for (e, area) in boxes.iter().enumerate() {
                assert!(
                    area.left > 0.0 && area.right < width && area.top >= LABEL && area.bottom < layout.bottom
                );
                assert!(boxes[..e].iter().all(|other| !other.overlaps(area)));
                assert!(count > MANY || width < 330.0 || layout.places[e].body.width() >= 40.0);
            }
            for (route, path) in routes.iter().zip(&layout.paths) {
                let (from, to) = (layout.places[route.from].body, layout.places[route.to].pile);
                assert_eq!(
                    [path[0], path[path.len() - 1]],
                    [(from.right, from.bottom - LIFT), (to.left, to.bottom - LIFT)]
                );
            }
            for path in layout.paths.iter().chain(layout.exits.iter().map(|(_, path)| path)) {
                assert!(boxes.iter().all(|area| pieces(path, area).is_empty()), "{pairs:?} at {width}");
                assert!(
                    path.iter().all(|(x, y)| (0.0..width).contains(x) && (0.0..layout.bottom).contains(y))
                );
            }
        }
    }
}
