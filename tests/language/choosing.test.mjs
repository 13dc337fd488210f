// Which language a reader gets, and what they download for it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../../scripts/lib/shell.mjs";
import { eventually, field, hasKeys, menu, PHONE, PRESETS, type, visit } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate, toSvg } from "../support/built.mjs";
import { served } from "../support/lasting.mjs";

const site = useBrowser();
const [ENGLISH, GERMAN] = [/MF stays under the bound/, /MF bleibt unter der Schranke/];
const FRENCH = 'msgid "{law} stays under the bound."\nmsgstr "{law} reste sous la <b>borne</b>."\n';

const says = (scope, pattern) =>
  eventually(async () => assert.match(await scope.locator(".root").first().innerText(), pattern));

/** A page of someone's notes beside the site's files. Returns it with the catalogues that it has asked for. */
async function notes(t, body, { lang = "en", files = {}, ...options } = {}) {
  const [page, fetched] = [await site.page(t, options), []];
  const html = `<!doctype html><html lang="${lang}"><meta charset="utf-8"><link rel="icon" href="data:,"><script type="module" src="steadyline.js"></script>${body}`;
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: html }));
  for (const [name, body] of Object.entries(files)) await page.route(`**/${name}`, (route) => route.fulfill({ body }));
  page.on("request", (request) => request.url().includes(".po") && fetched.push(request.url().replace(site.url, "")));
  await page.goto(`${site.url}notes.html`);
  await reaches(page);
  return { page, fetched };
}

test("each element follows its attribute, then its scenario, then its host", async (t) => {
  const plots = {
    '<steadyline-plot id="a"></steadyline-plot>': GERMAN,
    '<div lang="en-GB"><steadyline-plot id="b"></steadyline-plot></div>': ENGLISH,
    '<steadyline-plot id="c" scenario="lang=en"></steadyline-plot>': ENGLISH,
    '<steadyline-plot id="d" scenario="lang=en" lang="de"></steadyline-plot>': GERMAN,
    '<steadyline-plot id="e" scenario="cells=800" lang="auto"></steadyline-plot>': GERMAN,
  };
  const { page, fetched } = await notes(t, Object.keys(plots).join(""), { lang: "de-AT" });
  for (const [i, pattern] of Object.values(plots).entries()) {
    await page.locator("steadyline-plot").nth(i).scrollIntoViewIfNeeded();
    await says(page.locator("steadyline-plot").nth(i), pattern);
  }
  assert.deepEqual(fetched, ["de.po"]);
  await page.locator("#e").evaluate((plot) => plot.setAttribute("lang", "en"));
  await says(page.locator("#e"), ENGLISH);
});

test("English notes download no catalogue, whatever the browser speaks", async (t) => {
  const { page, fetched } = await notes(t, "<steadyline-plot></steadyline-plot>", { locale: "de-DE" });
  await says(page, ENGLISH);
  assert.deepEqual(fetched, []);
});

test("a lecturer's catalogue stays text, and English fills its gaps", async (t) => {
  const link = '<link rel="steadyline-catalogue" hreflang="fr" href="mine/words.po">';
  for (const [head, name] of [
    ["", "fr.po"],
    [link, "mine/words.po"],
  ]) {
    const { page, fetched } = await notes(t, `${head}<steadyline-plot></steadyline-plot>`, {
      lang: "fr",
      files: { [name]: FRENCH },
    });
    await says(page, /MF reste sous la <b>borne<\/b>\./);
    await says(page, /LF .* bound.* 1,64/);
    assert.deepEqual(fetched, [name]);
  }
});

test("a broken or missing catalogue gives a message and an English figure", async (t) => {
  const cases = [
    [{ "fr.po": `${FRENCH}msgid "open` }, /Line 3 of the catalogue for “fr” is broken/],
    [{ "fr.po": Buffer.from('msgid "Gain"\nmsgstr "Réglage"', "latin1") }, /not saved as UTF-8/],
    [{}, /No catalogue for “fr”/],
  ];
  for (const [files, message] of cases) {
    const { page } = await notes(t, '<steadyline-plot lang="fr"></steadyline-plot>', { files, allow: /404/ });
    await says(page, message);
    await says(page, ENGLISH);
  }
});

test("the page follows the browser, keeps its address, and remembers a choice", async (t) => {
  const page = await site.open(t, "preset=start&queue=0,2", { locale: "de-CH" });
  await says(page, GERMAN);
  assert.equal(page.url(), `${site.url}index.html#preset=start&queue=0,2`);
  assert.equal(await page.locator("#share").innerText(), "Teilen");
  await menu(page);
  await page.locator("#language").selectOption({ label: "English" });
  await says(page, ENGLISH);
  assert.equal(await page.locator("#share").innerText(), "Share");
  await page.goto(`${site.url}learn.html`);
  await reaches(page);
  assert.match(await page.locator("h1").innerText(), /^How feedback/);
  await page.locator("#language").selectOption({ label: "Deutsch" });
  await page.getByRole("heading", { name: /^Wie Rückführung/ }).waitFor();
});

test("a link's own language wins over the browser's", async (t) => {
  const page = await site.open(t, "lang=de");
  await says(page, GERMAN);
  await page.evaluate(() => location.assign("#lang=en"));
  await says(page, ENGLISH);
  await eventually(async () => assert.equal(await page.locator("#share").innerText(), "Share"));
});

test("a German reader sees German pictures before the script has come", async (t) => {
  const page = await site.page(t, { locale: "de-DE", allow: /ERR_FAILED/ });
  await page.route(/(page|learn)\.js$/, (route) => route.abort());
  for (const file of ["index.html", "learn.html"]) {
    await page.goto(site.url + file, { waitUntil: "commit" });
    await page.locator("html[lang=de] .still").first().waitFor({ state: "attached" });
    await page.waitForLoadState();
    const labels = (await page.locator("svg text").allTextContents()).join(" ");
    assert.match(labels, /Schranke/);
    assert.doesNotMatch(labels, /bound|\d\.\d/);
  }
});

test("a number that the German page shows can be typed back in, and the link has a point", async (t) => {
  const page = await site.open(t, "preset=start&kappa=0.55", { locale: "de-DE" });
  assert.equal(await field(page, "kappa").inputValue(), "0,55");
  await type(field(page, "kappa"), "0,45");
  await page.keyboard.press("Enter");
  await hasKeys(page, { preset: "start", kappa: "0.45" });
});

test("German fits a phone in every experiment", async (t) => {
  const page = await site.open(t, "preset=start", { ...PHONE, locale: "de-DE", reducedMotion: "reduce" });
  for (const preset of PRESETS) {
    await visit(page, `preset=${preset}`);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width, preset);
  }
});

test("German works where nothing may be fetched: from disk, and in a sandbox", async (t) => {
  const page = await site.page(t);
  await page.goto(`${pathToFileURL(join(dist, "embed.html"))}#lang=de`);
  await says(page, GERMAN);
  const { url } = await served(dist);
  const sandboxed = await site.page(t);
  await sandboxed.setContent(`<iframe sandbox="allow-scripts" src="${url}embed.html#lang=de"></iframe>`);
  await says(sandboxed.frameLocator("iframe"), GERMAN);
});

test("the API and the command are English unless the scenario names a language", async () => {
  const summary = async (scenario) => (await simulate(scenario)).runs[1].summary;
  const [german, english] = await Promise.all([summary("lang=de"), summary("")]);
  assert.match(german, GERMAN);
  assert.match(english, ENGLISH);
  assert.match(await toSvg({ lang: "de" }), /Schranke/);
  const env = { ...process.env, LANG: "de_DE.UTF-8" };
  const run = (...words) =>
    String(execFileSync(process.execPath, [join(dist, "command.mjs"), ...words, "horizon=1"], { env }));
  assert.match(run("json"), ENGLISH);
  assert.match(run("json", "lang=de"), GERMAN);
  assert.equal(run("csv", "lang=de"), run("csv"));
});
