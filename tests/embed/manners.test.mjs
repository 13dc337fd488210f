// What the element takes from its host, and what it leaves alone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { tray } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { frames, host, html, openNotes, scenarioOf } from "./support.mjs";

const site = useBrowser();
const PLOT = '<div id="box"><steadyline-plot></steadyline-plot></div>';

async function open(t, css = "", options = {}) {
  const page = await openNotes(t, site, PLOT, { head: `<style>${css}</style>`, ...options });
  await reaches(page);
  return page;
}

const restyle = (page, css) => page.addStyleTag({ content: css });
const pixels = (page) =>
  page
    .locator("canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());

/** Waits for a canvas with one pixel to each of the screen's, at this width. */
const fits = (page, width) =>
  page.waitForFunction((width) => {
    const canvas = document.querySelector("steadyline-plot").shadowRoot.querySelector("canvas");
    return Math.abs(canvas.width - width) <= 1 && Math.abs(canvas.getBoundingClientRect().width - width) <= 1;
  }, width);

test("it follows its container's width, in a flex row too", async (t) => {
  const page = await open(t, "#box { width: 700px }");
  await fits(page, 700);
  await restyle(page, "#box { width: 320px; display: flex }");
  await fits(page, 320);
  assert.equal(await page.locator("#box").evaluate((box) => box.scrollWidth), 320);
});

test("it stays sharp in a host that scales it to the window", async (t) => {
  const page = await open(t, "#box { width: 500px; transform-origin: 0 0 }");
  await page.evaluate(() => addEventListener("resize", () => box.style.setProperty("transform", "scale(2)")));
  await page.setViewportSize({ width: 1400, height: 900 });
  await fits(page, 1000);
});

test("it takes the host's font, on the canvas too", async (t) => {
  const page = await open(t, "body { font-family: monospace }");
  assert.equal(await page.locator(".verdicts").evaluate((list) => getComputedStyle(list).fontFamily), "monospace");
  assert.match(
    await page
      .locator("canvas")
      .first()
      .evaluate((canvas) => canvas.getContext("2d").font),
    /monospace/,
  );
});

test("it follows the host's theme as that is switched, whatever the system prefers", async (t) => {
  const page = await open(t, "", { colorScheme: "dark" });
  const light = await pixels(page);
  await page.locator(".root[data-theme=light]").waitFor();
  for (const colour of ["#ddd", "oklch(0.9 0.02 250)", "color(display-p3 0.9 0.9 0.9)", "lab(90 -5 -5)"]) {
    await restyle(page, `body { color: ${colour}; background: #111 }`);
    await page.locator(".root[data-theme=dark]:not([data-boxed])").waitFor();
    assert.notEqual(await pixels(page), light);
    await restyle(page, "body { color: #222; background: #fff }");
    await page.locator(".root[data-theme=light]").waitFor();
    assert.equal(await pixels(page), light);
  }
});

test("it follows the system's theme where the host does", async (t) => {
  const page = await open(t, "html { color-scheme: light dark }");
  await page.emulateMedia({ colorScheme: "dark" });
  await page.locator(".root[data-theme=dark]").waitFor();
});

test("the host's CSS does not get in", async (t) => {
  const page = await open(t, "#box { width: 700px }");
  const picture = async () => {
    await frames(page);
    return page.locator("steadyline-plot").screenshot();
  };
  const before = await picture();
  await restyle(
    page,
    `button, input, canvas, figure, ul, a, .root, .row { display: none !important }
     #box { text-align: center; text-transform: uppercase; letter-spacing: 3px; line-height: 3; white-space: pre;
       font-style: italic; font-weight: 900; text-indent: 2em; direction: rtl; --ink: red; --paper: red; --light: red }`,
  );
  assert.ok(before.equals(await picture()));
});

test("its CSS and its names do not get out", async (t) => {
  const page = await site.page(t);
  const own = '<div id="own"><button>b</button><p class="note row">p</p><a href="#">a</a><figure>f</figure></div>';
  await page.goto(`${await host(html(own + PLOT))}notes.html`);
  const look = () =>
    page.evaluate(() => ({
      styles: [...document.querySelectorAll("#own *")].map((node) => {
        const style = getComputedStyle(node);
        return [...style].map((name) => style.getPropertyValue(name)).join();
      }),
      sheets: document.styleSheets.length + document.adoptedStyleSheets.length,
      globals: Object.keys(globalThis),
    }));
  const before = await look();
  await page.evaluate((url) => import(url).then(() => {}), `${site.url}steadyline.js`);
  await page.waitForFunction(() => document.querySelector("[state=ready]"));
  assert.deepEqual(await look(), before);
});

test("it neither reads nor writes the host's address, history and storage", async (t) => {
  const page = await open(t);
  await page.goto(`${page.url()}?kappa=0.1#preset=surge`);
  await reaches(page);
  assert.equal(await scenarioOf(page), "format=1");
  const look = () =>
    page.evaluate(() => [location.href, history.length, document.title, document.cookie, localStorage.length]);
  const before = await look();
  await page.getByRole("slider", { name: /Gain/ }).press("ArrowLeft");
  await (await tray(page, "lyapunov")).getByRole("button", { name: "Log axis" }).click();
  assert.match(await scenarioOf(page), /kappa=.*scale=linear/);
  await frames(page);
  assert.deepEqual(await look(), before);
});

test("the host gets every key but those that the figure uses", async (t) => {
  const page = await open(t);
  await page.evaluate(() => {
    globalThis.keys = [];
    addEventListener("keydown", (event) => keys.push(event.defaultPrevented ? "prevented" : event.key));
  });
  const heard = async (target, ...presses) => {
    for (const key of presses) await target.press(key);
    return page.evaluate(() => keys.splice(0));
  };
  assert.deepEqual(await heard(page.locator("body"), "ArrowRight", " ", "s"), ["ArrowRight", " ", "s"]);
  assert.equal(await scenarioOf(page), "format=1");
  assert.deepEqual(await heard(page.getByRole("slider", { name: /Gain/ }), "ArrowRight", "Home", "n"), ["n"]);
  // The first Escape abandons what was typed.
  assert.deepEqual(await heard(page.getByRole("textbox", { name: /Gain/ }), "1", "ArrowLeft", "Escape"), []);
  assert.deepEqual(await heard(page.getByRole("textbox", { name: /Gain/ }), "Escape"), ["Escape"]);
  assert.deepEqual(
    await heard((await tray(page, "lyapunov")).getByRole("button", { name: "Log axis" }), " ", "ArrowRight"),
    ["ArrowRight"],
  );
  assert.deepEqual(await heard(page.getByRole("slider", { name: /Time cursor/ }).first(), "ArrowRight", "n"), ["n"]);
});
