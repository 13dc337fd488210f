//! The table of figures: how each is drawn.

mod distance;
mod heat;
pub mod line;
mod loglog;
mod series;
pub mod tradeoff;

use steadyline_scenario::Figure;

use crate::ghost::{Ghost, GhostCurve};
use crate::scene::Scene;
use crate::subject::Subject;
use crate::view::StudyView;

impl StudyView<'_> {
    pub(crate) fn subject(&self, figure: Figure) -> Subject<'_> {
        Subject { view: self, figure, curves: self.curves(figure) }
    }

    pub fn scene(&self, figure: Figure) -> Scene {
        let subject = &self.subject(figure);
        match figure {
            Figure::Lyapunov | Figure::Norm => distance::draw(subject),
            Figure::Ratio => distance::ratio(subject),
            Figure::Parts => series::parts(subject),
            Figure::Control => series::control(subject),
            Figure::Queues => series::queues(subject),
            Figure::Outflow | Figure::Wip => series::plain(subject),
            Figure::Tradeoff => tradeoff::draw(self),
            Figure::Residual => series::residual(subject),
            Figure::Heat => heat::draw(self),
            Figure::Line => self.line_at(self.time()),
            Figure::Table => loglog::draw(self),
            // The map has a computation of its own, which `MapView` draws.
            Figure::Map => Scene::new(self.width, 0.0),
        }
    }

    /// The plant at time `t`.
    pub fn line_at(&self, t: f64) -> Scene {
        line::draw(self, t)
    }

    /// What a later view needs to show this one as a ghost.
    pub fn snapshot(&self) -> Vec<u8> {
        let mut ghost = Ghost { curves: vec![], line_scales: Some(line::scales(self)) };
        for &figure in self.shown().figures.iter().filter(|figure| figure.is_timed()) {
            for curve in self.subject(figure).curves.iter().filter(|curve| !curve.is_reference()) {
                let (pen, span, points) = (curve.pen, curve.span(), curve.points(0.5 * self.width));
                ghost.curves.push(GhostCurve { figure: figure as usize, pen, span, points });
            }
        }
        postcard::to_allocvec(&ghost).unwrap_or_default()
    }
}
