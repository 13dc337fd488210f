//! All that is said about a finished study.

use serde::Serialize;
use steadyline_analysis::Verdict;
use steadyline_catalogue::{say, say_count};
use steadyline_scenario::{Judge, Key, Scenario};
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
    /// Whether it has a line in the brief verdict. Of many runs, only those with the last value of `vary` do.
    pub brief: bool,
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

/// The brief verdict has no more lines than this, unless there are more laws. A line on the bound is the shorter.
const MOST_ON_FLOW: usize = 4;
const MOST_ON_BOUND: usize = 6;

/// `scenario` must have the study's identity.
pub fn verdicts(study: &Study, scenario: &Scenario) -> Verdicts {
    let (selection, naming) = (Selection::new(study, scenario), Naming::of(scenario));
    let (answers, by_flow) = (selection.view.shows_answers(), selection.judge == Judge::Flow);
    let (mut runs, mut notes): (Vec<RunVerdict>, Vec<Vec<Note>>) =
        study.tracks.iter().map(|track| judge(track, &selection, &naming, answers)).unzip();
    // A preset can bring orders that the reader never gave.
    let is_played = || scenario.to_draft().given(Key::Orders).is_some();
    let most = if by_flow { MOST_ON_FLOW } else { MOST_ON_BOUND };
    let first_brief = if runs.len() > most { runs.len() - study.laws() } else { 0 };
    let mut common = take_common(&runs[first_brief..], &mut notes[first_brief..], &naming);
    for (index, (run, notes)) in runs.iter_mut().zip(notes).enumerate() {
        run.notes = notes.iter().map(|note| note.say(&naming)).collect();
        if let Some(comparison) = study.compare_hand(index).filter(|_| answers && is_played()) {
            run.notes.extend(by_hand::sentences(study, comparison, &naming));
        }
        if index < first_brief {
            run.brief = false;
            run.details.insert(0, Detail { heading: say!("In brief"), sentence: run.paragraph() });
        }
    }
    // A ranking is of the laws on the last plant, so it needs the brief to be about that one alone.
    if let Some(ranking) = study.ranking().filter(|_| runs.len() - first_brief == study.laws()) {
        common.extend(histories::ranking(study, ranking));
    }
    common.extend((first_brief > 0).then(|| the_others(&runs[..first_brief])));
    common.extend(histories::basis(study));
    let count = study.histories.as_ref().map(HistorySet::count);
    Verdicts {
        judge: if by_flow { "flow" } else { "bound" },
        runs,
        common,
        remarks: scenario.remarks().iter().map(errors::labelled_remark).collect(),
        fine_print: fine_print(&selection, &naming),
        goals: goals(study, scenario, &naming),
        histories: count.map(|[done, total]| HistoryCount { done, total }),
    }
}

/// What is true of all these runs, and then of all that fail.
fn take_common(runs: &[RunVerdict], notes: &mut [Vec<Note>], naming: &Naming) -> Vec<String> {
    let mut common = take_shared(&mut notes.iter_mut().collect::<Vec<_>>(), naming);
    let failing = notes.iter_mut().zip(runs).filter(|(_, run)| run.mark == Some(VerdictMark::Fails));
    let of_failing = take_shared(&mut failing.map(|(notes, _)| notes).collect::<Vec<_>>(), naming);
    common.extend((!of_failing.is_empty()).then(|| say!("For the runs that fail:")));
    common.extend(of_failing);
    common
}

/// Stands for the runs that have no line in the brief verdict.
fn the_others(runs: &[RunVerdict]) -> String {
    let holding = runs.iter().filter(|run| run.mark == Some(VerdictMark::Holds)).count();
    if runs.iter().all(|run| run.mark.is_none()) {
        say_count!(
            runs.len(),
            "The full verdict has {count} more run.",
            "The full verdict has {count} more runs."
        )
    } else {
        say_count!(
            runs.len(),
            "The full verdict has {count} more run; the bound holds in {holding}.",
            "The full verdict has {count} more runs; the bound holds in {holding} of them.",
            holding = holding
        )
    }
}

fn fine_print(selection: &Selection, naming: &Naming) -> Vec<String> {
    let effects = grid_effects(selection.scenario, selection.judge);
    let mut sentences: Vec<String> =
        effects.into_iter().map(|effect| details::grid_effect(effect, naming)).collect();
    if selection.study.is_random() && selection.judge == Judge::Bound {
        sentences.push(say!(
            "The findings on the bound are those of history {number}, which the figures show.",
            number = selection.study.tracks[0].run.setup().parameters().history
        ));
    }
    sentences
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
    (RunVerdict { law, kappa, verdict, summary, mark, brief: true, headline, notes: vec![], details }, notes)
}

/// Takes what two or more runs all have from their notes, and says it once.
fn take_shared(runs: &mut [&mut Vec<Note>], naming: &Naming) -> Vec<String> {
    let [first, _, ..] = &runs[..] else { return vec![] };
    let is_shared = |note: &&Note| !note.is_own() && runs.iter().all(|notes| notes.contains(note));
    let shared: Vec<Note> = first.iter().filter(is_shared).cloned().collect();
    runs.iter_mut().for_each(|notes| notes.retain(|note| !shared.contains(note)));
    shared.iter().map(|note| note.say(naming)).collect()
}

impl RunVerdict {
    fn paragraph(&self) -> String {
        [std::slice::from_ref(&self.headline), &self.notes].concat().join(" ")
    }
}

impl Verdicts {
    /// The brief verdict and the fine print as plain text, for a picture.
    pub fn paragraphs(&self) -> Vec<String> {
        let runs = self.runs.iter().filter(|run| run.brief).map(RunVerdict::paragraph);
        let rest = [&self.common, &self.remarks, &self.fine_print].map(|sentences| sentences.join(" "));
        runs.chain(rest).filter(|paragraph| !paragraph.is_empty()).collect()
    }
}
