//! Every key's name, default, rule and help. The parser, the form and the link follow from this table.

use steadyline_catalogue::{Msg, msg};
use steadyline_model::{Range, laws};

use super::spec::{Numbers, Shape, Spec, key};
use crate::figure::Figure;
use crate::formula::Names;
use crate::name::Name;
use crate::presets;

/// The names of the laws, and their titles.
static LAWS: ([&str; laws::ALL.len()], [Msg; laws::ALL.len()]) = {
    let (mut names, mut titles, mut i) = ([""; laws::ALL.len()], [Msg::NONE; laws::ALL.len()], 0);
    while i < laws::ALL.len() {
        (names[i], titles[i]) = (laws::ALL[i].name(), laws::describe(laws::ALL[i]).legend);
        i += 1;
    }
    (names, titles)
};

macro_rules! keys {
    ($($model:ident => $model_spec:expr,)* ; $($other:ident => $other_spec:expr,)*) => {
        /// A key of a scenario. The order is that of a link; the keys from `Figures` on change no result.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Key {
            $($model,)*
            /// `law.NAME`
            Law(Name),
            /// `param.NAME`
            Param(Name),
            $($other,)*
        }

        impl Key {
            /// The keys that every scenario has, which are all but `Law` and `Param`.
            pub const ALL: &[Self] = &[$(Self::$model,)* $(Self::$other,)*];

            /// Its place in [`Key::ALL`].
            pub(crate) fn index(self) -> Option<usize> {
                enum Index { $($model,)* $($other,)* }
                match self {
                    $(Self::$model => Some(Index::$model as usize),)*
                    $(Self::$other => Some(Index::$other as usize),)*
                    Self::Law(_) | Self::Param(_) => None,
                }
            }
        }

        pub(super) static SPECS: [Spec; Key::ALL.len()] = [$($model_spec,)* $($other_spec,)*];
    };
}

use Numbers::{Any, Between, Whole};
use Shape::{Axis, Each, List, One, Sweep};
const POSITIVE: Numbers = Numbers::In(Range::Positive);
const NON_NEGATIVE: Numbers = Numbers::In(Range::NonNegative);

keys! {
    Format => key("format", "1", One, Whole),
    Preset => key("preset", "comparison", One, Numbers::None).or(&presets::NAMES),
    Unit => key("unit", "none", One, Numbers::None)
        .shown(msg("Unit of time"), "", msg("The unit of bare numbers and of all results. With one, times and rates can carry their own, such as 6 min or 60/h."))
        .or(&["none", "s", "min", "h", "d"])
        .choices(&[msg("No unit"), msg("Seconds"), msg("Minutes"), msg("Hours"), msg("Days")]),
    Capacity => key("capacity", "6,4", List, POSITIVE).rate()
        .shown(msg("Capacity"), "μ", msg("The most that a processor takes in per unit of time."))
        .alias(&["mu", "μ"]).slide(0.5, 12.0, 0.1),
    Routes => key("routes", "series", Shape::Routes, Numbers::None)
        .shown(msg("Routes"), "", msg("Where product goes: 1-2,1-3 splits it equally, and 3-2:0.25 sends a quarter back. The rest leaves the plant."))
        .or(&["series"]),
    ProcessingTime => key("processing_time", "none", Each, POSITIVE).time()
        .shown(msg("Processing time"), "", msg("How long product takes through a processor. It takes the place of the speed."))
        .or(&["none"]).slide(0.05, 3.0, 0.05),
    Speed => key("speed", "1", Each, POSITIVE).rate()
        .shown(msg("Speed"), "v", msg("How fast product moves through a processor."))
        .alias(&["v"]).slide(0.1, 4.0, 0.05),
    Flux => key("flux", "", Each, NON_NEGATIVE).rate()
        .shown(msg("Initial flux"), "f", msg("The flux at t = 0: a number up to the capacity, full, steady, or a formula in x."))
        .alias(&["f0"]).or(&["full", "steady"]).or_formula(Names::Place).slide(0.0, 6.0, 0.1),
    Density => key("density", "none", Each, NON_NEGATIVE)
        .shown(msg("Initial density"), "ρ", msg("Product per length at t = 0, in place of the flux. It may be more than can flow."))
        .alias(&["rho", "ρ"]).or(&["none"]).or_formula(Names::Place).slide(0.0, 16.0, 0.1),
    Queue => key("queue", "", Each, NON_NEGATIVE)
        .shown(msg("Initial queue"), "q", msg("Product that waits in front of a processor at t = 0."))
        .alias(&["q0"]).slide(0.0, 5.0, 0.05),
    Length => key("length", "0.5", One, POSITIVE)
        .shown(msg("Length"), "l", msg("The length of every processor."))
        .alias(&["l"]).slide(0.1, 3.0, 0.05),
    Cells => key("cells", "50", One, Whole)
        .shown(msg("Cells"), "N", msg("Grid cells per processor. More cells also mean shorter steps."))
        .alias(&["n"]).slide(1.0, 800.0, 1.0),
    Horizon => key("horizon", "30", One, POSITIVE).time()
        .shown(msg("Horizon"), "T", msg("The time at which the run ends."))
        .alias(&["t"]).slide(1.0, 100.0, 1.0),
    Cfl => key("cfl", "1", One, Numbers::In(Range::UpToOne)).share()
        .shown(msg("Courant number"), "cfl", msg("Cells per step in the fastest processor. Below 1, profiles smear and the bound loosens."))
        .slide(0.05, 1.0, 0.01),
    Eta => key("eta", "0.5", Each, POSITIVE)
        .shown(msg("Flux weight decay"), "η", msg("How fast the weight of the flux in V falls along a processor."))
        .alias(&["η"]).slide(0.01, 3.0, 0.01),
    EtaQueue => key("eta_queue", "0.5", Each, POSITIVE)
        .shown(msg("Queue weight decay"), "η̃", msg("How fast the weight of a queue in V falls with time."))
        .alias(&["η\u{303}", "η~", "ηqueue"]).slide(0.01, 3.0, 0.01),
    FluxWeight => key("flux_weight", "auto", Each, POSITIVE)
        .shown(msg("Flux weight"), "p", msg("The weight at an inlet. With auto, it is the one that allows the largest gain."))
        .or(&["auto"]).slide(0.05, 3.0, 0.05),
    QueueWeight => key("queue_weight", "1", Each, POSITIVE)
        .shown(msg("Queue weight"), "c", msg("The weight of a queue in V at t = 0."))
        .slide(0.05, 5.0, 0.05),
    Kappa => key("kappa", "auto", One, NON_NEGATIVE).share()
        .shown(msg("Gain"), "κ", msg("The share of the outflow that is fed back. With auto it is κ*, the most that the theorem allows without queues."))
        .alias(&["κ"]).or(&["auto"]).slide(0.0, 1.5, 0.01),
    Laws => key("laws", "lf,mf", Shape::Laws, Numbers::None)
        .shown(msg("Laws"), "", msg("One run for each law. A law with a gain can have one of its own."))
        .or(&LAWS.0).choices(&LAWS.1),
    QueueModel => key("queue_model", "clamped", One, Numbers::None)
        .shown(msg("Queue model"), "", msg("How a queue releases product: as in the paper, conserving it exactly, or smoothed by ε."))
        .or(&["clamped", "conservative", "smooth"])
        .choices(&[msg("clamped"), msg("conservative"), msg("smooth")]),
    Epsilon => key("epsilon", "0.05", One, POSITIVE).time()
        .shown(msg("Smoothing"), "ε", msg("The time scale of smooth queues; at least one time step."))
        .alias(&["ε"]).slide(0.01, 0.5, 0.01),
    Zeta => key("zeta", "0", One, Numbers::In(Range::BelowOne)).share()
        .shown(msg("Target flow"), "ζ", msg("The steady state to reach, as a share of what the bottleneck can take. At 0 it is the empty line."))
        .alias(&["ζ"]).slide(0.0, 0.95, 0.01),
    Target => key("target", "none", One, NON_NEGATIVE).rate()
        .shown(msg("Target throughput"), "z", msg("What the plant should deliver. It must be less than the bottleneck can take."))
        .or(&["none"]).slide(0.0, 6.0, 0.05),
    Inflow => key("inflow", "0", One, Any).rate()
        .shown(msg("Your own law"), "u", msg("What your own law feeds in. f1 is the outflow of processor 1 and q1 its queue; out is what leaves the plant, and wip all that is in it."))
        .or_formula(Names::State).slide(0.0, 10.0, 0.1),
    Orders => key("orders", "none", Shape::Orders, Numbers::None)
        .shown(msg("Orders by hand"), "", msg("What is fed in by hand: 1:5,3:0 orders 5 from t = 1, and nothing from t = 3."))
        .or(&["none"]),
    Disturbance => key("disturbance", "0", One, Any).rate()
        .shown(msg("Disturbance"), "", msg("Added to the inflow under every law."))
        .or_formula(Names::Time).slide(-2.0, 2.0, 0.05),
    Breakdowns => key("breakdowns", "none", Shape::Breakdowns, Numbers::None)
        .shown(msg("Breakdowns"), "", msg("When processors stand still: 2:3:4.5 stops processor 2 from t = 3 to 4.5."))
        .or(&["none"]),
    Uptime => key("uptime", "never", Each, POSITIVE).time()
        .shown(msg("Fails every"), "", msg("The mean time from a repair to the next failure, or never. Failures come at random."))
        .or(&["never"]).slide(1.0, 50.0, 0.5),
    Repair => key("repair", "1", Each, POSITIVE).time()
        .shown(msg("Repair takes"), "", msg("The mean time that a repair takes."))
        .slide(0.05, 5.0, 0.05),
    Delay => key("delay", "0", One, NON_NEGATIVE).time()
        .shown(msg("Delay"), "", msg("How long an order takes to reach the first queue."))
        .slide(0.0, 3.0, 0.01),
    Warmup => key("warmup", "0", One, NON_NEGATIVE).time()
        .shown(msg("Warm-up"), "", msg("Throughput, lead time and the other measures start at this time."))
        .slide(0.0, 25.0, 0.5),
    Seed => key("seed", "1", One, Between(0, i32::MAX as u32))
        .shown(msg("Seed"), "", msg("Chooses the random failures and the noise. The same seed always gives the same histories."))
        .slide(0.0, 100.0, 1.0),
    Histories => key("histories", "100", One, Between(1, 10_000))
        .shown(msg("Histories"), "", msg("How many random runs the means and the bands come from."))
        .slide(1.0, 1000.0, 1.0),
    History => key("history", "1", One, Between(1, 10_000))
        .shown(msg("History shown"), "", msg("The random run that the moving line plays."))
        .slide(1.0, 100.0, 1.0),
    Vary => key("vary", "none", Sweep, Numbers::None)
        .shown(msg("Vary"), "", msg("Runs every law once for each value of one key."))
        .or(&["none"]),
    ;
    Figures => key("figures", "lyapunov,ratio", List, Numbers::None).or(Figure::WORDS),
    Scale => key("scale", "log", One, Numbers::None).or(&["log", "linear"]),
    Zoom => key("zoom", "all", List, NON_NEGATIVE).time().called(msg("Zoom")).or(&["all"]),
    Time => key("time", "none", One, NON_NEGATIVE).time().called(msg("Time")).or(&["none"]),
    Hide => key("hide", "none", List, Whole).or(&["bound", "none"]),
    Least => key("least", "auto", One, Numbers::None).or(&["auto", "show", "hide"]),
    MapX => key("map_x", "kappa:0,1.26", Axis, Numbers::None).called(msg("Across")),
    MapY => key("map_y", "capacity1:2,8.3", Axis, Numbers::None).called(msg("Up")),
    MapValue => key("map_value", "peak", One, Numbers::None)
        .called(msg("Colour by"))
        .or(&["peak", "rate", "delivered"])
        .choices(&[msg("Peak of V, or a running plant's throughput"), msg("Measured decay rate"), msg("Product delivered")]),
    MapSize => key("map_size", "64", One, Between(2, 128)),
    Theme => key("theme", "auto", One, Numbers::None).or(&["auto", "light", "dark"]),
    Controls => key("controls", "auto", Shape::Keys, Numbers::None).or(&["auto", "all", "none"]),
    Judge => key("judge", "auto", One, Numbers::None)
        .shown(msg("Judge by"), "", msg("Whether the verdict is about the bound on V, or about what the plant delivers and holds."))
        .or(&["auto", "bound", "flow"]).choices(&[msg("Whichever fits"), msg("The bound"), msg("The flow")]),
    Show => key("show", "auto", List, Numbers::None)
        .or(&["auto", "none", "titles", "legend", "verdicts", "ladder", "tools", "answers"]),
    Lang => key("lang", "auto", Shape::Language, Numbers::None).called(msg("Language")).or(&["auto"]),
    Open => key("open", "none", Shape::Keys, Numbers::None).called(msg("What students may change")).or(&["none"]),
    Goals => key("goals", "none", Shape::Goals, Numbers::None).called(msg("Goals")).or(&["none"]),
    Names => key("names", "none", Shape::Names(40), Numbers::None).called(msg("Name")).or(&["none"]),
    Title => key("title", "none", Shape::Text(120), Numbers::None).called(msg("Title")).or(&["none"]),
    Text => key("text", "none", Shape::Text(2000), Numbers::None).called(msg("Caption")).or(&["none"]),
}

pub(super) static LAW: Spec = key("law", "", One, Any)
    .rate()
    .shown(msg("Law {name}"), "", msg("What this law feeds in: a number or a formula."))
    .or_formula(Names::State);

pub(super) static PARAMETER: Spec = key("param", "", Shape::Parameter, Any)
    .shown(msg("Parameter {name}"), "", msg("A number that formulas can use by its name."))
    .slide(0.0, 1.0, 0.01);
