//! The map's squares.

use steadyline_scenario::Figure;
use steadyline_words::CaseWords;

use super::colours::{Colours, here};
use super::view::{Cell, MapView};
use crate::axis::Axis;
use crate::chart::{Chart, LEFT, RIGHT};
use crate::drawn::Drawn;
use crate::geometry::{Area, Point};
use crate::ink::{Dash, Ink, Pen};
use crate::mark::{Anchor, Font};
use crate::scene::{Panel, Scene};
use crate::typeset::lines;
use crate::view::{NARROW, usable};

/// A dark line with a light edge, which shows on any colour.
fn cased(chart: &mut Chart, scene: &mut Scene, paths: &[Vec<Point>], dash: Dash) {
    for pen in [Pen::solid(Ink::WHITE.faded(75), 3.5), Pen { ink: Ink::BLACK, width: 1.5, dash }] {
        paths.iter().for_each(|path| chart.curve(scene, path, pen));
    }
}

impl MapView<'_> {
    /// As far as it is computed.
    pub fn draw(&self, width: f64) -> Drawn {
        self.panel(width, None).into()
    }

    /// For an export, `stretch` is a factor on the height of each square, and squares stand side by side sooner.
    pub fn panel(&self, width: f64, stretch: Option<f64>) -> Panel {
        let (width, laws) = (usable(width), self.map.grid.laws());
        let cells: Vec<Cell> = (0..laws).flat_map(|law| self.cells(law)).collect();
        let colours = Colours::new(self, &cells);
        let most = if width >= 1.6 * NARROW && laws != 4 { 3 } else { 2 };
        let across = if width >= if stretch.is_some() { 440.0 } else { NARROW } { laws.min(most) } else { 1 };
        let pitch = width / across as f64;
        let side = ((pitch - LEFT - RIGHT).min(300.0) * stretch.unwrap_or(1.0)).round();
        let (mut scene, mut has_here) = (Scene::new(width, 0.0), false);
        for (law, cells) in cells.chunks(self.size() * self.size()).enumerate() {
            let (left, top) =
                (pitch * (law % across) as f64 + LEFT, 24.0 + (side + 68.0) * (law / across) as f64);
            let area = Area::new(left, top, left + pitch - LEFT - RIGHT, top + side);
            let chart = self.square(&mut scene, area, law, cells, &colours);
            let point = self.here().map(|(x, y)| (chart.px(x), chart.py(y)));
            if let Some(point) = point.filter(|point| Area::around(*point, 0.0, 0.0).overlaps(&area)) {
                here(&mut scene, point);
                has_here = true;
            }
            let notes = self.idle_notes(law).join(" ");
            for (i, line) in lines(&notes, Font::SMALL, area.width() - 12.0).iter().enumerate() {
                let y = area.top + 9.0 + 16.0 * i as f64;
                scene.rect(Area { top: y - 8.0, bottom: y + 8.0, ..area }, Ink::PAPER.faded(90));
                scene.text((area.left + 6.0, y), line, Font::SMALL.inked(Ink::TEXT));
            }
            scene.height = area.bottom + 48.0;
        }
        colours.legend(&mut scene, &cells, self.gain_axis().is_some() && colours.judges_bound, has_here);
        Panel { figure: Figure::Map, scene, summary: self.summary(&cells) }
    }

    fn square(&self, scene: &mut Scene, area: Area, law: usize, cells: &[Cell], colours: &Colours) -> Chart {
        let (n, axes) = (self.size(), &self.map.axes);
        let [x, y] = [(&axes.x, axes.targets[0]), (&axes.y, axes.targets[1])].map(|(values, target)| {
            let half = 0.5 * (values[n - 1] - values[0]) / (n - 1) as f64;
            Axis::linear(values[0] - half, values[n - 1] + half)
                .in_units(self.scenario.units(), target.key.dimension())
                .bare()
        });
        let mut chart = Chart::new(scene, area, x, y);
        scene.raster(area, n, n, &|i, row| colours.of(cells[(n - 1 - row) * n + i], i, row));
        scene.outline(area, Pen::solid(Ink::MUTED, 1.0));
        let names = [axes.case(law).long_label(), axes.case(law).label()];
        let name = &names[usize::from(Font::BOLD.width(&names[0]) > area.width() + RIGHT)];
        scene.text(
            (area.left, area.top - 12.0),
            &Font::BOLD.shortened(name, area.width() + RIGHT),
            Font::BOLD,
        );
        scene.text(
            (area.left - 46.0, area.centre().1),
            &Font::PLAIN.shortened(&self.axis_title(1), area.height() + 40.0),
            Font::PLAIN.at(Anchor::Upright),
        );
        chart.y_ticks(scene, false);
        chart.x_ticks(scene, area.bottom, &self.axis_title(0));

        let corner = |i: usize, j: usize| {
            (
                area.left + area.width() * i as f64 / n as f64,
                area.bottom - area.height() * j as f64 / n as f64,
            )
        };
        let mut border = vec![];
        for (i, j) in (0..n * n).map(|at| (at % n, at / n)) {
            let differs = |other: Cell| {
                let pair = [other, cells[j * n + i]];
                !pair.iter().any(|cell| matches!(cell, Cell::Pending))
                    && colours.is_inside(pair[0]) != colours.is_inside(pair[1])
            };
            if i > 0 && differs(cells[j * n + i - 1]) {
                border.push(vec![corner(i, j), corner(i, j + 1)]);
            }
            if j > 0 && differs(cells[(j - 1) * n + i]) {
                border.push(vec![corner(i, j), corner(i + 1, j)]);
            }
        }
        cased(&mut chart, scene, &border, Dash::Solid);

        if let Some(axis) = self
            .gain_axis()
            .filter(|axis| colours.judges_bound && !self.idle_axes(law).contains(&axes.targets[*axis]))
        {
            let grid = &self.map.grid;
            let point = |at: usize| {
                let star = (0..n)
                    .find_map(|k| if axis == 0 { grid.kappa_star(k, at) } else { grid.kappa_star(at, k) })?;
                Some(if axis == 0 { (star, axes.y[at]) } else { (axes.x[at], star) })
            };
            let line = chart.pixels(&(0..n).filter_map(point).collect::<Vec<_>>());
            cased(&mut chart, scene, &[line], Dash::Short);
        }
        chart
    }
}
