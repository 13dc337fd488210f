//! The log-log plot under the tables: the gap to the bound against N, or V(T)/V(0) against a varied key.

use steadyline_catalogue::say;
use steadyline_scenario::{Key, Target};
use steadyline_study::envelope::{NO_SPAN, join};
use steadyline_study::{Convergence, Track};
use steadyline_words::{CaseWords, speed};

use crate::axis::Axis;
use crate::chart::{Chart, LEFT, RIGHT};
use crate::geometry::{Area, Point, sort_by_x};
use crate::ink::{Ink, Pen};
use crate::mark::Font;
use crate::scene::Scene;
use crate::typeset::{key, paragraph};
use crate::view::StudyView;

struct Line {
    name: String,
    pen: Pen,
    /// Rings instead of dots.
    hollow: bool,
    points: Vec<Point>,
}

fn gaps(convergence: &Convergence) -> Vec<Line> {
    let mut lines = vec![];
    for refinement in &convergence.refinements {
        let slower = refinement.speed != convergence.refinements[0].speed;
        for (norm, name) in ["L∞", "L²"].into_iter().enumerate() {
            lines.push(Line {
                name: format!("{name}, {}, {}", refinement.case.label(), speed(refinement)),
                pen: Pen::of_case(&refinement.case, convergence.refinements.iter().map(|other| &other.case))
                    .graded(1 - norm, 2),
                hollow: slower,
                points: refinement.gaps.iter().map(|gap| (gap.cells as f64, gap.norms()[norm])).collect(),
            });
        }
    }
    if let Some(&(n, gap)) = lines[0].points.first() {
        let points = lines[0].points.iter().map(|(cells, _)| (*cells, 0.5 * gap * n / cells)).collect();
        lines.push(Line { name: say!("order 1"), pen: Pen::BOUND, hollow: false, points });
    }
    lines
}

/// Against κ where the varied key sets it, as in the paper's Table 2.
fn decays(view: &StudyView) -> Option<(String, Vec<Line>)> {
    let (tracks, laws) = (&view.study.tracks, view.study.laws());
    let has_numbers = tracks.iter().all(|track| track.case.varied_word().is_none());
    let (target, _) = tracks[0].case.varied.filter(|_| has_numbers && !view.judges_flow())?;
    let by_gain = tracks.iter().all(|track| track.run.plan.uses_gain() && track.run.plan.own_gain.is_none())
        && tracks[0].run.kappa() != tracks[tracks.len() - 1].run.kappa();
    let line = |law: usize| {
        let point = |track: &Track| {
            let x = if by_gain { track.run.kappa() } else { track.case.varied?.1 };
            Some((x, track.run.verdict.final_ratio?))
        };
        let points = tracks.iter().skip(law).step_by(laws).filter_map(point).collect();
        let case = &tracks[law].case;
        Line { name: case.law_label(), pen: view.law_pen(&tracks[law]), hollow: false, points }
    };
    let label = if by_gain { Target { key: Key::Kappa, processor: None } } else { target }.label();
    Some((label, (0..laws).map(line).collect()))
}

pub fn draw(view: &StudyView) -> Scene {
    let (title, x_title, mut lines) = match (&view.study.convergence, decays(view)) {
        (Some(convergence), _) => (say!("Norms of Vᵤₚ − V, on log axes"), say!("Cells N"), gaps(convergence)),
        (None, Some((label, lines))) => (say!("V(T)/V(0), on log axes"), label, lines),
        (None, None) => return Scene::new(view.width, 0.0),
    };
    let mut spans = [NO_SPAN; 2];
    for line in &mut lines {
        line.points.retain(|(x, y)| *x > 0.0 && *y >= 1e-300);
        sort_by_x(&mut line.points);
        for (x, y) in &line.points {
            spans = [join(spans[0], [*x; 2]), join(spans[1], [*y; 2])];
        }
    }
    if spans[0][0] >= spans[0][1] {
        return Scene::new(view.width, 0.0);
    }

    let mut scene = Scene::new(view.width, 6.0);
    paragraph(&mut scene, &title, Font::BOLD);
    let marker = |scene: &mut Scene, line: &Line, point: Point| {
        if line.pen != Pen::BOUND {
            scene.dot(point, 4.0, line.pen.ink);
            scene.dot(point, if line.hollow { 2.5 } else { 0.0 }, Ink::PAPER);
        }
    };
    let middles = key(&mut scene, lines.iter().map(|line| (line.pen, line.name.clone())));
    lines.iter().zip(middles).for_each(|(line, middle)| marker(&mut scene, line, middle));
    let top = scene.height + 2.0;
    let area = Area::new(
        LEFT,
        top,
        view.width - RIGHT,
        top + view.stretched((0.3 * view.width).clamp(170.0, 230.0)),
    );
    scene.height = (area.bottom + 41.0).ceil();
    let chart = Chart::new(&mut scene, area, Axis::around(spans[0], true), Axis::around(spans[1], true));
    chart.y_ticks(&mut scene, true);
    chart.x_ticks(&mut scene, area.bottom, &x_title);
    for line in &lines {
        let points: Vec<Point> = line.points.iter().map(|(x, y)| (chart.px(*x), chart.py(*y))).collect();
        scene.line(&points, line.pen);
        points.into_iter().for_each(|point| marker(&mut scene, line, point));
    }
    scene
}
