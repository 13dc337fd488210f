use steadyline_model::Law;
use steadyline_plot::{Area, Ink, Pen, SUBPIXELS, Scene, Shape, StudyView};
use steadyline_scenario::{Figure, Scenario};
use steadyline_study::{Study, Task};

pub type Point = (f64, f64);

pub struct Studied {
    pub scenario: Scenario,
    pub study: Study,
}

pub fn studied(text: &str) -> Studied {
    let scenario = Scenario::parse(text).unwrap();
    Studied { study: Study::new(&scenario).complete().unwrap(), scenario }
}

impl Studied {
    pub fn view(&self, width: f64) -> StudyView<'_> {
        StudyView::new(&self.study, &self.scenario, width)
    }
}

pub fn scene(text: &str, figure: Figure) -> Scene {
    studied(&format!("{text}&figures={}", figure.name())).view(800.0).scene(figure)
}

/// Of a law's only run.
pub fn pen(law: Law) -> Pen {
    Pen::of_law(law, 0, 1)
}

/// The points, in pixels, of each mark whose shape is wanted.
pub fn marks(scene: &Scene, wanted: impl Fn(&Shape) -> bool) -> Vec<Vec<Point>> {
    let pixels = |&(x, y): &(i32, i32)| (f64::from(x) / SUBPIXELS, f64::from(y) / SUBPIXELS);
    let marks = scene.marks.iter().filter(|mark| wanted(&mark.shape));
    marks.map(|mark| mark.spots.iter().map(pixels).collect()).collect()
}

pub fn lines(scene: &Scene, pen: Pen) -> Vec<Vec<Point>> {
    marks(scene, |shape| *shape == Shape::Line(pen))
}

/// Of this ink at any opacity, and wholly inside `area`.
pub fn rects(scene: &Scene, ink: Ink, area: Area) -> Vec<Area> {
    let all = marks(scene, |shape| matches!(shape, Shape::Rect(own) if own.faded(100) == ink));
    let inside = |&(x, y): &Point| {
        (area.left - 0.1..=area.right + 0.1).contains(&x) && (area.top..=area.bottom).contains(&y)
    };
    let corners = all.iter().filter(|corners| corners.iter().all(inside));
    corners.map(|corners| Area::new(corners[0].0, corners[0].1, corners[1].0, corners[1].1)).collect()
}

pub fn texts(scene: &Scene) -> Vec<&str> {
    scene
        .marks
        .iter()
        .filter_map(|mark| if let Shape::Text(_, text) = &mark.shape { Some(&**text) } else { None })
        .collect()
}

pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| [low.min(x), high.max(x)])
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}
