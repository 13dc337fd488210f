// Every key of the model has a control that works.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { safeGain } from "../support/built.mjs";
import {
  button,
  control,
  drag,
  eventually,
  field,
  hasKeys,
  keys,
  LAPTOP,
  menu,
  PHONE,
  pictures,
  slider,
  type,
  unfold,
  verdicts,
  visit,
} from "./helpers.mjs";

const site = useBrowser();

const NUMBERS = {
  capacity: "3",
  speed: "2",
  flux: "2",
  queue: "0.5",
  length: "1",
  cells: "20",
  horizon: "10",
  cfl: "0.9",
  eta: "0.3",
  eta_queue: "0.3",
  flux_weight: "2",
  queue_weight: "2",
  kappa: "0.4",
  epsilon: "0.1",
  zeta: "0.2",
  inflow: "1",
  disturbance: "0.5",
  delay: "0.3",
  density: "3",
};

/** The keys of a running plant, which change no picture of the paper's line, or take another key's place. */
const RUNNING = {
  target: "2",
  warmup: "3",
  histories: "3",
  uptime: "8",
  repair: "2",
  seed: "7",
  history: "2",
  processing_time: "1",
};
const OTHERS = ["laws", "queue_model", "vary", "routes", "breakdowns", "orders", "unit", "judge", "stations"];

async function open(t, scenario = "format=1") {
  const page = await site.open(t, scenario);
  await unfold(page);
  return page;
}

const select = (page, name) => page.getByRole("combobox", { name, exact: true });

test("each number has a slider, a field and help", async (t) => {
  const page = await open(t, "queue_model=smooth");
  const shown = await page.locator("#plot .control").evaluateAll((all) => all.map((one) => one.dataset.key));
  assert.deepEqual(shown.sort(), [...Object.keys(NUMBERS), ...Object.keys(RUNNING), ...OTHERS].sort());
  await button(page, "Help").click();
  for (const [key, value] of Object.entries(NUMBERS)) {
    const before = await pictures(page);
    await field(page, key).fill(value);
    await page.keyboard.press("Enter");
    await reaches(page);
    assert.equal((await keys(page))[key].split(",")[0], value, key);
    assert.equal(await slider(page, key).inputValue(), value, key);
    assert.notDeepEqual(await pictures(page), before, key);
    await slider(page, key).press("ArrowLeft");
    await reaches(page);
    const lowered = await field(page, key).inputValue();
    assert.ok(Number(lowered) < Number(value), key);
    assert.equal((await keys(page))[key].split(",")[0], lowered, key);
    assert.ok(await control(page, key).locator(".help").last().isVisible(), key);
  }
});

test("so has each number of a running plant", async (t) => {
  const page = await open(t, "horizon=10");
  for (const [key, value] of Object.entries(RUNNING)) {
    await field(page, key).fill(value);
    await page.keyboard.press("Enter");
    await eventually(async () => assert.equal((await keys(page))[key], value, key));
    assert.equal(await slider(page, key).inputValue(), value, key);
  }
  await button(page, "Show another").click();
  await eventually(async () => assert.equal((await keys(page)).history, "3"));
  await button(page, "Show another").click();
  await eventually(async () => assert.equal((await keys(page)).history, undefined));
});

const inForm = (page) => page.locator("#plot .form :is(button, input, select, summary):visible");
const shownKeys = (page) =>
  page.locator("#plot .control:visible").evaluateAll((all) => all.map((one) => one.dataset.key));

test("the form opens with four controls, no answer and no unexplained symbol", async (t) => {
  for (const screen of [LAPTOP, PHONE]) {
    const page = await site.open(t, "preset=start", screen);
    assert.equal(await inForm(page).count(), 4);
    assert.doesNotMatch(await page.locator("#plot .form").innerText(), /0\.576|κ\*/);
  }
});

test("a key's control is in view if the scenario uses it, and never moves while it is in use", async (t) => {
  const page = await site.open(t, "preset=start&delay=0.2");
  assert.deepEqual(await shownKeys(page), ["kappa", "delay"]);
  await page.getByText("More settings").click();
  await page.getByText("Weights and grid").click();
  await type(field(page, "cells"), "20\n");
  await reaches(page);
  assert.ok(await field(page, "cells").evaluate((input) => input.matches("details :focus")));
  await page.getByText("More settings").click();
  await eventually(async () => assert.deepEqual(await shownKeys(page), ["kappa", "delay", "cells"]));
  await visit(page, "preset=start");
  assert.deepEqual(await shownKeys(page), ["kappa"]);
});

test("sliders fit a plant of any scale, and keep their range when they are let go", async (t) => {
  const page = await site.open(t, "capacity=60,45,70,55");
  const ends = () =>
    control(page, "capacity")
      .getByRole("slider")
      .evaluateAll((all) => all.map(({ max }) => max));
  assert.deepEqual(await ends(), ["120", "120", "120", "120"]);
  await drag(slider(page, "capacity"), 0.5, 1);
  await hasKeys(page, { capacity: "120,45,70,55" });
  assert.deepEqual(await ends(), ["120", "120", "120", "120"]);
});

test("a setting without effect has a remark at its control, until it has one", async (t) => {
  const page = await site.open(t, "delay=0.001");
  assert.match(await control(page, "delay").locator(".remarks").innerText(), /no effect/);
  await slider(page, "delay").fill("0.5");
  await eventually(async () => assert.equal(await control(page, "delay").locator(".remarks").innerText(), ""));
});

test("processors are added and removed, and can have a value each", async (t) => {
  const page = await open(t);
  await button(page, "Add a processor").click();
  await slider(page, "capacity", 2).fill("3");
  await control(page, "speed")
    .getByRole("button", { name: /each processor/ })
    .click();
  await slider(page, "speed", 2).fill("2");
  await hasKeys(page, { capacity: "6,4,3", speed: "1,1,2" });
  await control(page, "speed")
    .getByRole("button", { name: /each processor/ })
    .click();
  await hasKeys(page, { capacity: "6,4,3" });
  assert.equal(await control(page, "speed").locator(".number").count(), 1);
  for (let i = 0; i < 3; i++) await button(page, "Remove the last processor").click();
  await reaches(page);
  await hasKeys(page, { capacity: "6" });
});

test("a processor that goes takes its values and its sweep with it", async (t) => {
  const page = await open(t, "capacity=6,4,5&speed=1,2,3&vary=capacity3:4,5");
  await button(page, "Remove the last processor").click();
  await hasKeys(page, { speed: "1,2" });
  await button(page, "Add a processor").click();
  await hasKeys(page, { capacity: "6,4,4", speed: "1,2,2" });
  await visit(page, "preset=breakdown");
  await button(page, "Remove the last processor").click();
  await hasKeys(page, { preset: "breakdown", capacity: "6", breakdowns: "none" });
  assert.match(await control(page, "capacity").getByRole("status").innerText(), /Its breakdowns went with it/);
  await visit(page, "routes=1-2,1-3", "error");
  await button(page, "Add a processor").click();
  await hasKeys(page, { capacity: "6,4,4", routes: "1-2,1-3" });
});

test("a list typed into one field gives each processor its value", async (t) => {
  const page = await open(t);
  await type(field(page, "speed"), "1.5;2");
  await page.keyboard.press("Tab");
  await hasKeys(page, { speed: "1.5,2" });
  assert.equal(await field(page, "speed", 1).inputValue(), "2");
});

test("dependent values follow an edit, and come back with the thumb", async (t) => {
  const page = await open(t, "flux=4");
  await drag(slider(page, "capacity", 1), 0.32, 0.05, 0.8);
  assert.equal((await keys(page)).flux, "4");
  await slider(page, "capacity", 1).fill("2");
  await reaches(page);
  await hasKeys(page, { capacity: "6,2", flux: "4,2" });
  assert.equal(
    await control(page, "capacity").getByRole("status").innerText(),
    "This also sets “Initial flux f₂” to 2.",
  );
  await control(page, "flux").getByRole("button", { name: /^full/ }).click();
  await hasKeys(page, { capacity: "6,2", flux: "full" });
});

test("laws, their gains and the queue model can be chosen", async (t) => {
  const page = await open(t);
  await type(field(page, "laws"), "0,5");
  await hasKeys(page, { laws: "lf:0.5,mf" });
  await button(page, "Add a law").click();
  await select(page, "Law 3").selectOption("continuous");
  await button(page, "Remove law 2").click();
  assert.ok(await select(page, "Law 2").evaluate((element) => element.matches(":focus")));
  await select(page, "Queue model").selectOption("conservative");
  await reaches(page);
  await hasKeys(page, { laws: "lf:0.5,continuous", queue_model: "conservative" });
  assert.equal(await page.locator("#plot .verdicts li").count(), 2);
  assert.match(await verdicts(page), /LF \(κ = 0.5\) stays under/);
});

test("Vary offers every key, and starts from values that run", async (t) => {
  const page = await open(t, "horizon=4");
  const target = select(page, "Vary: key");
  const names = await target.locator("option").evaluateAll((all) => all.map((option) => option.value));
  for (const name of Object.keys(NUMBERS)) assert.ok(names.includes(name), name);
  for (const name of ["capacity2", "cells", "zeta", "density1", "breakdowns", "routes"]) {
    await target.selectOption(name);
    await reaches(page);
    assert.equal(await page.locator("#plot .verdicts li").count(), 4, name);
  }
  await target.selectOption("kappa");
  await type(field(page, "vary"), "0.3, 0.5, 0.7");
  await hasKeys(page, { horizon: "4", vary: "kappa:0.3,0.5,0.7" });
  assert.equal(await page.locator("#plot .verdicts li").count(), 6);
  await target.selectOption("none");
  await hasKeys(page, { horizon: "4" });
});

test("Reset leads back to the link from anywhere, and keeps the theme", async (t) => {
  const page = await open(t, "preset=surge&eta=0.3");
  await (await menu(page)).locator("#theme").selectOption("dark");
  await page.keyboard.press("Escape");
  await slider(page, "kappa").fill("0.3");
  await button(page, "Reset").click();
  await hasKeys(page, { preset: "surge", eta: "0.3", theme: "dark" });
  await eventually(async () => assert.equal(await field(page, "kappa").inputValue(), "auto"));
});

test("the safe gain is found when asked for, and holds the bound", async (t) => {
  const page = await open(t);
  await button(page, "Find the largest safe gain").click();
  const offer = control(page, "kappa").getByTitle("Use this gain");
  const [offered, exact] = [await offer.innerText(), await safeGain("")];
  assert.ok(Number(offered) <= exact && Number(offered) > exact - 1e-3, offered);
  await offer.click();
  await reaches(page);
  await hasKeys(page, { kappa: offered });
  assert.match(await verdicts(page), /LF stays under the bound/);
  await control(page, "kappa").getByRole("button", { name: /^auto/ }).click();
  await hasKeys(page, {});
  // A slip in another field does not lose it.
  await type(field(page, "queue", 1), "1q");
  await page.keyboard.press("Backspace");
  assert.equal(await offer.innerText(), offered);
  await visit(page, "preset=empty-line");
  await button(page, "Find the largest safe gain").click();
  await control(page, "kappa").getByText("No gain is safe for LF.").waitFor();
});

test("a costly search for the safe gain waits to be asked again", async (t) => {
  const scenario = "laws=lf&cells=2000&cfl=0.9&horizon=15";
  const page = await site.open(t, scenario);
  await control(page, "kappa").getByRole("button", { name: "Find the largest safe gain" }).click();
  const offered = Number(await control(page, "kappa").getByTitle("Use this gain").innerText());
  assert.equal(offered, Math.floor(1e4 * (await safeGain(scenario))) / 1e4);
  await field(page, "horizon").fill("16");
  await button(page, "Find the largest safe gain").waitFor();
});

test("the plot stays in view beside the last control", async (t) => {
  const page = await site.open(t, "format=1");
  await unfold(page);
  await control(page, "cfl").evaluate((element) => element.scrollIntoView({ block: "end" }));
  assert.ok((await page.evaluate(() => scrollY)) > 500);
  const { y, height } = await page.locator("#plot canvas").first().boundingBox();
  assert.ok(y >= 0 && y + height <= page.viewportSize().height, `the plot is at ${y}`);
});

const line = (processors) => `capacity=${Array(processors).fill(5)}&eta=0.02&horizon=1`;

test("a long line shows a few processors at a time, and each has its control", async (t) => {
  const page = await open(t, line(100));
  assert.equal(await control(page, "capacity").getByRole("slider").count(), 5);
  await select(page, "Capacity: processors shown").selectOption("Processors 96–100");
  await page.getByRole("slider", { name: "Capacity μ₁₀₀" }).fill("7");
  await eventually(async () => assert.match((await keys(page)).capacity, /^(5,){99}7$/));
  assert.equal(await field(page, "capacity", 4).inputValue(), "7");
  await select(page, "Vary: key").selectOption("queue");
  await select(page, "Vary: key").selectOption("queue100");
  await eventually(async () => assert.equal((await keys(page)).vary, "queue100:0,1"));
});

test("a processor that is added comes into view, and a line that shrinks keeps its rows", async (t) => {
  const page = await open(t, line(10));
  const symbols = () => control(page, "capacity").locator(".number var").allInnerTexts();
  const ten = await symbols();
  assert.equal(ten.length, 10);
  await button(page, "Add a processor").click();
  await eventually(async () => assert.deepEqual(await symbols(), ["μ₁₁"]));
  await button(page, "Remove the last processor").click();
  await eventually(async () => assert.deepEqual(await symbols(), ten));
});

test("a fold that is opened shows the values of the present scenario", async (t) => {
  const page = await site.open(t, "format=1");
  const fold = page.getByText("Weights and grid");
  await page.getByText("More settings").click();
  for (const [preset, cells] of [
    ["gain-table", "400"],
    ["three-processors", "100"],
  ]) {
    await visit(page, `preset=${preset}`);
    await fold.click();
    await eventually(async () => assert.equal(await field(page, "cells").inputValue(), cells));
    await fold.click();
  }
});
