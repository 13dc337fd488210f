// The plant editor: on the picture and by keyboard, without any syntax.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dist } from "../../scripts/lib/shell.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { EDITED, editPlant } from "./editor-path.mjs";
import {
  button,
  entries,
  eventually,
  field,
  figure,
  hasKeys,
  keys,
  PHONE,
  spot,
  touch,
  tray,
  type,
  unfold,
  violations,
  visit,
} from "./helpers.mjs";

const site = useBrowser();
const VIEW = { figures: "line" };

async function open(t, scenario = "", options = {}) {
  const page = await site.open(t, `figures=line&${scenario}`, options);
  assert.equal(await page.locator(":is(.editor, .mark):visible").count(), 0);
  await button(await tray(page, "line"), "Edit the plant").click();
  return page;
}

const editor = (page) => page.locator(".editor");
const processor = (page, number) => page.locator(`.mark[data-processor="${number}"]`).first();
const status = (page) => editor(page).getByRole("status").innerText();
const refusal = (page) => editor(page).getByRole("alert").innerText();
const share = (page, from, to) => page.getByLabel(`Share of the route from ${from} to ${to}`);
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
    assert.match(await refusal(page), pattern);
    assert.equal(await status(page), "");
    await hasKeys(page, VIEW);
  };
  await page.getByLabel("Processor to edit").press("ArrowUp");
  await press(page, "Add beside");
  await refused(/processor 1|first/i);
  await press(page, "Remove the route from 1 to 2");
  await refused(/processor 2/i);
  await type(share(page, 1, 2), "7\n");
  await refused(/at most 1/);
  const state = async () => [
    await share(page, 1, 2).inputValue(),
    await share(page, 1, 2).getAttribute("aria-invalid"),
  ];
  assert.deepEqual(await state(), ["7", "true"]);
  await processor(page, 2).dragTo(processor(page, 1));
  await refused(/^No route can lead into processor 1/);
  await processor(page, 1).click();
  assert.deepEqual(await state(), ["1", null]);
});

const LOOPED = "capacity=6,4,4,4&routes=1-2,1-3,2-4,3-4,4-2:0.25";

test("a share goes to the route that it was typed for, wherever the next click lands", async (t) => {
  const page = await open(t, LOOPED);
  await page.locator('.mark[data-route="4-2"]').first().click();
  await page.keyboard.type("0.4");
  await reaches(page);
  await processor(page, 3).click();
  await has(page, "routes", "1-2,1-3,2-4,3-4,4-2:0.4");
  assert.deepEqual(await page.getByLabel("Where the new route leads").locator("option").allInnerTexts(), [
    "To Processor 2",
    "To Processor 3",
    "To Processor 4",
  ]);
});

test("shares stay as they were typed, and what else they change is said", async (t) => {
  const page = await open(t, "capacity=6,4,4,4&routes=1-2,1-3,1-4");
  await processor(page, 1).click();
  await type(share(page, 1, 2), "0.2");
  assert.match(await status(page), /sends 40\s% to processor 3/);
  await type(share(page, 1, 3), "0.3");
  await type(share(page, 1, 4), "0.5\n");
  assert.deepEqual(await Promise.all([2, 3, 4].map((to) => share(page, 1, to).inputValue())), ["0.2", "0.3", "0.5"]);
});

test("a tool is one edit, and its message goes with it", async (t) => {
  const page = await open(t, "capacity=6,4,5");
  await unfold(page);
  await type(field(page, "delay"), "0.5");
  await button(editor(page), "Remove").click();
  assert.equal(await status(page), "Processor 2 is removed.");
  await page.keyboard.press("Control+z");
  await hasKeys(page, { capacity: "6,4,5", delay: "0.5", ...VIEW });
  await page.keyboard.press("Control+y");
  await has(page, "capacity", "6,5");
  await button(editor(page), "Repair").click({ force: true });
  assert.equal(await editor(page).locator(".messages").innerText(), "");
  await button(editor(page), "Break down").dblclick();
  await has(page, "breakdowns", "2:0:1");
  await page.goBack();
  await has(page, "breakdowns", undefined);
  assert.equal(await editor(page).locator(".messages").innerText(), "");
});

test("the dots are back once the editor is closed, also on a new line", async (t) => {
  const page = await open(t);
  assert.equal(await page.locator(".grip:visible").count(), 0);
  await button(page, "Edit the plant").click();
  for (const scenario of ["figures=ratio", "figures=line"]) await visit(page, scenario);
  await page.locator(".grip").first().waitFor();
});

test("the path that Firefox and WebKit are taken along ends where it should", async (t) => {
  const page = await site.open(t, "preset=start");
  assert.deepEqual(await page.evaluate(`(${editPlant})(window)`), EDITED);
});

test("a finger chooses a processor, and draws a route", async (t) => {
  const page = await open(t, "capacity=6,4,5", PHONE);
  await processor(page, 3).tap();
  assert.equal(await page.getByLabel("Processor to edit").inputValue(), "2");
  await touch(page, [await spot(processor(page, 3), 0.5, 0.8), await spot(processor(page, 2), 0.5, 0.8)]);
  await has(page, "routes", "1-2,2-3,3-2:0.2");
  assert.ok(await figure(page, "line").isVisible());
  await visit(page, `figures=line&${LOOPED}`);
  const [upper, lower] = [await spot(processor(page, 2), 0.5), await spot(processor(page, 3), 0.5)];
  assert.ok(Math.abs(upper.y - lower.y) > Math.abs(upper.x - lower.x));
  await touch(page, [await spot(processor(page, 2), 0.5), lower]);
  await eventually(async () => assert.match((await keys(page)).routes, /2-3/));
});

test("embedded figures do not download it", () => {
  const carries = (file) => readFileSync(join(dist, file), "utf8").includes("Plant editor");
  assert.deepEqual(["page.js", "steadyline.js", "embed.js"].map(carries), [true, false, false]);
});
