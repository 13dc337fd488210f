// The address and the history follow the figure, and the figure follows them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import {
  button,
  control,
  drag,
  entries,
  eventually,
  field,
  figure,
  hasKeys,
  hold,
  keys,
  menu,
  pictures,
  slider,
  toggleFigure,
  tray,
  type,
  unfold,
  verdicts,
  visit,
} from "./helpers.mjs";

const site = useBrowser();

test("a link restores the scenario and the view exactly", async (t) => {
  const page = await site.open(t, "format=1");
  await slider(page, "kappa").fill("0.61");
  await toggleFigure(page, "queues");
  await button(await tray(page, "lyapunov"), "Log axis").click();
  await (await tray(page, "lyapunov")).locator(".legend button").nth(1).click();
  await figure(page, "lyapunov").locator(".options").click();
  await (await menu(page)).locator("#theme").selectOption("dark");
  await page.keyboard.press("Escape");
  await drag(figure(page, "lyapunov").locator(".cover"), 0.02, 0.3);
  await figure(page, "ratio").locator(".stage").click();
  await page.mouse.move(0, 0);
  await reaches(page);
  const link = await keys(page);
  assert.deepEqual(Object.keys(link), ["kappa", "figures", "scale", "zoom", "time", "hide", "theme"]);

  const other = await site.page(t);
  await other.goto(page.url());
  await reaches(other);
  // Only the page on which the zoom was made can undo it.
  const text = async (one) => (await one.locator("#plot .column").innerText()).replaceAll("Undo zoom\n", "");
  const view = async (one) => [await pictures(one), await text(one)];
  await eventually(async () => assert.deepEqual(await view(other), await view(page)));
  assert.equal(await field(other, "kappa").inputValue(), "0.61");
  assert.equal(await other.getAttribute("html", "data-theme"), "dark");
  assert.equal(await other.inputValue("#theme"), "dark");
});

test("editing the fragment updates the page", async (t) => {
  const page = await site.open(t, "format=1");
  await visit(page, "preset=growing-queue&T=12");
  assert.ok(await figure(page, "queues").isVisible());
  await unfold(page);
  assert.equal(await field(page, "horizon").inputValue(), "12");
  await visit(page, "format=1");
  assert.match(await verdicts(page), /LF exceeds the bound by up to 63 %, at t = 1.64/);
});

test("keys work after ?, where # wins, and move to the fragment with an edit", async (t) => {
  const page = await site.page(t);
  await page.goto(`${site.url}?kappa=0.2&horizon=12&utm_source=mail#kappa=0.3`);
  await reaches(page);
  await unfold(page);
  assert.equal(await field(page, "kappa").inputValue(), "0.3");
  assert.equal(await field(page, "horizon").inputValue(), "12");
  await slider(page, "horizon").fill("30");
  await eventually(() => assert.equal(page.url(), `${site.url}#format=1&kappa=0.3`));
  await page.goBack();
  await eventually(async () => assert.equal(await field(page, "horizon").inputValue(), "12"));
});

test("each gesture is one entry, which Back undoes and Forward redoes", async (t) => {
  const page = await site.open(t, "figures=ratio,line");
  await unfold(page);
  const cover = figure(page, "ratio").locator(".cover");
  const held = (element, key) => async () => {
    await element.focus();
    await hold(page, key, 5);
  };
  const gestures = {
    "a drag": () => drag(slider(page, "kappa"), 0.5, 0.3, 0.2),
    "a second drag": () => drag(slider(page, "kappa"), 0.25, 0.4),
    "a drag on another slider": () => drag(slider(page, "queue"), 0.5, 0.3),
    "a held key": held(slider(page, "eta"), "ArrowRight"),
    "fifty taps": async () => {
      await slider(page, "horizon").focus();
      for (let i = 0; i < 50; i++) await page.keyboard.press("ArrowRight");
    },
    typing: async () => {
      await type(field(page, "horizon"), "12.5");
      await page.keyboard.press("Enter");
    },
    "a held key on the time slider": held(page.getByRole("slider", { name: "Time t", exact: true }), "ArrowRight"),
    "a held key on the cursor": held(cover, "ArrowRight"),
    "a zoom": () => drag(cover, 0.1, 0.5),
    "the picker": () => page.selectOption("#experiment", "surge"),
  };
  const scenario = () => page.locator("#plot").evaluate((plot) => plot.scenario);
  const states = [await scenario()];
  const start = await entries(page);
  for (const [name, gesture] of Object.entries(gestures)) {
    await gesture();
    await reaches(page);
    assert.equal(await entries(page), start + states.length, name);
    states.push(await scenario());
    await eventually(async () => assert.equal(await page.evaluate(() => location.hash), `#${states.at(-1)}`, name));
  }
  for (const state of states.slice(0, -1).reverse()) {
    await page.goBack();
    await eventually(async () => assert.equal(await scenario(), state));
  }
  assert.equal(await field(page, "kappa").inputValue(), "auto");
  for (const state of states.slice(1)) {
    await page.goForward();
    await eventually(async () => assert.equal(await scenario(), state));
  }
});

test("a gesture that changes nothing leaves no entry", async (t) => {
  const page = await site.open(t, "format=1");
  const start = await entries(page);
  await unfold(page);
  await tray(page, "ratio");
  for (const name of ["Zoom out", "Earlier", "Later", "Reset"]) await button(page, name).click({ force: true });
  await figure(page, "ratio").locator(".cover").press("-");
  assert.equal(await entries(page), start);
});

test("an edit that the page hands back to the element is computed once", async (t) => {
  const page = await site.open(t, "format=1");
  await page.evaluate(() => {
    window.results = 0;
    addEventListener("steadyline-result", () => window.results++);
  });
  await field(page, "kappa").fill("0.30");
  await reaches(page);
  assert.equal(await field(page, "kappa").inputValue(), "0.30");
  await page.keyboard.press("Tab");
  await reaches(page);
  assert.equal(await page.evaluate(() => window.results), 1);
});

test("Back works in the middle of typing, in a field that then goes away", async (t) => {
  const page = await site.open(t, "kappa=0.3");
  await visit(page, "capacity=6,5,4");
  await unfold(page);
  await type(field(page, "queue", 2), "2");
  await page.evaluate(() => history.go(-2));
  await eventually(async () => assert.equal(await control(page, "queue").locator(".number").count(), 2));
  await reaches(page);
  await hasKeys(page, { kappa: "0.3" });
});
