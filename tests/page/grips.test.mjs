// Dragging on the moving line, by mouse and by finger, with the ghost of what was there before.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotes, scenarioOf } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import {
  button,
  entries,
  eventually,
  figure,
  hasKeys,
  keys,
  near,
  PHONE,
  pictures,
  slider,
  spot,
  touch,
  visit,
} from "./helpers.mjs";

const site = useBrowser();
const SCENARIO = "figures=line,lyapunov&zoom=0,5";
const grip = (page, target) => page.locator(`.grip[data-target=${target}]`).first();

/** Presses at `from`, and moves up. The button stays down. */
async function lift(page, from, pixels) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x, from.y - pixels, { steps: 4 });
  await reaches(page);
}

test("a capacity, a flux and a queue follow the mouse, and each drag is one entry of the link", async (t) => {
  const page = await site.open(t, SCENARIO);
  for (const [target, key, pixels, start] of [
    ["capacity2", "capacity", 10, 4],
    ["flux1", "flux", -12, 4],
    ["queue2", "queue", -14, 1],
  ]) {
    await visit(page, SCENARIO);
    const [from, before] = [await spot(grip(page, target), 0.5), await entries(page)];
    await lift(page, from, pixels);
    if (key !== "queue") near((await spot(grip(page, target), 0.5)).y, from.y - pixels, 2, `${target} under the mouse`);
    await page.mouse.up();
    const value = Number((await keys(page))[key].split(",")[Number(target.at(-1)) - 1]);
    assert.equal(Math.sign(value - start), Math.sign(pixels), `${target} = ${value}`);
    assert.equal(await entries(page), before + 1);
  }
});

test("a drag stops at the key's limits, and a click changes nothing", async (t) => {
  const page = await site.open(t, SCENARIO);
  const view = await keys(page);
  await lift(page, await spot(grip(page, "flux1"), 0.5), 1);
  await page.mouse.up();
  await hasKeys(page, view);
  await lift(page, await spot(grip(page, "flux1"), 0.5), 150);
  await page.mouse.up();
  await lift(page, await spot(grip(page, "queue2"), 0.5), -200);
  await page.mouse.up();
  await hasKeys(page, { flux: "6,4", queue: "0", ...view });
});

test("an initial value is dragged at t = 0, wherever the cursor stands", async (t) => {
  const page = await site.open(t, `${SCENARIO}&time=1`);
  const scrub = page.getByRole("slider", { name: "Time t", exact: true });
  // Its dot would float above the processor's present flux.
  assert.equal(await grip(page, "flux2").count(), 0);
  const lid = await spot(grip(page, "capacity2"), 0.5);
  await lift(page, { x: lid.x - 60, y: lid.y + 25 }, -10);
  await eventually(async () => assert.equal(await scrub.inputValue(), "0"));
  await page.mouse.up();
  await eventually(async () => assert.equal(await scrub.inputValue(), "1"));
});

test("a short drag is a small change, however high the queue grows later", async (t) => {
  const page = await site.open(t, `${SCENARIO}&kappa=1.2`);
  await lift(page, await spot(grip(page, "queue2"), 0.5), 4);
  await page.mouse.up();
  await eventually(async () => near(Number((await keys(page)).queue.split(",")[1]), 1.2, 0.16));
});

test("Escape abandons a drag, though the button is still down", async (t) => {
  const page = await site.open(t, SCENARIO);
  const view = await keys(page);
  for (const from of [await spot(grip(page, "capacity2"), 0.5), await spot(slider(page, "kappa"), 0.2)]) {
    await lift(page, from, 10);
    await eventually(async () => assert.notDeepEqual(await keys(page), view));
    await page.keyboard.press("Escape");
    await page.mouse.move(from.x + 20, from.y - 15, { steps: 2 });
    await page.mouse.up();
    await hasKeys(page, view);
  }
  assert.equal(await slider(page, "kappa").inputValue(), "0.78");
  assert.equal(await button(page, "Undo").count(), 0);
});

test("the curve from before stays during a drag on the picture or a slider, and goes after it", async (t) => {
  const [page, fresh] = [await site.open(t, SCENARIO), await site.open(t, SCENARIO)];
  const curve = async (one) => (await pictures(one))[1];
  const drags = [
    async () => lift(page, await spot(grip(page, "queue2"), 0.5), -14),
    async () => lift(page, await spot(slider(page, "kappa"), 0.3), 0),
  ];
  for (const drag of drags) {
    await drag();
    await visit(fresh, await scenarioOf(page));
    assert.notEqual(await curve(page), await curve(fresh));
    await page.mouse.up();
    await eventually(async () => assert.equal(await curve(page), await curve(fresh)));
  }
});

test("a finger drags a grip without scrolling, and scrolls from anywhere else on the picture", async (t) => {
  const page = await site.open(t, SCENARIO, PHONE);
  const from = await spot(grip(page, "capacity1"), 0.5);
  await touch(page, [from, { x: from.x, y: from.y - 30 }]);
  await eventually(async () => assert.ok(Number.parseFloat((await keys(page)).capacity) > 6));
  assert.equal(await page.evaluate(() => scrollY), 0);
  await reaches(page);
  const [link, body] = [await keys(page), await spot(figure(page, "line").locator("canvas"), 0.2, 0.8)];
  await touch(page, [body, { x: body.x, y: body.y - 150 }]);
  await page.waitForFunction(() => scrollY > 50);
  await hasKeys(page, link);
});

test("a capacity can be dragged while the line plays", async (t) => {
  const page = await site.open(t, "figures=line");
  await button(page, "Play").click();
  await lift(page, await spot(grip(page, "capacity2"), 0.5), 10);
  await page.mouse.up();
  assert.notEqual((await keys(page)).capacity, undefined);
  assert.ok(await button(page, "Pause").isVisible());
});

test("an embedded line has grips only for what its controls offer", async (t) => {
  const page = await openNotes(
    t,
    site,
    '<steadyline-plot scenario="laws=lf&figures=line" controls="queue"></steadyline-plot>',
  );
  const targets = () => page.locator(".grip").evaluateAll((all) => all.map((one) => one.dataset.target));
  await reaches(page);
  assert.deepEqual(await targets(), ["queue1", "queue2"]);
  await page.locator("steadyline-plot").evaluate((plot) => plot.setAttribute("controls", "none"));
  await reaches(page);
  assert.deepEqual(await targets(), []);
});
