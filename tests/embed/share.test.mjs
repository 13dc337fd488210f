// The share dialog: all that it hands out is tried where a teacher would put it.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import decodeQr from "jsqr";
import { dist } from "../../scripts/lib/shell.mjs";
import { eventually, tray, visit } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { controlsOf, host, html, openSaved, saved, scenarioOf, share, textOf } from "./support.mjs";

const site = useBrowser();
const SCENARIO = "format=1&preset=surge&disturbance=3*exp(-(t-5)^2)&zoom=1,9&time=4";
const SHARED = "format=1&preset=surge&disturbance=3%2Aexp%28-%28t-5%29%5E2%29&zoom=1,9&time=4";
const WAYS = ["Link", "Iframe", "Element", "Image", "LaTeX", "One file"];

async function paste(t, snippet, pages) {
  const page = await site.page(t, { viewport: { width: 760, height: 900 } });
  await page.goto(`${await host(html(snippet), { pages })}notes.html`);
  return page;
}

async function scan(page) {
  const png = (await page.getByRole("img", { name: "QR code" }).screenshot()).toString("base64");
  const [pixels, width, height] = await page.evaluate(async (png) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return [data.join(), image.width, image.height];
  }, png);
  return decodeQr(Uint8ClampedArray.from(pixels.split(",")), width, height, { inversionAttempts: "dontInvert" })?.data;
}

test("the link is copied, and the QR code holds it, in the dark theme too", async (t) => {
  const page = await site.open(t, SCENARIO, {
    colorScheme: "dark",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const dialog = await share(page, "Link");
  await dialog.getByRole("button", { name: "Copy" }).click();
  await dialog.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `${site.url}#${SHARED}`);
  assert.equal(await scan(page), `${site.url}#${SHARED}`);
});

test("a link too long for a QR code is still given", async (t) => {
  const formula = `${"(x<1)*".repeat(150)}1`;
  const page = await site.open(t, `capacity=6,4,4&flux=${formula},${formula}*2,${formula}*3`);
  const dialog = await share(page, "Link");
  await dialog.getByText("too long for a QR code").waitFor();
  assert.equal(
    decodeURIComponent(await textOf(dialog, "Link")),
    decodeURIComponent(`${site.url}#${await scenarioOf(page)}`),
  );
});

test("where the clipboard is forbidden, the text is selected", async (t) => {
  const url = await host("", { headers: { "permissions-policy": "clipboard-write=()" } });
  const page = await site.page(t, { allow: /permissions policy/i });
  await page.goto(`${url}#${SCENARIO}`);
  await reaches(page);
  const dialog = await share(page, "Link");
  await dialog.getByRole("button", { name: "Copy" }).click();
  await dialog.getByText("copy it yourself").waitFor();
  const selected = ({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd);
  assert.equal(await page.locator(":focus").evaluate(selected), `${url}#${SHARED}`);
});

for (const way of ["Iframe", "Element"]) {
  test(`the ${way.toLowerCase()} snippet gives another site what the preview shows`, async (t) => {
    const page = await site.open(t, SCENARIO);
    const dialog = await share(page, way);
    await dialog.getByRole("combobox", { name: "Controls" }).selectOption("some");
    await dialog
      .getByRole("checkbox", { name: /queue$/i })
      .first()
      .check();
    await dialog.getByRole("combobox", { name: "Theme" }).selectOption("dark");
    await dialog.getByRole("textbox", { name: /Gain κ, value/ }).fill("0.25");
    await reaches(dialog);
    await dialog.locator("textarea[aria-busy]").waitFor({ state: "detached" });
    const notes = await paste(t, await textOf(dialog, "snippet"));
    const scope = notes.frames().at(-1);
    await reaches(scope);
    assert.match(await scenarioOf(scope), /preset=surge&kappa=0\.25&.*theme=dark/);
    assert.equal((await scenarioOf(scope)).replace(/&(theme|controls|lang)=[^&]*/g, ""), await scenarioOf(dialog));
    assert.deepEqual((await controlsOf(dialog)).sort(), ["kappa", "queue"]);
    assert.equal(await dialog.locator(".root").getAttribute("data-theme"), "dark");
    assert.deepEqual((await controlsOf(scope)).sort(), ["kappa", "queue"]);
    assert.equal(await scenarioOf(page), SCENARIO, "the page behind keeps its own scenario");
    if (way === "Iframe") assert.ok(await scope.evaluate(() => document.body.offsetHeight <= innerHeight));
  });
}

test("no way to share hands out a sign that Markdown takes for its own", async (t) => {
  const page = await site.open(t, SCENARIO);
  for (const way of WAYS.slice(0, -1)) {
    const texts = await (await share(page, way))
      .locator("textarea[readonly]")
      .evaluateAll((all) => all.map(({ value }) => value));
    const formulas = texts.flatMap((text) => text.replaceAll("\\", "").match(/(?<=disturbance=)[^&]*/g));
    assert.deepEqual([...new Set(formulas)], ["3%2Aexp%28-%28t-5%29%5E2%29"], way);
  }
});

test("the iframe prints though no one has scrolled to it", async (t) => {
  const snippet = await textOf(await share(await site.open(t, SCENARIO), "Iframe"), "snippet");
  const notes = await paste(t, `<div style="height:9000px"></div>${snippet}`);
  const frame = notes.frames()[1];
  await frame.locator("steadyline-plot .root").waitFor({ state: "attached" });
  await frame.evaluate(() =>
    addEventListener("beforeprint", () => {
      const canvas = document.querySelector("steadyline-plot").shadowRoot.querySelector("canvas");
      globalThis.shades = new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size;
    }),
  );
  await notes.pdf();
  assert.ok((await frame.evaluate("shades")) > 10);
});

test("the element snippet can carry a picture, for readers without scripts", { timeout: 90_000 }, async (t) => {
  const dialog = await share(await site.open(t, SCENARIO), "Element");
  await reaches(dialog);
  await dialog.getByRole("checkbox", { name: /With a picture/ }).check();
  const drawn = async (earlier) => {
    const has = (box) => box.value.match(/base64,([^"]+)/)?.[1];
    let picture;
    while (!picture || picture === earlier)
      picture = await dialog.getByRole("textbox", { name: "snippet" }).and(dialog.locator("textarea")).evaluate(has);
    return picture;
  };
  const first = await drawn();
  await dialog.getByRole("textbox", { name: /Gain κ, value/ }).fill("0.25");
  assert.match(Buffer.from(await drawn(first), "base64").toString(), /^<svg.*kappa=0\.25/s);

  const url = `${await host(html(await textOf(dialog, "snippet")))}notes.html`;
  const [without, live] = [await site.page(t, { javaScriptEnabled: false }), await site.page(t)];
  await without.goto(url);
  assert.ok((await without.getByRole("img", { name: /^LF / }).boundingBox()).height > 300);
  await live.goto(url);
  await reaches(live);
  assert.equal(await live.locator("steadyline-plot > a").isVisible(), false);
});

test("a snippet keeps the controls that the scenario names", async (t) => {
  const dialog = await share(await site.open(t, "controls=eta"), "Element");
  assert.match(await textOf(dialog, "snippet"), /scenario="format=1&amp;controls=eta"/);
});

test("the image snippet shows the downloaded image, says what it shows, and links to the scenario", async (t) => {
  const page = await site.open(t, SCENARIO);
  const dialog = await share(page, "Image");
  const { name, bytes } = await saved(page, "Download the image");
  const notes = await paste(t, await textOf(dialog, "in HTML"), { [`/${name}`]: bytes });
  assert.ok((await notes.getByRole("img", { name: /^LF .* MF / }).evaluate((image) => image.naturalWidth)) > 1000);
  await notes.getByRole("link").click();
  await reaches(notes);
  assert.equal(await scenarioOf(notes), SCENARIO);

  const [, file, link] = (await textOf(dialog, "in Markdown")).match(/^\[!\[LF [^\]]+\]\((\S+?)\)\]\(([^\s()]+)\)$/);
  assert.equal(file, name);
  assert.equal(await scenarioOf(await site.open(t, new URL(link).hash.slice(1))), SCENARIO);
});

test("the downloaded file opens at its scenario without a network, and can share again", async (t) => {
  const page = await site.open(t, SCENARIO);
  await share(page, "One file");
  const first = await openSaved(t, site, await saved(page, "one HTML file"));
  await reaches(first);
  assert.equal(await scenarioOf(first), SCENARIO);
  await first.locator("#experiment").selectOption("comparison");
  assert.equal(await textOf(await share(first, "Link"), "Link"), `${site.url}#format=1`);
  await share(first, "One file");
  const second = await openSaved(t, site, await saved(first, "one HTML file"));
  await reaches(second);
  assert.equal(await scenarioOf(second), "format=1");
  assert.ok((await textOf(await share(second, "Iframe"), "snippet")).includes(`${site.url}embed.html#`));
});

test("a downloaded file that is uploaded alone still embeds from the full site", async (t) => {
  const page = await site.open(t, SCENARIO);
  await share(page, "One file");
  const url = await host((await saved(page, "one HTML file")).bytes);
  await page.goto(`${url}notes.html`);
  await reaches(page);
  assert.ok((await textOf(await share(page, "Iframe"), "snippet")).includes(`${site.url}embed.html#`));
});

test("the offline file keeps local paths out of snippets, and takes a hosted address", async (t) => {
  const page = await site.page(t);
  await page.goto(pathToFileURL(join(dist, "steadyline-offline.html")).href);
  await reaches(page);
  const dialog = await share(page, "Element");
  for (const way of WAYS.slice(0, -1)) {
    await (await share(page, way)).getByText("Give the address above").waitFor();
    assert.equal(await dialog.locator("textarea[readonly]").count(), 0, way);
  }
  await share(page, "Element");
  for (const address of ["https://example.org/app", "example.org/app/", "https://example.org/app/index.html#kappa=1"]) {
    await dialog.getByRole("textbox", { name: /hosted Steadyline/ }).fill(address);
    assert.match(await textOf(dialog, "snippet"), /src="https:\/\/example\.org\/app\/steadyline\.js"/);
  }
});

test("a scenario with a mistake, or whose run stops, is not handed out in any way", async (t) => {
  for (const [scenario, reason] of [
    ["cfl=2", /cfl|CFL/],
    ["laws=custom&inflow=sqrt(1-t)", /inflow/i],
  ]) {
    const page = await site.open(t, scenario, { state: "error" });
    for (const way of WAYS) {
      const dialog = await share(page, way);
      assert.match(await dialog.getByRole("alert").filter({ hasText: "cannot be shared" }).innerText(), reason);
      assert.equal(await dialog.locator("textarea[readonly], button:has-text('Download')").count(), 0, way);
    }
  }
});

test("a value that is left unfinished stays out of the link", async (t) => {
  const page = await site.open(t, "kappa=0.3");
  await page.locator("[data-key=kappa] input[type=text]").fill("-1");
  assert.equal(await textOf(await share(page, "Link"), "Link"), `${site.url}#format=1&kappa=0.3`);
});

test("the open dialog follows Back and Forward", async (t) => {
  const page = await site.open(t, "kappa=0.3");
  await visit(page, "format=1&preset=wave");
  const dialog = await share(page, "Link");
  const hands = (scenario) => eventually(async () => assert.equal(await textOf(dialog, "Link"), site.url + scenario));
  await hands("#format=1&preset=wave");
  await page.goBack();
  await hands("#format=1&kappa=0.3");
  assert.equal(await scan(page), `${site.url}#format=1&kappa=0.3`);
  await page.goForward();
  await hands("#format=1&preset=wave");
});

test("an embed's theme and controls stay out of the link, and Reset in the preview keeps the author's keys", async (t) => {
  const given = "format=1&preset=start&capacity=9,5";
  const dialog = await share(await site.open(t, given), "Iframe");
  const page = dialog.page();
  await dialog.getByRole("combobox", { name: "Theme" }).selectOption("dark");
  await dialog.getByRole("textbox", { name: /Gain κ, value/ }).fill("0.25");
  await dialog.getByRole("combobox", { name: "Controls" }).selectOption("all");
  assert.equal(await textOf(await share(page, "Link"), "Link"), `${site.url}#${given}&kappa=0.25`);
  await share(page, "Iframe");
  await reaches(dialog);
  await dialog.locator(".form details").evaluateAll((folds) => folds.map((fold) => fold.toggleAttribute("open", true)));
  await dialog.getByRole("button", { name: "Reset", exact: true }).click();
  assert.match(
    await textOf(dialog, "snippet"),
    /#format=1&amp;preset=start&amp;capacity=9,5&amp;theme=dark&amp;controls=all&amp;lang=en"/,
  );
});

for (const scenario of ["preset=stability-map&map_size=12", "preset=convergence&horizon=3", "preset=branches"]) {
  test(`the iframe of ${scenario} is tall enough on phones and laptops`, async (t) => {
    const dialog = await share(await site.open(t, scenario), "Iframe");
    await dialog.locator("textarea[aria-busy]").waitFor({ state: "detached" });
    const url = `${await host(html(await textOf(dialog, "snippet")))}notes.html`;
    await dialog.page().close();
    const notes = await site.page(t);
    for (const width of [320, 360, 390, 430, 760, 1000]) {
      await notes.setViewportSize({ width, height: 900 });
      await notes.goto(url);
      await reaches(notes.frames()[1]);
      const [needed, given] = await notes.frames()[1].evaluate(() => [document.body.offsetHeight, innerHeight]);
      assert.ok(needed <= given, `at ${width} px it needs ${needed} px, and has ${given}`);
    }
  });
}

test("a long picture shows its progress, and can be cancelled", async (t) => {
  const page = await site.page(t);
  await page.goto(`${site.url}#figures=map&map_size=128&cfl=0.9`);
  await page.locator("#plot .root").waitFor({ state: "attached" });
  page.on("download", () => assert.fail("The cancelled picture was saved."));
  const dialog = await share(page, "Image");
  await dialog.getByRole("button", { name: "Download the image" }).click();
  await dialog.getByRole("progressbar").waitFor();
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await dialog.getByRole("progressbar").waitFor({ state: "hidden" });
  assert.equal(await dialog.getByRole("alert").count(), 0);
});

/** The address of each link that a reader can see. */
const linksOf = (page) => page.locator("a[href]:visible").evaluateAll((all) => all.map(({ href }) => href));

for (const name of ["steadyline-offline.html", "learn-offline.html"]) {
  test(`${name}, alone on a disk, has no link that leads nowhere`, async (t) => {
    const page = await openSaved(t, site, { name, bytes: await readFile(join(dist, name)) });
    await page.locator("steadyline-plot").first().scrollIntoViewIfNeeded();
    await reaches(page);
    const others = (await linksOf(page)).filter((link) => !link.startsWith(page.url().split("#")[0]));
    assert.deepEqual(
      others.filter((link) => !link.startsWith("https://arxiv.org/")),
      [],
    );
  });
}

test("a picture that is saved from a copy without a home names its scenario, and links nowhere", async (t) => {
  const page = await site.page(t);
  await page.goto(`${pathToFileURL(join(dist, "steadyline-offline.html"))}#kappa=0.3`);
  await reaches(page);
  const svg = String((await saved(page, "Save as SVG", await tray(page, "lyapunov"))).bytes);
  assert.match(svg, /kappa=0\.3/);
  assert.doesNotMatch(svg, /<a\b|file:|index\.html/);
});

test("the links of a downloaded file lead to the site that it came from", async (t) => {
  const page = await site.open(t, SCENARIO);
  await share(page, "One file");
  const copy = await openSaved(t, site, await saved(page, "one HTML file"));
  await reaches(copy);
  const links = await linksOf(copy);
  assert.ok(links.includes(`${site.url}learn.html`));
  assert.deepEqual(
    links.filter((link) => link.startsWith("file:") && !link.startsWith(copy.url().split("#")[0])),
    [],
  );
});

test("a one-file copy speaks the language that it was saved in, and an iframe names it", async (t) => {
  const page = await site.open(t, SCENARIO, { locale: "de-DE" });
  await page.locator("#share").click();
  const [, iframe, , , , oneFile] = await page.locator("dialog .ways button").all();
  await iframe.click();
  assert.match(await page.locator("dialog textarea[readonly]").inputValue(), /lang=de"/);
  await oneFile.click();
  const copy = await openSaved(t, site, await saved(page, /HTML/));
  await reaches(copy);
  assert.equal(await copy.locator("html").getAttribute("lang"), "de");
  assert.equal(await copy.locator("#share").innerText(), await page.locator("#share").innerText());
  assert.equal(await copy.locator("#plot .verdicts").innerText(), await page.locator("#plot .verdicts").innerText());
  assert.notEqual(await copy.locator("#share").innerText(), "Share");
});

test("Escape closes the dialog, frees the preview and gives the focus back", async (t) => {
  const page = await site.open(t);
  await reaches(await share(page, "Element"));
  await page.keyboard.press("Escape");
  await page.locator("dialog steadyline-plot").waitFor({ state: "detached" });
  assert.equal(await page.evaluate(() => document.activeElement.id), "share");
  await page.locator("#experiment").selectOption("wave");
  assert.match(await textOf(await share(page, "Link"), "Link"), /#format=1&preset=wave$/);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`the dialog passes axe and fits, in the ${colorScheme} theme at ${width} px`, async (t) => {
    const page = await site.open(t, "", { colorScheme, viewport: { width, height: 900 } });
    await page.evaluate(axe.source);
    for (const way of WAYS) {
      const dialog = await share(page, way);
      if (way === "Iframe") await dialog.getByRole("combobox", { name: "Controls" }).selectOption("some");
      if (way === "Iframe" || way === "Element") await reaches(dialog);
      const { violations } = await page.evaluate(() => axe.run("dialog"));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${way}: ${id}: ${nodes[0].html}`),
        [],
      );
      assert.equal(await dialog.evaluate((box) => box.scrollWidth - box.clientWidth), 0);
    }
  });
}
