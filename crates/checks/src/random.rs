//! Seeded random scenarios that are valid and small.

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;

/// A scenario's keys; a test overrides those it needs fixed.
pub struct Keys {
    values: BTreeMap<&'static str, String>,
    pub processors: usize,
    tau: f64,
}

impl Keys {
    pub fn with(mut self, key: &'static str, value: impl fmt::Display) -> Self {
        self.values.insert(key, value.to_string());
        self
    }

    pub fn text(&self) -> String {
        self.values.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join("&")
    }
}

pub fn between(rng: &mut Rng, from: f64, to: f64) -> f64 {
    from + (to - from) * rng.f64()
}

pub fn pick<'a>(rng: &mut Rng, options: &[&'a str]) -> &'a str {
    options[rng.usize(..options.len())]
}

fn list(count: usize, item: impl FnMut(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(",")
}

/// One number for all processors, or one for each.
fn each(rng: &mut Rng, m: usize, from: f64, to: f64) -> String {
    list(if rng.bool() { 1 } else { m }, |_| between(rng, from, to).to_string())
}

/// All four laws on a line of up to five processors, for at most `steps` steps.
pub fn scenario(rng: &mut Rng, steps: usize) -> Keys {
    let m = rng.usize(1..=5);
    let capacity: Vec<f64> = (0..m).map(|_| between(rng, 1.0, 9.0)).collect();
    let speed: Vec<f64> = match rng.u8(..3) {
        0 => vec![between(rng, 0.5, 2.0); m],
        1 => (0..m).map(|_| f64::from(rng.u8(1..=2))).collect(),
        _ => (0..m).map(|_| between(rng, 0.5, 2.0)).collect(),
    };
    let cells = if rng.bool() { rng.usize(1..=10) } else { rng.usize(11..=43) };
    let (length, cfl) = (between(rng, 0.2, 1.5), if rng.bool() { 1.0 } else { between(rng, 0.2, 1.0) });
    let tau = cfl * length / cells as f64 / speed.iter().copied().fold(0.0, f64::max);
    let flux = |e: usize| match rng.u8(..4) {
        0 => pick(rng, &["full", "0", "abs(sin(9*x))"]).into(),
        _ => between(rng, 0.0, capacity[e]).to_string(),
    };
    let flux = list(m, flux);
    let queue = list(m, |e| {
        if rng.u8(..6) < if e == 0 { 1 } else { 3 } { between(rng, 0.0, 2.0) } else { 0.0 }.to_string()
    });
    Keys { values: BTreeMap::new(), processors: m, tau }
        .with("laws", "lf,mf,continuous,custom")
        .with("capacity", list(m, |e| capacity[e].to_string()))
        .with("speed", list(m, |e| speed[e].to_string()))
        .with("flux", flux)
        .with("queue", queue)
        .with("length", length)
        .with("cells", cells)
        .with("cfl", cfl)
        .with("horizon", tau * steps as f64 * between(rng, 0.5, 1.0))
        .with("eta", each(rng, m, 0.05, 2.0))
        .with("eta_queue", each(rng, m, 0.05, 2.0))
        .with("flux_weight", if rng.bool() { "auto".into() } else { each(rng, m, 0.2, 2.0) })
        .with("queue_weight", each(rng, m, 0.2, 2.0))
        .with("kappa", if rng.bool() { "auto".into() } else { between(rng, 0.0, 1.3).to_string() })
        .with("queue_model", pick(rng, &["clamped", "conservative", "smooth"]))
        .with("epsilon", tau * between(rng, 1.01, 8.0))
        .with("zeta", if rng.bool() { 0.0 } else { between(rng, 0.05, 0.9) })
        .with("inflow", pick(rng, &["0", "2.5", "11", "-1", "3+4*sin(t)", "max(0,0.6*f1-q1)"]))
        .with("disturbance", pick(rng, &["0", "0", "0", "0", "0.3", "-0.5", "2*cos(3*t)"]))
}

/// Routes that reach every processor and let product out of each, often with loops.
pub fn routes(rng: &mut Rng, m: usize) -> String {
    let mut items = vec![];
    let parents: Vec<usize> = (0..m).map(|e| if e == 0 { usize::MAX } else { rng.usize(..e) }).collect();
    for from in 0..m {
        let onward: Vec<usize> =
            (from + 1..m).filter(|to| parents[*to] == from || rng.u8(..4) == 0).collect();
        let all_on = rng.bool();
        for to in &onward {
            let share = between(rng, 0.1, 0.8) / onward.len() as f64;
            items.push(format!(
                "{}-{}{}",
                from + 1,
                to + 1,
                if all_on { String::new() } else { format!(":{share}") }
            ));
        }
        if from > 0 && rng.u8(..3) == 0 {
            items.push(format!("{}-{}:{}", from + 1, rng.usize(1..=from) + 1, between(rng, 0.01, 0.2)));
        }
    }
    if items.is_empty() { "series".into() } else { items.join(",") }
}

/// Like [`scenario`], but often a network, with breakdowns, a delay or an overfull start.
pub fn any_plant(rng: &mut Rng, steps: usize) -> Keys {
    loop {
        let mut keys = scenario(rng, steps);
        let (m, span) = (keys.processors, keys.tau * steps as f64);
        keys = keys.with("routes", if rng.u8(..4) > 0 { routes(rng, m) } else { "series".into() });
        keys = keys.with("breakdowns", "none").with("density", "none");
        if rng.u8(..3) == 0 {
            let count = rng.usize(1..4);
            let one = |_| {
                let from = between(rng, 0.0, 0.5 * span);
                format!("{}:{from}:{}", rng.usize(1..=m), from + between(rng, 0.001, 0.2) * span)
            };
            keys = keys.with("breakdowns", list(count, one));
        }
        if rng.u8(..3) == 0 {
            keys = keys.with("delay", between(rng, 0.0, 0.2 * span));
        }
        if rng.u8(..4) == 0 {
            keys =
                keys.with("density", list(m, |_| pick(rng, &["0", "2", "7.5", "12*abs(sin(9*x))"]).into()));
        }
        if rng.u8(..4) == 0 {
            keys = keys.with("inflow", "out+0.5*(2-wip)");
        }
        match steadyline::Scenario::parse(&keys.text()) {
            Ok(_) => return keys,
            Err(error) => assert!(error.to_string().contains("longer than η allows"), "{error}"),
        }
    }
}
