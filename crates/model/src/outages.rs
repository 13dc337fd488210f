//! When a processor is down: in its listed breakdowns, and in the failures of one history.

use std::ops::Range;

use crate::mesh::step_at;
use crate::parameters::Parameters;
use crate::random::Draws;

/// The steps of each random failure of one processor, without end. A short failure can fall between two steps.
#[derive(Clone, Debug)]
pub(crate) struct Failures {
    draws: Draws,
    processor: usize,
    /// The mean times up and down.
    means: [f64; 2],
    tau: f64,
    drawn: i64,
    time: f64,
}

impl Failures {
    /// `None` for a processor that never fails.
    pub fn new(all: &Parameters, tau: f64, processor: usize, history: u32) -> Option<Self> {
        let means = [all.processors[processor].uptime?, all.processors[processor].repair];
        Some(Self { draws: Draws::new(all.seed, history), processor, means, tau, drawn: 0, time: 0.0 })
    }

    pub fn draw(&mut self) -> Range<usize> {
        let [from, to] = self.means.map(|mean| {
            self.drawn += 1;
            self.time += mean * self.draws.stretch(self.processor, self.drawn);
            step_at(self.time, self.tau)
        });
        from..to
    }
}

/// Follows one processor through time. It draws each failure as it comes, so its memory is constant.
#[derive(Clone, Debug)]
pub(crate) struct Outages {
    listed: Vec<Range<usize>>,
    /// The failure that is under way or comes next, and those after it.
    random: Option<(Range<usize>, Failures)>,
    /// The next step in which the processor may stop or start; `usize::MAX` if it never will.
    pub next_switch: usize,
}

impl Outages {
    pub fn new(all: &Parameters, tau: f64, processor: usize, history: u32) -> Self {
        let own = all.breakdowns.iter().filter(|one| one.processor == processor);
        Self {
            listed: own.map(|one| step_at(one.from, tau)..step_at(one.to, tau)).collect(),
            random: Failures::new(all, tau, processor, history).map(|failures| (0..0, failures)),
            next_switch: 0,
        }
    }

    /// Moves on to `step`, and returns whether the processor is down in it.
    pub fn switch(&mut self, step: usize) -> bool {
        if let Some((failure, later)) = &mut self.random {
            while failure.end <= step {
                *failure = later.draw();
            }
        }
        let mut all = self.listed.iter().chain(self.random.as_ref().map(|(failure, _)| failure));
        let switches = all.clone().flat_map(|steps| [steps.start, steps.end]);
        self.next_switch = switches.filter(|k| *k > step).min().unwrap_or(usize::MAX);
        all.any(|steps| steps.contains(&step))
    }
}
