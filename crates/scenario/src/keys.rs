//! Every key's name, default, rule, help and place in the form. The parser, the form and the link follow from this table.

use steadyline_model::{Range, laws};

use crate::figure::Figure;
use crate::formula::Names;
use crate::presets;
use crate::spelling::same_name;

/// How many values a key takes, and of what sort.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// One value.
    One,
    /// One value for all processors, or one for each.
    Each,
    /// Any number of values.
    List,
    /// Laws, each with an optional gain.
    Laws,
    /// `from-to` or `from-to:share`, any number of times.
    Routes,
    /// `processor:from:to`, any number of times.
    Breakdowns,
    /// `key:values`.
    Sweep,
    /// `key` or `key:from,to`.
    Axis,
    /// Names of keys.
    Keys,
}

/// Where a key's control stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// Always in view.
    Main,
    /// In view while the map is.
    Map,
    /// In the fold with this title.
    Fold(&'static str),
}

/// The numbers a key takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Numbers {
    None,
    Any,
    In(Range),
    Whole,
    Resolution,
}

impl Numbers {
    pub fn allow(self, x: f64) -> bool {
        match self {
            Self::None => false,
            Self::Any => true,
            Self::In(range) => range.allows(x),
            Self::Whole => x >= 1.0 && x.fract() == 0.0,
            Self::Resolution => (2.0..=128.0).contains(&x) && x.fract() == 0.0,
        }
    }

    pub fn rule(self) -> Option<&'static str> {
        Some(match self {
            Self::None => return None,
            Self::Any => "a number",
            Self::In(Range::Positive) => "a number above 0",
            Self::In(Range::NonNegative) => "a number of at least 0",
            Self::In(Range::UpToOne) => "a number above 0 and at most 1",
            Self::In(Range::BelowOne) => "a number from 0 to below 1",
            Self::Whole => "a whole number of at least 1",
            Self::Resolution => "a whole number from 2 to 128",
        })
    }
}

/// All that is known about one key.
#[derive(Debug)]
pub struct Spec {
    pub name: &'static str,
    /// Other spellings, in lower case.
    pub aliases: &'static [&'static str],
    pub label: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
    /// Empty where the default depends on the processor.
    pub default: &'static str,
    pub shape: Shape,
    pub(crate) numbers: Numbers,
    pub words: &'static [&'static str],
    /// For each of the words, what a list of choices calls it.
    pub titles: &'static [&'static str],
    pub formula: Option<Names>,
    /// A slider's start, end and step. The keys that have one are the numeric keys.
    pub slider: Option<[f64; 3]>,
    /// Its control's place, and its rank among all controls.
    pub place: Option<(Place, u8)>,
}

const fn key(name: &'static str, default: &'static str, shape: Shape, numbers: Numbers) -> Spec {
    let (label, symbol, help, none) = ("", "", "", &[]);
    let (aliases, words, titles, formula, slider, place) = (none, none, none, None, None, None);
    Spec {
        name,
        aliases,
        label,
        symbol,
        help,
        default,
        shape,
        numbers,
        words,
        titles,
        formula,
        slider,
        place,
    }
}

impl Spec {
    const fn shown(self, label: &'static str, symbol: &'static str, help: &'static str) -> Self {
        Self { label, symbol, help, ..self }
    }
    const fn at(self, place: Place, rank: u8) -> Self {
        Self { place: Some((place, rank)), ..self }
    }
    const fn alias(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }
    const fn or(self, words: &'static [&'static str]) -> Self {
        Self { words, titles: words, ..self }
    }
    const fn titled(self, titles: &'static [&'static str]) -> Self {
        assert!(titles.len() == self.words.len());
        Self { titles, ..self }
    }
    const fn or_formula(self, names: Names) -> Self {
        Self { formula: Some(names), ..self }
    }
    const fn slide(self, from: f64, to: f64, step: f64) -> Self {
        Self { slider: Some([from, to, step]), ..self }
    }
}

/// The names of the laws, and their titles.
static LAW_WORDS: [[&str; laws::ALL.len()]; 2] = {
    let (mut words, mut i) = ([[""; laws::ALL.len()]; 2], 0);
    while i < laws::ALL.len() {
        (words[0][i], words[1][i]) = (laws::ALL[i].name(), laws::describe(laws::ALL[i]).title);
        i += 1;
    }
    words
};

macro_rules! keys {
    ($($key:ident => $spec:expr,)*) => {
        /// A key of a scenario. The order is that of a link; view keys start at `Figures`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
        pub enum Key {
            $($key,)*
        }

        impl Key {
            pub const ALL: &[Self] = &[$(Self::$key),*];
        }

        static SPECS: [Spec; Key::ALL.len()] = [$($spec),*];
    };
}

use Numbers::{Any, Resolution, Whole};
use Shape::{Axis, Each, List, One, Sweep};
const POSITIVE: Numbers = Numbers::In(Range::Positive);
const NON_NEGATIVE: Numbers = Numbers::In(Range::NonNegative);
const LAWS: Place = Place::Fold("Laws and disturbance");
const LINE: Place = Place::Fold("The line");
const PLANT: Place = Place::Fold("Routes, breakdowns and delay");
const WEIGHTS: Place = Place::Fold("Weights, horizon and grid");

keys! {
    Format => key("format", "1", One, Whole),
    Preset => key("preset", "comparison", One, Numbers::None).or(&presets::NAMES),
    Capacity => key("capacity", "6,4", List, POSITIVE)
        .shown("Capacity", "μ", "The most that a processor takes in per unit of time.")
        .alias(&["mu", "μ"]).slide(0.5, 12.0, 0.1).at(Place::Main, 12),
    Routes => key("routes", "series", Shape::Routes, Numbers::None)
        .shown("Routes", "", "Where product goes: 1-2,1-3 splits it equally, and 3-2:0.25 sends a quarter back. The rest leaves the plant.")
        .or(&["series"]).at(PLANT, 40),
    Speed => key("speed", "1", Each, POSITIVE)
        .shown("Speed", "v", "How fast product moves through a processor.")
        .alias(&["v"]).slide(0.1, 4.0, 0.05).at(LINE, 30),
    Flux => key("flux", "", Each, NON_NEGATIVE)
        .shown("Initial flux", "f", "The flux at t = 0: a number up to the capacity, full, or a formula in x.")
        .alias(&["f0"]).or(&["full"]).or_formula(Names::Place).slide(0.0, 6.0, 0.1).at(LINE, 31),
    Density => key("density", "none", Each, NON_NEGATIVE)
        .shown("Initial density", "ρ", "Product per length at t = 0, in place of the flux. It may be more than can flow.")
        .alias(&["rho", "ρ"]).or(&["none"]).or_formula(Names::Place).slide(0.0, 16.0, 0.1).at(PLANT, 43),
    Queue => key("queue", "", Each, NON_NEGATIVE)
        .shown("Initial queue", "q", "Product that waits in front of a processor at t = 0.")
        .alias(&["q0"]).slide(0.0, 5.0, 0.05).at(Place::Main, 11),
    Length => key("length", "0.5", One, POSITIVE)
        .shown("Length", "l", "The length of every processor.")
        .alias(&["l"]).slide(0.1, 3.0, 0.05).at(LINE, 32),
    Cells => key("cells", "50", One, Whole)
        .shown("Cells", "N", "Grid cells per processor. More cells also mean shorter steps.")
        .alias(&["n"]).slide(1.0, 800.0, 1.0).at(WEIGHTS, 55),
    Horizon => key("horizon", "30", One, POSITIVE)
        .shown("Horizon", "T", "The time at which the run ends.")
        .alias(&["t"]).slide(1.0, 100.0, 1.0).at(WEIGHTS, 52),
    Cfl => key("cfl", "1", One, Numbers::In(Range::UpToOne))
        .shown("Courant number", "cfl", "Cells per step in the fastest processor. Below 1, profiles smear and the bound loosens.")
        .slide(0.05, 1.0, 0.01).at(WEIGHTS, 56),
    Eta => key("eta", "0.5", Each, POSITIVE)
        .shown("Flux weight decay", "η", "How fast the weight of the flux in V falls along a processor.")
        .alias(&["η"]).slide(0.01, 3.0, 0.01).at(WEIGHTS, 50),
    EtaQueue => key("eta_queue", "0.5", Each, POSITIVE)
        .shown("Queue weight decay", "η̃", "How fast the weight of a queue in V falls with time.")
        .alias(&["η\u{303}", "η~", "ηqueue"]).slide(0.01, 3.0, 0.01).at(WEIGHTS, 51),
    FluxWeight => key("flux_weight", "auto", Each, POSITIVE)
        .shown("Flux weight", "p", "The weight at an inlet. With auto, it is the one that allows the largest gain.")
        .or(&["auto"]).slide(0.05, 3.0, 0.05).at(WEIGHTS, 53),
    QueueWeight => key("queue_weight", "1", Each, POSITIVE)
        .shown("Queue weight", "c", "The weight of a queue in V at t = 0.")
        .slide(0.05, 5.0, 0.05).at(WEIGHTS, 54),
    Kappa => key("kappa", "auto", One, NON_NEGATIVE)
        .shown("Gain", "κ", "The share of the outflow that is fed back. With auto it is κ*, the most that the theorem allows without queues.")
        .alias(&["κ"]).or(&["auto"]).slide(0.0, 1.5, 0.01).at(Place::Main, 10),
    Laws => key("laws", "lf,mf", Shape::Laws, Numbers::None)
        .shown("Laws", "", "One run for each law. A law with a gain can have one of its own.")
        .or(&LAW_WORDS[0]).titled(&LAW_WORDS[1]).at(LAWS, 20),
    QueueModel => key("queue_model", "clamped", One, Numbers::None)
        .shown("Queue model", "", "How a queue releases product: as in the paper, conserving it exactly, or smoothed by ε.")
        .or(&["clamped", "conservative", "smooth"]).at(LINE, 33),
    Epsilon => key("epsilon", "0.05", One, POSITIVE)
        .shown("Smoothing", "ε", "The time scale of smooth queues; at least one time step.")
        .alias(&["ε"]).slide(0.01, 0.5, 0.01).at(LINE, 34),
    Zeta => key("zeta", "0", One, Numbers::In(Range::BelowOne))
        .shown("Target flow", "ζ", "The steady state to reach, as a share of what the bottleneck can take. At 0 it is the empty line.")
        .alias(&["ζ"]).slide(0.0, 0.95, 0.01).at(LAWS, 23),
    Inflow => key("inflow", "0", One, Any)
        .shown("Your own law", "u", "What your own law feeds in. f1 is the outflow of processor 1 and q1 its queue; out is what leaves the plant, and wip all that is in it.")
        .or_formula(Names::State).slide(0.0, 10.0, 0.1).at(LAWS, 21),
    Disturbance => key("disturbance", "0", One, Any)
        .shown("Disturbance", "", "Added to the inflow under every law.")
        .or_formula(Names::Time).slide(-2.0, 2.0, 0.05).at(LAWS, 22),
    Breakdowns => key("breakdowns", "none", Shape::Breakdowns, Numbers::None)
        .shown("Breakdowns", "", "When processors stand still: 2:3:4.5 stops processor 2 from t = 3 to 4.5.")
        .or(&["none"]).at(PLANT, 41),
    Delay => key("delay", "0", One, NON_NEGATIVE)
        .shown("Delay", "", "How long an order takes to reach the first queue.")
        .slide(0.0, 3.0, 0.01).at(PLANT, 42),
    Vary => key("vary", "none", Sweep, Numbers::None)
        .shown("Vary", "", "Runs every law once for each value of one key.")
        .or(&["none"]).at(LAWS, 24),
    Figures => key("figures", "lyapunov,ratio", List, Numbers::None).or(Figure::WORDS),
    Scale => key("scale", "log", One, Numbers::None).or(&["log", "linear"]),
    Zoom => key("zoom", "all", List, NON_NEGATIVE).or(&["all"]),
    Time => key("time", "none", One, NON_NEGATIVE).or(&["none"]),
    Hide => key("hide", "none", List, Whole).or(&["bound", "none"]),
    Least => key("least", "auto", One, Numbers::None).or(&["auto", "show", "hide"]),
    MapX => key("map_x", "kappa:0,1.26", Axis, Numbers::None).shown("Across", "", "").at(Place::Map, 0),
    MapY => key("map_y", "capacity1:2,8.3", Axis, Numbers::None).shown("Up", "", "").at(Place::Map, 1),
    MapValue => key("map_value", "peak", One, Numbers::None)
        .shown("Colour by", "", "")
        .or(&["peak", "rate", "delivered"])
        .titled(&["Peak of V over the bound", "Measured decay rate", "Product delivered"]).at(Place::Map, 2),
    MapSize => key("map_size", "64", One, Resolution),
    Theme => key("theme", "auto", One, Numbers::None).or(&["auto", "light", "dark"]),
    Controls => key("controls", "auto", Shape::Keys, Numbers::None).or(&["auto", "all", "none"]),
}

impl Key {
    pub fn spec(self) -> &'static Spec {
        &SPECS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.spec().name
    }

    /// The key with this name or alias, however it is spelled.
    pub fn find(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.is_called(name))
    }

    pub(crate) fn is_called(self, name: &str) -> bool {
        let spec = self.spec();
        same_name(name, spec.name) || spec.aliases.iter().any(|alias| same_name(name, alias))
    }

    /// Whether the key can hold a value for each processor.
    pub fn per_processor(self) -> bool {
        self == Self::Capacity || self.spec().shape == Each
    }

    /// Whether the key changes what is computed, not only what is shown.
    pub fn is_model(self) -> bool {
        self > Self::Preset && self < Self::Figures
    }

    pub(crate) fn names(wanted: fn(Self) -> bool) -> Vec<&'static str> {
        Self::ALL.iter().filter(|key| wanted(**key)).map(|key| key.name()).collect()
    }
}

#[test]
fn no_two_keys_share_a_name_and_every_model_key_has_a_place() {
    for key in Key::ALL {
        for name in key.spec().aliases.iter().chain([&key.name()]) {
            assert_eq!(Key::find(name), Some(*key));
        }
        assert!(!key.is_model() || key.spec().place.is_some(), "{key:?}");
    }
}
