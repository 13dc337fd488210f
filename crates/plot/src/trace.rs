//! Turns points into the fewest lines that look the same inside an area.

use crate::geometry::{Area, Point};

/// How far a dropped point may be from the line that replaces it, in pixels.
const TOLERANCE: f64 = 0.1;

/// The pieces of the path that lie in `area`. A NaN point breaks the path. plotters would move outside
/// points to the edge, and so draw false slopes.
pub fn pieces(points: &[Point], area: &Area) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = vec![];
    let valid = |point: &Point| point.1.is_finite();
    for stretch in points.split(|point| !valid(point)) {
        let mut open = false;
        for (i, &to) in stretch.iter().enumerate().skip(usize::from(stretch.len() > 1)) {
            let Some((start, end)) = clip(stretch[i.saturating_sub(1)], to, area) else {
                open = false;
                continue;
            };
            if !open {
                pieces.push(vec![start]);
            }
            if let Some(piece) = pieces.last_mut().filter(|_| end != start) {
                piece.push(end);
            }
            open = end == to;
        }
    }
    pieces.iter().map(|piece| simplify(piece)).collect()
}

fn clip(from: Point, to: Point, area: &Area) -> Option<(Point, Point)> {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let (mut enter, mut leave) = (0.0, 1.0);
    let edges = [
        (-dx, from.0 - area.left),
        (dx, area.right - from.0),
        (-dy, from.1 - area.top),
        (dy, area.bottom - from.1),
    ];
    for (outward, room) in edges {
        let room = room + 1e-6;
        if outward > 0.0 && room < leave * outward {
            leave = room / outward;
        } else if outward < 0.0 && room < enter * outward {
            enter = room / outward;
        } else if outward == 0.0 && room < 0.0 {
            return None;
        }
    }
    let at = |share: f64| (from.0 + share * dx, from.1 + share * dy);
    (enter <= leave).then(|| (at(enter), if leave == 1.0 { to } else { at(leave) }))
}

/// Drops points while one straight line from the last kept point passes close to all of them.
pub fn simplify(points: &[Point]) -> Vec<Point> {
    let (mut kept, mut slopes) = (points[..points.len().min(1)].to_vec(), (f64::NEG_INFINITY, f64::INFINITY));
    for (i, &point) in points.iter().enumerate().skip(1) {
        let mut anchor = kept[kept.len() - 1];
        let slope = (point.1 - anchor.1) / (point.0 - anchor.0);
        if points[i - 1] != anchor && !(point.0 > points[i - 1].0 && slope >= slopes.0 && slope <= slopes.1) {
            anchor = points[i - 1];
            kept.push(anchor);
            slopes = (f64::NEG_INFINITY, f64::INFINITY);
        }
        let (dx, dy) = (point.0 - anchor.0, point.1 - anchor.1);
        if dx <= 0.0 || i + 1 == points.len() {
            kept.push(point);
            slopes = (f64::NEG_INFINITY, f64::INFINITY);
        } else {
            slopes = (slopes.0.max((dy - TOLERANCE) / dx), slopes.1.min((dy + TOLERANCE) / dx));
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    const AREA: Area = Area { left: 0.0, top: 0.0, right: 100.0, bottom: 10.0 };

    fn rounded(points: &[Point]) -> Vec<Vec<(i32, i32)>> {
        let whole =
            |piece: &Vec<Point>| piece.iter().map(|(x, y)| (x.round() as i32, y.round() as i32)).collect();
        pieces(points, &AREA).iter().map(whole).collect()
    }

    #[test]
    fn a_line_that_leaves_keeps_its_slope() {
        assert_eq!(
            rounded(&[(0.0, 0.0), (40.0, 20.0), (80.0, 0.0)]),
            [[(0, 0), (20, 10)], [(60, 10), (80, 0)]]
        );
    }

    #[test]
    fn a_gap_splits_the_path() {
        let path = [(0.0, 1.0), (1.0, 2.0), (2.0, f64::NAN), (3.0, 4.0)];
        assert_eq!(rounded(&path), [vec![(0, 1), (1, 2)], vec![(3, 4)]]);
    }

    #[test]
    fn a_flat_line_keeps_only_its_spike() {
        let path: Vec<Point> = (0..=100).map(|x| (f64::from(x), if x == 50 { 9.0 } else { 1.0 })).collect();
        assert_eq!(rounded(&path), [[(0, 1), (49, 1), (50, 9), (51, 1), (100, 1)]]);
    }
}
