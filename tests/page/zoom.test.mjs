// Zoom by mouse, buttons, keys and touch, without trapping the page's scrolling.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useBrowser } from "../support/browser.mjs";
import {
  button,
  drag,
  entries,
  eventually,
  figure,
  hasKeys,
  hold,
  keys,
  near,
  PHONE,
  spot,
  touch,
  tray,
} from "./helpers.mjs";

const site = useBrowser();

const cover = (page, name = "lyapunov") => figure(page, name).locator(".cover");

/** Waits until every figure shows these times. */
const shows = (page, from, to, tolerance = 0) =>
  eventually(async () => {
    for (const name of ["lyapunov", "ratio"]) {
      near(Number(await cover(page, name).getAttribute("aria-valuemin")), from, tolerance, "start");
      near(Number(await cover(page, name).getAttribute("aria-valuemax")), to, tolerance, "end");
    }
  });

test("a drag zooms in either direction, and a double click resets", async (t) => {
  const page = await site.open(t, "format=1");
  await drag(cover(page), 0.2, 0.6);
  await shows(page, 6, 18, 0.2);
  await drag(cover(page, "ratio"), 0.75, 0.25);
  await shows(page, 9, 15, 0.2);
  const before = await entries(page);
  await figure(page, "ratio").locator(".stage").dblclick();
  await shows(page, 0, 30);
  await hasKeys(page, {});
  assert.equal(await entries(page), before + 1);
});

test("buttons zoom, pan and reset", async (t) => {
  const page = await site.open(t, "format=1");
  const steps = [
    ["Zoom in", 0, 15],
    ["Later", 7.5, 22.5],
    ["Later", 15, 30],
    ["Earlier", 7.5, 22.5],
    ["Zoom out", 0, 30],
    ["Zoom in", 0, 15],
    ["All times", 0, 30],
  ];
  const options = await tray(page, "lyapunov");
  for (const [name, from, to] of steps) {
    await button(options, name).click();
    await shows(page, from, to);
  }
});

test("keys zoom around the cursor, down to a few steps", async (t) => {
  const page = await site.open(t, "time=10");
  await cover(page).press("+");
  await shows(page, 5, 20);
  await cover(page).press("-");
  await shows(page, 0, 30);
  await hold(page, "+", 15);
  await shows(page, 9.99, 10.03, 0.02);
  await cover(page).press("0");
  await hasKeys(page, { time: "10" });
});

test("a finger drags, two pinch, and a tap pins the cursor", async (t) => {
  const page = await site.open(t, "format=1", PHONE);
  const at = (share) => spot(cover(page), share);
  const start = await entries(page);
  await touch(page, [await at(0.2), await at(0.6)]);
  await shows(page, 6, 18, 0.3);
  // A tap this soon after a swipe would only stop its fling.
  await button(figure(page, "lyapunov"), "Undo zoom").click();
  await shows(page, 0, 30);
  await touch(page, [await at(0.4), await at(0.2)], [await at(0.6), await at(0.8)]);
  await shows(page, 10, 20, 0.5);
  assert.equal(await entries(page), start + 3);
  assert.equal(await page.evaluate(() => visualViewport.scale), 1);
  const { x, y } = await at(0.5);
  await page.touchscreen.tap(x, y);
  await eventually(async () => near(Number((await keys(page)).time), 15, 0.5));
});

test("the wheel and a vertical swipe scroll the page", async (t) => {
  const scrolls = async (page) => {
    await page.waitForFunction(() => scrollY > 50);
    await hasKeys(page, {});
  };
  const desktop = await site.open(t, "format=1");
  await figure(desktop, "lyapunov").hover();
  await desktop.mouse.wheel(0, 200);
  await scrolls(desktop);

  const phone = await site.open(t, "format=1", PHONE);
  const from = await spot(cover(phone), 0.5, 0.9);
  assert.equal(await phone.evaluate(() => scrollY), 0);
  await touch(phone, [from, { x: from.x + 8, y: from.y - 200 }]);
  await scrolls(phone);
});
