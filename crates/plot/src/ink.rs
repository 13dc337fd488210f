//! Colours and dashes. A scene names inks; the theme turns them into colours when it is painted.

use plotters::style::RGBAColor;
use serde::{Deserialize, Serialize};
use steadyline_model::{Law, laws};
use steadyline_scenario::Case;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theme {
    Light,
    Dark,
}

/// A colour, as 0xRRGGBB, for each theme.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ink {
    light: u32,
    dark: u32,
    /// In percent.
    opacity: u8,
}

impl Ink {
    pub const PAPER: Self = Self::new(0xffffff, 0x15181d);
    pub const TEXT: Self = Self::new(0x1b1f24, 0xe9ecf0);
    pub const MUTED: Self = Self::new(0x565e69, 0xa9b1bc);
    pub const GRID: Self = Self::MUTED.faded(16);
    pub const ALARM: Self = Self::new(0xc62828, 0xff8a80);
    /// For marks on a raster, whose colours are the same in both themes.
    pub const BLACK: Self = Self::new(0x111111, 0x111111);
    pub const WHITE: Self = Self::new(0xffffff, 0xffffff);

    pub const fn new(light: u32, dark: u32) -> Self {
        Self { light, dark, opacity: 100 }
    }

    pub const fn faded(self, opacity: u8) -> Self {
        Self { opacity, ..self }
    }

    /// From the paper's colour at −1 to the text's at 1.
    fn shaded(self, shade: f64) -> Self {
        let end = if shade > 0.0 { Self::TEXT } else { Self::PAPER };
        Self::new(blend(self.light, end.light, shade.abs()), blend(self.dark, end.dark, shade.abs()))
    }

    pub fn colour(self, theme: Theme) -> RGBAColor {
        let [_, r, g, b] = if theme == Theme::Dark { self.dark } else { self.light }.to_be_bytes();
        RGBAColor(r, g, b, f64::from(self.opacity) / 100.0)
    }

    pub fn css(self, theme: Theme) -> String {
        format!("#{:06X}", if theme == Theme::Dark { self.dark } else { self.light })
    }
}

fn blend(from: u32, to: u32, share: f64) -> u32 {
    let (from, to) = (from.to_be_bytes().map(f64::from), to.to_be_bytes().map(f64::from));
    u32::from_be_bytes(std::array::from_fn(|i| (from[i] + (to[i] - from[i]) * share + 0.5) as u8))
}

/// The colour at `share` of the way along evenly spaced stops, in 64 steps.
pub fn ramp(stops: &[u32], share: f64) -> u32 {
    let place = (share.clamp(0.0, 1.0) * 63.0).round() / 63.0 * (stops.len() - 1) as f64;
    let i = (place as usize).min(stops.len() - 2);
    blend(stops[i], stops[i + 1], place - i as f64)
}

/// Light to dark, for an amount.
pub const AMOUNT: [u32; 5] = [0xf7f9e8, 0xb9e0b5, 0x4fb0bd, 0x2563a6, 0x14204f];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Dash {
    Solid,
    Short,
    Long,
    Longest,
    DashDot,
    DashDotDot,
    Dotted,
}

impl Dash {
    /// The lengths of strokes and gaps in turn, in pixels.
    pub fn pattern(self) -> &'static [u8] {
        match self {
            Self::Solid => &[],
            Self::Short => &[5, 4],
            Self::Long => &[13, 3],
            Self::Longest => &[30, 2],
            Self::DashDot => &[9, 3, 2, 3],
            Self::DashDotDot => &[10, 2, 2, 2, 2, 2],
            Self::Dotted => &[3, 2],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pen {
    pub ink: Ink,
    pub width: f64,
    pub dash: Dash,
}

/// The hues follow the colour-blind-safe set of Okabe and Ito. The guarded law's violet is not of that set, and
/// stands apart from MF's blue by its lightness.
const LAW_PENS: [(Law, Ink, Dash); laws::ALL.len()] = [
    (Law::Linear, Ink::new(0xd55e00, 0xff9a4d), Dash::Long),
    (Law::Mixed, Ink::new(0x0072b2, 0x5cb8f0), Dash::Solid),
    (Law::Continuous, Ink::new(0x008a65, 0x3ccfa3), Dash::DashDot),
    (Law::Custom, Ink::new(0xa8478a, 0xe79ccb), Dash::Dotted),
    (Law::Guarded, Ink::new(0x4b1d95, 0xdccbff), Dash::DashDotDot),
    (Law::Hand, Ink::new(0x9c7200, 0xf0e442), Dash::Longest),
];

/// For the laws that a scenario names itself, in its order. The first ones differ most from LF, MF and each other.
const NAMED_PENS: [(Ink, Dash); 8] = [
    (Ink::new(0x00795c, 0x57d9a9), Dash::DashDot),
    (Ink::new(0x9b2f7f, 0xf0a0d8), Dash::Dotted),
    (Ink::new(0x3d4652, 0xcfd6df), Dash::DashDotDot),
    (Ink::new(0x6d4a1f, 0xd9b382), Dash::Solid),
    (Ink::new(0x6a4fd0, 0xb3a3ff), Dash::Short),
    (Ink::new(0x5c8400, 0xb5e06b), Dash::Long),
    (Ink::new(0x008fa3, 0x6fe3f2), Dash::Dotted),
    (Ink::new(0xb3203f, 0xff8fa3), Dash::DashDot),
];

const _: () = {
    let mut i = 0;
    while i < LAW_PENS.len() {
        assert!(LAW_PENS[i].0 as usize == i, "the pens must be in the order of the laws");
        i += 1;
    }
};

impl Pen {
    pub const LEAST: Self = Self::solid(Ink::MUTED, 1.0);
    pub const BOUND: Self = Self { ink: Ink::TEXT, width: 1.25, dash: Dash::Short };
    pub const BOUND_BAND: Self = Self::solid(Ink::MUTED.faded(22), 8.0);

    pub const fn solid(ink: Ink, width: f64) -> Self {
        Self { ink, width, dash: Dash::Solid }
    }

    pub fn of_law(law: Law) -> Self {
        let (_, ink, dash) = LAW_PENS[law as usize];
        Self { ink, width: 2.25, dash }
    }

    /// The pen of a run's law, among the runs of its scenario.
    pub fn of_case<'a>(case: &Case, all: impl Iterator<Item = &'a Case>) -> Self {
        let plain = Self::of_law(case.plan.law);
        if case.plan.own.is_none() {
            return plain;
        }
        let mut named = all.filter(|other| other.plan.own.is_some());
        let place = named.position(|other| other.plan.name() == case.plan.name()).unwrap_or(0);
        let (ink, dash) = NAMED_PENS[place % NAMED_PENS.len()];
        Self { ink, dash, ..plain }
    }

    /// For the `index`-th of `count` runs of one law: they go from pale and wide to deep and narrow.
    pub fn graded(self, index: usize, count: usize) -> Self {
        let place = if count > 1 { index as f64 / (count - 1) as f64 - 0.45 } else { 0.0 };
        Self { ink: self.ink.shaded(0.85 * place), width: self.width - 1.25 * place, ..self }
    }

    /// For the `index`-th of a run's queues in one plot. The hue still tells the law, and dash and shade the queue.
    pub fn of_queue(self, index: usize) -> Self {
        const DASHES: [Dash; 6] =
            [Dash::Solid, Dash::Short, Dash::Dotted, Dash::DashDot, Dash::Long, Dash::DashDotDot];
        let shade = [0.0, 0.45, -0.25, 0.25, -0.12][index % 5];
        Self { ink: self.ink.shaded(shade), dash: DASHES[index % DASHES.len()], ..self }
    }
}

/// A pen, for a legend in HTML.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Swatch {
    light: String,
    dark: String,
    width: f64,
    dash: &'static [u8],
}

impl From<Pen> for Swatch {
    fn from(Pen { ink, width, dash }: Pen) -> Self {
        Self { light: ink.css(Theme::Light), dark: ink.css(Theme::Dark), width, dash: dash.pattern() }
    }
}
