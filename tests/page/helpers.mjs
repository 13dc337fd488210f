// What a reader does on the demo page, and what they can see there.
import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import axe from "axe-core";
import { imported } from "../../scripts/lib/compile.mjs";
import { reaches } from "../support/browser.mjs";

/** The page's list of experiments, in its order. */
export const { EXPERIMENTS, GROUPS } = await imported("www/page/experiments.ts");
export const PRESETS = EXPERIMENTS.map(({ name }) => name);
export const FIGURES = [
  "lyapunov",
  "ratio",
  "parts",
  "control",
  "queues",
  "outflow",
  "residual",
  "norm",
  "heat",
  "line",
  "table",
  "map",
  "wip",
  "tradeoff",
];

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const LAPTOP = { viewport: { width: 1366, height: 768 } };

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const figure = (page, name) => page.locator(`#plot figure[data-figure=${name}]`);
export const control = (page, key) => page.locator(`#plot .control[data-key=${key}]`);
export const field = (page, key, row = 0) => control(page, key).locator("input[type=text]").nth(row);
export const slider = (page, key, row = 0) => control(page, key).locator("input[type=range]").nth(row);
export const message = (page) => page.locator("#plot .problem [role=alert]");
export const verdicts = (page) => page.locator("#plot .brief").innerText();
export const entries = (page) => page.evaluate(() => history.length);

/** Presses a button that opens something, unless that is open already. */
async function expand(opener) {
  if ((await opener.getAttribute("aria-expanded")) !== "true") await opener.click();
}

/** Opens and returns a figure's options: its zoom, scale, curves, exports and data, and the line's speed and editor. */
export async function tray(scope, name) {
  const shown = scope.locator(`figure[data-figure=${name}]`).first();
  await expand(shown.locator(".options"));
  return shown.locator(".tray");
}

/** Opens and returns the page's menu, which has the theme, the language and files. */
export async function menu(page) {
  await expand(page.locator("#menu .opener"));
  return page.locator("#menu .menu-list");
}

/** Adds a figure through the figures menu, or takes it away. */
export async function toggleFigure(scope, name) {
  await expand(scope.locator(".chooser .opener").first());
  await scope.locator(`.chooser [data-name=${name}]`).first().click();
}

/** Repeats `check` until it stops throwing. */
export async function eventually(check) {
  for (const end = Date.now() + 20_000; ; await pause(20)) {
    try {
      return await check();
    } catch (failure) {
      if (Date.now() > end) throw failure;
    }
  }
}

/** The keys in the address, without `format`. */
export async function keys(page) {
  const pairs = (await page.evaluate(() => location.hash)).slice(1).split("&");
  const split = pairs.filter(Boolean).map((pair) => pair.split(/=(.*)/s, 2).map(decodeURIComponent));
  return Object.fromEntries(split.filter(([key]) => key !== "format"));
}

export const hasKeys = (page, expected) => eventually(async () => assert.deepEqual(await keys(page), expected));

/** Edits the fragment, and waits until the page has reached `state`. */
export async function visit(page, scenario, state = "ready") {
  await page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        const before = location.href;
        addEventListener("hashchange", () => resolve(), { once: true });
        location.hash = hash;
        if (location.href === before) resolve();
      }),
    scenario,
  );
  if (state) await reaches(page, state);
}

/** Replaces a field's text, key by key. */
export async function type(input, text) {
  await input.selectText();
  await (text ? input.page().keyboard.type(text) : input.page().keyboard.press("Delete"));
}

/** A key that repeats, as when it is held down. */
export async function hold(page, key, repeats) {
  for (let i = 0; i < repeats; i++) await page.keyboard.down(key);
  await page.keyboard.up(key);
}

/** The point at shares of an element's width and height. */
export async function spot(element, across, down = 0.5) {
  await element.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await element.boundingBox();
  return { x: x + across * width, y: y + down * height };
}

/** Drags the mouse through shares of an element's width. */
export async function drag(element, first, ...others) {
  const { mouse } = element.page();
  for (const share of [first, ...others]) {
    const { x, y } = await spot(element, share);
    await mouse.move(x, y, { steps: share === first ? 1 : 4 });
    if (share === first) await mouse.down();
  }
  await mouse.up();
}

export async function unfold(page) {
  const open = (fold) =>
    fold.open ||
    new Promise((resolve) => {
      fold.addEventListener("toggle", () => resolve(), { once: true });
      fold.open = true;
    });
  // A fold can hold further folds, which exist only once it is open.
  const closed = page.locator("#plot details:not([open])");
  while ((await closed.count()) > 0) await closed.first().evaluate(open);
}

/** A checksum of the pixels of each figure. */
export const pictures = (page) =>
  page.locator("#plot canvas").evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Int32Array(data.buffer).reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0, 0);
    }),
  );

/** Each table as rows of text, the headings first. */
export const tables = (scope) =>
  scope
    .locator("table")
    .evaluateAll((all) => all.map((table) => [...table.rows].map((row) => [...row.cells].map((c) => c.textContent))));

/** Reads a number as the page writes it, such as −3.75 × 10⁻⁶⁰. */
export function number(text) {
  const plain = text
    .replace(/(^| × )10(?=[⁻⁰¹²³⁴-⁹])/, (_, times) => (times ? "e" : "1e"))
    .replace(/[−⁻]/g, "-")
    .replace(/[⁰¹²³⁴-⁹]/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit));
  return Number(plain);
}

export function near(actual, expected, tolerance, what = "value") {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what}: ${actual} is not within ${tolerance} of ${expected}`);
}

/** Moves each finger from its first point to its second. */
export async function touch(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const send = (type, share) => {
    const at = ([a, b], id) => ({ id, x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) });
    return session.send("Input.dispatchTouchEvent", { type, touchPoints: type === "touchEnd" ? [] : fingers.map(at) });
  };
  await send("touchStart", 0);
  for (let step = 1; step <= 8; step++) await send("touchMove", step / 8);
  await send("touchEnd");
}

/** What axe finds on the page. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const result = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return result.violations.map(
    ({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map((node) => `${node.html} ${node.failureSummary}`)}`,
  );
}
