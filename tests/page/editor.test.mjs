// The plant editor: on the picture and by keyboard, without any syntax.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dist } from "../../scripts/lib/shell.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import {
  button,
  entries,
  eventually,
  figure,
  hasKeys,
  keys,
  PHONE,
  spot,
  touch,
  type,
  violations,
} from "./helpers.mjs";

const site = useBrowser();
const VIEW = { figures: "line" };

async function open(t, scenario = "", options = {}) {
  const page = await site.open(t, `figures=line&${scenario}`, options);
  assert.equal(await page.locator(":is(.editor, .mark):visible").count(), 0);
  await button(page, "Edit the plant").click();
  return page;
}

const editor = (page) => page.locator(".editor");
const processor = (page, number) => page.locator(`.mark[data-processor="${number}"]`).first();
const status = (page) => editor(page).getByRole("status").innerText();
const has = (page, key, value) => eventually(async () => assert.equal((await keys(page))[key], value));

async function press(page, name) {
  await button(editor(page), name).press("Enter");
  await reaches(page);
}

test("on the picture: a branch, a rework loop and its share", async (t) => {
  const page = await open(t, "capacity=6,4,5");
  const before = await entries(page);
  await processor(page, 2).click();
  await button(page, "Add beside").click();
  await has(page, "capacity", "6,4,4,5");
  await has(page, "routes", "1-2,1-3,2-4,3-4");
  await reaches(page);
  await processor(page, 4).dragTo(processor(page, 2));
  await eventually(async () => assert.match((await keys(page)).routes, /4-2:0\.2/));
  await reaches(page);
  await page.locator('.mark[data-route="1-3"]').first().click();
  await page.keyboard.type("0,25\n");
  await eventually(async () => assert.match((await keys(page)).routes, /1-2:0\.75|1-3:0\.25/));
  assert.equal(await page.getByLabel("Share of the route from 1 to 2").inputValue(), "0.75");
  assert.equal(await entries(page), before + 3);
  assert.deepEqual(await violations(page), []);
});

test("by keyboard: every edit, and each can be taken back", async (t) => {
  const page = await open(t, "time=1.5");
  const view = { ...VIEW, time: "1.5" };
  await press(page, "Add after");
  await hasKeys(page, { capacity: "6,4,4", ...view });
  assert.equal(await page.getByLabel("Processor to edit").inputValue(), "2");
  await press(page, "Add route");
  await has(page, "routes", "1-2,2-3,3-2:0.2");
  await type(page.getByLabel("Share of the route from 3 to 2"), "30 %\n");
  await has(page, "routes", "1-2,2-3,3-2:0.3");
  await press(page, "Break down");
  await has(page, "breakdowns", "3:1.5:2.5");
  for (const name of ["Repair", "Remove the route from 3 to 2", "Remove"]) await press(page, name);
  await hasKeys(page, view);
  assert.ok(await button(editor(page), "Remove").evaluate((element) => element.matches(":focus")));
});

test("an edit that cannot be made says why, and changes nothing", async (t) => {
  const page = await open(t);
  const refused = async (pattern) => {
    assert.match(await status(page), pattern);
    assert.equal(await editor(page).locator(".bad").count(), 1);
    await hasKeys(page, VIEW);
  };
  await page.getByLabel("Processor to edit").press("ArrowUp");
  await press(page, "Add beside");
  await refused(/processor 1|first/i);
  await press(page, "Remove the route from 1 to 2");
  await refused(/processor 2/i);
  const share = page.getByLabel("Share of the route from 1 to 2");
  await type(share, "7\n");
  await refused(/at most 1/);
  assert.equal(await share.inputValue(), "7");
});

test("a finger chooses a processor, and draws a route", async (t) => {
  const page = await open(t, "capacity=6,4,5", PHONE);
  await processor(page, 3).tap();
  assert.equal(await page.getByLabel("Processor to edit").inputValue(), "2");
  await touch(page, [await spot(processor(page, 3), 0.5, 0.8), await spot(processor(page, 2), 0.5, 0.8)]);
  await has(page, "routes", "1-2,2-3,3-2:0.2");
  assert.ok(await figure(page, "line").isVisible());
});

test("embedded figures do not download it", () => {
  const carries = (file) => readFileSync(join(dist, file), "utf8").includes("Plant editor");
  assert.deepEqual(["page.js", "steadyline.js", "embed.js"].map(carries), [true, false, false]);
});
