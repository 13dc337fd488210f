// The cursor reads out the same time in every figure, and so do the data tables.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { eventually, figure, hasKeys, keys, near, number, spot, tables, tray, visit } from "./helpers.mjs";

const site = useBrowser();

const readout = async (page, name) => {
  const box = figure(page, name).locator(".readout");
  const values = await box.locator("> span").allTextContents();
  return {
    t: number((await box.locator("b").textContent()).slice(4)),
    values: values.map((text) => number(text.replace(/^\S* /, ""))),
  };
};

function sameDigits(shown, exact, digits) {
  assert.equal(shown.length, exact.length);
  for (const [i, value] of exact.entries()) near(shown[i], value, Math.abs(value) * 10 ** (1 - digits));
}

/** What each figure shows at sample `k`, in the order of its curves. */
const expected = ([lf, mf], k) => ({
  lyapunov: [lf.V[k], mf.V[k], lf.bound[k]],
  ratio: [lf, mf].map((run) => run.V[k] / run.bound[k]),
  parts: [lf, mf].flatMap((run) => [run.V1[k], run.V2[k]]),
  control: [lf.u[k], mf.u[k]],
  queues: [lf.queues[1][k], mf.queues[1][k]],
  outflow: [lf.outflow[k], mf.outflow[k]],
  residual: [lf.residual[k], mf.residual[k]],
});
const { runs } = await simulate("");
const NAMES = Object.keys(expected(runs, 0));

test("the cursor runs through all figures, with the values of simulate", async (t) => {
  const page = await site.open(t, `figures=${NAMES}`);
  for (const [over, share] of [
    ["lyapunov", 0.04],
    ["queues", 0.8],
  ]) {
    const { x, y } = await spot(figure(page, over).locator(".cover"), share);
    await page.mouse.move(x, y);
    await eventually(async () => near((await readout(page, over)).t, 30 * share, 0.05));
    const { t: time } = await readout(page, over);
    for (const [name, values] of Object.entries(expected(runs, Math.round(time / runs[0].tau)))) {
      const shown = await readout(page, name);
      assert.equal(shown.t, time);
      sameDigits(shown.values, values, 4);
      near((await figure(page, name).locator(".cursor").boundingBox()).x, x, 1.5, name);
    }
  }
  await page.mouse.move(0, 0);
  await eventually(async () => assert.equal(await page.locator("#plot .cursor:visible").count(), 0));
  await hasKeys(page, { figures: NAMES.join() });
});

test("a click pins the cursor, and another lets it go", async (t) => {
  const page = await site.open(t, "format=1");
  const { x, y } = await spot(figure(page, "ratio").locator(".cover"), 0.5);
  await page.mouse.click(x, y);
  await page.mouse.move(0, 0);
  const { time } = await keys(page);
  near(Number(time), 15, 0.05);
  await eventually(async () => assert.equal((await readout(page, "lyapunov")).t, Number(time)));
  assert.equal(await page.locator("#plot .cursor:visible").count(), 2);
  await page.mouse.click(x, y);
  await hasKeys(page, {});
});

test("keys move the cursor, which speaks its values", async (t) => {
  const page = await site.open(t, "format=1");
  const cover = figure(page, "ratio").getByRole("slider");
  const steps = [
    ["Home", "0"],
    ["ArrowRight", "0.3"],
    ["Shift+ArrowRight", "0.31"],
    ["End", "30"],
    ["ArrowLeft", "29.7"],
  ];
  for (const [key, time] of steps) {
    await cover.press(key);
    await hasKeys(page, { time });
    await eventually(async () => assert.ok((await cover.getAttribute("aria-valuetext")).startsWith(`t = ${time}: LF`)));
  }
  await cover.press("Escape");
  await hasKeys(page, {});
});

test("data tables hold the values of simulate, and follow the view", async (t) => {
  const page = await site.open(t, `figures=${NAMES}`);
  for (const name of NAMES) await (await tray(page, name)).getByRole("button", { name: /^Data table/ }).click();
  for (const end of [30, 3]) {
    await visit(page, `figures=${NAMES}&zoom=0,${end}`);
    for (const name of NAMES) {
      const [[, ...rows]] = await tables(figure(page, name));
      assert.equal(number(rows.at(-1)[0]), end);
      for (const [time, ...values] of rows.map((row) => row.map(number))) {
        sameDigits(values, expected(runs, Math.round(time / runs[0].tau))[name], 5);
      }
    }
  }
});
