use steadyline_model::Law;
use steadyline_plot::{
    Anchor, Area, Computed, Ink, MapView, Panel, Pen, SUBPIXELS, Scene, Shape, Sheet, SheetStyle, StudyView,
};
use steadyline_scenario::{Figure, Scenario, ScenarioMap};
use steadyline_study::{Study, Task};

pub type Point = (f64, f64);

pub struct Studied {
    pub scenario: Scenario,
    pub study: Study,
    map: Option<ScenarioMap>,
}

/// `None` if the scenario is refused, or a run stops.
pub fn try_studied(text: &str) -> Option<Studied> {
    let scenario = Scenario::parse(text).ok()?;
    let has_map = scenario.view().figures.contains(&Figure::Map);
    let map = has_map.then(|| ScenarioMap::new(&scenario).and_then(Task::complete)).transpose().ok()?;
    Some(Studied { study: Study::new(&scenario).complete().ok()?, map, scenario })
}

pub fn studied(text: &str) -> Studied {
    try_studied(text).expect(text)
}

impl Studied {
    pub fn view(&self, width: f64) -> StudyView<'_> {
        StudyView::new(&self.study, &self.scenario, width)
    }

    pub fn map(&self) -> MapView<'_> {
        MapView { map: self.map.as_ref().unwrap(), scenario: &self.scenario }
    }

    pub fn panels(&self, width: f64) -> Vec<Panel> {
        let map = self.map.is_some().then(|| self.map().panel(width, None));
        self.view(width).panels().into_iter().chain(map).collect()
    }

    pub fn sheet(&self, style: &SheetStyle) -> Sheet {
        Sheet::new(
            Computed { scenario: &self.scenario, study: Some(&self.study), map: self.map.as_ref() },
            style,
        )
    }
}

pub fn scene(text: &str, figure: Figure) -> Scene {
    studied(&format!("{text}&figures={}", figure.name())).view(800.0).scene(figure)
}

/// Of a law's only run.
pub fn pen(law: Law) -> Pen {
    Pen::of_law(law)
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

/// Each text with the room that it takes.
pub fn labels(scene: &Scene) -> Vec<(&str, Area)> {
    let mut labels = vec![];
    for mark in &scene.marks {
        let Shape::Text(font, text) = &mark.shape else { continue };
        let ([x, y], width) =
            ([mark.spots[0].0, mark.spots[0].1].map(|at| f64::from(at) / SUBPIXELS), font.width(text));
        let area = match font.anchor {
            Anchor::Start => Area::around((x + 0.5 * width, y), width, font.size),
            Anchor::Middle => Area::around((x, y), width, font.size),
            Anchor::End => Area::around((x - 0.5 * width, y), width, font.size),
            Anchor::Upright => Area::around((x, y), font.size, width),
        };
        labels.push((&**text, area));
    }
    labels
}

pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| [low.min(x), high.max(x)])
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}
