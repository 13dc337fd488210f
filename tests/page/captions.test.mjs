// Every sentence of every caption is true, and doing what it says has the effect that it says.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { simulate, stabilityMap, toSvg } from "../support/built.mjs";
import { EXPERIMENTS, near } from "./helpers.mjs";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

const { ok, equal, deepEqual } = assert;
const most = (series) => series.reduce((a, b) => Math.max(a, b));
const at = (run, series, t) => series[Math.round(t / run.tau)];
const holds = (runs) => runs.map((run) => run.verdict.holds);
const peak = (run) => run.verdict.peak.ratio;
const emptyFrom = (run) => run.verdict.queuesEmptyFrom;
const delivered = (run) => run.verdict.delivered;
const rising = (values) => ok(values.length > 1 && values.every((x, i) => !i || x > values[i - 1]), `${values}`);
/** The slope of −ln V between two times. */
const rate = (run, from, to) => Math.log(at(run, run.V, from) / at(run, run.V, to)) / (to - from);
/** The processors, from 1, in front of which product ever waits. */
const queued = (run) => run.queues.flatMap((queue, e) => (most(queue) > 1e-9 ? [e + 1] : []));
/** The outflow's swing over the last two rounds. */
const ripple = ({ outflow }) => most(outflow.slice(-200)) + most(outflow.slice(-200).map((o) => -o));
const gap = (run) => most(run.V.map((V, k) => Math.abs(V - run.bound[k])));

/** The mean of a measure over a run's histories. */
const mean = ({ histories }, read) => histories.reduce((sum, measures) => sum + read(measures), 0) / histories.length;
const [throughput, wip, spread] = ["throughput", "wip", "orderSpread"].map(
  (name) => (run) => mean(run, (m) => m[name]),
);
/** How far the work in progress ranges over the last third of a run. */
function swing(run) {
  const late = run.wip.slice(Math.floor((2 * run.wip.length) / 3));
  return most(late) + most(late.map((w) => -w));
}

function halves(runs) {
  for (const i of [2, 3, 4, 5]) near(gap(runs[i - 1]) / gap(runs[i]), 2, 0.1, "ratio of gaps");
}

/**
 * For each preset: words of its caption, and their check. A check gets the preset's runs, and a function that gives
 * the runs after an edit. In place of a check, the name of a test file says where a claim on the page itself is tested.
 */
const CLAIMS = {
  start: {
    "to run this line empty: V measures what is left": async (runs, edit) => {
      for (const run of runs) ok(run.outflow.at(-1) < 0.01 && emptyFrom(run) < 2);
      const start = async (keys) => (await edit(keys))[0].V[0];
      equal(await start("flux=0&queue=0"), 0);
      rising([0, await start("flux=0"), await start("flux=2"), await start(""), await start("queue=0,2")]);
    },
    "Can LF stay under the bound too?": async (runs, edit) =>
      deepEqual(holds([...runs, ...(await edit("kappa=0.5"))]), [false, true, true, true]),
    "Lower the gain κ": async ([lf]) => ok(lf.kappa > 0.5),
  },
  comparison: {
    "how much product is left": (...given) => Object.values(CLAIMS.start)[0](...given),
    "ignores the queue and breaks the bound": ([lf]) => {
      ok(lf.u.every((u, k) => Math.abs(u - lf.kappa * lf.outflow[k]) < 1e-12));
      equal(lf.verdict.holds, false);
    },
    "just enough to keep V falling with it": ([, mf]) => {
      ok(mf.verdict.holds && mf.verdict.risingSteps === 0);
      ok(mf.V.every((V, k) => V > 0.95 * mf.bound[k]));
    },
    "to 0.57, and LF is safe too": async (_, edit) => deepEqual(holds(await edit("kappa=0.57")), [true, true]),
  },
  "small-gain": {
    "a kink where the queue runs out, but stays under": ([lf]) => {
      const t = emptyFrom(lf);
      ok(lf.kappa === 0.5 && lf.verdict.holds && rate(lf, t, t + 0.1) > 2 * rate(lf, t - 0.1, t));
    },
    "little more than half": ([lf, mf]) => near(delivered(lf) / delivered(mf), 0.55, 0.05),
    "fails from 0.58 on": async (_, edit) =>
      deepEqual(holds(await edit("laws=lf:0.57,lf:0.58,lf:1")), [true, false, false]),
  },
  "three-processors": {
    "queues build up": ([lf]) => deepEqual(queued(lf), [2, 3]),
    "rises for two steps near t = 1.1": ([{ verdict }]) => {
      equal(verdict.risingSteps, 2);
      near(verdict.firstRise, 1.1, 0.02);
    },
    "zoom in there to see it": async () => {
      const pictured = (zoom) => toSvg(`preset=three-processors&figures=lyapunov&zoom=${zoom}`);
      assert.match(await pictured("1,1.2"), /V rises by/);
    },
    "the queues and the rise are gone": async (_, edit) => {
      for (const mu of [8, 9, 10]) {
        const [lf] = await edit(`capacity=${mu},${mu},${mu}`);
        deepEqual([queued(lf), lf.verdict.risingSteps], [[], 0]);
      }
    },
  },
  "growing-queue": {
    "a queue builds in front of the narrower": ([mf]) => deepEqual([mf.queues[1][0], queued(mf)], [0, [2]]),
    "lets it grow while V keeps falling": ([mf]) => ok(most(mf.queues[1]) > 2 && mf.verdict.risingSteps === 0),
    "acts as LF once it is empty": ([mf]) =>
      ok(mf.u.every((u, k) => mf.t[k] <= emptyFrom(mf) || Math.abs(u - mf.kappa * mf.outflow[k]) < 1e-12)),
    "grows higher and lasts longer": async (_, edit) => {
      const runs = await edit("vary=capacity1:6,7,9,12");
      rising(runs.map((run) => most(run.queues[1])));
      rising(runs.map(emptyFrom));
    },
  },
  "capacity-gap": {
    "the longer the queue lasts and the further LF overshoots": ([a, , b, , c]) => {
      rising([a, b, c].map(emptyFrom));
      rising([1, ...[a, b, c].map(peak)]);
    },
    "holds the bound in all three cases, though its queue lasts longer": (runs) => {
      for (const i of [1, 3, 5]) ok(runs[i].verdict.holds && emptyFrom(runs[i]) > emptyFrom(runs[i - 1]));
    },
    "Hide runs in the legend": "links",
  },
  convergence: {
    "halves when the cells are doubled": halves,
    "match the published values": "presets",
    "the gap no longer closes: the bound becomes looser": async ([first], edit) => {
      const runs = await edit("cfl=0.7");
      ok(gap(runs.at(-1)) > 0.9 * gap(runs[1]));
      ok(runs.every((run) => run.nu < 0.75 * first.nu && run.verdict.decayRate > 1.3 * run.nu));
    },
  },
  "gain-table": {
    "the smaller the automatic gain": (runs) => {
      rising(runs.map((run) => -run.vary.value));
      rising(runs.map((run) => run.kappa));
    },
    "up to 60 powers of ten, though the bound promises the same rate": (runs) => {
      equal(Math.floor(Math.log10(runs[0].verdict.finalRatio)), -60);
      for (const run of runs) near(run.nu, runs[0].nu, 1e-3);
    },
    "costs product delivered": (runs) => rising(runs.map(delivered)),
    "the larger η is, the less is delivered": async (_, edit) =>
      rising((await edit("cells=50&vary=eta:6,3,1,0.3")).map(delivered)),
  },
  "smooth-queues": {
    "never quite empties": (runs) => ok(runs.every((run) => run.queues[1].every((q) => q > 0))),
    "holds the bound, while LF drifts further above it up to the end": ([lf, continuous]) => {
      ok(continuous.verdict.holds);
      rising([2, 6, 15, 30].map((t) => at(lf, lf.V, t) / at(lf, lf.bound, t)));
    },
    "LF drifts faster": async (_, edit) => rising((await edit("laws=lf&vary=epsilon:0.05,0.1,0.3")).map(peak)),
  },
  "steady-state": {
    "at half the bottleneck’s capacity": ([, mf]) => near(mf.outflow.at(-1), 4 / 2, 0.01),
    "LF overshoots further": async ([lf], edit) => rising([(await edit("zeta=0"))[0], lf].map(peak)),
    "to 0.8, and MF fails too": async (runs, edit) =>
      deepEqual([holds(runs)[1], holds(await edit("zeta=0.8"))[1]], [true, false]),
  },
  "empty-line": {
    "only the queue holds product": ([mf]) => ok(mf.V1[0] === 0 && mf.V2[0] > 0),
    "raises V whatever flows in, so no law can": async ([mf], edit) => {
      const [closed] = await edit("laws=custom&inflow=0");
      deepEqual([mf.verdict.firstRise, closed.verdict.firstRise, closed.verdict.holds], [0, 0, false]);
    },
    "to 4, and MF holds it": async (_, edit) => deepEqual(holds(await edit("flux=4")), [true]),
  },
  surge: {
    "around t = 5, and both laws break": (runs) => {
      for (const run of runs) ok(run.verdict.firstFailure > 3.5 && Math.abs(run.verdict.peak.t - 5) < 2);
    },
    "as fast as before, but stays about 20 times the bound": (runs) => {
      for (const run of runs) {
        near(rate(run, 10, 30), rate(run, 0, 3), 0.01);
        near(run.V.at(-1) / run.bound.at(-1), 20, 2.5);
      }
    },
    "a later surge leaves V further above": async ([lf, mf], edit) => {
      const later = await edit("disturbance=4*exp(-4*(t-10)^2)");
      for (const [i, run] of [lf, mf].entries()) rising([run.V.at(-1), later[i].V.at(-1)]);
    },
  },
  wave: {
    "has to queue": (runs) => deepEqual(runs.map(queued), [[2], [2]]),
    "irons the wave out": ([lf]) => {
      // The first processor's load leaves the line from t = 0.5 to 1.
      for (let t = 0.5; t < 0.99; t += 0.01) near(at(lf, lf.outflow, t), 4, 0.15);
    },
    "so less of it queues": async (_, edit) =>
      rising((await edit("laws=lf&vary=cfl:0.2,0.5,1")).map((run) => most(run.queues[1]))),
  },
  "open-loop": {
    "the outflow stays at 4, and the queue keeps growing": ([, own]) => {
      ok(own.u[0] > 4 && own.outflow.every((o) => o === 4));
      rising([1, 2, 5, 10].map((t) => at(own, own.queues[1], t)));
    },
    "MF runs the same line down": ([mf]) => ok(mf.verdict.holds && mf.verdict.finalRatio < 0.01),
    "the queue clears, but V levels off": async (_, edit) => {
      const [, own] = await edit("inflow=3");
      ok(emptyFrom(own) < 2);
      near(rate(own, 5, 10), 0, 1e-9);
    },
  },
  "eight-processors": {
    // The capacities are 8, 7, 6, 7, 5, 6, 4, 5.
    "a queue forms wherever it narrows": (runs) => {
      for (const run of runs) deepEqual(queued(run), [2, 3, 5, 7]);
    },
    "clear, one after another": (runs) => {
      for (const run of runs) rising(queued(run).map((e) => run.queues[e - 1].findLastIndex((q) => q > 1e-9)));
      ok(runs.every(emptyFrom));
    },
    "to 0.9, and both laws break": async (runs, edit) =>
      deepEqual([...holds(runs), ...holds(await edit("kappa=0.9"))], [true, true, false, false]),
  },
  exercise: {
    "the three goals below it": "presets",
    "(q2>0) is 1 or 0": async (_, edit) => {
      const own = (await edit("inflow=(q2>0)+0*(f1+f2+q1)")).at(-1);
      deepEqual([...new Set(own.u)], [1, 0]);
    },
    "Feed back less while the queue holds product": async (_, edit) => {
      const [mf, own] = await edit("laws=mf,custom&inflow=0.7788*f2*(q2<=0)+0.55*f2*(q2>0)");
      ok(own.verdict.holds && delivered(own) > 0.98 * delivered(mf));
    },
  },
  "look-ahead": {
    "piles up later, and breaks the bound": ([lf, mf]) => {
      ok(!mf.verdict.holds && mf.verdict.avoidable && most(mf.queues[2]) > 1.5 * most(lf.queues[2]));
    },
    "just enough: it holds the bound, and delivers more than LF": ([lf, mf, guarded]) => {
      ok(guarded.verdict.holds && guarded.V.some((V, k) => k > 100 && V > 0.995 * guarded.bound[k]));
      rising([lf, guarded, mf].map(delivered));
    },
    "to 5, and MF fails by less": async ([, mf], edit) => rising([1, peak((await edit("flux=5,3,1"))[1]), peak(mf)]),
  },
  branches: {
    "at the narrower one, and again where the branches meet": (runs) => {
      for (const run of runs) deepEqual(queued(run), [2, 4]);
    },
    "LF just breaks the bound, and MF holds it": ([lf, mf]) =>
      ok(peak(lf) > 1.001 && peak(lf) < 1.05 && mf.verdict.holds),
    "no queue is left": async (_, edit) => deepEqual((await edit("capacity=8,4,4,8")).map(queued), [[], []]),
  },
  rework: {
    "product queues there though all capacities are equal": async (runs, edit) => {
      deepEqual([...runs, ...(await edit("routes=series"))].map(queued), [[2], [2], [], []]);
    },
    "lowers the automatic gain": async ([lf], edit) => rising([lf.kappa, (await edit("routes=series"))[0].kappa]),
    "to 0.5: the queue grows higher": async (runs, edit) => {
      const more = await edit("routes=1-2,2-3,3-2:0.5");
      for (const i of [0, 1]) rising([runs[i], more[i]].map((run) => most(run.queues[1])));
    },
  },
  breakdown: {
    "from t = 2 to 3: nothing comes out, and its queue fills": (runs) => {
      for (const run of runs) {
        deepEqual(
          [1.99, 2, 2.99, 3].map((t) => at(run, run.outflow, t) > 0),
          [true, false, false, true],
        );
        rising([2, 2.2, 2.5].map((t) => at(run, run.queues[1], t)));
      }
    },
    "which they hold without the breakdown": async (runs, edit) =>
      deepEqual(holds([...runs, ...(await edit("breakdowns=none"))]), [false, false, true, true]),
    "to 0.8, and the queue takes longer": async (runs, edit) => {
      const busier = await edit("zeta=0.8");
      for (const i of [0, 1]) rising([runs[i], busier[i]].map(emptyFrom));
    },
  },
  "late-orders": {
    "the gain that was safe breaks the bound": ([lf]) => ok(lf.kappa === lf.verdict.kappaStar && !lf.verdict.holds),
    "to 0, and it holds again": async (_, edit) => deepEqual(holds(await edit("delay=0")), [true]),
    "lower the gain to 0.68": async (_, edit) => deepEqual(holds(await edit("kappa=0.68")), [true]),
  },
  overfull: {
    "runs at capacity until the excess has left": async (_, edit) => {
      // Alone, it shows its outflow: a load of 8 × 0.5 leaves at the capacity of 6.
      const [alone] = await edit("capacity=6&density=8&laws=custom");
      deepEqual(
        [0, 0.6, 0.7].map((t) => at(alone, alone.outflow, t)),
        [6, 6, 0],
      );
    },
    "LF and MF both break": (runs) => deepEqual(holds(runs).slice(0, 2), [false, false]),
    "the guarded law, which holds it": async (_, edit) => deepEqual(holds(await edit("laws=guarded")), [true]),
  },
  "order-up-to": {
    "to its target of 2": async ([, , own], edit) => deepEqual(own.u, (await edit("inflow=out+(2-wip)/2"))[2].u),
    "clears the queue first, but its ripple keeps going round the line and breaks the bound, which MF holds": (
      runs,
    ) => {
      const [lf, mf, own] = runs;
      ok(emptyFrom(own) < Math.min(emptyFrom(lf), emptyFrom(mf)) && mf.verdict.holds && !own.verdict.holds);
      ok(ripple(own) > 0.2 && ripple(mf) < 0.05);
    },
    "to 1, and the ripple grows": async ([, , own], edit) =>
      rising([own, (await edit("inflow=out+1*(2-wip)"))[2]].map(ripple)),
  },
  "hold-the-bound": {
    "you decide how much is fed in": async (_, edit) =>
      deepEqual([...new Set((await edit("orders=0:2,1:1"))[2].u)], [2, 1]),
    "Feeding nothing holds the bound, but delivers little": async ([, mf], edit) => {
      const [, , hand] = await edit("orders=0:0");
      ok(hand.verdict.holds && delivered(hand) < 0.4 * delivered(mf));
    },
    "Feeding all that the line can pass breaks it": async (_, edit) => equal(holds(await edit("orders=0:4"))[2], false),
    "Press Steer it yourself": "steer",
    "hold the bound, and deliver nearly as much as MF": async ([, mf], edit) => {
      const orders = Array.from({ length: 24 }, (_, i) => `${i / 4}:${(0.88 * at(mf, mf.u, i / 4 + 0.12)).toFixed(2)}`);
      const [, , hand] = await edit(`orders=${orders}`);
      ok(hand.verdict.holds && delivered(hand) > 0.85 * delivered(mf));
    },
  },
  "late-by-hand": {
    "Too much product waits, and each order takes 2 units of time": async ([blind], edit) => {
      ok(blind.queues.some((queue) => queue[0] > 5));
      const [usual, none] = [(await edit("orders=0:4"))[2], (await edit("orders=0:0"))[2]];
      near(usual.t[usual.wip.findIndex((w, k) => Math.abs(w - none.wip[k]) > 1e-9)], 2, 0.05);
    },
    "it overcorrects, and the line swings": ([blind]) => ok(swing(blind) > 4 && blind.measures.throughput < 3.7),
    "also counts the orders under way, and the line settles": ([, counting]) => ok(swing(counting) < 0.1),
    "work off the queue without starving the line": async (_, edit) => {
      const [, , hand] = await edit("orders=0:0,2.2:3.95");
      ok(hand.queues.every((queue) => queue.at(-1) < 1) && hand.measures.throughput > 3.9);
    },
    "to 0.25, and “blind” calms down too": async (_, edit) => ok(swing((await edit("param.k=0.25"))[0]) < 0.5),
  },
  "unreliable-machine": {
    "could make 4 and is fed only 3, but it fails at random": ([run]) => {
      ok(most(run.outflow) === 4 && run.u.every((u) => u === 3));
      ok(new Set(run.histories.map(({ downtime }) => downtime[0])).size > 10);
    },
    "leaves a queue, which takes a while to clear": ([run]) => {
      const waiting = run.queues[0].filter((q) => q > 1e-9).length / run.t.length;
      ok(waiting > 2 * run.measures.downtime[0] && waiting < 0.7);
    },
    "the mean queue that a known formula gives": async ([run]) => {
      near(
        mean(run, ({ meanQueue }) => meanQueue[0]),
        1.5584,
        0.2,
      );
      assert.match(await toSvg("preset=unreliable-machine&figures=queues"), /mean: closed form 1\.56/);
    },
    "a tenth more work makes the mean queue about twice as long": async (runs, edit) => {
      const [usual, busier] = [...runs, ...(await edit("inflow=3.3"))].map((run) => mean(run, (m) => m.meanQueue[0]));
      near(busier / usual, 2, 0.3);
    },
  },
  "push-or-pull": {
    "Every station fails": ([push]) => ok([0, 1, 2, 3].every((e) => mean(push, (m) => m.downtime[e]) > 0.02)),
    "Push feeds at the target whatever happens, while pull feeds only as product leaves": (runs) => {
      const [push, pull] = runs.slice(-4);
      ok(push.u.every((u) => u === push.vary.value) && most(pull.wip) < 0.6 * most(push.wip));
    },
    "pull holds less product than push and LF for nearly the same throughput": (runs) => {
      const [push, pull, lf] = runs.slice(-4);
      rising([pull, lf, push].map(wip));
      for (const other of [push, lf]) near(throughput(pull) / throughput(other), 1, 0.02);
    },
    "MF delivers more, but holds far more": (runs) => {
      const [, pull, , mf] = runs.slice(-4);
      ok(throughput(mf) > 1.03 * throughput(pull) && wip(mf) > 1.5 * wip(pull));
    },
    "push then holds much more, and pull delivers less instead": async (runs, edit) => {
      const [[push, pull], [pushed, pulled]] = [runs.slice(-4), (await edit("repair=1")).slice(-4)];
      ok(
        wip(pushed) > 1.5 * wip(push) && wip(pulled) < 1.1 * wip(pull) && throughput(pulled) < 0.95 * throughput(pull),
      );
    },
  },
  "noisy-sensor": {
    "read it with a random error": async (_, edit) => {
      for (const run of await edit("param.error=0")) near(run.measures.orderSpread, 0, 1e-9);
    },
    "passes that noise on to its orders": ([raw]) => ok(spread(raw) > 0.3),
    "far more evenly for the same throughput": ([raw, smoothed]) => {
      ok(spread(smoothed) < spread(raw) / 2);
      near(throughput(smoothed) / throughput(raw), 1, 0.01);
    },
    "to 1, and the orders of both laws spread about twice as widely": async (runs, edit) => {
      for (const [i, run] of (await edit("param.error=1")).entries()) near(spread(run) / spread(runs[i]), 2, 0.3);
    },
  },
  "own-plant": {
    "Type your stations into the table": "authored",
    "what the plant delivers, and how long a part takes": "authored",
    "type 4 h under “Fails every”, and parts take longer": async ([steady], edit) => {
      for (const uptime of ["4h,never,never,never", "never,never,never,4h"]) {
        const [run] = await edit(`uptime=${uptime}`);
        rising([1.05 * steady.measures.leadTime, wip(run) / throughput(run)]);
      }
    },
  },
  "stability-map": {
    "Each cell is a whole run": async (_, edit) => {
      const { x, y, laws } = await stabilityMap("preset=stability-map&map_size=4");
      const [lf] = await edit(`kappa=${x.values[2]}&capacity=${y.values[3]},4`);
      near(laws[0].cells[3][2].peak, peak(lf), 1e-9);
    },
    "LF fails below it, while MF is safe up to it, but for a tiny error": async ([lf], edit) => {
      const { x, y, laws } = await stabilityMap("preset=stability-map&map_size=16");
      const { kappaStar } = lf.verdict;
      const cells = (law, wanted) =>
        laws[law].cells.flatMap((row, j) => row.filter((_, i) => wanted(x.values[i], y.values[j])));
      ok(cells(0, (kappa) => kappa > 0.93 * kappaStar).every((cell) => !cell.holds));
      near(most(cells(1, (kappa) => kappa <= kappaStar).map((cell) => cell.peak)), 1, 5e-4);
      const [coarse, fine] = await edit("laws=mf&capacity=8.3,4&vary=cells:50,200");
      ok(peak(fine) - 1 < (peak(coarse) - 1) / 2);
    },
    "the largest gain that is safe without queues": async ([lf], edit) => {
      const gains = [1, 1.01].map((share) => share * lf.kappa);
      deepEqual(holds(await edit(`capacity=4,4&queue=0&laws=lf&vary=kappa:${gains}`)), [true, false]);
    },
    "Click a cell": "map",
  },
};

for (const { name, ...caption } of EXPERIMENTS.filter(({ text }) => text)) {
  const text = `${caption.text} ${caption.attempt}`;
  test(`the caption of ${name} is true`, async () => {
    const claims = Object.entries(CLAIMS[name]);
    for (const sentence of text.split(/(?<=[.?]) (?=[A-Z])/)) {
      ok(
        claims.some(([words]) => sentence.includes(words)),
        `Nothing checks “${sentence}”`,
      );
    }
    const edit = async (keys) => (await simulate(`preset=${name}&${keys}`)).runs;
    const runs = await edit("");
    for (const [words, check] of claims) {
      ok(text.includes(words), `The caption no longer says “${words}”`);
      if (typeof check === "string") ok(read(`tests/page/${check}.test.mjs`));
      else await assert.doesNotReject(async () => check(runs, edit), words);
    }
  });
}
