//! The table of figures: for each, its curves and how it is drawn.

mod distance;
mod heat;
pub mod line;
mod loglog;
mod series;

use steadyline_scenario::Figure;
use steadyline_study::Quantity;

use crate::curve::Source::{self, Bounds, Each, Least, Queues, Unguarded};
use crate::ghost::{Ghost, GhostCurve};
use crate::scene::Scene;
use crate::time_plot::Subject;
use crate::view::StudyView;

/// The curves also give a figure its summary, its readings and its data.
fn design(figure: Figure) -> (&'static [Source], fn(&Subject) -> Scene) {
    use Quantity::{Control, Norm, Outflow, Ratio, Residual, V, V1, V2};
    match figure {
        Figure::Lyapunov => (&[Each(V, ""), Least, Bounds], distance::draw),
        Figure::Ratio => (&[Each(Ratio, "")], distance::ratio),
        Figure::Parts => (&[Each(V1, "V₁"), Each(V2, "V₂")], series::parts),
        Figure::Control => (&[Each(Control, ""), Unguarded], series::control),
        Figure::Queues => (&[Queues], series::queues),
        Figure::Outflow => (&[Each(Outflow, "")], series::outflow),
        Figure::Residual => (&[Each(Residual, "")], series::residual),
        Figure::Norm => (&[Each(Norm, "")], distance::draw),
        Figure::Heat => (&[Each(Outflow, "")], |subject| heat::draw(subject.view)),
        Figure::Line => (&[Each(Control, "u"), Queues], |subject| subject.view.line_at(subject.view.time())),
        Figure::Table => (&[], |subject| loglog::draw(subject.view)),
        // It has a computation of its own, which `MapView` draws.
        Figure::Map => (&[], |subject| Scene::new(subject.view.width, 0.0)),
    }
}

impl StudyView<'_> {
    pub(crate) fn subject(&self, figure: Figure) -> Subject<'_> {
        Subject { view: self, figure, curves: self.curves(design(figure).0) }
    }

    pub fn scene(&self, figure: Figure) -> Scene {
        design(figure).1(&self.subject(figure))
    }

    /// The plant at time `t`.
    pub fn line_at(&self, t: f64) -> Scene {
        line::draw(self, t)
    }

    /// What a later view needs to show this one as a ghost.
    pub fn snapshot(&self) -> Vec<u8> {
        let mut ghost = Ghost { curves: vec![], line_scales: Some(line::scales(self)) };
        for &figure in self.shown.figures.iter().filter(|figure| figure.is_timed()) {
            for curve in self.subject(figure).curves.iter().filter(|curve| !curve.is_reference()) {
                let (pen, span, points) = (curve.pen, curve.span(), curve.points(0.5 * self.width));
                ghost.curves.push(GhostCurve { figure: figure as usize, pen, span, points });
            }
        }
        postcard::to_allocvec(&ghost).unwrap_or_default()
    }
}
