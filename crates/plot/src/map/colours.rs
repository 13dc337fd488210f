//! What the map's colours mean, and the legend that says so.

use steadyline_analysis::{CellClass, MapCell};
use steadyline_catalogue::say;
use steadyline_catalogue::text::rounded;
use steadyline_scenario::{Dimension, Units};
use steadyline_study::envelope::{NO_SPAN, Span, join};

use super::view::{Amount, Cell, MapView};
use crate::chart::{colour_bar, colour_bar_length};
use crate::geometry::{Area, Point};
use crate::ink::{AMOUNT, Ink, Pen, ramp};
use crate::mark::Font;
use crate::rows::Rows;
use crate::scene::Scene;

const HOLDS: u32 = 0xb5d9f0;
const GRID_ERROR: u32 = 0xe9f4fb;
const FAILS: [u32; 4] = [0xfde0a8, 0xf6a653, 0xcf4a24, 0x7a1420];
const UNAVOIDABLE: u32 = 0x3b3550;
const INVALID: u32 = 0x8d9299;
const NO_VALUE: u32 = 0xe3e4e6;
/// Peaks above this all get the darkest colour.
const TOP_PEAK: f64 = 1000.0;

pub struct Colours {
    value: Amount,
    span: Span,
    /// Otherwise no cell is marked by how it stands to the bound.
    pub judges_bound: bool,
    units: Units,
    is_random: bool,
}

fn amount(cell: &MapCell, value: Amount) -> Option<f64> {
    match value {
        Amount::Peak => cell.peak,
        Amount::Rate => cell.decay_rate,
        Amount::Delivered => Some(cell.delivered),
        Amount::Throughput => Some(cell.throughput),
    }
}

/// Marks where the scenario itself lies.
pub fn here(scene: &mut Scene, point: Point) {
    scene.dot(point, 6.5, Ink::WHITE.faded(75));
    scene.dot(point, 5.5, Ink::BLACK);
    scene.dot(point, 3.5, Ink::WHITE);
}

impl Colours {
    pub fn new(view: &MapView, cells: &[Cell]) -> Self {
        let judges_bound = view.judges_bound();
        let value = view.amount(judges_bound);
        let on_ramp = |cell: &Cell| match cell {
            Cell::Done(class, cell) if value != Amount::Peak || *class == CellClass::Fails => {
                amount(cell, value)
            }
            _ => None,
        };
        let span = cells.iter().filter_map(on_ramp).map(|x| [x; 2]).fold(NO_SPAN, join);
        Self {
            value,
            judges_bound,
            units: view.scenario.units(),
            is_random: view.scenario.is_random(),
            span: if value == Amount::Peak { [1.0, span[1].clamp(1.1, TOP_PEAK)] } else { span },
        }
    }

    /// Whether a cell lies inside the border. Where classes have colours, an error of the grid needs none around it.
    pub fn is_inside(&self, cell: Cell) -> bool {
        !self.judges_bound
            || cell.class() == Some(CellClass::Holds)
            || (self.value == Amount::Peak && cell.class() == Some(CellClass::GridError))
    }

    /// Where the colour is an amount, a pattern tells the class. `i` and `j` place the cell in it.
    fn patterned(class: CellClass, colour: u32, i: usize, j: usize) -> u32 {
        match class {
            CellClass::GridError if i.is_multiple_of(2) && j.is_multiple_of(2) => 0xffffff,
            CellClass::Unavoidable if (i + j).is_multiple_of(3) => UNAVOIDABLE,
            _ => colour,
        }
    }

    pub fn of(&self, cell: Cell, i: usize, j: usize) -> u32 {
        let [low, high] = self.span;
        let (class, cell) = match cell {
            Cell::Pending => return NO_VALUE,
            Cell::Invalid => return INVALID + if (i + j).is_multiple_of(4) { 0x383838 } else { 0 },
            Cell::Done(class, cell) => (if self.judges_bound { class } else { CellClass::Holds }, cell),
        };
        match (self.value, class) {
            (Amount::Peak, CellClass::Holds) => HOLDS,
            (Amount::Peak, CellClass::GridError) => GRID_ERROR,
            (Amount::Peak, CellClass::Unavoidable) => UNAVOIDABLE,
            // The square root spreads out the small excesses near the border.
            (Amount::Peak, CellClass::Fails) => {
                ramp(&FAILS, cell.peak.map_or(1.0, |peak| (peak.ln() / high.ln()).max(0.0).sqrt()))
            }
            _ => {
                let share = |x: f64| if high > low { (x - low) / (high - low) } else { 0.5 };
                Self::patterned(
                    class,
                    amount(&cell, self.value).map_or(NO_VALUE, |x| ramp(&AMOUNT, share(x))),
                    i,
                    j,
                )
            }
        }
    }

    fn bar(&self, scene: &mut Scene, rows: &mut Rows) {
        let ([low, high], is_peak) = (self.span, self.value == Amount::Peak);
        let (name, stops): (_, &[u32]) = match self.value {
            Amount::Peak => (say!("fails: peak V/Vᵤₚ"), &FAILS),
            Amount::Rate => (say!("decay rate"), &AMOUNT),
            Amount::Delivered => (say!("delivered"), &AMOUNT),
            Amount::Throughput => (say!("throughput"), &AMOUNT),
        };
        let name = if self.is_random { say!("{amount} (mean)", amount = name) } else { name };
        let dimension = if self.value == Amount::Throughput { Dimension::Rate } else { Dimension::Plain };
        let digits = (2..7)
            .find(|digits| rounded(low, *digits) != rounded(high, *digits))
            .map_or(3, |least| least + 1);
        let half = if is_peak { high.powf(0.25) } else { 0.5 * (low + high) };
        let [bottom, half, top] = [low, half, high].map(|value| self.units.written(value, dimension, digits));
        let top = if is_peak && high == TOP_PEAK { format!("≥ {top}") } else { top };
        let labels = [&*bottom, &half, &top];
        let length = colour_bar_length(labels).max(150.0).min(scene.width - 1.0);
        // The name stays beside its bar if the two fit into one row, and else stands above it.
        let name_width = Font::SMALL.width(&name) + 4.0;
        let is_beside = name_width + length < scene.width;
        let (mut left, mut middle) = match is_beside {
            true => rows.place(name_width + length + 18.0, 34.0),
            false => rows.place(scene.width, 16.0),
        };
        scene.text((left, middle), &Font::SMALL.shortened(&name, scene.width), Font::SMALL);
        (left, middle) =
            if is_beside { (left + name_width, middle) } else { rows.place(length + 18.0, 34.0) };
        let bar = Area::new(left, middle - 5.0, left + length, middle + 5.0);
        colour_bar(scene, bar, labels, &|share| ramp(stops, share));
    }

    /// Adds what these cells need explained.
    pub fn legend(&self, scene: &mut Scene, cells: &[Cell], has_gain: bool, has_here: bool) {
        let (mut rows, is_peak) = (Rows::new(scene.width, scene.height + 8.0), self.value == Amount::Peak);
        let occurs = |class| self.judges_bound && cells.iter().any(|cell| cell.class() == Some(class));
        let entry = |scene: &mut Scene, rows: &mut Rows, name: String| {
            let name = Font::SMALL.shortened(&name, scene.width - 23.0);
            let (left, middle) = rows.place(34.0 + Font::SMALL.width(&name), 21.0);
            scene.text((left + 23.0, middle), &name, Font::SMALL);
            Area::new(left, middle - 6.0, left + 18.0, middle + 6.0)
        };
        let patch =
            |scene: &mut Scene, rows: &mut Rows, name: String, colour: &dyn Fn(usize, usize) -> u32| {
                let swatch = entry(scene, rows, name);
                scene.raster(swatch, 6, 4, colour);
                scene.outline(swatch, Pen::solid(Ink::MUTED, 0.5));
            };
        if is_peak {
            patch(scene, &mut rows, say!("bound holds"), &|_, _| HOLDS);
        } else if self.judges_bound {
            let swatch = entry(scene, &mut rows, say!("edge of where the bound holds"));
            scene.outline(swatch, Pen::solid(Ink::TEXT, 1.5));
        }
        for (class, name, plain) in [
            (CellClass::GridError, say!("exceeds it only by the grid's error"), GRID_ERROR),
            (CellClass::Unavoidable, say!("no law can hold it"), UNAVOIDABLE),
        ] {
            if occurs(class) {
                patch(scene, &mut rows, name, &|i, j| {
                    if is_peak { plain } else { Self::patterned(class, AMOUNT[2], i, j) }
                });
            }
        }
        if self.span[0] <= self.span[1] && (!is_peak || occurs(CellClass::Fails)) {
            self.bar(scene, &mut rows);
        }
        if cells.iter().any(|cell| matches!(cell, Cell::Invalid)) {
            patch(scene, &mut rows, say!("invalid"), &|i, j| self.of(Cell::Invalid, i, j));
        }
        let lacks_rate = |cell: &Cell| matches!(cell, Cell::Done(_, MapCell { decay_rate: None, .. }));
        if self.value == Amount::Rate && cells.iter().any(lacks_rate) {
            patch(scene, &mut rows, say!("no rate measured"), &|_, _| NO_VALUE);
        }
        if has_gain {
            let swatch = entry(scene, &mut rows, say!("gain κ*"));
            scene.line(&[(swatch.left, swatch.centre().1), (swatch.right, swatch.centre().1)], Pen::BOUND);
        }
        if has_here {
            let swatch = entry(scene, &mut rows, say!("this scenario"));
            here(scene, swatch.centre());
        }
        scene.height = (rows.y + 24.0).ceil();
    }
}
