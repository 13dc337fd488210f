// Loading on a slow phone, against an earlier release and pages that only plot ready-made curves.
// Everything is served with gzip.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../scripts/lib/serve.mjs";
import { launchChromium } from "../scripts/lib/setup.mjs";
import { dist, root } from "../scripts/lib/shell.mjs";
import { BASELINE, baselineDist } from "./baseline.mjs";
import { quantile, row, short, spread } from "./report.mjs";

const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true };
const LAPTOP = { viewport: { width: 1366, height: 768 } };
/** 1.6 Mbit/s and 150 ms, with the processor slowed 4×. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 93_750 };
const SLOWDOWN = 4;
const ROUNDS = 7;
const NOTES = '<script type="module" src="steadyline.js"></script><steadyline-plot></steadyline-plot>';

/** The peers' pages and files, and notes with one element. The peers get the default scenario's curves, computed. */
async function pages() {
  /** @type {typeof import("../www/public")} */
  const { simulate } = await import(pathToFileURL(join(dist, "steadyline.js")).href);
  const { runs } = await simulate();
  const series = [runs[0]?.t, ...runs.map(({ V }) => V), runs[0]?.bound];
  // One point for each pixel is as much as a peer needs.
  const stride = Math.ceil((series[0]?.length ?? 0) / 360);
  const thinned = series.map((all = new Float64Array()) =>
    [...all]
      .filter((_, i) => i % stride === 0)
      .map(short)
      .map(Number),
  );
  const data = `const data = ${JSON.stringify(thinned)}, colours = ["#d55e00", "#0072b2", "#000"];`;
  const page = (/** @type {string} */ body) =>
    `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Notes</title>${body}`;
  const file = (/** @type {string} */ path) => readFileSync(join(root, "node_modules", path), "utf8");
  return {
    "/uplot.js": file("uplot/dist/uPlot.iife.min.js"),
    "/uplot.css": file("uplot/dist/uPlot.min.css"),
    "/chart.js": file("chart.js/dist/chart.umd.min.js"),
    "/uplot.html": page(`<link rel="stylesheet" href="uplot.css"><script src="uplot.js"></script><body><script>${data}
      const series = [{}, ...colours.map((stroke) => ({ stroke }))];
      new uPlot({ width: 360, height: 300, scales: { x: { time: false }, y: { distr: 3 } }, series, hooks: { draw: [drawn] } }, data, document.body);
    </script>`),
    "/chart.html": page(`<script src="chart.js"></script><canvas width="360" height="300"></canvas><script>${data}
      const datasets = colours.map((borderColor, i) => ({ borderColor, data: data[i + 1], pointRadius: 0 }));
      const options = { animation: false, scales: { x: { type: "linear" }, y: { type: "logarithmic" } } };
      new Chart(document.querySelector("canvas"), { type: "line", data: { labels: data[0], datasets }, options, plugins: [{ id: "drawn", afterRender: drawn }] });
    </script>`),
    "/before/steadyline.js": readFileSync(join(baselineDist(), "steadyline.js"), "utf8"),
    "/before/notes.html": page(NOTES),
    "/notes.html": page(NOTES),
  };
}

/** Runs in each page before its scripts. A time is that at which the frame after the event has been rendered. */
function instrument() {
  const page = /** @type {any} */ (globalThis);
  page.seen = { shift: 0 };
  const stamp = (/** @type {string} */ name) =>
    setTimeout(() => {
      page.seen[name] ??= performance.now();
      const scripts = performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".js"));
      page.seen.lastByte ??= name === "live" ? Math.max(...scripts.map((one) => one.startTime + one.duration)) : null;
      if (name === "live") console.debug(name);
    });
  page.drawn = () => requestAnimationFrame(() => stamp("live"));
  addEventListener("steadyline-result", page.drawn);
  const look = () => {
    const isShown = (/** @type {Element} */ svg) => svg.getBoundingClientRect().height > 50;
    // The parser has passed the element, so its pictures are whole.
    const whole = document.querySelector("steadyline-plot")?.nextSibling;
    if (whole && [...document.querySelectorAll("steadyline-plot svg")].some(isShown)) stamp("picture");
    else if (!page.seen.live && document.readyState === "loading") requestAnimationFrame(look);
  };
  requestAnimationFrame(look);
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) page.seen.shift += /** @type {any} */ (entry).value;
  }).observe({ type: "layout-shift" });
}

/** @typedef {{ picture?: number, lastByte: number, live: number, shift: number }} Seen */

export async function measureLoad() {
  const [server, browser] = [await serve(dist, { gzip: true, pages: await pages() }), await launchChromium()];
  /** A first visit. @type {(path: string, screen?: object) => Promise<Seen>} */
  const visit = async (path, screen = PHONE) => {
    const page = await browser.newPage(screen);
    const devtools = await page.context().newCDPSession(page);
    await page.addInitScript(instrument);
    await devtools.send("Network.enable");
    await devtools.send("Network.emulateNetworkConditions", NETWORK);
    await devtools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    // To poll, Playwright would run a script of its own in the page, while that is being timed.
    const live = page.waitForEvent("console", (message) => message.text() === "live");
    await Promise.all([live, page.goto(server.url + path)]);
    // Shifts that follow the first drawing count too.
    await page.waitForTimeout(500);
    const seen = /** @type {any} */ (await page.evaluate("seen"));
    await page.close();
    return seen;
  };
  /** Visits the pages in turn, so that all meet the same noise. @param {string[]} paths */
  const rounds = async (...paths) => {
    /** @type {Seen[][]} */
    const seen = paths.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, path] of paths.entries()) seen[i]?.push(await visit(path));
    }
    return seen;
  };
  /** @type {(measure: string, ours: Seen[], theirs: Seen[], time: (seen: Seen) => number) => void} */
  const against = (measure, ours, theirs, time) => {
    const [a, b] = [ours.map(time), theirs.map(time)];
    const ratios = a.map((ms, round) => ms / (b[round] ?? Number.NaN));
    row(`${measure}, on a slow phone`, spread(ratios), `${short(quantile(a))} against ${short(quantile(b))} ms`);
  };
  try {
    const [demo = [], uplot = []] = await rounds("index.html", "uplot.html");
    against("time to the demo's first picture against uPlot's", demo, uplot, (seen) => seen.picture ?? seen.live);
    const [notes = [], before = [], chart = []] = await rounds("notes.html", "before/notes.html", "chart.html");
    against("time until an embedded figure is live against Chart.js", notes, chart, (seen) => seen.live);
    against(`time until an embedded figure is live against ${BASELINE}`, notes, before, (seen) => seen.live);
    against(`the part of that after the last byte against ${BASELINE}`, notes, before, (s) => s.live - s.lastByte);
    for (const [name, path] of Object.entries({ demo: "index.html", lesson: "learn.html" })) {
      const [phone, laptop] = [(await visit(path)).shift, (await visit(path, LAPTOP)).shift];
      const both = `${short(phone)} on a phone, ${short(laptop)} on a laptop`;
      row(`layout shift while the ${name} loads`, short(Math.max(phone, laptop)), both);
    }
  } finally {
    await browser.close();
    server.close();
  }
}
