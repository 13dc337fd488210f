import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { imported, withEngine } from "../../scripts/lib/compile.mjs";
import { safeGain, simulate, stabilityMap } from "../support/built.mjs";

const SERIES = ["t", "V", "V1", "V2", "bound", "u", "outflow", "residual", "wip"];

test("a run has every series, each in an array of its own", async () => {
  const { runs } = await simulate("capacity=8,6,4&laws=lf,mf&vary=kappa:0.3,0.6&horizon=7");
  assert.deepEqual(
    runs.map(({ law, kappa, vary }) => [law, kappa, vary.key]),
    [
      ["lf", 0.3, "kappa"],
      ["mf", 0.3, "kappa"],
      ["lf", 0.6, "kappa"],
      ["mf", 0.6, "kappa"],
    ],
  );
  const arrays = runs.flatMap((run) => [...SERIES.map((name) => run[name]), ...run.queues]);
  assert.equal(arrays.length, 4 * 12);
  assert.ok(arrays.every((array) => array instanceof Float64Array && array.length === 701));
  assert.equal(new Set(arrays.map((array) => array.buffer)).size, arrays.length);
  assert.ok(runs[0].t.every((t, k) => t === k / 100));
});

test("results stay as they are through later calls", async () => {
  const first = await simulate();
  const copy = structuredClone(first);
  await simulate("cells=800&kappa=0.1");
  assert.deepEqual(first, copy);
});

test("an object means what the link means", async () => {
  const expected = await simulate("capacity=8,4.5&eta_queue=0.25&laws=lf:0.5,custom&inflow=min(f2,1)");
  const laws = ["lf:0.5", "custom"];
  for (const capacity of [[8, 4.5], new Float64Array([8, 4.5]), "8,4.5", ["8", "4,5"]]) {
    assert.deepEqual(
      await simulate({ capacity, etaQueue: 0.25, laws, inflow: "min(f2, 1)", kappa: undefined }),
      expected,
    );
  }
});

test("bad input rejects with an Error that has the key", async () => {
  const cases = [
    ["cfl=1.5", "cfl", /cfl = 1\.5: .*at most 1/],
    [{ kappa: Number.NaN }, "kappa", /kappa = NaN/],
    [{ kappa: null }, "kappa", /kappa = null/],
    [{ horizon: Number.POSITIVE_INFINITY }, "horizon", /horizon = Infinity/],
    [{ capacity: new Float64Array([6, Number.NaN]) }, "capacity", /NaN/],
    [{ capacity: [] }, "capacity", /empty/],
    [{ kappa: { value: 1 } }, "kappa", /kappa/],
    [{ kapa: 1 }, "kapa", /Did you mean kappa/],
    ["cells=100000&horizon=1000", "horizon", /limit is 2,000,000/],
    ["laws=custom&inflow=sqrt(1-t)", "inflow", /t = 1\.01/],
    ["format=2", "format", /newer/],
    ["{", undefined, /JSON/],
  ];
  for (const [scenario, key, message] of cases) {
    await assert.rejects(simulate(scenario), (error) => {
      assert.ok(error instanceof Error);
      assert.equal(error.key, key);
      assert.match(error.message, message);
      return true;
    });
  }
  for (const scenario of [null, 5, ["kappa=1"]]) await assert.rejects(simulate(scenario), TypeError);
  assert.equal((await simulate()).runs.length, 2);
});

test("long work reports progress, and ends when it is aborted", async () => {
  const [controller, shares] = [new AbortController(), []];
  const onProgress = (share) => shares.push(share) === 3 && controller.abort();
  await assert.rejects(simulate("cells=8000&cfl=0.9", { signal: controller.signal, onProgress }), {
    name: "AbortError",
  });
  assert.equal(shares.length, 3);
  assert.ok(shares[0] <= shares[1] && shares[1] < shares[2] && shares[2] < 1, String(shares));
});

test("calls that overlap do not mix", async () => {
  const scenarios = ["cells=400&cfl=0.9", "cells=400&cfl=0.8&kappa=0.2"];
  const together = await Promise.all(scenarios.map((scenario) => simulate(scenario)));
  for (const [i, scenario] of scenarios.entries()) assert.deepEqual(together[i], await simulate(scenario));
});

test("inflow=0.5*f2 is lf:0.5", async () => {
  const [lf, own] = (await simulate("laws=lf:0.5,custom&inflow=0.5*f2")).runs;
  for (const name of [...SERIES, "queues"]) assert.deepEqual(own[name], lf[name], name);
});

test("each map cell is the single run of its scenario", async () => {
  const { x, y, laws } = await stabilityMap("flux=3&map_size=6");
  assert.deepEqual([x.key, y.key, laws.map(({ law }) => law)], ["kappa", "capacity1", ["lf", "mf"]]);
  for (const [j, capacity] of y.values.entries()) {
    for (const [i, kappa] of x.values.entries()) {
      const { runs } = await simulate({ flux: 3, kappa, capacity: [capacity, 4] }).catch(() => ({
        runs: [null, null],
      }));
      const cell = ({ holds, peak, decayRate, delivered, avoidable }) => ({
        holds,
        peak: peak.ratio,
        decayRate,
        delivered,
        avoidable,
      });
      assert.deepEqual(
        laws.map(({ cells }) => cells[j][i]),
        runs.map((run) => run && cell(run.verdict)),
      );
      assert.equal(runs[0] === null, capacity < 3);
    }
  }
});

test("the bound holds at the safe gain and fails just above it", async () => {
  const gain = await safeGain();
  assert.ok(gain > 0.5 && gain < 0.6, String(gain));
  const { runs } = await simulate({ laws: [1 - 1e-6, 1, 1 + 1e-6].map((factor) => `lf:${gain * factor}`) });
  assert.deepEqual(
    runs.map((run) => run.verdict.holds),
    [true, true, false],
  );
  assert.equal(await safeGain("preset=empty-line"), null);
  assert.equal(await safeGain("flux=0&queue=0"), Number.POSITIVE_INFINITY);
});

test("guarded holds where MF fails, and a verdict says whether a failure was avoidable", async () => {
  const verdicts = async (scenario) =>
    (await simulate(scenario)).runs.map(({ law, verdict }) => [law, verdict.holds, verdict.avoidable]);
  assert.deepEqual(
    await verdicts("laws=mf,guarded&capacity=10,5,4&flux=9,3,1&queue=0&eta=0.7&eta_queue=0.7&horizon=6"),
    [
      ["mf", false, true],
      ["guarded", true, null],
    ],
  );
  assert.deepEqual(await verdicts("preset=empty-line"), [["mf", false, false]]);
});

test("the declared laws and series are those that there are", async () => {
  const declared = readFileSync(new URL("../../www/public.d.ts", import.meta.url), "utf8");
  const laws = [...declared.match(/type Law = (.*);/)[1].matchAll(/"(.+?)"/g)].map(([, law]) => law);
  // It is no literal of the type, so that a table with an entry for each literal goes on compiling.
  laws.push("hand");
  const { catalog, load } = await imported("tests/node/catalog.mjs", await withEngine());
  await load();
  assert.deepEqual(
    laws.toSorted(),
    catalog()
      .keys.find(({ name }) => name === "laws")
      .words.toSorted(),
  );
  const { runs } = await simulate({ laws, queue_model: "smooth", horizon: 1 });
  assert.deepEqual(
    runs.map((run) => run.law),
    laws,
  );
  const series = [...declared.matchAll(/(\w+): Float64Array;/g)].map(([, name]) => name);
  for (const run of runs) {
    assert.deepEqual(
      Object.keys(run).filter((name) => run[name] instanceof Float64Array),
      series,
    );
  }
});

test("a map on several threads is the map on one, and can be aborted", {
  skip: availableParallelism() < 2 || !process.getBuiltinModule,
}, async (t) => {
  const scenario = "flux=3&map_size=24&cells=100";
  const posted = t.mock.method(Worker.prototype, "postMessage");
  const isHelped = () => posted.mock.calls.some(({ arguments: [{ question }] }) => question === "computeParts");
  // A map can be done before a new thread has started; the next one then finds it ready.
  let shared;
  for (let round = 0; round < 10 && !isHelped(); round++) shared = await stabilityMap(scenario);
  assert.ok(isHelped());

  const [controller, shares] = [new AbortController(), []];
  const onProgress = (share) => shares.push(share) === 20 && controller.abort();
  await assert.rejects(stabilityMap("horizon=3000", { signal: controller.signal, onProgress }), { name: "AbortError" });
  assert.deepEqual(
    shares,
    shares.toSorted((a, b) => a - b),
  );

  t.mock.method(process, "getBuiltinModule", () => undefined);
  posted.mock.resetCalls();
  assert.deepEqual(await stabilityMap(scenario), shared);
  assert.ok(!isHelped());
});

const RANDOM = "capacity=8,6,7,6&processing_time=0.5&zeta=0.7&uptime=10&repair=0.5&warmup=15";
const mean = (values) => values.reduce((sum, x) => sum + x) / values.length;
const assertNear = (a, b) => assert.ok(Math.abs(a - b) <= 1e-9 * Math.abs(b), `${a} is not ${b}`);

test("the measures are means of the series, and only a random scenario has histories", async () => {
  const [run] = (await simulate("laws=lf&zeta=0.5&warmup=2&horizon=6")).runs;
  assertNear(run.measures.wip, mean(run.wip.slice(200, -1)));
  assertNear(run.measures.throughput, mean(run.outflow.slice(200, -1)));
  assert.deepEqual([run.histories, run.statistics], [null, null]);

  const [{ measures, histories, statistics }] = (await simulate(`${RANDOM}&laws=lf&histories=20&history=7`)).runs;
  assert.equal(histories.length, 20);
  assert.deepEqual(Object.keys(histories[6]), Object.keys(measures));
  const [own, shown] = [histories[6], measures].map((all) => Object.values(all).flat());
  for (const [i, value] of shown.entries()) assert.ok(Math.abs(own[i] - value) < 1e-9, `${own[i]} is not ${value}`);
  assertNear(statistics.mean.wip, mean(histories.map(({ wip }) => wip)));
  assert.deepEqual([statistics.holdShare, statistics.bands], [null, []]);
});

test("bands and the share that holds the bound come when they are asked for", async () => {
  const [{ statistics }] = (await simulate("laws=mf&uptime=60&judge=bound&histories=40", { bands: true })).runs;
  assert.ok(statistics.holdShare > 0 && statistics.holdShare < 1);
  assert.deepEqual(
    statistics.bands.map(({ series }) => series),
    ["V", "u", "outflow", "wip", "q1", "q2"],
  );
  const [{ t, low, median, high }] = statistics.bands;
  assert.ok(t.at(-1) === 30 && t.every((_, i) => low[i] <= median[i] && median[i] <= high[i]));
});

test("a cell of a random map has the means of its scenario", async () => {
  const { x, y, laws } = await stabilityMap(`${RANDOM}&laws=lf&histories=16&map_y=repair:0.5,1&map_size=2`);
  const [{ statistics }] = (
    await simulate({
      ...Object.fromEntries(new URLSearchParams(RANDOM)),
      laws: "lf",
      histories: 16,
      kappa: x.values[0],
      repair: y.values[1],
    })
  ).runs;
  assertNear(laws[0].cells[1][0].measures.wip, statistics.mean.wip);
  assertNear(laws[0].cells[1][0].measures.throughputError, statistics.error.throughput);
});

test("histories on several threads are those on one", {
  skip: availableParallelism() < 2 || !process.getBuiltinModule,
}, async (t) => {
  const run = () => simulate(`${RANDOM}&laws=lf,pull&law.pull=out+12.6-wip&histories=1001`, { bands: true });
  const posted = t.mock.method(Worker.prototype, "postMessage");
  const isHelped = () => posted.mock.calls.some(({ arguments: [{ question }] }) => question === "computeParts");
  let shared;
  for (let round = 0; round < 10 && !isHelped(); round++) shared = await run();
  assert.ok(isHelped());
  t.mock.method(process, "getBuiltinModule", () => undefined);
  posted.mock.resetCalls();
  assert.deepEqual(await run(), shared);
  assert.ok(!isHelped());
});

test("a function is a law like the formula that says the same", async () => {
  const mine = ({ t, out, wip, outflows, queues }) => out + 0.1 * (9 - wip) + outflows[0] / 50 - queues[1] / 9 + t / 99;
  const formula = "law.same=out%2B0.1*(9-wip)%2Bf1/50-q2/9%2Bt/99";
  const [own, same] = (await simulate(`${RANDOM}&histories=3&laws=mine,same&${formula}`, { laws: { mine } })).runs;
  assert.deepEqual([own.law, same.law], ["mine", "same"]);
  assert.match(own.summary, /^mine /);
  for (const k of [0, 500, own.steps]) assertNear(own.u[k], same.u[k]);
  assertNear(own.histories[2].wip, same.histories[2].wip);
});

test("what a function throws reaches the caller, a bad result stops the run by name, and the module works on", async () => {
  const before = await simulate();
  const run = (mine) => simulate("laws=lf,mine", { laws: { mine } });
  for (const thrown of [new RangeError("mine"), new WebAssembly.RuntimeError("mine"), "text", undefined]) {
    const throwing = ({ t }) => {
      if (t > 1) throw thrown;
      return 1;
    };
    assert.deepEqual(await run(throwing).then(null, (error) => [error]), [thrown]);
  }
  for (const result of [Number.NaN, Number.POSITIVE_INFINITY, undefined, "1", Promise.resolve(1)]) {
    await assert.rejects(
      run(({ t }) => (t < 2 ? 1 : result)),
      { message: /mine.*t = 2/ },
    );
  }
  await assert.rejects(run(5), TypeError);
  await assert.rejects(simulate("laws=lf", { laws: { lf: () => 1 } }), { message: /lf/ });
  assert.deepEqual(await simulate(), before);
});
