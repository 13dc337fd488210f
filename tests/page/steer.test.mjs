// Steering the line by hand.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";

const site = useBrowser();
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const LINE = "horizon=6&laws=lf,mf&figures=line,lyapunov";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const status = (page, text) => page.locator(".steering [role=status]", { hasText: text }).innerText();
const timeIn = (text) => Number(/^At t = ([\d.]+) /.exec(text)[1]);

async function start(t, scenario, options) {
  const page = await site.open(t, scenario, options);
  await press(page, "Steer it yourself");
  return page;
}

/** Skips the rest of the round, and returns the link's keys. */
async function finish(page) {
  await press(page, "Skip to the end");
  await page.waitForURL(/orders=/);
  await reaches(page);
  return new URLSearchParams(new URL(page.url()).hash.slice(1));
}

test("with reduced motion it goes in turns, by keys, and the link replays what was said at each turn", async (t) => {
  const page = await start(t, LINE, { reducedMotion: "reduce" });
  assert.equal(await page.locator(".verdicts, .legend, .figures").filter({ visible: true }).count(), 0);
  const said = [];
  for (const [turn, key] of ["End", "PageDown", "ArrowLeft", "Home", "PageUp", "ArrowRight"].entries()) {
    await page.keyboard.press(key);
    await page.keyboard.press("Enter");
    said.push(await status(page, `At t = ${Number((0.3 * (turn + 1)).toFixed(1))} `));
  }
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  assert.deepEqual(await page.evaluate(async () => (await axe.run()).violations.map(({ id }) => id)), []);

  const keys = await finish(page);
  assert.deepEqual([keys.get("laws"), keys.get("orders")], ["lf,mf,hand", "0:6,0.3:5.4,0.6:5.3,0.9:0,1.2:0.6,1.5:0.7"]);
  const hand = (await simulate(page.url())).runs[2];
  for (const text of said) {
    const held = Number(/holds ([\d.]+),/.exec(text)[1]);
    assert.equal(held, Number(hand.wip[Math.round(timeIn(text) / hand.tau)].toPrecision(3)), text);
  }
  assert.equal(await page.locator(".verdicts li").count(), 3);
  assert.ok(await page.getByRole("button", { name: "Steer again" }).evaluate((button) => button.matches(":focus")));
});

test("a play is one edit, and leaving a round is none", async (t) => {
  const page = await start(t, LINE);
  const before = page.url();
  await page.keyboard.press("End");
  await press(page, "Leave");
  assert.ok((await page.locator(".verdicts").isVisible()) && page.url() === before);
  await press(page, "Steer it yourself");
  await page.keyboard.press("End");
  await finish(page);
  await page.keyboard.press("Control+z");
  await page.waitForURL((url) => !/orders|hand/.test(url.hash));
  await reaches(page);
  assert.equal(await page.locator(".verdicts li").count(), 2);
});

test("on a phone the lever and the picture are in view together, and a touch gives a link that others open", async (t) => {
  const page = await start(t, "preset=own-plant", PHONE);
  const [picture, lever] = await Promise.all(
    [".steering canvas", ".lever"].map((part) => page.locator(part).boundingBox()),
  );
  assert.ok(picture.y >= 0 && lever.y + lever.height <= PHONE.viewport.height && lever.height >= 48);
  await page.touchscreen.tap(lever.x + lever.width / 2, lever.y + lever.height / 2);
  assert.match((await finish(page)).get("orders"), /^[\d.]+:25\/h$/);
  const other = await site.open(t, new URL(page.url()).hash.slice(1));
  assert.equal(await other.locator(".brief").textContent(), await page.locator(".brief").textContent());
});

test("a round takes a minute, three when slowed, and stands still while its tab is hidden", async (t) => {
  const page = await site.open(t, "horizon=60&laws=lf");
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const pressed = (name) => page.getByRole("button", { name, exact: true }).dispatchEvent("click");
  const timeAfter = async (seconds, stop) => {
    await page.clock.runFor(1000 * seconds);
    await stop();
    await page.clock.runFor(500);
    return timeIn(await status(page, "At t"));
  };
  await pressed("Steer it yourself");
  const hide = () =>
    page.evaluate(() => {
      Object.defineProperty(document, "hidden", { value: true });
      document.dispatchEvent(new Event("visibilitychange"));
    });
  const first = await timeAfter(2, hide);
  assert.ok(Math.abs(first - 2) < 0.1, String(first));
  assert.equal(await timeAfter(2, () => {}), first);
  await page.getByLabel("Pace").selectOption("slow", { force: true });
  await pressed("Go on");
  assert.ok(Math.abs((await timeAfter(3, () => pressed("Pause"))) - first - 1) < 0.1);
});
