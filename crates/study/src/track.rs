//! One run, with what drawing it needs.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use steadyline_analysis::{Band, Banded, JUMP_TO_ZERO, LARGEST_RATIO, Plan, Recorder, Run, Series};
use steadyline_model::Processor;
use steadyline_scenario::Case;

use crate::envelope::{Envelope, NO_SPAN, Span};
use crate::histories::RunHistories;
use crate::means::Means;
use crate::quantity::Quantity;
use crate::reference::first_queue;

/// What is added to a run's series as they grow.
pub struct Derived {
    /// NaN where the run is not judged.
    ratio: Vec<f64>,
    waiting: Vec<f64>,
    /// An empty one is built when it is first drawn.
    envelopes: Vec<OnceCell<Envelope>>,
    last_nonzero: f64,
}

/// `None` for what is known only once the run is done.
fn growing<'a>(
    series: &'a Series,
    norm: &'a [f64],
    derived: [&'a [f64]; 2],
    quantity: Quantity,
) -> Option<&'a [f64]> {
    let [ratio, waiting] = derived;
    Some(match quantity {
        Quantity::V => &series.v,
        Quantity::V1 => &series.v1,
        Quantity::V2 => &series.v2,
        Quantity::Bound => &series.bound,
        Quantity::Control => &series.u,
        Quantity::Outflow => &series.outflow,
        Quantity::Residual => &series.residual,
        Quantity::Norm => norm,
        Quantity::Wip => &series.wip,
        Quantity::Ratio => ratio,
        Quantity::Waiting => waiting,
        Quantity::Queue(e) => series.queues.get(e).map_or(&[], |queue| queue),
        Quantity::Least | Quantity::Unguarded => return None,
    })
}

impl Derived {
    pub fn new(plan: &Plan) -> Self {
        let column = || Vec::with_capacity(plan.setup.steps() + 1);
        let envelopes =
            (0..Quantity::SINGLE.len() + plan.setup.processors()).map(|_| OnceCell::new()).collect();
        Self { ratio: column(), waiting: column(), envelopes, last_nonzero: 0.0 }
    }

    /// Catches up with a run. If it is `eager`, so do the envelopes, and no drawing has to wait for one.
    pub fn follow(&mut self, recorder: &Recorder, eager: bool) {
        let (series, plan, start) = (recorder.series(), recorder.plan(), self.ratio.len());
        let floor = plan.floor();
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
        if !eager {
            return;
        }
        for quantity in Quantity::SINGLE.into_iter().chain((0..series.queues.len()).map(Quantity::Queue)) {
            if let Some(values) = growing(series, recorder.norm(), [&self.ratio, &self.waiting], quantity) {
                let cell = &mut self.envelopes[quantity.index()];
                cell.get_or_init(|| Envelope::new(plan.setup.steps() + 1));
                cell.get_mut().into_iter().for_each(|envelope| envelope.follow(values));
            }
        }
    }
}

/// A finished run, ready to be drawn.
pub struct Track {
    pub case: Case,
    pub run: Run,
    pub derived: Derived,
    /// Vₘᵢₙ, which the runs on one plant share. Empty unless the study has computed it.
    pub least: Rc<Vec<f64>>,
    /// There are none unless the scenario is random.
    pub histories: Option<Rc<RunHistories>>,
}

impl Track {
    /// Empty if the run has no such series.
    pub fn values(&self, quantity: Quantity) -> &[f64] {
        let (run, derived) = (&self.run, [&self.derived.ratio[..], &self.derived.waiting]);
        let late = if quantity == Quantity::Least { &self.least } else { &run.unguarded };
        growing(&run.series, &run.norm, derived, quantity).unwrap_or(late)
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

    pub fn processors(&self) -> &[Processor] {
        &self.run.setup().parameters().processors
    }

    /// The time that product takes through a processor.
    pub fn passage(&self, e: usize) -> f64 {
        self.run.setup().passage(e)
    }

    /// The share of a processor's outflow that leaves the plant.
    pub fn exit(&self, e: usize) -> f64 {
        self.run.setup().routes().exits().iter().find(|link| link.from == e).map_or(0.0, |link| link.share)
    }

    /// Whether u is given in advance, and reads nothing of the plant.
    pub fn is_open_loop(&self) -> bool {
        self.run.plan.is_open_loop()
    }

    /// Over the histories that are done. Until one is, they are those of the history that is shown.
    pub fn means(&self) -> Means {
        let of_histories = self.histories.as_ref().and_then(|histories| histories.means());
        of_histories.unwrap_or_else(|| Means::of_run(&self.run.verdict, &self.run.measures, self.run.flow))
    }

    /// There is none until two histories are done, and none for some series.
    pub fn band(&self, quantity: Quantity) -> Option<Band> {
        let series = match quantity {
            Quantity::V | Quantity::Ratio => Banded::V,
            Quantity::Control => Banded::Control,
            Quantity::Outflow => Banded::Outflow,
            Quantity::Wip => Banded::Wip,
            Quantity::Waiting => Banded::Waiting,
            Quantity::Queue(e) => Banded::Queue(e),
            _ => return None,
        };
        let mut band = self.histories.as_ref()?.band(series).filter(|band| band.histories > 1)?;
        if quantity == Quantity::Ratio {
            // All histories have the same bound, if they have one.
            self.run.verdict.peak?;
            let bound = |t: f64| self.run.series.bound[self.sample(t)].max(self.run.plan.floor());
            for values in [&mut band.low, &mut band.median, &mut band.high] {
                values.iter_mut().zip(&band.t).for_each(|(v, t)| *v = (*v / bound(*t)).min(LARGEST_RATIO));
            }
        }
        Some(band)
    }

    /// The mean of queue 1 in closed form, where one is known.
    pub fn queue_reference(&self) -> Option<f64> {
        first_queue(&self.run.plan)
    }

    pub fn tau(&self) -> f64 {
        self.run.setup().tau()
    }

    pub fn end(&self) -> f64 {
        self.run.setup().time(self.run.setup().steps())
    }

    /// The sample nearest to `t`.
    pub fn sample(&self, t: f64) -> usize {
        ((t / self.tau() + 0.5) as usize).min(self.run.setup().steps())
    }

    /// The samples that cover a window of time.
    pub fn samples(&self, [from, to]: [f64; 2]) -> Range<usize> {
        let count = self.run.setup().steps() + 1;
        ((from / self.tau() + 1e-6) as usize).min(count)
            ..(((to / self.tau() - 1e-6).ceil() as usize).saturating_add(1)).min(count)
    }
}

#[test]
fn envelopes_are_the_same_whenever_they_are_built() {
    use steadyline_analysis::{Depth, Extras};

    let case = steadyline_scenario::Scenario::parse("cells=100").unwrap().cases().remove(0);
    let [late, early] = [false, true].map(|eager| {
        let mut recorder =
            Recorder::new(case.plan.clone(), Extras { norm: true, frames: None }, Depth::None).unwrap();
        let (mut derived, mut is_done) = (Derived::new(&case.plan), false);
        while !is_done {
            is_done = recorder.advance().unwrap();
            derived.follow(&recorder, eager);
        }
        Track {
            case: case.clone(),
            run: recorder.finish().unwrap(),
            derived,
            least: Rc::default(),
            histories: None,
        }
    });
    for quantity in Quantity::SINGLE.into_iter().take(11).chain([Quantity::Queue(1)]) {
        let is_built = |track: &Track| track.derived.envelopes[quantity.index()].get().is_some();
        assert!(is_built(&early) && !is_built(&late));
        assert_eq!(late.span(quantity, 7..5000), early.span(quantity, 7..5000));
    }
}
