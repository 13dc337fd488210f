// With a catalogue that has no Latin letters, any Latin word that a reader meets has escaped the catalogue.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FIGURES, PRESETS, unfold, visit } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { pseudoCatalogue } from "./pseudo.mjs";

const site = useBrowser();
const catalogue = await pseudoCatalogue();

/** Symbols and file formats, which are the same in every language. */
const NOTATION = /^(cfl|exp|ln|max|min|up|px|PNG|SVG|CSV|LaTeX|Steadyline)$/;
/** Words of links, which a reader types as they are. */
const TYPED = /^(auto|none|never|series|seed)$/;

async function open(t, file, scenario = "") {
  const page = await site.page(t, { reducedMotion: "reduce" });
  await page.route("**/qps.po", (route) => route.fulfill({ body: catalogue }));
  await page.addInitScript(() => {
    localStorage.setItem("steadyline-lang", "qps");
    window.painted = new Set();
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      window.painted.add(text);
      fillText.call(this, text, ...place);
    };
  });
  await page.goto(`${site.url}${file}#${scenario}`);
  await reaches(page);
  return page;
}

/** All text that is shown, read aloud or painted, or that is one click away; but not what stands as code. */
const texts = (page) =>
  page.evaluate(() => {
    const found = [document.title, ...window.painted];
    window.painted.clear();
    const walk = (node) => {
      if (node.nodeType === Node.TEXT_NODE) return found.push(node.data);
      if (node.matches?.("script, style, noscript, code, var, textarea, [translate=no], .still")) return;
      for (const name of ["aria-label", "aria-valuetext", "aria-description", "title", "alt", "placeholder", "label"]) {
        found.push(node.getAttribute?.(name) ?? "");
      }
      for (const child of (node.shadowRoot ?? node).childNodes) walk(child);
    };
    walk(document.body);
    return found;
  });

/** The Latin words that are neither notation nor a part of the scenario's own text. */
async function escaped(page, ownText = "") {
  const all = await texts(page);
  assert.ok(all.filter((text) => text.includes("⟦")).length > 5, "the made-up language is not in use");
  const values = await page.locator("input[type=text]").evaluateAll((inputs) => inputs.map(({ value }) => value));
  const own = new Set([ownText, ...values].join(" ").match(/[a-z]{2,}/gi));
  const isEscaped = (word) => !NOTATION.test(word) && !TYPED.test(word) && !own.has(word);
  // Addresses, and the lists of a link's keys and of a formula's names, are the same in every language too.
  const prose = all
    .filter((text) => !/^https?:/.test(text) && !text.includes("tanh"))
    .map((text) => text.replace(/unit, capacity(, [a-z_]+)+/, ""));
  return [...new Set(prose.flatMap((text) => text.match(/[a-z]{2,}/gi) ?? []))].filter(isEscaped);
}

test("no text escapes in any experiment", async (t) => {
  const [page, found] = [await open(t, "", "preset=start"), new Set()];
  for (const preset of PRESETS) {
    await visit(page, `preset=${preset}`);
    await unfold(page);
    for (const text of await escaped(page, `format preset ${preset}`)) found.add(text);
  }
  assert.deepEqual([...found], []);
});

test("no text escapes in any figure, its options or its data", async (t) => {
  const scenario = `preset=breakdown&map_size=2&time=1&figures=${FIGURES}`;
  const page = await open(t, "", scenario);
  for (const figure of await page.locator("#plot figure").all()) {
    for (let depth = 0; depth < 2; depth++) {
      await figure.locator("button[aria-expanded=false]").evaluateAll((all) => all.map((button) => button.click()));
    }
  }
  await page.locator("#plot figure[data-figure=lyapunov] table").waitFor({ state: "attached" });
  assert.deepEqual(await escaped(page, `format ${scenario}`), []);
});

test("no text escapes in the dialogs", async (t) => {
  const page = await open(t, "", "preset=own-plant");
  for (const opener of ["#share", "#mark"]) {
    await page.locator(opener).evaluate((button) => button.click());
    const dialog = page.locator("dialog[open]");
    await dialog.waitFor();
    const found = new Set(await escaped(page, "format preset own-plant"));
    for (const way of await dialog.locator("[aria-pressed], [role=tab]").all()) {
      await way.evaluate((button) => button.click());
      for (const text of await escaped(page, "format preset own-plant")) found.add(text);
    }
    assert.deepEqual([...found], []);
    await page.keyboard.press("Escape");
  }
});

test("no text escapes in an error, apart from the link's own words", async (t) => {
  const page = await open(t, "", "preset=start");
  const mistakes = ["kappa=-1", "kapa=1", "inflow=1/2t", "routes=1-2,2-1", "cells=1e9", "flux=9", "delay=6min", "{"];
  for (const scenario of [...mistakes, "laws=custom&inflow=1/t", "breakdowns=7:1:2"]) {
    await visit(page, scenario, "error");
    assert.deepEqual(await escaped(page, `format ${scenario} kappa capacity unit`), [], scenario);
  }
});

test("no text escapes in the lesson", async (t) => {
  const page = await open(t, "learn.html");
  for (const button of await page.locator("button[data-right]").all()) await button.click();
  for (const plot of await page.locator("steadyline-plot:visible").all()) {
    await plot.scrollIntoViewIfNeeded();
    await plot.and(page.locator("[state=ready]")).waitFor();
  }
  // The rival in the steered round is a named law, and a name is the same in every language.
  assert.deepEqual(await escaped(page, "fixed"), []);
});
