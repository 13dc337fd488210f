// The page works for screen readers, keyboards, phones and printers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { colourOf, pixelsOf } from "./canvas.mjs";
import {
  button,
  eventually,
  FIGURES,
  field,
  figure,
  keys,
  menu,
  PHONE,
  PRESETS,
  tray,
  unfold,
  violations,
  visit,
} from "./helpers.mjs";

const site = useBrowser();

const EVERYTHING = `horizon=4&time=1&figures=${FIGURES}&map_size=8`;

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation in the ${colorScheme} theme`, async (t) => {
    const page = await site.open(t, EVERYTHING, { colorScheme });
    assert.equal(await page.getAttribute("#plot .root", "data-theme"), colorScheme);
    await unfold(page);
    await button(page, "Help").click();
    for (const name of ["ratio", "map"]) {
      await (await tray(page, name)).getByRole("button", { name: /^Data table/ }).click();
      await figure(page, name).locator("table").first().waitFor();
    }
    assert.deepEqual(await violations(page), []);
    for (const label of await page.locator("#plot canvas:visible").evaluateAll((all) => all.map((c) => c.ariaLabel))) {
      assert.ok(label.length > 40, label);
    }
    await field(page, "disturbance").fill("1/2t");
    await page.locator("#plot .reading").first().waitFor();
    await button(page, "Figures").click();
    assert.deepEqual(await violations(page), []);
    await menu(page);
    assert.deepEqual(await violations(page), []);
    await visit(page, "laws=custom&inflow=2*)f2", "error");
    assert.deepEqual(await violations(page), []);
  });
}

const focused = (page) =>
  page.evaluate(() => {
    const element = document.activeElement.shadowRoot?.activeElement ?? document.activeElement;
    return element === document.body ? null : (element.ariaLabel ?? (element.id || element.textContent));
  });

async function tabTo(page, name) {
  for (let i = 0; i < 150; i++) {
    await page.keyboard.press("Tab");
    if ((await focused(page))?.startsWith(name)) return;
  }
  assert.fail(`Tab does not reach ${name}.`);
}

test("the keyboard alone chooses, edits, zooms and unfolds, and keeps its focus", async (t) => {
  const page = await site.open(t, "preset=small-gain");
  const steps = [
    ["Experiment", "ArrowDown", "preset", "three-processors"],
    ["Options: Distance", "Enter", "zoom", undefined],
    ["Zoom in", "Enter", "zoom", "0,2"],
    ["Linear feedback", "Space", "hide", "1"],
    ["Time cursor", "End", "time", "2"],
    ["Add a processor", "Enter", "capacity", "10,9,8,8"],
    ["More settings", "Enter", "cells", undefined],
    ["Stations, times and units", "Enter", "cells", undefined],
    ["Horizon T", "ArrowLeft", "horizon", "49"],
    ["Weights and grid", "Enter", "cells", undefined],
    ["Cells N", "ArrowRight", "cells", "101"],
  ];
  for (const [name, press, key, value] of steps) {
    await tabTo(page, name);
    await page.keyboard.press(press);
    await reaches(page);
    assert.equal((await keys(page))[key], value, name);
    assert.ok((await focused(page))?.startsWith(name), `${name} keeps the focus`);
  }
  await tabTo(page, "Figures");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await figure(page, "line").waitFor();
  assert.equal(await focused(page), "Figures");
});

test("axe finds no violation on a phone's first screen", async (t) => {
  assert.deepEqual(await violations(await site.open(t, "", { ...PHONE, reducedMotion: "reduce" })), []);
});

test("no preset scrolls sideways at 360 px", async (t) => {
  const page = await site.open(t, "format=1", { viewport: { width: 360, height: 740 } });
  const overflow = () =>
    page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
  await unfold(page);
  const scenarios = [...PRESETS.map((preset) => `preset=${preset}&map_size=8&time=1`), EVERYTHING];
  for (const scenario of scenarios) {
    await visit(page, scenario);
    assert.equal(await overflow(), 0, scenario);
  }
  await visit(page, `inflow=${"f1+".repeat(100)}`, "error");
  assert.equal(await overflow(), 0);
});

test("print hides the controls, and draws a dark page light", async (t) => {
  const page = await site.open(t, "theme=dark");
  const canvas = figure(page, "lyapunov").locator("canvas");
  const ink = async (theme) => (await pixelsOf(canvas, await colourOf(page, 1, theme))).length;
  assert.equal(await ink("light"), 0);
  // Listeners run in order, so this one sees what goes to the printer.
  await figure(page, "lyapunov").evaluate((shown) =>
    addEventListener("beforeprint", () => {
      const printed = shown.querySelector(".layouts > :last-child canvas");
      const copy = Object.assign(printed.cloneNode(), { id: "paper", hidden: true });
      copy.getContext("2d").drawImage(printed, 0, 0);
      document.body.append(copy);
    }),
  );
  await page.pdf();
  assert.ok((await pixelsOf(page.locator("#paper"), await colourOf(page, 1, "light"))).length > 100);
  await eventually(async () => assert.ok((await ink("dark")) > 100 && (await ink("light")) === 0));

  await page.emulateMedia({ media: "print" });
  const visible = await page.locator(":is(input, button):visible:not(.legend *)").count();
  assert.equal(visible, 0);
  assert.equal(
    await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor),
    "rgb(255, 255, 255)",
  );
  assert.match(await page.innerText("#printed"), /theme=dark/);
});
