//! All that is said about a finished study.

use serde::Serialize;
use steadyline_analysis::Verdict;
use steadyline_catalogue::say;
use steadyline_model::Law;
use steadyline_scenario::Scenario;
use steadyline_study::{Study, Track, grid_effects};

use crate::bound::{self, Note};
use crate::case::CaseWords;
use crate::details::{self, Detail};
use crate::naming::Naming;

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Verdicts {
    #[cfg_attr(feature = "typescript", tsify(type = "\"bound\" | \"flow\""))]
    pub judge: &'static str,
    pub runs: Vec<RunVerdict>,
    /// What the brief verdict says once for all runs.
    pub common: Vec<String>,
    /// On settings that have no effect.
    pub remarks: Vec<String>,
    /// For the full verdict alone.
    pub fine_print: Vec<String>,
    pub goals: Option<Vec<Goal>>,
    /// There are none unless the scenario is random.
    pub histories: Option<HistoryCount>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct RunVerdict {
    pub law: String,
    pub kappa: f64,
    pub verdict: Verdict,
    /// On the bound, whatever the judge.
    pub summary: String,
    /// There is none where the run is not judged by whether it holds the bound.
    pub mark: Option<VerdictMark>,
    pub headline: String,
    pub notes: Vec<String>,
    /// The verdict in full.
    pub details: Vec<Detail>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub enum VerdictMark {
    Holds,
    Fails,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Goal {
    pub met: bool,
    pub text: String,
    /// Where the run stands now.
    pub present: String,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct HistoryCount {
    pub done: usize,
    pub total: usize,
}

/// `scenario` must have the study's identity.
pub fn verdicts(study: &Study, scenario: &Scenario) -> Verdicts {
    let (naming, answers) = (Naming::of(scenario), true);
    let mut notes: Vec<Vec<Note>> =
        study.tracks.iter().map(|track| bound::notes(&track.run, answers)).collect();
    let common = take_shared(&study.tracks, &mut notes, &naming);
    let run = |(Track { case, run, .. }, notes): (&Track, Vec<Note>)| {
        let summary = case.summary(&run.verdict, &run.diagnosis);
        RunVerdict {
            law: run.law().name().into(),
            kappa: run.kappa(),
            verdict: run.verdict.clone(),
            mark: Some(if run.verdict.holds { VerdictMark::Holds } else { VerdictMark::Fails }),
            headline: summary.clone(),
            summary,
            notes: notes.iter().map(|note| note.say(&naming)).collect(),
            details: details::of_bound(run, &naming, answers),
        }
    };
    let own = study.tracks.iter().find(|track| track.run.law() == Law::Custom);
    let goals = study.ladder.as_ref().zip(own).map(|(ladder, own)| {
        let rungs = ladder.rungs(&own.run.verdict).into_iter();
        rungs.map(|rung| Goal { met: rung.reached, text: rung.text, present: String::new() }).collect()
    });
    Verdicts {
        judge: "bound",
        runs: study.tracks.iter().zip(notes).map(run).collect(),
        common,
        remarks: vec![],
        fine_print: grid_effects(scenario)
            .into_iter()
            .map(|effect| details::grid_effect(effect, &naming))
            .collect(),
        goals,
        histories: None,
    }
}

/// What is true of every run that fails is taken from their notes, and said once.
fn take_shared(tracks: &[Track], notes: &mut [Vec<Note>], naming: &Naming) -> Vec<String> {
    let failing = notes.iter_mut().zip(tracks).filter(|(_, track)| !track.run.verdict.holds);
    let mut failing: Vec<&mut Vec<Note>> = failing.map(|(notes, _)| notes).collect();
    let [first, _, ..] = &failing[..] else { return vec![] };
    let is_shared = |note: &&Note| !note.is_own() && failing.iter().all(|notes| notes.contains(note));
    let shared: Vec<Note> = first.iter().filter(is_shared).cloned().collect();
    let lead = (!shared.is_empty() && failing.len() < tracks.len()).then(|| say!("For the runs that fail:"));
    failing.iter_mut().for_each(|notes| notes.retain(|note| !shared.contains(note)));
    lead.into_iter().chain(shared.iter().map(|note| note.say(naming))).collect()
}

impl Verdicts {
    /// The brief verdict and the fine print as plain text, for a picture.
    pub fn paragraphs(&self) -> Vec<String> {
        let runs =
            self.runs.iter().map(|run| [std::slice::from_ref(&run.headline), &run.notes].concat().join(" "));
        let rest = [&self.common, &self.remarks, &self.fine_print].map(|sentences| sentences.join(" "));
        runs.chain(rest).filter(|paragraph| !paragraph.is_empty()).collect()
    }
}
