//! The time axis under a chart.

use steadyline_catalogue::say;
use steadyline_scenario::{Dimension, Figure, Units};

use crate::axis::Axis;
use crate::chart::{Chart, LEFT};
use crate::ink::Ink;
use crate::mark::{Anchor, Font};
use crate::names;
use crate::scene::Scene;
use crate::view::{NARROW, StudyView};

/// Where the time axis has its title.
#[derive(Clone, Copy, PartialEq)]
pub enum TimeAxis {
    /// The next figure has the same axis.
    Untitled,
    /// In the row of the ticks, where height is scarce.
    Beside,
    Below,
}

impl TimeAxis {
    pub fn of(view: &StudyView, figure: Figure) -> Self {
        let mut later = view.shown().figures.iter().skip_while(|other| **other != figure).skip(1);
        // Only a title below has room for a factor, and for a long first label.
        let is_plain = view.window[0] == 0.0
            && Axis::linear(0.0, view.window[1]).factor().is_none()
            && Font::SMALL.width(&Self::title(view.scenario.units())) <= LEFT - 13.0;
        if later.next().is_some_and(|next| next.is_timed()) {
            Self::Untitled
        } else if is_plain && view.stretch.is_none() && (view.width < NARROW || view.shows(Figure::Line)) {
            Self::Beside
        } else {
            Self::Below
        }
    }

    pub fn height(self) -> f64 {
        if self == Self::Below { 41.0 } else { 23.0 }
    }

    pub fn title(units: Units) -> String {
        names::with_unit(&say!("Time t"), units, Dimension::Time)
    }

    pub fn draw(self, chart: &Chart, scene: &mut Scene, base: f64, units: Units) {
        chart.x_ticks(scene, base, &if self == Self::Below { Self::title(units) } else { String::new() });
        if self == Self::Beside {
            scene.text(
                (LEFT - 13.0, base + 14.0),
                &Self::title(units),
                Font::SMALL.inked(Ink::TEXT).at(Anchor::End),
            );
        }
    }
}
