//! All of a scenario's runs, computed in slices.

use std::rc::Rc;

use steadyline_analysis::{Depth, Event, Extras, Keep, Plan, Recorder, RunSequence, Schedule};
use steadyline_model::Fault;
use steadyline_scenario::{Case, Error, Figure, Judge, Key, Scenario};

use crate::convergence::Convergence;
use crate::goals::goals_read_bound;
use crate::histories::HistorySet;
use crate::judge::judge;
use crate::task::{Parts, Task};
use crate::track::{Derived, Track};

/// The flux values that a study keeps for the moving line and the heat map, whatever N and K are.
const FRAME_BUDGET: usize = 1 << 21;
/// A study of more work builds all envelopes as it goes.
const LITTLE_WORK: f64 = 2e7;

/// The figures that show the bands of many histories.
pub const WITH_BANDS: [Figure; 6] =
    [Figure::Lyapunov, Figure::Ratio, Figure::Control, Figure::Queues, Figure::Outflow, Figure::Wip];

/// What a view needs beyond the series.
#[derive(Clone, Copy)]
struct Wants {
    norm: bool,
    frames: bool,
    convergence: bool,
    /// Vₘᵢₙ, even where some law can hold the bound.
    least: bool,
    of_histories: Keep,
    /// Why one history among many fails the bound is not worth further runs.
    depth: Depth,
}

impl Wants {
    fn of(scenario: &Scenario) -> Self {
        let view = scenario.view();
        let shown = |figure| view.figures.contains(&figure);
        let refines = scenario.variants()[0].varied.is_some_and(|(target, _)| target.key == Key::Cells);
        Self {
            norm: shown(Figure::Norm),
            frames: shown(Figure::Heat) || shown(Figure::Line),
            convergence: shown(Figure::Table) && refines && judge(scenario) == Judge::Bound,
            least: shown(Figure::Lyapunov) && view.least == Some(true),
            depth: if scenario.is_random() { Depth::Avoidable } else { Depth::Causes },
            of_histories: Keep {
                bound: scenario.is_random()
                    && (judge(scenario) == Judge::Bound || goals_read_bound(scenario)),
                bands: scenario.is_random() && WITH_BANDS.into_iter().any(shown),
            },
        }
    }

    fn flags(self) -> [bool; 6] {
        [
            self.norm,
            self.frames,
            self.convergence,
            self.least,
            self.of_histories.bound,
            self.of_histories.bands,
        ]
    }
}

/// The runs with u = 0 that give Vₘᵢₙ.
struct LeastRuns {
    runs: RunSequence,
    /// For each run, the index of its plant among the scenario's variants.
    variants: Vec<usize>,
    values: Vec<f64>,
}

/// Any view of the same [`identity`](Self::identity) can be drawn from a finished study.
pub struct Study {
    scenario: Scenario,
    pub(crate) cases: Vec<Case>,
    schedule: Schedule,
    wants: Wants,
    eager: bool,
    current: Option<(Recorder, Derived)>,
    least: Option<LeastRuns>,
    pub tracks: Vec<Track>,
    pub convergence: Option<Convergence>,
    /// They are computed last, so that the study can be drawn while they come in.
    pub histories: Option<HistorySet>,
    /// Their share of the work.
    histories_weight: f64,
}

impl Study {
    pub fn new(scenario: &Scenario) -> Self {
        let (wants, work, of_histories) =
            (Wants::of(scenario), Self::work(scenario), HistorySet::work(scenario));
        Self {
            scenario: scenario.clone(),
            cases: scenario.cases(),
            schedule: Schedule::new(scenario.plans()),
            wants,
            eager: work > LITTLE_WORK,
            current: None,
            least: None,
            tracks: vec![],
            convergence: if wants.convergence { Convergence::new(scenario) } else { None },
            histories: HistorySet::of(scenario, wants.of_histories),
            histories_weight: of_histories / (work + of_histories),
        }
    }

    /// A text that two scenarios share if one study serves both.
    pub fn identity(scenario: &Scenario) -> String {
        let flags = Wants::of(scenario).flags().map(|flag| if flag { "1" } else { "0" });
        flags.concat() + &scenario.link_of(&Key::is_model)
    }

    /// Takes over the histories of a finished study that differs only in which of them it shows. Call it before any work.
    pub fn inherit(&mut self, earlier: &Self) {
        if let (Some(own), Some(theirs)) = (&mut self.histories, &earlier.histories)
            && self.wants.of_histories == earlier.wants.of_histories
        {
            own.inherit(theirs);
        }
    }

    /// The cost without the histories, in the unit of [`Plan::cost`].
    pub fn work(scenario: &Scenario) -> f64 {
        let wants = Wants::of(scenario);
        let extras: f64 = wants.flags().into_iter().take(4).map(f64::from).sum();
        let cost = |plan: &Plan| (2.0 + extras + wants.depth.further_runs(&plan.setup)) * plan.cost();
        scenario.plans().iter().map(cost).sum::<f64>()
    }

    pub fn is_random(&self) -> bool {
        self.histories.is_some()
    }

    /// The number of runs on each plant.
    pub fn laws(&self) -> usize {
        self.cases.len() / self.scenario.variants().len()
    }

    /// Returns the share of the scenario's own runs that is done.
    fn record(&mut self) -> Result<f64, Fault> {
        if self.current.is_none()
            && let Some(plan) = self.schedule.take()
        {
            let frames = self.wants.frames.then_some(FRAME_BUDGET / self.cases.len());
            let extras = Extras { norm: self.wants.norm, frames };
            self.current =
                Some((Recorder::new(plan.clone(), extras, self.wants.depth)?, Derived::new(&plan)));
        }
        let Some((recorder, derived)) = &mut self.current else { return Ok(1.0) };
        let is_done = recorder.advance()?;
        derived.follow(recorder, self.eager);
        let progress = self.schedule.progress(recorder.progress());
        if let Some((recorder, derived)) = self.current.take_if(|_| is_done) {
            let (index, run) = (self.tracks.len(), recorder.finish()?);
            let histories = self.histories.as_ref().map(|set| set.runs[index].clone());
            self.tracks.push(Track {
                case: self.cases[index].clone(),
                run,
                derived,
                least: Rc::default(),
                histories,
            });
        }
        Ok(progress)
    }

    /// Vₘᵢₙ exists where the target is the empty line. Unasked, it is computed where no law can hold the bound.
    fn record_least(&mut self) -> Result<f64, Fault> {
        let laws = self.laws();
        let LeastRuns { runs, variants, values } = self.least.get_or_insert_with(|| {
            let is_wanted = |track: &Track| {
                track.run.verdict.avoidable == Some(false)
                    || (self.wants.least && track.run.setup().steady_state() == 0.0)
            };
            let plants = 0..self.tracks.len() / laws;
            let variants: Vec<usize> =
                plants.filter(|i| self.tracks[i * laws..][..laws].iter().any(is_wanted)).collect();
            let plans = variants.iter().map(|i| Plan::idle(&self.cases[i * laws].plan.setup)).collect();
            LeastRuns {
                runs: RunSequence::new(plans, Extras::default(), Depth::None),
                variants,
                values: vec![],
            }
        });
        runs.advance(&mut |run, event| match event {
            Event::Block(block) => values.extend_from_slice(&block.v[..block.len]),
            Event::Done(_) => {
                let least = Rc::new(std::mem::take(values));
                self.tracks[variants[run] * laws..][..laws]
                    .iter_mut()
                    .for_each(|track| track.least = least.clone());
            }
        })
    }
}

impl Task for Study {
    fn advance(&mut self) -> Result<f64, Error> {
        let weight = self.histories_weight;
        let of_runs = if self.convergence.is_some() { 0.5 } else { 0.95 };
        let recorded = self.record().map_err(|fault| self.scenario.explain(fault))?;
        if recorded < 1.0 {
            return Ok((1.0 - weight) * of_runs * recorded);
        }
        // These come one after the other, and one that is done says so at once.
        let least = self.record_least().map_err(|fault| self.scenario.explain(fault))?;
        let refined =
            if least < 1.0 { 0.0 } else { self.convergence.as_mut().map_or(Ok(1.0), Task::advance)? };
        if refined < 1.0 {
            return Ok((1.0 - weight) * (of_runs + (1.0 - of_runs) * 0.5 * (least + refined)));
        }
        Ok(1.0 - weight * (1.0 - self.histories.as_mut().map_or(Ok(1.0), Task::advance)?))
    }

    fn parts(&mut self) -> Option<&mut dyn Parts> {
        self.histories.as_mut()?.parts()
    }
}
