//! The experiments. Within a format, their `keys` never change: links rely on them.

/// A named scenario with its explanation.
#[derive(Debug, PartialEq)]
pub struct Preset {
    pub name: &'static str,
    /// The keys that differ from the defaults, in clean form.
    pub keys: &'static str,
    /// The keys worth trying, which an embedded figure offers unless told otherwise.
    pub controls: &'static [&'static str],
}

const fn preset(name: &'static str, keys: &'static str, controls: &'static [&'static str]) -> Preset {
    Preset { name, keys, controls }
}

/// Every preset; the first is the default.
pub static PRESETS: [Preset; 24] = [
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
    preset("exercise", "laws=lf:0.5,custom&inflow=0.7*f2&figures=ratio,control,table&zoom=0,8", &["inflow"]),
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
