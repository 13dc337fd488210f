//! What the legend lists. The page sets these entries in HTML, and a picture that stands alone draws them.

use serde::Serialize;
use steadyline_catalogue::say;
use steadyline_scenario::Figure;
use steadyline_words::CaseWords;

use crate::ink::{Pen, Swatch};
use crate::scene::Scene;
use crate::typeset::key;
use crate::view::StudyView;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct LegendEntry {
    /// What the key `hide` calls it, or `least`, which has a key of its own.
    word: String,
    pub label: String,
    swatch: Swatch,
    shown: bool,
    /// Whether it is there only to be switched on: it is not shown, and the scenario says nothing of it.
    offered: bool,
    hint: Option<String>,
    #[serde(skip)]
    pen: Pen,
}

impl LegendEntry {
    fn new(word: String, label: String, pen: Pen, shown: bool) -> Self {
        Self { word, label, swatch: pen.into(), shown, offered: false, hint: None, pen }
    }
}

impl StudyView<'_> {
    pub fn legend(&self) -> Vec<LegendEntry> {
        let (tracks, mut entries) = (&self.study.tracks, vec![]);
        if self
            .shown()
            .figures
            .iter()
            .all(|figure| matches!(figure, Figure::Table | Figure::Map | Figure::Tradeoff))
        {
            return entries;
        }
        for (i, track) in tracks.iter().enumerate() {
            let is_shown = !self.shown().hidden.contains(&i);
            entries.push(LegendEntry::new(
                (i + 1).to_string(),
                track.case.long_label(),
                self.pen(track),
                is_shown,
            ));
        }
        if !self.shows(Figure::Lyapunov) || self.judges_flow() {
            return entries;
        }
        entries.push(LegendEntry::new(
            "bound".into(),
            say!("Bound Vᵤₚ"),
            Pen::BOUND,
            !self.shown().hide_bound,
        ));
        if tracks.iter().any(|track| track.run.setup().steady_state() == 0.0) {
            let is_shown = tracks.iter().any(|track| self.shows_least(track));
            entries.push(LegendEntry {
                offered: !is_shown && self.shown().least.is_none(),
                hint: Some(say!("Shades what no law can reach: below the V of a line with no inflow")),
                ..LegendEntry::new("least".into(), say!("Out of reach for any law"), Pen::LEAST, is_shown)
            });
        }
        entries
    }
}

/// The entries that are shown.
pub fn draw(view: &StudyView) -> Scene {
    let entries = view.legend().into_iter().filter(|entry| entry.shown).map(|entry| (entry.pen, entry.label));
    let mut scene = Scene::new(view.width, 0.0);
    key(&mut scene, entries);
    scene
}
