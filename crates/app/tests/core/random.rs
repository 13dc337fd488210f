//! Seeded random scenarios that are valid and small.

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;

/// A scenario's keys; a test overrides those it needs fixed.
pub struct Keys {
    values: BTreeMap<&'static str, String>,
    pub processors: usize,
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
    Keys { values: BTreeMap::new(), processors: m }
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
