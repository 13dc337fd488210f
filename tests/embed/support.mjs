// Host pages on their own origins, and a view of what the engine does in them.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../../scripts/lib/shell.mjs";
import { save } from "../support/browser.mjs";
import { scratch, served } from "../support/lasting.mjs";

/** Too much work for the page's own thread, yet soon done. */
export const HEAVY = "cells=600&cfl=0.9&horizon=10";
/** Work that outlasts any test. */
export const ENDLESS = "cells=20000&cfl=0.9&horizon=5";

export const html = (body, head = "") =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title>${head}<body>${body}</body></html>`;

export const script = (url) => `<script type="module" src="${url}steadyline.js"></script>`;

/** A new origin with the built files and a page `notes.html`. */
export async function host(notes, { headers, pages } = {}) {
  return (await served(dist, { headers, pages: { "/notes.html": notes, ...pages } })).url;
}

/** A page of notes that loads the element from `site`, which is another origin. */
export async function openNotes(t, site, body, { head = "", ...options } = {}) {
  const page = await site.page(t, options);
  await watchEngine(page);
  await page.goto(`${await host(html(body, head + script(site.url)))}notes.html`);
  return page;
}

/** Gives every frame a global `engine`, which counts wasm instances and what workers are asked. */
export function watchEngine(page) {
  return page.addInitScript(() => {
    const engine = { compiled: 0, memories: [], workers: [], ended: 0, opened: 0, closed: 0, slices: 0 };
    const { compile, instantiate } = WebAssembly;
    globalThis.engine = engine;
    WebAssembly.compile = (...args) => {
      engine.compiled++;
      return compile(...args);
    };
    WebAssembly.instantiate = async (...args) => {
      const made = await instantiate(...args);
      engine.memories.push((made.instance ?? made).exports.memory);
      return made;
    };
    globalThis.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        engine.workers.push(String(url));
      }
      postMessage(message) {
        const counter = { open: "opened", close: "closed", advance: "slices" }[message.question];
        if (counter) engine[counter]++;
        super.postMessage(message);
      }
      terminate() {
        engine.ended++;
        super.terminate();
      }
    };
  });
}

/** Lets `count` frames pass, and with them whatever observers and workers have to say. */
export const frames = (scope, count = 10) =>
  scope.evaluate(async (count) => {
    for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
  }, count);

export const scenarioOf = (scope, selector = "steadyline-plot") =>
  scope
    .locator(selector)
    .first()
    .evaluate((plot) => plot.scenario);

/** The names of the figures, and of the controls, that are on show. */
export const figuresOf = (scope) =>
  scope.locator("figure:visible").evaluateAll((all) => all.map((figure) => figure.dataset.figure));
export const controlsOf = (scope) =>
  scope.locator(".control:visible").evaluateAll((all) => all.map((control) => control.dataset.key));

/** The file that a click on the button `name` downloads. */
export const saved = (page, name, scope = page) => save(scope.getByRole("button", { name }));

/** A saved page, opened from the disk with the network off. */
export async function openSaved(t, site, { name, bytes }) {
  const folder = scratch();
  await writeFile(join(folder, name), bytes);
  const page = await site.page(t, { offline: true });
  await page.goto(pathToFileURL(join(folder, name)).href);
  return page;
}

/** Opens the share dialog at one way to share. */
export async function share(scope, way) {
  const dialog = scope.getByRole("dialog");
  if (!(await dialog.isVisible())) await scope.getByRole("button", { name: "Share", exact: true }).click();
  await dialog.getByRole("button", { name: way, exact: true }).click();
  return dialog;
}

export const textOf = (dialog, name) =>
  dialog.getByRole("textbox", { name }).and(dialog.locator("textarea")).inputValue();
