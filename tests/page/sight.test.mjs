// Whatever the reader does with a control, it stays where it is and the figures stay in sight.
import assert from "node:assert/strict";
import { test } from "node:test";
import { frames } from "../embed/support.mjs";
import { useBrowser } from "../support/browser.mjs";
import {
  button,
  control,
  eventually,
  FIGURES,
  figure,
  hasKeys,
  LAPTOP,
  PHONE,
  PRESETS,
  slider,
  toggleFigure,
  tray,
  unfold,
  visit,
} from "./helpers.mjs";

const site = useBrowser();

/** Runs in the page: tries values on each control, and lists what went wrong. */
async function tryEverything(inputs, everyKeystroke) {
  const plot = document.getElementById("plot");
  const [root, wrong] = [plot.shadowRoot, []];
  const frame = () => new Promise(requestAnimationFrame);
  const settled = async () => {
    do await frame();
    while (plot.getAttribute("state") === "loading");
    await frame();
  };
  const inSight = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const [from, to] = [Math.max(top, 0), Math.min(bottom, innerHeight)];
    return (
      element.checkVisibility({ visibilityProperty: true }) &&
      right > left &&
      to - from >= Math.min(bottom - top, 100) - 1
    );
  };
  const keys = inputs.map((input) => input.closest(".control").dataset.key);
  for (const [i, listed] of inputs.entries()) {
    // Trying one control can rebuild the rows of another, as a low capacity does with the initial flux.
    const input = listed.isConnected ? listed : root.querySelector(`[data-key="${keys[i]}"] [type=${listed.type}]`);
    const original = input.value;
    const typed = everyKeystroke ? ["", "0", "0.", "0.6", "0.6*", "0.6*t", "-"] : ["0.6*"];
    const values = input.type === "range" ? [input.min, input.max] : typed;
    // At the very foot of a wide screen, the repeated verdicts give way to the control.
    input.scrollIntoView({ block: innerWidth > 900 ? "center" : "end" });
    input.focus({ preventScroll: true });
    await frame();
    await frame();
    const { left, top } = input.getBoundingClientRect();
    for (const value of [...values, original]) {
      input.value = value;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      await settled();
      const [now, name] = [input.getBoundingClientRect(), `${input.ariaLabel} at “${value}”`];
      if (Math.abs(now.left - left) > 1 || Math.abs(now.top - top) > 1) wrong.push(`${name} moved by ${now.top - top}`);
      if (root.elementFromPoint(now.left + 9, now.top + 9) !== input)
        wrong.push(`${name} is ${input.isConnected ? "covered" : "gone"}`);
      if (![...root.querySelectorAll("canvas")].some(inSight)) wrong.push(`${name} shows no plot`);
      if (![...root.querySelectorAll(".brief, .glance p, .repeated")].some(inSight))
        wrong.push(`${name} shows no verdict`);
    }
    // A slider cannot show every value that a key can have, so Escape brings back the very scenario.
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true, cancelable: true }));
    input.blur();
    await settled();
  }
  return wrong;
}

for (const [name, screen] of Object.entries({ phone: PHONE, laptop: LAPTOP })) {
  test(`on a ${name}, no slider or keystroke in any preset moves its control or hides the figures`, async (t) => {
    const page = await site.open(t, "format=1", screen);
    // The phone has the harder layout, and takes every preset.
    for (const preset of screen === PHONE ? PRESETS : ["wave", "exercise", "capacity-gap"]) {
      await visit(page, `preset=${preset}&map_size=4`);
      const inputs = page.locator("#plot .form > .fields .number:nth-child(-n+2) input:visible");
      assert.ok((await inputs.count()) >= 1, preset);
      assert.deepEqual(await inputs.evaluateAll(tryEverything, preset === "exercise"), [], preset);
    }
  });

  test(`on a ${name}, the same holds for every folded control`, async (t) => {
    const page = await site.open(t, "figures=line,lyapunov&horizon=5", screen);
    await unfold(page);
    const inputs = page.locator("#plot .form details input:visible");
    assert.deepEqual(await inputs.evaluateAll(tryEverything, false), []);
  });
}

test("on a phone, a control that gets the keyboard's focus comes out from under the pinned copy of the plot", async (t) => {
  const page = await site.open(t, "format=1", PHONE);
  await unfold(page);
  await control(page, "cfl").getByRole("slider").focus();
  for (let i = 0; i < 30; i++) {
    await page.keyboard.press("Shift+Tab");
    await frames(page, 2);
    const clear = await page.locator("#plot").evaluate(({ shadowRoot: root }) => {
      const { left, top, height } = root.activeElement.getBoundingClientRect();
      return root.activeElement.contains(root.elementFromPoint(left + 9, top + height / 2));
    });
    assert.ok(clear, `after ${i + 1} steps back`);
  }
});

test("controls have the same order in every experiment", async (t) => {
  const page = await site.open(t, "format=1");
  const before = new Set();
  for (const preset of PRESETS) {
    await visit(page, `preset=${preset}&map_size=4`);
    const keys = await page.locator("#plot .control").evaluateAll((all) => all.map((one) => one.dataset.key));
    assert.ok(keys.indexOf("kappa") <= 0, preset);
    for (const [i, a] of keys.entries()) for (const b of keys.slice(i + 1)) before.add(`${a} ${b}`);
  }
  assert.deepEqual(
    [...before].filter((pair) => before.has(pair.split(" ").reverse().join(" "))),
    [],
  );
});

/** Whether an element is on the screen, or fills most of it, with nothing over its middle. */
const isClear = (element) =>
  element.evaluate((one) => {
    const { left, top, width, height, bottom } = one.getBoundingClientRect();
    const over = one.getRootNode().elementFromPoint(left + width / 2, top + height / 2);
    return top >= -1 && (bottom <= innerHeight + 1 || top < 100) && (one.closest(".stage") ?? one).contains(over);
  });

for (const [name, screen] of Object.entries({ phone: PHONE, laptop: LAPTOP })) {
  test(`on a ${name}, the menu lists every figure with a line, and one that is added comes into view`, async (t) => {
    const page = await site.open(t, "preset=start&map_size=4", screen);
    await button(page, "Figures").click();
    const entries = page.locator("#plot .chooser [data-name]");
    const listed = await entries.evaluateAll((all) => all.map((one) => [one.dataset.name, one.lastChild.textContent]));
    assert.deepEqual(listed.map(([name]) => name).sort(), [...FIGURES].sort());
    for (const [name, about] of listed) assert.ok(about.split(" ").length > 3, name);
    assert.ok(await isClear(page.locator("#plot .chooser .menu-list")));
    await page.keyboard.press("Escape");
    assert.equal(await entries.first().isVisible(), false);
    for (const added of ["queues", "map"]) {
      await toggleFigure(page, added);
      await eventually(async () => assert.ok(await isClear(figure(page, added).locator("canvas")), added));
    }
  });
}

for (const [width, height] of [
  [390, 720],
  [1366, 650],
]) {
  test(`at ${width} × ${height}, nothing pinned covers the plant's editor`, async (t) => {
    const scenario = "preset=start&capacity=6,4,4,4&routes=1-2,1-3,2-4,3-4,4-2:0.25";
    const page = await site.open(t, scenario, { viewport: { width, height } });
    await button(await tray(page, "line"), "Edit the plant").click();
    const parts = await page.locator("#plot .editor :is(input, select, button, [role=status]):visible").all();
    assert.ok(parts.length > 8);
    for (const part of parts) {
      await part.evaluate((one) => one.scrollIntoView({ block: "end" }));
      await frames(page, 2);
      assert.ok(await isClear(part), await part.evaluate((one) => one.outerHTML));
    }
  });
}

test("a phone pins the caption's plot in a third of its height, and none with the keyboard up", async (t) => {
  const page = await site.open(t, "preset=growing-queue", PHONE);
  const [pinned, capacity] = [page.locator("#plot .glance > div"), slider(page, "capacity")];
  await capacity.evaluate((one) => scrollBy(0, one.getBoundingClientRect().top - 300));
  await pinned.waitFor();
  assert.equal(await pinned.getAttribute("data-copy"), "queues");
  assert.ok((await pinned.boundingBox()).height <= 0.35 * PHONE.viewport.height);
  const picture = () => pinned.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await capacity.fill("9");
  await eventually(async () => assert.ok((await picture()) !== before));
  assert.ok(await isClear(capacity));
  await page.setViewportSize({ width: 390, height: 490 });
  await pinned.waitFor({ state: "hidden" });
});

test("on a laptop, the full verdict opens beside the plot", async (t) => {
  const page = await site.open(t, "preset=start", LAPTOP);
  await page.getByText("Verdict in full").click();
  await page.locator("#plot .findings dd").last().scrollIntoViewIfNeeded();
  assert.ok(await isClear(figure(page, "lyapunov").locator("canvas")));
});

test("on a small laptop, no verdict lies over a figure, and one is in sight all the same", async (t) => {
  const page = await site.open(t, "preset=start", { viewport: { width: 1366, height: 650 } });
  for (const preset of ["start", "growing-queue", "own-plant"]) {
    await visit(page, `preset=${preset}`);
    const copy = page.locator("#plot .repeated p").first();
    await eventually(async () => assert.ok(await isClear(copy), preset));
    const [figures, brief] = [await page.locator("#plot .figures").boundingBox(), page.locator("#plot .brief")];
    assert.ok((await copy.boundingBox()).x > figures.x + figures.width, preset);
    assert.ok((await brief.boundingBox()).y >= figures.y + figures.height, preset);
    const said = await brief.locator("li").first().textContent();
    assert.ok(said.includes((await copy.getAttribute("data-text")).slice(2, 30)), preset);
  }
});

test("a scroll in the very frame in which the verdicts shrink is not taken back", async (t) => {
  const page = await site.open(t, "preset=start", PHONE);
  await page.evaluate(() => addEventListener("steadyline-result", () => scrollTo(0, 400), { once: true }));
  await slider(page, "kappa").fill("0.3");
  await hasKeys(page, { preset: "start", kappa: "0.3" });
  await frames(page);
  assert.ok((await page.evaluate(() => scrollY)) > 300);
});

test("undoing an edit leaves the page scrolled where it is", async (t) => {
  const page = await site.open(t, "preset=start", PHONE);
  await slider(page, "kappa").fill("0.3");
  await hasKeys(page, { preset: "start", kappa: "0.3" });
  await page.evaluate(() => scrollTo(0, 400));
  await page.goBack();
  await hasKeys(page, { preset: "start" });
  await frames(page);
  assert.ok((await page.evaluate(() => scrollY)) > 300);
});
