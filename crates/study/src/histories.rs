//! The histories of all runs of a random scenario. A part is a group of histories in every run, so that the laws are
//! always compared on the same ones.

use std::cell::{Ref, RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use steadyline_analysis::{Band, Banded, Histories, History, Keep, Plan};
use steadyline_scenario::{Error, Hint, Key, Scenario};

use crate::means::Means;
use crate::task::{Division, Parts, Task};

/// One run's histories so far. What is read from them is kept until more come in, as every frame of play asks for it.
pub struct RunHistories {
    all: RefCell<Histories>,
    means: RefCell<Option<Means>>,
    bands: RefCell<Vec<(Banded, Option<Band>)>>,
}

impl RunHistories {
    pub fn all(&self) -> Ref<'_, Histories> {
        self.all.borrow()
    }

    fn changed(&self) -> RefMut<'_, Histories> {
        self.means.take();
        self.bands.take();
        self.all.borrow_mut()
    }

    /// There are none until a history is done.
    pub fn means(&self) -> Option<Means> {
        let mut kept = self.means.borrow_mut();
        if kept.is_none() {
            *kept = Means::of_histories(&self.all());
        }
        kept.clone()
    }

    pub fn band(&self, series: Banded) -> Option<Band> {
        let mut kept = self.bands.borrow_mut();
        if let Some((_, band)) = kept.iter().find(|(other, _)| *other == series) {
            return band.clone();
        }
        let band = self.all().band(series);
        kept.push((series, band.clone()));
        band
    }

    /// The measures of one history after the other, in the order of their fields. A missing lead time is NaN.
    pub fn flat_measures(&self) -> Vec<f64> {
        let mut all = vec![];
        for History { measures: own, .. } in self.all().each() {
            all.extend([own.throughput, own.wip, own.lead_time.unwrap_or(f64::NAN), own.order_spread]);
            [&own.utilisation, &own.downtime, &own.mean_queue].into_iter().for_each(|each| all.extend(each));
        }
        all
    }

    /// Every band that there is, with the name of its series in files and in the API.
    pub fn named_bands(&self) -> Vec<(String, Band)> {
        let single =
            [("V", Banded::V), ("u", Banded::Control), ("outflow", Banded::Outflow), ("wip", Banded::Wip)];
        let queues =
            (0..self.all().plan().setup.processors()).map(|e| (format!("q{}", e + 1), Banded::Queue(e)));
        let all = single.into_iter().map(|(name, series)| (name.into(), series)).chain(queues);
        all.filter_map(|(name, series)| Some((name, self.all().band(series)?))).collect()
    }
}

pub struct HistorySet {
    scenario: Scenario,
    /// One for each case.
    pub runs: Vec<Rc<RunHistories>>,
    /// The run that is being computed.
    current: usize,
}

impl HistorySet {
    pub fn new(scenario: &Scenario, keep: Keep) -> Self {
        let plans = scenario.plans();
        let run = |plan: &Plan| RunHistories {
            all: Histories::new(plan.clone(), keep).among(plans.len()).into(),
            means: RefCell::default(),
            bands: RefCell::default(),
        };
        Self { scenario: scenario.clone(), runs: plans.iter().map(run).map(Rc::new).collect(), current: 0 }
    }

    /// There is none unless the scenario is random.
    pub fn of(scenario: &Scenario, keep: Keep) -> Option<Self> {
        scenario.is_random().then(|| Self::new(scenario, keep))
    }

    /// In the unit of [`Plan::cost`].
    pub fn work(scenario: &Scenario) -> f64 {
        if scenario.is_random() { scenario.plans().iter().map(Plan::histories_cost).sum() } else { 0.0 }
    }

    /// How many are done, and how many there are. Where `vary` gives the runs different numbers, these are the largest.
    pub fn count(&self) -> [usize; 2] {
        [Histories::done, Histories::count]
            .map(|of| self.runs.iter().map(|run| of(&run.all())).max().unwrap_or(0))
    }

    pub fn is_complete(&self) -> bool {
        self.runs.iter().all(|run| run.all().done() == run.all().count())
    }

    /// Shares the results of `earlier`, if it has all of the same histories.
    pub(crate) fn inherit(&mut self, earlier: &Self) {
        let plant = |set: &Self| set.scenario.link_of(&|key| key.is_model() && key != Key::History);
        if earlier.is_complete() && plant(self) == plant(earlier) {
            (self.runs, self.current) = (earlier.runs.clone(), earlier.runs.len());
        }
    }
}

fn histories_in(parts: Range<usize>) -> Range<usize> {
    parts.start * Histories::BATCH..parts.end * Histories::BATCH
}

impl Task for HistorySet {
    fn advance(&mut self) -> Result<f64, Error> {
        let Some(run) = self.runs.get(self.current) else { return Ok(1.0) };
        let advanced = run.changed().advance();
        let share = advanced.map_err(|fault| {
            self.scenario.explain(fault).with_hints([Hint::InHistory(run.all().next() + 1)])
        })?;
        let done = (self.current as f64 + share) / self.runs.len() as f64;
        self.current += usize::from(share == 1.0);
        Ok(done)
    }

    /// A caller's function exists in the caller's thread alone.
    fn parts(&mut self) -> Option<&mut dyn Parts> {
        if self.scenario.plans().iter().any(Plan::calls_function) { None } else { Some(self) }
    }
}

impl Parts for HistorySet {
    fn division(&self) -> Division {
        let work = if self.is_complete() { 0.0 } else { Self::work(&self.scenario) };
        Division { parts: self.count()[1].div_ceil(Histories::BATCH), work }
    }

    fn restrict(&mut self, parts: Range<usize>) {
        self.runs.iter().for_each(|run| run.changed().restrict(histories_in(parts.clone())));
        self.current = 0;
    }

    /// Each run's numbers follow their count.
    fn compute(&mut self, parts: Range<usize>) -> Result<Vec<f64>, Error> {
        self.restrict(parts.clone());
        while self.advance()? < 1.0 {}
        let mut all = vec![];
        for run in &self.runs {
            let own = run.all().results(histories_in(parts.clone()));
            all.push(own.len() as f64);
            all.extend(own);
        }
        Ok(all)
    }

    fn merge(&mut self, first: usize, mut results: &[f64]) {
        for run in &self.runs {
            let Some((count, rest)) = results.split_first() else { return };
            let (own, rest) = rest.split_at(*count as usize);
            run.changed().merge(first * Histories::BATCH, own);
            results = rest;
        }
    }
}
