//! The figures that a scenario can show. Each is one row of the table below.

macro_rules! figures {
    ($($figure:ident => $name:literal, $short:literal, $title:literal, timed: $timed:literal;)*) => {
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

            /// On a button. `V_up` stands for V with a subscript.
            pub fn short(self) -> &'static str {
                match self { $(Self::$figure => $short,)* }
            }

            pub fn title(self) -> &'static str {
                match self { $(Self::$figure => $title,)* }
            }

            /// Whether time runs across it.
            pub fn is_timed(self) -> bool {
                match self { $(Self::$figure => $timed,)* }
            }
        }
    };
}

figures! {
    Lyapunov => "lyapunov", "V", "Distance V from the target", timed: true;
    Ratio => "ratio", "V/V_up", "V over its bound, V/V_up", timed: true;
    Parts => "parts", "V₁, V₂", "Flux V₁ and queues V₂", timed: true;
    Control => "control", "Control", "Control u", timed: true;
    Queues => "queues", "Queues", "Queues q", timed: true;
    Outflow => "outflow", "Outflow", "Outflow", timed: true;
    Residual => "residual", "Residual", "Residual R", timed: true;
    Norm => "norm", "Norm", "Unweighted norm", timed: true;
    Heat => "heat", "Heat map", "Flux in space and time", timed: true;
    Line => "line", "Moving line", "The moving line", timed: false;
    Table => "table", "Table", "Table", timed: false;
    Map => "map", "Map", "Stability map", timed: false;
}

impl Figure {
    pub fn find(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|figure| figure.name() == name)
    }
}
