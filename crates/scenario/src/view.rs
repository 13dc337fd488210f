//! The keys for what is shown, in typed form.

use crate::figure::Figure;
use crate::keys::{Key, Target};
use crate::values::Values;

/// What the stability map's colours show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MapValue {
    Peak,
    Rate,
    Delivered,
}

/// What a verdict is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Judge {
    Bound,
    Flow,
}

/// What is shown of a scenario.
#[derive(Clone, Debug, PartialEq)]
pub struct View {
    pub figures: Vec<Figure>,
    pub log_scale: bool,
    pub zoom: Option<[f64; 2]>,
    pub time: Option<f64>,
    /// Hidden runs, counted from 0.
    pub hidden: Vec<usize>,
    pub hide_bound: bool,
    /// Whether to shade what lies below V_min. Without a choice, only where no law can hold the bound.
    pub least: Option<bool>,
    /// The map's two keys, each with its range.
    pub map_axes: [(Target, [f64; 2]); 2],
    pub map_value: MapValue,
    pub map_size: usize,
    /// Without a choice, the flow is judged where V(0) = 0 or the scenario is random.
    pub judge: Option<Judge>,
    /// The words of `show` that apply.
    pub show: Vec<&'static str>,
    /// A language tag. Without one, the host chooses.
    pub lang: Option<String>,
}

impl View {
    pub(crate) fn new(values: &Values) -> Self {
        let pair = |key: Key| <[f64; 2]>::try_from(values[key].numbers()).ok();
        let kappa = Target::from(Key::Kappa);
        let axis = |key: Key| (values[key].target.unwrap_or(kappa), pair(key).unwrap_or_default());
        let mut figures = vec![];
        for figure in values[Key::Figures].words().into_iter().filter_map(Figure::find) {
            if !figures.contains(&figure) {
                figures.push(figure);
            }
        }
        Self {
            figures,
            log_scale: values[Key::Scale].is("log"),
            zoom: pair(Key::Zoom),
            time: values.number(Key::Time, 0),
            hidden: values[Key::Hide].numbers().iter().map(|run| *run as usize - 1).collect(),
            hide_bound: values[Key::Hide].words().contains(&"bound"),
            least: (!values[Key::Least].is("auto")).then(|| values[Key::Least].is("show")),
            map_axes: [axis(Key::MapX), axis(Key::MapY)],
            map_value: match values[Key::MapValue].words()[..] {
                ["rate"] => MapValue::Rate,
                ["delivered"] => MapValue::Delivered,
                _ => MapValue::Peak,
            },
            map_size: values.number(Key::MapSize, 0).unwrap_or_default() as usize,
            judge: match values[Key::Judge].words()[..] {
                ["bound"] => Some(Judge::Bound),
                ["flow"] => Some(Judge::Flow),
                _ => None,
            },
            show: shown_parts(values),
            lang: values[Key::Lang].texts().pop(),
        }
    }

    /// Whether anything may be shown that gives a solution away.
    pub fn shows_answers(&self) -> bool {
        self.show.contains(&"answers")
    }
}

fn shown_parts(values: &Values) -> Vec<&'static str> {
    let (chosen, is_assignment) = (values[Key::Show].words(), !values[Key::Open].is("none"));
    let is_shown = |part: &&str| match *part {
        "auto" | "none" => false,
        _ if chosen == ["auto"] => *part != "answers" || !is_assignment,
        _ => chosen.contains(part),
    };
    Key::Show.spec().words.iter().copied().filter(is_shown).collect()
}
