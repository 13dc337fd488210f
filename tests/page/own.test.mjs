// A plant and a law of one's own, made on the page; and what an assignment leaves open.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import {
  button,
  control,
  eventually,
  field,
  figure,
  hasKeys,
  keys,
  near,
  PHONE,
  slider,
  type,
  verdicts,
  violations,
} from "./helpers.mjs";

const site = useBrowser();
const cell = (page, target) => page.locator(`.stations td[data-key=${target}] input`);
const has = (page, expected) =>
  eventually(async () => {
    const all = await keys(page);
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, all[key]])), expected);
  });

const PLANT = { names: "Cut,Weld,Coat,Box", capacity: "60/h,45/h,70/h,55/h", processing_time: "6min,12min,9min,6min" };

async function paste(input, text) {
  await input.page().evaluate((rows) => navigator.clipboard.writeText(rows), text);
  await input.press("Control+v");
}

test("a lecturer types four stations over the example, and meets none of the paper's symbols", async (t) => {
  const page = await site.open(t, "preset=own-plant");
  while ((await page.locator(".stations tbody tr").count()) < 4) await button(page, "Add a station").click();
  const columns = { names: ["Cut", "Weld", "Coat", "Box"], capacity: [60, 45, 70, 55], processing_time: [6, 12, 9, 6] };
  for (const [key, values] of Object.entries(columns)) {
    await cell(page, `${key}1`).selectText();
    await page.keyboard.type(`${values.join("\n")}\n`);
  }
  await has(page, PLANT);
  assert.equal(await cell(page, "processing_time2").inputValue(), "12 min");
  await type(cell(page, "uptime2"), "4 h");
  await page.keyboard.press("Tab");
  await page.keyboard.type("20 min\n");
  await eventually(async () => assert.match((await keys(page)).repair, /^[^,]+,20min,/));
  await reaches(page);
  assert.match(await verdicts(page), /delivers/);
  assert.doesNotMatch(await page.locator("#plot").innerText(), /[ηζ]|cfl|safe gain/);
  assert.deepEqual(await violations(page), []);

  await button(page, "Remove Weld").click();
  await has(page, { names: "Cut,Coat,Box", processing_time: "6min,9min,6min" });
  await button(page, "Undo").click();
  await has(page, PLANT);
});

test("rows from a spreadsheet become the plant, as one edit; bad ones change nothing", async (t) => {
  const page = await site.open(t, "preset=own-plant", { ...PHONE, permissions: ["clipboard-read", "clipboard-write"] });
  await paste(cell(page, "names1"), "Cut\t60\t6\nWeld\tfast\t12\n");
  assert.match(await control(page, "stations").getByRole("alert").innerText(), /row 2 has “fast”/);
  await hasKeys(page, { preset: "own-plant" });
  const rows = "Station\tParts/h\tTime (min)\nCut\t60\t6\nWeld\t45,0\t12\nCoat\t70\t9\nBox\t55\t6\n";
  await paste(cell(page, "capacity2"), rows);
  await has(page, PLANT);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  await page.keyboard.press("Control+z");
  await hasKeys(page, { preset: "own-plant" });
});

test("a slider moves a value in the unit that it was typed in", async (t) => {
  const page = await site.open(t, "unit=min&capacity=60/h,45/h&delay=90s");
  await slider(page, "capacity", 1).fill("50");
  await slider(page, "delay").fill("60");
  await has(page, { capacity: "60/h,50/h", delay: "60s" });
});

test("a PI law with two sliders and its map takes five clicks", async (t) => {
  const page = await site.open(t, "preset=start&horizon=10&map_size=8");
  for (const name of ["More settings", "Laws and target"]) await page.getByText(name).click();
  await button(page, "PI").click();
  assert.ok(await field(page, "'law.picontrol'").evaluate((input) => input.matches(":focus")));
  await button(page, "Map kp against ki").click();
  await slider(page, "'param.kp'").fill("0.5");
  await has(page, { laws: "lf,mf,picontrol", "param.kp": "0.5:0:1.5", map_x: "kp:0,1.5", map_y: "ki:0,1.5" });
  await reaches(page);
  assert.ok(await figure(page, "map").locator("canvas").isVisible());
  assert.deepEqual(await violations(page), []);
  await button(page, "Options: Law picontrol").click();
  await type(page.getByLabel("Name of the law picontrol"), "mine\n");
  await has(page, { laws: "lf,mf,mine" });
  await button(page, "Options: Law mine").click();
  await button(page, "Remove mine").click();
  await has(page, { laws: undefined, "law.mine": undefined, "param.kp": undefined });
  assert.ok(await button(page, "Undo").evaluate((element) => element.matches(":focus")));
});

test("an unknown name in a formula can be made a parameter, and the formula then runs", async (t) => {
  const page = await site.open(t, "laws=mine&law.mine=0&horizon=10");
  await type(page.getByLabel("Law mine, formula"), "out+k*(cap-wip)");
  for (const name of ["k", "cap"]) await button(page, `Make ${name} a parameter`).click();
  await has(page, { "law.mine": "out+k*(cap-wip)", "param.k": "1", "param.cap": "1" });
  await type(page.getByLabel("Parameter cap, value"), "3\n");
  await has(page, { "param.cap": "3" });
  const [run] = (await simulate(page.url())).runs;
  near(run.wip.at(-1), 3, 0.05);
});

test("an assignment has controls and dots for its open keys alone, and the map cannot change the others", async (t) => {
  const set = "laws=mf,lf&open=capacity2,kappa&goals=holds&figures=line,map&map_size=4&horizon=5";
  const page = await site.open(t, set);
  const given = await keys(page);
  const all = (selector, name) =>
    page.locator(selector).evaluateAll((ones, key) => ones.map((one) => one.dataset[key]), name);
  assert.deepEqual((await all("#plot .control", "key")).sort(), ["capacity2", "kappa"]);
  assert.deepEqual(await all(".grip", "target"), ["capacity2"]);
  assert.doesNotMatch(await page.locator("#plot .form").innerText(), /safe gain|More settings/);
  await figure(page, "map")
    .locator(".stage")
    .click({ position: { x: 150, y: 100 } });
  await slider(page, "capacity2").fill("5");
  await hasKeys(page, { ...given, capacity: "6,5" });
});
