// The built wasm gives the published and the stored numbers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { simulate } from "../support/built.mjs";
import { TABLE_1, TABLE_2 } from "../support/published.mjs";

const data = (name) => JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url), "utf8"));

function near(actual, expected, tolerance, what) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what}: ${actual}, expected ${expected}`);
}

for (const [speed, rows] of Object.entries(TABLE_1)) {
  test(`Table 1 at speed ${speed}`, async () => {
    const { runs } = await simulate({ preset: "convergence", speed });
    const computed = runs.map(({ V, bound, tau, nu, vary }) => {
      const gaps = V.map((v, k) => Math.abs(bound[k] - v));
      const norms = [
        gaps.reduce((a, b) => Math.max(a, b)),
        Math.sqrt(tau * gaps.reduce((sum, gap) => sum + gap * gap, 0)),
      ];
      return [vary.value, ...[...norms, nu].map((x) => x.toFixed(4))].join(" ");
    });
    assert.deepEqual(computed, rows);
  });
}

test("Table 2", async () => {
  const { runs } = await simulate("preset=gain-table");
  const row = ({ kappa, V, nu }) => [kappa.toFixed(2), (V.at(-1) / V[0]).toExponential(2), nu.toFixed(4)].join(" ");
  assert.deepEqual(runs.map(row), TABLE_2);
});

test("the paper's experiments", async () => {
  const runs = async (preset) => (await simulate({ preset })).runs;
  const [lf, mf] = await runs("comparison");
  assert.deepEqual(
    [lf.V[0].toFixed(3), lf.verdict.peak.ratio.toFixed(4), lf.verdict.peak.t.toFixed(2)],
    ["13.591", "1.6348", "1.64"],
  );
  assert.equal(lf.summary, "LF exceeds the bound by up to 63 %, at t = 1.64.");
  assert.deepEqual([mf.verdict.holds, mf.verdict.queuesEmptyFrom.toFixed(2)], [true, "1.36"]);
  assert.deepEqual(
    (await runs("small-gain")).map((run) => run.verdict.holds),
    [true, true],
  );
  const [{ verdict: three }] = await runs("three-processors");
  assert.deepEqual([three.firstRise.toFixed(2), three.risingSteps], ["1.11", 2]);
  const [growing] = await runs("growing-queue");
  assert.deepEqual(
    [Math.max(...growing.queues[1]).toFixed(4), growing.verdict.queuesEmptyFrom.toFixed(2)],
    ["2.0392", "4.53"],
  );
  const peaks = (await runs("capacity-gap")).map((run) => run.verdict.peak.ratio.toFixed(3));
  assert.deepEqual(peaks, ["1.021", "1.000", "1.111", "1.000", "1.288", "1.000"]);
});

for (const expected of ["cases", "cases-guarded", "cases-plant", "cases-running", "cases-laws"].flatMap(data)) {
  test(`case: ${expected.name}`, async () => {
    const [run] = (await simulate(expected.scenario)).runs;
    assert.equal(run.steps, expected.steps);
    for (const name of ["nu", "kappa"]) near(run[name], expected[name], 1e-12 * expected[name], name);
    for (const [i, value] of (expected.eigenvalues ?? []).entries()) {
      near(run.verdict.eigenvalues[i], value, 1e-9, `eigenvalue ${i + 1}`);
    }
    for (const [name, values] of Object.entries(expected.measures ?? {})) {
      const own = [run.measures[name]].flat();
      for (const [e, value] of [values].flat().entries()) near(own[e], value, 1e-6, name);
    }
    expected.k.forEach((k, i) => {
      near(run.V[k], expected.V[i], 1e-8 * expected.V[i] + (expected.measures ? 1e-12 : 0), `V[${k}]`);
      if (expected.wip) near(run.wip[k], expected.wip[i], 1e-6, `wip[${k}]`);
      for (const name of ["u", "outflow", "residual"]) near(run[name][k], expected[name][i], 1e-6, `${name}[${k}]`);
      for (const [e, queue] of expected.queues.entries())
        near(run.queues[e][k], queue[i], 1e-6, `queue ${e + 1}[${k}]`);
    });
  });
}

test("links and files of format 1 keep their meaning", async () => {
  for (const { text, runs: stored } of data("format-1")) {
    const { runs } = await simulate(text);
    // The file has the kind of each law, and a law with a name of its own is of the kind custom.
    const kind = (law) => (["lf", "mf", "continuous", "guarded", "hand"].includes(law) ? law : "custom");
    const facts = (run, holds) => [kind(run.law), run.steps, holds];
    assert.deepEqual(
      runs.map((run) => facts(run, run.verdict.holds)),
      stored.map((run) => facts(run, run.holds)),
      text,
    );
    for (const [r, { k, V }] of stored.entries()) {
      for (const [i, sample] of k.entries()) near(runs[r].V[sample], V[i], 1e-8 * V[i], text);
    }
  }
});
