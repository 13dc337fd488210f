//! The plain scheme: every cell rewritten and every sum taken afresh in every step.
//!
//! It takes the keys' text from a [`Scenario`], and shares no arithmetic with the crate.

use std::f64::consts::PI;

use steadyline::Run;
use steadyline_scenario::{Key, Scenario};

/// A formula's value at `t` or `x`, given the outflows, the queues, `out` and `wip`. Formulas are written out, not parsed.
fn formula(text: &str, at: f64, f: &[f64], q: &[f64], [out, wip]: [f64; 2]) -> f64 {
    match text {
        "0.7*f2" => 0.7 * f[1],
        "0.75*f2*(q2<=0)" => 0.75 * f[1] * f64::from(q[1] <= 0.0),
        "max(0,0.6*f1-q1)" => (0.6 * f[0] - q[0]).max(0.0),
        "3+4*sin(t)" => 3.0 + 4.0 * at.sin(),
        "4*exp(-4*(t-5)^2)" => 4.0 * (-4.0 * (at - 5.0).powi(2)).exp(),
        "2*cos(3*t)" => 2.0 * (3.0 * at).cos(),
        "4-2*sin(4*pi*x)" => 4.0 - 2.0 * (4.0 * PI * at).sin(),
        "abs(sin(9*x))" => (9.0 * at).sin().abs(),
        "12*abs(sin(9*x))" => 12.0 * (9.0 * at).sin().abs(),
        "out+0.5*(2-wip)" => out + 0.5 * (2.0 - wip),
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
    /// V at the rounding error of what is computed from the flux itself.
    pub noise: f64,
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

/// Every run of the scenario, in order, but those of the guarded law, which has a reference of its own.
pub fn simulate(text: &str) -> Vec<Expected> {
    let scenario = &Scenario::parse(text).unwrap();
    let (vary, laws) = (scenario.text(Key::Vary), scenario.text(Key::Laws));
    let points = match vary.split_once(':') {
        Some((name, values)) => values.split(',').map(|x| Some((name, x))).collect(),
        None => vec![None],
    };
    let all_laws = |varied| {
        laws.split(',')
            .filter(|law| !law.starts_with("guarded"))
            .map(move |law| one_run(&Keys { scenario, varied }, law))
    };
    points.into_iter().flat_map(all_laws).collect()
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

/// The matrix R, and whether it is the series.
fn routes(text: &str, m: usize) -> (Vec<Vec<f64>>, bool) {
    if text == "series" {
        return ((0..m).map(|i| (0..m).map(|e| f64::from(e == i + 1)).collect()).collect(), true);
    }
    let mut matrix = vec![vec![0.0_f64; m]; m];
    for item in text.split(',') {
        let (ends, share) = item.split_once(':').unwrap_or((item, "NaN"));
        let (from, to) = ends.split_once('-').unwrap();
        matrix[from.parse::<usize>().unwrap() - 1][to.parse::<usize>().unwrap() - 1] = share.parse().unwrap();
    }
    for row in &mut matrix {
        let (open, given): (Vec<f64>, Vec<f64>) = row.iter().partition(|share| share.is_nan());
        let each = (1.0 - given.iter().sum::<f64>()) / open.len() as f64;
        row.iter_mut().filter(|share| share.is_nan()).for_each(|share| *share = each);
    }
    (matrix, false)
}

/// Iterates from 0 until nothing changes.
fn fixed_point(m: usize, map: impl Fn(usize, &[f64]) -> f64) -> Vec<f64> {
    let mut x = vec![0.0; m];
    loop {
        let next: Vec<f64> = (0..m).map(|e| map(e, &x)).collect();
        if next == x {
            return x;
        }
        x = next;
    }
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
    let (route, is_series) = routes(&keys.scenario.text(Key::Routes), m);
    let exit: Vec<f64> = route
        .iter()
        .map(|row| 1.0 - row.iter().sum::<f64>())
        .map(|e| if e < 1e-9 { 0.0 } else { e })
        .collect();
    let fed = |e: usize| f64::from(e == 0);
    let visits = fixed_point(m, |e, s| fed(e) + (0..m).map(|i| route[i][e] * s[i]).sum::<f64>());
    let z = zeta * least((0..m).map(|e| mu[e] / visits[e]));
    let zs: Vec<f64> = visits.iter().map(|s| s * z).collect();
    let growth_along = |e: usize| (0.5 * eta[e] * l).exp();
    let right =
        fixed_point(m, |e, x| fed(e) + (0..m).map(|i| route[i][e] * growth_along(i) * x[i]).sum::<f64>());
    let star = 1.0 / (0..m).map(|e| exit[e] * growth_along(e) * right[e]).sum::<f64>();
    let left = fixed_point(m, |i, y| {
        growth_along(i) * (star * exit[i] + (0..m).map(|e| route[i][e] * y[e]).sum::<f64>())
    });
    let step_of = |t: &str| (t.parse::<f64>().unwrap() / tau - 1e-6).ceil() as usize;
    let breakdowns = keys.scenario.text(Key::Breakdowns);
    let breakdowns: Vec<Vec<&str>> =
        breakdowns.split(',').filter(|one| *one != "none").map(|one| one.split(':').collect()).collect();
    let is_down = |e: usize, k: usize| {
        breakdowns
            .iter()
            .any(|one| one[0].parse() == Ok(e + 1) && (step_of(one[1])..step_of(one[2])).contains(&k))
    };
    let delay = (keys.number(Key::Delay) / tau + 0.5 + 1e-6).floor() as usize;
    let x = |j: usize| (j as f64 + 0.5) * h;

    let (mut p, mut inlet, mut outlet) = (vec![], vec![], Vec::<f64>::new());
    for e in 0..m {
        let automatic = if is_series {
            outlet.last().map_or(1.0, |b| b / v[e])
        } else {
            v[0] * left[e] / right[e] / v[e]
        };
        p.push(keys.item(Key::FluxWeight, e).parse().unwrap_or(automatic));
        inlet.push(v[e] * p[e]);
        outlet.push(inlet[e] * (-eta[e] * l).exp());
    }
    let (law, gain) =
        law.split_once(':').map_or((law, keys.item(Key::Kappa, 0)), |(law, gain)| (law, gain.into()));
    let kappa = gain.parse().unwrap_or(if is_series { (outlet[m - 1] / inlet[0]).sqrt() } else { star });
    let nu = f64::min(
        least((0..m).map(|e| v[e] * (1.0 - (-eta[e] * h).exp()) / h)),
        top * least((0..m).map(|e| 1.0 - (-eta_q[e] * v[e] * tau).exp())) / h,
    );
    let weights: Vec<Vec<f64>> =
        (0..m).map(|e| (0..n).map(|j| p[e] * (-eta[e] * x(j)).exp() * h).collect()).collect();
    let queue_weight = |e: usize, t: f64| c[e] * (-eta_q[e] * v[e] * t).exp();

    // From here on, fluxes, arrivals and releases are deviations from the steady state.
    let profile = |e: usize| {
        let (text, density) = (keys.item(Key::Flux, e), keys.item(Key::Density, e));
        let flux = |j| match text.as_str() {
            _ if density != "none" => v[e] * formula(&density, x(j), &[], &[], [0.0; 2]),
            "" => mu[e].min(4.0),
            "full" => mu[e],
            text => formula(text, x(j), &[], &[], [0.0; 2]),
        };
        (0..n).map(|j| flux(j) - zs[e]).collect()
    };
    let mut f: Vec<Vec<f64>> = (0..m).map(profile).collect();
    let mut q: Vec<f64> =
        (0..m).map(|e| keys.item(Key::Queue, e).parse().unwrap_or(f64::from(e == 1))).collect();
    let roundings = if model == "smooth" && m > 1 { epsilon / tau } else { f64::from(law == "custom") };
    let noise = (0..m).map(|e| (2e-14 * zs[e] * roundings).powi(2) * p[e] * l).sum::<f64>().max(1e-300);
    let mut found = Expected { kappa, nu, tau, noise, ..Expected::default() };

    let mut orders = vec![0.0; delay];
    for k in 0..=steps {
        let t = k as f64 * tau;
        let o: Vec<f64> =
            (0..m).map(|e| if is_down(e, k) { -zs[e] } else { f[e][n - 1].min(mu[e] - zs[e]) }).collect();
        let out: f64 = (0..m).map(|e| exit[e] * o[e]).sum();
        let wip = || (0..m).map(|e| q[e] + f[e].iter().map(|f| (f + zs[e]) * h / v[e]).sum::<f64>()).sum();
        let (mut g, mut d) = (vec![0.0; m], vec![0.0; m]);
        for e in 1..m {
            let a: f64 = (0..m).map(|i| route[i][e] * o[i]).sum();
            g[e] = match model.as_str() {
                _ if is_down(e, k) => -zs[e],
                "clamped" if q[e] > 0.0 => mu[e] - zs[e],
                "clamped" => a.min(mu[e] - zs[e]),
                "conservative" => (a + q[e] / tau).min(mu[e] - zs[e]),
                _ => (q[e] / epsilon).min(mu[e]) - zs[e],
            };
            d[e] = a - g[e];
        }
        let surplus = (0..m).map(|e| outlet[e] * o[e] * o[e]).sum::<f64>()
            - (1..m).map(|e| inlet[e] * g[e] * g[e]).sum::<f64>();
        let growth = |e: usize, d: f64| (2.0 * q[e] * d + tau * d * d) * queue_weight(e, t + tau);
        let root = |cost: f64| ((surplus - cost) / inlet[0]).max(0.0).sqrt();
        let limited = |u: f64| u.clamp(-z, mu[0] - z);
        let u = match law {
            "custom" => {
                formula(&inflow, t, &(0..m).map(|e| o[e] + zs[e]).collect::<Vec<_>>(), &q, [out + z, wip()])
                    .max(0.0)
                    - z
            }
            "mf" | "continuous" if q[0] > 0.0 => -z,
            "mf" if q.iter().any(|q| *q > 0.0) => limited(root((1..m).map(|e| growth(e, d[e])).sum())),
            "continuous" => limited(root((1..m).map(|e| 2.0 * q[e] * d[e] * queue_weight(e, t)).sum())),
            "lf" | "mf" => limited(kappa * out),
            _ => panic!("the oracle does not know {law}"),
        };
        orders.push(u);
        let arrival = (orders[k] + formula(&disturbance, t, &[], &[], [0.0; 2])).max(-z);
        g[0] = if is_down(0, k) { -z } else { (arrival + q[0] / tau).min(mu[0] - z) };
        d[0] = arrival - g[0];

        found.v1.push(f.iter().flatten().zip(weights.iter().flatten()).map(|(f, w)| f * f * w).sum());
        found.v2.push((0..m).map(|e| q[e] * q[e] * queue_weight(e, t)).sum());
        found
            .norm
            .push(f.iter().flatten().map(|f| f * f * h).chain(q.iter().map(|q| q * q)).sum::<f64>().sqrt());
        found.u.push(u + z);
        found.outflow.push(out + z);
        found.residual.push(inlet[0] * g[0] * g[0] - surplus + (0..m).map(|e| growth(e, d[e])).sum::<f64>());
        found.queues.push(q.clone());

        for e in 0..m {
            let courant = cfl * (v[e] / top);
            for j in (0..n).rev().filter(|_| !is_down(e, k)) {
                let (own, upstream) =
                    (f[e][j].min(mu[e] - zs[e]), if j == 0 { g[e] } else { f[e][j - 1].min(mu[e] - zs[e]) });
                f[e][j] = (f[e][j] - own) + (1.0 - courant) * own + courant * upstream;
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
    let (series, floor) = (&run.series, expected.noise);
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
