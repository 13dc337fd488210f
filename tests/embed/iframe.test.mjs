// The iframe form and its messages.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { tray } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { controlsOf, figuresOf, frames, host, html, scenarioOf } from "./support.mjs";

const site = useBrowser();

const LISTENER = `<script>
  const heard = [];
  addEventListener("message", ({ data }) => {
    heard.push(data);
    if (data.type === "steadyline-height") document.querySelector("iframe").height = data.height;
  });
</script>`;

async function open(t, keys, options) {
  const page = await site.page(t, options);
  const figure = `<iframe name="figure" src="${site.url}embed.html${keys}" width="700" style="border: 0"></iframe>`;
  await page.goto(`${await host(html(`${figure}<iframe name="sibling"></iframe>`, LISTENER))}notes.html`);
  const frame = page.frame("figure");
  await reaches(frame);
  return { page, frame };
}

const send = (scope, data) => scope.evaluate((data) => top.frames[0].postMessage(data, "*"), data);
const hears = async (page, type, text = "") => {
  const find = ([type, text]) => heard.find((data) => data.type === type && JSON.stringify(data).includes(text));
  return (await page.waitForFunction(find, [`steadyline-${type}`, text])).jsonValue();
};

test("its address has the element's options, and editing the fragment updates it", async (t) => {
  const { page, frame } = await open(t, "?preset=surge#figures=queues&controls=kappa&theme=dark");
  assert.deepEqual([await figuresOf(frame), await controlsOf(frame)], [["queues"], ["kappa"]]);
  assert.equal(await frame.locator(".root").getAttribute("data-theme"), "dark");
  assert.ok(
    (await frame.locator("a.open").getAttribute("href")).startsWith(`${site.url}index.html#format=1&preset=surge`),
  );
  await frame.evaluate(() => location.replace("#figures=norm"));
  await hears(page, "result", "figures=norm");
});

for (const [theme, colorScheme, paper] of [
  ["light", "dark", "rgb(255, 255, 255)"],
  ["dark", "light", "rgb(21, 24, 29)"],
]) {
  test(`theme=${theme} fills the whole frame on a ${colorScheme} system`, async (t) => {
    const { frame } = await open(t, `#theme=${theme}`, { colorScheme });
    await frame.locator(`.root[data-theme=${theme}]:not([data-boxed])`).waitFor();
    assert.equal(await frame.evaluate(() => getComputedStyle(document.documentElement).backgroundColor), paper);
  });
}

test("it reports its height as it grows and shrinks", async (t) => {
  const { page, frame } = await open(t, "#controls=none");
  const fitted = async (figures) => {
    await send(page, { type: "steadyline-scenario", scenario: { figures, controls: "none" } });
    await hears(page, "result", `figures=${figures}&`);
    await frame.waitForFunction(() => Math.abs(innerHeight - document.body.offsetHeight) <= 1);
    return frame.evaluate(() => innerHeight);
  };
  const tall = await fitted("lyapunov,queues,control");
  assert.ok((await fitted("queues")) < tall - 100);
});

test("it passes on results, changes and errors, and leaves the history alone", async (t) => {
  const { page, frame } = await open(t, "");
  const entries = await page.evaluate(() => history.length);
  assert.deepEqual(
    (await hears(page, "result")).runs.map(({ law }) => law),
    ["lf", "mf"],
  );
  await (await tray(frame, "lyapunov")).getByRole("button", { name: "Log axis" }).click();
  assert.equal((await hears(page, "change")).scenario, "format=1&scale=linear");
  await send(page, { type: "steadyline-scenario", scenario: "cfl=2" });
  assert.equal((await hears(page, "error")).key, "cfl");
  await send(page, { type: "steadyline-scenario", scenario: 5 });
  assert.equal((await hears(page, "error", "must be text")).key, null);
  assert.equal(await page.evaluate(() => history.length), entries);
});

test("it takes a scenario from its parent only", async (t) => {
  const { page, frame } = await open(t, "");
  const message = { type: "steadyline-scenario", scenario: "preset=surge" };
  await frame.evaluate(() => {
    globalThis.received = 0;
    addEventListener("message", () => received++);
  });
  await send(page.frame("sibling"), message);
  await send(frame, message);
  for (const other of [null, "preset=surge", { scenario: "preset=surge" }]) await send(page, other);
  await frame.waitForFunction(() => received === 5);
  await frames(frame);
  assert.equal(await scenarioOf(frame), "format=1");
  await send(page, message);
  await hears(page, "result", "preset=surge");
});

test("the iframe of docs/embedding.md has room for its slider on a phone and a laptop", async (t) => {
  const [snippet] = readFileSync(join(root, "docs/embedding.md"), "utf8").match(/<iframe .*?<\/iframe>/s);
  const url = await host(html(snippet.replace("https://example.org/steadyline/", site.url)));
  for (const width of [360, 1200]) {
    const page = await site.page(t, { viewport: { width, height: 900 } });
    await page.goto(`${url}notes.html`);
    const [, frame] = page.frames();
    await reaches(frame);
    const slider = frame.getByRole("slider", { name: /Gain/ });
    assert.ok(await slider.evaluate((one) => one.getBoundingClientRect().bottom <= innerHeight), `at ${width} px`);
  }
});
