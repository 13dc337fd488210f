import assert from "node:assert/strict";
import { test } from "node:test";
import { simulate, toSvg } from "../support/built.mjs";

const V_TITLE = "Distance V from the target";

/** From a tick label's baseline to its middle. */
const RISE = 28;

const texts = (svg) =>
  [...svg.matchAll(/<text x="(\d+)" y="(\d+)"[^>]*>(.*?)<\/text>/g)].map(([, x, y, text]) => ({ x: +x, y: +y, text }));

test("the log-plot has its legend, its verdicts and its link", async () => {
  const svg = await toSvg("preset=small-gain", { page: "https://example.org/a/?x=1#old" });
  const words = texts(svg).map(({ text }) => text);
  for (const text of ["Linear feedback, LF (κ = 0.5)", "Mixed feedback, MF", V_TITLE, "log scale"]) {
    assert.ok(words.includes(text), text);
  }
  assert.ok(words.some((text) => text.startsWith("MF stays under the bound.")));
  assert.match(svg, /<a href="https:\/\/example\.org\/a\/#format=1&(amp|#38);preset=small-gain">/);
});

test("a curve reads back to the numbers of simulate, sixty decades down", async () => {
  const scenario = "laws=lf&kappa=0.1&figures=lyapunov";
  const [svg, [run]] = [await toSvg(scenario), (await simulate(scenario)).runs];
  const labels = texts(svg);
  const decades = labels.flatMap(({ text, y }, i) =>
    text === "10" && labels[i + 1].y < y ? [[y - RISE, +labels[i + 1].text.replace("−", "-")]] : [],
  );
  const [start, end] = ["0", "30"].map((time) => labels.findLast(({ text }) => text === time).x);
  const [[y0, d0], [y1, d1]] = [decades[0], decades.at(-1)];
  assert.ok(d0 <= -50 && d1 === 0, String(decades));
  const [, path] = [...svg.matchAll(/<path stroke="#D55E00"[^>]* d="([^"]*)"/g)].at(-1);
  let at = [0, 0];
  const points = [...path.matchAll(/([Mlhv])(-?\d+) ?(-?\d+)?/g)].map(([, command, a, b]) => {
    const [dx, dy] = { h: [+a, 0], v: [0, +a] }[command] ?? [+a, +b];
    at = command === "M" ? [dx, dy] : [at[0] + dx, at[1] + dy];
    return at;
  });
  assert.ok(points.length > 30);
  for (const [x, y] of points) {
    const k = Math.round(((x - start) / (end - start)) * run.steps);
    assert.ok(Math.abs(d0 + ((y - y0) / (y1 - y0)) * (d1 - d0) - Math.log10(run.V[k])) < 0.06, `sample ${k}`);
  }
});

test("a preset gives the log-plot, and the key figures gives any other", async () => {
  const titles = async (scenario) => texts(await toSvg(scenario)).map(({ text }) => text);
  assert.ok((await titles("preset=convergence")).includes(V_TITLE));
  assert.ok((await titles("preset=convergence&figures=table")).includes("0.0754"));
  const map = await titles("figures=map&map_size=8");
  assert.ok(map.includes("Stability map") && !map.includes(V_TITLE));
});

test("bad input rejects, and so does a page that is no address", async () => {
  await assert.rejects(toSvg("cfl=2"), { key: "cfl" });
  await assert.rejects(toSvg("", { page: "javascript:void(0)" }), TypeError);
});

test("a plain picture has large type, titles on its axes, and neither verdict nor link", async () => {
  const svg = await toSvg("", { plain: true, page: "https://example.org/" });
  const words = texts(svg).map(({ text }) => text);
  assert.ok(words.some((text) => /V.*, log scale$/.test(text)) && words.includes("Time t"), String(words));
  assert.doesNotMatch(words.join(" "), /exceeds|stays under|format=/);
  assert.doesNotMatch(svg, /<a |example\.org/);
  const [, width, units] = svg.match(/width="(\d+)".*?viewBox="0 0 (\d+)/);
  assert.ok((Number(svg.match(/font-size="(\d+)"/)[1]) * width) / units > 20);
  assert.doesNotMatch(await toSvg("scale=linear", { plain: true }), /log scale/);
});

test("a picture has the size asked for, and all of its text inside", async () => {
  for (const figures of ["lyapunov", "lyapunov,ratio,control", "line", "table", "map", "heat,queues"]) {
    for (const [width, height, plain] of [
      [1280, 720, true],
      [400, 900, true],
      [3000, 200, true],
      [600, 600, false],
    ]) {
      const svg = await toSvg({ figures, horizon: 3, map_size: 2 }, { plain, width, height });
      const [, ...sizes] = svg.match(/width="(\d+)" height="(\d+)".*?viewBox="0 0 (\d+) (\d+)"/).map(Number);
      assert.deepEqual(sizes.slice(0, 2), [width, height]);
      assert.ok(Math.abs(sizes[2] / sizes[3] / (width / height) - 1) < 0.002, `${figures}: ${sizes}`);
      assert.ok(texts(svg).length > 5 && texts(svg).every(({ x, y }) => x < sizes[2] && y < sizes[3]), figures);
    }
  }
  for (const width of [0, 1e5, Number.NaN, "800"]) {
    await assert.rejects(toSvg("", { width }), { name: "RangeError", message: /width must be .* 200 to 8000/ });
  }
});

test("LaTeX is handed only what it can print, and every other program the text itself", async () => {
  const title = "\\input{x} $κ_1# −";
  const svg = await toSvg({ title, laws: "lf:0.5" }, { plain: true });
  assert.ok(svg.includes(`>${title.replace("−", "-")}</text></marker>`));
  // Inkscape takes all text but that of definitions.
  const handed = [...svg.replace(/<defs>.*?<\/defs>/g, "").matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(
    ([, text]) => text,
  );
  assert.doesNotMatch(handed.join(), /[^ -~←]|\\input|<tspan/);
  assert.ok(handed.includes("Linear feedback, LF ($\\kappa$ = 0.5)") && handed.includes("-10"), String(handed));
});
