//! Colours and dashes. A scene names inks; the theme turns them into colours when it is painted.

use plotters::style::RGBAColor;
use steadyline::Law;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theme {
    Light,
    Dark,
}

/// Light and dark colour of each role. The laws' hues follow the colour-blind-safe set of Okabe and Ito.
const ROLES: [[u32; 2]; 10] = [
    [0xffffff, 0x15181d],
    [0x1b1f24, 0xe9ecf0],
    [0x565e69, 0xa9b1bc],
    [0xc62828, 0xff8a80],
    [0x111111, 0x111111],
    [0xffffff, 0xffffff],
    [0xd55e00, 0xff9a4d],
    [0x0072b2, 0x5cb8f0],
    [0x008a65, 0x3ccfa3],
    [0xa8478a, 0xe79ccb],
];
const FIRST_LAW: i32 = 6;

/// A role, a shade and an opacity, one byte each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink(pub i32);

impl Ink {
    pub const PAPER: Self = Self::role(0);
    pub const TEXT: Self = Self::role(1);
    pub const MUTED: Self = Self::role(2);
    pub const GRID: Self = Self::MUTED.faded(16);
    pub const ALARM: Self = Self::role(3);
    /// For marks on a raster, whose colours are the same in both themes.
    pub const BLACK: Self = Self::role(4);
    pub const WHITE: Self = Self::role(5);

    const fn role(role: i32) -> Self {
        Self(role | 100 << 8 | 100 << 16)
    }

    pub const fn faded(self, percent: i32) -> Self {
        Self(self.0 & 0xffff | percent << 16)
    }

    pub fn colour(self, theme: Theme) -> RGBAColor {
        let of = |role: i32| ROLES[role as usize][theme as usize];
        let shade = f64::from((self.0 >> 8 & 0xff) - 100) / 100.0;
        let [_, r, g, b] = blend(of(self.0 & 0xff), of(i32::from(shade > 0.0)), shade.abs()).to_be_bytes();
        RGBAColor(r, g, b, f64::from(self.0 >> 16) / 100.0)
    }

    pub fn css(self, theme: Theme) -> String {
        let RGBAColor(r, g, b, _) = self.colour(theme);
        format!("#{r:02X}{g:02X}{b:02X}")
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

/// Dash patterns in pixels: solid, the bound's, then those of LF, the continuous law and the custom law.
pub const DASHES: [&[u8]; 5] = [&[], &[5, 4], &[13, 3], &[9, 3, 2, 3], &[3, 2]];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub ink: Ink,
    pub width: f64,
    /// An index into [`DASHES`].
    pub dash: usize,
}

impl Pen {
    pub const BOUND: Self = Self { ink: Ink::TEXT, width: 1.25, dash: 1 };

    pub const fn solid(ink: Ink, width: f64) -> Self {
        Self { ink, width, dash: 0 }
    }

    /// The pen of the `index`-th of `count` runs of one law: they go from pale and wide to deep and narrow.
    pub fn of_law(law: Law, index: usize, count: usize) -> Self {
        let (role, dash) = match law {
            Law::Linear => (0, 2),
            Law::Mixed => (1, 0),
            Law::Continuous => (2, 3),
            _ => (3, 4),
        };
        let place = if count > 1 { index as f64 / (count - 1) as f64 - 0.45 } else { 0.0 };
        let ink = Ink((FIRST_LAW + role) | ((100.0 + 85.0 * place) as i32) << 8 | 100 << 16);
        Self { ink, width: 2.25 - 1.25 * place, dash }
    }
}
