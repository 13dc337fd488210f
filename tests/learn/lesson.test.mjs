// The lesson as a reader meets it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../../scripts/lib/shell.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";

const site = useBrowser();
const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const PHONE = { viewport: { width: 390, height: 844 }, reducedMotion: "reduce" };

async function open(t, options = PHONE, url = `${site.url}learn.html`) {
  const page = await site.page(t, options);
  await page.goto(url);
  return page;
}

/** Opens every fold, and scrolls to each figure until it is drawn. */
async function read(page) {
  for (const fold of await page.locator("main > section > details, .answer").all())
    await fold.locator("> summary").click();
  const plots = await page.locator("steadyline-plot").all();
  for (const plot of plots) {
    await plot.scrollIntoViewIfNeeded();
    await plot.and(page.locator("[state=ready]")).waitFor();
  }
  return plots;
}

for (const colorScheme of ["light", "dark"]) {
  test(`on a phone in the ${colorScheme} theme, every figure is live, small and accessible`, async (t) => {
    const page = await open(t, { ...PHONE, colorScheme });
    const plots = await read(page);
    assert.equal(plots.length, 10);
    for (const plot of plots) {
      assert.ok((await plot.locator(".control").count()) <= 2);
      assert.ok((await plot.boundingBox()).height < PHONE.viewport.height);
      assert.equal(await plot.locator(".root").getAttribute("data-theme"), colorScheme);
      assert.ok((await plot.locator("a.open").getAttribute("href")).startsWith(`${site.url}index.html#format=1`));
    }
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
    await page.evaluate(axe);
    const { violations } = await page.evaluate(() => axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  });
}

test("on a phone, the text under a figure stays where it is when the script arrives", async (t) => {
  const heights = async (page) => {
    const boxes = await Promise.all((await page.locator("steadyline-plot").all()).map((plot) => plot.boundingBox()));
    return boxes.map(({ height }) => height);
  };
  const [still, live] = [await open(t, { ...PHONE, javaScriptEnabled: false }), await open(t)];
  for (const fold of await still.locator(".answer > summary").all()) await fold.click();
  await read(live);
  const [before, after] = [await heights(still), await heights(live)];
  // A figure that is in view keeps at least its picture's height, so only growth can move the text.
  assert.ok(Math.abs(after[0] - before[0]) <= 1, `${before[0]} became ${after[0]}`);
  assert.deepEqual(
    after.flatMap((height, i) => (height > before[i] + 20 ? [[i, before[i], height]] : [])),
    [],
  );
});

test("the reader steers before any law is explained, and then stands beside the fixed inflow", async (t) => {
  const page = await open(t);
  const section = page.locator("#steer");
  assert.doesNotMatch((await page.locator("main").innerText()).split("Steer it yourself")[0], /\bLF\b|gain/);
  await section.locator("steadyline-plot").scrollIntoViewIfNeeded();
  await section.getByRole("button", { name: "Steer it yourself" }).click();
  await page.keyboard.press("Home");
  await section.getByRole("button", { name: "Skip to the end" }).click();
  await section.getByRole("button", { name: "Steer again" }).waitFor();
  await reaches(section);
  assert.match(await section.locator(".verdicts").innerText(), /fixed delivers 3\.4.*hand delivers 0\.4/s);
});

test("a prediction, made by keyboard, comes before its figure", async (t) => {
  const page = await open(t);
  const question = page.locator("#kink .question");
  assert.equal(await question.locator("steadyline-plot").isVisible(), false);
  await question.getByRole("button").first().focus();
  await page.keyboard.press("Enter");
  assert.match(await question.locator(".choices [role=status]").innerText(), /^Not quite/);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  assert.match(await question.locator(".choices [role=status]").innerText(), /^Yes/);
  await question.locator("steadyline-plot").scrollIntoViewIfNeeded();
  await reaches(question);
  assert.match(await question.locator(".verdicts").innerText(), /63\s%/);
});

test("the hints, typed as they are printed, reach two goals and then all three", async (t) => {
  const page = await open(t);
  const [section, field] = [page.locator("#own"), page.locator("#own [data-key=inflow] input[type=text]")];
  await section.locator("steadyline-plot").scrollIntoViewIfNeeded();
  await reaches(section);
  const reached = section.getByRole("img", { name: "Reached" });
  for (const [i, formula] of (await section.locator("[data-claim=hint] code").allTextContents()).entries()) {
    await field.selectText();
    await page.keyboard.type(formula);
    await reached.nth(i + 1).waitFor();
    assert.equal(await reached.count(), i + 2);
  }
});

test("without scripts it still has its pictures, and paper gets every answer", async (t) => {
  const still = await open(t, { ...PHONE, javaScriptEnabled: false });
  await still.locator("#kink summary").click();
  assert.ok((await still.locator("#kink steadyline-plot svg:visible").count()) >= 2);

  const page = await open(t);
  const closed = () => page.locator("main > section > details:not([open]), .answer:not([open])").count();
  const before = await closed();
  await page.evaluate(() =>
    addEventListener("beforeprint", () => (self.folded = document.querySelectorAll("details:not([open])").length)),
  );
  await page.pdf();
  assert.deepEqual([before > 0, await page.evaluate("folded"), await closed()], [true, 0, before]);
});

test("its one-file form works from the disk, and asks for nothing else", async (t) => {
  const [page, requests] = [await site.page(t, PHONE), []];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  await page.goto(String(pathToFileURL(join(dist, "learn-offline.html"))));
  await read(page);
  assert.equal(requests.length, 1);
});
