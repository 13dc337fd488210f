// The curves lie where the numbers say.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { axes, colourOf, covered, noteLabels, pixelsOf } from "./canvas.mjs";
import { eventually, FIGURES, figure, hasKeys, near, pictures, slider, unfold, verdicts, visit } from "./helpers.mjs";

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
  const page = await open(t, "");
  const entry = page.locator("#plot .legend button");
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
  for (const one of await entry.all()) await one.click();
  assert.ok((await ink(0)) > 100);
  assert.deepEqual(await pictures(page), before);
});

test("a V that is zero, constant or underflows gets a note and no NaN", async (t) => {
  const page = await open(t, "");
  const cases = {
    "kappa=0&queue=0": /exactly 0 from t = 1/,
    "flux=0&queue=0": /V = 0/,
    "zeta=0.5&flux=2&queue=0": /V = 0/,
    "capacity=4,4&queue=0&kappa=1": /constant|exceeds/,
    "horizon=3000&cells=10": /falls below 10⁻³⁰⁰/,
    "zeta=0.5&queue_model=smooth&horizon=400&cells=10": /rounding/,
  };
  await unfold(page);
  for (const [scenario, note] of Object.entries(cases)) {
    await visit(page, `${scenario}&time=2&figures=${FIGURES.filter((name) => name !== "map")}`);
    assert.match(await verdicts(page), note);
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
