// The moving line: play, pause, speed and scrub.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useBrowser } from "../support/browser.mjs";
import { button, entries, eventually, figure, keys, near, pictures, spot, tray, visit } from "./helpers.mjs";

const site = useBrowser();

const SCENARIO = "horizon=8&figures=line,ratio";
const scrub = (page) => page.getByRole("slider", { name: "Time t", exact: true });
const cursor = async (page) => Number(await figure(page, "ratio").locator(".cover").getAttribute("aria-valuenow"));

/** A page whose animation frames come only on request, 50 ms apart. */
async function open(t, options) {
  const page = await site.open(t, SCENARIO, options);
  await page.evaluate(() => {
    const [waiting, clock] = [[], { now: 1000 }];
    window.requestAnimationFrame = (callback) => waiting.push(callback);
    window.advance = async (count) => {
      const times = new Set();
      for (let i = 0; i < count; i++) {
        clock.now += 50;
        for (const callback of waiting.splice(0)) callback(clock.now);
        await new Promise((resolve) => setTimeout(resolve));
        times.add(document.getElementById("plot").shadowRoot.querySelector(".player input").value);
      }
      return times.size;
    };
  });
  return page;
}

/** Resolves to the number of different times that were shown. */
const advance = (page, frames) => page.evaluate((count) => window.advance(count), frames);

test("the line rests until played, moves with the cursor, and a pause goes into the link", async (t) => {
  const page = await open(t);
  const [[still], start] = [await pictures(page), await entries(page)];
  assert.equal(await advance(page, 5), 1);
  await button(page, "Play").click();
  assert.equal(await advance(page, 21), 21);
  near(await cursor(page), 1, 0.06);
  assert.notEqual((await pictures(page))[0], still);
  await button(page, "Pause").click();
  near(Number((await keys(page)).time), 1, 0.06);
  assert.equal(await entries(page), start + 1);
  assert.equal(await advance(page, 5), 1);
});

test("speed scales the pace, and playing stops at the end", async (t) => {
  const page = await open(t);
  await (await tray(page, "line")).getByLabel("Playback speed").selectOption("4");
  await button(page, "Play").click();
  await advance(page, 11);
  near(await cursor(page), 2, 0.21);
  await advance(page, 35);
  assert.equal((await keys(page)).time, "8");
  await button(page, "Play").click();
  await advance(page, 2);
  near(await cursor(page), 0.2, 0.21);
});

test("a passing pointer leaves playing alone, and a click takes over", async (t) => {
  const page = await open(t);
  await button(page, "Play").click();
  await advance(page, 11);
  const { x, y } = await spot(figure(page, "ratio").locator(".cover"), 0.75);
  await page.mouse.move(x, y);
  near(await cursor(page), 0.5, 0.06);
  await page.mouse.click(x, y);
  await advance(page, 5);
  near(await cursor(page), 6, 0.05);
  assert.ok(await button(page, "Play").isVisible());
});

test("scrubbing and the cursor move each other", async (t) => {
  const page = await site.open(t, SCENARIO);
  const [still] = await pictures(page);
  await scrub(page).fill("2");
  await eventually(async () => assert.equal(await cursor(page), 2));
  assert.equal((await keys(page)).time, "2");
  assert.notEqual((await pictures(page))[0], still);
  await figure(page, "ratio").locator(".cover").press("Home");
  await eventually(async () => assert.equal(await scrub(page).inputValue(), "0"));
  assert.equal((await pictures(page))[0], still);

  await visit(page, `${SCENARIO}&zoom=1,1.1&time=1.05`);
  await scrub(page).press("ArrowRight");
  await eventually(async () => assert.equal((await keys(page)).time, "1.06"));
});

test("with reduced motion, the line advances in a few steps", async (t) => {
  const page = await open(t, { reducedMotion: "reduce" });
  await button(page, "Play").click();
  assert.equal(await advance(page, 21), 3);
  near(await cursor(page), 1, 0.06);
});

test("an edit paints the line once, and as a fresh page would", async (t) => {
  const page = await site.open(t, `${SCENARIO}&time=1`);
  const canvas = figure(page, "line").locator("canvas");
  await canvas.evaluate((canvas) => {
    const context = canvas.getContext("2d");
    context.clearRect = (...area) => {
      canvas.dataset.painted = Number(canvas.dataset.painted ?? 0) + 1;
      CanvasRenderingContext2D.prototype.clearRect.apply(context, area);
    };
  });
  const edited = `${SCENARIO}&time=2&kappa=0.3`;
  await visit(page, edited);
  assert.equal(await canvas.getAttribute("data-painted"), "1");
  assert.equal((await pictures(page))[0], (await pictures(await site.open(t, edited)))[0]);
});
