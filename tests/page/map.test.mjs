// The stability map.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { stabilityMap } from "../support/built.mjs";
import {
  button,
  control,
  eventually,
  field,
  figure,
  hold,
  keys,
  pictures,
  spot,
  type,
  verdicts,
  visit,
} from "./helpers.mjs";

const site = useBrowser();

const SMALL = "figures=map,ratio&horizon=5&map_size=8&map_x=kappa:0.1,0.8&map_y=capacity1:3,10";
const map = (page) => figure(page, "map");
const caption = (page) => map(page).locator(".cell");
const summary = (page) => map(page).locator("canvas").getAttribute("aria-label");

/** Moves the keyboard's choice to a cell of a map of 8 × 8. */
async function choose(page, i, j) {
  await map(page).getByRole("application").focus();
  for (const key of ["Shift+ArrowLeft", "Shift+ArrowDown"]) await page.keyboard.press(key);
  await hold(page, "ArrowRight", i);
  await hold(page, "ArrowUp", j);
}

test("the map draws coarse, can be stopped, and goes on to the numbers of stabilityMap", async (t) => {
  const scenario = "figures=map&horizon=5&map_size=32";
  const page = await site.page(t);
  // Without a worker, and on a clock that ends each slice early, the work waits for the test between slices.
  await page.addInitScript(() => {
    delete window.Worker;
    let now = 0;
    performance.now = () => {
      now += 20;
      return now;
    };
    const post = MessagePort.prototype.postMessage;
    const held = [];
    MessagePort.prototype.postMessage = function (data) {
      held.push(() => post.call(this, data));
    };
    window.release = (all) => {
      if (all) MessagePort.prototype.postMessage = post;
      for (const go of held.splice(0)) go();
    };
  });
  await page.goto(`${site.url}#${scenario}`);
  await eventually(async () => {
    await page.evaluate(() => window.release());
    assert.ok(await button(map(page), "Cancel").isVisible());
    assert.match((await summary(page)) ?? "", /holds the bound in \d+ of 1024/);
  });
  await button(map(page), "Cancel").click();
  await page.evaluate(() => window.release(true));
  await reaches(page);
  const coarse = await pictures(page);
  await button(map(page), "Go on").click();
  await reaches(page);
  assert.notDeepEqual(await pictures(page), coarse);
  assert.equal(await map(page).locator(".progress:visible").count(), 0);
  const counts = (await stabilityMap(scenario)).laws.map(({ cells }) => cells.flat().filter((c) => c.holds).length);
  assert.deepEqual((await summary(page)).match(/\d+(?= of 1024)/g).map(Number), counts);
});

test("a map in a worker can be stopped, and gives way to another", async (t) => {
  const page = await site.open(t, "figures=map&cells=200&cfl=0.9", { state: "loading" });
  await map(page).locator("canvas[aria-label]").waitFor();
  await button(map(page), "Cancel").click();
  await reaches(page);
  // The focus has moved on to the button that resumes.
  await page.keyboard.press("Enter");
  await button(map(page), "Cancel").waitFor();
  await visit(page, SMALL);
  assert.match(await summary(page), /of 64 valid/);
  assert.equal(await map(page).locator(".progress:visible").count(), 0);
});

test("Enter and a click open a cell's scenario", async (t) => {
  const page = await site.open(t, SMALL);
  const opened = (kappa, capacity) =>
    eventually(async () => {
      const link = await keys(page);
      assert.deepEqual([link.kappa, link.capacity], [kappa, capacity]);
    });
  await choose(page, 6, 4);
  await caption(page).getByText("κ = 0.7, μ₁ = 7").waitFor();
  const cell = await spot(map(page).locator(".chosen").last(), 0.5);
  await choose(page, 1, 2);
  await page.keyboard.press("Enter");
  await opened("0.2", "5,4");
  await reaches(page);
  assert.match(await verdicts(page), /LF stays under/);
  await page.mouse.click(cell.x, cell.y);
  await opened("0.7", "7,4");
  await reaches(page);
  assert.match(await verdicts(page), /LF exceeds/);
});

test("an invalid cell says so, and does not open", async (t) => {
  const page = await site.open(t, `${SMALL}&flux=4`);
  assert.match(await summary(page), /of 56 valid/);
  const before = page.url();
  await choose(page, 3, 0);
  await page.keyboard.press("Enter");
  await caption(page)
    .getByText(/μ₁ = 3.*flux = 4.*capacity/)
    .waitFor();
  assert.equal(page.url(), before);
});

test("other axes and colourings are drawn, and travel in the link", async (t) => {
  const page = await site.open(t, SMALL);
  const seen = new Set([(await pictures(page))[0]]);
  const changes = [
    () => control(page, "map_value").locator("select").selectOption("rate"),
    () => control(page, "map_value").locator("select").selectOption("delivered"),
    () => control(page, "map_x").locator("select").selectOption("eta"),
    () => control(page, "map_y").locator("select").selectOption("queue2"),
    () => type(field(page, "map_y"), "0,2\n"),
  ];
  for (const change of changes) {
    await change();
    await reaches(page);
    seen.add((await pictures(page))[0]);
  }
  assert.equal(seen.size, changes.length + 1);
  assert.match(await summary(page), /η across.*q₂ up/);
  const other = await site.page(t);
  await other.goto(page.url());
  await reaches(other);
  assert.deepEqual(await pictures(other), await pictures(page));
});

test("every key on offer works as an axis", async (t) => {
  const page = await site.open(t, "figures=map&horizon=2&cells=10&map_size=2");
  const axis = control(page, "map_y").locator("select");
  const names = await axis.locator("option").evaluateAll((all) => all.map((option) => option.value));
  assert.ok(names.length > 20);
  for (const name of names.filter((one) => one !== "kappa")) {
    await axis.selectOption(name);
    await reaches(page);
    assert.match(await summary(page), /of [1-4] valid/, name);
  }
});
