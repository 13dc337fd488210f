// Each figure's own data, and pictures for HTML.
import assert from "node:assert/strict";
import { test } from "node:test";
import { imported, withEngine } from "../../scripts/lib/compile.mjs";
import { simulate, stabilityMap } from "../support/built.mjs";

const { csvPieces, stills } = await imported("www/engine/files.ts", await withEngine());

async function lines(scenario, figure) {
  let text = "";
  for await (const piece of csvPieces(scenario, { figure })) text += piece;
  assert.match(text, /^[ -~\r\n]*\r\n$/);
  return text
    .split("\r\n")
    .slice(0, -1)
    .map((line) => line.split(","));
}

/** Each row as an object, with numbers as numbers and null for an empty value. */
async function records(scenario, figure) {
  const [head, ...rows] = await lines(scenario, figure);
  const value = (text) => (text === "" ? null : Number.isNaN(Number(text)) ? text : Number(text));
  assert.ok(rows.every((row) => row.length === head.length));
  return rows.map((row) => Object.fromEntries(head.map((name, i) => [name, value(row[i])])));
}

test("a time plot's data is every sample that it shows", async () => {
  const scenario = "laws=lf,mf,lf:0.5&hide=2&zoom=1,21";
  const { runs } = await simulate(scenario);
  const columns = {
    lyapunov: (run, k) => ({ V: run.V[k], bound: run.bound[k] }),
    ratio: (run, k) => ({ ratio: run.V[k] / run.bound[k] }),
    parts: (run, k) => ({ V1: run.V1[k], V2: run.V2[k] }),
    control: (run, k) => ({ u: run.u[k] }),
    queues: (run, k) => ({ q2: run.queues[1][k] }),
    outflow: (run, k) => ({ outflow: run.outflow[k] }),
    residual: (run, k) => ({ residual: run.residual[k] + 0 }),
  };
  for (const [figure, own] of Object.entries(columns)) {
    const expected = [0, 2].flatMap((i) =>
      Array.from({ length: 2001 }, (_, n) => {
        const [run, k] = [runs[i], 100 + n];
        return { run: i + 1, law: run.law, kappa: run.kappa, t: run.t[k], ...own(run, k) };
      }),
    );
    assert.deepEqual(await records(scenario, figure), expected, figure);
  }
});

test("the line's data is one moment, and the heat map's every moment", async () => {
  const scenario = "laws=lf&cells=5&horizon=2&time=0.5";
  const [[run], line, heat] = [
    (await simulate(scenario)).runs,
    await records(scenario, "line"),
    await records(scenario, "heat"),
  ];
  assert.equal(heat.length, 21 * 10);
  assert.deepEqual(
    line,
    heat.filter(({ t }) => t === 0.5),
  );
  const last = heat.filter(({ processor, cell }) => processor === 2 && cell === 5);
  assert.ok(last.every(({ flux, queue }, k) => Math.abs(flux - run.outflow[k]) < 1e-6 && queue === run.queues[1][k]));
});

test("tables and the map come with all their digits", async () => {
  const { runs } = await simulate("preset=gain-table");
  assert.deepEqual(
    (await records("preset=gain-table", "table")).map((row) => [row.vary_eta, row.final_ratio, row.delivered]),
    runs.map(({ vary, verdict }) => [vary.value, verdict.finalRatio, verdict.delivered]),
  );
  const gaps = await records("preset=convergence", "table");
  assert.deepEqual(
    [gaps.length, gaps[0].Linf.toFixed(4), gaps[0].Linf_order, gaps[11].speed1],
    [12, "0.0754", null, 0.5],
  );

  const scenario = "capacity=8,4&flux=8,0&eta=0.3&eta_queue=0.3&map_y=flux1:0,10&map_size=5";
  const { x, y, laws } = await stabilityMap(scenario);
  const expected = laws.flatMap(({ law, cells }) =>
    cells.flatMap((row, j) =>
      row.map((cell, i) => [law, x.values[i], y.values[j], cell && +cell.holds, cell?.peak ?? null]),
    ),
  );
  const rows = await records(scenario, "map");
  assert.deepEqual(
    rows.map((row) => [row.law, row.kappa, row.flux1, row.holds, row.peak]),
    expected,
  );
  assert.deepEqual(
    new Set(rows.map((row) => row.class)),
    new Set(["invalid", "holds", "grid_error", "fails", "unavoidable"]),
  );
});

test("a bad scenario or figure is named, and a reader can stop early", async () => {
  await assert.rejects(lines("cfl=2"), { key: "cfl" });
  await assert.rejects(lines("", "lyapunow"), { key: "figures" });
  const shares = [];
  for await (const _ of csvPieces("horizon=19000", { onProgress: (share) => shares.push(share) })) break;
  await lines("horizon=1");
  assert.ok(shares.at(-1) < 0.1, String(shares.at(-1)));
});

test("stills are small, and bring rules for the dark theme", async () => {
  const { panels, dark } = await stills("preset=start", 366);
  const markup = panels.map(({ svg }) => svg).join("");
  assert.ok(markup.length < 12_000, String(markup.length));
  assert.doesNotMatch(markup, /style|\bid=|font-family/);
  for (const { svg, width, height } of panels) assert.ok(svg.includes(`viewBox="0 0 ${8 * width} ${8 * height}"`));
  for (const [, colour] of markup.matchAll(/(?:fill|stroke)="(#[\dA-F]{6})"/gi)) {
    assert.ok(dark.join("").includes(colour), colour);
  }
});
