// The curves lie where the numbers say.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { axes, colourOf, covered, noteLabels, pixelsOf } from "./canvas.mjs";
import {
  eventually,
  FIGURES,
  figure,
  hasKeys,
  near,
  pictures,
  slider,
  tray,
  unfold,
  verdicts,
  visit,
} from "./helpers.mjs";

const site = useBrowser();

async function open(t, scenario, options) {
  const page = await site.page(t, options);
  await page.addInitScript(noteLabels);
  await page.goto(`${site.url}#${scenario}`);
  await reaches(page);
  return page;
}

/** For each run: the share of its samples that have ink, and the share of its ink that lies on samples. */
async function compare(page, name, scenario, value, { until = Number.POSITIVE_INFINITY, ratio = 1, theme } = {}) {
  const canvas = figure(page, name).locator("canvas");
  const { x, y } = await axes(canvas);
  const shares = [];
  for (const [index, run] of (await simulate(scenario)).runs.entries()) {
    const points = [...run.t].filter((t) => t <= until).map((t, k) => [x(t), y(value(run, k))]);
    const ink = await pixelsOf(canvas, await colourOf(page, index, theme));
    shares.push({ inked: covered(points, ink, 2 * ratio), placed: covered(ink, points, 2.5 * ratio) });
  }
  return shares;
}

const V = (run, k) => run.V[k];
const agree = (shares) =>
  assert.ok(
    shares.length === 2 && shares.every(({ inked, placed }) => inked > 0.9 && placed > 0.98),
    JSON.stringify(shares),
  );

test("V follows simulate on the log axis, and moves with a control", async (t) => {
  const page = await open(t, "hide=bound");
  assert.ok((await axes(figure(page, "lyapunov").locator("canvas"))).log);
  agree(await compare(page, "lyapunov", "", V));
  await slider(page, "kappa").fill("0.4");
  await reaches(page);
  const [moved] = await compare(page, "lyapunov", "kappa=0.4", V);
  assert.ok(moved.inked > 0.7 && moved.placed > 0.98, JSON.stringify(moved));
  const [old] = await compare(page, "lyapunov", "", V);
  assert.ok(old.inked < 0.2, "the curve of the former gain is gone");
});

test("the ratio, the linear axis and the dark theme follow simulate", async (t) => {
  const scenario = "laws=lf:0.9,mf&horizon=10";
  const page = await open(t, `${scenario}&hide=bound&scale=linear&theme=dark`);
  assert.ok(!(await axes(figure(page, "lyapunov").locator("canvas"))).log);
  agree(await compare(page, "lyapunov", scenario, V, { theme: "dark" }));
  const [lf] = await compare(page, "ratio", scenario, (run, k) => run.V[k] / run.bound[k], { theme: "dark" });
  assert.ok(lf.inked > 0.9, JSON.stringify(lf));
});

test("a zoomed figure follows simulate", async (t) => {
  const scenario = "laws=lf:0.9,mf";
  const page = await open(t, `${scenario}&hide=bound&zoom=0,10`);
  agree(await compare(page, "lyapunov", scenario, V, { until: 10 }));
});

test("figures have a pixel for each of the device's, at any width", async (t) => {
  const page = await open(t, "hide=bound", { deviceScaleFactor: 2 });
  agree(await compare(page, "lyapunov", "", V, { ratio: 2 }));
  for (const width of [1280, 701]) {
    await page.setViewportSize({ width, height: 900 });
    await eventually(async () => {
      for (const canvas of await page.locator("#plot canvas").all()) {
        const box = await canvas.boundingBox();
        near(Number(await canvas.getAttribute("width")), 2 * box.width, 1);
        near(Number(await canvas.getAttribute("height")), 2 * box.height, 1);
      }
    });
  }
});

test("the legend hides and shows a curve", async (t) => {
  const page = await open(t, "format=1");
  const entry = (await tray(page, "lyapunov")).locator(".legend button");
  const ink = async (index) => {
    await reaches(page);
    return (await pixelsOf(figure(page, "lyapunov").locator("canvas"), await colourOf(page, index))).length;
  };
  const before = await pictures(page);
  await entry.first().click();
  assert.equal(await ink(0), 0);
  assert.ok((await ink(1)) > 100);
  assert.equal(await entry.first().getAttribute("aria-pressed"), "false");
  await entry.nth(1).click();
  await entry.nth(2).click();
  assert.equal(await ink(1), 0);
  await hasKeys(page, { hide: "1,2,bound" });
  for (const one of (await entry.all()).slice(0, 3)) await one.click();
  assert.ok((await ink(0)) > 100);
  assert.deepEqual(await pictures(page), before);
});

test("a V that is zero, constant or underflows gets a note and no NaN", async (t) => {
  const page = await open(t, "format=1");
  const cases = {
    "kappa=0&queue=0": /exactly 0 from t = 1/,
    "flux=0&queue=0&judge=bound": /V = 0/,
    "zeta=0.5&flux=2&queue=0&judge=bound": /V = 0/,
    "capacity=4,4&queue=0&kappa=1": /V levels off/,
    "horizon=3000&cells=10": /falls below 10⁻³⁰⁰/,
    "zeta=0.5&queue_model=smooth&horizon=400&cells=10": /rounding/,
  };
  await unfold(page);
  for (const [scenario, note] of Object.entries(cases)) {
    await visit(page, `${scenario}&time=2&figures=${FIGURES.filter((name) => name !== "map")}`);
    assert.match((await verdicts(page)) + (await page.locator("#plot .findings").innerText()), note);
    const drawn = await page.locator("#plot canvas").evaluateAll((all) => all.flatMap((c) => c.labels ?? []));
    const said = await page.locator("#plot .root").innerHTML();
    assert.ok(drawn.length > 20);
    assert.doesNotMatch(
      said + drawn.map(({ text, x, y }) => `${text} ${x} ${y}`),
      /NaN|\binf\b|Infinity|undefined/,
      scenario,
    );
  }
});

test("a browser without context.reset draws, and leaves nothing of the figure before", async (t) => {
  const page = await site.page(t);
  await page.addInitScript(() => delete CanvasRenderingContext2D.prototype.reset);
  await page.goto(`${site.url}#kappa=0.3&figures=line,lyapunov,heat`);
  await reaches(page);
  const first = await pictures(page);
  await visit(page, "kappa=0.9&figures=line,lyapunov,heat");
  assert.notDeepEqual(await pictures(page), first);
  await visit(page, "kappa=0.3&figures=line,lyapunov,heat");
  assert.deepEqual(await pictures(page), first);
});

test("a map that several workers share is the map of one, and they all end", async (t) => {
  const drawn = async (cores) => {
    const page = await site.page(t);
    const workers = [];
    page.on("worker", (worker) => workers.push(worker));
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    await page.goto(`${site.url}#preset=stability-map&figures=map&map_size=32`);
    await reaches(page);
    await eventually(() => assert.equal(workers.length, cores));
    const picture = await pictures(page);
    await visit(page, "horizon=1");
    await eventually(() => assert.equal(page.workers().length, 0));
    return picture;
  };
  assert.deepEqual(await drawn(3), await drawn(1));
});
