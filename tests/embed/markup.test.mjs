// Markup in a key or a value stays text, wherever the scenario goes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { marked } from "marked";
import { reaches, useBrowser } from "../support/browser.mjs";
import { toSvg } from "../support/built.mjs";
import { host, html, openSaved, saved, scenarioOf, script, share, textOf } from "./support.mjs";

const site = useBrowser();
const MARKUP = `"'></script></textarea><b id=leak>$'`;
const encoded = encodeURIComponent(MARKUP);
const SCENARIOS = {
  "a key": `${encoded}=1`,
  "a number": `kappa=${encoded}`,
  "a formula": `laws=custom&inflow=${encoded}`,
  "a preset": `preset=${encoded}`,
  "a view key": `figures=${encoded}`,
  "a file": encodeURIComponent(JSON.stringify({ [MARKUP]: MARKUP })),
};

/** The figure refuses its scenario and quotes the markup, of which nothing became an element. */
async function quotes(scope) {
  await reaches(scope, "error");
  assert.match(await scope.locator(".problem [role=alert]").first().textContent(), /<\/script>/);
  assert.equal(await scope.locator("#leak").count(), 0);
}

for (const [place, scenario] of Object.entries(SCENARIOS)) {
  test(`markup in ${place} is text in the page, the share dialog, the element and the iframe`, async (t) => {
    const page = await site.open(t, scenario, { state: "error" });
    await quotes(page);
    assert.match(await (await share(page, "Link")).getByRole("alert").innerText(), /<\/script>/);
    assert.equal(await page.locator("#leak").count(), 0);

    const embeds = `<steadyline-plot scenario="${scenario}"></steadyline-plot><iframe src="embed.html#${scenario}"></iframe>`;
    await page.goto(`${await host(html(embeds, script(site.url)))}notes.html`);
    await quotes(page);
    await page.locator("iframe").scrollIntoViewIfNeeded();
    await quotes(page.frameLocator("iframe"));
  });
}

const TITLE = `${MARKUP} *a* & [b](c), 50 % --\\x`;
const TEXT = `First, ${MARKUP}\n\nthen $& + {{ x }} #2.`;
const NAME = "<b id=leak>, A&B";
const OWN_WORDS = Object.entries({ title: TITLE, text: TEXT, names: `"${NAME}",Öfen`, horizon: 3 })
  .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
  .join("&");

/** The figure shows its author's words, of which nothing became an element. */
async function showsOwnWords(scope) {
  await reaches(scope);
  const pairs = (await scenarioOf(scope)).split("&").map((pair) => pair.split("=").map(decodeURIComponent));
  const { title, text, names } = Object.fromEntries(pairs);
  assert.deepEqual([title, text], [TITLE, TEXT]);
  assert.ok(names.includes(NAME) && names.includes("Öfen"), names);
  assert.equal(await scope.locator("#leak").count(), 0);
}

test("an author's own words survive every way to share, and stay text", async (t) => {
  const page = await site.open(t, OWN_WORDS);
  await showsOwnWords(page);
  const link = await textOf(await share(page, "Link"), "Link");
  const snippets = [await textOf(await share(page, "Image"), "in HTML")];
  snippets.push(await marked(await textOf(await share(page, "Image"), "in Markdown")));
  for (const way of ["Element", "Iframe"]) snippets.push(await textOf(await share(page, way), "snippet"));
  await share(page, "One file");
  const file = await saved(page, "one HTML file");
  assert.match(file.name, /^[a-z\d-]+\.html$/);
  await showsOwnWords(await openSaved(t, site, file));
  await showsOwnWords(
    await site.open(t, (await marked(link)).match(/href="[^#]*#([^"]*)"/)[1].replaceAll("&amp;", "&")),
  );

  const image = `/${snippets[0].match(/src="([^"]*)"/)[1]}`;
  await page.goto(`${await host(html(snippets.join("")), { pages: { [image]: "" } })}notes.html`);
  await page.locator("steadyline-plot").scrollIntoViewIfNeeded();
  await showsOwnWords(page);
  await page.locator("iframe").scrollIntoViewIfNeeded();
  await showsOwnWords(page.frameLocator("iframe"));
  const tags = await page.evaluate(() => [...document.body.querySelectorAll("*")].map((node) => node.localName));
  assert.deepEqual(tags, ["a", "img", "p", "a", "img", "script", "steadyline-plot", "a", "iframe"]);
  assert.equal(await page.locator("iframe").getAttribute("title"), TITLE);
  assert.equal(await page.locator("steadyline-plot > a").textContent(), TITLE);
  for (const picture of await page.locator("body > a img, body > p img").all()) {
    assert.ok((await picture.getAttribute("alt")).startsWith(TITLE));
  }
});

test("a title is text in the LaTeX snippet", async (t) => {
  const title = "R&D_1: 50% of {κ} ~ $5 \\input{x} #2 <b>";
  const page = await site.open(t, `title=${encodeURIComponent(title)}`);
  const caption = String.raw`\caption{R\&D\_1: 50\% of \{$\kappa$\} \textasciitilde{} \$5 \textbackslash{}input\{x\} \#2 \textless{}b\textgreater{}. \href`;
  assert.ok((await textOf(await share(page, "LaTeX"), "snippet")).includes(caption));
});

test("markup in the hosted address is text in the snippets and the downloaded file", async (t) => {
  const page = await site.open(t, "format=1");
  await share(page, "One file");
  const local = await openSaved(t, site, await saved(page, "one HTML file"));
  await reaches(local);
  const dialog = await share(local, "Element");
  await dialog.getByText("Links lead to").click();
  await dialog.getByRole("textbox", { name: /hosted Steadyline/ }).fill(`https://example.org/${MARKUP}/`);
  assert.equal((await textOf(dialog, "snippet")).match(/</g).length, 6);
  await share(local, "One file");
  const again = await openSaved(t, site, await saved(local, "one HTML file"));
  await reaches(again);
  assert.equal(await again.locator("#leak").count(), 0);
});

test("an SVG keeps the signs of a formula and of its address as text, and refuses other markup", async (t) => {
  const formula = "(t<f1)*(q1>0)";
  const svg = await toSvg({ laws: "custom", inflow: formula }, { page: `https://example.org/${MARKUP}&amp;/` });
  const page = await site.page(t);
  const { tags, link } = await page.evaluate((svg) => {
    const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
    const tags = [...new Set([...parsed.querySelectorAll("*")].map((node) => node.localName))];
    return { tags, link: parsed.querySelector("a")?.getAttribute("href") };
  }, svg);
  const drawing = ["svg", "title", "desc", "g", "rect", "path", "circle", "text", "tspan", "a", "defs", "marker"];
  assert.deepEqual(
    tags.filter((tag) => !drawing.includes(tag)),
    [],
  );
  assert.equal(decodeURIComponent(link), `https://example.org/${MARKUP}&amp;/#format=1&laws=custom&inflow=${formula}`);
  for (const scenario of Object.values(SCENARIOS)) await assert.rejects(toSvg(scenario), /<\/script>/);
});
