//! A figure's curves, and the axis and the height that they need.

use steadyline_scenario::{Dimension, Figure};
use steadyline_study::Quantity;
use steadyline_study::envelope::{NO_SPAN, Span, join};

use crate::axis::Axis;
use crate::curve::Curve;
use crate::ghost::GhostCurve;
use crate::view::StudyView;

/// One figure's share of a view.
pub struct Subject<'a> {
    pub view: &'a StudyView<'a>,
    pub figure: Figure,
    pub curves: Vec<Curve<'a>>,
}

impl Subject<'_> {
    pub fn ghosts(&self) -> impl Iterator<Item = &GhostCurve> {
        self.view.ghost.curves.iter().filter(|ghost| ghost.figure == self.figure as usize)
    }

    /// The values of the runs' curves and their ghosts.
    pub fn span(&self) -> Span {
        let own = self.curves.iter().filter(|curve| !curve.is_reference()).map(Curve::span);
        own.chain(self.ghosts().map(|ghost| ghost.span)).fold(NO_SPAN, join)
    }

    /// The least V has no say in the axis: it soon falls to 0.
    pub fn bounds(&self) -> Span {
        self.curves
            .iter()
            .filter(|curve| curve.quantity == Quantity::Bound)
            .map(Curve::span)
            .fold(NO_SPAN, join)
    }

    pub fn log_axis(&self) -> Axis {
        Axis::around(join(self.span(), self.bounds()), true)
    }

    /// It reaches to the bounds and to 0, unless that would flatten the curves of a zoomed figure.
    /// `headroom` is a share of its length, for labels.
    pub fn linear_axis(&self, headroom: f64) -> Axis {
        let own = self.span();
        let mut span = own;
        for extra in [self.bounds(), [0.0; 2]] {
            let (wider, length) = (join(span, extra), own[1] - own[0]);
            let is_flat = length <= 1e-9 * own[1].abs();
            if !self.view.is_zoomed() || is_flat || length >= 0.4 * (wider[1] - wider[0]) {
                span = wider;
            }
        }
        let dimension = self.curves.first().map_or(Dimension::Plain, Curve::dimension);
        Axis::around([span[0], span[1] + headroom * (span[1] - span[0])], false)
            .in_units(self.view.scenario.units(), dimension)
    }

    /// Whether it is the first figure on the time axis.
    pub fn leads(&self) -> bool {
        self.view.shown().figures.iter().find(|other| other.is_timed()) == Some(&self.figure)
    }

    pub fn chart_height(&self) -> f64 {
        let (view, width) = (self.view, self.view.width);
        view.stretched(match (self.leads(), view.shows(Figure::Line)) {
            (true, true) => (0.176 * width).clamp(132.0, 220.0),
            (true, false) => (0.36 * width).clamp(156.0, 320.0),
            (false, _) => (0.17 * width).clamp(120.0, 165.0),
        })
    }
}
