import assert from "node:assert/strict";
import { test } from "node:test";
import { simulate, toSvg } from "../support/built.mjs";

const texts = (svg) =>
  [...svg.matchAll(/<text x="(\d+)" y="(\d+)"[^>]*>(.*?)<\/text>/g)].map(([, x, y, text]) => ({ x: +x, y: +y, text }));

test("the log-plot has its legend, its verdicts and its link", async () => {
  const svg = await toSvg("preset=small-gain", { page: "https://example.org/a/?x=1#old" });
  const words = texts(svg).map(({ text }) => text);
  for (const text of [
    "Linear feedback, LF (κ = 0.5)",
    "Mixed feedback, MF",
    "Lyapunov function V",
    "MF stays under the bound.",
  ]) {
    assert.ok(words.includes(text), text);
  }
  assert.match(svg, /<a href="https:\/\/example\.org\/a\/#format=1&(amp|#38);preset=small-gain">/);
});

test("a curve reads back to the numbers of simulate, sixty decades down", async () => {
  const scenario = "laws=lf&kappa=0.1&figures=lyapunov";
  const [svg, [run]] = [await toSvg(scenario), (await simulate(scenario)).runs];
  const labels = texts(svg);
  const decades = labels.flatMap(({ text, y }, i) =>
    text === "10" && labels[i + 1].y < y ? [[y, +labels[i + 1].text.replace("−", "-")]] : [],
  );
  const [start, end] = ["0", "30"].map((time) => labels.findLast(({ text }) => text === time).x);
  const [[y0, d0], [y1, d1]] = [decades[0], decades.at(-1)];
  assert.ok(d0 <= -50 && d1 === 0, String(decades));
  const paths = [...svg.matchAll(/<polyline[^>]*stroke="#D55E00"[^>]*points="([^"]*)"/g)].map(([, points]) =>
    points.trim().split(" "),
  );
  const points = paths.at(-1).map((point) => point.split(",").map(Number));
  assert.ok(points.length > 30);
  for (const [x, y] of points) {
    const k = Math.round(((x - start) / (end - start)) * run.steps);
    assert.ok(Math.abs(d0 + ((y - y0) / (y1 - y0)) * (d1 - d0) - Math.log10(run.V[k])) < 0.06, `sample ${k}`);
  }
});

test("a preset gives the log-plot, and the key figures gives any other", async () => {
  const titles = async (scenario) => texts(await toSvg(scenario)).map(({ text }) => text);
  assert.ok((await titles("preset=convergence")).includes("Lyapunov function V"));
  assert.ok((await titles("preset=convergence&figures=table")).includes("0.0754"));
  const map = await titles("figures=map&map_size=8");
  assert.ok(map.includes("Stability map") && !map.includes("Lyapunov function V"));
});

test("bad input rejects, and so does a page that is no address", async () => {
  await assert.rejects(toSvg("cfl=2"), { key: "cfl" });
  await assert.rejects(toSvg("", { page: "javascript:void(0)" }), TypeError);
});
