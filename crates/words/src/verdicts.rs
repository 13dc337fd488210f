//! All that is said about a finished study.

use serde::Serialize;
use steadyline_analysis::Verdict;
use steadyline_catalogue::say;
use steadyline_scenario::{Judge, Scenario};
use steadyline_study::{HistorySet, Selection, Study, Track, grid_effects};

use crate::bound::{self, Note};
use crate::case::CaseWords;
use crate::details::{self, Detail};
use crate::goals::{Goal, goals};
use crate::naming::Naming;
use crate::{by_hand, errors, flow, histories};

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

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct HistoryCount {
    pub done: usize,
    pub total: usize,
}

/// `scenario` must have the study's identity.
pub fn verdicts(study: &Study, scenario: &Scenario) -> Verdicts {
    let (selection, naming, answers) =
        (Selection::new(study, scenario), Naming::of(scenario), scenario.view().shows_answers());
    let (mut runs, mut notes): (Vec<RunVerdict>, Vec<Vec<Note>>) =
        study.tracks.iter().map(|track| judge(track, &selection, &naming, answers)).unzip();
    let mut common = take_shared(&mut notes.iter_mut().collect::<Vec<_>>(), &naming);
    let failing = notes.iter_mut().zip(&runs).filter(|(_, run)| run.mark == Some(VerdictMark::Fails));
    let of_failing = take_shared(&mut failing.map(|(notes, _)| notes).collect::<Vec<_>>(), &naming);
    common.extend((!of_failing.is_empty()).then(|| say!("For the runs that fail:")));
    common.extend(of_failing);
    common.extend(study.ranking().into_iter().flat_map(|found| histories::ranking(study, found)));
    common.extend(histories::basis(study));
    for (index, (run, notes)) in runs.iter_mut().zip(notes).enumerate() {
        run.notes = notes.iter().map(|note| note.say(&naming)).collect();
        let comparison = study.compare_hand(index).filter(|_| answers);
        run.notes.extend(comparison.into_iter().flat_map(|found| by_hand::sentences(study, found, &naming)));
    }
    let shown_history = (study.is_random() && selection.judge == Judge::Bound).then(|| {
        let number = study.tracks[0].run.setup().parameters().history;
        say!(
            "The findings on the bound are those of history {number}, which the figures show.",
            number = number
        )
    });
    Verdicts {
        judge: if selection.judge == Judge::Flow { "flow" } else { "bound" },
        runs,
        common,
        remarks: scenario.remarks().iter().map(errors::labelled_remark).collect(),
        fine_print: grid_effects(scenario, selection.judge)
            .into_iter()
            .map(|effect| details::grid_effect(effect, &naming))
            .chain(shown_history)
            .collect(),
        goals: goals(study, scenario, &naming),
        histories: study
            .histories
            .as_ref()
            .map(HistorySet::count)
            .map(|[done, total]| HistoryCount { done, total }),
    }
}

/// One run's verdict, with its notes still unsaid.
fn judge(track: &Track, selection: &Selection, naming: &Naming, answers: bool) -> (RunVerdict, Vec<Note>) {
    let Track { case, run, .. } = track;
    let summary = case.summary(&run.verdict, &run.diagnosis);
    let (mark, headline, mut notes, details) = if selection.judges_flow_of(track) {
        let means = track.means();
        let notes = flow::notes(track, &means).into_iter().map(Note::Flow).collect();
        (None, flow::headline(track, &means, naming), notes, flow::details(track, &means, naming))
    } else if selection.study.is_random() {
        let means = track.means();
        let (headline, always) = histories::share_that_holds(track, &means);
        let mark = if always { VerdictMark::Holds } else { VerdictMark::Fails };
        (Some(mark), headline, vec![Note::Delivers(means.delivered)], details::of_bound(run, naming, answers))
    } else {
        let mark = if run.verdict.holds { VerdictMark::Holds } else { VerdictMark::Fails };
        (Some(mark), summary.clone(), bound::notes(run, answers), details::of_bound(run, naming, answers))
    };
    notes.extend(flow::overloads(run.setup()).map(Note::Flow));
    let (law, kappa, verdict) = (run.plan.name().into(), run.kappa(), run.verdict.clone());
    (RunVerdict { law, kappa, verdict, summary, mark, headline, notes: vec![], details }, notes)
}

/// Takes what two or more runs all have from their notes, and says it once.
fn take_shared(runs: &mut [&mut Vec<Note>], naming: &Naming) -> Vec<String> {
    let [first, _, ..] = &runs[..] else { return vec![] };
    let is_shared = |note: &&Note| !note.is_own() && runs.iter().all(|notes| notes.contains(note));
    let shared: Vec<Note> = first.iter().filter(is_shared).cloned().collect();
    runs.iter_mut().for_each(|notes| notes.retain(|note| !shared.contains(note)));
    shared.iter().map(|note| note.say(naming)).collect()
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
