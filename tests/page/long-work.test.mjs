// Long work shows progress, can be cancelled, and gives way to a newer request.
import assert from "node:assert/strict";
import { test } from "node:test";
import { frames } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { button, eventually, figure, message, pictures, tray, visit } from "./helpers.mjs";

const site = useBrowser();

const ENDLESS = "cells=20000&cfl=0.9&horizon=5";
const HEAVY = "cells=800&cfl=0.9&horizon=10";
const progress = (page) => page.locator("#plot .over .progress");

for (const withWorker of [true, false]) {
  const where = withWorker ? "in a worker" : "without workers";

  async function open(t) {
    const page = await site.page(t);
    if (!withWorker) await page.addInitScript(() => delete window.Worker);
    await page.goto(`${site.url}#format=1`);
    await reaches(page);
    return page;
  }

  test(`${where}, progress appears and Cancel stops the work`, async (t) => {
    const page = await open(t);
    await visit(page, ENDLESS, "loading");
    await progress(page).waitFor();
    await eventually(async () => assert.ok(Number(await progress(page).locator("progress").getAttribute("value")) > 0));
    assert.equal(page.workers().length, withWorker ? 1 : 0);
    const opacity = () => page.locator("#plot .figures").evaluate((figures) => getComputedStyle(figures).opacity);
    await eventually(async () => assert.ok(Number(await opacity()) < 0.2, "the former plot has faded"));
    await button(progress(page), "Cancel").click();
    await reaches(page, "error");
    assert.match(await message(page).innerText(), /cancelled/);
    assert.equal(await page.locator("#plot :is(canvas, progress):visible").count(), 0);
    await eventually(() => assert.equal(page.workers().length, 0));
    await button(page, "Run this").click();
    await progress(page).waitFor();
  });

  test(`${where}, a newer request replaces a stale one`, async (t) => {
    const page = await open(t);
    await page.evaluate(() => {
      window.results = [];
      addEventListener("steadyline-result", ({ detail }) => window.results.push(detail));
    });
    await visit(page, ENDLESS, "loading");
    await progress(page).waitFor();
    await visit(page, HEAVY);
    const results = await page.evaluate(() => window.results);
    assert.equal(results.length, 1);
    const verdictsOf = ({ runs }) => runs.map(({ verdict }) => verdict);
    assert.deepEqual(verdictsOf(results[0]), verdictsOf(await simulate(HEAVY)));
    assert.ok(!(await progress(page).isVisible()));
    await figure(page, "ratio").locator(".cover").press("End");
    await figure(page, "ratio").locator(".readout", { hasText: "t = 10" }).waitFor();
  });

  test(`${where}, a request that arrives between two panels leaves none of the stale ones`, async (t) => {
    const [page, light] = [await open(t), "kappa=0.3"];
    await page.evaluate(
      ([heavy, light]) =>
        new Promise((resolve) => {
          const plot = document.getElementById("plot");
          const context = plot.shadowRoot.querySelector("canvas").getContext("2d");
          context.clearRect = () => {
            delete context.clearRect;
            queueMicrotask(() => plot.setAttribute("scenario", light));
          };
          plot.addEventListener("steadyline-result", () => resolve());
          plot.scenario = heavy;
        }),
      [HEAVY, light],
    );
    const fresh = await site.open(t, light);
    assert.deepEqual(await pictures(page), await pictures(fresh));
  });
}

test("work of more than a minute states its estimate, and waits for a click", async (t) => {
  const page = await site.open(t, "figures=map,ratio&horizon=19999&map_size=128", { state: "loading" });
  const question = figure(page, "map").locator(".consent");
  await question.getByText(/^This will take about \d+ (minutes|hours?) to compute\.$/).waitFor();
  assert.ok(await figure(page, "ratio").locator("canvas").isVisible());
  await frames(page, 30);
  assert.equal(await figure(page, "map").locator(":is(canvas, progress):visible").count(), 0);
  await button(question, "Start").click();
  await button(figure(page, "map"), "Cancel").waitFor();
  await visit(page, "figures=map,ratio&horizon=19998&map_size=128", "loading");
  await question.waitFor();
  await visit(page, "figures=map&map_size=4");
  assert.equal(await question.isVisible(), false);
});

test("a long export can be cancelled", async (t) => {
  const page = await site.open(t, "preset=stability-map&cells=200&cfl=0.9", { state: "loading" });
  await button(await tray(page, "map"), "Save as SVG").click();
  const bar = page.locator("#plot .progress", { hasText: "Preparing the file" });
  await button(bar, "Cancel").click();
  await bar.waitFor({ state: "hidden" });
  assert.equal(await page.getByText("Nothing was saved").count(), 0);
});
