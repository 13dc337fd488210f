//! The figures that a scenario can show. Each is one row of the table below.

use steadyline_catalogue::{Msg, msg};

macro_rules! figures {
    ($($figure:ident => $name:literal, timed: $timed:literal, $label:expr, $heading:expr, $about:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Figure {
            $($figure,)*
        }

        impl Figure {
            pub const ALL: &[Self] = &[$(Self::$figure),*];
            /// What the key `figures` takes.
            pub(crate) const WORDS: &[&str] = &[$($name,)* "none"];

            /// In a link.
            pub fn name(self) -> &'static str {
                match self { $(Self::$figure => $name,)* }
            }

            /// Its plain name in a menu.
            pub fn label(self) -> String {
                Msg::say(match self { $(Self::$figure => $label,)* })
            }

            /// What stands above it.
            pub fn heading(self) -> String {
                Msg::say(match self { $(Self::$figure => $heading,)* })
            }

            /// One line on what it shows.
            pub fn about(self) -> String {
                Msg::say(match self { $(Self::$figure => $about,)* })
            }

            /// Whether time runs across it.
            pub fn is_timed(self) -> bool {
                match self { $(Self::$figure => $timed,)* }
            }
        }
    };
}

figures! {
    Lyapunov => "lyapunov", timed: true,
        msg("Distance from the target"), msg("Distance V from the target"),
        msg("How far the whole line is from its steady state, as one number V.");
    Ratio => "ratio", timed: true,
        msg("Distance over its bound"), msg("V over its bound, V/Vᵤₚ"),
        msg("Above 1, the line settles more slowly than promised.");
    Parts => "parts", timed: true,
        msg("Parts of the distance"), msg("Flux V₁ and queues V₂"),
        msg("How much of V comes from the processors, and how much from the queues.");
    Control => "control", timed: true,
        msg("Orders"), msg("Control u"),
        msg("What each law feeds into the line.");
    Queues => "queues", timed: true,
        msg("Queues"), msg("Queues q"),
        msg("What waits in front of each processor.");
    Outflow => "outflow", timed: true,
        msg("Outflow"), msg("Outflow"),
        msg("What leaves the plant.");
    Wip => "wip", timed: true,
        msg("Work in progress"), msg("Work in progress"),
        msg("All product in the plant, whether it waits or is worked on.");
    Residual => "residual", timed: true,
        msg("The theorem's condition"), msg("Residual R"),
        msg("The theorem promises the bound as long as this residual stays at or below 0.");
    Norm => "norm", timed: true,
        msg("Distance without weights"), msg("Unweighted norm"),
        msg("The distance from the target, with every place and every queue counted alike.");
    Heat => "heat", timed: true,
        msg("Heat map"), msg("Flux in space and time"),
        msg("The flow at every place and time, as colour.");
    Line => "line", timed: false,
        msg("Moving line"), msg("The moving line"),
        msg("Product on its way through the processors and queues.");
    Tradeoff => "tradeoff", timed: false,
        msg("Trade-off"), msg("Throughput against work in progress"),
        msg("What each run delivers for what it holds, under the best that the plant allows.");
    Table => "table", timed: false,
        msg("Table"), msg("Table"),
        msg("The numbers of each run, side by side.");
    Map => "map", timed: false,
        msg("Map"), msg("Stability map"),
        msg("The result for every pair of values of two settings.");
}

impl Figure {
    pub fn find(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|figure| figure.name() == name)
    }
}
