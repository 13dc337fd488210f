// A random scenario on the page: the shown history comes first, and the others follow from the workers.
import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { eventually, verdicts } from "./helpers.mjs";

const site = useBrowser();
const RANDOM = "capacity=8,6,7,6&processing_time=0.5&zeta=0.7&uptime=10&repair=0.5&laws=lf&histories=800&figures=wip";

/** In the page: keeps back all batches for the workers until `release` is called. */
function holdBatches() {
  const { postMessage } = Worker.prototype;
  const held = [];
  globalThis.heldBatches = () => held.length;
  globalThis.release = () => {
    Worker.prototype.postMessage = postMessage;
    for (const post of held) post();
  };
  Worker.prototype.postMessage = function (message) {
    if (message.question === "computeParts") held.push(() => postMessage.call(this, message));
    else postMessage.call(this, message);
  };
}

test("each edit shows its history before any other is in, and only the last edit is finished", {
  skip: availableParallelism() < 2,
}, async (t) => {
  const page = await site.open(t);
  await page.evaluate(holdBatches);
  const plot = page.locator("#plot");
  await plot.evaluate((element) => {
    globalThis.results = [];
    element.addEventListener("steadyline-result", ({ detail }) => globalThis.results.push(detail.scenario));
  });
  for (const history of [1, 2, 3]) {
    await plot.evaluate((element, text) => element.setAttribute("scenario", text), `${RANDOM}&history=${history}`);
    await eventually(async () => assert.match(await verdicts(page), new RegExp(`history ${history} alone`)));
  }
  await page.waitForFunction(() => globalThis.heldBatches() > 0);
  await page.evaluate(() => globalThis.release());
  await reaches(page);
  const [{ statistics }] = (await simulate(RANDOM)).runs;
  const [, shown] = (await verdicts(page)).match(/holds ([\d.]+) ± .*means of 800 histories/s);
  assert.equal(shown, statistics.mean.wip.toFixed(shown.split(".")[1].length));
  const results = await page.evaluate(() => globalThis.results);
  assert.equal(results.length, 1);
  assert.match(results[0], /history=3/);
});

test("another history keeps the means and the bands, and another seed does not", async (t) => {
  const [page, fresh] = [await site.open(t, RANDOM), await site.open(t, `${RANDOM}&history=2`)];
  const picture = (one) => one.locator("[data-figure=wip] canvas").evaluate((canvas) => canvas.toDataURL());
  const [means, first] = [await verdicts(page), await picture(page)];
  await page.evaluate(holdBatches);
  await page.getByRole("button", { name: "Show another" }).click();
  await eventually(async () => assert.ok((await picture(page)) !== first));
  await reaches(page);
  assert.equal(await verdicts(page), await verdicts(fresh));
  assert.ok((await picture(page)) === (await picture(fresh)));

  await page.evaluate(() => globalThis.release());
  await page.locator("#plot").evaluate((element, text) => element.setAttribute("scenario", text), `${RANDOM}&seed=9`);
  await reaches(page);
  assert.notEqual(await verdicts(page), means);
});

test("another history leaves an experiment's caption as it is", async (t) => {
  const page = await site.open(t, "preset=unreliable-machine");
  const caption = await page.locator("#caption").innerText();
  await page.getByRole("button", { name: "Show another" }).click();
  await page.waitForURL(/history=2/);
  assert.equal(await page.locator("#caption").innerText(), caption);
});

test("without workers the page computes the same histories itself", async (t) => {
  const shared = await verdicts(await site.open(t, RANDOM));
  const page = await site.page(t);
  await page.addInitScript(() => {
    globalThis.Worker = function refused() {
      throw new Error("The host allows no worker.");
    };
  });
  await page.goto(`${site.url}#${RANDOM}`);
  await reaches(page);
  assert.equal(await verdicts(page), shared);
});
