// The built page in Chromium.
import { serve } from "../scripts/lib/serve.mjs";
import { launchChromium } from "../scripts/lib/setup.mjs";
import { dist } from "../scripts/lib/shell.mjs";
import { quantile, row, short, spread } from "./report.mjs";

/** Near the limits on processors, on steps and stored values, and on cell updates. */
const HEAVY = [
  `capacity=${Array(100).fill(5)}&eta=0.02&cells=100&horizon=1000`,
  "cells=1000&horizon=1000&figures=lyapunov,ratio,queues,heat,line",
  "cells=8500&cfl=0.9",
];

const RANDOM =
  "capacity=8,6,7,6&processing_time=0.5&zeta=0.7&uptime=10&repair=0.5&warmup=15&laws=lf&kappa=0.5&histories=1000&figures=line,wip";

/** Runs in the page before its scripts. @param {boolean} workers */
function instrument(workers) {
  const page = /** @type {any} */ (globalThis);
  const instantiate = WebAssembly.instantiate;
  page.WebAssembly.instantiate = async (/** @type {WebAssembly.Module} */ module, /** @type {any} */ imports) => {
    page.instance = await instantiate(module, imports);
    return page.instance;
  };
  page.longTasks = [];
  new PerformanceObserver((list) => page.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({
    type: "longtask",
  });
  if (!workers) delete page.Worker;
}

/** Runs in the page: moves κ once a frame, each time beside an empty frame. @param {number} moves */
async function slide(moves) {
  const plot = /** @type {HTMLElement} */ (document.querySelector("steadyline-plot"));
  const slider = /** @type {HTMLInputElement} */ (plot.shadowRoot?.querySelector("[data-key=kappa] [type=range]"));
  const frame = () => new Promise(requestAnimationFrame).then(() => performance.now());
  const times = [];
  for (let i = 0; i < moves; i++) {
    const [before, start] = [await frame(), await frame()];
    const drawn = new Promise((resolve) => plot.addEventListener("steadyline-result", resolve, { once: true }));
    slider.valueAsNumber = 0.3 + ((slider.valueAsNumber + 0.07) % 0.6);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await drawn;
    const busy = performance.now() - start;
    times.push({ empty: start - before, busy, moved: (await frame()) - start });
  }
  return { times, memory: Number(/** @type {any} */ (globalThis).instance.exports.memory.buffer.byteLength) };
}

/**
 * Runs in the page: moves κ once a frame in a random scenario, without waiting for the other histories.
 * @param {number} moves
 */
async function slideHistory(moves) {
  const root = /** @type {ShadowRoot} */ (document.querySelector("steadyline-plot")?.shadowRoot);
  const slider = /** @type {HTMLInputElement} */ (root.querySelector("[data-key=kappa] [type=range]"));
  const context = /** @type {CanvasRenderingContext2D} */ (root.querySelector("canvas")?.getContext("2d"));
  const frame = () => new Promise(requestAnimationFrame).then(() => performance.now());
  const first = await frame();
  for (let i = 1; i < 30; i++) await frame();
  const empty = ((await frame()) - first) / 30;
  const times = [];
  for (let i = 0; i < moves; i++) {
    const start = await frame();
    const painted = new Promise((resolve) => {
      context.clearRect = (...area) => resolve(CanvasRenderingContext2D.prototype.clearRect.apply(context, area));
    });
    slider.valueAsNumber = 0.3 + ((slider.valueAsNumber + 0.07) % 0.6);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await painted;
    times.push((await frame()) - start);
  }
  return { empty, times };
}

/** Runs in the page: times empty frames, and then frames in which the line plays. @param {number} count */
async function play(count) {
  const root = /** @type {ShadowRoot} */ (document.querySelector("steadyline-plot")?.shadowRoot);
  const scrub = /** @type {HTMLInputElement} */ (root.querySelector(".player input"));
  const frames = async () => {
    const stamps = [];
    for (let i = 0; i <= count; i++)
      stamps.push(await new Promise(requestAnimationFrame).then(() => performance.now()));
    return stamps
      .slice(1)
      .map((stamp, i, later) => stamp - (later[i - 1] ?? stamp))
      .slice(1);
  };
  const empty = await frames();
  /** @type {HTMLElement} */ (root.querySelector(".play")).click();
  const playing = await frames();
  if (scrub.valueAsNumber === 0 || scrub.value === scrub.max) throw new Error("The line did not play throughout.");
  return { empty, playing };
}

export async function measurePage() {
  const [server, browser] = [await serve(dist), await launchChromium()];
  const open = async (/** @type {string} */ scenario, workers = true) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    await page.addInitScript(instrument, workers);
    await page.goto(`${server.url}#${scenario}`);
    await page.waitForSelector("steadyline-plot[state=ready]");
    return page;
  };
  try {
    let page = await open("format=1");
    const [early, late] = [(await page.evaluate(slide, 10)).memory, (await page.evaluate(slide, 990)).memory];
    row(
      "wasm memory after 1,000 slider moves against after 10",
      `${short(late / early)}×`,
      `${short(late / 1e6)} MB against ${short(early / 1e6)} MB`,
    );
    for (const [name, scenario] of Object.entries({
      "first screen": "preset=start",
      "default scenario": "format=1",
      "cells = 800": "cells=800",
    })) {
      await page.close();
      page = await open(scenario);
      const times = (await page.evaluate(slide, 130)).times.slice(10);
      const empty = quantile(times.map((time) => time.empty));
      const busy = `${short(quantile(times.map((time) => time.busy)))} ms of script in a frame of ${short(empty)} ms`;
      row(
        `slider move to redrawn figure against an empty frame, ${name}`,
        spread(times.map((time) => time.moved / empty)),
        busy,
      );
    }
    await page.close();
    page = await open(RANDOM);
    const random = await page.evaluate(slideHistory, 130);
    row(
      "slider move to redrawn history against an empty frame, 1,000 histories",
      spread(random.times.slice(10).map((time) => time / random.empty)),
      `${short(quantile(random.times.slice(10)))} ms against ${short(random.empty)} ms`,
    );
    for (const [name, scenario] of Object.entries({
      "first screen": "start",
      "eight processors": "eight-processors",
    })) {
      await page.close();
      page = await open(`preset=${scenario}&zoom=all`);
      await page.locator("[data-figure=line]").scrollIntoViewIfNeeded();
      const times = await page.evaluate(play, 120);
      const empty = quantile(times.empty);
      row(
        `frame of play against an empty frame, ${name}`,
        spread(times.playing.map((time) => time / empty)),
        `${short(quantile(times.playing))} ms against ${short(empty)} ms`,
      );
    }
    for (const workers of [true, false]) {
      await page.close();
      page = await open("format=1", workers);
      // One long task on purpose shows that they are being counted.
      await page.waitForTimeout(500);
      await page.evaluate(
        "longTasks.length = 0; setTimeout(() => { for (const end = Date.now() + 70; Date.now() < end; ); })",
      );
      await page.waitForFunction("longTasks.length > 0");
      const start = performance.now();
      await page.evaluate("longTasks.length = 0");
      for (const scenario of HEAVY) {
        await page.evaluate((hash) => {
          location.hash = hash;
          return new Promise((resolve) =>
            addEventListener("steadyline-result", () => setTimeout(resolve, 200), { once: true }),
          );
        }, scenario);
      }
      const tasks = /** @type {number[]} */ (await page.evaluate("longTasks"));
      const longest = tasks.length ? `, the longest ${Math.max(...tasks)} ms` : "";
      const measure = `main-thread tasks over 50 ms near the limits, ${workers ? "with" : "without"} a worker`;
      row(measure, String(tasks.length), `in ${short((performance.now() - start) / 1000)} s${longest}`);
    }
    console.error(`Chromium ${browser.version()}`);
  } finally {
    await browser.close();
    server.close();
  }
}
