// Real builds of the course notes in examples/.
import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { fromConda, notesPython } from "../../scripts/lib/hosts.mjs";
import { dist, root } from "../../scripts/lib/shell.mjs";
import { figuresOf, frames, HEAVY, scenarioOf, watchEngine } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { served } from "../support/lasting.mjs";
import { example, run } from "./support.mjs";

const python = notesPython();
const site = useBrowser();

/** Serves a folder under a sub-path, and gives a page that fails the test on any request to a third party. */
async function publish(t, folder) {
  const server = await served(folder, { base: "/notes/" });
  const page = await site.page(t);
  await watchEngine(page);
  return { page, url: server.url };
}

/** The copy of the built files serves as the worker, and as the full page. */
async function checkCopy(page) {
  await page.locator("steadyline-plot").evaluate((plot, text) => plot.setAttribute("scenario", text), HEAVY);
  await reaches(page);
  assert.match(await page.evaluate(() => engine.workers.at(-1)), /^http:.*\/steadyline\.js/);
  assert.ok(await page.evaluate(() => engine.slices > 0));
  const [full] = await Promise.all([page.waitForEvent("popup"), page.getByRole("link", { name: /Open in/ }).click()]);
  await reaches(full);
  assert.match(await scenarioOf(full), /cells=600/);
}

test("MkDocs Material, with instant navigation and its theme switch", async (t) => {
  const folder = example("mkdocs");
  cpSync(dist, join(folder, "docs/steadyline"), { recursive: true });
  const { page, url } = await publish(t, join(folder, "site"));
  await run(folder, python, ["-m", "mkdocs", "build", "--strict"], { SITE_URL: url });
  await page.goto(url, { waitUntil: "networkidle" });
  await page.evaluate(() => Object.assign(globalThis, { sameDocument: true }));

  for (let visit = 0; visit < 2; visit++) {
    await page.getByRole("link", { name: "a surge of orders", exact: true }).click();
    await reaches(page);
    assert.deepEqual(await figuresOf(page), ["queues"]);
    assert.ok((await scenarioOf(page)).includes("disturbance=3*exp(-2*(t-5)^2)"));
    if (visit === 0) await page.goBack();
  }
  assert.deepEqual(await page.evaluate(() => [globalThis.sameDocument, engine.memories.length]), [true, 1]);

  await page.getByTitle("Dark theme").click();
  await page.locator(".root[data-theme=dark]:not([data-boxed])").waitFor();
  // Material searches on s, and turns the page on p.
  const field = page.getByRole("textbox", { name: /Gain κ, value/ });
  await field.fill("");
  await field.pressSequentially("sp");
  assert.equal(await field.inputValue(), "sp");
  assert.equal(page.url(), `${url}surge/`);
  await checkCopy(page);
});

test("Sphinx with MyST, on a page in a sub-folder", async (t) => {
  const folder = example("sphinx");
  cpSync(dist, join(folder, "_static/steadyline"), { recursive: true });
  await run(folder, python, ["-m", "sphinx", "--fail-on-warning", ".", "_build"]);
  const { page, url } = await publish(t, join(folder, "_build"));
  await page.goto(`${url}chapters/queues.html`);
  await reaches(page);
  assert.deepEqual(await figuresOf(page), ["lyapunov", "queues"]);
  await checkCopy(page);
});

test("Quarto, with the script beside the page", async (t) => {
  const folder = example("quarto");
  cpSync(dist, join(folder, "steadyline"), { recursive: true });
  await run(folder, ...fromConda("quarto", ["render", "notes.qmd", "--output-dir", "site"]));
  const { page, url } = await publish(t, join(folder, "site"));
  await page.goto(`${url}notes.html`);
  await reaches(page);
  assert.deepEqual(await figuresOf(page), ["queues"]);
  assert.ok((await scenarioOf(page)).includes("disturbance=3*exp(-2*(t-5)^2)"));
  await checkCopy(page);
});

test("Quarto with embed-resources gives one file that needs no network", async (t) => {
  const folder = example("quarto");
  cpSync(dist, join(folder, "steadyline"), { recursive: true });
  await run(folder, ...fromConda("quarto", ["render", "notes.qmd", "--metadata", "embed-resources:true"]));
  rmSync(join(folder, "steadyline"), { recursive: true });
  const page = await site.page(t, { offline: true });
  await page.goto(pathToFileURL(join(folder, "notes.html")).href);
  await reaches(page);
  await page.getByRole("slider", { name: /Gain/ }).press("ArrowLeft");
  assert.match(await scenarioOf(page), /kappa=/);
});

test("mdBook, with its themes and its arrow keys", async (t) => {
  const folder = example("mdbook");
  cpSync(dist, join(folder, "src/steadyline"), { recursive: true });
  await run(folder, ...fromConda("mdbook", ["build"]));
  const { page, url } = await publish(t, join(folder, "book"));
  await page.goto(`${url}chapters/queues.html`);
  await reaches(page);
  assert.deepEqual(await figuresOf(page), ["lyapunov", "queues"]);
  await page.getByRole("slider", { name: /Gain/ }).press("ArrowLeft");
  await frames(page);
  assert.match(await scenarioOf(page), /kappa=/);
  assert.equal(page.url(), `${url}chapters/queues.html`);
  await page.getByTitle("Change theme").click();
  await page.getByRole("menuitem", { name: "Navy" }).click();
  await page.locator(".root[data-theme=dark]").waitFor();
  await checkCopy(page);
});

test("reveal.js, with the figure on a later slide", async (t) => {
  const folder = example("reveal");
  cpSync(dist, join(folder, "steadyline"), { recursive: true });
  cpSync(join(root, "node_modules/reveal.js/dist"), join(folder, "reveal"), { recursive: true });
  const { page, url } = await publish(t, folder);
  const slide = () => page.evaluate(() => Reveal.getIndices().h);
  await page.goto(url);
  await page.locator(".reveal.ready").waitFor();
  await frames(page);
  assert.equal(await page.locator("steadyline-plot").getAttribute("state"), "loading");
  for (let i = 0; i < 4; i++) await page.keyboard.press("ArrowRight");
  await reaches(page);
  assert.equal(await page.locator(".root").getAttribute("data-theme"), "dark");

  await page.setViewportSize({ width: 1920, height: 1080 });
  await page.waitForFunction(() => {
    const plot = document.querySelector("steadyline-plot");
    const canvas = plot.shadowRoot.querySelector("canvas");
    const { width, bottom, right } = plot.getBoundingClientRect();
    return width > 1200 && Math.abs(canvas.width - width) <= 2 && bottom <= innerHeight && right <= innerWidth;
  });

  await page.getByRole("slider", { name: /Gain/ }).press("ArrowLeft");
  assert.match(await scenarioOf(page), /kappa=/);
  const field = page.getByRole("textbox", { name: /Gain κ, value/ });
  await field.fill("");
  await field.pressSequentially(" 0.25");
  await field.press("Home");
  assert.match(await scenarioOf(page), /kappa=0\.25/);
  await page.getByRole("slider", { name: /Time cursor/ }).press("ArrowRight");
  assert.equal(await slide(), 4);
  assert.equal(await page.evaluate(() => Reveal.isPaused()), false);
  await page.keyboard.press("n");
  assert.equal(await slide(), 5);
});

test("the docs quote the examples as they are", () => {
  const read = (path) => readFileSync(join(root, path), "utf8");
  const squeeze = (text) => text.replace(/\s+/g, " ").trim();
  const docs = read("docs/course-notes.md") + read("docs/hosting.md");
  const quotes = [...docs.matchAll(/\]\(\.\.\/(examples\/[^)]+)\):\n\n```\w+\n(.*?)```/gs)];
  assert.ok(quotes.length >= 6);
  for (const [, path, quote] of quotes) assert.ok(squeeze(read(path)).includes(squeeze(quote)), path);
});
