//! The experiments. Within a format, their `keys` never change: links rely on them.

use steadyline_catalogue::{Msg, msg};

use crate::keys::Key;

/// A named scenario.
#[derive(Debug, PartialEq)]
pub struct Preset {
    pub name: &'static str,
    /// The keys that differ from the defaults, in clean form.
    pub keys: &'static str,
    /// The keys worth trying, which an embedded figure offers unless told otherwise.
    pub controls: &'static [&'static str],
    /// Its keys `title` and `text`. They stand apart so that they can be translated.
    task: Option<[Msg; 2]>,
    /// The names that `keys` gives to processors, again so that they can be translated.
    names: &'static [Msg],
}

const fn preset(name: &'static str, keys: &'static str, controls: &'static [&'static str]) -> Preset {
    Preset { name, keys, controls, task: None, names: &[] }
}

impl Preset {
    const fn with_task(self, title: Msg, text: Msg) -> Self {
        Self { task: Some([title, text]), ..self }
    }

    const fn with_names(self, names: &'static [Msg]) -> Self {
        Self { names, ..self }
    }

    fn pairs(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.keys.split('&').filter_map(|pair| pair.split_once('='))
    }

    /// What it sets a key to, if it does.
    pub(crate) fn text(&self, key: Key) -> Option<&'static str> {
        match key {
            Key::Title => self.task.map(|[title, _]| title.english()),
            Key::Text => self.task.map(|[_, text]| text.english()),
            _ if !self.keys.contains(key.name()) => None,
            _ => self.pairs().find(|(name, _)| *name == key.name()).map(|(_, text)| text),
        }
    }

    /// Its laws and parameters.
    pub(crate) fn named_keys(&self) -> impl Iterator<Item = Key> {
        self.pairs().filter(|(name, _)| name.contains('.')).filter_map(|(name, _)| Key::find(name))
    }

    /// A text in the reader's language, if it is one of this preset's own.
    pub(crate) fn translation(&self, text: &str) -> Option<String> {
        self.task.iter().flatten().chain(self.names).find(|own| own.english() == text).map(|own| own.say())
    }
}

const STATIONS: &[Msg] = &[msg("Saw"), msg("Drill"), msg("Paint"), msg("Pack")];

/// Every preset; the first is the default.
pub static PRESETS: [Preset; 33] = [
    preset("comparison", "", &["kappa", "queue"]),
    preset("small-gain", "laws=lf:0.5,mf&zoom=0,6", &["laws", "queue"]),
    preset(
        "three-processors",
        "capacity=10,9,8&flux=full&queue=0&length=1&cells=100&horizon=50&eta=0.1&eta_queue=0.1&flux_weight=1\
         &kappa=0.1&laws=lf&figures=lyapunov,parts,queues&scale=linear&zoom=0,4",
        &["kappa", "capacity"],
    ),
    preset(
        "growing-queue",
        "flux=full&queue=0&eta=0.2&eta_queue=0.2&laws=mf&figures=lyapunov,parts,queues,control&zoom=0,10",
        &["capacity"],
    ),
    preset(
        "capacity-gap",
        "flux=full&queue=0&eta=0.2&eta_queue=0.2&laws=lf,mf&vary=capacity1:6,8,10\
         &figures=lyapunov,ratio,control&zoom=0,15",
        &["vary", "kappa"],
    ),
    preset(
        "convergence",
        "laws=mf&eta=0.575&eta_queue=0.575&vary=cells:10,50,100,200,400,800&figures=table",
        &["cfl", "vary"],
    ),
    preset(
        "gain-table",
        "laws=mf&cells=400&eta_queue=0.5752&vary=eta:4.6052,2.7726,1.3863,0.5752&figures=lyapunov,table",
        &["vary", "horizon"],
    ),
    preset(
        "smooth-queues",
        "laws=lf,continuous&queue_model=smooth&figures=lyapunov,ratio,control&zoom=0,6",
        &["epsilon"],
    ),
    preset("steady-state", "zeta=0.5&figures=lyapunov,ratio,outflow&zoom=0,15", &["zeta"]),
    preset(
        "empty-line",
        "flux=0&laws=mf&figures=lyapunov,ratio,residual&zoom=0,3",
        &["flux", "queue_weight"],
    ),
    preset(
        "surge",
        "queue=0&disturbance=4*exp(-4*(t-5)^2)&figures=lyapunov,queues,control&zoom=0,15",
        &["disturbance", "kappa"],
    ),
    preset("wave", "flux=4-2*sin(4*pi*x),4&queue=0&horizon=8&figures=line,heat,ratio", &["flux", "cfl"]),
    preset("open-loop", "laws=mf,custom&inflow=5&horizon=10&figures=lyapunov,queues,outflow", &["inflow"]),
    preset(
        "eight-processors",
        "capacity=8,7,6,7,5,6,4,5&speed=1,2,1.5,1,2,1,1.5,1&flux=full&queue=0&eta=0.1&eta_queue=0.1\
         &figures=lyapunov,ratio,line",
        &["kappa", "eta"],
    ),
    preset(
        "exercise",
        "laws=lf:0.5,custom&inflow=0.7*f2&figures=ratio,control,table&zoom=0,8\
         &goals=holds;holds*(delivered>=1.25*lf.delivered);holds*(delivered>=1.8*lf.delivered)",
        &["inflow"],
    ),
    preset("stability-map", "flux=full&eta=0.3&eta_queue=0.3&figures=map,ratio", &["queue", "eta"]),
    preset("start", "figures=line,lyapunov&zoom=0,5", &["kappa"]),
    preset(
        "look-ahead",
        "capacity=10,5,4&flux=9,3,1&queue=0&horizon=6&eta=0.7&eta_queue=0.7&laws=lf,mf,guarded&figures=ratio,control",
        &["flux"],
    ),
    preset(
        "branches",
        "capacity=8,3,4,6&routes=1-2,1-3,2-4,3-4&flux=full&queue=0&eta=0.2&eta_queue=0.2&figures=line,ratio&zoom=0,10",
        &["capacity"],
    ),
    preset(
        "rework",
        "capacity=5,5,5&routes=1-2,2-3,3-2:0.25&flux=full&queue=0&eta=0.2&eta_queue=0.2&figures=line,ratio&zoom=0,15",
        &["capacity"],
    ),
    preset(
        "breakdown",
        "queue=0&horizon=12&zeta=0.5&breakdowns=2:2:3&figures=line,lyapunov,outflow",
        &["breakdowns", "zeta"],
    ),
    preset("late-orders", "queue=0&horizon=15&laws=lf&delay=0.5&figures=line,lyapunov", &["delay", "kappa"]),
    preset("overfull", "density=8,4&queue=0&horizon=12&figures=line,ratio&zoom=0,6", &["density"]),
    preset(
        "order-up-to",
        "horizon=20&laws=lf,mf,custom&zeta=0.5&inflow=out+0.5*(2-wip)&figures=lyapunov,outflow",
        &["inflow"],
    ),
    preset(
        "own-plant",
        "unit=h&capacity=50/h,40/h,60/h,45/h&processing_time=5min,10min,15min,5min&horizon=8h&laws=lf&target=32/h\
         &figures=line,wip&judge=flow&names=Saw,Drill,Paint,Pack",
        &["target"],
    )
    .with_names(STATIONS),
    preset(
        "hold-the-bound",
        "horizon=6&laws=lf,mf,hand&orders=0:4&figures=line,lyapunov\
         &goals=holds;holds*(delivered>=0.85*mf.delivered)",
        &["kappa"],
    ),
    preset(
        "late-by-hand",
        "capacity=10,4&processing_time=0.5&queue=0,10&laws=blind,counting,hand&target=3.9&delay=2\
         &law.blind=z+k*(6-wip)&law.counting=z+k*(14-wip-ordered)&param.k=1:0:2&figures=line,wip,control&judge=flow\
         &goals=throughput>=3.9;(throughput>=3.9)*(wip<=7.5)",
        &["param.k"],
    ),
    preset(
        "unreliable-machine",
        "capacity=4&processing_time=1&cells=10&horizon=400&laws=custom&target=3&inflow=3&uptime=10&warmup=100\
         &figures=line,queues,table",
        &["inflow", "uptime", "repair"],
    ),
    preset(
        "push-or-pull",
        "capacity=8,6,7,6&processing_time=0.5&cells=10&horizon=200&laws=push,pull,lf,mf&target=4.2&uptime=10&repair=0.5\
         &warmup=100&vary=target:3,4,4.6,5.1&law.push=z&law.pull=out+k*z-wip&param.k=2.4:2:3&figures=tradeoff",
        &["param.k", "repair"],
    ),
    preset(
        "noisy-sensor",
        "processing_time=0.5&laws=raw,smoothed&target=3&warmup=5&law.raw=z+kappa*(out+error*noise(5*t)-z)\
         &law.smoothed=z+kappa*(smooth(out+error*noise(5*t),lag)-z)&param.error=0.5:0:1.5&param.lag=1:0.05:4\
         &figures=control,wip,table",
        &["param.error", "param.lag"],
    ),
    preset(
        "hold-and-deliver",
        "laws=mf,custom&inflow=0.7*f2&figures=ratio,control&zoom=0,8&open=inflow\
         &goals=holds;holds*(delivered>=0.7*mf.delivered);holds*(delivered>=0.98*mf.delivered)",
        &["inflow"],
    )
    .with_task(
        msg("Hold the bound, and deliver"),
        msg("Write a law that keeps V under its bound, and delivers nearly as much as mixed feedback. Your formula can read the outflow f2 and the queue q2."),
    ),
    preset(
        "capacity-budget",
        "capacity=6,6,6&processing_time=0.5&cells=10&horizon=200&laws=custom&inflow=4\
         &uptime=never,4,never&warmup=50&figures=line,queues&open=capacity1,capacity2,capacity3\
         &goals=capacity1+capacity2+capacity3<=18;throughput>=3.9;lead_time<=2.6&names=Saw,Drill,Paint",
        &["capacity"],
    )
    .with_names(STATIONS)
    .with_task(
        msg("Spend a budget of capacity"),
        msg("The second station fails now and then. Share out the budget among the three capacities so that the line delivers what it is fed, and parts do not wait long."),
    ),
    preset(
        "lean-line",
        "capacity=8,6,7,6&processing_time=0.5&cells=10&horizon=200&laws=custom&target=5&inflow=5.3&uptime=10&repair=0.5\
         &warmup=100&figures=line,wip&open=inflow&goals=throughput>=5;(throughput>=5)*(wip<=13)",
        &["inflow"],
    )
    .with_task(
        msg("Much throughput, little work in progress"),
        msg("Every station fails now and then. Write a law that reaches the throughput with little work in progress. Your formula can read the outflow out and the work in progress wip. It will be marked on failures that you have not seen."),
    ),
];

pub(crate) static NAMES: [&str; PRESETS.len()] = {
    let mut names = [""; PRESETS.len()];
    let mut i = 0;
    while i < names.len() {
        names[i] = PRESETS[i].name;
        i += 1;
    }
    names
};
