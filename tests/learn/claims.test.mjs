// Every number and claim in the lesson's text, against the scenario of the figure beside it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { safeGain, simulate } from "../support/built.mjs";

const html = readFileSync(new URL("../../learn.html", import.meta.url), "utf8");
const plain = (markup) =>
  markup
    .replace(/<[^>]*>/g, "")
    .replaceAll("&nbsp;", " ")
    .replaceAll("&gt;", ">");
const CLAIM = /<(p|div|details)\b[^>]*data-claim="(\w+)"[^>]*>(.*?)<\/\1>/gs;
const texts = new Map([...html.matchAll(CLAIM)].map(([, , name, markup]) => [name, plain(markup)]));

/** The runs of a section's last figure, with some keys changed as the reader is told to. */
function link(section, changes = "") {
  const markup = new RegExp(`<section id="${section}".*?</section>`, "s").exec(html)[0];
  return `?${[...markup.matchAll(/scenario="([^"]*)"/g)].at(-1)[1].replaceAll("&amp;", "&")}#${changes}`;
}
const runs = async (section, changes) => (await simulate(link(section, changes))).runs;
const at = (run, series, t) => series[Math.round(t / run.tau)];
const round = (x, decimals = 2) => Number(x.toFixed(decimals));
const percent = (run) => Math.round(100 * (run.verdict.peak.ratio - 1));
const near = (a, b, tolerance = 1e-9) => assert.ok(Math.abs(a - b) <= tolerance, `${a} is not ${b}`);

/** Each checks its claim, and returns the numbers that the text states, in their order. */
const CHECKS = {
  async speed() {
    const [[slow], [fast]] = [await runs("processor"), await runs("processor", "speed=2")];
    const arrival = (run) => run.t[run.outflow.findIndex((flux) => flux > 0)];
    near(arrival(fast), arrival(slow) / 2);
    assert.equal(fast.outflow.at(-1), slow.outflow.at(-1));
    return [arrival(slow), 2];
  },
  async bottleneck() {
    const [[run], [flooded]] = [await runs("bottleneck"), await runs("bottleneck", "inflow=9&capacity=6,20")];
    assert.deepEqual(run.V, (await runs("bottleneck", "capacity=6,4"))[0].V);
    return [flooded.outflow.at(-1), run.outflow.at(-1), run.u[0]];
  },
  async surplus() {
    const [run] = await runs("bottleneck", "horizon=100");
    const queues = async (capacity) => (await runs("bottleneck", `capacity=6,${capacity}`))[0].verdict.queueTime > 0;
    assert.deepEqual([await queues(4.9), await queues(5)], [true, false]);
    return [round(at(run, run.queues[1], 100) - at(run, run.queues[1], 99)), 5];
  },
  async steer() {
    const [fixed, idle] = await runs("steer");
    // A reader who stops feeding while the second processor is down delivers as much, and lets less wait.
    const [, watchful] = await runs("steer", "orders=0:4,3.3:0,4.8:4");
    assert.deepEqual(idle.u, fixed.u);
    near(watchful.verdict.delivered, fixed.verdict.delivered);
    assert.ok(watchful.measures.meanQueue[1] < 0.5 * fixed.measures.meanQueue[1]);
    return [fixed.u[0]];
  },
  async halving() {
    const [run] = await runs("feedback");
    return [run.outflow[0], run.kappa, ...[0.5, 1.5, 2.5].map((t) => at(run, run.outflow, t))];
  },
  async target() {
    const [run] = await runs("feedback", "zeta=0.5");
    assert.deepEqual(
      [0.5, 1.5, 2.5, 3.5].map((t) => at(run, run.outflow, t) - 2),
      [2, 1, 0.5, 0.25],
    );
    return [0.5, 2];
  },
  async decay() {
    const [run] = await runs("distance");
    for (let t = 1; t < 12; t++) near(at(run, run.V, t + 1) / at(run, run.V, t), at(run, run.V, 1) / run.V[0]);
    return [];
  },
  async star() {
    const [[start], [safe], [unsafe]] = await Promise.all(
      ["", "kappa=0.77", "kappa=0.78"].map((keys) => runs("distance", keys)),
    );
    assert.deepEqual(
      [start, safe, unsafe].map((run) => run.verdict.holds),
      [true, true, false],
    );
    assert.ok(safe.verdict.delivered > start.verdict.delivered && safe.verdict.decayRate < start.verdict.decayRate);
    assert.ok(safe.kappa < safe.verdict.kappaStar && safe.verdict.kappaStar < unsafe.kappa);
    assert.equal((await runs("kink"))[0].kappa, safe.verdict.kappaStar);
    return [safe.kappa, unsafe.kappa, round(safe.verdict.kappaStar, 4)];
  },
  async formula() {
    const [eta, length] = [0.8, 1.4];
    const [run] = await runs(
      "distance",
      `eta=${eta}&eta_queue=${eta}&length=${length / 2}&cells=2000&queue=0,1.5&horizon=1`,
    );
    near(run.verdict.kappaStar, Math.exp((-eta * length) / 2));
    near(run.V[0], (4 ** 2 * (1 - Math.exp(-eta * length))) / eta + 1.5 ** 2, 1e-6);
    near(run.nu, eta, 1e-3);
    return [2, 2, 2, 2, 2];
  },
  async kink() {
    const [[run], [longer], [none]] = await Promise.all(["", "queue=0,2", "queue=0"].map((keys) => runs("kink", keys)));
    const empty = run.verdict.queuesEmptyFrom;
    near(run.verdict.peak.t, empty);
    assert.ok(run.outflow.slice(0, Math.round(empty / run.tau)).every((flux) => flux === 4));
    assert.equal(run.verdict.risingSteps, 0);
    assert.ok(longer.verdict.peak.t > empty && percent(longer) > percent(run) && none.verdict.holds);
    return [round(empty), percent(run)];
  },
  async mixed() {
    const [lf, mf] = await runs("mixed");
    assert.deepEqual(lf.V, (await runs("kink"))[0].V);
    assert.ok(mf.verdict.holds && mf.V.every((v, k) => v > 0.95 * mf.bound[k]));
    return [];
  },
  async price() {
    const [[lf], [, mf]] = [await runs("mixed", "kappa=0.57"), await runs("mixed")];
    assert.ok(lf.verdict.holds && (await safeGain(link("mixed"))) < 0.58);
    return [lf.kappa, round(lf.verdict.delivered), round(mf.verdict.delivered)];
  },
  async budget() {
    const [[run], eta, length] = [await runs("mixed", "laws=mf&cells=5000&horizon=1"), 0.5, 0.5];
    // What leaves a processor entered it one passage before. The queue releases the capacity.
    const [t, g] = [0.7, 4];
    const [o1, o2, q] = [at(run, run.u, t - length), at(run, run.outflow, t), at(run, run.queues[1], t)];
    const fade = (x) => Math.exp(-eta * x);
    const budget = (o1 ** 2 - g ** 2) * fade(length) + o2 ** 2 * fade(2 * length) - 2 * q * (o1 - g) * fade(t);
    near(at(run, run.u, t), Math.sqrt(budget), 1e-3);
    return [2, 2, 2, 2, 2, 2];
  },
  async ahead() {
    const [mf] = await runs("ahead");
    assert.deepEqual(mf.V, (await runs("ahead", "capacity=10,5,4"))[0].V);
    assert.ok(mf.verdict.infeasibleSteps > 0);
    return [percent(mf)];
  },
  async test() {
    const [least, ...others] = await runs("ahead", "laws=lf:0,lf,mf,guarded");
    assert.ok(others.every((run) => run.V.every((v, k) => v >= least.V[k])));
    assert.ok(least.verdict.holds && others[2].verdict.holds);
    return [];
  },
  async narrower() {
    const [mf, guarded] = await runs("ahead", "capacity=10,5,3");
    assert.ok(guarded.verdict.holds && mf.t[mf.u.findIndex((u, k) => guarded.u[k] < u)] < mf.verdict.firstFailure);
    return [3, percent(mf)];
  },
  async network() {
    const [run] = await runs("breakdown");
    const queue = run.queues[1];
    assert.ok(run.law === "lf" && at(run, run.V, 1) === 0);
    return [
      run.outflow[0],
      round(run.t[queue.findIndex((q) => q > 0) - 1]),
      round(run.t[queue.indexOf(Math.max(...queue))]),
    ];
  },
  async repair() {
    const [[run], [open]] = [await runs("breakdown"), await runs("breakdown", "kappa=0")];
    const swing = ({ outflow, tau }, from, to) =>
      Math.max(...outflow.slice(from / tau, to / tau).map((o) => Math.abs(o - 4)));
    assert.ok(at(run, run.outflow, 3.2) > 5);
    near(at(run, run.queues[1], 2.05) - at(run, run.queues[1], 2.15), 0.1 * (4 - at(run, run.u, 1.6) / 2));
    assert.ok(swing(run, 4.5, 7) > swing(run, 7, 10) && swing(run, 7, 10) > 0.1 && swing(open, 4, 10) === 0);
    assert.ok(open.u.every((u) => u === 4));
    return [at(run, run.outflow, 2), open.kappa];
  },
  async exercise() {
    const [[, own], [lf]] = [await runs("own"), await runs("kink", "kappa=0.7")];
    assert.ok(!own.verdict.holds && own.V.every((v, k) => v === lf.V[k]));
    return [1, 2, 1, 2];
  },
  async hint() {
    const [formula, best] = texts.get("hint").match(/if\(.*?\) f2/g);
    const share = async (inflow) => {
      const [mf, own] = await runs("own", `inflow=${inflow}`);
      assert.ok(own.verdict.holds);
      return own.verdict.delivered / mf.verdict.delivered;
    };
    assert.ok((await share(formula)) >= 0.7 && (await share(formula)) < 0.98 && (await share(best)) >= 0.98);
    // The limits are the numbers that the lesson has given before.
    return [2, 0, 0.5, 0.7, 2, 2, 0, numbers(texts.get("price"))[0], numbers(texts.get("star"))[2], 2];
  },
};

const numbers = (text) => (text.match(/\d+(\.\d+)?/g) ?? []).map(Number);

test("every number in the lesson stands in a claim that is checked", () => {
  assert.deepEqual([...texts.keys()].sort(), Object.keys(CHECKS).sort());
  assert.deepEqual(numbers(plain(/<header>.*<\/main>/s.exec(html)[0].replace(CLAIM, ""))), []);
});

test("the right answer stands in another place in each question", () => {
  const places = [...html.matchAll(/<p class="choices">(.*?)<\/p>/g)].map(([, choices]) =>
    choices.split("</button>").findIndex((choice) => choice.includes("data-right")),
  );
  assert.deepEqual(places.sort(), [0, 1, 2]);
});

for (const [name, check] of Object.entries(CHECKS)) {
  test(`the lesson's claim “${name}” is true`, async () => assert.deepEqual(numbers(texts.get(name)), await check()));
}
