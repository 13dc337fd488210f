//! The stability map, one square for each law. It can be drawn while it is still coarse.

use steadyline::app::{Figure, Key, MapValue, Table, Target, rounded};
use steadyline::{MapCell, Scenario, StabilityMap};

use crate::axis::Axis;
use crate::chart::{Chart, LEFT, RIGHT, colour_bar};
use crate::envelope::{NO_SPAN, Span, join};
use crate::flow::Flow;
use crate::geometry::{Area, Point};
use crate::ink::{AMOUNT, Dash, Ink, Pen, ramp};
use crate::mark::{Anchor, Font};
use crate::scene::{Panel, Scene};
use crate::view::{NARROW, usable};

const HOLDS: u32 = 0xcfe6f5;
const FAILS: [u32; 4] = [0xfde8c0, 0xf6a653, 0xcf4a24, 0x5e0f1f];
const INVALID: u32 = 0x8d9299;
const NO_VALUE: u32 = 0xe3e4e6;
/// Peaks above this all get the darkest colour.
const TOP_PEAK: f64 = 1000.0;

/// One view of a stability map.
pub struct MapView<'a> {
    pub map: &'a StabilityMap,
    /// The scenario shown, which can differ from the map's own in the two keys of the axes.
    pub scenario: &'a Scenario,
}

fn amount(cell: &MapCell, value: MapValue) -> Option<f64> {
    match value {
        MapValue::Peak => cell.peak,
        MapValue::Rate => cell.decay_rate,
        MapValue::Delivered => Some(cell.delivered),
    }
}

fn colour(cell: &MapCell, value: MapValue, [low, high]: Span) -> u32 {
    match (value, amount(cell, value)) {
        (MapValue::Peak, _) if cell.holds => HOLDS,
        // The square root spreads out the small excesses near the border.
        (MapValue::Peak, peak) => ramp(&FAILS, peak.map_or(1.0, |peak| (peak.ln() / high.ln()).sqrt())),
        (_, Some(x)) => ramp(&AMOUNT, if high > low { (x - low) / (high - low) } else { 0.5 }),
        (_, None) => NO_VALUE,
    }
}

/// A dark line with a light edge, which shows on any colour.
fn cased(chart: &mut Chart, scene: &mut Scene, paths: &[Vec<Point>], dash: Dash) {
    for pen in [Pen::solid(Ink::WHITE.faded(75), 3.5), Pen { ink: Ink::BLACK, width: 1.5, dash }] {
        paths.iter().for_each(|path| chart.curve(scene, path, pen));
    }
}

impl MapView<'_> {
    fn size(&self) -> usize {
        self.map.x().len()
    }

    /// The outer `None` is a cell that is yet to come, the inner one an invalid cell.
    fn shown(&self, law: usize, i: usize, j: usize) -> Option<Option<MapCell>> {
        self.map.stand_in(law, i, j).map(|(i, j)| self.map.cell(law, i, j))
    }

    fn cells(&self, law: usize) -> Vec<Option<Option<MapCell>>> {
        (0..self.size() * self.size()).map(|at| self.shown(law, at % self.size(), at / self.size())).collect()
    }

    /// `stretch` is a factor on the height of each square.
    pub fn panel(&self, width: f64, stretch: f64) -> Panel {
        let (width, value, laws) = (usable(width), self.scenario.view().map_value, self.map.laws());
        let cells: Vec<_> = (0..laws).map(|law| self.cells(law)).collect();
        let amounts = cells.iter().flatten().flatten().flatten().filter_map(|cell| amount(cell, value));
        let mut span = amounts.map(|x| [x; 2]).fold(NO_SPAN, join);
        if value == MapValue::Peak {
            span = [1.0, span[1].clamp(1.1, TOP_PEAK)];
        }
        let across = if width >= NARROW { laws.min(2) } else { 1 };
        let pitch = width / across as f64;
        let side = (pitch - LEFT - RIGHT).min(300.0) * stretch;
        let side = side.round();
        let mut scene = Scene::new(width, 0.0);
        let mut summary = vec![];
        for (law, cells) in cells.iter().enumerate() {
            let (left, top) =
                (pitch * (law % across) as f64 + LEFT, 24.0 + (side + 68.0) * (law / across) as f64);
            let area = Area::new(left, top, left + pitch - LEFT - RIGHT, top + side);
            self.square(&mut scene, area, law, cells, &|cell| colour(cell, value, span));
            scene.height = area.bottom + 48.0;
            let valid: Vec<_> = cells.iter().flatten().flatten().collect();
            let holding = valid.iter().filter(|cell| cell.holds).count();
            let label = self.map.plan(law).label();
            summary.push(format!("{label} holds the bound in {holding} of {} valid cells.", valid.len()));
        }
        self.legend(&mut scene, value, span, &cells);
        let [x, y] = self.map.targets().map(Target::label);
        Panel { figure: Figure::Map, scene, summary: format!("{x} across, {y} up. {}", summary.join(" ")) }
    }

    fn square(
        &self,
        scene: &mut Scene,
        area: Area,
        law: usize,
        cells: &[Option<Option<MapCell>>],
        colour: &dyn Fn(&MapCell) -> u32,
    ) {
        let (n, plan, targets) = (self.size(), self.map.plan(law), self.map.targets());
        let [x, y] = [self.map.x(), self.map.y()].map(|values| {
            let half = 0.5 * (values[n - 1] - values[0]) / (n - 1) as f64;
            Axis::linear(values[0] - half, values[n - 1] + half)
        });
        let mut chart = Chart::new(scene, area, x, y);
        scene.raster(area, n, n, &|i, row| match cells[(n - 1 - row) * n + i] {
            None => NO_VALUE,
            Some(None) => INVALID + if (i + row) % 4 == 0 { 0x383838 } else { 0 },
            Some(Some(cell)) => colour(&cell),
        });
        scene.outline(area, Pen::solid(Ink::MUTED, 1.0));
        scene.text((area.left, area.top - 12.0), &plan.long_label(), Font::BOLD);
        scene.text(
            (area.left - 46.0, area.top + 0.5 * area.height()),
            &targets[1].label(),
            Font::PLAIN.at(Anchor::Upright),
        );
        chart.y_ticks(scene, false);
        chart.x_ticks(scene, area.bottom, &targets[0].label(), false);

        let corner = |i: usize, j: usize| {
            (
                area.left + area.width() * i as f64 / n as f64,
                area.bottom - area.height() * j as f64 / n as f64,
            )
        };
        let holds = |i: usize, j: usize| cells[j * n + i].map(|cell| cell.is_some_and(|cell| cell.holds));
        let mut border = vec![];
        for (i, j) in (0..n * n).map(|at| (at % n, at / n)) {
            let differs = |other: Option<bool>| other.zip(holds(i, j)).is_some_and(|(a, b)| a != b);
            if i > 0 && differs(holds(i - 1, j)) {
                border.push(vec![corner(i, j), corner(i, j + 1)]);
            }
            if j > 0 && differs(holds(i, j - 1)) {
                border.push(vec![corner(i, j), corner(i + 1, j)]);
            }
        }
        cased(&mut chart, scene, &border, Dash::Solid);

        if let Some(axis) = self.gain_axis() {
            let point = |at: usize| {
                let star = (0..n).find_map(|k| {
                    if axis == 0 { self.map.kappa_star(k, at) } else { self.map.kappa_star(at, k) }
                })?;
                let (x, y) = if axis == 0 { (star, self.map.y()[at]) } else { (self.map.x()[at], star) };
                Some((chart.px(x), chart.py(y)))
            };
            let line = (0..n).filter_map(point).collect();
            cased(&mut chart, scene, &[line], Dash::Short);
        }
        if let [Some(x), Some(y)] =
            targets.map(|target| *self.scenario.numbers(target.key).get(target.processor.unwrap_or(0))?)
        {
            let (x, y) = (chart.px(x), chart.py(y));
            if (area.left..=area.right).contains(&x) && (area.top..=area.bottom).contains(&y) {
                here(scene, (x, y));
            }
        }
    }

    fn gain_axis(&self) -> Option<usize> {
        self.map.targets().iter().position(|target| target.key == Key::Kappa)
    }

    fn legend(
        &self,
        scene: &mut Scene,
        value: MapValue,
        [low, high]: Span,
        cells: &[Vec<Option<Option<MapCell>>>],
    ) {
        let mut flow = Flow::new(scene.width, scene.height + 8.0);
        if low <= high {
            let (left, middle) = flow.place(250.0, 34.0);
            let (name, stops): (_, &[u32]) = match value {
                MapValue::Peak => ("peak V/V_up", &FAILS),
                MapValue::Rate => ("decay rate", &AMOUNT),
                MapValue::Delivered => ("delivered", &AMOUNT),
            };
            let half = if value == MapValue::Peak { high.powf(0.25) } else { 0.5 * (low + high) };
            let top = format!(
                "{}{}",
                if value == MapValue::Peak && high == TOP_PEAK { "≥ " } else { "" },
                rounded(high, 3)
            );
            let half = if top.chars().count() > 7 { String::new() } else { rounded(half, 2) };
            scene.text((left, middle), name, Font::SMALL);
            let bar = Area::new(left + 82.0, middle - 5.0, left + 232.0, middle + 5.0);
            colour_bar(scene, bar, [&rounded(low, 2), &half, &top], &|share| ramp(stops, share));
        }
        let done = || cells.iter().flatten().flatten();
        let unmeasured = value == MapValue::Rate && done().flatten().any(|cell| cell.decay_rate.is_none());
        let entries = [
            ("bound holds", true),
            ("κ*", self.gain_axis().is_some()),
            ("this scenario", true),
            ("invalid", done().any(Option::is_none)),
            ("no decay", unmeasured),
        ];
        for (entry, (name, _)) in entries.into_iter().enumerate().filter(|(_, (_, shown))| *shown) {
            let (left, middle) = flow.place(36.0 + Font::SMALL.width(name), 30.0);
            let swatch = Area::new(left, middle - 6.0, left + 18.0, middle + 6.0);
            match entry {
                0 if value == MapValue::Peak => scene.raster(swatch, 1, 1, &|_, _| HOLDS),
                1 => scene.line(&[(left, middle), (left + 18.0, middle)], Pen::BOUND),
                2 => here(scene, (left + 11.0, middle)),
                3 | 4 => scene.raster(swatch, 1, 1, &|_, _| if entry == 3 { INVALID } else { NO_VALUE }),
                _ => {}
            }
            if entry == 0 {
                scene.outline(swatch, Pen::solid(Ink::TEXT, 1.5));
            }
            scene.text((left + 23.0, middle), name, Font::SMALL);
        }
        scene.height = (flow.y + 24.0).ceil();
    }

    fn place(&self, i: usize, j: usize) -> [String; 2] {
        let [x, y] = self.map.targets().map(Target::symbol);
        [format!("{x} = {}", rounded(self.map.x()[i], 6)), format!("{y} = {}", rounded(self.map.y()[j], 6))]
    }

    fn finding(&self, law: usize, i: usize, j: usize) -> String {
        let number = |x: Option<f64>| x.map_or("none".into(), |x| rounded(x, 4));
        let Some(cell) = self.map.cell(law, i, j) else {
            return if self.map.stand_in(law, i, j) == Some((i, j)) { "invalid" } else { "not yet computed" }
                .into();
        };
        let verdict = if cell.holds { "holds" } else { "fails" };
        match self.scenario.view().map_value {
            MapValue::Peak if cell.holds => verdict.into(),
            MapValue::Peak => format!("{verdict}, peak {}", number(cell.peak)),
            MapValue::Rate => format!("{verdict}, decay rate {}", number(cell.decay_rate)),
            MapValue::Delivered => format!("{verdict}, delivers {}", number(Some(cell.delivered))),
        }
    }

    /// What every law does in one cell, or why the cell is invalid.
    pub fn describe(&self, i: usize, j: usize) -> String {
        let finding = |law| format!("{}: {}", self.map.plan(law).label(), self.finding(law, i, j));
        let findings = match self.map.scenario(i, j) {
            Ok(_) => (0..self.map.laws()).map(finding).collect::<Vec<_>>().join("; ") + ".",
            Err(error) => format!("Invalid: {error}"),
        };
        format!("{}. {findings}", self.place(i, j).join(", "))
    }

    /// At most 8 × 8 cells of each law.
    pub fn tables(&self) -> Vec<Table> {
        let (n, count) = (self.size(), self.size().min(8));
        let picked = || (0..count).map(move |i| i * (n - 1) / (count - 1));
        let table = |law: usize| Table {
            caption: self.map.plan(law).long_label(),
            head: ["Cell".into()].into_iter().chain(picked().map(|i| self.place(i, 0)[0].clone())).collect(),
            rows: (picked().rev())
                .map(|j| {
                    [self.place(0, j)[1].clone()]
                        .into_iter()
                        .chain(picked().map(|i| self.finding(law, i, j)))
                        .collect()
                })
                .collect(),
        };
        (0..self.map.laws()).map(table).collect()
    }
}

fn here(scene: &mut Scene, point: Point) {
    scene.dot(point, 5.5, Ink::BLACK);
    scene.dot(point, 3.5, Ink::WHITE);
}
