// Small figures for a lesson: little around the picture, one control, and a picture before the script.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, near, PHONE, spot, touch } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { controlsOf, ENDLESS, frames, openNotes, scenarioOf } from "./support.mjs";

const site = useBrowser();
const plot = (attributes, content = "") => `<steadyline-plot ${attributes}>${content}</steadyline-plot>`;
const give = (page, name, value) =>
  page.locator("steadyline-plot").evaluate((plot, pair) => plot.setAttribute(...pair), [name, value]);

test("show names what stands around the pictures", async (t) => {
  const page = await openNotes(t, site, plot('scenario="preset=exercise" figures="line,ratio" controls="kappa"'));
  const parts = {
    titles: "figcaption strong",
    legend: ".results > .legend button",
    verdicts: ".verdicts",
    ladder: ".ladder",
  };
  parts.tools = ":is(.options, .gain, .actions, summary)";
  const shown = async () => {
    await reaches(page);
    const counts = await Promise.all(Object.values(parts).map((part) => page.locator(`${part}:visible`).count()));
    return Object.keys(parts).filter((_, i) => counts[i] > 0);
  };
  assert.deepEqual(await shown(), Object.keys(parts));
  for (const words of [...Object.keys(parts).map((word) => [word]), ["legend", "verdicts"], []]) {
    await give(page, "show", words.join(", ") || "none");
    assert.deepEqual(await shown(), words);
  }
  assert.deepEqual(await page.locator("button:visible").allInnerTexts(), ["Play", "automatic"]);
  await give(page, "show", "legnd");
  await reaches(page, "error");
  assert.match(await page.locator(".problem [role=alert]").innerText(), /legnd.*legend/);
});

test("a control can be for one processor alone", async (t) => {
  const page = await openNotes(t, site, plot('controls="capacity2,kappa,queue7"'));
  await reaches(page);
  assert.deepEqual(await controlsOf(page), ["capacity2", "kappa"]);
  assert.equal(await page.locator("[data-key=capacity2] :is(input, button)").count(), 2);
  await page.getByRole("slider", { name: "Capacity μ₂" }).fill("5");
  assert.equal(await scenarioOf(page), "format=1&capacity=6,5");
});

test("autoplay waits to be seen, plays once, and changes nothing", async (t) => {
  const body = `<div style="height: 1000px"></div>${plot('scenario="figures=line&zoom=0,1" autoplay')}`;
  const page = await openNotes(t, site, body);
  await page.evaluate(() => addEventListener("steadyline-change", () => document.body.remove()));
  await reaches(page);
  await frames(page);
  const [toggle, scenario] = [page.locator(".play"), await scenarioOf(page)];
  assert.equal(await toggle.innerText(), "Play");
  await page.locator(".tray select").evaluate((select) => Object.assign(select, { value: "2" }));
  await page.evaluate(() => scrollTo(0, 2000));
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await page.getByRole("button", { name: "Play" }).waitFor();
  await eventually(async () => assert.equal(await page.getByLabel("Time t").inputValue(), "0"));
  for (const top of [0, 2000]) {
    await page.evaluate((top) => scrollTo(0, top), top);
    await frames(page);
  }
  assert.deepEqual([await toggle.innerText(), await scenarioOf(page)], ["Play", scenario]);
});

test("with reduced motion nothing plays by itself", async (t) => {
  const page = await openNotes(t, site, plot('figures="line" autoplay'), { reducedMotion: "reduce" });
  await reaches(page);
  await frames(page);
  assert.equal(await page.locator(".play").innerText(), "Play");
});

test("a picture among its children stays until the figure is drawn in its place", async (t) => {
  const picture = '<svg id="still" viewBox="0 0 100 50" style="display: block"><rect width="9" height="9"/></svg>';
  const attributes = `scenario="${ENDLESS}" figures="lyapunov" show="none" controls="none"`;
  const page = await openNotes(t, site, `${plot(attributes, picture)}<p>Next</p>`);
  await page.getByRole("button", { name: "Cancel" }).waitFor();
  const [still, next] = [await page.locator("#still").boundingBox(), await page.getByText("Next").boundingBox()];
  assert.equal(next.y - 16, still.y + still.height);
  await give(page, "scenario", "");
  await reaches(page);
  assert.equal(await page.locator("#still").isVisible(), false);
  assert.equal((await page.locator("canvas").boundingBox()).y, still.y);
  assert.equal((await page.getByText("Next").boundingBox()).y, next.y);
});

test("after a swipe has zoomed a bare figure on a phone, a button and a double tap lead back", async (t) => {
  const head = '<meta name="viewport" content="width=device-width">';
  const page = await openNotes(t, site, plot('scenario="zoom=0,5" figures="lyapunov" show="none"'), { head, ...PHONE });
  await reaches(page);
  const [cover, back] = [page.locator(".cover"), page.getByRole("button", { name: "Undo zoom" })];
  const end = async () => Number(await cover.getAttribute("aria-valuemax"));
  for (const goBack of [() => back.click(), () => page.locator(".stage").dblclick()]) {
    await back.waitFor({ state: "hidden" });
    await touch(page, [await spot(cover, 0.2), await spot(cover, 0.6)]);
    await eventually(async () => near(await end(), 3, 0.1));
    await goBack();
    await eventually(async () => assert.equal(await end(), 5));
  }
});
