// Bad links and bad typing get a message, and the page recovers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import {
  button,
  control,
  eventually,
  field,
  figure,
  hasKeys,
  message,
  pictures,
  slider,
  type,
  unfold,
  visit,
} from "./helpers.mjs";

const site = useBrowser();

const LINKS = {
  "cfl=1.5": /^cfl = 1\.5: .*at most 1/,
  "flux=9": /^flux = 9: .*at most the capacity/,
  "kappa=NaN": /^kappa = NaN: .*number of at least 0/,
  "speed=1,2,3": /^speed = 1,2,3: has 3 values, but capacity has 2/,
  "kapa=1": /^kapa = 1: unknown key.*kappa/,
  "cells=200000": /^cells = 200000: .*limit is 100,000/,
  "preset=surg": /^preset = surg: .*surge/,
  "theme=pink": /^theme = pink: .*dark/,
  "zoom=5,1": /^zoom = 5,1: /,
  "controls=kapa": /^controls = kapa: .*kappa/,
  "format=2": /newer format/,
  "laws=custom&inflow=2*)f2": /^inflow = 2\*\)f2: at character 3/,
  "laws=custom&inflow=sqrt(1-t)": /^inflow = sqrt\(1-t\): gives NaN at t = 1\.01/,
};

async function showsOnlyTheMistake(page, pattern) {
  await reaches(page, "error");
  assert.match(await message(page).innerText(), pattern);
  assert.equal(await page.locator("#plot :is(canvas, .verdicts, .findings):visible").count(), 0);
}

test("a bad link names key, value and rule, keeps its text, and can be left", async (t) => {
  const page = await site.open(t, "format=1");
  await unfold(page);
  for (const [link, pattern] of Object.entries(LINKS)) {
    await visit(page, link, "error");
    await showsOnlyTheMistake(page, pattern);
    assert.ok((await page.locator("#plot .problem textarea").inputValue()).includes(link), link);
    assert.ok(page.url().endsWith(link));
    assert.equal(
      (await page.locator("#caption").innerText()).trim(),
      "",
      "a caption speaks of a figure that is not there",
    );
    await button(page, "Start again").click();
    await reaches(page);
    assert.ok(await figure(page, "lyapunov").isVisible(), link);
  }
});

test("a link that is too long to read is refused, and the controls still work", async (t) => {
  const page = await site.open(t, `inflow=${"1+".repeat(17000)}1`, { state: "error" });
  await showsOnlyTheMistake(page, /32/);
  await slider(page, "kappa").fill("0.3");
  await reaches(page);
  await hasKeys(page, { kappa: "0.3" });
});

test("a bad link can be mended as text, or with the control that it opens", async (t) => {
  const page = await site.open(t, "cfl=1.5&kappa=0.3", { state: "error" });
  assert.ok(await field(page, "cfl").isVisible());
  assert.equal(await field(page, "cfl").inputValue(), "1.5");
  assert.equal(await field(page, "cfl").getAttribute("aria-invalid"), "true");
  assert.equal(await slider(page, "kappa").inputValue(), "0.3");
  await unfold(page);
  assert.equal(await slider(page, "flux_weight").getAttribute("max"), "3");
  await slider(page, "cfl").press("ArrowLeft");
  await reaches(page);
  await hasKeys(page, { cfl: "0.99", kappa: "0.3" });

  await visit(page, "kapa=0.4", "error");
  assert.equal(await slider(page, "flux_weight").inputValue(), "1");
  await button(page, "Series as CSV").click();
  await page.getByText("Nothing was saved. kapa").waitFor();
  await type(page.locator("#plot .problem textarea"), "kappa=0.4\n");
  await reaches(page);
  await hasKeys(page, { kappa: "0.4" });
  assert.equal(await page.getByText("Nothing was saved").count(), 0);
});

/** One message, at the control of `key`, while the figures and the address stay valid. */
async function isMarked(page, key, pattern) {
  await eventually(async () => assert.match(await control(page, key).getByRole("alert").innerText(), pattern));
  await reaches(page);
  assert.equal(await page.locator("#plot :is([role=alert]:not(:empty), textarea):visible").count(), 1);
}

test("a slider that would break another key's rule stays where it was, and says why", async (t) => {
  const page = await site.open(t, "preset=wave");
  await unfold(page);
  const before = await pictures(page);
  await slider(page, "capacity").fill("5.9");
  await isMarked(page, "capacity", /Initial flux/);
  await hasKeys(page, { preset: "wave" });
  assert.deepEqual(await pictures(page), before);
  assert.equal(await slider(page, "capacity").inputValue(), "6");
  await slider(page, "capacity").fill("7");
  await hasKeys(page, { preset: "wave", capacity: "7,4" });
  assert.equal(await page.locator("#plot .error:visible").count(), 0);
});

test("bad typing stays in its field, with a message in the screen's labels, and changes nothing", async (t) => {
  const page = await site.open(t, "format=1");
  await unfold(page);
  const cases = [
    ["cfl", "1.5", /^Courant number.*at most 1/],
    ["flux", "9", /^Initial flux.*capacity/],
    ["kappa", "NaN", /^Gain/],
    ["kappa", "1&T=2#", /^Gain/],
    ["kappa", "", /^Gain/],
    ["capacity", "", /^Capacity/],
    ["capacity", "-1", /^Capacity.*above 0\.$/],
    ["queue", "", /^Initial queue/],
    ["speed", "", /^Speed/],
    ["horizon", "1e9", /limit/],
    ["inflow", "sqrt(1-t)", /NaN at t\s=\s1\.01/],
    ["speed", "1,2,3", /^Speed.*3 values/],
    ["routes", "1-2,1-5", /^Routes.*processor 5/],
  ];
  for (const [key, text, pattern] of cases) {
    const input = field(page, key);
    const good = await input.inputValue();
    await type(input, text);
    await page.keyboard.press("Enter");
    await isMarked(page, key, pattern);
    await page.keyboard.press("Tab");
    assert.equal(await input.inputValue(), text, `${key}, once it is left`);
    assert.equal(await page.locator("#plot [aria-invalid]").count(), 1);
    await hasKeys(page, {});
    await input.press("Escape");
    assert.equal(await input.inputValue(), good);
    assert.equal(await control(page, key).locator(".error").innerText(), "");
  }
});

test("an unfinished field blocks no other control, and is applied once it fits", async (t) => {
  const page = await site.open(t, "format=1");
  await unfold(page);
  await type(field(page, "kappa"), "");
  await slider(page, "capacity").fill("7");
  await hasKeys(page, { capacity: "7,4" });
  await isMarked(page, "kappa", /^Gain/);
  await slider(page, "kappa").fill("0.5");
  assert.equal(await field(page, "kappa").inputValue(), "0.5");
  await type(field(page, "routes"), "1-2,1-3");
  await button(page, "Add a processor").click();
  await hasKeys(page, { capacity: "7,4,4", routes: "1-2,1-3", kappa: "0.5" });
  assert.match(await control(page, "capacity").getByRole("status").innerText(), /“1-2,1-3” fits now/);
  assert.equal(await page.locator("#plot [aria-invalid]").count(), 0);
});

test("the place of a mistake in a formula is marked", async (t) => {
  const page = await site.open(t, "preset=exercise");
  await type(field(page, "inflow"), "0.5*f2+$*2");
  const marked = (code) => [...code.childNodes].map((node) => node.textContent);
  assert.deepEqual(await control(page, "inflow").locator("code").evaluate(marked), ["0.5*f2+", "$", "*2"]);
  await control(page, "inflow").getByText("What a formula can use").click();
  assert.match(await control(page, "inflow").innerText(), /A formula can use .*f2/);
});

test("markup in any key or value appears as text", async (t) => {
  const page = await site.open(t, "format=1");
  const markup = "<img src=x>";
  const names = await page.locator("#plot .control").evaluateAll((all) => all.map((one) => one.dataset.key));
  const others = ["format", "preset", "figures", "scale", "zoom", "time", "hide", "map_x", "theme", "controls"];
  const encoded = encodeURIComponent(markup);
  for (const link of [`${encoded}=1`, ...[...names, ...others].map((key) => `${key}=${encoded}`)]) {
    await visit(page, link, "error");
    assert.ok((await message(page).innerText()).includes(markup), link);
    assert.equal(await page.locator("img").count(), 0, link);
  }
});
