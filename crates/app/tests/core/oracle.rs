//! The plain scheme: every cell rewritten and every sum taken afresh in every step.
//!
//! It takes the keys' text from a [`Scenario`], and shares no arithmetic with the crate.

use std::f64::consts::PI;

use steadyline::app::Key;
use steadyline::{Run, Scenario};

/// A formula's value at `t` or `x`, given the outflows and queues. Formulas are written out, not parsed.
fn formula(text: &str, at: f64, f: &[f64], q: &[f64]) -> f64 {
    match text {
        "0.7*f2" => 0.7 * f[1],
        "0.75*f2*(q2<=0)" => 0.75 * f[1] * f64::from(q[1] <= 0.0),
        "max(0,0.6*f1-q1)" => (0.6 * f[0] - q[0]).max(0.0),
        "3+4*sin(t)" => 3.0 + 4.0 * at.sin(),
        "4*exp(-4*(t-5)^2)" => 4.0 * (-4.0 * (at - 5.0).powi(2)).exp(),
        "2*cos(3*t)" => 2.0 * (3.0 * at).cos(),
        "4-2*sin(4*pi*x)" => 4.0 - 2.0 * (4.0 * PI * at).sin(),
        "abs(sin(9*x))" => (9.0 * at).sin().abs(),
        number => number.parse().unwrap_or_else(|_| panic!("the oracle does not know {number}")),
    }
}

/// What the oracle finds for one run.
#[derive(Default)]
pub struct Expected {
    pub kappa: f64,
    pub nu: f64,
    pub tau: f64,
    pub v1: Vec<f64>,
    pub v2: Vec<f64>,
    pub norm: Vec<f64>,
    pub u: Vec<f64>,
    pub outflow: Vec<f64>,
    pub residual: Vec<f64>,
    /// For each sample, every queue.
    pub queues: Vec<Vec<f64>>,
    pub created: f64,
}

/// The items of each key, with one value of `vary` put in.
struct Keys<'a> {
    scenario: &'a Scenario,
    varied: Option<(&'a str, &'a str)>,
}

impl Keys<'_> {
    fn item(&self, key: Key, e: usize) -> String {
        match self.varied {
            Some((name, x)) if name == key.name() || name == format!("{}{}", key.name(), e + 1) => x.into(),
            _ if key.per_processor() => {
                let text = self.scenario.text(key);
                text.split(',').nth(e).unwrap_or(&text).into()
            }
            _ => self.scenario.text(key),
        }
    }

    fn number(&self, key: Key) -> f64 {
        self.item(key, 0).parse().unwrap()
    }

    fn each(&self, key: Key) -> Vec<f64> {
        let m = self.scenario.text(Key::Capacity).split(',').count();
        (0..m).map(|e| self.item(key, e).parse().unwrap()).collect()
    }
}

/// Every run of the scenario, in order.
pub fn simulate(scenario: &Scenario) -> Vec<Expected> {
    let (vary, laws) = (scenario.text(Key::Vary), scenario.text(Key::Laws));
    let points = match vary.split_once(':') {
        Some((name, values)) => values.split(',').map(|x| Some((name, x))).collect(),
        None => vec![None],
    };
    let all_laws = |varied| laws.split(',').map(move |law| one_run(&Keys { scenario, varied }, law));
    points.into_iter().flat_map(all_laws).collect()
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

fn one_run(keys: &Keys, law: &str) -> Expected {
    let [mu, v, eta, eta_q, c] =
        [Key::Capacity, Key::Speed, Key::Eta, Key::EtaQueue, Key::QueueWeight].map(|key| keys.each(key));
    let [l, cells, horizon, cfl, epsilon, zeta] =
        [Key::Length, Key::Cells, Key::Horizon, Key::Cfl, Key::Epsilon, Key::Zeta]
            .map(|key| keys.number(key));
    let [model, inflow, disturbance] =
        [Key::QueueModel, Key::Inflow, Key::Disturbance].map(|key| keys.item(key, 0));
    let (m, n, h) = (mu.len(), cells as usize, l / cells);
    let top = v.iter().copied().fold(0.0, f64::max);
    let tau = cfl * h / top;
    let steps = (horizon / tau - 1e-6).ceil().max(1.0) as usize;
    let z = zeta * least(mu.iter().copied());
    let x = |j: usize| (j as f64 + 0.5) * h;

    let (mut p, mut inlet, mut outlet) = (vec![], vec![], Vec::<f64>::new());
    for e in 0..m {
        p.push(
            keys.item(Key::FluxWeight, e).parse().unwrap_or_else(|_| outlet.last().map_or(1.0, |b| b / v[e])),
        );
        inlet.push(v[e] * p[e]);
        outlet.push(inlet[e] * (-eta[e] * l).exp());
    }
    let (law, gain) =
        law.split_once(':').map_or((law, keys.item(Key::Kappa, 0)), |(law, gain)| (law, gain.into()));
    let kappa = gain.parse().unwrap_or((outlet[m - 1] / inlet[0]).sqrt());
    let nu = f64::min(
        least((0..m).map(|e| v[e] * (1.0 - (-eta[e] * h).exp()) / h)),
        top * least((0..m).map(|e| 1.0 - (-eta_q[e] * v[e] * tau).exp())) / h,
    );
    let weights: Vec<Vec<f64>> =
        (0..m).map(|e| (0..n).map(|j| p[e] * (-eta[e] * x(j)).exp() * h).collect()).collect();
    let queue_weight = |e: usize, t: f64| c[e] * (-eta_q[e] * v[e] * t).exp();

    // From here on, fluxes, arrivals and releases are deviations from z.
    let profile = |e: usize| {
        let text = keys.item(Key::Flux, e);
        let flux = |j| match text.as_str() {
            "" => mu[e].min(4.0),
            "full" => mu[e],
            text => formula(text, x(j), &[], &[]),
        };
        (0..n).map(|j| flux(j) - z).collect()
    };
    let mut f: Vec<Vec<f64>> = (0..m).map(profile).collect();
    let mut q: Vec<f64> =
        (0..m).map(|e| keys.item(Key::Queue, e).parse().unwrap_or(f64::from(e == 1))).collect();
    let mut found = Expected { kappa, nu, tau, ..Expected::default() };

    for k in 0..=steps {
        let t = k as f64 * tau;
        let o: Vec<f64> = f.iter().map(|cells| cells[n - 1]).collect();
        let (mut g, mut d) = (vec![0.0; m], vec![0.0; m]);
        for e in 1..m {
            g[e] = match model.as_str() {
                "clamped" if q[e] > 0.0 => mu[e] - z,
                "clamped" => o[e - 1].min(mu[e] - z),
                "conservative" => (o[e - 1] + q[e] / tau).min(mu[e] - z),
                _ => (q[e] / epsilon).min(mu[e]) - z,
            };
            d[e] = o[e - 1] - g[e];
        }
        let surplus = (0..m).map(|e| outlet[e] * o[e] * o[e]).sum::<f64>()
            - (1..m).map(|e| inlet[e] * g[e] * g[e]).sum::<f64>();
        let growth = |e: usize, d: f64| (2.0 * q[e] * d + tau * d * d) * queue_weight(e, t + tau);
        let root = |cost: f64| ((surplus - cost) / inlet[0]).max(0.0).sqrt();
        let limited = |u: f64| u.clamp(-z, mu[0] - z);
        let u = match law {
            "custom" => formula(&inflow, t, &o.iter().map(|o| o + z).collect::<Vec<_>>(), &q).max(0.0) - z,
            "mf" | "continuous" if q[0] > 0.0 => -z,
            "mf" if q.iter().any(|q| *q > 0.0) => limited(root((1..m).map(|e| growth(e, d[e])).sum())),
            "continuous" => limited(root((1..m).map(|e| 2.0 * q[e] * d[e] * queue_weight(e, t)).sum())),
            _ => limited(kappa * o[m - 1]),
        };
        let arrival = (u + formula(&disturbance, t, &[], &[])).max(-z);
        g[0] = (arrival + q[0] / tau).min(mu[0] - z);
        d[0] = arrival - g[0];

        found.v1.push(f.iter().flatten().zip(weights.iter().flatten()).map(|(f, w)| f * f * w).sum());
        found.v2.push((0..m).map(|e| q[e] * q[e] * queue_weight(e, t)).sum());
        found
            .norm
            .push(f.iter().flatten().map(|f| f * f * h).chain(q.iter().map(|q| q * q)).sum::<f64>().sqrt());
        found.u.push(u + z);
        found.outflow.push(o[m - 1] + z);
        found.residual.push(inlet[0] * g[0] * g[0] - surplus + (0..m).map(|e| growth(e, d[e])).sum::<f64>());
        found.queues.push(q.clone());

        for e in 0..m {
            let courant = cfl * (v[e] / top);
            for j in (0..n).rev() {
                let upstream = if j == 0 { g[e] } else { f[e][j - 1] };
                f[e][j] = (1.0 - courant) * f[e][j] + courant * upstream;
            }
            q[e] += tau * d[e];
            if q[e] <= 1e-9 * tau * mu[e] && (e == 0 || model != "smooth") {
                found.created -= if k < steps { q[e].min(0.0) } else { 0.0 };
                q[e] = 0.0;
            }
        }
    }
    found
}

/// Checks every sample of a run: V to a relative 1e-8, the rest to an absolute 1e-6.
pub fn assert_agrees(run: &Run, expected: &Expected, text: &str) {
    let (series, floor) = (&run.series, run.plan.floor());
    let check = |name: &str, k: usize, got: f64, wanted: f64, tolerance: f64| {
        assert!(
            (got - wanted).abs() <= tolerance,
            "{name}[{k}] is {got:e}, not {wanted:e}: {:?} in {text}",
            run.law()
        );
    };
    assert_eq!(series.t.len(), expected.u.len(), "{text}");
    check("kappa", 0, run.kappa(), expected.kappa, 1e-12 * expected.kappa);
    check("nu", 0, run.setup().nu(), expected.nu, 1e-10 * expected.nu);
    check("created", 0, run.verdict.created, expected.created, 1e-6);
    for k in 0..series.t.len() {
        let (t, v) = (k as f64 * expected.tau, expected.v1[k] + expected.v2[k]);
        let bound = (expected.v1[0] + expected.v2[0]) * (-expected.nu * t).exp();
        // The floor is the square of a flux's uncertainty, so near it the cross term counts.
        let slack = 1e-8 * v + 2.0 * v.sqrt() * floor.sqrt() + floor;
        check("t", k, series.t[k], t, 1e-14 * t);
        check("V", k, series.v[k], v, slack);
        check("V1", k, series.v1[k], expected.v1[k], slack);
        check("V2", k, series.v2[k], expected.v2[k], slack);
        check("bound", k, series.bound[k], bound, 1e-8 * bound + 1e-300);
        check("u", k, series.u[k], expected.u[k], 1e-6);
        check("outflow", k, series.outflow[k], expected.outflow[k], 1e-6);
        check("residual", k, series.residual[k], expected.residual[k], 1e-6);
        for (queue, wanted) in series.queues.iter().zip(&expected.queues[k]) {
            check("queue", k, queue[k], *wanted, 1e-6);
        }
    }
}
