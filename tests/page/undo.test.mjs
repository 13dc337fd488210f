// An edit is a whole gesture, and Undo, Redo, Back and Forward move over whole edits.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotes } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { button, control, drag, entries, eventually, field, hasKeys, slider, type, unfold } from "./helpers.mjs";

const site = useBrowser();
const scenario = (page) => page.locator("steadyline-plot").evaluate((plot) => plot.scenario);

test("an erased value comes back whole, by Undo, by its keys, by Back or by Escape", async (t) => {
  const page = await site.open(t, "capacity=6,5");
  const input = field(page, "capacity", 1);
  await type(input, "3.5\n");
  const ways = [
    () => button(page, "Undo").click(),
    () => page.keyboard.press("Control+z"),
    () => page.goBack(),
    () => page.keyboard.press("Escape"),
    () => page.keyboard.press("Tab").then(() => page.goBack()),
  ];
  for (const takeBack of ways) {
    await input.press("End");
    for (let i = 0; i < 3; i++) await page.keyboard.press("Backspace");
    assert.equal(await input.getAttribute("aria-invalid"), "true");
    await takeBack();
    await eventually(async () => assert.equal(await input.inputValue(), "3.5", String(takeBack)));
    await hasKeys(page, { capacity: "6,3.5" });
    assert.equal(await input.getAttribute("aria-invalid"), null);
  }
  await page.goBack();
  await hasKeys(page, { capacity: "6,5" });
});

test("values that are passed while typing leave no trace", async (t) => {
  const plant = { capacity: "6,4,4,4", routes: "1-2,1-3,2-4,3-4,4-2:0.25", flux: "5,4,4,4" };
  const page = await site.open(t, String(new URLSearchParams(plant)));
  await type(field(page, "routes"), "");
  await page.keyboard.type("1-2,1-5");
  await button(page, "Undo").click();
  await hasKeys(page, plant);
  await type(field(page, "capacity"), "30\n");
  await hasKeys(page, { ...plant, capacity: "30,4,4,4" });
});

test("Undo and Redo keep the keyboard's focus, and Back and Forward go on from where they are", async (t) => {
  const page = await site.open(t, "preset=start");
  for (const gain of ["0.1", "0.2", "0.3"]) await slider(page, "kappa").fill(gain);
  const count = await entries(page);
  for (let i = 0; i < 4; i++) await button(page, "Undo").press("Enter");
  await hasKeys(page, { preset: "start" });
  assert.ok(await button(page, "Undo").evaluate((element) => element.matches(":focus[aria-disabled=true]")));
  await page.goForward();
  await hasKeys(page, { preset: "start", kappa: "0.1" });
  await page.locator("h1").click();
  await page.keyboard.press("Control+Shift+z");
  await hasKeys(page, { preset: "start", kappa: "0.2" });
  await page.goForward();
  await eventually(async () => assert.equal(await field(page, "kappa").inputValue(), "0.3"));
  assert.equal(await entries(page), count);
});

test("arrow keys that run through a list of choices make one edit", async (t) => {
  const page = await site.open(t, "laws=mf,lf&horizon=5");
  const count = await entries(page);
  for (let i = 0; i < 3; i++) await page.getByRole("combobox", { name: "Law 2" }).press("ArrowDown");
  await hasKeys(page, { laws: "mf,custom", horizon: "5" });
  assert.equal(await entries(page), count + 1);
  await page.keyboard.press("Escape");
  await hasKeys(page, { laws: "mf,lf", horizon: "5" });
});

test("Back and Forward pass between experiments and the edits of each", async (t) => {
  const page = await site.open(t, "format=1&preset=start");
  await slider(page, "kappa").fill("0.3");
  await page.selectOption("#experiment", "late-orders");
  await slider(page, "delay").fill("1");
  const trail = [{ preset: "start" }, { preset: "start", kappa: "0.3" }, { preset: "late-orders" }];
  for (const expected of trail.toReversed()) {
    await page.goBack();
    await hasKeys(page, expected);
    await isMirrored(page);
  }
  for (const expected of [...trail.slice(1), { preset: "late-orders", delay: "1" }]) {
    await page.goForward();
    await hasKeys(page, expected);
    await isMirrored(page);
  }
});

test("Undo reaches further back than the browser's history", async (t) => {
  const page = await site.open(t, "preset=start&horizon=5");
  for (let i = 1; i <= 60; i++) await slider(page, "kappa").fill(String(i / 100));
  for (let i = 0; i < 60; i++) await page.keyboard.press("Control+z");
  await hasKeys(page, { preset: "start", horizon: "5" });
  await page.keyboard.press("Control+y");
  await hasKeys(page, { preset: "start", horizon: "5", kappa: "0.01" });
});

test("an embedded figure undoes its own edits, and leaves the host's history and keys alone", async (t) => {
  const page = await openNotes(t, site, '<steadyline-plot scenario="preset=start"></steadyline-plot>');
  await reaches(page);
  await page.evaluate(() => addEventListener("keydown", ({ key }) => key === "z" && document.body.remove()));
  const [address, count, start] = [page.url(), await entries(page), await scenario(page)];
  await page.getByRole("slider", { name: "Gain κ" }).fill("0.3");
  await page.keyboard.press("Control+z");
  assert.equal(await scenario(page), start);
  await button(page, "Redo").click();
  assert.equal(await scenario(page), `${start}&kappa=0.3`);
  assert.deepEqual([page.url(), await entries(page)], [address, count]);
});

/** Mulberry32. */
function generator(seed) {
  let state = seed;
  const random = () => {
    state = (state + 0x6d2b79f5) | 0;
    let x = Math.imul(state ^ (state >>> 15), 1 | state);
    x = (x + Math.imul(x ^ (x >>> 7), 61 | x)) ^ x;
    return ((x ^ (x >>> 14)) >>> 0) / 2 ** 32;
  };
  return { random, pick: (list) => list[Math.floor(random() * list.length)] };
}

const NUMBERS = ["kappa", "capacity", "queue", "flux", "delay", "zeta", "inflow"];
const TEXTS = {
  number: ["0.8", "3.5", "2", "0,25", "12", "0", "", "-1", "2q", "sqrt(1-t)", "1e"],
  routes: ["1-2,1-3", "1-2,2-3,3-2:0.25", "1-2,1-5", "", "1-"],
  breakdowns: ["2:1:2", "1:0.5:1,3:1:2", "", "2:"],
};

/** Each makes one gesture, and returns what it did. */
function gestures(page, { random, pick }) {
  const { keyboard } = page;
  const any = async (inputs) => inputs.nth(Math.floor(random() * (await inputs.count())));
  const anySlider = () => any(control(page, pick(NUMBERS.slice(0, -1))).getByRole("slider"));
  const typing = async () => {
    const key = pick([...NUMBERS, "routes", "breakdowns"]);
    const [text, end] = [pick(TEXTS[key] ?? TEXTS.number), pick(["Enter", "Tab", "Escape", "Backspace", "Shift"])];
    await type(await any(control(page, key).getByRole("textbox")), text);
    await keyboard.press(end);
    return `type ${key} “${text}” ${end}`;
  };
  const dragging = async () => {
    await drag(await anySlider(), 0.1 + 0.8 * random(), 0.1 + 0.8 * random());
    return "drag";
  };
  const tapping = async () => {
    await (await anySlider()).focus();
    const taps = Array.from({ length: 3 }, () => pick(["ArrowLeft", "ArrowRight", "ArrowRight", "Escape"]));
    for (const key of taps) await keyboard.press(key);
    return taps.join();
  };
  const click = (name) => () =>
    button(page, name)
      .click()
      .then(() => name);
  const press = (key) => () => keyboard.press(key).then(() => key);
  const travel = (by) => async () => {
    await isMirrored(page);
    // Before the first edit, Back leaves the page.
    await page.evaluate((step) => history.state.index + step >= 0 && history.go(step), by);
    await page.waitForTimeout(100);
    return `history ${by}`;
  };
  const tools = ["Add a processor", "Remove the last processor", "Add after", "Add beside", "Remove", "Break down"];
  const tool = () => {
    const name = pick([...tools, "Add route", "Add a law", "Reset"]);
    // A plant of one processor has nowhere to route to.
    return button(page, name)
      .isVisible()
      .then((offered) => (offered ? click(name)() : "nothing"));
  };
  return [
    typing,
    typing,
    typing,
    dragging,
    tapping,
    tool,
    tool,
    press("Control+z"),
    press("Control+y"),
    travel(-1),
    travel(1),
  ];
}

const isMirrored = (page) =>
  eventually(async () => assert.equal(decodeURI(new URL(page.url()).hash.slice(1)), decodeURI(await scenario(page))));

/** The verdicts, and each field that is not marked as unfinished, by its label. */
async function shown(page) {
  await reaches(page);
  const fields = await page
    .locator("#plot .form input[type=text]:not([aria-invalid])")
    .evaluateAll((all) => all.map((input) => [input.ariaLabel, input.value]));
  return { verdicts: await page.locator("#plot .brief").innerText(), ...Object.fromEntries(fields) };
}

for (const seed of [1, 2, 3]) {
  test(`after random gestures the link, the fields and the figures agree, and all can be undone (seed ${seed})`, async (t) => {
    const start = "format=1&capacity=6,4,5&horizon=3&figures=line";
    const [page, fresh, dice, done] = [await site.open(t, start), await site.open(t, start), generator(seed), []];
    await Promise.all([page, fresh].map(unfold));
    await page.locator("[data-figure=line] .options").click();
    await button(page, "Edit the plant").click();
    const [before, all, seen] = [await shown(page), gestures(page, dice), new Set()];
    for (let round = 0; round < 8; round++) {
      for (let i = 0; i < 4; i++) done.push(await dice.pick(all)());
      await page.locator("h1").click();
      await reaches(page);
      await isMirrored(page);
      const link = await scenario(page);
      seen.add(link);
      await fresh.evaluate((hash) => location.replace(`#${hash}`), link);
      await eventually(async () => {
        assert.equal(await scenario(fresh), await scenario(page));
        const [edited, opened] = [await shown(page), await shown(fresh)];
        // A value for all processors may stand in one field on one page, and in a field for each on the other.
        const common = Object.keys(edited).filter((label) => label in opened);
        assert.ok(common.length > 30);
        for (const label of common) assert.equal(edited[label], opened[label], `${label} after ${done.join("; ")}`);
      });
    }
    assert.ok(seen.size >= 4, "the gestures changed the scenario");
    const canUndo = page.locator(".undo button:first-child[aria-disabled=false]");
    while ((await canUndo.count()) > 0) {
      await canUndo.click();
      await reaches(page);
    }
    assert.equal(await scenario(page), start, done.join("; "));
    await isMirrored(page);
    const after = await shown(page);
    for (const label of Object.keys(after).filter((one) => one in before)) assert.equal(after[label], before[label]);
    assert.equal(await page.locator("#plot [aria-invalid]").count(), 0);
  });
}
