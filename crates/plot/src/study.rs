//! A scenario's runs, with what drawing them needs.

use std::cell::OnceCell;
use std::ops::Range;

use steadyline::app::{
    Convergence, Extras, Figure, JUMP_TO_ZERO, Key, LARGEST_RATIO, Plan, Recording, Schedule, Task,
};
use steadyline::{Error, Run, Scenario, Series};

use crate::envelope::{Envelope, NO_SPAN, Span};
use crate::ink::Pen;

/// The flux values that a study keeps for the moving line and the heat map, whatever N and K are.
const FRAME_BUDGET: usize = 1 << 21;
/// A study of more work builds all envelopes as it goes, so that no drawing has to wait for one.
const LITTLE_WORK: f64 = 2e7;

/// One series of a run.
#[derive(Clone, Copy, PartialEq)]
pub enum Quantity {
    V,
    V1,
    V2,
    Bound,
    Control,
    Outflow,
    Residual,
    Norm,
    Ratio,
    /// The sum of all queues.
    Waiting,
    Queue(usize),
}

impl Quantity {
    const SINGLE: [Self; 10] = {
        use Quantity::*;
        [V, V1, V2, Bound, Control, Outflow, Residual, Norm, Ratio, Waiting]
    };

    /// For the head of a column.
    pub fn name(self) -> String {
        String::from(match self {
            Self::V => "V",
            Self::V1 => "V1",
            Self::V2 => "V2",
            Self::Bound => "bound",
            Self::Control => "u",
            Self::Outflow => "outflow",
            Self::Residual => "residual",
            Self::Norm => "norm",
            Self::Ratio => "ratio",
            Self::Waiting => "q_total",
            Self::Queue(e) => return format!("q{}", e + 1),
        })
    }

    fn index(self) -> usize {
        match self {
            Self::Queue(e) => Self::SINGLE.len() + e,
            _ => Self::SINGLE.iter().position(|other| *other == self).unwrap_or_default(),
        }
    }
}

/// What a study adds to a run's series as they grow.
struct Derived {
    /// NaN where the run is not judged.
    ratio: Vec<f64>,
    waiting: Vec<f64>,
    /// An empty one is built when it is first drawn.
    envelopes: Vec<OnceCell<Envelope>>,
    last_nonzero: f64,
}

fn values<'a>(series: &'a Series, ratio: &'a [f64], waiting: &'a [f64], quantity: Quantity) -> &'a [f64] {
    match quantity {
        Quantity::V => &series.v,
        Quantity::V1 => &series.v1,
        Quantity::V2 => &series.v2,
        Quantity::Bound => &series.bound,
        Quantity::Control => &series.u,
        Quantity::Outflow => &series.outflow,
        Quantity::Residual => &series.residual,
        Quantity::Norm => &series.norm,
        Quantity::Ratio => ratio,
        Quantity::Waiting => waiting,
        Quantity::Queue(e) => &series.queues[e],
    }
}

impl Derived {
    fn new(plan: &Plan, eager: bool) -> Self {
        let samples = plan.setup.steps() + 1;
        let column = || Vec::with_capacity(samples);
        let envelope = |_| if eager { Envelope::new(samples).into() } else { OnceCell::new() };
        let envelopes = (0..Quantity::SINGLE.len() + plan.setup.processors()).map(envelope).collect();
        Self { ratio: column(), waiting: column(), envelopes, last_nonzero: 0.0 }
    }

    fn follow(&mut self, series: &Series, floor: f64) {
        let start = self.ratio.len();
        self.ratio.resize(series.v.len(), f64::NAN);
        for ((ratio, &v), &bound) in
            self.ratio[start..].iter_mut().zip(&series.v[start..]).zip(&series.bound[start..])
        {
            let true_zero = v == 0.0 && self.last_nonzero > JUMP_TO_ZERO;
            if v != 0.0 {
                self.last_nonzero = v;
            }
            if bound >= floor && (v >= floor || true_zero) {
                *ratio = if v / bound < LARGEST_RATIO { v / bound } else { LARGEST_RATIO };
            }
        }
        self.waiting.resize(series.v.len(), 0.0);
        for queue in &series.queues {
            for (sum, q) in self.waiting[start..].iter_mut().zip(&queue[start..]) {
                *sum += q;
            }
        }
        for quantity in Quantity::SINGLE.into_iter().chain((0..series.queues.len()).map(Quantity::Queue)) {
            if let Some(envelope) = self.envelopes[quantity.index()].get_mut() {
                envelope.follow(values(series, &self.ratio, &self.waiting, quantity));
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Route {
    pub from: usize,
    pub to: usize,
    pub share: f64,
}

/// A finished run, ready to be drawn.
pub struct Track {
    pub run: Run,
    pub pen: Pen,
    derived: Derived,
}

impl Track {
    pub fn values(&self, quantity: Quantity) -> &[f64] {
        values(&self.run.series, &self.derived.ratio, &self.derived.waiting, quantity)
    }

    pub fn span(&self, quantity: Quantity, samples: Range<usize>) -> Span {
        let values = self.values(quantity);
        if samples.end > values.len() {
            return NO_SPAN;
        }
        let build = || {
            let mut envelope = Envelope::new(values.len());
            envelope.follow(values);
            envelope
        };
        self.derived.envelopes[quantity.index()].get_or_init(build).span(values, samples)
    }

    /// The greatest value of the whole run.
    pub fn greatest(&self, quantity: Quantity) -> f64 {
        self.span(quantity, 0..self.run.series.t.len())[1]
    }

    pub fn routes(&self) -> Vec<Route> {
        (1..self.run.setup().processors()).map(|to| Route { from: to - 1, to, share: 1.0 }).collect()
    }

    /// The share of a processor's outflow that leaves the plant.
    pub fn exit(&self, processor: usize) -> f64 {
        f64::from(processor + 1 == self.run.setup().processors())
    }

    /// Each processor that is down for a while, with those steps.
    pub fn breakdowns(&self) -> Vec<(usize, Range<usize>)> {
        vec![]
    }

    /// The time that product takes through a processor.
    pub fn passage(&self, processor: usize) -> f64 {
        let setup = self.run.setup();
        let fastest = setup.stages().iter().map(|stage| stage.speed).fold(0.0, f64::max);
        fastest * self.tau() * setup.cells() as f64 / setup.stages()[processor].speed
    }

    /// The steps that an order is under way.
    pub fn delay(&self) -> usize {
        0
    }

    pub fn tau(&self) -> f64 {
        self.run.setup().tau()
    }

    pub fn end(&self) -> f64 {
        self.run.setup().steps() as f64 * self.tau()
    }

    /// The sample nearest to `t`.
    pub fn sample(&self, t: f64) -> usize {
        ((t / self.tau() + 0.5) as usize).min(self.run.setup().steps())
    }

    /// The samples that cover a window of time.
    pub fn samples(&self, [from, to]: [f64; 2]) -> Range<usize> {
        let count = self.run.setup().steps() + 1;
        ((from / self.tau()) as usize).min(count)
            ..(((to / self.tau() - 1e-6).ceil() as usize).saturating_add(1)).min(count)
    }
}

/// Computes a scenario in slices. Any view of the same [`identity`](Self::identity) can then be drawn.
pub struct Study {
    schedule: Schedule,
    extras: Extras,
    eager: bool,
    /// The pens of the runs to come, the next one last.
    pens: Vec<Pen>,
    current: Option<(Recording, Derived)>,
    pub(crate) tracks: Vec<Track>,
    pub(crate) convergence: Option<Convergence>,
}

/// Whether the view needs the norm, the frames and the convergence tables.
fn needs(scenario: &Scenario) -> [bool; 3] {
    let figures = scenario.view().figures;
    let shown = |figure| figures.contains(&figure);
    let refines = scenario.setups()[0].varied_target().is_some_and(|(target, _)| target.key == Key::Cells);
    [shown(Figure::Norm), shown(Figure::Heat) || shown(Figure::Line), shown(Figure::Table) && refines]
}

impl Study {
    pub fn new(scenario: &Scenario) -> Self {
        let (plans, [norm, frames, convergence]) = (scenario.plans(), needs(scenario));
        let pen = |(i, plan): (usize, &Plan)| {
            let alike = |plans: &[Plan]| plans.iter().filter(|other| other.law == plan.law).count();
            Pen::of_law(plan.law, alike(&plans[..i]), alike(&plans))
        };
        Self {
            extras: Extras { norm, frames: frames.then_some(FRAME_BUDGET / plans.len()) },
            eager: Self::work(scenario) > LITTLE_WORK,
            pens: plans.iter().enumerate().rev().map(pen).collect(),
            schedule: Schedule::new(plans),
            current: None,
            tracks: vec![],
            convergence: if convergence { Convergence::new(scenario) } else { None },
        }
    }

    /// A text that two scenarios share if one study serves both.
    pub fn identity(scenario: &Scenario) -> String {
        let [norm, frames, convergence] = needs(scenario).map(u8::from);
        format!("{norm}{frames}{convergence}{}", scenario.link_of(Key::is_model))
    }

    /// The cost, in the unit of [`Plan::work`].
    pub fn work(scenario: &Scenario) -> f64 {
        let extras: f64 = needs(scenario).iter().map(|needed| f64::from(*needed)).sum();
        (2.0 + extras) * scenario.plans().iter().map(Plan::work).sum::<f64>()
    }
}

impl Task for Study {
    fn advance(&mut self) -> Result<f64, Error> {
        let share = if self.convergence.is_some() { 0.5 } else { 1.0 };
        if self.current.is_none()
            && let Some(plan) = self.schedule.take()
        {
            self.current =
                Some((Recording::new(plan.clone(), self.extras)?, Derived::new(&plan, self.eager)));
        }
        let Some((recording, derived)) = &mut self.current else {
            return self.convergence.as_mut().map_or(Ok(1.0), |tables| Ok(0.5 + 0.5 * tables.advance()?));
        };
        recording.advance()?;
        derived.follow(recording.series(), recording.stream.plan().floor());
        let progress = share * self.schedule.progress(&recording.stream);
        if let Some((recording, derived)) = self.current.take_if(|(recording, _)| recording.stream.is_done())
        {
            self.tracks.push(Track {
                run: recording.finish(),
                pen: self.pens.pop().unwrap_or(Pen::BOUND),
                derived,
            });
        }
        Ok(progress)
    }
}

#[test]
fn envelopes_are_the_same_whenever_they_are_built() {
    let scenario: Scenario = "cells=100&figures=norm".parse().unwrap();
    let [late, early] =
        [false, true].map(|eager| Study { eager, ..Study::new(&scenario) }.complete().unwrap());
    for quantity in Quantity::SINGLE.into_iter().chain([Quantity::Queue(1)]) {
        let (late, early) = (&late.tracks[0], &early.tracks[0]);
        let is_built = |track: &Track| track.derived.envelopes[quantity.index()].get().is_some();
        assert!(is_built(early) && !is_built(late));
        assert_eq!(late.span(quantity, 7..5000), early.span(quantity, 7..5000));
    }
}
